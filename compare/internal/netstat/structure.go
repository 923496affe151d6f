package netstat

import "slices"

type components struct{ count, largest int }

// findComponents joins the ends of each edge, by size and with path halving.
func (m *Graph) findComponents() components {
	r := m.ranked()
	parent := slices.Repeat([]int32{-1}, r.len()) // of a root: minus its size
	root := func(u int32) int32 {
		for parent[u] >= 0 {
			if up := parent[parent[u]]; up >= 0 {
				parent[u] = up
			}
			u = parent[u]
		}
		return u
	}
	c := components{count: r.len(), largest: 1}
	for u := range int32(r.len()) {
		if m.stopped(len(r.higher(u))) {
			break
		}
		a := root(u)
		for _, v := range r.higher(u) {
			b := root(v)
			if a == b {
				continue
			}
			if parent[b] < parent[a] {
				a, b = b, a
			}
			parent[a] += parent[b]
			parent[b] = a
			c.count--
			c.largest = max(c.largest, int(-parent[a]))
		}
	}
	return c
}

// Components returns the number of connected components, isolated nodes included.
func (m *Graph) Components() float64 { return float64(m.components().count) }

// GiantComponent returns the largest component's share of the nodes.
func (m *Graph) GiantComponent() float64 {
	return float64(m.components().largest) / float64(m.g.NumNodes())
}

// Degeneracy returns the largest k for which there is a k-core. It peels off the
// nodes that have at most k neighbours left, and raises k when there are none.
// Only nodes of degree k or more are scanned for each k, so the time is linear.
func (m *Graph) Degeneracy() float64 {
	r := m.ranked()
	left, standing := make([]int32, r.len()), make([]int32, r.len())
	for u := range int32(r.len()) {
		left[u], standing[u] = r.degree(u), u
	}
	var falling []int32
	k := int32(-1)
	for len(standing) > 0 {
		k++
		for _, u := range standing {
			if left[u] <= k {
				falling = append(falling, u)
			}
		}
		for at := 0; at < len(falling); at++ {
			if m.stopped(int(r.degree(falling[at]))) {
				return 0
			}
			for _, v := range r.all(falling[at]) {
				if left[v]--; left[v] == k {
					falling = append(falling, v)
				}
			}
		}
		falling = falling[:0]
		standing = slices.DeleteFunc(standing, func(u int32) bool { return left[u] <= k })
	}
	return float64(k)
}
