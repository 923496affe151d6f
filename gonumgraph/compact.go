package gonumgraph

import (
	"iter"
	"math"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

// compact holds a graph. The four types below wrap it, each with just the
// methods that Gonum should find.
type compact struct {
	nodes    *NodeSet
	out, in  Adjacency
	directed bool
	layers   *layers // nil unless the edges have types
	label    *Label
}

type (
	undirected         struct{ *compact }
	directed           struct{ *compact }
	weightedUndirected struct {
		undirected
		weighted
	}
	weightedDirected struct {
		directed
		weighted
	}
	weighted struct{ c *compact }
)

var (
	_ Undirected               = undirected{}
	_ Directed                 = directed{}
	_ graph.WeightedUndirected = weightedUndirected{}
	_ graph.WeightedDirected   = weightedDirected{}
)

func (c *compact) asUndirected() Undirected {
	if c.IsWeighted() {
		return weightedUndirected{undirected{c}, weighted{c}}
	}
	return undirected{c}
}

func (c *compact) asDirected() Directed {
	if c.IsWeighted() {
		return weightedDirected{directed{c}, weighted{c}}
	}
	return directed{c}
}

func (c *compact) wrap() Graph {
	if c.directed {
		return c.asDirected()
	}
	return c.asUndirected()
}

func (c *compact) Undirected() Undirected {
	if !c.directed {
		return c.asUndirected()
	}
	merged := c.reshape(Options{Weighted: c.IsWeighted(), Typed: c.IsTyped()})
	return merged.asUndirected()
}

func (c *compact) Directed() Directed {
	view := *c
	view.directed = true
	if c.IsTyped() && !c.directed {
		view.layers = c.layers.bothWays(c.NumNodes())
	}
	return view.asDirected()
}

func (c *compact) data() *compact    { return c }
func (c *compact) IsDirected() bool  { return c.directed }
func (c *compact) IsWeighted() bool  { return c.out.weights != nil }
func (c *compact) NumNodes() int     { return c.nodes.Len() }
func (c *compact) NodeSet() *NodeSet { return c.nodes }
func (c *compact) Out() Adjacency    { return c.out }
func (c *compact) In() Adjacency     { return c.in }

func (c *compact) NumEdges() int {
	if c.directed {
		return len(c.out.to)
	}
	return len(c.out.to) / 2
}

func (c *compact) Pairs() iter.Seq2[Pair, float64] {
	return func(yield func(Pair, float64) bool) {
		for u := range int32(c.nodes.Len()) {
			for at := c.out.start[u]; at < c.out.start[u+1]; at++ {
				if v := c.out.to[at]; (c.directed || u < v) && !yield(Pair{u, v}, c.out.weightAt(int(at))) {
					return
				}
			}
		}
	}
}

func (c *compact) Node(id int64) graph.Node {
	i, ok := c.nodes.IndexOfID(id)
	if !ok {
		return nil
	}
	return c.nodes.Node(i)
}

func (c *compact) Nodes() graph.Nodes {
	if c.nodes.Len() == 0 {
		return graph.Empty
	}
	return &nodeIterator{all: c.nodes.gonumNodes(), n: c.nodes.Len()}
}

func (c *compact) From(id int64) graph.Nodes { return c.neighbours(c.out, id) }
func (g directed) To(id int64) graph.Nodes   { return g.neighbours(g.in, id) }

func (c *compact) neighbours(a Adjacency, id int64) graph.Nodes {
	i, ok := c.nodes.IndexOfID(id)
	if !ok || a.Degree(i) == 0 {
		return graph.Empty
	}
	return &nodeIterator{all: c.nodes.gonumNodes(), indices: a.Of(i), n: a.Degree(i)}
}

// locate returns the edge from uid to vid and its position in c.out, or -1.
func (c *compact) locate(uid, vid int64) (Pair, int) {
	u, uok := c.nodes.IndexOfID(uid)
	v, vok := c.nodes.IndexOfID(vid)
	if !uok || !vok {
		return Pair{}, -1
	}
	return Pair{int32(u), int32(v)}, c.out.find(u, v)
}

func (c *compact) hasArc(uid, vid int64) bool {
	_, at := c.locate(uid, vid)
	return at >= 0
}

func (c *compact) HasEdgeBetween(xid, yid int64) bool {
	return c.hasArc(xid, yid) || c.directed && c.hasArc(yid, xid)
}

func (g directed) HasEdgeFromTo(uid, vid int64) bool       { return g.hasArc(uid, vid) }
func (g undirected) EdgeBetween(xid, yid int64) graph.Edge { return g.Edge(xid, yid) }

func (c *compact) Edge(uid, vid int64) graph.Edge {
	p, at := c.locate(uid, vid)
	if at < 0 {
		return nil
	}
	return withAttributes(c.edge(p, c.out.weightAt(at)), c.TypesBetween(uid, vid))
}

func (c *compact) edge(p Pair, w float64) graph.Edge {
	if c.IsWeighted() {
		return c.weightedEdge(p, w)
	}
	return simple.Edge{F: c.nodes.Node(int(p.U)), T: c.nodes.Node(int(p.V))}
}

func (c *compact) weightedEdge(p Pair, w float64) simple.WeightedEdge {
	return simple.WeightedEdge{F: c.nodes.Node(int(p.U)), T: c.nodes.Node(int(p.V)), W: w}
}

func (c *compact) Edges() graph.Edges {
	if c.NumEdges() == 0 {
		return graph.Empty
	}
	edges := make([]graph.Edge, 0, c.NumEdges())
	for p, w := range c.Pairs() {
		edges = append(edges, c.edge(p, w))
	}
	return iterator.NewOrderedEdges(edges)
}

func (g weighted) WeightedEdges() graph.WeightedEdges {
	if g.c.NumEdges() == 0 {
		return graph.Empty
	}
	edges := make([]graph.WeightedEdge, 0, g.c.NumEdges())
	for p, w := range g.c.Pairs() {
		edges = append(edges, g.c.weightedEdge(p, w))
	}
	return iterator.NewOrderedWeightedEdges(edges)
}

func (g weighted) WeightedEdge(uid, vid int64) graph.WeightedEdge {
	p, at := g.c.locate(uid, vid)
	if at < 0 {
		return nil
	}
	return g.c.weightedEdge(p, g.c.out.weights[at])
}

func (g weightedUndirected) WeightedEdgeBetween(xid, yid int64) graph.WeightedEdge {
	return g.WeightedEdge(xid, yid)
}

// Weight is 0 from a node to itself and +Inf where there is no edge.
func (g weighted) Weight(xid, yid int64) (w float64, ok bool) {
	if xid == yid {
		return 0, true
	}
	if _, at := g.c.locate(xid, yid); at >= 0 {
		return g.c.out.weights[at], true
	}
	return math.Inf(1), false
}

// nodeIterator walks the nodes at the given indices, or all n if there are none.
type nodeIterator struct {
	all     []graph.Node
	indices []int32
	n       int
	calls   int // of Next, up to n+1
}

func (it *nodeIterator) Len() int { return max(it.n-it.calls, 0) }
func (it *nodeIterator) Reset()   { it.calls = 0 }

func (it *nodeIterator) Next() bool {
	it.calls = min(it.calls+1, it.n+1)
	return it.calls <= it.n
}

func (it *nodeIterator) Node() graph.Node {
	switch {
	case it.calls == 0 || it.calls > it.n:
		return nil
	case it.indices == nil:
		return it.all[it.calls-1]
	}
	return it.all[it.indices[it.calls-1]]
}

// NodeSlice returns the remaining nodes in a slice that the caller may change.
func (it *nodeIterator) NodeSlice() []graph.Node {
	if it.Len() == 0 {
		return nil
	}
	nodes := make([]graph.Node, 0, it.Len())
	for it.Next() {
		nodes = append(nodes, it.Node())
	}
	return nodes
}
