package gonumgraph_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/testgraph"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// suiteBuilder gives the suites what From makes of their graphs. It keeps the
// first line of each pair, as they expect no sums.
func suiteBuilder(t *testing.T, options gonumgraph.Options) testgraph.Builder {
	return func(nodes []graph.Node, lines []testgraph.WeightedLine, _, _ float64) (graph.Graph, []graph.Node, []testgraph.Edge, float64, float64, bool) {
		var src interface {
			graph.Graph
			graph.WeightedMultigraphBuilder
		} = multi.NewWeightedUndirectedGraph()
		if options.Directed {
			src = multi.NewWeightedDirectedGraph()
		}
		for _, n := range nodes {
			src.AddNode(n)
		}
		var edges []testgraph.Edge
		for _, l := range lines {
			if u, v := l.From().ID(), l.To().ID(); u != v && src.Edge(u, v) == nil {
				src.SetWeightedLine(src.NewWeightedLine(l.From(), l.To(), l.Weight()))
				if options.Weighted {
					edges = append(edges, simple.WeightedEdge{F: l.From(), T: l.To(), W: l.Weight()})
				} else {
					edges = append(edges, simple.Edge{F: l.From(), T: l.To()})
				}
			}
		}
		g, _, err := gonumgraph.From(src, options)
		if err != nil {
			t.Fatal(err)
		}
		return g, graph.NodesOf(src.Nodes()), edges, 0, math.Inf(1), true
	}
}

func TestGonumSuites(t *testing.T) {
	for name, options := range map[string]gonumgraph.Options{
		"undirected": {}, "directed": {Directed: true}, "weighted": {Weighted: true}, "weighted directed": {Directed: true, Weighted: true},
	} {
		t.Run(name, func(t *testing.T) {
			b := suiteBuilder(t, options)
			testgraph.NodeExistence(t, b)
			testgraph.EdgeExistence(t, b, true)
			testgraph.ReturnAllNodes(t, b, true)
			testgraph.ReturnNodeSlice(t, b, true)
			testgraph.ReturnAllEdges(t, b, true)
			testgraph.ReturnEdgeSlice(t, b, true)
			testgraph.ReturnAdjacentNodes(t, b, true, true)
			if options.Weighted {
				testgraph.ReturnAllWeightedEdges(t, b, true)
				testgraph.ReturnWeightedEdgeSlice(t, b, true)
				testgraph.Weight(t, b)
			}
		})
	}
}
