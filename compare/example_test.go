package compare_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

// twoCircles returns two circles of ten friends, in which each knows the nearest
// four, and one go-between, node 20.
func twoCircles() graph.Undirected {
	g := simple.NewUndirectedGraph()
	for i := range 20 {
		for step := 1; step <= 2; step++ {
			g.SetEdge(g.NewEdge(simple.Node(i), simple.Node(i/10*10+(i+step)%10)))
		}
	}
	for _, friend := range []simple.Node{0, 5, 10, 15} {
		g.SetEdge(g.NewEdge(simple.Node(20), friend))
	}
	return g
}

func ExampleGraph() {
	result, err := compare.Graph(context.Background(), twoCircles(), sampler.Options{Seed: 1}, compare.Options{})
	if err != nil {
		log.Fatal(err)
	}
	triangles, assortativity := result.Statistics[0], result.Statistics[4]
	fmt.Printf("%s are %s than under the null\n", triangles.Name, triangles.Verdict)
	fmt.Printf("%s is %s: %s\n", assortativity.Name, assortativity.Status, assortativity.Reason)
	// Output:
	// triangles are higher than under the null
	// assortativity is fixed: the joint degree matrix determines it
}

func ExampleFunc() {
	cliques := compare.Func("maximal cliques", func(g graph.Undirected) float64 {
		return float64(len(topo.BronKerbosch(g)))
	})
	result, err := compare.Graph(context.Background(), twoCircles(), sampler.Options{Seed: 1},
		compare.Options{Statistics: []compare.Statistic{cliques}, Samples: 200})
	if err != nil {
		log.Fatal(err)
	}
	f := result.Statistics[0]
	fmt.Printf("%v %s: %s than the null, p = %.2f\n", *f.Observed, f.Name, f.Verdict, *f.P)
	// Output:
	// 24 maximal cliques: lower than the null, p = 0.01
}

func ExampleSeededFunc() {
	modularity := compare.SeededFunc("modularity", func(g graph.Undirected, source rand.Source) float64 {
		return community.Q(g, community.Modularize(g, 1, source).Communities(), 1)
	})
	result, err := compare.Graph(context.Background(), twoCircles(), sampler.Options{Seed: 1},
		compare.Options{Statistics: []compare.Statistic{modularity}, Samples: 200})
	if err != nil {
		log.Fatal(err)
	}
	f := result.Statistics[0]
	fmt.Printf("modularity %.2f against %.1f: %s\n", *f.Observed, *f.Mean, f.Verdict)
	// Output:
	// modularity 0.45 against 0.3: higher
}

func ExampleNodeFunc() {
	betweenness := compare.NodeFunc("betweenness", func(g graph.Undirected) map[int64]float64 {
		return network.Betweenness(g)
	})
	result, err := compare.Graph(context.Background(), twoCircles(), sampler.Options{Seed: 1},
		compare.Options{Statistics: []compare.Statistic{betweenness}, Samples: 200})
	if err != nil {
		log.Fatal(err)
	}
	first := result.Nodes[0].Nodes[0]
	fmt.Printf("node %s has a %s betweenness than its degree of %d explains\n", first.Name, first.Verdict, first.Degree)
	// Output:
	// node 20 has a higher betweenness than its degree of 4 explains
}

// Two machines each measure every other sample, and a third merges what they stored.
func ExampleMerge() {
	ctx, options := context.Background(), compare.Options{Samples: 500}
	stored := make([][]byte, 2)
	for shard := range stored {
		s, err := sampler.New(ctx, twoCircles(), sampler.Options{Seed: 1})
		if err != nil {
			log.Fatal(err)
		}
		var indices []int
		for i := shard; i < options.Samples; i += len(stored) {
			indices = append(indices, i)
		}
		record, err := compare.Measure(ctx, s.Observed(), s, slices.Values(indices), options)
		if err != nil {
			log.Fatal(err)
		}
		if stored[shard], err = json.Marshal(record); err != nil {
			log.Fatal(err)
		}
	}

	records := make([]*compare.Record, len(stored))
	for i, data := range stored {
		if err := json.Unmarshal(data, &records[i]); err != nil {
			log.Fatal(err)
		}
	}
	result, err := compare.Merge(records...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Summary.Samples, "samples;", result.Statistics[0].Name, "are", result.Statistics[0].Verdict)
	// Output:
	// 500 samples; triangles are higher
}
