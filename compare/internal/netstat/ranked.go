package netstat

import "github.com/jdmnull/jdmnull/gonumgraph"

// lists holds the neighbours of node u in to[start[u]:start[u+1]].
type lists struct{ start, to []int32 }

func (l *lists) len() int             { return len(l.start) - 1 }
func (l *lists) degree(u int32) int32 { return l.start[u+1] - l.start[u] }
func (l *lists) all(u int32) []int32  { return l.to[l.start[u]:l.start[u+1]] }

// ranked is the undirected graph with its nodes renumbered by rising degree.
// Few nodes have many neighbours of higher rank, which bounds the counting of
// small subgraphs. The busiest nodes lie together in memory, and a loop over a node's
// neighbours runs as long as the one before, which the processor foresees.
type ranked struct {
	lists         // each ascending
	node  []int32 // the index of the node of each rank
	rank  []int32 // the rank of the node of each index
	split []int32 // where each node's neighbours of higher rank begin
}

func (r *ranked) lower(u int32) []int32  { return r.to[r.start[u]:r.split[u]] }
func (r *ranked) higher(u int32) []int32 { return r.to[r.split[u]:r.start[u+1]] }

func (m *Graph) rank() *ranked {
	adj, n := m.neighbours(), m.g.NumNodes()
	r := &ranked{node: byDegree(n, adj.Degree), rank: make([]int32, n), split: make([]int32, n)}
	r.start = make([]int32, n+1)
	free := make([]int32, n) // by index: the next place in the node's list
	for u, i := range r.node {
		r.rank[i], free[i] = int32(u), r.start[u]
		r.start[u+1] = r.start[u] + int32(adj.Degree(int(i)))
	}
	r.to = make([]int32, r.start[n])
	// Entering the nodes in order of rank leaves every list sorted.
	for u, i := range r.node {
		if m.stopped(adj.Degree(int(i))) {
			// Leave a graph without edges, on which all that follows is safe.
			clear(r.start)
			clear(r.split)
			r.to = nil
			break
		}
		r.split[u] = free[i]
		for _, j := range adj.Of(int(i)) {
			r.to[free[j]] = int32(u)
			free[j]++
		}
	}
	return r
}

// byDegree returns the numbers below n in order of degree, and then of number.
func byDegree(n int, degree func(int) int) []int32 {
	most := 0
	for i := range n {
		most = max(most, degree(i))
	}
	first := make([]int32, most+2) // the first free place for each degree
	for i := range n {
		first[degree(i)+1]++
	}
	for d := range most {
		first[d+1] += first[d]
	}
	order := make([]int32, n)
	for i := range n {
		order[first[degree(i)]] = int32(i)
		first[degree(i)]++
	}
	return order
}

// renumber returns the arcs of an adjacency between ranks.
func (r *ranked) renumber(adj gonumgraph.Adjacency) *lists {
	l := &lists{start: make([]int32, len(r.node)+1), to: make([]int32, 0, len(r.to)/2)}
	for u, i := range r.node {
		for _, j := range adj.Of(int(i)) {
			l.to = append(l.to, r.rank[j])
		}
		l.start[u+1] = int32(len(l.to))
	}
	return l
}

// byIndex returns the values of the ranks in order of index.
func byIndex[T any](r *ranked, byRank []T) []T {
	values := make([]T, len(byRank))
	for u, i := range r.node {
		values[i] = byRank[u]
	}
	return values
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
