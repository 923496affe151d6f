package netstat

import "github.com/jdmnull/jdmnull/extract"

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
