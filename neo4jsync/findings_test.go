package neo4jsync_test

import (
	"encoding/json"
	"fmt"
	"strconv"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// cliqueInARing has nodes, pairs and groups that stand out.
func cliqueInARing(t *testing.T) gonumgraph.Graph {
	b := gonumgraph.NewBuilder(gonumgraph.Options{})
	for i := range 106 {
		b.SetAttribute(b.Node(strconv.Itoa(i)), "part", gonumgraph.Text, map[bool]string{true: "clique", false: "ring"}[i < 6])
	}
	for i := range 6 {
		for j := range i {
			b.AddEdge(i, j)
		}
	}
	for i := range 100 {
		b.AddEdge(6+i, 6+(i+1)%100)
		b.AddEdge(6+i, 6+(i+13)%100)
	}
	g, _, err := b.Build()
	succeeds(t, err)
	return g
}

func TestFindingsAreThoseOfTheComparison(t *testing.T) {
	server, db := shared(t)
	label, name := server.Load(t, cliqueInARing(t)), server.RunName(t, "")
	server.Query(t, "MATCH (n:"+label+") SET n.name = toInteger(n.name)")
	origin := must(db.Read(t.Context(), selection{Labels: []string{label}, Key: "name", Attributes: []string{"part"}}))(t)
	s := newSampler(t, origin.Graph, sampler.Options{Model: sampler.Degree})
	statistics := append(must(compare.Named("triangles", "rich-club"))(t), must(compare.PerNode("clustering"))(t)[0],
		compare.Pairs(compare.PairOptions{}), compare.Groups(must(extract.ByAttribute(origin.Graph, "part"))(t)))
	result := must(compare.Run(t.Context(), origin.Graph, s, compare.Options{Samples: 1000, Statistics: statistics}))(t)

	o := options{Run: name, Samples: 1, Origin: origin}
	run := must(db.Write(t.Context(), s, o))(t)
	db.SetBatch(7)
	for range 2 { // the second replace the first
		succeeds(t, run.SetComparison(t.Context(), must(json.Marshal(result))(t)))
	}
	f, node, pair, group := result.Statistics[0], result.Nodes[0].Nodes[0], result.Pairs[0], result.Groups[0]
	stored := 2 + result.Nodes[0].Discoveries + result.AboutPairs.Discoveries + len(result.Groups)
	for query, want := range map[string][]any{
		"(f:JDMFinding {run: $run}) RETURN f.statistic, f.observed, f.mean, f.sd, f.z, f.p, f.verdict":                                                  {"triangles", 20, *f.Mean, *f.SD, *f.Z, *f.P, "higher"},
		"(f:JDMCurveFinding {run: $run}) RETURN f.statistic, size(f.degrees), f.observed[0]":                                                            {"rich-club", len(result.Curves[0].Points), *result.Curves[0].Points[0].Observed},
		"(f:JDMNodeFinding {run: $run, statistic: 'clustering'}), (:" + label + " {name: f.key, part: 'clique'}) RETURN count(f), max(f.z), min(f.fdr)": {6, *node.Z, *node.FDR},
		"(f:JDMPairFinding {run: $run, a: " + pair.A + ", b: " + pair.B + "}) RETURN f.observed, f.fdr":                                                 {4, *pair.FDR},
		"(f:JDMGroupFinding {run: $run, attribute: 'part', a: '" + group.A + "', b: '" + group.B + "'}) RETURN f.observed, f.z":                         {group.Observed, *group.Z},
		"(r:JDMRun {run: $run}) RETURN r.findings, COUNT { (:JDMFinding|JDMCurveFinding|JDMNodeFinding|JDMPairFinding|JDMGroupFinding {run: $run}) }":   {stored, stored},
	} {
		if got := fmt.Sprint(server.Query(t, "MATCH "+query, "run", name)); got != fmt.Sprint([][]any{want}) {
			t.Errorf("%s gives %s, want %v", query, got, want)
		}
	}

	server.Query(t, "MATCH (f:JDMNodeFinding {run: $run}), (n:"+label+" {name: f.key}) CREATE (f)-[:ABOUT]->(n)", "run", name)
	fails(t, run.SetComparison(t.Context(), []byte("{}")), `"ABOUT"`, "would be lost")
	fails(t, errorOf(db.Drop(t.Context(), name)), `"ABOUT"`)
	server.Query(t, "MATCH (:JDMNodeFinding {run: $run})-[r]->() DELETE r", "run", name)

	// With more samples they no longer hold.
	o.Samples, o.Existing = 2, neo4jsync.Resume
	db.SetBatch(1000)
	run = must(db.Write(t.Context(), s, o))(t)
	fresh := options{Run: server.RunName(t, ""), Samples: 2, Origin: origin}
	must(db.Write(t.Context(), s, fresh))(t)
	neo4jtest.Same(t, server.DumpRun(t, name), server.DumpRun(t, fresh.Run))

	succeeds(t, run.SetComparison(t.Context(), must(json.Marshal(result))(t)))
	must(db.Drop(t.Context(), name))(t)
	gone(t, server, name)
}
