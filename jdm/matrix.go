package jdm

import (
	"cmp"
	"fmt"
	"slices"
)

// maxCount bounds a degree and the number of edges, so that no sum overflows.
const maxCount = 1 << 53

// An Entry says how many edges join nodes of degree K to nodes of degree L.
// The groups are empty unless nodes are also divided by an attribute.
type Entry struct {
	K      int    `json:"k"`
	L      int    `json:"l"`
	KGroup string `json:"k_group,omitempty"`
	LGroup string `json:"l_group,omitempty"`
	Edges  int    `json:"edges"`
}

// A Class is the set of nodes that share a degree and a group.
type Class struct {
	Degree int
	Group  string
	Size   int // number of nodes
}

// String names the class as an error message would.
func (c Class) String() string {
	if c.Group == "" {
		return fmt.Sprintf("degree %d", c.Degree)
	}
	return fmt.Sprintf("degree %d in group %q", c.Degree, c.Group)
}

func compareClasses(a, b Class) int {
	return cmp.Or(cmp.Compare(a.Degree, b.Degree), cmp.Compare(a.Group, b.Group))
}

// A Block is a non-zero cell of a matrix. A ≤ B index [Matrix.Classes].
type Block struct {
	A, B  int
	Edges int
}

// A Matrix is an immutable JDM that at least one simple graph realises.
type Matrix struct {
	classes []Class
	blocks  []Block
}

// New returns the matrix with the given entries. Each pair of classes is given
// at most once, in either order; entries without edges are passed over. If no
// simple graph has this matrix, the error is a [*ConditionError].
func New(entries []Entry) (*Matrix, error) {
	index, err := indexClasses(entries)
	if err != nil {
		return nil, err
	}
	m := &Matrix{classes: make([]Class, len(index))}
	for c, i := range index {
		m.classes[i] = c
	}
	for _, e := range entries {
		if e.Edges > 0 {
			a, b := index[Class{Degree: e.K, Group: e.KGroup}], index[Class{Degree: e.L, Group: e.LGroup}]
			m.blocks = append(m.blocks, Block{A: min(a, b), B: max(a, b), Edges: e.Edges})
		}
	}
	slices.SortFunc(m.blocks, func(x, y Block) int { return cmp.Or(cmp.Compare(x.A, y.A), cmp.Compare(x.B, y.B)) })
	for i := 1; i < len(m.blocks); i++ {
		if x, y := m.blocks[i-1], m.blocks[i]; x.A == y.A && x.B == y.B {
			return nil, fmt.Errorf("the entry for %v and %v is given twice, as %d and %d: give each pair once, in either order",
				m.classes[x.A], m.classes[x.B], x.Edges, y.Edges)
		}
	}
	if err := m.setSizes(); err != nil {
		return nil, err
	}
	if err := m.checkCapacity(); err != nil {
		return nil, err
	}
	return m, nil
}

// indexClasses checks each entry by itself and numbers the classes in order.
func indexClasses(entries []Entry) (map[Class]int, error) {
	index := map[Class]int{}
	var total int64
	for _, e := range entries {
		switch {
		case e.Edges == 0:
			continue
		case e.Edges < 0:
			return nil, fmt.Errorf("the entry for degrees %d and %d is %d: a number of edges cannot be negative", e.K, e.L, e.Edges)
		case e.K < 1 || e.L < 1:
			return nil, fmt.Errorf("the entry for degrees %d and %d is %d: both ends of an edge have degree 1 or more", e.K, e.L, e.Edges)
		case int64(e.Edges) > maxCount-total || int64(max(e.K, e.L)) > maxCount:
			return nil, fmt.Errorf("the entry for degrees %d and %d is %d: degrees and the number of edges are limited to 2^53", e.K, e.L, e.Edges)
		}
		total += int64(e.Edges)
		index[Class{Degree: e.K, Group: e.KGroup}] = 0
		index[Class{Degree: e.L, Group: e.LGroup}] = 0
	}
	classes := make([]Class, 0, len(index))
	for c := range index {
		classes = append(classes, c)
	}
	slices.SortFunc(classes, compareClasses)
	for i, c := range classes {
		index[c] = i
	}
	return index, nil
}

// Classes returns the classes in order of degree, then of group.
func (m *Matrix) Classes() []Class { return slices.Clone(m.classes) }

// Blocks returns the non-zero cells in order of A, then of B.
func (m *Matrix) Blocks() []Block { return slices.Clone(m.blocks) }

// Entries returns the non-zero cells by degree and group, with K ≤ L, in the
// order of [Matrix.Blocks].
func (m *Matrix) Entries() []Entry {
	entries := make([]Entry, len(m.blocks))
	for i, b := range m.blocks {
		k, l := m.classes[b.A], m.classes[b.B]
		entries[i] = Entry{K: k.Degree, L: l.Degree, KGroup: k.Group, LGroup: l.Group, Edges: b.Edges}
	}
	return entries
}

// NumNodes returns the number of nodes that have an edge.
func (m *Matrix) NumNodes() int {
	n := 0
	for _, c := range m.classes {
		n += c.Size
	}
	return n
}

// NumEdges returns the number of edges.
func (m *Matrix) NumEdges() int {
	n := 0
	for _, b := range m.blocks {
		n += b.Edges
	}
	return n
}

// Equal reports whether the two matrices have the same entries.
func (m *Matrix) Equal(other *Matrix) bool {
	return slices.Equal(m.classes, other.classes) && slices.Equal(m.blocks, other.blocks)
}
