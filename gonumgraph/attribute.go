package gonumgraph

import (
	"cmp"
	"iter"
	"maps"
	"slices"
)

// A Kind says what an attribute's text stands for, so that formats with typed
// values can write it back as it came.
type Kind int

// The kinds of attribute.
const (
	Text Kind = iota
	Integer
	Real
	Boolean // "true" or "false"
)

// join returns the narrowest kind that holds values of both kinds.
func (k Kind) join(other Kind) Kind {
	switch {
	case k == other:
		return k
	case min(k, other) == Integer && max(k, other) == Real:
		return Real
	}
	return Text
}

// An Attribute is an immutable named value that some or all nodes have.
type Attribute struct {
	name   string
	kind   Kind
	nodes  []int32 // ascending
	values []string
}

// NewAttribute returns an attribute with the given value for each node index.
func NewAttribute(name string, kind Kind, values map[int]string) Attribute {
	a := Attribute{name: name, kind: kind, nodes: make([]int32, len(values)), values: make([]string, len(values))}
	for at, i := range slices.Sorted(maps.Keys(values)) {
		a.nodes[at], a.values[at] = int32(i), values[i]
	}
	return a
}

// Name returns the attribute's name.
func (a Attribute) Name() string { return a.name }

// Kind returns the kind of its values.
func (a Attribute) Kind() Kind { return a.kind }

// Value returns the value of node i, if it has one.
func (a Attribute) Value(i int) (string, bool) {
	at, ok := slices.BinarySearch(a.nodes, int32(i))
	if !ok {
		return "", false
	}
	return a.values[at], true
}

// All yields the index and value of each node that has one, in order.
func (a Attribute) All() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for at, i := range a.nodes {
			if !yield(int(i), a.values[at]) {
				return
			}
		}
	}
}

// Attributes returns the nodes' attributes in order of name.
func (s *NodeSet) Attributes() []Attribute { return slices.Clone(s.attributes) }

// Attribute returns the attribute of the given name.
func (s *NodeSet) Attribute(name string) (Attribute, bool) {
	at, ok := s.findAttribute(name)
	if !ok {
		return Attribute{}, false
	}
	return s.attributes[at], true
}

func (s *NodeSet) findAttribute(name string) (int, bool) {
	return slices.BinarySearchFunc(s.attributes, name, func(a Attribute, name string) int { return cmp.Compare(a.name, name) })
}

// WithAttributes returns g with the given node attributes added, in place of
// any of the same name, without copying its edges. It forgets declared sides
// that no longer hold.
func WithAttributes(g Graph, attributes ...Attribute) Graph {
	c := *g.data()
	nodes := *c.nodes
	nodes.attributes = slices.Clone(nodes.attributes)
	for _, a := range attributes {
		if at, ok := nodes.findAttribute(a.name); ok {
			nodes.attributes[at] = a
		} else {
			nodes.attributes = slices.Insert(nodes.attributes, at, a)
		}
	}
	c.nodes = nodes.finish()
	if nodes.sides != "" && c.checkSides(nodes.sides) != nil {
		nodes.sides = ""
	}
	return c.wrap()
}
