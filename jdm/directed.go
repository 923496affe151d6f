package jdm

import (
	"cmp"
	"slices"

	"github.com/jdmnull/jdmnull/notice"
)

// A Bidegree counts the nodes that have one out-degree, in-degree and group.
type Bidegree struct {
	Out   int    `json:"out"`
	In    int    `json:"in"`
	Group string `json:"group,omitempty"`
	Nodes int    `json:"nodes"`
}

func (b Bidegree) tail() Class { return Class{Degree: b.Out, Group: b.Group} }
func (b Bidegree) head() Class { return Class{Degree: b.In, Group: b.Group} }

func compareBidegrees(a, b Bidegree) int {
	return cmp.Or(cmp.Compare(a.Out, b.Out), cmp.Compare(a.In, b.In), cmp.Compare(a.Group, b.Group))
}

// Directed is an immutable directed JDM that at least one simple directed graph
// realises. It counts the arcs from each class of tails, by out-degree, to each
// class of heads, by in-degree. Those counts do not say which tails and heads
// are the same node, so it also counts the nodes of each bi-degree.
type Directed struct {
	tails, heads []Class
	blocks       []Block
	bidegrees    []Bidegree
}

// NewDirected returns the matrix in which each entry counts the arcs from nodes
// of out-degree K to nodes of in-degree L. The bi-degrees cover every node that
// has an arc; without any, no node both sends and receives. If no simple
// directed graph has this matrix, the error is a [*ConditionError].
//
// The conditions, which are necessary and sufficient, are those of Tillman,
// Markopoulou, Butts and Gjoka, "Construction of directed 2K graphs" (2017).
func NewDirected(entries []Entry, bidegrees []Bidegree) (*Directed, error) {
	if err := checkEntries(entries); err != nil {
		return nil, err
	}
	m := &Directed{tails: classesOf(entries, Entry.k), heads: classesOf(entries, Entry.l)}
	for _, e := range entries {
		if e.Edges > 0 {
			m.blocks = append(m.blocks, Block{A: find(m.tails, e.k()), B: find(m.heads, e.l()), Edges: e.Edges})
		}
	}
	if x, y, ok := sortBlocks(m.blocks); !ok {
		return nil, notice.BadInput.Errorf("the entry from out-%v to in-%v is given twice, as %d and %d: give it once", m.tails[x.A], m.heads[x.B], x.Edges, y.Edges)
	}
	if err := m.setBidegrees(bidegrees); err != nil {
		return nil, err
	}
	tailEnds, headEnds := make([]int, len(m.tails)), make([]int, len(m.heads))
	for _, b := range m.blocks {
		tailEnds[b.A] += b.Edges
		headEnds[b.B] += b.Edges
	}
	if c, ends, ok := setSizes(m.tails, tailEnds); !ok {
		return nil, &ConditionError{Condition: WholeClass, Directed: true, A: c, Count: ends}
	}
	if c, ends, ok := setSizes(m.heads, headEnds); !ok {
		return nil, &ConditionError{Condition: WholeClass, Directed: true, B: c, Count: ends}
	}
	if len(m.bidegrees) == 0 {
		m.keepApart()
	}
	if err := cmp.Or(m.checkBidegrees(), m.checkCapacity()); err != nil {
		return nil, err
	}
	return m, nil
}

// setBidegrees checks each count by itself, and sorts those that matter.
func (m *Directed) setBidegrees(given []Bidegree) error {
	var total int64
	for _, b := range given {
		if min(b.Out, b.In, b.Nodes) < 0 || int64(b.Nodes) > maxCount-total {
			return notice.BadInput.Errorf("the number of nodes with out-degree %d and in-degree %d is %d: degrees and numbers of nodes lie between 0 and 2^53", b.Out, b.In, b.Nodes)
		}
		if total += int64(b.Nodes); b.Nodes > 0 && (b.Out > 0 || b.In > 0) {
			m.bidegrees = append(m.bidegrees, b)
		}
	}
	slices.SortFunc(m.bidegrees, compareBidegrees)
	for i := 1; i < len(m.bidegrees); i++ {
		if x, y := m.bidegrees[i-1], m.bidegrees[i]; compareBidegrees(x, y) == 0 {
			return notice.BadInput.Errorf("the number of nodes with out-degree %d and in-%v is given twice, as %d and %d: give it once", x.Out, x.head(), x.Nodes, y.Nodes)
		}
	}
	return nil
}

// keepApart makes every tail and every head a node of its own.
func (m *Directed) keepApart() {
	for _, c := range m.heads {
		m.bidegrees = append(m.bidegrees, Bidegree{In: c.Degree, Group: c.Group, Nodes: c.Size})
	}
	for _, c := range m.tails {
		m.bidegrees = append(m.bidegrees, Bidegree{Out: c.Degree, Group: c.Group, Nodes: c.Size})
	}
}

// checkBidegrees tests that the bi-degrees give each class its size.
func (m *Directed) checkBidegrees() error {
	if c, count, ok := m.fill(m.tails, Bidegree.tail); !ok {
		return &ConditionError{Condition: ClassSize, Directed: true, A: c, Count: count}
	}
	if c, count, ok := m.fill(m.heads, Bidegree.head); !ok {
		return &ConditionError{Condition: ClassSize, Directed: true, B: c, Count: count}
	}
	return nil
}

// fill returns a class to which the bi-degrees give another number of nodes than
// its size, and that number, unless all agree.
func (m *Directed) fill(classes []Class, classOf func(Bidegree) Class) (c Class, count int, ok bool) {
	counts := map[Class]int{}
	for _, b := range m.bidegrees {
		counts[classOf(b)] += b.Nodes
	}
	for _, c := range classes {
		if count := counts[Class{Degree: c.Degree, Group: c.Group}]; count != c.Size {
			return c, count, false
		}
	}
	for _, b := range m.bidegrees {
		if c := classOf(b); c.Degree > 0 && find(classes, c) < 0 {
			return c, counts[c], false
		}
	}
	return Class{}, 0, true
}

// checkCapacity tests that a block fits its pairs of tail and head, less those
// that are one node.
func (m *Directed) checkCapacity() error {
	for _, b := range m.blocks {
		x, y := m.tails[b.A], m.heads[b.B]
		limit := saturatingProduct(x.Size, y.Size)
		if at, ok := slices.BinarySearchFunc(m.bidegrees, Bidegree{Out: x.Degree, In: y.Degree, Group: x.Group}, compareBidegrees); ok && x.Group == y.Group {
			limit -= m.bidegrees[at].Nodes
		}
		if b.Edges > limit {
			return &ConditionError{Condition: BetweenClasses, Directed: true, A: x, B: y, Count: b.Edges, Limit: limit}
		}
	}
	return nil
}

// Entries returns the non-zero cells in order of the tails' out-degree K and
// group, then of the heads' in-degree L and group.
func (m *Directed) Entries() []Entry { return entriesOf(m.blocks, m.tails, m.heads) }

// Bidegrees counts the nodes that have an arc, in order of out-degree, in-degree
// and group.
func (m *Directed) Bidegrees() []Bidegree { return slices.Clone(m.bidegrees) }

// NumNodes returns the number of nodes that have an arc.
func (m *Directed) NumNodes() int {
	n := 0
	for _, b := range m.bidegrees {
		n += b.Nodes
	}
	return n
}

// NumEdges returns the number of arcs.
func (m *Directed) NumEdges() int { return numEdges(m.blocks) }

// Equal reports whether the two matrices have the same entries and bi-degrees.
func (m *Directed) Equal(other *Directed) bool {
	return slices.Equal(m.blocks, other.blocks) && slices.Equal(m.bidegrees, other.bidegrees)
}
