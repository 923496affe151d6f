package sampler_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/sampler"
)

func ring(n int64) *simple.UndirectedGraph {
	g := simple.NewUndirectedGraph()
	for i := range n {
		g.SetEdge(g.NewEdge(simple.Node(i), simple.Node((i+1)%n)))
	}
	return g
}

// From a Gonum graph to a loop over samples, each a Gonum graph itself.
func Example() {
	ctx, g := context.Background(), ring(12)

	s, err := sampler.New(ctx, g, sampler.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	for sample, err := range s.Samples(ctx, 3) {
		if err != nil {
			log.Fatal(err)
		}
		parts := topo.ConnectedComponents(sample.Graph.Undirected())
		fmt.Printf("sample %d: log weight %.2f, components %d\n", sample.Index, sample.LogWeight, len(parts))
	}
	// Output:
	// sample 0: log weight 17.36, components 2
	// sample 1: log weight 17.38, components 2
	// sample 2: log weight 17.39, components 2
}

// The mean weight estimates the number of realisations, which is 42 here.
func ExampleFromJDM() {
	ctx := context.Background()
	m, _ := jdm.New([]jdm.Entry{{K: 2, L: 2, Edges: 2}, {K: 2, L: 3, Edges: 4}, {K: 3, L: 3, Edges: 1}})
	s, _ := sampler.FromJDM(ctx, m, sampler.Options{Method: sampler.Guided})
	var tally sampler.Tally
	for sample, err := range s.Samples(ctx, 10000) {
		if err != nil {
			log.Fatal(err)
		}
		tally.Add(sample.Draw)
	}
	fmt.Printf("%.0f realisations\n", math.Exp(*tally.Summary(s.Plan()).LogCount))
	// Output: 42 realisations
}

// Several graphs from one degree-spectra matrix, as in the paper.
func ExampleSampler_Spectra() {
	ctx := context.Background()
	m, _ := jdm.New([]jdm.Entry{{K: 2, L: 2, Edges: 2}, {K: 2, L: 3, Edges: 4}, {K: 3, L: 3, Edges: 1}})
	s, _ := sampler.FromJDM(ctx, m, sampler.Options{Method: sampler.Paper})
	spectra, _ := s.Spectra(ctx, 0)
	fmt.Printf("node 0 has %+v; the matrix weighs %.0f\n", spectra.ByNode()[0], math.Exp(spectra.LogWeight()))
	for k := range 2 {
		sample, _ := spectra.Sample(ctx, k)
		fmt.Printf("node 0 is joined to %v; the graph weighs %.0f\n", sample.Graph.Out().Of(0), math.Exp(sample.LogWeight))
	}
	// Output:
	// node 0 has [{Class:0 Edges:2}]; the matrix weighs 6
	// node 0 is joined to [2 3]; the graph weighs 9
	// node 0 is joined to [2 3]; the graph weighs 9
}
