package reading

import (
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// Oddity notices a graph whose edges are on their own, or in which nearly every pair is
// joined. For any other it returns nil.
func Oddity(g gonumgraph.Graph) *notice.Notice {
	remedy := notice.New("", "if the edges have weights, as in a correlation matrix, keep the heavy ones with %v or %v", option.MinWeight, option.Density)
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
		return notice.New("lone-edges", "%d of the %d edges share no node with another, which is unlike a network: check that both ends are nodes, and that neither is a record's id or a time", alone, edges)
	case 10*int64(g.NumTypedEdges()) < 9*room:
	case int64(g.NumTypedEdges()) == room:
		return notice.New("nearly-complete", "every pair of nodes is joined, so there is nothing to randomise in who is joined to whom: %v", remedy)
	default:
		return notice.New("nearly-complete", "nearly every pair of nodes is joined (%d of %d), which leaves little to randomise: %s", g.NumTypedEdges(), room, remedy)
	}
	return nil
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
