package netstat

import (
	"slices"

	"github.com/jdmnull/jdmnull/internal/large"
)

// cycles are the short ones of a graph.
type cycles struct {
	four      uint64
	triangles []int64 // at each node
}

// FourCycles returns the number of cycles of four edges, with or without chords.
func (m *Graph) FourCycles() float64 { return float64(m.cycles().four) }

// ShareCycles has the triangles counted along with the four-cycles, where they
// cost next to nothing. Alone they are found faster in another way.
func (m *Graph) ShareCycles() {
	m.triangles = func() []int64 { return m.cycles().triangles }
}

// countCycles finds each cycle from its node u of highest rank, among the paths
// u–v–w below u: two paths to one w are a four-cycle (Chiba and Nishizeki 1985),
// and a path to a neighbour of u is a triangle, seen from one of its two sides.
func (m *Graph) countCycles() cycles {
	r := m.ranked()
	paths, triangles := make([]uint32, r.len()), make([]int64, r.len())
	below := slices.Clone(r.split) // where v's neighbours of lower rank than u end
	var four uint64
	// Paths are counted up from a floor, which then rises past them. That spares
	// clearing them, and it ends at the number of edges.
	var floor uint32
	for u := range int32(r.len()) {
		lower := r.lower(u)
		if len(lower) < 2 {
			for _, v := range lower {
				below[v]++
			}
			continue
		}
		fetch(r, below, lower)
		before, steps := extendPaths(large.ViewOf(paths), uint64(floor), large.ViewOf(r.to), large.ViewOf(r.start), large.ViewOf(below), lower)
		if four += before - uint64(floor)*uint64(steps); m.stopped(steps) {
			break
		}
		var sides int64
		for _, w := range lower {
			found := int64(max(paths[w], floor) - floor)
			triangles[w] += found
			sides += found
		}
		triangles[u] += sides / 2
		floor += uint32(len(lower))
	}
	return cycles{four, byIndex(r, triangles)}
}

// extendPaths adds a path from each of the nodes to its neighbours up to below, which
// it advances. It returns the sum of the counts that it raised, and their number.
//
//go:noinline
func extendPaths(paths large.View[uint32], floor uint64, to, start, below large.View[int32], nodes []int32) (before uint64, steps int) {
	for _, v := range nodes {
		at, end := int(*start.Of(v)), int(*below.Of(v))
		*below.Of(v)++
		for steps += end - at; at < end; at++ {
			count := paths.Of(*to.At(at))
			was := max(uint64(*count), floor)
			before, *count = before+was, uint32(was+1)
		}
	}
	return before, steps
}

// fetch reads both ends of the nodes' lists, so that the cache misses overlap.
//
//go:noinline
func fetch(r *ranked, below, nodes []int32) (sum int32) {
	to, start := r.to, r.start
	for _, v := range nodes {
		sum += to[start[v]] + to[below[v]]
	}
	return sum
}
