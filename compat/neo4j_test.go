package compat

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/internal/neo4jtest"
)

// The scenarios take turns between sample and compare, and each is tried on the release
// that brought it, as a server is slow.
func TestReleasedRunsInNeo4j(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		server := neo4jtest.Shared(t)
		for i, s := range scenarios {
			if s.since != release {
				continue
			}
			verb := []string{"compare", "sample"}[i%2]
			if s.bare() {
				verb = "sample"
			}
			t.Run(verb+"/"+s.name, func(t *testing.T) {
				t.Parallel()
				checkStored(t, release, verb, s, func(t *testing.T) place { return storedRun{server, server.RunName(t, "")} })
			})
		}
	})
}

func TestTheListOfRunsKeepsItsFields(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		server := neo4jtest.Shared(t)
		for _, flags := range []string{"--method guided --attributes karate-clubs.csv --copy-property club", "--method chain --shard 0/2"} {
			run := storedRun{server, server.RunName(t, "")}
			release.run(t, "sample karate.txt", size, flags, run.out())
			keepsValues(t, run.listed(t, current), run.listed(t, release))
		}
	})
}

type storedRun struct {
	server *neo4jtest.Server
	name   string
}

func (r storedRun) out() string     { return "--out " + r.operand() }
func (r storedRun) from() string    { return "--from " + r.operand() }
func (r storedRun) operand() string { return "neo4j --run " + r.name }

// listed returns the run's entry in the list of runs.
func (r storedRun) listed(t *testing.T, p program) string {
	t.Helper()
	var entries []json.RawMessage
	must(t, json.Unmarshal([]byte(p.run(t, "runs list --format json")), &entries))
	i := slices.IndexFunc(entries, func(entry json.RawMessage) bool {
		var e struct{ Run string }
		return json.Unmarshal(entry, &e) == nil && e.Run == r.name
	})
	if i < 0 {
		t.Fatalf("%s does not list the run", p)
	}
	return string(entries[i])
}

// interrupt leaves one sample whole, one without its relationships, and two not begun.
func (r storedRun) interrupt(t *testing.T, release program, call string) {
	t.Helper()
	release.run(t, call, "--shard 0/2", r.out())
	r.server.Query(t, `MATCH (r:JDMRun {run: $run}), (s:JDMSample {run: $run, index: 2})
		SET s.complete = false REMOVE r.shards
		WITH r MATCH (:JDMNode {run: $run, sample: 2})-[link]->() DELETE link`, "run", r.name)
	r.server.Query(t, `MATCH (s:JDMSample {run: $run, index: 0}) REMOVE s.measurements, s.shards`, "run", r.name)
}

// equals wants the very same copies. The run and its samples may gain properties.
func (r storedRun) equals(t *testing.T, other place) {
	t.Helper()
	want := other.(storedRun)
	neo4jtest.Same(t, r.copies(t), want.copies(t))
	keepsValues(t, r.records(t), want.records(t))
}

func (r storedRun) copies(t *testing.T) []string {
	t.Helper()
	var lines []string
	for _, row := range r.server.Query(t, `MATCH (n:JDMNode) WHERE n.run = $run AND n.sample >= 0 OPTIONAL MATCH (n)-[r]->(m)
		RETURN COLLECT { UNWIND labels(n) AS label RETURN replace(label, $run, '') AS short ORDER BY short },
			n {.*, run: null}, type(r), properties(r), m.sample, m.key`, "run", r.name) {
		lines = append(lines, marshal(t, row))
	}
	slices.Sort(lines)
	return lines
}

// records returns the properties of the run and of each sample, and any comparison, as JSON.
func (r storedRun) records(t *testing.T) string {
	t.Helper()
	row := r.server.Query(t, `MATCH (r:JDMRun {run: $run})
		RETURN coalesce(r.comparison, '{}'), r {.*, run: null, created: null, comparison: null},
			COLLECT { MATCH (s:JDMSample) WHERE s.run = $run AND s.index >= 0 RETURN s {.*, run: null} ORDER BY s.index }`, "run", r.name)[0]
	return row[0].(string) + marshal(t, row[1:])
}

func marshal(t *testing.T, row []any) string {
	t.Helper()
	data, err := json.Marshal(row)
	must(t, err)
	return string(data)
}
