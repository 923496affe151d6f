package neo4jsync_test

import (
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// BenchmarkWrite stores 2 million relationships on a server of its own with a
// 1 GB heap, by DB.Write and by the usual recipe. DB.Write's time includes
// drawing the samples, and the recipe's does not.
func BenchmarkWrite(b *testing.B) {
	for _, samples := range []int{20, 2} {
		edges := 2_000_000 / samples
		b.Run(fmt.Sprintf("%dx%d", samples, edges), func(b *testing.B) {
			server := neo4jtest.Private(b)
			server.Start(b)
			server.Query(b, "CREATE INDEX FOR (n:Usual) ON (n.id)")
			db := neo4jsync.New(server.Driver, "")
			race := func(g gonumgraph.Graph, samples int) (ours, usual time.Duration) {
				s := newSampler(b, g, sampler.Options{Method: sampler.Chain})
				run := neo4jtest.Unique("run")
				for index := range samples {
					usual += writeAsUsual(b, server, run, must(s.Sample(b.Context(), index))(b))
				}
				start := time.Now()
				must(db.Write(b.Context(), s, neo4jsync.WriteOptions{Run: run, Samples: samples}))(b)
				return time.Since(start), usual
			}
			race(neo4jtest.HeavyTailed(b, 5_000, 50_000), 4) // lets the server compile its hot loops
			g := neo4jtest.HeavyTailed(b, edges/10, edges)
			for b.Loop() {
				ours, usual := race(g, samples)
				b.ReportMetric(2e6/ours.Seconds(), "rels/s")
				b.ReportMetric(2e6/usual.Seconds(), "usual-rels/s")
				b.ReportMetric(usual.Seconds()/ours.Seconds(), "x-usual")
			}
		})
	}
}

// writeAsUsual has one writer unwind 10,000 maps at a time, with two indexed
// matches and a create for each. The nodes and relationships carry what ours do,
// and an integer for the index.
func writeAsUsual(b testing.TB, server *neo4jtest.Server, run string, s sampler.Sample) time.Duration {
	base := server.Count(b, "MATCH (n:Usual) RETURN count(n)")
	var nodes, edges []map[string]any
	for i := range s.Graph.NumNodes() {
		nodes = append(nodes, map[string]any{"id": base + i, "key": s.Graph.NodeSet().Name(i)})
	}
	for p := range s.Graph.Pairs() {
		edges = append(edges, map[string]any{"source": base + int(p.U), "target": base + int(p.V)})
	}
	start := time.Now()
	for rows := range slices.Chunk(nodes, 10_000) {
		server.Query(b, "UNWIND $rows AS row CREATE (:Usual:$($label) {id: row.id, key: row.key, run: $run, sample: $index})",
			"rows", rows, "run", run, "index", s.Index, "label", fmt.Sprint("Usual", s.Index))
	}
	for rows := range slices.Chunk(edges, 10_000) {
		server.Query(b, `UNWIND $rows AS row MATCH (a:Usual {id: row.source}) MATCH (b:Usual {id: row.target})
			CREATE (a)-[:USUAL {logWeight: $logWeight}]->(b)`, "rows", rows, "logWeight", s.LogWeight)
	}
	return time.Since(start)
}

// BenchmarkRead reads the graph in the file that JDMNULL_BENCH_GRAPH names, or
// else a synthetic one, back from a server of its own.
func BenchmarkRead(b *testing.B) {
	server := neo4jtest.Private(b)
	server.Start(b)
	g := neo4jtest.HeavyTailed(b, 80_000, 500_000)
	if path := os.Getenv("JDMNULL_BENCH_GRAPH"); path != "" {
		g = must(graphio.ReadFile(b.Context(), path, graphio.ReadOptions{}))(b).Graph
	}
	selection := neo4jsync.Selection{Labels: []string{server.Load(b, g)}, Types: []string{"KNOWS"}, Key: "name"}
	db := neo4jsync.New(server.Driver, "")
	for b.Loop() {
		sameGraph(b, must(db.Read(b.Context(), selection))(b).Graph, g)
	}
	b.ReportMetric(float64(b.N*g.NumEdges())/b.Elapsed().Seconds(), "rels/s")
}
