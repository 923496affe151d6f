package gonumgraph

import (
	"github.com/jdmnull/jdmnull/internal/large"
	"github.com/jdmnull/jdmnull/notice"
)

var errTooLarge = notice.TooLarge.Errorf("the graph is too large: the limits are %d nodes and %d edges", MaxNodes, MaxEdges)

// NewUndirected returns the graph with the given edges on existing nodes, in
// linear time. The weights are nil, or one for each edge. It is the strict way
// to build a graph: a self loop or a repeated edge is an error.
func NewUndirected(nodes *NodeSet, edges []Pair, weights []float64) (Undirected, error) {
	c, err := assembleChecked(nodes, edges, weights, false)
	if err != nil {
		return nil, err
	}
	return c.asUndirected(), nil
}

// NewDirected is [NewUndirected] for arcs.
func NewDirected(nodes *NodeSet, arcs []Pair, weights []float64) (Directed, error) {
	c, err := assembleChecked(nodes, arcs, weights, true)
	if err != nil {
		return nil, err
	}
	return c.asDirected(), nil
}

func assembleChecked(nodes *NodeSet, pairs []Pair, weights []float64, directed bool) (*compact, error) {
	if err := checkEdges(nodes, pairs, weights); err != nil {
		return nil, err
	}
	c := assemble(nodes, pairs, weights, directed)
	// One pass over all lists is quicker than one over each, and the end of a list
	// rarely equals the start of the next.
	u, start, to := 0, c.out.start, c.out.to
	for i := 1; i < len(to); i++ {
		if to[i] != to[i-1] {
			continue
		}
		for int(start[u+1]) <= i {
			u++
		}
		if int(start[u]) < i {
			return nil, notice.BadInput.Errorf("the edge from %q to %q is given twice: the graph must be simple", nodes.Name(u), nodes.Name(int(to[i])))
		}
	}
	return c, nil
}

// checkEdges checks each edge by itself.
func checkEdges(nodes *NodeSet, pairs []Pair, weights []float64) error {
	n := nodes.Len()
	if len(pairs) > MaxEdges {
		return errTooLarge
	}
	if weights != nil && len(weights) != len(pairs) {
		return notice.BadInput.Errorf("there are %d edges and %d edge weights: give one weight for each edge", len(pairs), len(weights))
	}
	for i, p := range pairs {
		switch {
		case p.U < 0 || p.V < 0 || int(max(p.U, p.V)) >= n:
			return notice.BadInput.Errorf("edge %d joins indices %d and %d, but there are %d nodes", i, p.U, p.V, n)
		case p.U == p.V:
			return notice.BadInput.Errorf("node %q has a self loop: the graph must be simple", nodes.Name(int(p.U)))
		case weights != nil && !isFinite(weights[i]):
			return notice.BadInput.Errorf("the edge from %q to %q has weight %v: edge weights must be finite",
				nodes.Name(int(p.U)), nodes.Name(int(p.V)), weights[i])
		}
	}
	return nil
}

func assemble(nodes *NodeSet, pairs []Pair, weights []float64, directed bool) *compact {
	c := &compact{nodes: nodes, directed: directed}
	if directed {
		c.out, c.in = directedLists(nodes.Len(), pairs)
	} else {
		c.out = undirectedLists(nodes.Len(), pairs)
		c.in = c.out
	}
	if weights == nil {
		return c
	}
	c.out.weights = make([]float64, len(c.out.to))
	c.in.weights = c.out.weights
	if directed {
		c.in.weights = make([]float64, len(c.in.to))
	}
	for i, p := range pairs {
		c.out.weights[c.out.find(int(p.U), int(p.V))] = weights[i]
		c.in.weights[c.in.find(int(p.V), int(p.U))] = weights[i]
	}
	return c
}

// undirectedLists sorts without comparing. A node's list has its smaller
// neighbours first. Reading those parts in order of node writes the larger
// neighbours in order, and reading these writes the smaller ones in order.
func undirectedLists(n int, pairs []Pair) Adjacency {
	start, to := large.Int32s(n+1), large.Int32s(2*len(pairs))
	for _, p := range pairs {
		start[p.U+1]++
		start[p.V+1]++
	}
	prefixSums(start)
	middle := large.Clone(start)
	for _, p := range pairs {
		swap := (p.U - p.V) & ((p.U - p.V) >> 31) // min and max would compile to a branch taken at random
		v := p.U - swap
		to[middle[v]] = p.V + swap
		middle[v]++
	}
	transpose(to, start, middle, to, large.Clone(middle))
	transpose(to, middle, start[1:], to, large.Clone(start))
	return Adjacency{start: start, to: to}
}

func directedLists(n int, pairs []Pair) (out, in Adjacency) {
	out = Adjacency{start: large.Int32s(n + 1), to: large.Int32s(len(pairs))}
	in = Adjacency{start: large.Int32s(n + 1), to: large.Int32s(len(pairs))}
	for _, p := range pairs {
		out.start[p.U+1]++
		in.start[p.V+1]++
	}
	prefixSums(out.start)
	prefixSums(in.start)
	next := large.Clone(in.start)
	for _, p := range pairs {
		in.to[next[p.V]] = p.U
		next[p.V]++
	}
	transpose(in.to, in.start, in.start[1:], out.to, large.Clone(out.start))
	transpose(out.to, out.start, out.start[1:], in.to, large.Clone(in.start))
	return out, in
}

// transpose appends u, in ascending order, to the list in dst of each node in
// src[from[u]:until[u]]. next holds where those lists go on.
func transpose(src, from, until, dst, next []int32) {
	for u := range int32(len(from) - 1) {
		for _, v := range src[from[u]:until[u]] {
			dst[next[v]] = u
			next[v]++
		}
	}
}

// reshape drops the direction, the weights or the types that options do not keep.
func (c *compact) reshape(options Options) *compact {
	shaped := *c
	if !options.Weighted {
		shaped.out.weights, shaped.in.weights = nil, nil
	}
	if !options.Typed {
		shaped.layers = nil
	}
	if options.Directed == c.directed && (!options.Typed || options.Weighted == c.IsWeighted()) {
		return &shaped
	}
	recs := newRecords(options)
	for e := range shaped.TypedEdges() {
		recs.push(e)
	}
	recs.merge(c.NumNodes())
	merged := recs.assemble(c.nodes, c.Types())
	merged.label = c.label
	return merged
}
