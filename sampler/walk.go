package sampler

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// withLimits completes and checks Strengths, Band and Connected.
func (o Options) withLimits() (Options, error) {
	limit := "Options.Connected"
	if o.Strengths {
		limit, o.Band = "Options.Strengths", cmp.Or(o.Band, defaultBand)
	}
	switch {
	case !o.Strengths && o.Band != 0:
		return o, errors.New("a band says how far strengths may move: give Options.Strengths too, or leave out Options.Band")
	case !o.Strengths && !o.Connected:
		return o, nil
	case o.Strengths && !(o.Band >= minBand && o.Band <= maxBand):
		return o, fmt.Errorf("the band is %g: give Options.Band as a share from %g to %g, such as 0.1 for 10%%", o.Band, minBand, maxBand)
	case o.Strengths && o.EdgeTypes && o.Model == Edges:
		return o, errors.New("the edges model moves the types, but Options.Strengths keeps each node's strength in each type: leave out the types, or use the jdm or degree model")
	case o.Method == Guided || o.Method == Paper || o.Tries > 0:
		return o, fmt.Errorf("only the chain can keep to %s, as a construction does not know how its sample will end: use Options.Method=chain, without tries", limit)
	}
	o.Method = Chain
	return o, nil
}

// checkLimits returns an error if g itself is not within the plan's limits.
func (p Plan) checkLimits(g gonumgraph.Graph) error {
	if p.Connected {
		if err := checkConnected(g); err != nil {
			return err
		}
	}
	if p.Strengths {
		return checkPositive(g)
	}
	return nil
}

// walks reports whether the plan's limits call for a walk. Where the edges stay,
// the graph stays connected by itself.
func (p Plan) walks() bool { return p.Strengths || p.Connected && p.Model != Edges && !p.Unique }

// A walk is the chain for strengths and connected samples. It follows Besag and
// Clifford's scheme as the chain of trades does, but swaps two ends at a time, so
// that a move is small enough to stay within the limits.
type walk struct {
	observed       gonumgraph.Graph
	options        gonumgraph.Options // of a position's graph
	strands        []ends.Strand
	start, hub     *ends.Position
	atStart, atHub []gonumgraph.TypedEdge
	heaviest       float64
}

// The purposes of a walk's own streams.
const (
	forRenaming draw.Purpose = 32 + iota
	forWatching
)

// walkRounds is the default length of a leg. A round of swaps leaves an edge in
// place with a probability of about 1/e at most, unless they are often refused,
// as they are on small graphs.
func (p Plan) walkRounds() int {
	if p.Strengths {
		return strengthRounds(p.Edges)
	}
	size := bits.Len(uint(p.Edges))
	return max(size+8, 80-6*size)
}

// prepareWalk runs the first leg and, unless the plan was stored, judges the mixing.
func (s *Sampler) prepareWalk(ctx context.Context, stored bool) error {
	p := &s.plan
	ties, strands := layTies(s.start, *p, s.groups)
	limits := ends.Limits{Connected: p.Connected && p.Model != Edges}
	if p.Strengths {
		limits.Strengths = keepStrengths(s.start, *p, strands)
	}
	moves, err := ends.NewWalk(ties, limits)
	if err != nil {
		return fmt.Errorf("%w: use another Options.Seed, or a wider Options.Band", err)
	}
	w := &walk{
		observed: s.start, strands: strands, start: moves.Start(), atStart: slices.Collect(s.start.TypedEdges()),
		options: gonumgraph.Options{Directed: p.Directed, Weighted: p.Strengths, Typed: p.EdgeTypes},
	}
	for _, strand := range strands {
		w.heaviest = max(w.heaviest, strand.Weight)
	}
	if s.walk = w; !stored {
		p.Rounds = cmp.Or(s.options.Rounds, p.walkRounds())
		if err := s.judgeWalk(ctx); err != nil {
			return err
		}
	}
	stream := draw.Stream{Seed: p.Seed, Purpose: draw.ForFirstLeg}
	start := w.start.Renamed(draw.Stream{Seed: p.Seed, Purpose: forRenaming, Index: -1})
	if w.hub, err = start.Leg(ctx, stream, p.Rounds, true); err != nil {
		return err
	}
	hub, err := w.graph(w.hub)
	if err == nil {
		w.atHub = slices.Collect(hub.TypedEdges())
	}
	return err
}

func (w *walk) edges(p *ends.Position) []gonumgraph.TypedEdge {
	edges, weights := make([]gonumgraph.TypedEdge, len(w.strands)), p.Weights()
	for i, s := range w.strands {
		edges[i] = gonumgraph.TypedEdge{Pair: gonumgraph.Pair{U: p.Node(s.End), V: p.Node(s.End ^ 1)}, Type: channelType(s.Channels[0]), Weight: 1}
		if weights != nil {
			edges[i].Weight = weights[i]
		}
	}
	return edges
}

func (w *walk) graph(p *ends.Position) (gonumgraph.Graph, error) {
	g, err := gonumgraph.New(w.observed.NodeSet(), w.observed.Types(), w.edges(p), w.options)
	if err != nil {
		return nil, fmt.Errorf("the chain made a faulty graph, which is a bug in jdmnull: %w", err)
	}
	return g, nil
}

// overlap returns the shares of g's edges, and of its weight, that lie on the same
// pair and type in other. Of two different weights, the lesser does.
func (w *walk) overlap(g gonumgraph.Graph, other []gonumgraph.TypedEdge) (edges, weight float64) {
	total := 0.0
	for e := range g.TypedEdges() {
		order := -1
		for len(other) > 0 {
			if order = cmp.Or(cmp.Compare(other[0].Type, e.Type), cmp.Compare(other[0].U, e.U), cmp.Compare(other[0].V, e.V)); order >= 0 {
				break
			}
			other = other[1:]
		}
		if total += e.Weight / w.heaviest; order == 0 {
			edges, weight = edges+1, weight+min(e.Weight, other[0].Weight)/w.heaviest
		}
	}
	if !w.options.Weighted {
		return edges / float64(len(w.strands)), 0
	}
	return edges / float64(len(w.strands)), weight / total
}

// drawWalk runs a leg from the hub.
func (s *Sampler) drawWalk(ctx context.Context, stream draw.Stream, rounds int) (sample Sample, err error) {
	w, renaming := s.walk, stream
	renaming.Purpose = forRenaming
	end, err := w.hub.Leg(ctx, stream, rounds, false)
	if err != nil {
		return sample, err
	}
	end = end.Renamed(renaming)
	g, err := w.graph(end)
	if err != nil {
		return sample, err
	}
	d := Draw{Index: stream.Index}
	d.Overlap, d.WeightOverlap = w.overlap(g, w.atStart)
	d.HubOverlap, _ = w.overlap(g, w.atHub)
	if s.plan.Strengths {
		d.StrengthError = end.StrengthError()
	} else if s.plan.EdgeWeights {
		err = s.finish(&sample, d, pairsOf(g), stream)
		return sample, err
	}
	return Sample{d, gonumgraph.WithLabel(g, gonumgraph.Label{Run: s.options.Run, Index: d.Index})}, nil
}
