package netstat

import "math"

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
