package neo4jtest

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// runLabels are those of all that a run stores.
const runLabels = "JDMNode|JDMSample|JDMRun|JDMObserved|JDMWritten|JDMFinding|JDMCurveFinding|JDMNodeFinding|JDMPairFinding|JDMGroupFinding"

// Query runs Cypher in a transaction of its own. The parameters are names and
// values by turns.
func (s *Server) Query(t testing.TB, query string, params ...any) [][]any {
	t.Helper()
	named := map[string]any{}
	for pair := range slices.Chunk(params, 2) {
		named[pair[0].(string)] = pair[1]
	}
	ctx := context.Background() // clean-up outlives the test's own context
	session := s.Driver.NewSession(ctx, neo4j.SessionConfig{})
	defer session.Close(ctx)
	result, err := session.Run(ctx, query, named)
	records, err := neo4j.CollectWithContext(ctx, result, err)
	if err != nil {
		t.Fatalf("%s: %v", query, err)
	}
	rows := make([][]any, len(records))
	for i, record := range records {
		rows[i] = record.Values
	}
	return rows
}

// Count runs a query that returns one integer.
func (s *Server) Count(t testing.TB, query string, params ...any) int {
	t.Helper()
	return int(s.Query(t, query, params...)[0][0].(int64))
}

// Label returns a new label, whose nodes are deleted when the test ends.
func (s *Server) Label(t testing.TB) string {
	label := Unique("Test")
	s.deleteAtEnd(t, "MATCH (n:"+label+")")
	return label
}

// RunName returns a new name that ends with suffix, for a run that is deleted
// when the test ends.
func (s *Server) RunName(t testing.TB, suffix string) string {
	run := Unique("run") + suffix
	s.deleteAtEnd(t, "MATCH (n:"+runLabels+" {run: $run})", "run", run)
	return run
}

func (s *Server) deleteAtEnd(t testing.TB, match string, params ...any) {
	if s.home != "" {
		return // the whole server goes
	}
	t.Cleanup(func() {
		s.Query(t, match+" WITH collect(n) AS all UNWIND all AS n CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 500 ROWS", params...)
	})
}

// Load stores a graph under a new label, with each node's name as "name" and
// its attributes as text, and its edges as KNOWS, or of their types, with their
// weights as "w".
func (s *Server) Load(t testing.TB, g gonumgraph.Graph) (label string) {
	t.Helper()
	label = s.Label(t)
	nodes := make([]map[string]any, g.NumNodes())
	for i := range nodes {
		nodes[i] = map[string]any{"name": g.NodeSet().Name(i)}
	}
	for _, a := range g.NodeSet().Attributes() {
		for i, value := range a.All() {
			nodes[i][a.Name()] = value
		}
	}
	// Backwards, so that the database's order is not the graph's.
	slices.Reverse(nodes)
	ids := s.Query(t, "UNWIND $nodes AS node CREATE (n:"+label+") SET n = node RETURN collect(elementId(n))", "nodes", nodes)[0][0].([]any)
	slices.Reverse(ids)
	var edges [][]any
	types := append(g.Types(), "KNOWS")
	for e := range g.TypedEdges() {
		edges = append(edges, []any{ids[e.U], ids[e.V], e.Weight, types[e.Type]})
	}
	for batch := range slices.Chunk(edges, 20_000) {
		s.Query(t, `UNWIND $edges AS e MATCH (a) WHERE elementId(a) = e[0] MATCH (b) WHERE elementId(b) = e[1]
			CREATE (a)-[:$(e[3]) {w: e[2]}]->(b)`, "edges", batch)
	}
	return label
}

// Dump lists the nodes that have a label, with their ids, labels and
// properties, and every relationship that they have.
func (s *Server) Dump(t testing.TB, label string) []string {
	t.Helper()
	return lines(s.Query(t, "MATCH (n:"+label+`) OPTIONAL MATCH (n)-[r]-(m)
		RETURN elementId(n), labels(n), properties(n), elementId(r), type(r), properties(r), startNode(r) = n, elementId(m)`))
}

// DumpRun lists all that a run has stored but its name and time, so that equal
// runs give equal lists.
func (s *Server) DumpRun(t testing.TB, run string) []string {
	t.Helper()
	return lines(s.Query(t, `MATCH (n:`+runLabels+` {run: $run}) OPTIONAL MATCH (n)-[r]->(m)
		RETURN COLLECT { UNWIND labels(n) AS label RETURN replace(label, $run, '') AS short ORDER BY short },
			n {.*, run: null, created: null, comparison: replace(n.comparison, '--run ' + $run, '')}, valueType(n.key), type(r), properties(r), m.run = $run, m.sample, m.key`, "run", run))
}

func lines(rows [][]any) []string {
	all := make([]string, len(rows))
	for i, row := range rows {
		all[i] = fmt.Sprint(row)
	}
	slices.Sort(all)
	return all
}

// Same fails the test if two dumps differ, or are empty.
func Same(t testing.TB, got, want []string) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("the dumps differ at line %d:\n got %s\nwant %s", i, got[i], want[i])
		}
	}
	if len(got) != len(want) || len(want) == 0 {
		t.Fatalf("the dump has %d lines, want %d and not 0", len(got), len(want))
	}
}

// CheckSound fails the test if anything in a run is marked complete and is not.
// It returns the number of complete samples.
func (s *Server) CheckSound(t testing.TB, run string) int {
	t.Helper()
	rows := s.Query(t, `MATCH (r:JDMRun {run: $run}), (s:JDMSample {run: $run, complete: true})
		RETURN s.index, r.nodes = COUNT { (:JDMNode {run: $run, sample: s.index}) }
			AND r.edges = COUNT { (:JDMNode {run: $run, sample: s.index})-[:JDM_LINK]->() }`, "run", run)
	for _, row := range rows {
		if row[1] != true {
			t.Fatalf("sample %d is marked complete, and has the wrong size", row[0])
		}
	}
	const early = `MATCH (r:JDMRun {run: $run, complete: true})
		WHERE r.samples <> COUNT { (s:JDMSample {run: $run, complete: true}) WHERE s.weight IS NOT NULL } RETURN count(r)`
	if s.Count(t, early, "run", run) > 0 {
		t.Fatal("the run is marked complete, and lacks samples or weights")
	}
	return len(rows)
}
