package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
)

// A scratch is a server, and calls of the command that can reach it.
type scratch struct{ *neo4jtest.Server }

func sharedNeo4j(t *testing.T) scratch { return scratch{neo4jtest.Shared(t)} }

// call runs the command, and checks that it shows no password.
func (s scratch) call(t *testing.T, args ...string) outcome {
	t.Helper()
	return s.callWith(t, s.Env(), args...)
}

func (s scratch) callWith(t *testing.T, env map[string]string, args ...string) outcome {
	t.Helper()
	o := invocation{env: env}.run(t, args...)
	if strings.Contains(o.stdout+o.stderr, s.Password) {
		t.Errorf("the password is shown:\n%s%s", o.stdout, o.stderr)
	}
	return o
}

// load stores a file of testdata, and returns the flags that select it.
func (s scratch) load(t *testing.T, name string, options graphio.ReadOptions) []string {
	t.Helper()
	file, err := graphio.ReadFile(t.Context(), testdata(name), options)
	if err != nil {
		t.Fatal(err)
	}
	return []string{"neo4j", "--label", s.Load(t, file.Graph), "--type", "KNOWS", "--key", "name"}
}

// line joins a command, its source and more flags.
func line(command string, source []string, flags ...string) []string {
	return slices.Concat([]string{command}, source, flags)
}

func TestNeo4jGivesTheSamplesOfTheFile(t *testing.T) {
	s := sharedNeo4j(t)
	for _, c := range []struct {
		file         string
		read         graphio.ReadOptions
		flags        []string
		weightInFile string
	}{
		{file: "karate.txt", flags: []string{"--method", "guided"}},
		{file: "davis.gml", flags: []string{"--keep", "side", "--method", "chain"}},
		{"lesmis.csv", graphio.ReadOptions{Directed: true, EdgeWeight: "weight"}, []string{"--model", "degree", "--directed"}, "weight"},
	} {
		flags := append([]string{"-n", "3", "--seed", "5", "--out", "-"}, c.flags...)
		fromFile, fromNeo4j := line("sample", []string{testdata(c.file)}, flags...), line("sample", s.load(t, c.file, c.read), flags...)
		if c.weightInFile != "" {
			fromFile, fromNeo4j = append(fromFile, "--edge-weight", c.weightInFile), append(fromNeo4j, "--edge-weight", "w")
		}
		if got, want := s.call(t, fromNeo4j...).succeeds(t).stdout, jdmnull(t, fromFile...).succeeds(t).stdout; got != want || got == "" {
			t.Errorf("%s from Neo4j gives\n%.300s\nwant\n%.300s", c.file, got, want)
		}
	}
}

// recipes returns the Cypher of the docs, for a run on the nodes with a label.
func recipes(t *testing.T, run, label string) []string {
	var all []string
	_, section, _ := strings.Cut(pages(t)["neo4j.md"], "## Recipes") // the demo runs those before
	for _, block := range regexp.MustCompile("(?s)```cypher\n(.*?)```").FindAllStringSubmatch(section, -1) {
		all = append(all, strings.NewReplacer("'friends", "'"+run, "JDM_friends", "JDM_"+run, "Person", label).Replace(block[1]))
	}
	if len(all) != 4 {
		t.Fatalf("the docs have %d recipes, and the test knows 4", len(all))
	}
	return all
}

type comparison struct {
	Statistics []struct{ Mean float64 }
}

func parseJSON[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return value
}

func TestNeo4jRecipes(t *testing.T) {
	s := sharedNeo4j(t)
	source, run := s.load(t, "karate.txt", graphio.ReadOptions{}), s.RunName(t, "")
	label := source[2]
	before := s.Dump(t, label)
	result := s.call(t, line("compare", source, "-n", "5", "--stats", "triangles", "--format", "json", "--out", "neo4j", "--run", run)...).succeeds(t)
	cypher := recipes(t, run, label)

	want := parseJSON[comparison](t, result.stdout).Statistics[0].Mean
	if got := s.Query(t, cypher[0])[0][0].(float64); fmt.Sprintf("%.9f", got) != fmt.Sprintf("%.9f", want) {
		t.Errorf("the weighted mean is %v in Cypher, and %v by compare", got, want)
	}
	stored := s.Query(t, "MATCH (r:JDMRun {run: $run}) RETURN r.comparison", "run", run)[0][0].(string)
	if got := parseJSON[comparison](t, stored).Statistics[0].Mean; got != want {
		t.Errorf("the stored comparison has the mean %v, want %v", got, want)
	}

	people := s.Query(t, cypher[1])
	for _, row := range people {
		if len(row[1].([]any)) != len(row[2].([]any)) {
			t.Errorf("a copy has not the degree of its original: %v", row)
		}
	}
	if len(people) != 34 {
		t.Errorf("%d copies were joined, want 34", len(people))
	}

	var matrix [][]int
	extracted := jdmnull(t, "extract", testdata("karate.txt"), "--format", "json").succeeds(t).stdout
	for _, e := range parseJSON[struct{ JDM []struct{ K, L, Edges int } }](t, extracted).JDM {
		matrix = append(matrix, []int{e.K, e.L, e.Edges})
	}
	if got, want := fmt.Sprint(s.Query(t, cypher[2])), fmt.Sprint(matrix); got != want {
		t.Errorf("the copy's matrix is %s, want %s", got, want)
	}

	t.Run("GDS", func(t *testing.T) {
		if s.Count(t, "SHOW PROCEDURES YIELD name WHERE name = 'gds.graph.project' RETURN count(*)") == 0 {
			t.Skip("the server has no Graph Data Science")
		}
		want := s.Count(t, "MATCH (a:"+neo4jsync.SampleLabel(run, 0)+")--()--()--(a) RETURN count(*) / 6")
		if got := s.Count(t, cypher[3]); got != want {
			t.Errorf("GDS counts %d triangles, want %d", got, want)
		}
	})

	s.call(t, "runs", "drop", run).exits(t, exitOK, "177 nodes and 390 relationships for 5 samples")
	neo4jtest.Same(t, s.Dump(t, label), before)
}

func TestNeo4jRunsFromStartToDrop(t *testing.T) {
	s := sharedNeo4j(t)
	run := s.RunName(t, " `x")
	sample := func(flags ...string) outcome {
		return s.call(t, line("sample", []string{testdata("davis.gml"), "--out", "neo4j", "--run", run}, flags...)...)
	}
	dry := sample("-n", "2", "--dry-run").succeeds(t).stdout
	if !strings.Contains(dry, "67 nodes and 178 relationships") || len(s.DumpRun(t, run)) > 0 {
		t.Errorf("the dry run wrote something, or said: %s", dry)
	}
	sample("-n", "2", "--copy-property", "side").succeeds(t)
	if n := s.Count(t, "MATCH (n:JDMNode {run: $run}) RETURN count(n.side)", "run", run); n != 64 {
		t.Errorf("%d copies have the property, want 64", n)
	}
	sample().exits(t, exitFailure, "--resume", "--replace")
	sample("--resume").exits(t, exitFailure, "copied properties")
	sample("--resume", "--copy-property", "side", "-n", "3").exits(t, exitOK, "2 stored samples")
	sample("--replace", "-n", "1", "--seed", "9").succeeds(t)

	if table := s.call(t, "runs", "list").succeeds(t).stdout; !regexp.MustCompile(run + ` +complete +1/1 +1.0 +jdm +guided +9 +32 +89`).MatchString(table) {
		t.Errorf("the list lacks the run:\n%s", table)
	}
	listed := parseJSON[[]neo4jsync.RunInfo](t, s.call(t, "runs", "list", s.URI, "--format", "json").succeeds(t).stdout)
	if !slices.ContainsFunc(listed, func(r neo4jsync.RunInfo) bool { return r.Name == run && r.Complete && r.Plan.Seed == 9 }) {
		t.Errorf("the JSON lacks the run: %+v", listed)
	}
	s.call(t, "runs", "drop", s.URI, run).succeeds(t)
	s.call(t, "runs", "drop", run, "neo4j").exits(t, exitFailure, "there is no run")
}

func TestNeo4jStoredAndShardedComparisonsEqualOneRun(t *testing.T) {
	s := sharedNeo4j(t)
	source := s.load(t, "davis.gml", graphio.ReadOptions{})
	for _, method := range []string{"guided", "chain"} {
		whole, parts := s.RunName(t, ""), s.RunName(t, "")
		measure := []string{"--stats", "triangles,modularity,homophily:name", "--nodes", "pagerank", "--measure", "products=" + keyProducts}
		draw := slices.Concat(measure, []string{"-n", "6", "--seed", "3", "--method", method, "--keep", "side", "--out", "neo4j"})
		want := s.call(t, line("compare", source, append(draw, "--run", whole, "--format", "json")...)...).succeeds(t).stdout
		for i := range 4 {
			if i == 3 {
				s.call(t, "merge", "neo4j", "--run", parts).exits(t, exitFailure, "1 of the run's 6", "shard 3/4")
			}
			s.call(t, line("compare", source, append(draw, "--run", parts, "--shard", fmt.Sprint(i, "/4"))...)...).succeeds(t)
		}
		if got := s.call(t, "merge", "neo4j", "--run", parts, "--format", "json").succeeds(t).stdout; got != strings.Replace(want, "--run "+whole, "--run "+parts, 1) {
			t.Errorf("the merged shards give\n%s\nwant\n%s", got, want)
		}
		neo4jtest.Same(t, s.DumpRun(t, parts), s.DumpRun(t, whole))

		stored := append([]string{"--from", "neo4j", "--run", whole, "--format", "json"}, measure...)
		command := regexp.MustCompile(`"command":"[^"]*"`)
		if got := s.call(t, line("compare", source, stored...)...).succeeds(t).stdout; command.ReplaceAllString(got, "") != command.ReplaceAllString(want, "") {
			t.Errorf("the stored run gives\n%s\nwant\n%s", got, want)
		}
		s.call(t, line("compare", source[:5], "--from", "neo4j", "--run", whole)...).exits(t, exitOK, "named by name") // the run gives the key
		s.call(t, "compare", testdata("karate.txt"), "--from", "neo4j", "--run", whole).exits(t, exitFailure)
	}
}

func TestNeo4jCredentials(t *testing.T) {
	s := sharedNeo4j(t)
	source := s.load(t, "florentine.txt", graphio.ReadOptions{})
	user, password := neo4jtest.Unique("user"), "pa$SWORD_${HOME}"
	s.Query(t, "CREATE USER $user SET PASSWORD $password CHANGE NOT REQUIRED", "user", user, "password", password)
	t.Cleanup(func() { s.Query(t, "DROP USER $user", "user", user) })
	aura := tempFile(t, "Neo4j-Created.txt", fmt.Sprintf(
		"\ufeff# Wait 60 seconds before connecting\r\nNEO4J_URI=%s\r\nNEO4J_USERNAME=%s\r\nNEO4J_PASSWORD=%s\r\nAURA_INSTANCENAME=My instance\r\n", s.URI, user, password))

	s.callWith(t, nil, line("extract", source, "--env-file", aura)...).succeeds(t)
	s.callWith(t, map[string]string{"NEO4J_URI": s.URI}, line("extract", source)...).exits(t, exitFailure, "needs a password", "NEO4J_PASSWORD")
	s.call(t, line("extract", source, "--database", "absent")...).exits(t, exitFailure, `no database "absent"`)
	broken := tempFile(t, "env", "NEO4J_PASSWORD='"+s.Password)
	s.call(t, line("extract", source, "--env-file", broken)...).exits(t, exitFailure, "NAME=value")

	// The destination's own settings are used for it, and not for the source.
	write := line("sample", source, "--out", "neo4j", "--dry-run")
	env := s.Env()
	maps.Copy(env, map[string]string{"NEO4J_OUT_USERNAME": user, "NEO4J_OUT_PASSWORD": "not the password"})
	s.callWith(t, env, write...).exits(t, exitFailure, user, "NEO4J_OUT_PASSWORD")
	s.callWith(t, env, append(write, "--out-env-file", aura)...).succeeds(t)
	s.call(t, append(write, "--out-database", "absent")...).exits(t, exitFailure, `no database "absent"`)
	bare := tempFile(t, "env", "NEO4J_URI="+s.URI)
	s.call(t, append(write, "--out-env-file", bare)...).exits(t, exitFailure, "needs a password")
}

func TestAPasswordInTheURIIsStoredNowhere(t *testing.T) {
	s := sharedNeo4j(t)
	source, run, folder := s.load(t, "florentine.txt", graphio.ReadOptions{}), s.RunName(t, ""), t.TempDir()
	source[0] = "neo4j://neo4j:" + s.Password + "@" + s.Address()
	for name, out := range map[string]string{"a.html": filepath.Join(folder, "run"), "b.html": source[0]} {
		s.callWith(t, nil, line("compare", source, "-n", "2", "--run", run, "--out="+out, "--report", filepath.Join(folder, name))...).succeeds(t)
	}
	if all := fmt.Sprint(folderContent(t, folder), s.DumpRun(t, run)); strings.Contains(all, s.Password) || !strings.Contains(all, s.Address()) {
		t.Error("the password is stored, or the source is not")
	}
	for _, wrong := range [][]string{
		{source[0]}, {"runs", source[0]}, {"runs", "drop", source[0], source[0]}, {"check", source[0]}, {"check", "--jdm", source[0]},
		{"extract", source[0], source[0]}, {"extract", "http" + source[0][5:]}, {"sample", source[0], "-n", source[0]},
		{"extract", testdata("karate.txt"), "--format", source[0]}, {"merge", source[0], "x"}, {"extract", source[0], "--env-file", source[0]},
	} {
		if s.call(t, wrong...).code == exitOK {
			t.Errorf("%s succeeded", wrong[0])
		}
	}
}

func TestNeo4jFlagsAreCheckedBeforeConnecting(t *testing.T) {
	// Nothing is sent here: each call is refused first.
	const uri = "neo4j://127.0.0.1:0"
	karate := testdata("karate.txt")
	for want, args := range map[string][]string{
		"NEO4J_URI, which is not set": {"extract", "neo4j"},
		"not a Neo4j URI":             {"extract", "http://127.0.0.1:0"},
		"without labels and types":    {"extract", uri, "--query", "RETURN 1", "--label", "A"},
		`a\u0060b`:                    {"extract", uri, "--type", `a\u0060b`},
		"run name":                    {"sample", karate, "--out", uri, "--run", "a\tb"},
		"give --run NAME":             {"sample", karate, "--out", uri, "--resume"},
		`property "key"`:              {"sample", karate, "--out", uri, "--copy-property", "key"},
		"written in one go":           {"sample", karate, "--out", t.TempDir(), "--out-format", "neo4j-import", "--resume"},
		"without a run in Neo4j":      {"compare", uri, "--measure", "a=" + countLinks},
		"has no {{graph}}":            {"compare", karate, "--out", uri, "--measure", "a=RETURN 1"},
		"has no name":                 {"compare", karate, "--out", uri, "--measure", countLinks},
		"already a statistic":         {"compare", karate, "--out", uri, "--measure", "triangles=" + countLinks},
		"nodes of a Neo4j SOURCE":     {"compare", karate, "--out", uri, "--nodes", "pagerank", "--write-property", "p"},
		"without --nodes":             {"compare", uri, "--out", uri, "--write-property", "p"},
		"give it to compare --from":   {"compare", uri, "--out", uri, "--nodes", "pagerank", "--write-property", "p", "--seed", "1", "--shard", "0/2"},
		"give the server's URI":       {"runs", "list"},
		"give the NAME":               {"runs", "drop", uri},
		"an operand too many":         {"runs", "list", "localhost"},
	} {
		jdmnull(t, args...).exits(t, exitUsage, want)
	}
	jdmnull(t, "extract", "neo4j+s://127.0.0.1:0", "--ca-file", karate).exits(t, exitFailure, "holds no certificate")
}
