package netstat

import (
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// heaviest returns the largest edge weight, or 0 if any is negative. Where it
// is 0, every statistic that needs edge weights is undefined.
func (m *Graph) heaviest() (most float64) {
	for _, w := range m.g.Pairs() {
		if w < 0 {
			return 0
		}
		most = max(most, w)
	}
	return most
}

func undefinedNodes(n int) []float64 { return slices.Repeat([]float64{math.NaN()}, n) }

// tieWeights returns the weight towards each of a node's neighbours, with direction
// ignored. Two opposite arcs add up even if they are equal, where
// [Graph.Undirected] takes them for one edge listed twice: that would halve the
// ties of a symmetric network, and not those of its samples.
func (m *Graph) tieWeights(i int) []float64 {
	if !m.g.IsDirected() {
		return m.g.Out().Weights(i)
	}
	neighbours := m.neighbours().Of(i)
	sums := make([]float64, len(neighbours))
	for _, arcs := range [...]gonumgraph.Adjacency{m.g.Out(), m.g.In()} {
		at, weights := 0, arcs.Weights(i)
		for k, j := range arcs.Of(i) {
			for neighbours[at] != j {
				at++
			}
			sums[at] += weights[k]
		}
	}
	return sums
}

// rankedWeights returns the weight of the edge at each place of r.to, over the
// largest, or nil if the weighted statistics are undefined.
func (m *Graph) rankedWeights() []float64 {
	if m.heaviest() == 0 {
		return nil
	}
	adj, r := m.neighbours(), m.ranked()
	if len(r.to) == 0 { // the context has ended
		return nil
	}
	weights, free := make([]float64, len(r.to)), slices.Clone(r.start)
	for _, i := range r.node { // in the order in which the lists were filled
		ties := m.tieWeights(int(i))
		for k, j := range adj.Of(int(i)) {
			weights[free[r.rank[j]]] = ties[k]
			free[r.rank[j]]++
		}
	}
	most := slices.Max(weights)
	for at := range weights {
		weights[at] /= most
	}
	return weights
}

// cubeRoots returns those of rankedWeights.
func (m *Graph) cubeRoots() []float64 {
	roots := m.rankedWeights()
	for at, w := range roots {
		roots[at] = math.Cbrt(w)
	}
	return roots
}

// WeightedClustering returns the mean of [Graph.WeightedLocalClustering]. It sums
// by triangle, as stored records do, which must agree with it to the last bit.
func (m *Graph) WeightedClustering() float64 {
	r, root := m.ranked(), m.cubeRoots()
	if root == nil {
		return math.NaN()
	}
	share := make([]float64, r.len()) // of one pair among a node's pairs of neighbours
	for u := range int32(r.len()) {
		share[u] = 1 / float64(max(pairs(int(r.degree(u))), 1))
	}
	total := 0.0
	m.eachTriangle(func(u, uv, uw, vw int32) {
		total += root[uv] * root[uw] * root[vw] * (share[u] + share[r.to[uv]] + share[r.to[uw]])
	})
	return total / float64(m.g.NumNodes())
}

// WeightedLocalClustering returns each node's clustering, with a triangle counted
// by the geometric mean of its weights over the largest (Onnela et al. 2005).
func (m *Graph) WeightedLocalClustering() []float64 {
	r, root := m.ranked(), m.cubeRoots()
	if root == nil {
		return undefinedNodes(r.len())
	}
	clustering := make([]float64, r.len())
	m.eachTriangle(func(u, uv, uw, vw int32) {
		intensity := root[uv] * root[uw] * root[vw]
		clustering[u] += intensity
		clustering[r.to[uv]] += intensity
		clustering[r.to[uw]] += intensity
	})
	for u := range clustering {
		clustering[u] /= float64(max(pairs(int(r.degree(int32(u)))), 1))
	}
	return byIndex(r, clustering)
}

// WeightedModularity returns the weighted modularity (Newman 2004) of the
// communities that one seeded run of the Louvain method finds.
func (m *Graph) WeightedModularity() float64 {
	r, weights := m.ranked(), m.rankedWeights()
	if weights == nil {
		return math.NaN()
	}
	community := m.weightedCommunities(weights)
	volume, within, total := make([]float64, r.len()), 0.0, 0.0
	for u, c := range community {
		for at := r.start[u]; at < r.start[u+1]; at++ {
			volume[c] += weights[at]
			total += weights[at]
			if community[r.to[at]] == c {
				within += weights[at]
			}
		}
	}
	modularity := within / total
	for _, v := range volume {
		modularity -= v / total * (v / total)
	}
	return modularity
}

// weightedCommunities returns each rank's community. The Louvain method works in
// whole numbers, so it sees the weights in units of about 10⁻⁹ of their sum.
func (m *Graph) weightedCommunities(weights []float64) []int32 {
	r, total := m.ranked(), 0.0
	for _, w := range weights {
		total += w
	}
	units := float64(math.MaxInt32-len(weights)) / 2 / total
	l := level{lists: r.lists, weights: make([]int32, len(weights)), volume: make([]int32, r.len())}
	member := make([]int32, r.len())
	for u := range member {
		member[u] = int32(u)
		for at := r.start[u]; at < r.start[u+1]; at++ {
			l.weights[at] = 1 + int32(weights[at]*units)
			l.volume[u] += l.weights[at]
		}
		l.ends += int64(l.volume[u])
	}
	m.louvain(l, member)
	return member
}

// WeightedRichClub returns, for each degree of a ClubAxis, the weight of the edges
// or arcs among the nodes above it, over that of as many of the graph's heaviest
// (Opsahl et al. 2008). It is undefined where those nodes have no edge.
func (m *Graph) WeightedRichClub(axis Axis) []float64 {
	most, degrees := m.heaviest(), m.degrees()
	if most == 0 {
		return undefinedNodes(len(axis.Degrees))
	}
	// By the lower degree of an edge's ends.
	edges, weight := make([]int, slices.Max(degrees)+1), make([]float64, slices.Max(degrees)+1)
	rest := make([]float64, 0, m.g.NumEdges())
	for p, w := range m.g.Pairs() {
		d := min(degrees[p.U], degrees[p.V])
		edges[d]++
		weight[d] += w / most
		rest = append(rest, w/most)
	}
	slices.Sort(rest)
	shares, d := make([]float64, len(axis.Degrees)), len(edges)-1
	var club, best float64
	for at, above := range slices.Backward(axis.Degrees) {
		for ; d > above; d-- {
			club += weight[d]
			for range edges[d] {
				best, rest = best+rest[len(rest)-1], rest[:len(rest)-1]
			}
		}
		shares[at] = club / best
	}
	return shares
}

// WeightedPageRank is [Graph.PageRank] for a walk that takes each way out in
// proportion to its weight.
func (m *Graph) WeightedPageRank() []float64 {
	const damping, tolerance = 0.85, 1e-12
	n, in := m.g.NumNodes(), m.g.In()
	if m.heaviest() == 0 {
		return undefinedNodes(n)
	}
	strength := make([]float64, n)
	for i := range strength {
		for _, w := range m.g.Out().Weights(i) {
			strength[i] += w
		}
	}
	rank, share := slices.Repeat([]float64{1 / float64(n)}, n), make([]float64, n)
	steps := int(math.Log(tolerance/2)/math.Log(damping)) + 1
	for change := 1.0; steps > 0 && change >= tolerance && !m.stopped(n); steps-- {
		spread := 1 - damping
		for i, r := range rank {
			if strength[i] > 0 {
				share[i] = damping * r / strength[i]
			} else {
				spread += damping * r
			}
		}
		change = 0
		for i := 0; i < n && !m.stopped(in.Degree(i)); i++ {
			r, weights := spread/float64(n), in.Weights(i)
			for k, j := range in.Of(i) {
				r += share[j] * weights[k]
			}
			change += math.Abs(r - rank[i])
			rank[i] = r
		}
	}
	return rank
}
