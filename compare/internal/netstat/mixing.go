package netstat

import (
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
)

// Assortativity returns the correlation of the degrees at the two ends of an
// edge. It is undefined if they are all the same.
func (m *Graph) Assortativity() float64 {
	adj, n := m.neighbours(), m.g.NumNodes()
	var ends, squares int64
	for i := range n {
		d := int64(adj.Degree(i))
		ends, squares = ends+d, squares+d*d
	}
	mean := float64(squares) / float64(ends)
	var covariance, variance float64
	for i := 0; i < n && !m.stopped(adj.Degree(i)); i++ {
		var around int64
		for _, j := range adj.Of(i) {
			around += int64(adj.Degree(int(j)))
		}
		d := float64(adj.Degree(i))
		covariance += (d - mean) * (float64(around) - d*mean)
		variance += (d - mean) * (d - mean) * d
	}
	return covariance / variance
}

// DirectedAssortativity returns the correlation, over the arcs, of the tail's
// out-degree with the head's in-degree (Newman 2003). It is undefined if either is
// the same for all arcs.
func (m *Graph) DirectedAssortativity() float64 {
	out, in, n := m.g.Out(), m.g.In(), m.g.NumNodes()
	// Over the arcs, a node of degree d counts d times.
	moments := func(adj gonumgraph.Adjacency) (mean, spread float64) {
		var squares int64
		for i := range n {
			squares += int64(adj.Degree(i)) * int64(adj.Degree(i))
		}
		mean = float64(squares) / float64(m.g.NumEdges())
		for i := range n {
			d := float64(adj.Degree(i))
			spread += (d - mean) * (d - mean) * d
		}
		return mean, spread
	}
	outMean, outSpread := moments(out)
	inMean, inSpread := moments(in)
	covariance := 0.0
	for i := 0; i < n && !m.stopped(out.Degree(i)); i++ {
		var ahead int64
		for _, j := range out.Of(i) {
			ahead += int64(in.Degree(int(j)))
		}
		d := float64(out.Degree(i))
		covariance += (d - outMean) * (float64(ahead) - d*inMean)
	}
	return covariance / math.Sqrt(outSpread*inSpread)
}

// Homophily returns the share of the edges, or arcs, that join two nodes of one
// group, among those whose ends both have a value.
func (m *Graph) Homophily(groups *extract.Groups) float64 {
	var within, all int
	for p := range m.ties() {
		a, b := groups.Of(int(p.U)), groups.Of(int(p.V))
		if groups.Value(a) == "" || groups.Value(b) == "" {
			continue
		}
		all++
		if a == b {
			within++
		}
	}
	return float64(within) / float64(all)
}

// GroupEdges returns, at a×k + b for k groups, the number of arcs from group a to
// group b. Without direction, an edge counts where a ≤ b.
func (m *Graph) GroupEdges(groups *extract.Groups) []int64 {
	k, directed := groups.Len(), m.g.IsDirected()
	edges := make([]int64, k*k)
	for p := range m.ties() {
		a, b := groups.Of(int(p.U)), groups.Of(int(p.V))
		if !directed && a > b {
			a, b = b, a
		}
		edges[a*k+b]++
	}
	return edges
}

// An Axis lists the degrees at which a curve has a value, in ascending order,
// with the number of nodes that each value is taken over. It depends on
// [Graph.Degrees] alone, so a graph and its samples share it.
type Axis struct {
	Degrees, Nodes []int
}

// DegreeAxis returns the degrees that occur, from least upwards.
func (m *Graph) DegreeAxis(least int) Axis {
	var axis Axis
	for d, nodes := range m.degreeCounts() {
		if d >= least && nodes > 0 {
			axis.Degrees, axis.Nodes = append(axis.Degrees, d), append(axis.Nodes, nodes)
		}
	}
	return axis
}

// ClubAxis returns the positive degrees that occur and that two nodes or more
// exceed, with the number of those nodes.
func (m *Graph) ClubAxis() Axis {
	var axis Axis
	richer := m.g.NumNodes()
	for d, nodes := range m.degreeCounts() {
		if richer -= nodes; d > 0 && nodes > 0 && richer > 1 {
			axis.Degrees, axis.Nodes = append(axis.Degrees, d), append(axis.Nodes, richer)
		}
	}
	return axis
}

func (m *Graph) degreeCounts() []int {
	counts := make([]int, slices.Max(m.degrees())+1)
	for _, d := range m.degrees() {
		counts[d]++
	}
	return counts
}

// ClusteringByDegree returns the mean local clustering at each degree of a
// DegreeAxis.
func (m *Graph) ClusteringByDegree(axis Axis) []float64 {
	return m.meanByDegree(axis, m.LocalClustering())
}

// NeighbourDegree returns the mean degree at the far end of the edges, or of the
// arcs in and out, at each degree of a DegreeAxis.
func (m *Graph) NeighbourDegree(axis Axis) []float64 {
	degrees := m.degrees()
	around := make([]float64, len(degrees))
	for p := range m.ties() {
		around[p.U] += float64(degrees[p.V])
		around[p.V] += float64(degrees[p.U])
	}
	means := m.meanByDegree(axis, around)
	for at, d := range axis.Degrees {
		means[at] /= float64(d)
	}
	return means
}

func (m *Graph) meanByDegree(axis Axis, values []float64) []float64 {
	totals := make([]float64, slices.Max(m.degrees())+1)
	for i, d := range m.degrees() {
		totals[d] += values[i]
	}
	means := make([]float64, len(axis.Degrees))
	for at, d := range axis.Degrees {
		means[at] = totals[d] / float64(axis.Nodes[at])
	}
	return means
}

// RichClub returns the density of edges, or arcs, among the nodes whose degree
// exceeds each of those of a ClubAxis.
func (m *Graph) RichClub(axis Axis) []float64 {
	degrees := m.degrees()
	edges := make([]int, slices.Max(degrees)+1) // whose ends both have at least this degree
	for p := range m.ties() {
		edges[min(degrees[p.U], degrees[p.V])]++
	}
	for d := len(edges) - 1; d > 0; d-- {
		edges[d-1] += edges[d]
	}
	room := 1.0 // for ties on one pair of nodes
	if m.g.IsDirected() {
		room = 2
	}
	if m.countsTypes {
		room *= float64(len(m.g.Types()))
	}
	density := make([]float64, len(axis.Degrees))
	for at, d := range axis.Degrees {
		density[at] = float64(edges[d+1]) / float64(pairs(axis.Nodes[at])) / room
	}
	return density
}
