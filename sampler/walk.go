package sampler

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// A walk is the chain for strengths and connected samples. It follows Besag and
// Clifford's scheme as the chain of trades does, but swaps two ends at a time, so
// that a move is small enough to stay within the limits.
type walk struct {
	observed       gonumgraph.Graph
	options        gonumgraph.Options // of a position's graph
	strands        []ends.Strand
	vertices       []vertex // the one at each end of the start, if there is a layering
	start, hub     *ends.Position
	atStart, atHub []gonumgraph.TypedEdge
	heaviest       float64
}

// The purposes of a walk's own streams.
const (
	forRenaming draw.Purpose = 32 + iota
	forWatching
)

// walkRounds is the default length of a leg. A round proposes to move each end
// once, so where both ends of an edge can move, log₂(edges)/2 rounds leave less
// than one edge in place. Under a JDM only one may, and in small graphs and in
// those that are nearly trees, most swaps are refused. The lengths for strengths
// are measured: see docs/weights.md.
func (p Plan) walkRounds() int {
	free := !p.Model.definition().byDegree && p.Groups == "" && !p.layered()
	switch {
	case p.Strengths && free:
		return 400
	case p.Strengths:
		return 1000
	}
	size := bits.Len(uint(p.Edges))
	rounds := size/2 + 2
	if !free {
		rounds *= 2
	}
	if 4*p.Edges < 5*p.Nodes {
		rounds *= 2
	}
	return max(rounds, 80-6*size)
}

func (s *Sampler) prepareWalk(ctx context.Context, c constraints) error {
	s.plan.Rounds = cmp.Or(s.options.Rounds, s.plan.walkRounds())
	if err := s.beginWalk(ctx, c); err != nil {
		return err
	}
	return s.judgeWalk(ctx)
}

// beginWalk runs the first leg.
func (s *Sampler) beginWalk(ctx context.Context, c constraints) error {
	p := s.plan
	w := &walk{
		observed: s.start, atStart: slices.Collect(s.start.TypedEdges()),
		options: gonumgraph.Options{Directed: p.Directed, Weighted: p.Strengths, Typed: p.EdgeTypes},
	}
	ties := s.layTies(w, c)
	limits := ends.Limits{Connected: p.Connected && !p.KeepsEdges()}
	if p.Strengths {
		limits.Strengths = s.keepStrengths(w, ties.Owner)
	}
	moves, err := ends.NewWalk(ties, limits)
	if err != nil {
		return fmt.Errorf("%w: use another Options.Seed, or a wider Options.Band", err)
	}
	s.walk, w.start = w, moves.Start()
	renamed := w.start.Renamed(draw.Stream{Seed: p.Seed, Purpose: forRenaming, Index: -1})
	if w.hub, err = renamed.Leg(ctx, draw.Stream{Seed: p.Seed, Purpose: draw.ForFirstLeg}, p.Rounds, true); err != nil {
		return err
	}
	hub, err := w.graph(w.hub)
	if err == nil {
		w.atHub = slices.Collect(hub.TypedEdges())
	}
	return err
}

// layTies returns the start as ties, and gives w their strands. An arc's strand
// begins at its tail. A channel is twice a type, plus 1 at the head of an arc.
func (s *Sampler) layTies(w *walk, c constraints) (ties ends.Ties) {
	strandsOf := func(int) []strand { return []strand{{}} }
	if s.plan.Model.definition().edgesStay {
		ties = ends.Ties{Nodes: s.plan.Nodes, Ordered: s.plan.Directed}
		for _, e := range w.atStart { // each node's ends are a kind of their own
			ties.Owner = append(ties.Owner, e.U, e.V)
			if ties.Kind = append(ties.Kind, 2*e.U, 2*e.V); ties.Ordered {
				ties.Kind[len(ties.Kind)-1]++
			}
		}
	} else {
		space, start := c.space()
		ties, strandsOf = s.tiesIn(space, start)
		for h := 0; h < len(start) && s.layering != nil; h++ {
			w.vertices = append(w.vertices, s.layering.vertices[space.Label(start[h])])
		}
	}
	for e := range len(ties.Owner) / 2 {
		for _, part := range strandsOf(e) {
			strand := ends.Strand{End: int32(2 * e), Channels: [2]int32{2 * part.Type, 2 * part.Type}}
			if part.Back {
				strand.End++
			}
			if s.plan.Directed {
				strand.Channels[1]++
			}
			w.strands = append(w.strands, strand)
		}
	}
	return ties
}

// plainEdges returns a position as edges of the plain graph that weights are dealt on.
func (s *Sampler) plainEdges(p *ends.Position) []gonumgraph.Pair {
	vertexAt := func(h int32) int32 {
		if s.layering == nil {
			return p.Node(h)
		}
		want := s.walk.vertices[h]
		want.node = p.Node(h)
		at, _ := slices.BinarySearchFunc(s.layering.vertices, want, func(a, b vertex) int {
			return cmp.Or(cmp.Compare(a.layer, b.layer), cmp.Compare(a.node, b.node))
		})
		if s.layering.vertices[at] != want { // the node's tails come before its heads
			at++
		}
		return int32(at)
	}
	edges := make([]gonumgraph.Pair, p.NumTies())
	for e := range int32(len(edges)) {
		edges[e] = gonumgraph.Pair{U: vertexAt(2 * e), V: vertexAt(2*e + 1)}
	}
	return edges
}

func compareEdges(a, b gonumgraph.TypedEdge) int {
	return cmp.Or(cmp.Compare(a.Type, b.Type), cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V))
}

func (w *walk) edges(p *ends.Position) []gonumgraph.TypedEdge {
	edges, weights := make([]gonumgraph.TypedEdge, len(w.strands)), p.Weights()
	for i, s := range w.strands {
		edges[i] = gonumgraph.TypedEdge{Pair: gonumgraph.Pair{U: p.Node(s.End), V: p.Node(s.End ^ 1)}, Type: s.Channels[0] / 2, Weight: 1}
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
// pair and type in other. Of two different weights, the lesser does. The share of
// the weight is 1 only if nothing differs, however light.
func (w *walk) overlap(g gonumgraph.Graph, other []gonumgraph.TypedEdge) (edges, weight float64) {
	total, same := 0.0, 0
	for e := range g.TypedEdges() {
		for len(other) > 0 && compareEdges(other[0], e) < 0 {
			other = other[1:]
		}
		if total += e.Weight / w.heaviest; len(other) > 0 && compareEdges(other[0], e) == 0 {
			edges, weight = edges+1, weight+min(e.Weight, other[0].Weight)/w.heaviest
			if e.Weight == other[0].Weight {
				same++
			}
		}
	}
	if !w.options.Weighted {
		return edges / float64(len(w.strands)), 0
	}
	if weight /= total; same < len(w.strands) {
		weight = min(weight, math.Nextafter(1, 0))
	}
	return edges / float64(len(w.strands)), weight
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
		err = s.finish(&sample, d, s.plainEdges(end), stream)
		return sample, err
	}
	return s.labelled(d, g, nil)
}
