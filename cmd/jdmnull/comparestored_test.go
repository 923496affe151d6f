package main

import (
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/internal/neo4jtest"
)

// wantSameNumbers compares the JSON of two calls, but for where the graphs came from.
func wantSameNumbers(t *testing.T, got, want outcome) {
	t.Helper()
	a, _, ok := strings.Cut(got.succeeds(t).stdout, `"source":`)
	if b, _, _ := strings.Cut(want.succeeds(t).stdout, `"source":`); !ok || a != b {
		t.Errorf("got:\n%.1500s\nwant:\n%.1500s", a, b)
	}
}

func TestAStoredRunGivesTheResultsOfAFreshOne(t *testing.T) {
	inTestFolder(t)
	for i, test := range []struct{ reading, drawing string }{
		{"karate.txt", "--method guided"},
		{"karate.txt --attributes karate-clubs.csv", "--keep club --method chain"},
		{"lesmis.csv --edge-weight weight", "--model degree --directed"},
	} {
		run, drawing := fmt.Sprint("run", i), test.reading+" --seed 5 "+test.drawing
		jdmnull(t, strings.Fields("sample "+drawing+" -n 12 --out "+run)...).succeeds(t)
		before := folderContent(t, run)
		const measure = " --nodes pagerank --format json"
		wantSameNumbers(t, compareLine(t, test.reading+measure+" --from "+run), compareLine(t, drawing+measure+" -n 12"))
		wantSameNumbers(t, compareLine(t, test.reading+measure+" -n 7 --from "+run), compareLine(t, drawing+measure+" -n 7"))
		if !maps.Equal(before, folderContent(t, run)) {
			t.Error("reading changed the run")
		}
	}
}

func TestAStoredRunIsReadAndNotDrawnAgain(t *testing.T) {
	t.Chdir(t.TempDir())
	jdmnull(t, expand("sample KARATE -n 3 --out run", "")...).succeeds(t)
	if err := os.Remove("run/samples/sample-000001.csv"); err != nil {
		t.Fatal(err)
	}
	compareLine(t, "KARATE --from run").exits(t, exitFailure, "sample-000001.csv")
}

func TestAStoredRunOfAnotherKindIsRefused(t *testing.T) {
	inTestFolder(t)
	jdmnull(t, strings.Fields("sample karate.txt -n 3 --out run")...).succeeds(t)
	jdmnull(t, strings.Fields("sample lesmis.csv -n 3 --edge-weight weight --out weighted")...).succeeds(t)
	compareLine(t, "florentine.txt --from run").exits(t, exitFailure, "another graph")
	compareLine(t, "karate.txt --from absent").exits(t, exitFailure, "absent")
	for line, want := range map[string]string{
		"karate.txt --from run -n 4":               "only 3 samples",
		"karate.txt --from run --model degree":     "another model (jdm): leave out --model",
		"karate.txt --from run --model jdm,degree": "of one model: leave out --model",
		"karate.txt --from run --keep club":        "leave out --keep",
		"karate.txt --from run --edge-weight w":    "leave out --edge-weight",
		"lesmis.csv --from weighted":               "give --edge-weight",
	} {
		compareLine(t, line).exits(t, exitUsage, want)
	}
}

func TestShardsThatMeasuredOtherThingsCanBeMended(t *testing.T) {
	t.Chdir(t.TempDir())
	const line = "KARATE --seed 1 -n 10 --stats "
	compareLine(t, line+"triangles --out run --shard 0/2").succeeds(t)
	compareLine(t, line+"diameter --out run --shard 1/2").succeeds(t)
	jdmnull(t, "merge", "run").exits(t, exitFailure, "triangles against diameter", "--resume")
	compareLine(t, line+"triangles --out run --shard 1/2 --resume").succeeds(t)
	if jdmnull(t, "merge", "run").succeeds(t).stdout != compareLine(t, line+"triangles").succeeds(t).stdout {
		t.Error("the merged table is not that of a single run")
	}
}

func TestCompareInNeo4j(t *testing.T) {
	server := neo4jtest.Shared(t)
	t.Chdir(t.TempDir())
	name, in := server.RunName(t, ""), invocation{env: server.Env()}
	run := func(line string) outcome {
		t.Helper()
		return in.run(t, expand(strings.ReplaceAll(line, "RUN", "neo4j --run "+name), "")...)
	}
	const line = "compare KARATE --seed 1 -n 9 --nodes pagerank"
	single := run(line + " --format json --report single.html").succeeds(t)
	for i := range 3 {
		run(fmt.Sprintf("%s --shard %d/3 --out RUN", line, i)).succeeds(t)
	}
	for range 2 {
		if merged := run("merge RUN --format json --report merged.html").succeeds(t); merged.stdout != single.stdout || readFile(t, "merged.html") != readFile(t, "single.html") {
			t.Error("the merged results or report differ from a single run's")
		}
	}
	run(line + " --replace --out RUN").succeeds(t)
	if stored := server.Query(t, "MATCH (r:JDMRun {run: $run}) RETURN r.comparison", "run", name)[0][0]; stored != single.stdout {
		t.Errorf("the run holds %.200v", stored)
	}
	wantSameNumbers(t, run("compare KARATE --nodes pagerank --format json --from RUN"), single)
	in.run(t, "compare", testdata("florentine.txt"), "--from", "neo4j", "--run", name).exits(t, exitFailure, "another graph")
}

func TestNoPasswordReachesTheResults(t *testing.T) {
	server := neo4jtest.Shared(t)
	t.Chdir(t.TempDir())
	label, name := server.Load(t, neo4jtest.HeavyTailed(t, 30, 60)), server.RunName(t, "")
	uri := strings.Replace(server.URI, "://", "://"+server.Username+":"+server.Password+"@", 1)
	for _, flag := range []string{"--out", "--from"} {
		got := jdmnull(t, "compare", uri, "--label", label, "--key", "name", "-n", "3", flag, uri, "--run", name, "--report", "r.html", "--format", "json")
		wantPhrases(t, got.comparison(t).Command, server.Address(), "--label "+label+" --key name")
		if strings.Contains(got.stdout+got.stderr+readFile(t, "r.html"), server.Password) {
			t.Errorf("with %s the password is shown", flag)
		}
	}
}

func TestAResumedRunIsRepeatedWithItsSides(t *testing.T) {
	t.Chdir(t.TempDir())
	line := testdata("davis.gml") + " --stats four-cycles --format json"
	want := compareLine(t, line+" --two-mode --seed 3 -n 20 --out run")
	repeat := compareLine(t, line+" --resume --out run").comparison(t).Command
	if repeat != want.comparison(t).Command || !strings.Contains(repeat, "--two-mode") {
		t.Errorf("got %s, want %s", repeat, want.comparison(t).Command)
	}
}
