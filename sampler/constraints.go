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

// constraints are what a model keeps of a graph: a partition with its matrix
// under the JDM model, and under the degree model one block of fixed degrees for
// each two groups.
type constraints struct {
	start     gonumgraph.Graph
	groups    *extract.Groups
	partition extract.Partition
	blocks    []wire.Block
	edges     [][]gonumgraph.Pair // the start's, for each block
}

func newConstraints(start gonumgraph.Graph, options Options) (*constraints, error) {
	c := &constraints{start: start, groups: options.Groups}
	if options.Model == Degree {
		c.blocks, c.edges = splitBlocks(start, options.Groups)
		return c, nil
	}
	var err error
	c.partition, err = extract.Classes(start, options.Groups)
	return c, err
}

func (c *constraints) isJDM() bool { return c.partition.Matrix != nil }

func (c *constraints) problem() construct.Problem {
	p := construct.Problem{Blocks: c.blocks, Nodes: c.start.NumNodes()}
	if c.isJDM() {
		p.Layout = spectra.NewLayout(c.partition)
	}
	return p
}

func (c *constraints) space() (*chain.Space, []int32) {
	if c.isJDM() {
		return chain.ForJDM(c.start, c.partition)
	}
	return chain.ForBlocks(c.start.NumNodes(), c.blocks, c.edges)
}

func (c *constraints) defaultRounds() int {
	if c.isJDM() {
		return chain.RoundsForJDM(c.start.NumEdges())
	}
	return chain.RoundsForBlocks(c.blocks)
}

// weightClass returns, for each node, the class within whose pairs edge weights
// are dealt. The model must fix the number of edges between each two.
func (c *constraints) weightClass() []int32 {
	if c.isJDM() {
		return c.partition.ClassOf
	}
	classes := make([]int32, c.start.NumNodes())
	for i := range classes {
		classes[i] = int32(c.groups.Of(i))
	}
	return classes
}

// fills calls f with each block's edges and the pairs of nodes that it has.
func (c *constraints) fills(f func(edges, pairs int)) {
	if !c.isJDM() {
		for _, b := range c.blocks {
			if n := len(b.Rows); b.Kind == wire.Undirected {
				f(b.NumEdges(), n*(n-1)/2)
			} else {
				f(b.NumEdges(), n*len(b.Cols))
			}
		}
		return
	}
	classes := c.partition.Matrix.Classes()
	for _, b := range c.partition.Matrix.Blocks() {
		if n := classes[b.A].Size; b.A == b.B {
			f(b.Edges, n*(n-1)/2)
		} else {
			f(b.Edges, n*classes[b.B].Size)
		}
	}
}

// unique reports whether the start is the only realisation. Under a JDM that is
// so when every block is complete: in any other, some two nodes of a class have
// different neighbours and could change places.
func (c *constraints) unique() bool {
	if !c.isJDM() {
		return !slices.ContainsFunc(c.blocks, func(b wire.Block) bool { return !b.Unique() })
	}
	complete := true
	c.fills(func(edges, pairs int) { complete = complete && edges == pairs })
	return complete
}

// forcedOverlap is the share of its edges that a sample has in common with the
// start, on average, if all pairs in a block are equally likely to be edges. It
// is exact under a JDM, and a low estimate under the degree model.
func (c *constraints) forcedOverlap() float64 {
	shared := 0.0
	c.fills(func(edges, pairs int) { shared += float64(edges) * float64(edges) / float64(pairs) })
	return shared / float64(c.start.NumEdges())
}

// mostlyForced is the overlap above which any model is worth a warning.
const mostlyForced = 0.9

func (c *constraints) warnings(unique bool) []string {
	var warnings []string
	if n := c.groups.Missing(); n > 0 {
		warnings = append(warnings, fmt.Sprintf("%q is missing for %d of the %d nodes: those form a group of their own",
			c.groups.Name(), n, c.start.NumNodes()))
	}
	const keep = "little can move: the classes are so small or so full that a sample keeps about %.0f%% of the edges where they are; "
	switch overlap := c.forcedOverlap(); {
	case unique:
		warnings = append(warnings, "there is only one realisation: every sample has the same edges, and nothing can differ from this null model")
	case c.groups.Len() > 1 && overlap > 2./3:
		warnings = append(warnings, fmt.Sprintf(keep+"keep an attribute with fewer values, or none", 100*overlap))
	case c.isJDM() && overlap > mostlyForced:
		warnings = append(warnings, fmt.Sprintf(keep+"the degree model may leave more freedom", 100*overlap))
	}
	return warnings
}
