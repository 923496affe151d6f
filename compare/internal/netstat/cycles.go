package netstat

import "slices"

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
	for u := range int32(r.len()) {
		lower, steps := r.lower(u), 0
		if len(lower) < 2 {
			for _, v := range lower {
				below[v]++
			}
			continue
		}
		for _, v := range lower {
			ends := r.to[r.start[v]:below[v]]
			four += extendPaths(paths, ends)
			steps += len(ends)
			below[v]++
		}
		if m.stopped(steps) {
			break
		}
		var sides int64
		for _, w := range lower {
			triangles[w] += int64(paths[w])
			sides += int64(paths[w])
		}
		triangles[u] += sides / 2
		if steps > int(u)/clearedPerStep {
			clear(paths[:u])
			continue
		}
		for _, v := range lower {
			for _, w := range r.to[r.start[v]:below[v]] {
				paths[w] = 0
			}
		}
	}
	return cycles{four, byIndex(r, triangles)}
}

// clearedPerStep counts in a row are cleared as fast as one that is looked up.
const clearedPerStep = 32

// extendPaths adds a path to each end, and returns how many were there before.
//
//go:noinline
func extendPaths(paths []uint32, ends []int32) (before uint64) {
	for _, w := range ends {
		before += uint64(paths[w])
		paths[w]++
	}
	return before
}
