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
	candidates, sources := len(m.connectedNodes()), m.sources
	if sources == 0 && float64(candidates)*float64(m.g.NumEdges()) > limit {
		sources = defaultSources
	}
	if sources >= candidates {
		return 0
	}
	return sources
}

// connectedNodes lists the nodes that have an edge. A graph and its samples have
// the same ones.
func (m *Graph) connectedNodes() []int32 {
	nodes := make([]int32, 0, m.g.NumNodes())
	for i, d := range m.degrees() {
		if d > 0 {
			nodes = append(nodes, int32(i))
		}
	}
	return nodes
}

// drawSources returns k of the nodes that have an edge, or all if k is 0, in
// ascending order, and the number that they were drawn from.
func (m *Graph) drawSources(k int) (sources []int32, among int) {
	nodes := m.connectedNodes()
	if k == 0 {
		return nodes, len(nodes)
	}
	random := rand.New(m.Source("sources"))
	for i := range k {
		j := i + random.IntN(len(nodes)-i)
		nodes[i], nodes[j] = nodes[j], nodes[i]
	}
	slices.Sort(nodes[:k])
	return nodes[:k], len(nodes)
}
