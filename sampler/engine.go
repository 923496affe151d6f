package sampler

import (
	"context"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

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
