package netstat

import (
	"math"
	"slices"
	"sort"
)

type components struct{ count, largest int }

// findComponents joins the ends of edges, by size and with path halving. Joining each
// node to its busiest neighbour makes most of the giant component, and then only the
// nodes outside it need their edges looked at.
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
	join := func(u, v int32) {
		a, b := root(u), root(v)
		if a == b {
			return
		}
		if parent[b] < parent[a] {
			a, b = b, a
		}
		parent[a] += parent[b]
		parent[b] = a
		c.count--
		c.largest = max(c.largest, int(-parent[a]))
	}
	top := int32(r.len() - 1)
	for u := top; u >= 0 && r.degree(u) > 0; u-- {
		join(u, r.to[r.start[u+1]-1])
	}
	for u := top; u >= 0 && !m.stopped(int(r.degree(u))); u-- {
		if root(u) != root(top) {
			for _, v := range r.all(u) {
				join(u, v)
			}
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

// StrongComponents returns the number of strongly connected components, by the
// method of Tarjan (Depth-first search and linear graph algorithms, 1972).
func (m *Graph) StrongComponents() float64 {
	const assigned = math.MaxInt32
	type call struct{ node, number, next int32 }
	out, n := m.g.Out(), m.g.NumNodes()
	// low is 0 until a node is found, and then the lowest number that it is known
	// to reach among the nodes that are still open.
	low := make([]int32, n)
	var calls []call
	var open []int32
	var found, count int32
	enter := func(u int32) {
		found++
		low[u], open, calls = found, append(open, u), append(calls, call{node: u, number: found})
	}
	for root := range int32(n) {
		if low[root] == 0 {
			enter(root)
		}
		for len(calls) > 0 && !m.stopped(0) {
			c := &calls[len(calls)-1]
			if heads := out.Of(int(c.node)); int(c.next) < len(heads) {
				if v := heads[c.next]; low[v] == 0 {
					enter(v) // and come back to the same arc
				} else {
					low[c.node] = min(low[c.node], low[v])
					c.next++
				}
				continue
			}
			if low[c.node] == c.number {
				count++
				for ; low[c.node] != assigned; open = open[:len(open)-1] {
					low[open[len(open)-1]] = assigned
				}
			}
			calls = calls[:len(calls)-1]
		}
	}
	return float64(count)
}

// Degeneracy returns the largest k for which there is a k-core. It peels off the
// nodes that have at most k neighbours left, and raises k when there are none.
// Only nodes of degree k or more are scanned for each k, so the time is linear.
func (m *Graph) Degeneracy() float64 {
	r := m.ranked()
	// No set of nodes has more than k edges a node. Starting from that bound, most
	// nodes are gone before they are looked at.
	var k int32
	for u, edges := r.len()-1, 0; u >= 0; u-- {
		if edges += len(r.higher(int32(u))); edges > int(k)*(r.len()-u) {
			k = int32((edges-1)/(r.len()-u) + 1)
		}
	}
	first := int32(sort.Search(r.len(), func(u int) bool { return r.degree(int32(u)) > k }))
	var standing, falling []int32
	left := make([]int32, r.len())
	neighbours := func(u int32) []int32 {
		gone, _ := slices.BinarySearch(r.all(u), first)
		return r.all(u)[gone:]
	}
	for u := first; int(u) < r.len(); u++ {
		left[u], standing = int32(len(neighbours(u))), append(standing, u)
	}
	for ; ; k++ {
		falling = falling[:0]
		for _, u := range standing {
			if left[u] <= k {
				falling = append(falling, u)
			}
		}
		for at := 0; at < len(falling); at++ {
			if m.stopped(int(r.degree(falling[at]))) {
				return 0
			}
			for _, v := range neighbours(falling[at]) {
				if left[v]--; left[v] == k {
					falling = append(falling, v)
				}
			}
		}
		if standing = slices.DeleteFunc(standing, func(u int32) bool { return left[u] <= k }); len(standing) == 0 {
			return float64(k)
		}
	}
}
