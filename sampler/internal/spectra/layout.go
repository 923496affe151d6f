// Package spectra draws degree spectra: for each node, how many of its edges go
// to each class. It fixes one class at a time, node by node, within ranges that
// keep every block graphical. By Theorem 3 of Bassler et al. (2015) the whole
// matrix then stays graphical too.
package spectra

import (
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// A Layout is a JDM arranged for drawing. It is shared and never changes.
type Layout struct {
	classes []class
	sides   []side
	stubs   int // the room that all sides need
}

type class struct {
	degree   int
	nodes    []int32
	from, to int // its sides, in order of the other class
}

// A side is one class's part in a block.
type side struct {
	other  int // the class at the other end
	mirror int // that class's side
	ends   int // edge ends: both of each edge in a class's own block
	offset int // of its stubs
}

// NewLayout arranges a partition.
func NewLayout(p extract.Partition) *Layout {
	l := &Layout{}
	for _, c := range p.Matrix.Classes() {
		l.classes = append(l.classes, class{degree: c.Degree, nodes: make([]int32, 0, c.Size)})
	}
	for node, c := range p.ClassOf {
		if c >= 0 {
			l.classes[c].nodes = append(l.classes[c].nodes, int32(node))
		}
	}
	blocks := p.Matrix.Blocks()
	counts := make([]int, len(l.classes))
	for _, b := range blocks {
		counts[b.A]++
		if b.A != b.B {
			counts[b.B]++
		}
	}
	total := 0
	for i, n := range counts {
		l.classes[i].from, l.classes[i].to = total, total
		total += n
	}
	l.sides = make([]side, total)
	for _, b := range blocks {
		x, y := &l.classes[b.A], &l.classes[b.B]
		if b.A == b.B {
			l.sides[x.to] = side{other: b.A, mirror: x.to, ends: 2 * b.Edges}
		} else {
			l.sides[x.to] = side{other: b.B, mirror: y.to, ends: b.Edges}
			l.sides[y.to] = side{other: b.A, mirror: x.to, ends: b.Edges}
			y.to++
		}
		x.to++
	}
	for _, c := range l.classes {
		for i := c.from; i < c.to; i++ {
			l.sides[i].offset = l.stubs
			l.stubs += min(l.sides[i].ends, len(c.nodes))
		}
	}
	return l
}

// NumClasses returns the number of classes.
func (l *Layout) NumClasses() int { return len(l.classes) }

// A Table is a degree-spectra matrix, held as the non-zero entries of each side.
type Table struct {
	layout *Layout
	stubs  []wire.Stub
	counts []int32
}

// NewTable returns a table with no class fixed.
func (l *Layout) NewTable() *Table {
	return &Table{layout: l, stubs: make([]wire.Stub, l.stubs), counts: make([]int32, len(l.sides))}
}

func (t *Table) side(i int) []wire.Stub {
	return t.stubs[t.layout.sides[i].offset:][:t.counts[i]]
}

// CopyClass copies the spectra of class c from another table of the same layout.
func (t *Table) CopyClass(from *Table, c int) {
	class := t.layout.classes[c]
	copy(t.counts[class.from:class.to], from.counts[class.from:class.to])
	first, last := t.layout.sides[class.from].offset, t.layout.sides[class.to-1].offset+int(t.counts[class.to-1])
	copy(t.stubs[first:last], from.stubs[first:last])
}

// Wire draws the blocks that fixing class c completes: its own, and those with
// earlier classes.
func (t *Table) Wire(w *wire.Wirer, c int) {
	class := t.layout.classes[c]
	for i := class.from; i < class.to; i++ {
		switch s := t.layout.sides[i]; {
		case s.other < c:
			w.Wire(wire.Block{Kind: wire.Bipartite, Rows: t.side(i), Cols: t.side(s.mirror)})
		case s.other == c:
			w.Wire(wire.Block{Kind: wire.Undirected, Rows: t.side(i)})
		}
	}
}

// Each calls f with the non-zero entries, each node's in order of class.
func (t *Table) Each(f func(node, towards, edges int)) {
	for i, side := range t.layout.sides {
		for _, s := range t.side(i) {
			f(int(s.Node), side.other, int(s.Degree))
		}
	}
}
