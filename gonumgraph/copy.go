package gonumgraph

import (
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/notice"
)

// Copy adds the nodes and edges of g to dst, which may be any of Gonum's
// builders: simple or multi, weighted or not, directed or not. A weighted
// builder gets weight 1 where g has no edge weights, and a directed one gets
// two opposite arcs for an undirected edge. Nodes that dst has are left as
// they are.
//
// A typed graph gives a multigraph one line for each type, and a simple graph
// one edge for all of a pair's types, joined by commas. Either has them as its
// [encoding.Attributer] attribute "type".
func Copy(dst graph.NodeAdder, g Graph) error {
	add, isMulti, err := edgeAdder(dst)
	if err != nil {
		return err
	}
	if _, ok := dst.(graph.Directed); ok {
		g = g.Directed()
	} else if _, ok := dst.(graph.Undirected); ok {
		g = g.Undirected()
	}
	existing, _ := dst.(graph.Graph)
	nodes := make([]graph.Node, g.NumNodes())
	for i := range nodes {
		if existing != nil {
			nodes[i] = existing.Node(g.NodeSet().ID(i))
		}
		if nodes[i] == nil {
			nodes[i] = g.NodeSet().Node(i)
			dst.AddNode(nodes[i])
		}
	}
	if types := g.Types(); isMulti && types != nil {
		for e := range g.TypedEdges() {
			add(nodes[e.U], nodes[e.V], e.Weight, types[e.Type:e.Type+1])
		}
		return nil
	}
	for p, w := range g.Pairs() {
		var types []string
		if g.IsTyped() {
			types = g.TypesBetween(nodes[p.U].ID(), nodes[p.V].ID())
		}
		add(nodes[p.U], nodes[p.V], w, types)
	}
	return nil
}

func edgeAdder(dst graph.NodeAdder) (add func(u, v graph.Node, weight float64, types []string), isMulti bool, err error) {
	switch dst := dst.(type) {
	case graph.WeightedEdgeAdder:
		return func(u, v graph.Node, w float64, t []string) {
			dst.SetWeightedEdge(typed(dst.NewWeightedEdge(u, v, w), t))
		}, false, nil
	case graph.WeightedLineAdder:
		return func(u, v graph.Node, w float64, t []string) {
			dst.SetWeightedLine(typed(dst.NewWeightedLine(u, v, w), t))
		}, true, nil
	case graph.EdgeAdder:
		return func(u, v graph.Node, _ float64, t []string) { dst.SetEdge(typed(dst.NewEdge(u, v), t)) }, false, nil
	case graph.LineAdder:
		return func(u, v graph.Node, _ float64, t []string) { dst.SetLine(typed(dst.NewLine(u, v), t)) }, true, nil
	}
	return nil, false, notice.BadOption.Errorf("cannot copy into a %s: it has no method to add an edge or a line", fmt.Sprintf("%T", dst))
}

// typed leaves an edge without types just as its builder made it.
func typed[T Tie](tie T, types []string) T {
	if types == nil {
		return tie
	}
	return withAttributes(tie, types)
}
