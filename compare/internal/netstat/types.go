package netstat

import (
	"iter"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// CountTypes has [Graph.Degrees], and all that goes by it, count a pair of nodes
// once for each type that joins it. Where the types move independently, only that
// sum is kept. It must be called before anything is measured.
func (m *Graph) CountTypes() { m.countsTypes = true }

// ties yields the edges that [Graph.Degrees] counts.
func (m *Graph) ties() iter.Seq[gonumgraph.Pair] {
	return func(yield func(gonumgraph.Pair) bool) {
		if m.countsTypes {
			for e := range m.g.TypedEdges() {
				if !yield(e.Pair) {
					return
				}
			}
			return
		}
		for p := range m.g.Pairs() {
			if !yield(p) {
				return
			}
		}
	}
}

// Layer returns the graph of one type's edges, on all the nodes.
func (m *Graph) Layer(t int) *Graph {
	if m.layers == nil {
		m.layers = map[int]*Graph{}
	}
	if m.layers[t] == nil {
		m.layers[t] = New(m.ctx, m.g.Layer(t), m.seed, m.sources)
	}
	return m.layers[t]
}

// places returns a function that gives each entry of an adjacency its own number,
// and the count of those.
func places(adj gonumgraph.Adjacency, n int) (place func(i, j int) int, count int) {
	start := make([]int, n+1)
	for i := range n {
		start[i+1] = start[i] + adj.Degree(i)
	}
	return func(i, j int) int {
		at, _ := slices.BinarySearch(adj.Of(i), int32(j))
		return start[i] + at
	}, start[n]
}

// TypeOverlap returns the share of the edges, or arcs, that have several types.
func (m *Graph) TypeOverlap() float64 {
	place, count := places(m.g.Out(), m.g.NumNodes())
	types, several := make([]int32, count), 0
	for e := range m.g.TypedEdges() {
		at := place(int(e.U), int(e.V))
		if types[at]++; types[at] == 2 {
			several++
		}
	}
	return float64(several) / float64(m.g.NumEdges())
}

// Jaccard returns the share of the edges, or arcs, of either type that have both.
func (m *Graph) Jaccard(t, u int) float64 {
	a, b, both := m.Layer(t).g, m.Layer(u).g, 0
	if a.NumEdges() > b.NumEdges() {
		a, b = b, a
	}
	for p := range a.Pairs() {
		if b.Out().Has(int(p.U), int(p.V)) {
			both++
		}
	}
	return float64(both) / float64(a.NumEdges()+b.NumEdges()-both)
}

// Balance returns the share of the triangles whose signs have a positive product
// (Cartwright and Harary 1956), given each type's sign. A pair of nodes has the
// sign of most of its edges; a triangle with a pair that has none is left out.
func (m *Graph) Balance(signs []int) float64 {
	place, count := places(m.neighbours(), m.g.NumNodes())
	sums := make([]int32, count)
	for e := range m.g.TypedEdges() {
		sums[place(int(min(e.U, e.V)), int(max(e.U, e.V)))] += int32(signs[e.Type])
	}
	sign := edgeValues(m, func(i, j int) int8 { return int8(max(-1, min(sums[place(min(i, j), max(i, j))], 1))) })
	var byProduct [3]int64
	m.eachTriangle(func(_, uv, uw, vw int32) { byProduct[1+sign[uv]*sign[uw]*sign[vw]]++ })
	return float64(byProduct[2]) / float64(byProduct[0]+byProduct[2])
}
