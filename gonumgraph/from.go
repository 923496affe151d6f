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
)

// From returns the simple graph of any Gonum graph, multigraphs included. It
// keeps the nodes themselves, with their IDs and any [encoding.Attributer]
// attributes. A node's name is its DOTID if every node has a distinct one, and
// otherwise its ID in decimal.
func From(g graph.Graph, options Options) (Graph, Report, error) {
	if g == nil {
		return nil, Report{}, errors.New("the graph is nil")
	}
	_, isDirected := g.(graph.Directed)
	_, isUndirected := g.(graph.Undirected)
	symmetric := isUndirected && !isDirected
	if options.Directed && symmetric {
		return nil, Report{}, errors.New("direction is to be kept, but the graph is undirected")
	}
	if _, ok := g.(graph.Weighted); options.Weighted && !ok {
		return nil, Report{}, errors.New("edge weights are to be kept, but the graph is not a graph.Weighted")
	}
	if own, ok := g.(Graph); ok {
		c := own.data().reshape(options)
		return c.wrap(), c.report(0, own.NumEdges()-c.NumEdges()), nil
	}

	nodes := graph.NodesOf(g.Nodes())
	slices.SortFunc(nodes, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	b := NewBuilder(options)
	b.names = namesOf(nodes)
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
				return nil, Report{}, fmt.Errorf("node %d has an edge to node %d, which is not among the graph's nodes", n.ID(), vid)
			}
			if symmetric && v < u {
				continue
			}
			if err := b.addLines(g, n.ID(), vid, u, v); err != nil {
				return nil, Report{}, err
			}
		}
	}
	c, index, report, err := b.build()
	if err != nil {
		return nil, Report{}, err
	}
	c.nodes.adopt(nodes, index)
	return c.wrap(), report, nil
}

// addLines records all that g has from uid to vid, between the builder's u and v.
func (b *Builder) addLines(g graph.Graph, uid, vid int64, u, v int) error {
	if m, ok := g.(graph.WeightedMultigraph); ok {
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

func namesOf(nodes []graph.Node) []string {
	names := make([]string, len(nodes))
	seen := map[string]bool{}
	for i, n := range nodes {
		switch n := n.(type) {
		case *node:
			names[i] = n.String()
		case dot.Node:
			names[i] = n.DOTID()
		}
		if names[i] == "" || seen[names[i]] {
			for i, n := range nodes {
				names[i] = strconv.FormatInt(n.ID(), 10)
			}
			break
		}
		seen[names[i]] = true
	}
	return names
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
