package gonumgraph

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"github.com/jdmnull/jdmnull/notice"
)

// A NodeSet is the immutable list of a graph's nodes, in order of index.
//
// Nodes that came from Gonum keep their IDs and values. Otherwise a node's ID
// is its name if all names are whole numbers, and its index if not.
type NodeSet struct {
	n          int
	names      []string // nil if every name is the ID in decimal
	ids        []int64  // nil if the IDs are firstID, firstID+1, …
	firstID    int64
	indexOfID  map[int64]int32 // only if ids is not ascending
	attributes []Attribute
	sides      string       // the attribute that holds declared sides
	originals  []graph.Node // nil unless the nodes came from Gonum
	gonumNodes func() []graph.Node
}

// Numbered returns n nodes named 0 to n−1.
func Numbered(n int) *NodeSet { return (&NodeSet{n: n}).finish() }

// finish prepares the table of Gonum nodes, which is built on first use and
// spares an allocation at each step of an iterator.
func (s *NodeSet) finish() *NodeSet {
	s.gonumNodes = sync.OnceValue(func() []graph.Node {
		if s.originals != nil {
			return s.originals
		}
		values, nodes := make([]node, s.n), make([]graph.Node, s.n)
		for i := range nodes {
			values[i] = node{set: s, index: i, id: s.ID(i)}
			nodes[i] = &values[i]
		}
		return nodes
	})
	return s
}

// setIDs stores the IDs in the form that is quickest to search.
func (s *NodeSet) setIDs(ids []int64) {
	s.ids, s.firstID, s.indexOfID = ids, 0, nil
	switch {
	case len(ids) == 0:
		s.ids = nil
	case !slices.IsSorted(ids):
		s.indexOfID = make(map[int64]int32, len(ids))
		for i, id := range ids {
			s.indexOfID[id] = int32(i)
		}
	case ids[len(ids)-1]-ids[0] == int64(len(ids)-1):
		s.ids, s.firstID = nil, ids[0]
	}
}

// Len returns the number of nodes.
func (s *NodeSet) Len() int { return s.n }

// ID returns the Gonum ID of node i.
func (s *NodeSet) ID(i int) int64 {
	if s.ids == nil {
		return s.firstID + int64(i)
	}
	return s.ids[i]
}

// Name returns the name of node i.
func (s *NodeSet) Name(i int) string {
	if s.names == nil {
		return strconv.FormatInt(s.ID(i), 10)
	}
	return s.names[i]
}

// Node returns node i: the caller's own value if it came from Gonum, and
// otherwise one that gives its name to DOTID and String.
func (s *NodeSet) Node(i int) graph.Node { return s.gonumNodes()[i] }

// IndexOfID returns the index of the node with the given Gonum ID.
func (s *NodeSet) IndexOfID(id int64) (int, bool) {
	switch {
	case s.ids == nil:
		i := uint64(id - s.firstID)
		return int(i), id >= s.firstID && i < uint64(s.n)
	case s.indexOfID != nil:
		i, ok := s.indexOfID[id]
		return int(i), ok
	}
	return slices.BinarySearch(s.ids, id)
}

// Index returns the index of the node with the given name.
func (s *NodeSet) Index(name string) (int, bool) {
	key := keyOf(name)
	if s.names == nil {
		i, ok := s.IndexOfID(key.number)
		return i, ok && key.isNumber
	}
	return sort.Find(s.n, func(i int) int { return key.compare(keyOf(s.names[i])) })
}

// node is the Gonum node of a graph that was built from names.
type node struct {
	set   *NodeSet
	index int
	id    int64
}

func (n *node) ID() int64      { return n.id }
func (n *node) String() string { return n.set.Name(n.index) }

// DOTID quotes all but numbers, or Gonum would take a name such as <a> for HTML.
func (n *node) DOTID() string {
	name := n.String()
	if keyOf(name).isNumber {
		return name
	}
	return strconv.Quote(name)
}

func (n *node) Attributes() []encoding.Attribute {
	var attrs []encoding.Attribute
	for _, a := range n.set.attributes {
		if value, ok := a.Value(n.index); ok {
			attrs = append(attrs, encoding.Attribute{Key: a.name, Value: value})
		}
	}
	return attrs
}

// nameKey orders names: whole numbers by value, then the rest by their bytes.
type nameKey struct {
	name     string
	number   int64
	isNumber bool
}

func keyOf(name string) nameKey {
	number, ok := parseNumber(name)
	return nameKey{name: name, number: number, isNumber: ok}
}

func (k nameKey) compare(other nameKey) int {
	switch {
	case k.isNumber && other.isNumber:
		return cmp.Compare(k.number, other.number)
	case k.isNumber:
		return -1
	case other.isNumber:
		return 1
	}
	return cmp.Compare(k.name, other.name)
}

// parseNumber accepts only the one spelling that FormatInt gives a number, so
// that 007 and +7 stay names of their own.
func parseNumber[T string | []byte](name T) (int64, bool) {
	digits := name
	negative := len(name) > 0 && name[0] == '-'
	if negative {
		digits = name[1:]
	}
	if len(digits) == 0 || len(digits) > 19 || digits[0] == '0' && len(name) > 1 {
		return 0, false
	}
	var value uint64
	for i := range len(digits) {
		d := digits[i] - '0'
		if d > 9 {
			return 0, false
		}
		value = value*10 + uint64(d)
	}
	if negative {
		return int64(-value), value <= 1<<63
	}
	return int64(value), value < 1<<63
}

// sortNames returns the set of the given names, and the index that each gets.
func sortNames(names []string) (*NodeSet, []int32, error) {
	type entry struct {
		nameKey
		given int32
	}
	entries := make([]entry, len(names))
	for i, name := range names {
		entries[i] = entry{keyOf(name), int32(i)}
	}
	slices.SortFunc(entries, func(a, b entry) int { return a.compare(b.nameKey) })
	index := make([]int32, len(names))
	for i, e := range entries {
		if i > 0 && e.name == entries[i-1].name {
			return nil, nil, notice.BadInput.Errorf("two nodes are named %q: names must be distinct", e.name)
		}
		index[e.given] = int32(i)
	}
	s := &NodeSet{n: len(names)}
	if s.n > 0 && !entries[s.n-1].isNumber {
		s.names = make([]string, s.n)
		for i, e := range entries {
			s.names[i] = e.name
		}
		return s.finish(), index, nil
	}
	ids := make([]int64, s.n)
	for i, e := range entries {
		ids[i] = e.number
	}
	s.setIDs(ids)
	return s.finish(), index, nil
}
