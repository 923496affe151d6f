package gonumgraph

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/jdmnull/jdmnull/notice"
)

// Options say what to keep of a graph's edges. The zero value keeps no
// direction, edge weights or types.
type Options struct {
	Directed bool
	Weighted bool
	// Typed keeps the edges' types. A pair then has at most one edge of each.
	Typed bool
}

// A Report says what a graph holds and what was lost in making it simple.
// Edges + SelfLoops + Merged is the number of edge records that were given.
// In a typed graph, a pair counts among the Edges once for each of its types.
type Report struct {
	Nodes     int `json:"nodes"`
	Edges     int `json:"edges"`
	Isolated  int `json:"isolated"`
	SelfLoops int `json:"self_loops_dropped"`
	// Merged counts records that repeat an earlier pair; in either direction,
	// unless direction is kept.
	Merged int `json:"repeated_edges_merged"`
	// Types is the number of edge types, or 0 if they are not kept.
	Types int `json:"types,omitempty"`
	// DirectionDropped says that [From] read a directed graph as undirected.
	DirectionDropped bool `json:"direction_dropped,omitempty"`
	// NamesDropped says why [From] named the nodes by ID although some have a
	// DOTID. It is empty otherwise.
	NamesDropped string `json:"names_dropped,omitempty"`
}

// A Builder collects named nodes and edge records for one graph. It numbers
// nodes in the order of their arrival; those numbers are not the graph's
// indices.
type Builder struct {
	options    Options
	names      []string
	numbers    numberIndex
	words      map[string]int32
	records    records
	types      []string         // in order of arrival
	typeIndex  map[string]int32 // of each spelling
	attributes map[string]*attributeDraft
}

type attributeDraft struct {
	kind   Kind
	values map[int]string
}

// NewBuilder returns an empty builder.
func NewBuilder(options Options) *Builder {
	return &Builder{
		options: options, records: newRecords(options), typeIndex: map[string]int32{},
		numbers: numberIndex{sparse: map[int64]int32{}}, words: map[string]int32{}, attributes: map[string]*attributeDraft{},
	}
}

// Node returns the number of the node with this name, adding it if it is new.
func (b *Builder) Node(name string) int { return intern(b, name) }

// NodeBytes is [Builder.Node] for a name in a buffer, which it does not keep.
func (b *Builder) NodeBytes(name []byte) int { return intern(b, name) }

func intern[T string | []byte](b *Builder, name T) int {
	next := int32(len(b.names))
	number, isNumber := parseNumber(name)
	if !isNumber {
		if i, ok := b.words[string(name)]; ok {
			return int(i)
		}
		b.names = append(b.names, string(name))
		b.words[b.names[next]] = next
		return int(next)
	}
	i := b.numbers.findOrAdd(number, next)
	if i == next {
		b.names = append(b.names, string(name))
	}
	return int(i)
}

// A numberIndex finds the nodes whose names are whole numbers. Most large graphs
// count their nodes up from 0 or 1, and a table finds those with fewer cache
// misses than a map. The table grows only in proportion to the nodes.
type numberIndex struct {
	table  []int32 // one more than the node, or 0
	sparse map[int64]int32
}

func (x *numberIndex) findOrAdd(number int64, next int32) int32 {
	if number >= int64(len(x.table)) && number < 8*int64(next) {
		x.table = append(x.table, make([]int32, number+1-int64(len(x.table)))...)
	}
	inTable := uint64(number) < uint64(len(x.table))
	if inTable && x.table[number] > 0 {
		return x.table[number] - 1
	}
	i, known := x.sparse[number] // it may have come before the table reached it
	if !known {
		i = next
	}
	if inTable {
		x.table[number] = i + 1
	} else {
		x.sparse[number] = i
	}
	return i
}

// NumNodes returns the number of nodes added so far.
func (b *Builder) NumNodes() int { return len(b.names) }

// Rename sets the name that a node has in the graph. [Builder.Node] goes on
// finding it under its first name.
func (b *Builder) Rename(node int, name string) { b.names[node] = name }

// SetAttribute gives a node a value. An attribute whose values differ in kind
// becomes Real if they are all numbers, and Text otherwise.
func (b *Builder) SetAttribute(node int, name string, kind Kind, value string) {
	draft := b.attributes[name]
	if draft == nil {
		draft = &attributeDraft{kind: kind, values: map[int]string{}}
		b.attributes[name] = draft
	}
	draft.kind = draft.kind.join(kind)
	draft.values[node] = value
}

// AddEdge records an edge of weight 1 from node u to node v.
func (b *Builder) AddEdge(u, v int) { b.records.add(TypedEdge{Pair{int32(u), int32(v)}, noType, 1}) }

// noType marks a record that came without a type.
const noType = -1

// AddWeightedEdge records an edge from node u to node v. The weight must be
// finite, unless the builder does not keep weights.
//
// The weights of repeated edges add up, with one exception where direction is
// ignored: a record from u to v and one from v to u with the same weight are
// one tie listed twice, and count once. If they are the pair's only records, their
// weights may differ by rounding (a millionth), unless both are whole numbers.
func (b *Builder) AddWeightedEdge(u, v int, weight float64) error {
	return b.add(u, v, noType, weight)
}

// AddTypedEdge is [Builder.AddWeightedEdge] for an edge of the given type: only
// records of one type are merged. Types that differ only in Unicode form are one
// type. If the builder keeps types, a blank one is an error that wraps
// [ErrNoType]; if it does not, the type is ignored.
func (b *Builder) AddTypedEdge(u, v int, typ string, weight float64) error {
	if !b.options.Typed {
		return b.add(u, v, noType, weight)
	}
	t, known := b.typeIndex[typ]
	if !known {
		if strings.TrimSpace(typ) == "" {
			return errNoType(b.names[u], b.names[v])
		}
		typ = strings.Clone(typ)
		name := norm.NFC.String(typ)
		if t, known = b.typeIndex[name]; !known {
			t, b.types = int32(len(b.types)), append(b.types, name)
		}
		b.typeIndex[typ], b.typeIndex[name] = t, t
	}
	return b.add(u, v, t, weight)
}

// ErrNoType is wrapped by the error for an edge whose type is empty or blank.
var ErrNoType = notice.BadInput.Errorf("has no type: give every edge one, or leave out those without")

func errNoType(from, to string) error {
	return fmt.Errorf("the edge from %q to %q %w", from, to, ErrNoType)
}

func (b *Builder) add(u, v int, t int32, weight float64) error {
	if b.options.Weighted && !isFinite(weight) {
		return notice.BadInput.Errorf("the edge from %q to %q has weight %v: edge weights must be finite", b.names[u], b.names[v], weight)
	}
	b.records.add(TypedEdge{Pair{int32(u), int32(v)}, t, weight})
	return nil
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// Build returns the graph and leaves the builder empty.
func (b *Builder) Build() (Graph, Report, error) {
	c, _, report, err := b.build()
	if err != nil {
		return nil, Report{}, err
	}
	return c.wrap(), report, nil
}

// build also returns the index of each of the builder's nodes.
func (b *Builder) build() (*compact, []int32, Report, error) {
	names, types, recs, drafts := b.names, b.types, b.records, b.attributes
	*b = *NewBuilder(b.options)
	if len(names) > MaxNodes || len(recs.pairs) > 2*MaxEdges {
		return nil, nil, Report{}, errTooLarge
	}
	nodes, index, err := sortNames(names)
	if err != nil {
		return nil, nil, Report{}, err
	}
	for _, name := range slices.Sorted(maps.Keys(drafts)) {
		values := make(map[int]string, len(drafts[name].values))
		for node, value := range drafts[name].values {
			values[int(index[node])] = value
		}
		nodes.attributes = append(nodes.attributes, NewAttribute(name, drafts[name].kind, values))
	}
	for i, p := range recs.pairs {
		if int(uint32(p.U)) >= len(index) || int(uint32(p.V)) >= len(index) {
			return nil, nil, Report{}, notice.BadInput.Errorf("an edge uses a node number that did not come from Builder.Node")
		}
		if recs.types != nil && recs.types[i] == noType {
			return nil, nil, Report{}, errNoType(names[p.U], names[p.V])
		}
		recs.pairs[i] = Pair{index[p.U], index[p.V]}
	}
	given := len(recs.pairs)
	recs.merge(nodes.Len())
	c, err := recs.assembleChecked(nodes, recs.sortTypes(types))
	if err != nil {
		return nil, nil, Report{}, err
	}
	return c, index, c.report(recs.loops, recs.folded+given-len(recs.pairs)), nil
}

func (c *compact) report(loops, merged int) Report {
	r := Report{Nodes: c.NumNodes(), Edges: c.NumTypedEdges(), Types: len(c.Types()), SelfLoops: loops, Merged: merged}
	for i := range r.Nodes {
		if c.out.Degree(i) == 0 && c.in.Degree(i) == 0 {
			r.Isolated++
		}
	}
	return r
}
