package job

import (
	"context"
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/sampler"
)

// Bare is a file with a joint degree matrix or a degree sequence, and no graph.
type Bare struct {
	File
	// Matrix says how to read a matrix. It is nil for a sequence, which has in- and
	// out-degrees if the job's Sampler is Directed.
	Matrix *graphio.JDMOptions
}

// Check returns the numbers of nodes and edges in the realisations of a job's
// Bare. If there are none, the error is a *jdm.ConditionError or a *jdm.SequenceError.
func Check(ctx context.Context, j Job) (nodes, edges int, err error) {
	in, err := (&runner{Job: j}).readBare(ctx)
	return in.nodes, in.edges, err
}

// An input is what samples are drawn from.
type input struct {
	nodes, edges int
	newSampler   func(context.Context, sampler.Options) (*sampler.Sampler, error)
}

func (r *runner) readBare(ctx context.Context) (input, error) {
	b := r.Bare
	if b == nil || r.Source != nil || r.Keep != "" || r.NodeTable != nil || r.Giant || r.TwoMode {
		return input{}, wrong("give %v without a %v, and without the options that are for a graph", option.Bare, option.Source)
	}
	file, err := b.open()
	if err != nil {
		return input{}, err
	}
	defer file.Close()
	if b.Matrix != nil {
		options := *b.Matrix
		options.Directed = options.Directed || r.Sampler.Directed
		read, info, err := graphio.ReadAnyJDM(ctx, file, b.Path, options)
		if err != nil {
			return input{}, err
		}
		r.tellRead(b, info)
		if m := read.Directed; m != nil {
			return input{m.NumNodes(), m.NumEdges(), func(ctx context.Context, o sampler.Options) (*sampler.Sampler, error) {
				return sampler.FromDirectedJDM(ctx, m, o)
			}}, nil
		}
		m := read.Undirected
		return input{m.NumNodes(), m.NumEdges(), func(ctx context.Context, o sampler.Options) (*sampler.Sampler, error) {
			return sampler.FromJDM(ctx, m, o)
		}}, nil
	}
	s, info, err := graphio.ReadDegrees(ctx, file, b.Path, graphio.DegreeOptions{TextOptions: b.Options.TextOptions, Directed: r.Sampler.Directed})
	if err != nil {
		return input{}, err
	}
	r.tellRead(b, info)
	var in input
	if r.Sampler.Directed {
		in = input{len(s.In), total(s.In), func(ctx context.Context, o sampler.Options) (*sampler.Sampler, error) {
			return sampler.FromBidegrees(ctx, s.In, s.Out, o)
		}}
		err = jdm.CheckBidegrees(s.In, s.Out)
	} else {
		in = input{len(s.Degrees), total(s.Degrees) / 2, func(ctx context.Context, o sampler.Options) (*sampler.Sampler, error) {
			return sampler.FromDegrees(ctx, s.Degrees, o)
		}}
		err = jdm.CheckDegrees(s.Degrees)
	}
	if err != nil {
		return input{}, fmt.Errorf("%s: %w", b, err)
	}
	return in, nil
}

func total(degrees []int) int {
	sum := 0
	for _, degree := range degrees {
		sum += min(degree, math.MaxInt-sum)
	}
	return sum
}
