package netstat

// countTriangles returns the number of triangles at each node. Each is found
// once, from its node of lowest rank.
func (m *Graph) countTriangles() []int64 {
	r := m.ranked()
	byRank := make([]int64, r.len())
	// While u is in hand, cell is odd for its higher neighbours, and above that
	// bit counts the triangles in which they rank highest.
	cell := make([]uint32, r.len())
	for u := range int32(r.len()) {
		if u%fetchAhead == 0 {
			r.fetch(u, min(u+fetchAhead, int32(r.len())))
		}
		higher := r.higher(u)
		if len(higher) < 2 {
			continue
		}
		if m.stopped(len(higher) * 64) {
			break
		}
		for _, v := range higher {
			cell[v] = 1
		}
		for _, v := range higher[:len(higher)-1] {
			closed := closeWedges(cell, r.higher(v))
			byRank[u] += closed
			byRank[v] += closed
		}
		for _, v := range higher {
			byRank[v] += int64(cell[v] >> 1)
			cell[v] = 0
		}
	}
	return byIndex(r, byRank)
}

const fetchAhead = 16

// fetch brings into the cache the lists that the nodes from first to end lead to.
// Here the processor waits for many at once, and in the count for one at a time.
// The result only keeps the reads from being compiled away.
//
//go:noinline
func (r *ranked) fetch(first, end int32) (sum int32) {
	for u := first; u < end; u++ {
		for _, v := range r.higher(u) {
			sum += r.start[v+1] + r.to[min(int(r.split[v]), len(r.to)-1)]
		}
	}
	return sum
}

// closeWedges counts the ends whose cell is odd, and adds 2 to those cells. It
// has no branch to mispredict.
//
//go:noinline
func closeWedges(cell []uint32, ends []int32) int64 {
	var closed uint32
	for _, w := range ends {
		c := cell[w]
		closed += c & 1
		cell[w] = c + c&1<<1
	}
	return int64(closed)
}

// eachTriangle visits each triangle, of ranks u < v < w, with the places of its
// three edges in r.to.
func (m *Graph) eachTriangle(visit func(u, uv, uw, vw int32)) {
	r := m.ranked()
	place := make([]int32, r.len()) // 1 + the place of the edge from the latest u
	for u := range int32(r.len()) {
		first, end := r.split[u], r.start[u+1]
		for at := first; at < end; at++ {
			place[r.to[at]] = at + 1
		}
		for uv := first; uv < end; uv++ {
			v := r.to[uv]
			if m.stopped(len(r.higher(v))) {
				return
			}
			for k, w := range r.higher(v) {
				if place[w] > first {
					visit(u, uv, place[w]-1, r.split[v]+int32(k))
				}
			}
		}
	}
}

// pairs returns the number of pairs among k things.
func pairs(k int) int64 { return int64(k) * int64(k-1) / 2 }

// Triangles returns the number of triangles.
func (m *Graph) Triangles() float64 {
	var corners int64
	for _, t := range m.triangles() {
		corners += t
	}
	return float64(corners / 3)
}

// Transitivity returns the share of the paths of two edges that are closed.
func (m *Graph) Transitivity() float64 {
	adj := m.neighbours()
	var wedges int64
	for i := range m.g.NumNodes() {
		wedges += pairs(adj.Degree(i))
	}
	return 3 * m.Triangles() / float64(wedges)
}

// LocalClustering returns the share of each node's pairs of neighbours that are
// joined, or 0 below degree 2.
func (m *Graph) LocalClustering() []float64 {
	adj := m.neighbours()
	clustering := make([]float64, m.g.NumNodes())
	for i, t := range m.triangles() {
		if t > 0 {
			clustering[i] = float64(t) / float64(pairs(adj.Degree(i)))
		}
	}
	return clustering
}

// Clustering returns the mean of LocalClustering over all nodes.
func (m *Graph) Clustering() float64 {
	total := 0.0
	for _, c := range m.LocalClustering() {
		total += c
	}
	return total / float64(m.g.NumNodes())
}
