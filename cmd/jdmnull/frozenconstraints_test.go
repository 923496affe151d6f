package main

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
)

var frozenConstraints = filepath.Join(repository, "cmd", "jdmnull", "testdata", "constraints")

// constrainedRuns has, for each frozen run, the flags that it does not remember.
var constrainedRuns = map[string]string{
	"strengths": "ties.csv --edge-weight hours --stats triangles,weighted-clustering",
	"connected": "ties.csv --stats triangles,mean-distance",
}

func enterFrozenConstraints(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", os.DirFS(frozenConstraints)); err != nil {
		t.Fatal(err)
	}
}

func wantFrozenResult(t *testing.T, name string, o outcome) {
	t.Helper()
	got := parseJSON[compare.Result](t, o.succeeds(t).stdout)
	want := parseJSON[compare.Result](t, readFile(t, filepath.Join(frozenConstraints, name, "compare.json")))
	if len(want.Statistics) != 2 || !reflect.DeepEqual(got.Statistics, want.Statistics) || !reflect.DeepEqual(got.Plan, want.Plan) || !reflect.DeepEqual(got.Summary, want.Summary) {
		t.Errorf("the result is not that of the frozen run:\n%s", o.stdout)
	}
}

func TestConstrainedFoldersOpenAndResume(t *testing.T) {
	for name, input := range constrainedRuns {
		t.Run(name, func(t *testing.T) {
			enterFrozenConstraints(t)
			call := strings.Fields("compare --format json " + input)
			wantFrozenResult(t, name, jdmnull(t, "merge", name, "--format", "json"))
			wantFrozenResult(t, name, jdmnull(t, append(call, "--from", name)...))
			if err := os.RemoveAll(filepath.Join(name, "samples")); err != nil {
				t.Fatal(err)
			}
			wantFrozenResult(t, name, jdmnull(t, append(call, "--resume", "--out", name)...))
			wantSameFolder(t, filepath.Join(name, "samples"), filepath.Join(frozenConstraints, name, "samples"))
		})
	}
}

func TestConstrainedRunsInNeo4jOpenAndResume(t *testing.T) {
	s := sharedNeo4j(t)
	for name, input := range constrainedRuns {
		t.Run(name, func(t *testing.T) {
			enterFrozenConstraints(t)
			run := s.RunName(t, "")
			s.Query(t, readFile(t, name+".cypher"), "run", run)
			frozen := s.DumpRun(t, run)
			call := strings.Fields("compare --format json --run " + run + " " + input)
			wantFrozenResult(t, name, s.call(t, "merge", "neo4j", "--run", run, "--format", "json"))
			wantFrozenResult(t, name, s.call(t, append(call, "--from", "neo4j")...))
			neo4jtest.Same(t, s.DumpRun(t, run), frozen)

			// The stored JSON may gain fields, and is checked as the command prints it.
			const forget = "MATCH (r:JDMRun {run: $run}) REMOVE r.comparison"
			s.Query(t, forget, "run", run)
			frozen = s.DumpRun(t, run)
			s.Query(t, `MATCH (s:JDMSample {run: $run}) SET s.complete = false
				WITH s MATCH (n:JDMNode {run: $run, sample: s.index}) DETACH DELETE n`, "run", run)
			wantFrozenResult(t, name, s.call(t, append(call, "--resume", "--out", "neo4j")...))
			s.Query(t, forget, "run", run)
			neo4jtest.Same(t, s.DumpRun(t, run), frozen)
		})
	}
}
