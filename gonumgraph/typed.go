package gonumgraph

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"sync"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A TypedEdge is an edge of one type, which indexes [Graph.Types].
type TypedEdge struct {
	Pair
	Type   int32
	Weight float64 // 1 in a graph without edge weights
}

// layers holds a typed graph's edges, beside the union that compact holds.
type layers struct {
	types  []string
	edges  []TypedEdge // by type, U and V
	byPair func() []TypedEdge
}

// New returns the graph with the given edges on existing nodes, in linear time.
// With Options.Typed the types must be distinct and ascending; without it they
// are ignored, as the weights are without Options.Weighted. A self loop, or an
// edge repeated within its type, is an error. The edges are copied.
func New(nodes *NodeSet, types []string, edges []TypedEdge, options Options) (Graph, error) {
	recs := newRecords(options)
	recs.pairs = make([]Pair, 0, len(edges))
	for _, e := range edges {
		recs.push(e)
	}
	c, err := recs.assembleChecked(nodes, slices.Clone(types))
	if err != nil {
		return nil, err
	}
	return c.wrap(), nil
}

// assemble returns the graph of records that are known to be sound.
func (r *records) assemble(nodes *NodeSet, types []string) *compact {
	if r.types == nil {
		return assemble(nodes, r.pairs, r.weights, r.directed)
	}
	a, b := make([]TypedEdge, len(r.pairs)), make([]TypedEdge, len(r.pairs))
	for i := range a {
		a[i] = r.at(i)
		a[i].Pair = r.oriented(a[i].Pair)
	}
	sortInto(b, a, len(types), typeOfEdge)
	sortByPair(b, a, nodes.Len())
	union := newRecords(Options{Weighted: r.weights != nil})
	union.pairs = make([]Pair, 0, len(b))
	for i, e := range b {
		if i == 0 || e.Pair != b[i-1].Pair {
			union.push(e)
		} else if union.weights != nil {
			union.weights[len(union.weights)-1] += e.Weight
		}
	}
	sortInto(a, b, len(types), typeOfEdge)
	c := assemble(nodes, union.pairs, union.weights, r.directed)
	c.layers = newLayers(types, a, nodes.Len())
	return c
}

func (r *records) assembleChecked(nodes *NodeSet, types []string) (*compact, error) {
	if r.types == nil {
		return assembleChecked(nodes, r.pairs, r.weights, r.directed)
	}
	if err := cmp.Or(checkEdges(nodes, r.pairs, r.weights), r.checkTypes(types)); err != nil {
		return nil, err
	}
	c := r.assemble(nodes, types)
	for i, e := range c.layers.edges {
		if i > 0 && e.Pair == c.layers.edges[i-1].Pair && e.Type == c.layers.edges[i-1].Type {
			return nil, notice.BadInput.Errorf("the edge of type %q from %q to %q is given twice: a pair has at most one edge of each type",
				types[e.Type], nodes.Name(int(e.U)), nodes.Name(int(e.V)))
		}
	}
	return c, nil
}

func (r *records) checkTypes(types []string) error {
	for i, name := range types {
		if name == "" || i > 0 && name <= types[i-1] {
			return notice.BadInput.Errorf("the types %s must be distinct, ascending and not empty", words.List(types))
		}
	}
	for i, t := range r.types {
		if t < 0 || int(t) >= len(types) {
			return notice.BadInput.Errorf("edge %d has type %d, but the graph has %s", i, t, words.Count(len(types), "type"))
		}
	}
	return nil
}

func newLayers(types []string, edges []TypedEdge, n int) *layers {
	return &layers{types: types, edges: edges, byPair: sync.OnceValue(func() []TypedEdge {
		sorted := slices.Clone(edges)
		sortByPair(sorted, make([]TypedEdge, len(edges)), n)
		return sorted
	})}
}

func typeOfEdge(e TypedEdge) int32 { return e.Type }

// sortByPair sorts edges among n nodes by U and then V, stably.
func sortByPair(edges, scratch []TypedEdge, n int) {
	sortInto(scratch, edges, n, func(e TypedEdge) int32 { return e.V })
	sortInto(edges, scratch, n, func(e TypedEdge) int32 { return e.U })
}

// sortInto is a stable counting sort by a key below n.
func sortInto(dst, src []TypedEdge, n int, key func(TypedEdge) int32) {
	next := make([]int32, n+1)
	for _, e := range src {
		next[key(e)+1]++
	}
	prefixSums(next)
	for _, e := range src {
		k := key(e)
		dst[next[k]] = e
		next[k]++
	}
}

func (c *compact) IsTyped() bool { return c.layers != nil }

func (c *compact) options() Options {
	return Options{Directed: c.directed, Weighted: c.IsWeighted(), Typed: c.IsTyped()}
}

func (c *compact) Types() []string {
	if c.layers == nil {
		return nil
	}
	return slices.Clone(c.layers.types)
}

func (c *compact) NumTypedEdges() int {
	if c.layers == nil {
		return c.NumEdges()
	}
	return len(c.layers.edges)
}

func (c *compact) TypedEdges() iter.Seq[TypedEdge] {
	if c.layers != nil {
		return slices.Values(c.layers.edges)
	}
	return func(yield func(TypedEdge) bool) {
		for p, w := range c.Pairs() {
			if !yield(TypedEdge{p, 0, w}) {
				return
			}
		}
	}
}

func (c *compact) Layer(t int) Graph {
	if c.layers == nil && t == 0 {
		return c.wrap()
	}
	layer := newRecords(Options{Weighted: c.IsWeighted()})
	if c.layers != nil {
		edges := c.layers.edges
		for at := sort.Search(len(edges), func(i int) bool { return int(edges[i].Type) >= t }); at < len(edges) && int(edges[at].Type) == t; at++ {
			layer.push(edges[at])
		}
	}
	g := assemble(c.nodes, layer.pairs, layer.weights, c.directed)
	g.label = c.label
	return g.wrap()
}

func (c *compact) TypesBetween(uid, vid int64) []string {
	p, at := c.locate(uid, vid)
	if at < 0 || c.layers == nil {
		return nil
	}
	if !c.directed {
		p = Pair{min(p.U, p.V), max(p.U, p.V)}
	}
	edges := c.layers.byPair()
	at, _ = slices.BinarySearchFunc(edges, p, func(e TypedEdge, p Pair) int { return cmp.Or(cmp.Compare(e.U, p.U), cmp.Compare(e.V, p.V)) })
	var types []string
	for ; at < len(edges) && edges[at].Pair == p; at++ {
		types = append(types, c.layers.types[edges[at].Type])
	}
	return types
}

// bothWays returns the layers of an undirected graph as arcs.
func (l *layers) bothWays(n int) *layers {
	arcs := make([]TypedEdge, 0, 2*len(l.edges))
	for _, e := range l.edges {
		arcs = append(arcs, e, TypedEdge{Pair{e.V, e.U}, e.Type, e.Weight})
	}
	sorted := make([]TypedEdge, len(arcs))
	sortByPair(arcs, sorted, n)
	sortInto(sorted, arcs, len(l.types), typeOfEdge)
	return newLayers(l.types, sorted, n)
}
