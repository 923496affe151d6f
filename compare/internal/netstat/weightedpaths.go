package netstat

import (
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// weightedPaths sums up the shortest paths from the sources, where an edge is as
// long as the inverse of its weight. An edge of weight 0 leads nowhere.
type weightedPaths struct{ meanDistance, efficiency float64 }

// WeightedMeanDistance returns the mean length of a shortest path, over the pairs
// of nodes that have one. Its sources are those of betweenness.
func (m *Graph) WeightedMeanDistance() float64 { return m.weightedPaths().meanDistance }

// WeightedEfficiency returns the mean over all pairs of nodes of the inverse of
// their distance, which is 0 without a path (Latora and Marchiori 2001).
func (m *Graph) WeightedEfficiency() float64 { return m.weightedPaths().efficiency }

func (m *Graph) weightedPaths() weightedPaths {
	if m.memo.paths == nil {
		m.memo.paths = new(m.followWeightedPaths())
	}
	return *m.memo.paths
}

func (m *Graph) followWeightedPaths() weightedPaths {
	if m.heaviest() == 0 {
		return weightedPaths{math.NaN(), math.NaN()}
	}
	sources, d := m.drawSources(m.BetweennessSources()), m.newDijkstra(m.neighbours(), m.tieWeights)
	var lengths, inverses, paths float64
	for _, s := range sources {
		if !d.search(m, s) {
			break
		}
		for _, v := range d.order[1:] {
			lengths += d.distance[v]
			inverses += 1 / d.distance[v]
		}
		paths += float64(len(d.order) - 1)
	}
	scale := float64(m.connectedNodes()) / float64(len(sources))
	return weightedPaths{lengths / paths, scale * inverses / float64(2*pairs(m.g.NumNodes()))}
}

// sameLength is the factor within which two paths are equally short: 1/2 + 1/6
// and 1/3 + 1/3 differ in floating point.
const sameLength = 1 + 1e-13

// WeightedBetweenness is [Graph.Betweenness] with the lengths of
// [Graph.WeightedMeanDistance].
func (m *Graph) WeightedBetweenness() []float64 {
	n := m.g.NumNodes()
	if m.heaviest() == 0 {
		return undefinedNodes(n)
	}
	sources, d := m.drawSources(m.BetweennessSources()), m.newDijkstra(m.g.Out(), m.g.Out().Weights)
	scale := float64(m.connectedNodes()) / float64(len(sources))
	if !m.g.IsDirected() {
		scale /= 2
	}
	// onward[v] is (1 + the dependency of the source on v) / the paths to v.
	betweenness, paths, onward := make([]float64, n), make([]float64, n), make([]float64, n)
	var children, firstChild []int32
	for _, s := range sources {
		if !d.search(m, s) {
			break
		}
		paths[s], children, firstChild = 1, children[:0], append(firstChild[:0], 0)
		for _, v := range d.order {
			for at := d.start[v]; at < d.start[v+1]; at++ {
				if w := d.to[at]; d.distance[v]+d.length[at] <= d.distance[w]*sameLength && d.place[w] > d.place[v] {
					paths[w] += paths[v]
					children = append(children, w)
				}
			}
			firstChild = append(firstChild, int32(len(children)))
		}
		for at, v := range slices.Backward(d.order) {
			beyond := sumAt(onward, children[firstChild[at]:firstChild[at+1]])
			if v != s {
				betweenness[v] += scale * paths[v] * beyond
			}
			onward[v], paths[v] = 1/paths[v]+beyond, 0
		}
	}
	return byIndex(m.ranked(), betweenness)
}

// A dijkstra finds the distances from one source at a time (Dijkstra 1959).
// Nodes go by rank.
type dijkstra struct {
	lists
	length   []float64 // of each arc
	distance []float64 // or +Inf
	order    []int32   // the nodes reached, nearest first
	heap     []reach
	place    []int32 // in the heap while a node waits, and then in order
}

type reach struct {
	distance float64
	node     int32
}

func (m *Graph) newDijkstra(adj gonumgraph.Adjacency, weights func(node int) []float64) *dijkstra {
	r := m.ranked()
	d := &dijkstra{distance: slices.Repeat([]float64{math.Inf(1)}, r.len()), place: make([]int32, r.len())}
	d.start = make([]int32, r.len()+1)
	for u, i := range r.node {
		for k, w := range weights(int(i)) {
			if length := 1 / w; w > 0 && !math.IsInf(length, 0) {
				d.to, d.length = append(d.to, r.rank[adj.Of(int(i))[k]]), append(d.length, length)
			}
		}
		d.start[u+1] = int32(len(d.to))
	}
	return d
}

// search reports whether it ran to its end.
func (d *dijkstra) search(m *Graph, source int32) bool {
	for _, v := range d.order {
		d.distance[v] = math.Inf(1)
	}
	d.order, d.heap, d.distance[source] = d.order[:0], append(d.heap[:0], reach{0, source}), 0
	for len(d.heap) > 0 {
		v := d.takeNearest()
		d.place[v.node], d.order = int32(len(d.order)), append(d.order, v.node)
		to := d.all(v.node)
		if m.stopped(len(to)) {
			return false
		}
		for k, length := range d.length[d.start[v.node]:][:len(to)] {
			w, distance := to[k], v.distance+length
			if distance >= d.distance[w] {
				continue
			}
			if math.IsInf(d.distance[w], 1) {
				d.place[w], d.heap = int32(len(d.heap)), append(d.heap, reach{})
			}
			d.distance[w] = distance
			d.lift(reach{distance, w}, d.place[w])
		}
	}
	return true
}

// lift puts r at a free place of the heap, or as far above it as it belongs.
func (d *dijkstra) lift(r reach, at int32) {
	for ; at > 0 && d.heap[(at-1)/2].distance > r.distance; at = (at - 1) / 2 {
		d.put(d.heap[(at-1)/2], at)
	}
	d.put(r, at)
}

func (d *dijkstra) put(r reach, at int32) { d.heap[at], d.place[r.node] = r, at }

// takeNearest lets the gap at the top sink to a leaf, and lifts the last node from there.
func (d *dijkstra) takeNearest() reach {
	nearest, end := d.heap[0], len(d.heap)-1
	at := 0
	for child := 1; child < end; at, child = child, 2*child+1 {
		if child+1 < end && d.heap[child+1].distance < d.heap[child].distance {
			child++
		}
		d.put(d.heap[child], int32(at))
	}
	d.lift(d.heap[end], int32(at))
	d.heap = d.heap[:end]
	return nearest
}
