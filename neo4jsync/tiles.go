package neo4jsync

import (
	"cmp"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// tiled returns the edges of g, and their weights if it has any, in an order in
// which a batch of the given size touches few nodes. The server's cost lies
// mostly in the nodes that a transaction has to lock and relink.
//
// The nodes are cut, by degree, into k bands with equal numbers of edge ends,
// so that about one batch of edges runs between any two bands. A node then
// meets about k batches, not k²/2.
func tiled(g gonumgraph.Graph, batch int) ([]gonumgraph.Pair, []float64) {
	k := min(int(math.Ceil(math.Sqrt(2*float64(g.NumEdges())/float64(batch)))), 1<<10)
	band := bands(g, k)
	tile := func(p gonumgraph.Pair) int { return min(band[p.U], band[p.V])*k + max(band[p.U], band[p.V]) }
	next := make([]int, k*k+1)
	for p := range g.Pairs() {
		next[tile(p)+1]++
	}
	for i := 1; i < len(next); i++ {
		next[i] += next[i-1]
	}
	pairs := make([]gonumgraph.Pair, g.NumEdges())
	var weights []float64
	if g.IsWeighted() {
		weights = make([]float64, len(pairs))
	}
	for p, weight := range g.Pairs() {
		at := &next[tile(p)]
		if pairs[*at] = p; weights != nil {
			weights[*at] = weight
		}
		*at++
	}
	return pairs, weights
}

func bands(g gonumgraph.Graph, k int) []int {
	degree, order := make([]int, g.NumNodes()), make([]int, g.NumNodes())
	for p := range g.Pairs() {
		degree[p.U]++
		degree[p.V]++
	}
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(degree[a], degree[b]) })
	band, ends := make([]int, len(order)), int64(0)
	for _, node := range order {
		band[node] = int(ends * int64(k) / max(2*int64(g.NumEdges()), 1))
		ends += int64(degree[node])
	}
	return band
}
