package neo4jsync

import (
	"cmp"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// writingOrder returns the edges of g, one for each type on a pair, so that
// a batch touches few nodes: the server pays for each node that a transaction
// locks and relinks. An edge goes with its end of lower degree, so that the many
// small nodes are touched about once, and it is the few large ones that recur.
func writingOrder(g gonumgraph.Graph) []gonumgraph.TypedEdge {
	rank := hubsFirst(g)
	next := make([]int, len(rank)+1)
	for e := range g.TypedEdges() {
		next[max(rank[e.U], rank[e.V])+1]++
	}
	for i := range rank {
		next[i+1] += next[i]
	}
	edges := make([]gonumgraph.TypedEdge, g.NumTypedEdges())
	for e := range g.TypedEdges() {
		at := &next[max(rank[e.U], rank[e.V])]
		edges[*at] = e
		*at++
	}
	return edges
}

// hubsFirst returns each node's place in order of falling degree.
func hubsFirst(g gonumgraph.Graph) []int {
	degree := func(i int) int { return g.Out().Degree(i) + g.In().Degree(i) }
	order, rank := make([]int, g.NumNodes()), make([]int, g.NumNodes())
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(degree(b)-degree(a), a-b) })
	for place, node := range order {
		rank[node] = place
	}
	return rank
}
