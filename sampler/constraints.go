package sampler

import (
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
	"github.com/jdmnull/jdmnull/sampler/internal/spectra"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// constraints are what a model keeps of one layer of edges.
type constraints interface {
	problem() construct.Problem
	space() (*chain.Space, []int32)
	defaultRounds() int
	// fills calls f with each block's edges and the pairs of nodes that it has.
	fills(f func(edges, pairs int))
	// unique reports whether the start is the only realisation.
	unique() bool
}

// A keptMatrix is a partition of the nodes with its joint degree matrix.
type keptMatrix struct {
	start gonumgraph.Graph
	extract.Partition
}

func keepMatrix(g gonumgraph.Graph, groups *extract.Groups) (constraints, error) {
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

// unique holds when every block is complete: in any other, some two nodes of a
// class have different neighbours and could change places.
func (c keptMatrix) unique() bool {
	complete := true
	c.fills(func(edges, pairs int) { complete = complete && edges == pairs })
	return complete
}

// keptDegrees are one block of fixed degrees for each two groups.
type keptDegrees struct {
	nodes  int
	blocks []wire.Block
	edges  [][]gonumgraph.Pair // the start's, for each block
}

func keepDegrees(g gonumgraph.Graph, groups *extract.Groups) (constraints, error) {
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

func (c keptDegrees) unique() bool {
	return !slices.ContainsFunc(c.blocks, func(b wire.Block) bool { return !b.Unique() })
}

// forcedOverlap is the share of its edges that a sample has in common with the
// start, on average, if all pairs in a block are equally likely to be edges. It
// is exact under a JDM, and a low estimate under the degree model.
func (s *Sampler) forcedOverlap(c constraints) float64 {
	shared := 0.0
	c.fills(func(edges, pairs int) { shared += float64(edges) * float64(edges) / float64(pairs) })
	return shared / float64(s.plan.Edges)
}

// mostlyForced is the overlap above which any model is worth a warning.
const mostlyForced = 0.9

func (s *Sampler) warnings(c constraints) []string {
	groups := s.options.Groups
	var warnings []string
	warnings = append(warnings, groups.Warnings()...)
	if n := groups.Missing(); n > 0 {
		warnings = append(warnings, fmt.Sprintf("%q is missing for %d of the %d nodes: those form a group of their own",
			groups.Name(), n, s.plan.Nodes))
	}
	const keep = "little can move: the classes are so small or so full that a sample keeps about %.0f%% of the edges where they are; "
	switch overlap := s.forcedOverlap(c); {
	case s.plan.Unique:
		warnings = append(warnings, "there is only one realisation: every sample has the same edges, and nothing can differ from this null model")
	case groups.Len() > 1 && overlap > 2./3:
		warnings = append(warnings, fmt.Sprintf(keep+"keep an attribute with fewer values, or none", 100*overlap))
	case s.plan.KeepsMatrix() && overlap > mostlyForced:
		warnings = append(warnings, fmt.Sprintf(keep+"the degree model may leave more freedom", 100*overlap))
	}
	return warnings
}
