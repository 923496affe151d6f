package sampler

import (
	"cmp"
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
	"github.com/jdmnull/jdmnull/sampler/internal/spectra"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// margins are what a model keeps of one layer of edges.
type margins struct {
	problem   func() construct.Problem
	space     func() (*chain.Space, []int32)
	rounds    int               // the chain's default, for one layer
	partition extract.Partition // under a JDM

	edges int
	// frozen counts the edges that every realisation is known to have. It counts
	// them all if there is only one.
	frozen int
	shared float64 // the edges that a sample has in common with the start: see forcedOverlap
}

// addBlock counts a block that has edges on some of its pairs of nodes.
func (c *margins) addBlock(edges, pairs int, frozen bool) {
	c.edges += edges
	if c.shared += float64(edges) * float64(edges) / float64(pairs); frozen {
		c.frozen += edges
	}
}

// forcedOverlap is the share of its edges that a sample has in common with the
// start, on average, if all pairs in a block are equally likely to be edges. It
// is exact under an undirected JDM of independent layers, and otherwise low.
func (c *margins) forcedOverlap() float64 { return c.shared / float64(c.edges) }

// constrain finds what the model keeps of the start.
func (s *Sampler) constrain() (c *margins, err error) {
	if err := s.chooseGroups(); err != nil {
		return nil, err
	}
	if s.plan.OneMode { // the samples will have edges within the sides
		if s.start, err = gonumgraph.WithSides(s.start, ""); err != nil {
			return nil, err
		}
	}
	plain, groups, model := s.start, s.groups, s.plan.Model.definition()
	if s.plan.layered() {
		if s.layering, err = newLayering(s.start, s.groups, s.plan); err != nil {
			return nil, err
		}
		plain, groups = s.layering.plain, s.layering.groups
		s.layering.plain, s.layering.groups = nil, nil // c holds them while they are needed
	}
	if c, err = model.constrain(plain, groups); err != nil {
		return nil, err
	}
	if s.plan.Unique = c.frozen == c.edges; s.plan.Unique {
		s.engine = onlyGraph{s, plain}
	}
	if s.plan.EdgeWeights && s.layering != nil {
		s.weights = newWeightDealer(plain, s.layering.parts)
	} else if s.plan.EdgeWeights {
		s.weights = newWeightDealer(plain, partsOf(plain, model.byDegree, groups))
	}
	return c, nil
}

// keepMatrix keeps a partition of the nodes with its joint degree matrix.
func keepMatrix(g gonumgraph.Graph, groups *extract.Groups) (*margins, error) {
	p, err := extract.Classes(g, groups)
	if err != nil {
		return nil, err
	}
	c := &margins{
		problem: func() construct.Problem { return construct.Problem{Layout: spectra.NewLayout(p), Nodes: g.NumNodes()} },
		space:   func() (*chain.Space, []int32) { return chain.ForJDM(g, p) },
		rounds:  chain.RoundsForJDM(g.NumEdges()), partition: p,
	}
	classes := p.Matrix.Classes()
	for _, b := range p.Matrix.Blocks() {
		n := classes[b.A].Size
		pairs := n * classes[b.B].Size
		if b.A == b.B {
			pairs = n * (n - 1) / 2
		}
		// Unless a block is complete, some two nodes of a class have different
		// neighbours and could change places.
		c.addBlock(b.Edges, pairs, b.Edges == pairs)
	}
	return c, nil
}

// keepDegrees keeps one block of fixed degrees for each two groups.
func keepDegrees(g gonumgraph.Graph, groups *extract.Groups) (*margins, error) {
	blocks, edges := splitBlocks(g, groups)
	nodes := g.NumNodes()
	c := &margins{
		problem: func() construct.Problem { return construct.Problem{Blocks: blocks, Nodes: nodes} },
		space:   func() (*chain.Space, []int32) { return chain.ForBlocks(nodes, blocks, edges) },
		rounds:  chain.RoundsForBlocks(blocks),
	}
	for _, b := range blocks {
		n := len(b.Rows)
		pairs := n * len(b.Cols)
		if b.Kind == wire.Undirected {
			pairs = n * (n - 1) / 2
		}
		c.addBlock(b.NumEdges(), pairs, b.Unique())
	}
	return c, nil
}

// splitBlocks divides g's edges by the groups of their ends.
func splitBlocks(g gonumgraph.Graph, groups *extract.Groups) ([]wire.Block, [][]gonumgraph.Pair) {
	var edges [][]gonumgraph.Pair
	if groups.Len() == 1 {
		edges = append(edges, pairsOf(g))
	} else {
		edges = edgesByGroups(g, groups)
	}
	blocks := make([]wire.Block, len(edges))
	degree := make([]int32, g.NumNodes())
	for i, list := range edges {
		b := &blocks[i]
		switch {
		case groups.Of(int(list[0].U)) != groups.Of(int(list[0].V)):
			b.Kind = wire.Bipartite
		case g.IsDirected():
			b.Kind = wire.Directed
		default:
			b.Rows = stubsOf(list, degree, true, true)
			continue
		}
		b.Rows, b.Cols = stubsOf(list, degree, true, false), stubsOf(list, degree, false, true)
	}
	return blocks, edges
}

// edgesByGroups returns the lists in order of their groups, so that they do not
// depend on where the edges lie. Without direction, U has the lower group.
func edgesByGroups(g gonumgraph.Graph, groups *extract.Groups) [][]gonumgraph.Pair {
	lists := map[int64][]gonumgraph.Pair{}
	for p := range g.Pairs() {
		a, b := groups.Of(int(p.U)), groups.Of(int(p.V))
		if a > b && !g.IsDirected() {
			a, b, p = b, a, gonumgraph.Pair{U: p.V, V: p.U}
		}
		key := int64(a)<<32 | int64(b)
		lists[key] = append(lists[key], p)
	}
	var edges [][]gonumgraph.Pair
	for _, key := range slices.Sorted(maps.Keys(lists)) {
		edges = append(edges, lists[key])
	}
	return edges
}

// stubsOf counts the chosen ends of edges, in degree, which it leaves at zero.
func stubsOf(edges []gonumgraph.Pair, degree []int32, tails, heads bool) []wire.Stub {
	var stubs []wire.Stub
	count := func(node int32) {
		if degree[node]++; degree[node] == 1 {
			stubs = append(stubs, wire.Stub{Node: node})
		}
	}
	for _, e := range edges {
		if tails {
			count(e.U)
		}
		if heads {
			count(e.V)
		}
	}
	for i, s := range stubs {
		stubs[i].Degree, degree[s.Node] = degree[s.Node], 0
	}
	slices.SortFunc(stubs, func(a, b wire.Stub) int { return cmp.Or(cmp.Compare(b.Degree, a.Degree), cmp.Compare(a.Node, b.Node)) })
	return stubs
}
