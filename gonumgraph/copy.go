package gonumgraph

import (
	"fmt"

	"gonum.org/v1/gonum/graph"
)

// Copy adds the nodes and edges of g to dst, which may be any of Gonum's
// builders: simple or multi, weighted or not, directed or not. A weighted
// builder gets weight 1 where g has no edge weights, and a directed one gets
// two opposite arcs for an undirected edge. Nodes that dst has are left as
// they are.
func Copy(dst graph.NodeAdder, g Graph) error {
	add, err := edgeAdder(dst)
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
	for p, w := range g.Pairs() {
		add(nodes[p.U], nodes[p.V], w)
	}
	return nil
}

func edgeAdder(dst graph.NodeAdder) (func(u, v graph.Node, weight float64), error) {
	switch dst := dst.(type) {
	case graph.WeightedEdgeAdder:
		return func(u, v graph.Node, w float64) { dst.SetWeightedEdge(dst.NewWeightedEdge(u, v, w)) }, nil
	case graph.WeightedLineAdder:
		return func(u, v graph.Node, w float64) { dst.SetWeightedLine(dst.NewWeightedLine(u, v, w)) }, nil
	case graph.EdgeAdder:
		return func(u, v graph.Node, _ float64) { dst.SetEdge(dst.NewEdge(u, v)) }, nil
	case graph.LineAdder:
		return func(u, v graph.Node, _ float64) { dst.SetLine(dst.NewLine(u, v)) }, nil
	}
	return nil, fmt.Errorf("cannot copy into a %T: it has no method to add an edge or a line", dst)
}
