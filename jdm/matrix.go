package jdm

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/notice"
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

func (e Entry) k() Class { return Class{Degree: e.K, Group: e.KGroup} }
func (e Entry) l() Class { return Class{Degree: e.L, Group: e.LGroup} }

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
	if err := checkEntries(entries); err != nil {
		return nil, err
	}
	m := &Matrix{classes: classesOf(entries, Entry.k, Entry.l)}
	for _, e := range entries {
		if e.Edges > 0 {
			a, b := find(m.classes, e.k()), find(m.classes, e.l())
			m.blocks = append(m.blocks, Block{A: min(a, b), B: max(a, b), Edges: e.Edges})
		}
	}
	if x, y, ok := sortBlocks(m.blocks); !ok {
		return nil, notice.BadInput.Errorf("the entry for %v and %v is given twice, as %d and %d: give each pair once, in either order",
			m.classes[x.A], m.classes[x.B], x.Edges, y.Edges)
	}
	ends := make([]int, len(m.classes))
	for _, b := range m.blocks {
		ends[b.A] += b.Edges
		ends[b.B] += b.Edges
	}
	if c, count, ok := setSizes(m.classes, ends); !ok {
		return nil, &ConditionError{Condition: WholeClass, A: c, B: c, Count: count}
	}
	if err := m.checkCapacity(); err != nil {
		return nil, err
	}
	return m, nil
}

// checkEntries checks each entry by itself.
func checkEntries(entries []Entry) error {
	var total int64
	for _, e := range entries {
		switch {
		case e.Edges == 0:
		case e.Edges < 0:
			return notice.BadInput.Errorf("the entry for degrees %d and %d is %d: a number of edges cannot be negative", e.K, e.L, e.Edges)
		case e.K < 1 || e.L < 1:
			return notice.BadInput.Errorf("the entry for degrees %d and %d is %d: both ends of an edge have degree 1 or more", e.K, e.L, e.Edges)
		case int64(e.Edges) > maxCount-total || int64(max(e.K, e.L)) > maxCount:
			return notice.BadInput.Errorf("the entry for degrees %d and %d is %d: degrees and the number of edges are limited to 2^53", e.K, e.L, e.Edges)
		}
		total += int64(e.Edges)
	}
	return nil
}

// classesOf returns, in order, the classes at the given ends of the entries.
func classesOf(entries []Entry, ends ...func(Entry) Class) []Class {
	set := map[Class]bool{}
	for _, e := range entries {
		for _, end := range ends {
			if e.Edges > 0 {
				set[end(e)] = true
			}
		}
	}
	return slices.SortedFunc(maps.Keys(set), compareClasses)
}

// find returns the place of c among sorted classes, or -1.
func find(classes []Class, c Class) int {
	if at, ok := slices.BinarySearchFunc(classes, c, compareClasses); ok {
		return at
	}
	return -1
}

// sortBlocks sorts the blocks, and returns two for one cell unless there are none.
func sortBlocks(blocks []Block) (x, y Block, ok bool) {
	slices.SortFunc(blocks, func(x, y Block) int { return cmp.Or(cmp.Compare(x.A, y.A), cmp.Compare(x.B, y.B)) })
	for i := 1; i < len(blocks); i++ {
		if x, y := blocks[i-1], blocks[i]; x.A == y.A && x.B == y.B {
			return x, y, false
		}
	}
	return Block{}, Block{}, true
}

// Classes returns the classes in order of degree, then of group.
func (m *Matrix) Classes() []Class { return slices.Clone(m.classes) }

// Blocks returns the non-zero cells in order of A, then of B.
func (m *Matrix) Blocks() []Block { return slices.Clone(m.blocks) }

// Entries returns the non-zero cells by degree and group, with K ≤ L, in the
// order of [Matrix.Blocks].
func (m *Matrix) Entries() []Entry { return entriesOf(m.blocks, m.classes, m.classes) }

func entriesOf(blocks []Block, rows, columns []Class) []Entry {
	entries := make([]Entry, len(blocks))
	for i, b := range blocks {
		k, l := rows[b.A], columns[b.B]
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
func (m *Matrix) NumEdges() int { return numEdges(m.blocks) }

func numEdges(blocks []Block) int {
	n := 0
	for _, b := range blocks {
		n += b.Edges
	}
	return n
}

// Equal reports whether the two matrices have the same entries.
func (m *Matrix) Equal(other *Matrix) bool {
	return slices.Equal(m.classes, other.classes) && slices.Equal(m.blocks, other.blocks)
}
