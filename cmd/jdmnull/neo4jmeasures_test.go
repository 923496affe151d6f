package main

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
)

const (
	countLinks     = "MATCH (:{{graph}})-[r:JDM_LINK]->() RETURN count(r)"
	countTriangles = "MATCH (a:{{graph}})--()--()--(a) RETURN count(*) / 6"
	keyProducts    = "MATCH (a:{{graph}})-->(b) RETURN sum(size(a.key) * size(b.key))"
)

func TestACypherMeasureFromStartToDrop(t *testing.T) {
	s := sharedNeo4j(t)
	source, run := s.load(t, "karate.txt", graphio.ReadOptions{}), s.RunName(t, "")
	before := s.Dump(t, source[2])
	sameRows := func(o outcome) {
		t.Helper()
		rows := parseJSON[struct {
			Statistics []struct {
				Observed, Mean, P float64
				Verdict           string
			}
		}](t, o.succeeds(t).stdout).Statistics
		if len(rows) != 2 || rows[0] != rows[1] || rows[1].Observed != 45 {
			t.Errorf("the built-in and the Cypher triangles are %+v", rows)
		}
	}
	flags := []string{"--run", run, "--stats", "triangles", "--format", "json", "--nodes", "pagerank", "--write-property", "p"}
	start := line("compare", source, append(flags, "--out", "neo4j", "-n", "3", "--seed", "1", "--method", "guided")...)

	s.call(t, append(start, "--measure", "m=MATCH (a:{{graph}}) RETURN 1")...).exits(t, exitFailure, "several rows", "RETURN count(*) / 6")
	if left := s.DumpRun(t, run); len(left) > 0 {
		t.Fatalf("a wrong measure left %s", left[0])
	}
	sameRows(s.call(t, append(start, "--measure", "m, n="+countTriangles)...))
	stored := s.DumpRun(t, run)
	s.call(t, append(start, "--replace", "--measure", "m=MATCH (a:{{graph}}) SET a.x = 1 RETURN 1")...).exits(t, exitFailure, "would change")
	other := append(line("compare", source, flags[2:]...), "-n", "2", "--out", "neo4j", "--run", s.RunName(t, ""))
	if o := s.call(t, other...); strings.Contains(o.stderr, "drawing") {
		t.Error("samples were drawn, though the properties are another run's")
	} else {
		o.exits(t, exitFailure, "did not write")
	}
	neo4jtest.Same(t, s.DumpRun(t, run), stored)

	sameRows(s.call(t, line("compare", flags, "--out", "neo4j", "--resume", "-n", "4", "--measure", "m=@"+tempFile(t, "m.cypher", "\ufeff"+countTriangles+";\r\n"))...))
	sameRows(s.call(t, line("compare", flags, "--from", "neo4j", "--measure", "@"+tempFile(t, "all.cypher", "// one\nm = "+countTriangles))...))
	if n := s.Count(t, "MATCH (n:"+source[2]+") RETURN count(n.p_pagerank_fdr)"); n != 34 {
		t.Errorf("%d nodes have the property, want 34", n)
	}
	s.call(t, "runs", "drop", run).exits(t, exitOK, "68 property values")
	neo4jtest.Same(t, s.Dump(t, source[2]), before)
}

func TestShardsOfDifferentMeasuresAreNotMerged(t *testing.T) {
	s := sharedNeo4j(t)
	run := s.RunName(t, "")
	for i, query := range []string{countLinks, countTriangles} {
		s.call(t, "compare", testdata("florentine.txt"), "-n", "2", "--seed", "1", "--stats", "triangles", "--measure", "m="+query,
			"--out", "neo4j", "--run", run, "--shard", fmt.Sprint(i, "/2")).succeeds(t)
	}
	s.call(t, "merge", "neo4j", "--run", run).exits(t, exitFailure, "differ")
	s.call(t, "compare", "--from", "neo4j", "--run", run).exits(t, exitUsage, "give the SOURCE")
}

// typedTable returns a seeded network of three types, some of them on one pair.
func typedTable() string {
	random, table := rand.New(rand.NewPCG(1, 2)), "source,target,type,weight\n"
	for range 150 {
		table += fmt.Sprintf("%d,%d,%s,%d\n", random.IntN(20), random.IntN(25), []string{"advice", "work", "a `b`"}[random.IntN(3)], 1+random.IntN(9))
	}
	return table
}

func TestTypedRunsInNeo4jAreThoseOfTheFile(t *testing.T) {
	s := sharedNeo4j(t)
	path := tempFile(t, "typed.csv", typedTable())
	file, err := graphio.ReadFile(t.Context(), path, graphio.ReadOptions{Directed: true, EdgeType: "type", EdgeWeight: "weight"})
	if err != nil {
		t.Fatal(err)
	}
	label := s.Load(t, file.Graph)
	s.Query(t, "MATCH (:"+label+")-[r]->() SET r.weight = r.w")
	source, command := []string{"neo4j", "--label", label, "--key", "name"}, regexp.MustCompile(`"(command|source)":"(?:[^"\\]|\\.)*"`)
	for _, flags := range [][]string{
		{"--model", "degree"},
		{"--mutual", "--edge-weight", "weight"},
		{"--together", "--directed", "--min-weight", "8", "--giant"},
		{"--model", "edges", "--directed"},
	} {
		flags, run := append(flags, "--edge-type", "type", "--seed", "5"), s.RunName(t, "")
		lines := append(slices.Clone(flags), "-n", "2", "--out", "-")
		if got, want := s.call(t, line("sample", source, lines...)...).succeeds(t).stdout, jdmnull(t, line("sample", []string{path}, lines...)...).succeeds(t).stdout; got != want {
			t.Errorf("%s from Neo4j gives\n%.300s\nwant\n%.300s", flags, got, want)
		}
		// From here on the run's name is enough.
		s.call(t, line("sample", source, append(flags, "-n", "1", "--out", "neo4j", "--run", run, "--copy-property", "name")...)...).succeeds(t)
		s.call(t, "sample", "--out", "neo4j", "--run", run, "--resume", "-n", "2").exits(t, exitOK, "1 stored sample")
		measure := []string{"--stats", "transitivity", "--format", "json"}
		got := s.call(t, line("compare", measure, "--from", "neo4j", "--run", run)...).succeeds(t).stdout
		want := jdmnull(t, line("compare", []string{path, "-n", "2"}, append(flags, measure...)...)...).succeeds(t).stdout
		if command.ReplaceAllString(got, "") != command.ReplaceAllString(want, "") {
			t.Errorf("%s: the stored run gives\n%s\nwant\n%s", flags, got, want)
		}
		if version := s.Count(t, "MATCH (r:JDMRun {run: $run}) RETURN r.formatVersion", "run", run); version != 2 {
			t.Errorf("%s: the format version is %d, which the first release would open", flags, version)
		}
	}
}

func TestSamplesKeepWhichLabelsATypeJoins(t *testing.T) {
	s := sharedNeo4j(t)
	reader, book, run := s.Label(t), s.Label(t), s.RunName(t, "")
	s.Query(t, fmt.Sprintf(`UNWIND range(0, 11) AS i CREATE (r:%s {name: i}), (b:%s {title: i}) WITH collect(r) AS readers, collect(b) AS books
		UNWIND range(0, 11) AS i WITH i, readers[i] AS r, readers[(i + 1) %% 12] AS next, books[i] AS b, books[i / 2] AS other
		CREATE (r)-[:READ]->(b), (next)-[:READ]->(other) WITH i, r, next, b WHERE i < 6 CREATE (r)-[:KNOWS]->(next), (r)-[:WROTE]->(b)`, reader, book))
	s.call(t, "sample", "neo4j", "--label", reader, "--label", book, "--key", reader+".name", "--key", book+".title", "--edge-type", "type", "--model", "degree",
		"-n", "3", "--out", "neo4j", "--run", run).exits(t, exitOK, "24 nodes")
	// The run gives the labels, or the keys, that the command leaves out.
	for _, part := range [][]string{{"--key", reader + ".name", "--key", book + ".title"}, {"--label", reader, "--label", book}} {
		s.call(t, line("compare", part, "--from", "neo4j", "--run", run, "--stats", "triangles")...).exits(t, exitOK, "24 nodes")
	}
	twoMode := s.call(t, "compare", "neo4j", "--label", reader, "--label", book, "--key", reader+".name", "--key", book+".title", "--type", "READ", "-n", "2", "--stats", "nodf")
	if out := twoMode.succeeds(t).stdout; !strings.Contains(out, `keeping ":label";`) {
		t.Errorf("the labels are not kept just once:\n%s", out)
	}
	want := s.Query(t, "MATCH (a:"+reader+"|"+book+`)-[r]-(b)
		RETURN labels(a)[0] + ':' + coalesce(a.name, a.title) AS key, type(r) AS type, labels(b)[0], count(DISTINCT b) ORDER BY key, type`)
	for index := range 3 {
		got := s.Query(t, `MATCH (a:JDMNode {run: $run, sample: $index})-[r]-(b)
			RETURN a.key AS key, r.type AS type, split(b.key, ':')[0], count(*) ORDER BY key, type`, "run", run, "index", index)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("sample %d has the degrees\n%v\nwant\n%v", index, got, want)
		}
	}
}
