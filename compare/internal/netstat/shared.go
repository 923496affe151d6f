package netstat

import (
	"cmp"
	"slices"
)

// A PairTable gives a cell to each two classes of nodes and each number of
// neighbours, from 1, that two such nodes can share. Row a has the cells of class
// a with each class b ≤ a.
type PairTable struct {
	classOf []int32 // of each node, or −1 to leave it out
	order   []int32 // the nodes that have a class, by class
	sizes   []int
	first   []int // the first cell of each class within a row, and then the width
}

// NewPairTable takes each node's class, or −1, and each class's degree. Degrees
// must not fall from one class to the next, and no node may have more neighbours.
func NewPairTable(classOf, degrees []int32) *PairTable {
	t := &PairTable{classOf: classOf, sizes: make([]int, len(degrees)), first: make([]int, len(degrees)+1)}
	for i, class := range classOf {
		if class >= 0 {
			t.order = append(t.order, int32(i))
			t.sizes[class]++
		}
	}
	slices.SortStableFunc(t.order, func(i, j int32) int { return cmp.Compare(classOf[i], classOf[j]) })
	for class, degree := range degrees {
		t.first[class+1] = t.first[class] + int(degree)
	}
	return t
}

func (t *PairTable) width() int64 { return int64(t.first[len(t.sizes)]) }

// Len returns the number of cells in use.
func (t *PairTable) Len() (cells int64) {
	for _, end := range t.first {
		cells += int64(end)
	}
	return cells
}

// Cell returns the cell of two nodes that [Graph.EachSharing] gave.
func (t *PairTable) Cell(u, v, shared int32) int64 {
	return int64(t.classOf[u])*t.width() + int64(t.first[t.classOf[v]]) + int64(shared) - 1
}

// A PairCell describes a cell of a PairTable.
type PairCell struct {
	// Block is the same for the cells of the same two classes, which are adjacent.
	Block int64
	// Pairs is the number of pairs of nodes that the two classes have.
	Pairs float64
	// Shared is the cell's number of shared neighbours, out of at most Most.
	Shared, Most int
}

// Describe returns what a cell stands for, and false if the table has no such cell.
func (t *PairTable) Describe(cell int64) (PairCell, bool) {
	if cell < 0 || cell >= t.width()*int64(len(t.sizes)) {
		return PairCell{}, false
	}
	a, column := int(cell/t.width()), int(cell%t.width())
	b, _ := slices.BinarySearch(t.first, column+1)
	b--
	c := PairCell{Pairs: float64(t.sizes[a]) * float64(t.sizes[b]), Shared: column - t.first[b] + 1, Most: t.first[b+1] - t.first[b]}
	if c.Block = cell - int64(c.Shared-1); a == b {
		c.Pairs = float64(pairs(t.sizes[a]))
	}
	return c, b <= a && c.Pairs > 0
}

// SharedNeighbours returns the cells that hold a pair of nodes, in ascending order,
// each followed by its number of pairs.
func (m *Graph) SharedNeighbours(t *PairTable) (counts []float64) {
	before := make([]int32, len(t.order)) // by place: the cell before the first of its class
	for place, i := range t.order {
		before[place] = int32(t.first[t.classOf[i]]) - 1
	}
	row := make([]int64, t.width())
	m.sweep(t.order, func(place int, met, shared []int32) {
		for _, w := range met {
			row[before[w]+shared[w]]++
			shared[w] = 0
		}
		class := t.classOf[t.order[place]]
		if place+1 < len(t.order) && t.classOf[t.order[place+1]] == class {
			return
		}
		for column, count := range row[:t.first[class+1]] {
			if count > 0 {
				counts, row[column] = append(counts, float64(int64(class)*t.width()+int64(column)), float64(count)), 0
			}
		}
	})
	return counts
}

// EachSharing visits each pair of the table's nodes that has a shared neighbour.
// The class of u is at least that of v.
func (m *Graph) EachSharing(t *PairTable, visit func(u, v, shared int32)) {
	m.sweep(t.order, func(place int, met, shared []int32) {
		for _, w := range met {
			visit(t.order[place], t.order[w], shared[w])
			shared[w] = 0
		}
	})
}

// sweep takes the nodes in the given order, and calls row for each with the places
// of the earlier ones that share a neighbour with it, and by place with how many.
// row must set those numbers back to 0.
//
// This is the lower half of the adjacency matrix's square, row by row (Gustavson
// 1978). A node joins its neighbours' lists only after its turn, so that the
// lists hold just the earlier nodes.
func (m *Graph) sweep(order []int32, row func(place int, met, shared []int32)) {
	adj, n := m.neighbours(), m.g.NumNodes()
	type span struct{ start, end int32 }
	spans, ends := make([]span, n), int32(0)
	for i := range spans {
		spans[i] = span{ends, ends}
		ends += int32(adj.Degree(i))
	}
	earlier, shared, met := make([]int32, ends), make([]int32, len(order)), make([]int32, len(order)+1)
	for place, u := range order {
		found := 0
		for _, v := range adj.Of(int(u)) {
			s := &spans[v]
			if m.stopped(int(s.end - s.start)) {
				return
			}
			found = meet(shared, met, found, earlier[s.start:s.end])
			earlier[s.end] = int32(place)
			s.end++
		}
		row(place, met[:found], shared)
	}
}

// meet adds 1 to the count of each node, and appends those that had 0 to
// met[:found]. It writes each and keeps it by a sign, without a branch.
//
//go:noinline
func meet(counts, met []int32, found int, nodes []int32) int {
	for _, w := range nodes {
		count := counts[w]
		counts[w], met[found] = count+1, w
		found += int(uint32(count-1) >> 31)
	}
	return found
}
