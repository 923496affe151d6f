package gonumgraph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/jdmnull/jdmnull/notice"
)

// From returns the simple graph of any Gonum graph, multigraphs included. It
// keeps the nodes themselves, with their IDs and any [encoding.Attributer]
// attributes. A node's name is its DOTID if every node has a distinct one, and
// otherwise its ID in decimal, with the reason in [Report.NamesDropped]. The
// weight of a multigraph's edge is what its EdgeWeightFunc makes of the lines,
// by default their sum.
//
// With Options.Typed, a [Graph] keeps its types, and in any other graph each
// edge or line must have an [encoding.Attributer] attribute "type". [FromTyped]
// takes types from anywhere else.
func From(g graph.Graph, options Options) (Graph, Report, error) { return from(g, options, nil) }

// from takes the types that g has by itself if typeOf is nil.
func from(g graph.Graph, options Options, typeOf func(Tie) string) (Graph, Report, error) {
	if g == nil {
		return nil, Report{}, notice.BadOption.Errorf("the graph is nil")
	}
	_, isDirected := g.(graph.Directed)
	_, isUndirected := g.(graph.Undirected)
	symmetric := isUndirected && !isDirected
	if options.Directed && symmetric {
		return nil, Report{}, notice.Unsuited.Errorf("direction is to be kept, but the graph is undirected")
	}
	if _, ok := g.(graph.Weighted); options.Weighted && !ok {
		return nil, Report{}, notice.Unsuited.Errorf("edge weights are to be kept, but the graph is not a graph.Weighted")
	}
	own, isOwn := g.(Graph)
	if isOwn && typeOf == nil {
		if options.Typed && !own.IsTyped() {
			return nil, Report{}, notice.Unsuited.Errorf("edge types are to be kept, but the graph has none: read it with its types, or use gonumgraph.FromTyped")
		}
		c := own.data().reshape(options)
		report := c.report(0, own.NumTypedEdges()-c.NumTypedEdges())
		report.DirectionDropped = isDirected && !options.Directed
		return c.wrap(), report, nil
	}

	nodes := graph.NodesOf(g.Nodes())
	slices.SortFunc(nodes, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	b := NewBuilder(options)
	names, namesDropped := namesOf(nodes)
	if isOwn { // its nodes keep their names, and so their indices
		namesDropped = ""
		for i, n := range nodes {
			at, _ := own.NodeSet().IndexOfID(n.ID())
			names[i] = own.NodeSet().Name(at)
		}
	}
	b.names = names
	number := make(map[int64]int, len(nodes))
	for i, n := range nodes {
		number[n.ID()] = i
		if a, ok := n.(encoding.Attributer); ok {
			for _, attr := range a.Attributes() {
				b.SetAttribute(i, attr.Key, Text, attr.Value)
			}
		}
	}
	for u, n := range nodes {
		for to := g.From(n.ID()); to.Next(); {
			vid := to.Node().ID()
			v, ok := number[vid]
			if !ok {
				return nil, Report{}, notice.BadInput.Errorf("node %d has an edge to node %d, which is not among the graph's nodes", n.ID(), vid)
			}
			if symmetric && v < u {
				continue
			}
			var err error
			if options.Typed {
				err = b.addTies(g, n.ID(), vid, u, v, typeOf)
			} else {
				err = b.addLines(g, n.ID(), vid, u, v)
			}
			if typeOf == nil && errors.Is(err, ErrNoType) {
				err = fmt.Errorf("%w; gonumgraph.FromTyped takes types from elsewhere than the attribute %q", err, typeKey)
			}
			if err != nil {
				return nil, Report{}, err
			}
		}
	}
	c, index, report, err := b.build()
	if err != nil {
		return nil, Report{}, err
	}
	if _, err := CheckTypes(c.wrap()); err != nil {
		return nil, Report{}, err
	}
	if c.nodes.adopt(nodes, index); isOwn {
		c.nodes, c.label = own.NodeSet(), own.data().label
	}
	report.DirectionDropped, report.NamesDropped = isDirected && !options.Directed, namesDropped
	return c.wrap(), report, nil
}

// addLines records all that g has from uid to vid, between the builder's u and v.
func (b *Builder) addLines(g graph.Graph, uid, vid int64, u, v int) error {
	if m, ok := g.(graph.WeightedMultigraph); ok {
		if b.options.Weighted && u != v && !sumsLines(m.(graph.Weighted).WeightedEdge(uid, vid)) {
			b.records.folded += len(graph.WeightedLinesOf(m.WeightedLines(uid, vid))) - 1
			weight, _ := m.(graph.Weighted).Weight(uid, vid)
			return b.AddWeightedEdge(u, v, weight)
		}
		for lines := m.WeightedLines(uid, vid); lines.Next(); {
			if err := b.AddWeightedEdge(u, v, lines.WeightedLine().Weight()); err != nil {
				return err
			}
		}
		return nil
	}
	if w, ok := g.(graph.Weighted); ok && b.options.Weighted {
		weight, _ := w.Weight(uid, vid)
		return b.AddWeightedEdge(u, v, weight)
	}
	if m, ok := g.(graph.Multigraph); ok {
		for lines := m.Lines(uid, vid); lines.Next(); {
			b.AddEdge(u, v)
		}
		return nil
	}
	b.AddEdge(u, v)
	return nil
}

// sumsLines reports whether e's weight is the plain sum of its lines. Gonum adds
// those in map order, so they are added here, where the last bit is repeatable.
func sumsLines(e graph.WeightedEdge) bool {
	m, ok := e.(multi.WeightedEdge)
	return ok && m.WeightFunc == nil
}

// namesOf also says why it passed over the nodes' DOTIDs, if it did.
func namesOf(nodes []graph.Node) (names []string, dropped string) {
	names = make([]string, len(nodes))
	owner := map[string]int64{}
	for i, n := range nodes {
		switch n := n.(type) {
		case *node:
			names[i] = n.String()
		case dot.Node:
			names[i] = n.DOTID()
		}
		switch first, repeated := owner[names[i]]; {
		case names[i] != "" && !repeated:
			owner[names[i]] = n.ID()
		case dropped != "":
		case repeated:
			dropped = fmt.Sprintf("nodes %d and %d have the same DOTID, %q", first, n.ID(), names[i])
		default:
			dropped = fmt.Sprintf("node %d has no DOTID", n.ID())
		}
	}
	if dropped == "" {
		return names, ""
	}
	for i, n := range nodes {
		names[i] = strconv.FormatInt(n.ID(), 10)
	}
	if len(owner) == 0 {
		return names, ""
	}
	return names, dropped + ", so every node is named by its ID: give each node a DOTID of its own"
}

// adopt makes the caller's nodes the members of a set that is not yet shared.
func (s *NodeSet) adopt(nodes []graph.Node, index []int32) {
	ids, names := make([]int64, s.n), make([]string, s.n)
	s.originals = make([]graph.Node, s.n)
	namedByID := s.names == nil
	for given, n := range nodes {
		i := int(index[given])
		s.originals[i], ids[i], names[i] = n, n.ID(), s.Name(i)
		namedByID = namedByID && s.ID(i) == n.ID()
	}
	if !namedByID {
		s.names = names
		s.setIDs(ids)
	}
}
