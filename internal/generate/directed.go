// Package generate builds graphs to order: one with a given directed joint degree
// matrix, and seeded heavy-tailed ones for tests and benchmarks.
package generate

import (
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/jdm"
)

// Directed returns the arcs of a simple graph with the matrix m, which must be
// within gonumgraph's limits. The nodes are numbered from 0 in the order of
// m.Bidegrees.
//
// Each class deals its ends to its nodes in a circle, block after block, which
// gives every node its degrees and repeats no arc. The self loops that this
// leaves, at most one a node, are then switched away at a cost of that node's
// degree, in the manner of Tillman, Markopoulou, Butts and Gjoka (2017). The time
// is linear, but for searching a nearly full block for its free pairs.
func Directed(m *jdm.Directed) []gonumgraph.Pair {
	tails, heads := map[jdm.Class]*circle{}, map[jdm.Class]*circle{}
	g := draft{arcs: make([]gonumgraph.Pair, 0, m.NumEdges()), marks: make([]int, m.NumNodes())}
	outs, ins := make([]int32, m.NumEdges()), make([]int32, m.NumEdges())
	for _, b := range m.Bidegrees() {
		tail, head := circleOf(tails, b.Out, b.Group), circleOf(heads, b.In, b.Group)
		for range b.Nodes {
			node := int32(len(g.out))
			tail.nodes, head.nodes = append(tail.nodes, node), append(head.nodes, node)
			g.out, outs = append(g.out, outs[:0:b.Out]), outs[b.Out:]
			g.in, ins = append(g.in, ins[:0:b.In]), ins[b.In:]
		}
	}
	entries := m.Entries()
	for _, e := range entries {
		g.deal(circleOf(tails, e.K, e.KGroup), circleOf(heads, e.L, e.LGroup), e.Edges)
	}
	// A switch keeps every arc in its block and makes no new loop.
	var arc int32
	for _, e := range entries {
		rows, columns := circleOf(tails, e.K, e.KGroup), circleOf(heads, e.L, e.LGroup)
		for range e.Edges {
			if g.arcs[arc].U == g.arcs[arc].V {
				g.unloop(arc, g.freePair(rows, columns.nodes))
			}
			arc++
		}
	}
	return g.arcs
}

// A circle goes round the nodes of a class.
type circle struct {
	nodes []int32
	at    int
}

func circleOf(circles map[jdm.Class]*circle, degree int, group string) *circle {
	class := jdm.Class{Degree: degree, Group: group}
	if circles[class] == nil {
		circles[class] = &circle{}
	}
	return circles[class]
}

func (c *circle) next() int32 {
	node := c.nodes[c.at]
	c.at = (c.at + 1) % len(c.nodes)
	return node
}

// A draft is a graph that may still have self loops.
type draft struct {
	arcs    []gonumgraph.Pair
	out, in [][]int32 // each node's places in arcs
	marks   []int     // equal to stamp for the nodes marked last
	stamp   int
}

// deal adds a block of n arcs. A row gets no more of them than there are
// columns, so it meets no column twice.
func (g *draft) deal(rows, columns *circle, n int) {
	size := len(rows.nodes)
	first := rows.at
	for i := range min(n, size) {
		u := rows.nodes[(first+i)%size]
		for range (n - i + size - 1) / size {
			v, arc := columns.next(), int32(len(g.arcs))
			g.arcs = append(g.arcs, gonumgraph.Pair{U: u, V: v})
			g.out[u], g.in[v] = append(g.out[u], arc), append(g.in[v], arc)
		}
	}
	rows.at = (first + n) % size
}

func tail(p *gonumgraph.Pair) *int32 { return &p.U }
func head(p *gonumgraph.Pair) *int32 { return &p.V }

// mark marks the given end of each of the arcs, and no other node.
func (g *draft) mark(arcs []int32, end func(*gonumgraph.Pair) *int32) {
	g.stamp++
	for _, arc := range arcs {
		g.marks[*end(&g.arcs[arc])] = g.stamp
	}
}

func (g *draft) marked(node int32) bool { return g.marks[node] == g.stamp }

// freePair returns two different nodes of a block without an arc between them.
// The block has a loop, so the matrix's capacity leaves it such a pair.
func (g *draft) freePair(rows *circle, columns []int32) gonumgraph.Pair {
	for {
		u := rows.next()
		g.mark(g.out[u], head)
		for _, v := range columns {
			if v != u && !g.marked(v) {
				return gonumgraph.Pair{U: u, V: v}
			}
		}
	}
}

// unloop moves the loop x→x to, or towards, the free pair u→v of its block.
func (g *draft) unloop(loop int32, free gonumgraph.Pair) {
	x := g.arcs[loop].U
	if g.mark(g.out[x], head); g.marked(free.V) {
		// x points at v and u does not, so u points at some w that x does not.
		// The two arcs become u→x and x→w, which will do unless u→x is there.
		g.mark(g.in[x], tail)
		repeated := g.marked(free.U)
		g.mark(g.out[x], head)
		if g.exchange(loop, free.U, g.out, tail, head); !repeated {
			return
		}
	}
	// The arc is now t→x, and t does not point at v. So v has a tail w that is
	// not x and does not point at x, and the two arcs become t→v and w→x.
	g.mark(g.in[x], tail)
	g.marks[x] = g.stamp
	g.exchange(loop, free.V, g.in, head, tail)
}

// exchange swaps the near end of arc with that of an arc in lists[node] whose far
// end is not marked.
func (g *draft) exchange(arc, node int32, lists [][]int32, near, far func(*gonumgraph.Pair) *int32) {
	owner := *near(&g.arcs[arc])
	i := slices.IndexFunc(lists[node], func(other int32) bool { return !g.marked(*far(&g.arcs[other])) })
	other := lists[node][i]
	lists[node][i], lists[owner][slices.Index(lists[owner], arc)] = arc, other
	*near(&g.arcs[arc]), *near(&g.arcs[other]) = node, owner
}
