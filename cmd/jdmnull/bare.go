package main

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/sampler"
)

// bareFlags returns the flags for a matrix or a sequence that comes without a graph.
func bareFlags(category string) []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Category: category, Name: "jdm", Usage: "a joint degree matrix in `FILE`: what extract writes, a dense matrix or a nested dictionary"},
		&cli.StringFlag{Category: category, Name: "jdm-convention", Usage: "the `NAME` of the convention of a matrix from elsewhere: " + strings.Join(words(graphio.Conventions()), ", ")},
		&cli.StringFlag{Category: category, Name: "degrees", Usage: "a degree sequence in `FILE`; with --directed, an in-degree and an out-degree on each line"},
	}
}

// A bareInput is a joint degree matrix or a degree sequence, without a graph.
type bareInput struct {
	file
	isMatrix, directed bool
	options            graphio.JDMOptions

	// One of these is set by load.
	matrix   *jdm.Matrix
	sequence graphio.Sequence
}

func newBareInput(c *call) (*bareInput, error) {
	b := &bareInput{
		isMatrix: c.flags.IsSet("jdm"), directed: c.flags.Bool("directed"),
		options: graphio.JDMOptions{TextOptions: textOptions(c), Convention: graphio.Convention(c.flags.String("jdm-convention"))},
	}
	flag, model, useless := "degrees", sampler.Degree, "jdm-convention"
	if b.isMatrix {
		flag, model, useless = "jdm", sampler.JDM, "directed"
	}
	b.file = file{c.flags.String(flag), c.stdin}
	switch {
	case c.flags.NArg() > 0 || b.isMatrix && c.flags.IsSet("degrees"):
		return nil, usagef("give only one of SOURCE, --jdm and --degrees")
	case !b.isMatrix && c.flags.IsSet("model") && c.flags.String("model") != string(model):
		return nil, usagef("a degree sequence has no joint degree matrix: leave out --model, or give a graph or --jdm")
	}
	needGraph := append(flagNames(groupFlags(""), graphFileFlags(), neo4jSourceFlags()), "edge-weight")
	return b, firstError(
		c.refuse("with --"+flag, useless),
		c.refuse("with --"+flag+": it needs a graph as SOURCE", needGraph...),
		asUsage(b.options.Validate()),
	)
}

// load reads the file, and refuses it if it is not graphical.
func (b *bareInput) load(c *call) error {
	r, err := b.open()
	if err != nil {
		return err
	}
	defer r.Close()
	var info graphio.Info
	if b.isMatrix {
		b.matrix, info, err = graphio.ReadJDM(c.ctx, r, b.String(), b.options)
	} else {
		b.sequence, info, err = graphio.ReadDegrees(c.ctx, r, b.String(), graphio.DegreeOptions{TextOptions: b.options.TextOptions, Directed: b.directed})
	}
	if err != nil {
		return err
	}
	tellRead(c, b, info)
	switch {
	case b.isMatrix:
	case b.directed:
		err = jdm.CheckBidegrees(b.sequence.In, b.sequence.Out)
	default:
		err = jdm.CheckDegrees(b.sequence.Degrees)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", b, err)
	}
	return nil
}

// size returns the numbers of nodes and edges in each realisation.
func (b *bareInput) size() (nodes, edges int) {
	switch {
	case b.isMatrix:
		return b.matrix.NumNodes(), b.matrix.NumEdges()
	case b.directed:
		return len(b.sequence.In), total(b.sequence.In)
	}
	return len(b.sequence.Degrees), total(b.sequence.Degrees) / 2
}

func total(degrees []int) int {
	sum := 0
	for _, degree := range degrees {
		sum += min(degree, math.MaxInt-sum)
	}
	return sum
}

func (b *bareInput) newSampler(ctx context.Context, options sampler.Options) (*sampler.Sampler, error) {
	switch {
	case b.isMatrix:
		return sampler.FromJDM(ctx, b.matrix, options)
	case b.directed:
		return sampler.FromBidegrees(ctx, b.sequence.In, b.sequence.Out, options)
	}
	return sampler.FromDegrees(ctx, b.sequence.Degrees, options)
}
