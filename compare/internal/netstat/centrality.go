package netstat

import (
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/internal/large"
)

// Betweenness returns, for each node, the number of pairs of other nodes whose
// shortest paths pass through it, with a pair divided among its paths (Brandes
// 2001). It follows direction; without one, a pair counts once.
func (m *Graph) Betweenness() []float64 {
	sources := m.drawSources(m.BetweennessSources())
	scale := float64(m.connectedNodes()) / float64(len(sources))
	if !m.g.IsDirected() {
		scale /= 2
	}
	betweenness := make([]float64, m.g.NumNodes())
	out, _ := m.arcs()
	p := newPathCounter(out)
	// onward[v] is (1 + the dependency of the source on v) / the paths to v.
	onward := make([]float64, len(betweenness))
	for _, s := range sources {
		if !p.search(m, s) {
			break
		}
		for at := len(p.order) - 1; at > 0; at-- {
			v, beyond := p.order[at], 0.0
			for _, w := range p.children[p.firstChild[at]:p.firstChild[at+1]] {
				beyond += onward[w]
			}
			betweenness[v] += scale * p.paths[v] * beyond
			onward[v] = 1/p.paths[v] + beyond
		}
	}
	return byIndex(m.ranked(), betweenness)
}

// A pathCounter finds and counts the shortest paths from one source at a time.
type pathCounter struct {
	out      *lists
	order    []int32 // the nodes reached, nearest first
	distance []int32 // or unreached
	paths    []float64
	// The shortest paths through order[k] go on to
	// children[firstChild[k]:firstChild[k+1]].
	children, firstChild []int32
}

const unreached = math.MaxInt32

func newPathCounter(out *lists) *pathCounter {
	return &pathCounter{out: out, distance: slices.Repeat([]int32{unreached}, out.len()), paths: make([]float64, out.len())}
}

// search reports whether it ran to its end.
func (p *pathCounter) search(m *Graph, source int32) bool {
	for _, v := range p.order {
		p.distance[v], p.paths[v] = unreached, 0
	}
	p.order, p.children, p.firstChild = append(p.order[:0], source), p.children[:0], append(p.firstChild[:0], 0)
	p.distance[source], p.paths[source] = 0, 1
	for at := 0; at < len(p.order); at++ {
		v := p.order[at]
		neighbours, next, paths := p.out.all(v), p.distance[v]+1, p.paths[v]
		if m.stopped(len(neighbours)) {
			return false
		}
		first := len(p.children)
		p.children = appendAtLeast(p.children, neighbours, p.distance, next)
		for _, w := range p.children[first:] {
			if p.distance[w] == unreached {
				p.distance[w] = next
				p.order = append(p.order, w)
			}
			p.paths[w] += paths
		}
		p.firstChild = append(p.firstChild, int32(len(p.children)))
	}
	return true
}

// appendAtLeast appends the nodes whose distance is at least the given one. It
// writes each and keeps it by the sign of a difference, which spares a branch
// that would often be mispredicted.
func appendAtLeast(list, nodes, distance []int32, least int32) []int32 {
	end := len(list)
	list = slices.Grow(list, len(nodes))[:end+len(nodes)]
	for _, w := range nodes {
		list[end] = w
		end += int(uint32(least-1-distance[w]) >> 31)
	}
	return list[:end]
}

// PageRank returns each node's PageRank with a damping of 0.85. It follows
// direction, and a node with no way out hands its rank to all alike.
func (m *Graph) PageRank() []float64 {
	const damping, tolerance = 0.85, 1e-12
	out, in := m.arcs()
	n := out.len()
	rank, share := slices.Repeat([]float64{1 / float64(n)}, n), make([]float64, n)
	// Each step shrinks the change by the damping, so this many always suffice.
	for range int(math.Log(tolerance/2)/math.Log(damping)) + 1 {
		spread := 1 - damping
		for i, r := range rank {
			if d := out.degree(int32(i)); d > 0 {
				share[i] = damping * r / float64(d)
			} else {
				spread += damping * r
			}
		}
		change := 0.0
		for i := int32(0); int(i) < n && !m.stopped(int(in.degree(i))); i++ {
			r := spread/float64(n) + sumAt(share, in.all(i))
			change += math.Abs(r - rank[i])
			rank[i] = r
		}
		if change < tolerance || m.stopped(0) {
			break
		}
	}
	return byIndex(m.ranked(), rank)
}

// sumAt returns the sum of the values at the indices. Two partial sums let the
// additions overlap.
func sumAt(values []float64, indices []int32) float64 {
	var even, odd float64
	i, of, at := 0, large.ViewOf(values), large.ViewOf(indices)
	for ; i+1 < len(indices); i += 2 {
		even += *of.Of(*at.At(i))
		odd += *of.Of(*at.At(i + 1))
	}
	if i < len(indices) {
		even += *of.Of(indices[i])
	}
	return even + odd
}
