package sampler

import (
	"context"
	"fmt"
	"iter"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/parallel"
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
	return s.draw(ctx, draw.Stream{Seed: s.plan.Seed, Purpose: draw.ForSample, Index: index}, s.plan.Rounds)
}

// Longer draws a sample of the chain whose leg is four times as long, on a stream
// of its own. A statistic whose mean differs between these samples and the usual
// ones needs more rounds. They are not exchangeable with the observed graph.
func (s *Sampler) Longer(ctx context.Context, index int) (Sample, error) {
	if s.plan.Method != Chain {
		return Sample{}, fmt.Errorf("the %s method has no rounds to lengthen", s.plan.Method)
	}
	if err := checkCall(ctx, index); err != nil {
		return Sample{}, err
	}
	return s.draw(ctx, draw.Stream{Seed: s.plan.Seed, Purpose: draw.ForSample, Index: index, Repeat: 1}, 4*s.plan.Rounds)
}

func (s *Sampler) draw(ctx context.Context, stream draw.Stream, rounds int) (Sample, error) {
	index := stream.Index
	var sample Sample
	var err error
	switch {
	case s.walk != nil:
		return s.drawWalk(ctx, stream, rounds)
	case s.chain != nil:
		err = s.chain.Sample(ctx, stream, rounds, func(edges []gonumgraph.Pair, withStart, withHub float64) error {
			return s.finish(&sample, Draw{Index: index, Overlap: withStart, HubOverlap: withHub}, edges, stream)
		})
	case s.builder == nil:
		err = s.finish(&sample, Draw{Index: index, Overlap: 1, HubOverlap: 1}, pairsOf(s.only), stream)
	case s.plan.Method == Paper && s.plan.KeepsMatrix():
		var spectra *Spectra
		if spectra, err = s.Spectra(ctx, index); err == nil {
			return spectra.Sample(ctx, 0)
		}
	default:
		err = s.builder.Build(ctx, stream, s.plan.Tries, func(edges []gonumgraph.Pair, logWeight float64) error {
			return s.finish(&sample, Draw{Index: index, LogWeight: logWeight}, edges, stream)
		})
	}
	return sample, err
}

func checkCall(ctx context.Context, index int) error {
	if index < 0 {
		return fmt.Errorf("there is no sample %d: indices start at 0", index)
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
	*sample, err = s.labelled(d, g, err)
	return err
}

func (s *Sampler) labelled(d Draw, g gonumgraph.Graph, err error) (Sample, error) {
	if err != nil {
		return Sample{}, fmt.Errorf("sample %d is faulty, which is a bug in jdmnull: %w", d.Index, err)
	}
	return Sample{d, gonumgraph.WithLabel(g, gonumgraph.Label{Run: s.options.Run, Index: d.Index, LogWeight: d.LogWeight})}, nil
}
