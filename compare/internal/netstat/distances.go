package netstat

import (
	"math"
	"math/bits"
	"slices"
)

// distances sums up the shortest paths from the sources. Nodes go by rank.
type distances struct {
	sources []int32
	// For each node: how many other sources reach it, and by how many steps in all.
	reached, steps []int64
	// nearness is the sum of 1/distance over those paths.
	nearness float64
	longest  int
	farthest int32 // a node at which a longest path ends
}

// MeanDistance returns the mean length of a shortest path, over the pairs of
// nodes that have one.
func (m *Graph) MeanDistance() float64 { return m.distances().mean() }

// DirectedMeanDistance is MeanDistance along the arcs, over ordered pairs.
func (m *Graph) DirectedMeanDistance() float64 { return m.alongArcs().mean() }

// Efficiency returns the mean of 1/distance over all pairs of nodes, with 0 for a
// pair that no path joins (Latora and Marchiori 2001).
func (m *Graph) Efficiency() float64 {
	d, n := m.distances(), m.g.NumNodes()
	perSource := d.nearness / float64(max(len(d.sources), 1))
	return perSource * float64(m.connectedNodes()) / float64(2*pairs(n))
}

func (d distances) mean() float64 {
	var steps, paths float64
	for i := range d.steps {
		steps += float64(d.steps[i])
		paths += float64(d.reached[i])
	}
	return steps / paths
}

// Diameter returns the length of the longest shortest path. From sampled sources
// it is a lower bound, raised by one more search from the farthest node found.
func (m *Graph) Diameter() float64 {
	d := m.distances()
	if d.longest == 0 {
		return math.NaN()
	}
	if m.DistanceSources() == 0 {
		return float64(d.longest)
	}
	return float64(m.eccentricity(d.farthest))
}

// eccentricity returns the distance from a rank to the farthest one that it reaches.
func (m *Graph) eccentricity(source int32) int {
	r := m.ranked()
	queue, seen := make([]int32, r.len()+1), make([]uint8, r.len())
	queue[0], seen[source] = source, 1
	for distance, first, end := 0, 0, 1; ; distance++ {
		last := end
		for _, u := range queue[first:last] {
			if m.stopped(int(r.degree(u))) {
				return 0
			}
			for _, v := range r.all(u) { // each is written, and kept only if it is new
				queue[end] = v
				end += int(1 - seen[v])
				seen[v] = 1
			}
		}
		if first = last; first == end {
			return distance
		}
	}
}

// Closeness returns, for each node, the inverse of its mean distance from the
// nodes that reach it, times their share of all other nodes (Wasserman and
// Faust 1994). It follows direction.
func (m *Graph) Closeness() []float64 {
	d := m.alongArcs()
	closeness := make([]float64, m.g.NumNodes())
	connected := float64(m.connectedNodes()-1) / float64(len(closeness)-1)
	for i, reached := range d.reached {
		if reached == 0 {
			continue
		}
		others := len(d.sources)
		if _, isSource := slices.BinarySearch(d.sources, int32(i)); isSource {
			others--
		}
		r := float64(reached)
		closeness[i] = r / float64(d.steps[i]) * r / float64(others) * connected
	}
	return byIndex(m.ranked(), closeness)
}

// lanes has a bit for each of the searches that run together. As a struct of
// four words it stays in registers, which an array would not.
type lanes struct{ a, b, c, d uint64 }

const laneCount = 256

func lane(i int) lanes {
	var w [4]uint64
	w[i/64] = 1 << (i % 64)
	return lanes{w[0], w[1], w[2], w[3]}
}

func (x lanes) or(y lanes) lanes      { return lanes{x.a | y.a, x.b | y.b, x.c | y.c, x.d | y.d} }
func (x lanes) without(y lanes) lanes { return lanes{x.a &^ y.a, x.b &^ y.b, x.c &^ y.c, x.d &^ y.d} }
func (x lanes) empty() bool           { return x.a|x.b|x.c|x.d == 0 }
func (x lanes) count() int {
	return bits.OnesCount64(x.a) + bits.OnesCount64(x.b) + bits.OnesCount64(x.c) + bits.OnesCount64(x.d)
}

// A wave is up to laneCount breadth-first searches that advance together.
type wave struct {
	m       *Graph
	out, in *lists
	// For each node, the searches that have reached it: so far, in the last step,
	// and in the step being taken.
	seen, front, next []lanes
	// The nodes whose front, and whose next, is not empty.
	frontNodes, nextNodes []int32
}

// search follows the shortest paths along out from every source; in is the
// reverse of out.
func (m *Graph) search(out, in *lists) distances {
	n := m.g.NumNodes()
	d := distances{reached: make([]int64, n), steps: make([]int64, n)}
	d.sources = m.drawSources(m.DistanceSources())
	w := wave{m: m, out: out, in: in, seen: make([]lanes, n), front: make([]lanes, n), next: make([]lanes, n)}
	for batch := range slices.Chunk(d.sources, laneCount) {
		if m.stopped(n) {
			break
		}
		w.start(batch)
		for distance := 1; w.step(); distance++ {
			var paths int64
			for _, v := range w.frontNodes {
				arrived := int64(w.front[v].count())
				paths += arrived
				d.reached[v] += arrived
				d.steps[v] += arrived * int64(distance)
			}
			d.nearness += float64(paths) / float64(distance)
			if distance > d.longest {
				d.longest, d.farthest = distance, w.frontNodes[0]
			}
		}
	}
	return d
}

func (w *wave) start(sources []int32) {
	clear(w.seen)
	w.frontNodes = append(w.frontNodes[:0], sources...)
	for i, s := range sources {
		w.seen[s], w.front[s] = lane(i), lane(i)
	}
}

// step advances every search by one edge, and reports whether any goes on.
func (w *wave) step() bool {
	var live lanes
	edges := 0
	for _, u := range w.frontNodes {
		live = live.or(w.front[u])
		edges += int(w.out.degree(u))
	}
	// An edge costs more to push along than to pull along, but pulling visits all.
	if 6*edges < len(w.in.to)+2*len(w.seen) {
		w.push()
	} else {
		w.pull(live)
	}
	for _, u := range w.frontNodes {
		w.front[u] = lanes{}
	}
	w.front, w.next = w.next, w.front
	w.frontNodes, w.nextNodes = w.nextNodes, w.frontNodes[:0]
	return len(w.frontNodes) > 0
}

// push hands each front node's searches to its neighbours.
func (w *wave) push() {
	for _, u := range w.frontNodes {
		if w.m.stopped(int(w.out.degree(u))) {
			return
		}
		front := w.front[u]
		for _, v := range w.out.all(u) {
			fresh := front.without(w.seen[v])
			if fresh.empty() {
				continue
			}
			if w.next[v].empty() {
				w.nextNodes = append(w.nextNodes, v)
			}
			w.next[v], w.seen[v] = w.next[v].or(fresh), w.seen[v].or(fresh)
		}
	}
}

// pull has each node that a live search has yet to reach ask its neighbours.
func (w *wave) pull(live lanes) {
	const stretch = 1 << 10
	for first := 0; first < len(w.seen); first += stretch {
		end := min(first+stretch, len(w.seen))
		if w.m.stopped(int(w.in.start[end] - w.in.start[first])) {
			return
		}
		w.pullNodes(live, int32(first), int32(end))
	}
}

func (w *wave) pullNodes(live lanes, first, end int32) {
	for v := first; v < end; v++ {
		awaited := live.without(w.seen[v])
		if awaited.empty() {
			continue
		}
		if fresh := awaited.without(absent(awaited, w.front, w.in.all(v))); !fresh.empty() {
			w.next[v], w.seen[v] = fresh, w.seen[v].or(fresh)
			w.nextNodes = append(w.nextNodes, v)
		}
	}
}

// absent returns those of the searches that are at none of the nodes. It asks the
// last nodes first: they have the highest degrees, and often have them all.
func absent(searches lanes, front []lanes, nodes []int32) lanes {
	for len(nodes) >= 4 {
		last := nodes[len(nodes)-4:]
		searches = searches.without(front[last[0]].or(front[last[1]])).without(front[last[2]].or(front[last[3]]))
		if nodes = nodes[:len(nodes)-4]; searches.empty() {
			return searches
		}
	}
	for _, u := range nodes {
		searches = searches.without(front[u])
	}
	return searches
}
