package sampler

import (
	"context"
	"iter"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// Samples yields samples 0 to n−1 in order, while the next few are drawn in
// parallel. Memory does not grow with n. An error, such as the end of ctx, is
// the last thing yielded.
func (s *Sampler) Samples(ctx context.Context, n int) iter.Seq2[Sample, error] {
	return s.Select(ctx, parallel.Count(n))
}

// Select is [Sampler.Samples] for any indices, such as those of a shard.
func (s *Sampler) Select(ctx context.Context, indices iter.Seq[int]) iter.Seq2[Sample, error] {
	return parallel.Ordered(ctx, s.options.Workers, indices, s.Sample)
}

// Sample draws the sample with the given index, from 0.
func (s *Sampler) Sample(ctx context.Context, index int) (Sample, error) {
	if err := checkCall(ctx, index); err != nil {
		return Sample{}, err
	}
	return s.engine.draw(ctx, draw.Stream{Seed: s.plan.Seed, Purpose: draw.ForSample, Index: index}, s.plan.Rounds)
}

// Longer draws a sample of the chain whose leg is four times as long, on a stream
// of its own. A statistic whose mean differs between these samples and the usual
// ones needs more rounds. They are not exchangeable with the observed graph.
func (s *Sampler) Longer(ctx context.Context, index int) (Sample, error) {
	if s.plan.Method != Chain {
		return Sample{}, notice.BadOption.Errorf("the %s method has no rounds to lengthen", s.plan.Method)
	}
	if err := checkCall(ctx, index); err != nil {
		return Sample{}, err
	}
	return s.engine.draw(ctx, draw.Stream{Seed: s.plan.Seed, Purpose: draw.ForSample, Index: index, Repeat: 1}, 4*s.plan.Rounds)
}

func checkCall(ctx context.Context, index int) error {
	if index < 0 {
		return notice.BadOption.Errorf("there is no sample %d: indices start at 0", index)
	}
	return context.Cause(ctx)
}

// finish makes a sample of edges. Building the graph proves that it is simple.
func (s *Sampler) finish(sample *Sample, d Draw, edges []gonumgraph.Pair, stream draw.Stream) (err error) {
	if s.plan.Unique {
		d.LogWeight = 0 // exactly, without the rounding of a long sum
	}
	var weights []float64
	if s.weights != nil {
		weights = s.weights.deal(edges, stream)
	}
	var g gonumgraph.Graph
	if s.layering != nil {
		g, err = gonumgraph.New(s.NodeSet(), s.start.Types(), s.layering.restore(edges, weights, stream), s.plan.GraphOptions())
	} else {
		g, err = newGraph(s.NodeSet(), edges, weights, s.plan.Directed)
	}
	if err != nil {
		return notice.Failed.Errorf("sample %d is faulty, which is a bug in jdmnull: %w", d.Index, err)
	}
	*sample = s.labelled(d, g)
	return nil
}

func (s *Sampler) labelled(d Draw, g gonumgraph.Graph) Sample {
	return Sample{d, gonumgraph.WithLabel(g, gonumgraph.Label{Run: s.options.Run, Index: d.Index, LogWeight: d.LogWeight})}
}

// An engine draws a sampler's samples: a construction, trades, a walk, or the only graph
// that there is. It is safe for concurrent use. Only chains have a use for rounds.
type engine interface {
	draw(ctx context.Context, stream draw.Stream, rounds int) (Sample, error)
}

// A construction is the engine of the guided method and of the paper's.
type construction struct {
	*Sampler
	builder *construct.Builder
}

func (e construction) draw(ctx context.Context, stream draw.Stream, _ int) (sample Sample, err error) {
	if e.plan.Method == Paper && e.plan.KeepsMatrix() {
		spectra, err := e.Spectra(ctx, stream.Index)
		if err != nil {
			return sample, err
		}
		return spectra.Sample(ctx, 0)
	}
	err = e.builder.Build(ctx, stream, e.plan.Tries, func(edges []gonumgraph.Pair, logWeight float64) error {
		return e.finish(&sample, Draw{Index: stream.Index, LogWeight: logWeight}, edges, stream)
	})
	return sample, err
}

// trades are the chain's engine where there is no constraint.
type trades struct {
	*Sampler
	chain *chain.Chain
}

func (e trades) draw(ctx context.Context, stream draw.Stream, rounds int) (sample Sample, err error) {
	err = e.chain.Sample(ctx, stream, rounds, func(edges []gonumgraph.Pair, withStart, withHub float64) error {
		return e.finish(&sample, Draw{Index: stream.Index, Overlap: withStart, HubOverlap: withHub}, edges, stream)
	})
	return sample, err
}

// onlyGraph is the chain's engine where the model has one realisation.
type onlyGraph struct {
	*Sampler
	plain gonumgraph.Graph
}

func (e onlyGraph) draw(_ context.Context, stream draw.Stream, _ int) (sample Sample, err error) {
	err = e.finish(&sample, Draw{Index: stream.Index, Overlap: 1, HubOverlap: 1}, pairsOf(e.plain), stream)
	return sample, err
}
