package netstat

import (
	"math/rand/v2"
	"slices"
)

// Unless told otherwise, paths are followed from every node while nodes × edges
// is within these limits, and from defaultSources nodes beyond them. Distances
// have the higher limit since one pass serves many sources.
const (
	exactDistances   = 4e8
	exactBetweenness = 2e7
	defaultSources   = 256
)

// DistanceSources returns the number of sources from which distances and
// closeness are estimated, or 0 if they are exact.
func (m *Graph) DistanceSources() int { return m.sampledSources(exactDistances) }

// BetweennessSources is DistanceSources for betweenness.
func (m *Graph) BetweennessSources() int { return m.sampledSources(exactBetweenness) }

func (m *Graph) sampledSources(limit float64) int {
	candidates, sources := m.connectedNodes(), m.sources
	if sources == 0 && float64(candidates)*float64(m.g.NumEdges()) > limit {
		sources = defaultSources
	}
	if sources >= candidates {
		return 0
	}
	return sources
}

// connectedNodes returns the number of nodes that have an edge.
func (m *Graph) connectedNodes() int { return m.g.NumNodes() - m.degreeCounts()[0] }

// drawSources returns the ranks, in ascending order, of k of the nodes that have
// an edge, or of all if k is 0. A graph and its samples get the same nodes.
//
// Every node is as likely to be drawn, but each degree gets its due share of the
// draws, which lowers the error: they fall at even steps along the nodes in order
// of degree, and each takes a random node of the degree that it falls on.
func (m *Graph) drawSources(k int) []int32 {
	degrees, among := m.degrees(), m.connectedNodes()
	nodes := byDegree(len(degrees), func(i int) int { return int(degrees[i]) })[len(degrees)-among:]
	sources := nodes
	if k > 0 {
		sources = make([]int32, k)
		random := rand.New(m.Source("sources"))
		offset := random.Int64N(int64(among))
		first, end := 0, 0 // nodes[first:end] have the degree in hand, and are not drawn yet
		for i := range sources {
			for at := int((int64(i)*int64(among) + offset) / int64(k)); end <= at; {
				for first = end; end < among && degrees[nodes[end]] == degrees[nodes[first]]; {
					end++
				}
			}
			j := first + random.IntN(end-first)
			sources[i], nodes[j] = nodes[j], nodes[first]
			first++
		}
	}
	for i, node := range sources {
		sources[i] = m.ranked().rank[node]
	}
	slices.Sort(sources)
	return sources
}
