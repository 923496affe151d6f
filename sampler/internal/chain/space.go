// Package chain samples by trades. A trade takes two nodes of one class, pools
// the neighbours that only one of them has, and deals them back uniformly. It
// keeps every degree and every count of edges between classes, and is its own
// reverse, so it keeps the uniform distribution.
package chain

import (
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/large"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// A Space is what all states of a chain have in common.
//
// The chain's nodes are units, numbered class by class. Under a JDM a unit is a
// node of the graph. Where spectra are fixed, a node has one unit for each side
// of a block that it is on, and each such side is a class.
type Space struct {
	label []int32 // the graph's node behind each unit
	// twin is the unit that a unit must not be joined to: itself or, in a
	// directed block, the other side of its node. It is nil under an undirected JDM.
	twin  []int32
	slot  []int32 // unit u owns the slots from slot[u] to slot[u+1]
	moves []move  // a round, in order
	top   int     // the largest degree
	// Class c has the units from classes[c] to classes[c+1].
	classes []int32

	coupling *coupling   // nil unless several units are one node of one graph
	layout   *linkLayout // nil unless a pair of nodes holds one tie of several layers
}

// A move is the part of a round that concerns units from..to, or a triangle.
type move struct {
	kind     moveKind
	from, to int32
	corners  [3]int32
	lines    []int32 // the cache lines in which a JDM class's ends lie
}

type moveKind int

const (
	shuffleLeaves moveKind = iota // units of degree 1
	tradeEven                     // units of one degree
	tradeUneven
	turnTriangle
)

func (s *Space) degree(u int32) int { return int(s.slot[u+1] - s.slot[u]) }

func (s *Space) addUnit(node int32, degree int) int32 {
	s.label = append(s.label, node)
	s.slot = append(s.slot, s.slot[len(s.slot)-1]+int32(degree))
	s.top = max(s.top, degree)
	return int32(len(s.label) - 1)
}

// addClass makes a class of the units from..to, in descending order of degree.
func (s *Space) addClass(from, to int32, directed bool, lines []int32) {
	if s.classes == nil {
		s.classes = []int32{from}
	}
	s.classes = append(s.classes, to)
	kind := tradeUneven
	switch {
	case to-from < 2:
		return
	case directed:
	case s.degree(from) == 1:
		kind = shuffleLeaves
	case s.degree(from) == s.degree(to-1):
		kind = tradeEven
	}
	s.moves = append(s.moves, move{kind: kind, from: from, to: to, lines: lines})
}

// ForJDM returns the space of g's partition, and g's edges in it. They lie block
// by block, so that the trades of a class touch few cache lines.
func ForJDM(g gonumgraph.Graph, p extract.Partition) (*Space, []int32) {
	classes, blocks := p.Matrix.Classes(), p.Matrix.Blocks()
	first := make([]int32, len(classes)+1)
	for c, class := range classes {
		first[c+1] = first[c] + int32(class.Size)
	}
	order, unit := make([]int32, first[len(classes)]), make([]int32, len(p.ClassOf))
	next := slices.Clone(first)
	for node, c := range p.ClassOf {
		if c >= 0 {
			order[next[c]], unit[node] = int32(node), next[c]
			next[c]++
		}
	}
	s := &Space{label: make([]int32, 0, len(order)), slot: make([]int32, 1, len(order)+1)}
	adjacency, ends := g.Out(), large.Int32s(2*g.NumEdges())
	at := int32(0) // where the next block begins; next[b] is now where that with class b goes on
	lines := make([][]int32, len(classes))
	for a := range classes {
		row := at
		for ; len(blocks) > 0 && blocks[0].A == a; blocks = blocks[1:] {
			b := blocks[0].B
			next[b] = at
			if at += 2 * int32(blocks[0].Edges); b != a && classes[b].Size > 1 {
				lines[b] = addLines(lines[b], next[b], at)
			}
		}
		for _, node := range order[first[a]:first[a+1]] {
			u := s.addUnit(node, classes[a].Degree)
			for _, neighbour := range adjacency.Of(int(node)) {
				if v := unit[neighbour]; v > u {
					b := p.ClassOf[neighbour]
					ends[next[b]], ends[next[b]+1] = u, v
					next[b] += 2
				}
			}
		}
		s.addClass(first[a], first[a+1], false, addLines(lines[a], row, at))
	}
	return s, ends
}

// ForBlocks returns the space of blocks with fixed degrees among the given
// number of nodes, and the blocks' edges in it. These run from rows to columns.
func ForBlocks(nodes int, blocks []wire.Block, edges [][]gonumgraph.Pair) (*Space, []int32) {
	s := &Space{slot: []int32{0}}
	rowUnit, colUnit := slices.Repeat([]int32{-1}, nodes), make([]int32, nodes)
	total := 0
	for _, e := range edges {
		total += len(e)
	}
	ends := make([]int32, 0, 2*total)
	for i, b := range blocks {
		firstRow := s.addSide(b.Rows, rowUnit, b.Kind)
		other := rowUnit
		if b.Kind != wire.Undirected {
			other = colUnit
			s.addSide(b.Cols, colUnit, b.Kind)
		}
		if b.Kind == wire.Directed {
			for _, col := range b.Cols {
				if u, v := rowUnit[col.Node], colUnit[col.Node]; u >= firstRow {
					s.twin[u], s.twin[v] = v, u
				}
			}
			s.addTriangles(firstRow, firstRow+int32(len(b.Rows)))
		}
		for _, e := range edges[i] {
			ends = append(ends, rowUnit[e.U], other[e.V])
		}
	}
	return s, ends
}

func (s *Space) addSide(stubs []wire.Stub, unit []int32, kind wire.Kind) (first int32) {
	first = int32(len(s.label))
	for _, stub := range stubs {
		unit[stub.Node] = s.addUnit(stub.Node, int(stub.Degree))
		s.twin = append(s.twin, unit[stub.Node])
	}
	s.addClass(first, int32(len(s.label)), kind == wire.Directed, nil)
	return first
}

// addTriangles adds the moves that trades lack in a directed block. All that
// trades cannot reach differs by the direction of triangles that are in every
// realisation (Berger and Müller-Hannemann 2010). The corners of such a triangle
// have the same in- and out-degree, and no fourth node has.
func (s *Space) addTriangles(from, to int32) {
	alike := map[[2]int][]int32{}
	key := func(u int32) [2]int { return [2]int{s.degree(u), s.degree(s.twin[u])} }
	for u := from; u < to; u++ {
		if s.twin[u] != u {
			alike[key(u)] = append(alike[key(u)], u)
		}
	}
	for u := from; u < to; u++ {
		if units := alike[key(u)]; len(units) == 3 && units[0] == u {
			s.moves = append(s.moves, move{kind: turnTriangle, corners: [3]int32(units)})
		}
	}
}
