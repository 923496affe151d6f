package netstat

// ranked is the undirected graph with its nodes renumbered by rising degree.
// Few nodes have many neighbours of higher rank, which bounds the counting of
// small subgraphs, and the hubs lie together in memory.
type ranked struct {
	node  []int32 // the index of the node of each rank
	start []int32
	split []int32 // where each node's neighbours of higher rank begin
	to    []int32 // ascending for each node
}

func (r *ranked) len() int               { return len(r.node) }
func (r *ranked) degree(u int32) int32   { return r.start[u+1] - r.start[u] }
func (r *ranked) all(u int32) []int32    { return r.to[r.start[u]:r.start[u+1]] }
func (r *ranked) lower(u int32) []int32  { return r.to[r.start[u]:r.split[u]] }
func (r *ranked) higher(u int32) []int32 { return r.to[r.split[u]:r.start[u+1]] }

func (m *Graph) rank() *ranked {
	adj, n := m.neighbours(), m.g.NumNodes()
	first := make([]int32, n+1) // the first free rank for each degree
	for i := range n {
		first[adj.Degree(i)+1]++
	}
	for d := range n {
		first[d+1] += first[d]
	}
	r := &ranked{node: make([]int32, n), start: make([]int32, n+1), split: make([]int32, n)}
	for i := range n {
		r.node[first[adj.Degree(i)]] = int32(i)
		first[adj.Degree(i)]++
	}
	free := make([]int32, n) // by index: the next place in the node's list
	for u, i := range r.node {
		free[i] = r.start[u]
		r.start[u+1] = r.start[u] + int32(adj.Degree(int(i)))
	}
	r.to = make([]int32, r.start[n])
	// Entering the nodes in order of rank leaves every list sorted.
	for u, i := range r.node {
		if m.stopped(adj.Degree(int(i))) {
			return &ranked{start: []int32{0}}
		}
		r.split[u] = free[i]
		for _, j := range adj.Of(int(i)) {
			r.to[free[j]] = int32(u)
			free[j]++
		}
	}
	return r
}

// edgeValues returns value(i, j) at the place in r.to of each edge from a node
// with index i to one of higher rank with index j.
func edgeValues[T any](m *Graph, value func(i, j int) T) []T {
	r := m.ranked()
	values := make([]T, len(r.to))
	for u, i := range r.node {
		for at := r.split[u]; at < r.start[u+1] && !m.stopped(16); at++ {
			values[at] = value(int(i), int(r.node[r.to[at]]))
		}
	}
	return values
}
