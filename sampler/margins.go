package sampler

import (
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
	"github.com/jdmnull/jdmnull/sampler/internal/spectra"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// margins are what a model keeps of one layer of edges.
type margins interface {
	problem() construct.Problem
	space() (*chain.Space, []int32)
	defaultRounds() int
	// fills calls f with each block's edges and the pairs of nodes that it has.
	fills(f func(edges, pairs int))
	numEdges() int
	// frozen counts the edges that every realisation is known to have. It counts
	// them all if there is only one.
	frozen() int
}

// constrain finds what the model keeps of the start.
func (s *Sampler) constrain() (c margins, err error) {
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
	if s.plan.Unique = c.frozen() == c.numEdges(); s.plan.Unique {
		s.engine = onlyGraph{s, plain}
	}
	if s.plan.EdgeWeights && s.layering != nil {
		s.weights = newWeightDealer(plain, s.layering.parts)
	} else if s.plan.EdgeWeights {
		s.weights = newWeightDealer(plain, partsOf(plain, model.byDegree, groups))
	}
	return c, nil
}

// A keptMatrix is a partition of the nodes with its joint degree matrix.
type keptMatrix struct {
	start gonumgraph.Graph
	extract.Partition
}

func keepMatrix(g gonumgraph.Graph, groups *extract.Groups) (margins, error) {
	partition, err := extract.Classes(g, groups)
	return keptMatrix{g, partition}, err
}

func (c keptMatrix) problem() construct.Problem {
	return construct.Problem{Layout: spectra.NewLayout(c.Partition), Nodes: c.start.NumNodes()}
}

func (c keptMatrix) space() (*chain.Space, []int32) { return chain.ForJDM(c.start, c.Partition) }
func (c keptMatrix) defaultRounds() int             { return chain.RoundsForJDM(c.start.NumEdges()) }

func (c keptMatrix) fills(f func(edges, pairs int)) {
	classes := c.Matrix.Classes()
	for _, b := range c.Matrix.Blocks() {
		if n := classes[b.A].Size; b.A == b.B {
			f(b.Edges, n*(n-1)/2)
		} else {
			f(b.Edges, n*classes[b.B].Size)
		}
	}
}

func (c keptMatrix) numEdges() int { return c.start.NumEdges() }

// frozen counts the complete blocks: in any other, some two nodes of a class have
// different neighbours and could change places.
func (c keptMatrix) frozen() (n int) {
	c.fills(func(edges, pairs int) {
		if edges == pairs {
			n += edges
		}
	})
	return n
}

// keptDegrees are one block of fixed degrees for each two groups.
type keptDegrees struct {
	nodes  int
	blocks []wire.Block
	edges  [][]gonumgraph.Pair // the start's, for each block
}

func keepDegrees(g gonumgraph.Graph, groups *extract.Groups) (margins, error) {
	blocks, edges := splitBlocks(g, groups)
	return keptDegrees{g.NumNodes(), blocks, edges}, nil
}

func (c keptDegrees) problem() construct.Problem {
	return construct.Problem{Blocks: c.blocks, Nodes: c.nodes}
}
func (c keptDegrees) space() (*chain.Space, []int32) {
	return chain.ForBlocks(c.nodes, c.blocks, c.edges)
}
func (c keptDegrees) defaultRounds() int { return chain.RoundsForBlocks(c.blocks) }

func (c keptDegrees) fills(f func(edges, pairs int)) {
	for _, b := range c.blocks {
		if n := len(b.Rows); b.Kind == wire.Undirected {
			f(b.NumEdges(), n*(n-1)/2)
		} else {
			f(b.NumEdges(), n*len(b.Cols))
		}
	}
}

func (c keptDegrees) numEdges() (n int) {
	for _, edges := range c.edges {
		n += len(edges)
	}
	return n
}

func (c keptDegrees) frozen() (n int) {
	for i, b := range c.blocks {
		if b.Unique() {
			n += len(c.edges[i])
		}
	}
	return n
}

// forcedOverlap is the share of its edges that a sample has in common with the
// start, on average, if all pairs in a block are equally likely to be edges. It
// is exact under an undirected JDM of independent layers, and otherwise low.
func forcedOverlap(c margins) float64 {
	shared := 0.0
	c.fills(func(edges, pairs int) { shared += float64(edges) * float64(edges) / float64(pairs) })
	return shared / float64(c.numEdges())
}
