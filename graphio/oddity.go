package graphio

import (
	"fmt"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// Oddity says in one line why a graph, from any source, looks unlike a network:
// its edges are on their own, or nearly every pair is joined. Either suggests
// that the source was not read as meant. For any other graph it returns "".
func Oddity(g gonumgraph.Graph) string {
	const remedy = "if the edges have weights, as in a correlation matrix, keep the heavy ones with ReadOptions.MinWeight or ReadOptions.Density"
	out, in, directed := g.Out(), g.In(), g.IsDirected()
	isLeaf := func(i int) bool {
		return !directed && out.Degree(i) == 1 || directed && out.Degree(i)+in.Degree(i) == 1
	}
	edges, alone := g.NumEdges(), 0
	for i := range g.NumNodes() {
		if out.Degree(i) == 1 && isLeaf(i) {
			if j := int(out.Of(i)[0]); isLeaf(j) && (directed || i < j) {
				alone++
			}
		}
	}
	switch room := roomForEdges(g); {
	case edges < 3:
	case 10*alone >= 9*edges:
		return fmt.Sprintf("%d of the %d edges share no node with another, which is unlike a network: check that both ends are nodes, and that neither is a record's id or a time", alone, edges)
	case 10*int64(g.NumTypedEdges()) < 9*room:
	case int64(g.NumTypedEdges()) == room:
		return "every pair of nodes is joined, so there is nothing to randomise in who is joined to whom: " + remedy
	default:
		return fmt.Sprintf("nearly every pair of nodes is joined (%d of %d), which leaves little to randomise: %s", g.NumTypedEdges(), room, remedy)
	}
	return ""
}

// roomForEdges returns the most edges that a graph with the nodes, sides and types of g can have.
func roomForEdges(g gonumgraph.Graph) int64 {
	n := int64(g.NumNodes())
	room := n * (n - 1) / 2
	if sides, ok := g.NodeSet().Attribute(g.NodeSet().Sides()); ok {
		sizes := map[string]int64{}
		for _, side := range sides.All() {
			sizes[side]++
		}
		room = 1
		for _, size := range sizes {
			room *= size
		}
	}
	if g.IsDirected() && (g.NodeSet().Sides() == "" || hasRelay(g)) {
		room *= 2
	}
	return min(room, 1<<40) * min(int64(max(1, len(g.Types()))), 1<<16) // far above any number of edges, and no overflow
}

// hasRelay reports whether some node has arcs both in and out.
func hasRelay(g gonumgraph.Graph) bool {
	for i := range g.NumNodes() {
		if g.Out().Degree(i) > 0 && g.In().Degree(i) > 0 {
			return true
		}
	}
	return false
}
