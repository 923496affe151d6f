package sampler

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
	"github.com/jdmnull/jdmnull/sampler/internal/hub"
)

// A walk is the chain's engine under constraints. It swaps two ends at a time, so that a
// move is small enough to satisfy them.
type walk struct {
	*Sampler
	legs           *hub.Scheme[ends.Position, *ends.Walker]
	weighs         bool // the weights move with the walk, and are not dealt afterwards
	edges          []ends.Edge
	vertices       []vertex // the one at each end of the start, if there is a layering
	atStart, atHub []gonumgraph.TypedEdge
	heaviest       float64
}

// walked returns the plan's constraints that do not hold by themselves.
func (p *Plan) walked() []ends.Constraint {
	return slices.DeleteFunc(p.constraints(), func(c ends.Constraint) bool { return p.KeepsEdges() && !c.MovesWeights })
}

func (p *Plan) walks() bool { return len(p.walked()) > 0 }

// walkRounds is the default length of a leg.
func (p *Plan) walkRounds() (rounds int) {
	free := !p.Model.definition().byDegree && p.Groups == "" && !p.layered()
	for _, c := range p.walked() {
		rounds = max(rounds, c.Rounds(p.Nodes, p.Edges, free))
	}
	return rounds
}

func (s *Sampler) prepareWalk(ctx context.Context, c *margins) error {
	s.plan.Rounds = cmp.Or(s.options.Rounds, s.plan.walkRounds())
	w, err := s.beginWalk(ctx, c)
	if err != nil {
		return err
	}
	return w.judge(ctx)
}

// beginWalk makes a walk the sampler's engine, and runs the first leg.
func (s *Sampler) beginWalk(ctx context.Context, c *margins) (*walk, error) {
	w, constraints := &walk{Sampler: s, atStart: slices.Collect(s.start.TypedEdges())}, s.plan.walked()
	ties := w.layTies(c)
	if w.weighs = slices.ContainsFunc(constraints, func(c ends.Constraint) bool { return c.MovesWeights }); w.weighs {
		w.weighEdges(ties.Owner)
	}
	moves, err := ends.NewWalk(ends.Input{Ties: ties, Edges: w.edges, Graph: s.start, Seed: s.plan.Seed}, constraints...)
	if err != nil {
		return nil, err
	}
	s.engine, w.legs = w, hub.New(moves.Start(), s.plan.Seed, s.plan.Rounds, moves.NewWalker)
	if err := w.legs.Begin(ctx); err != nil {
		return nil, err
	}
	g, err := w.graph(w.legs.Hub)
	if err != nil {
		return nil, err
	}
	w.atHub = slices.Collect(g.TypedEdges())
	return w, nil
}

// layTies returns the start as ties, and gives w their edges. An arc
// begins at its tail. A channel is twice a type, plus 1 at the head of an arc.
func (w *walk) layTies(c *margins) (ties ends.Ties) {
	if w.plan.Model.definition().edgesStay {
		ties = ends.Ties{Nodes: w.plan.Nodes, Ordered: w.plan.Directed}
		for _, e := range w.atStart { // each node's ends are a kind of their own
			ties.Owner = append(ties.Owner, e.U, e.V)
			if ties.Kind = append(ties.Kind, 2*e.U, 2*e.V); ties.Ordered {
				ties.Kind[len(ties.Kind)-1]++
			}
		}
	} else {
		space, start := c.space()
		ties = w.tiesIn(space, start)
		for h := 0; h < len(start) && w.layering != nil; h++ {
			w.vertices = append(w.vertices, w.layering.vertices[space.Label(start[h])])
		}
	}
	for e := range len(ties.Owner) / 2 {
		parts := []tieEdge{{}}
		if w.vertices != nil {
			parts = w.layering.layers[w.vertices[2*e].layer].edges
		}
		for _, part := range parts {
			edge := ends.Edge{End: int32(2 * e), Channels: [2]int32{2 * part.Type, 2 * part.Type}}
			if part.Back {
				edge.End++
			}
			if w.plan.Directed {
				edge.Channels[1]++
			}
			w.edges = append(w.edges, edge)
		}
	}
	return ties
}

// weighEdges gives the edges their observed weights. A weight moves within its type and
// layer, and between the groups where it was found.
func (w *walk) weighEdges(owner []int32) {
	blocks := map[[4]int32]int32{}
	for i := range w.edges {
		edge := &w.edges[i]
		e := gonumgraph.TypedEdge{Pair: gonumgraph.Pair{U: owner[edge.End], V: owner[edge.End^1]}, Type: edge.Channels[0] / 2}
		a, b := int32(w.groups.Of(int(e.U))), int32(w.groups.Of(int(e.V)))
		if !w.plan.Directed {
			e.U, e.V, a, b = min(e.U, e.V), max(e.U, e.V), min(a, b), max(a, b)
		}
		key := [4]int32{e.Type, 0, a, b}
		if w.vertices != nil {
			key[1] = w.vertices[edge.End].layer
		}
		if _, ok := blocks[key]; !ok {
			blocks[key] = int32(len(blocks))
		}
		at, _ := slices.BinarySearchFunc(w.atStart, e, compareEdges)
		edge.Weight, edge.Block = w.atStart[at].Weight, blocks[key]
		w.heaviest = max(w.heaviest, edge.Weight)
	}
}

// plainEdges returns a position as edges of the plain graph that weights are dealt on.
func (w *walk) plainEdges(p *ends.Position) []gonumgraph.Pair {
	vertexAt := func(h int32) int32 {
		if w.layering == nil {
			return p.Node(h)
		}
		want := w.vertices[h]
		want.node = p.Node(h)
		at, _ := slices.BinarySearchFunc(w.layering.vertices, want, func(a, b vertex) int {
			return cmp.Or(cmp.Compare(a.layer, b.layer), cmp.Compare(a.node, b.node))
		})
		if w.layering.vertices[at] != want { // the node's tails come before its heads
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

func (w *walk) graph(p *ends.Position) (gonumgraph.Graph, error) {
	edges, weights := make([]gonumgraph.TypedEdge, len(w.edges)), p.Weights()
	for i, e := range w.edges {
		edges[i] = gonumgraph.TypedEdge{Pair: gonumgraph.Pair{U: p.Node(e.End), V: p.Node(e.End ^ 1)}, Type: e.Channels[0] / 2, Weight: 1}
		if w.weighs {
			edges[i].Weight = weights[i]
		}
	}
	g, err := gonumgraph.New(w.NodeSet(), w.start.Types(), edges, gonumgraph.Options{Directed: w.plan.Directed, Weighted: w.weighs, Typed: w.plan.EdgeTypes})
	if err != nil {
		return nil, notice.Failed.Errorf("the chain made a faulty graph, which is a bug in jdmnull: %w", err)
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
	if !w.weighs {
		return edges / float64(len(w.edges)), 0
	}
	if weight /= total; same < len(w.edges) {
		weight = min(weight, math.Nextafter(1, 0))
	}
	return edges / float64(len(w.edges)), weight
}

func (w *walk) draw(ctx context.Context, stream draw.Stream, rounds int) (sample Sample, err error) {
	err = w.legs.FromHub(ctx, stream, rounds, func(end *ends.Walker) error {
		g, err := w.graph(&end.Position)
		if err != nil {
			return err
		}
		d := Draw{Index: stream.Index}
		d.Overlap, d.WeightOverlap = w.overlap(g, w.atStart)
		d.HubOverlap, _ = w.overlap(g, w.atHub)
		if w.weighs {
			d.StrengthError = end.Drift()
		} else if w.plan.EdgeWeights {
			return w.finish(&sample, d, w.plainEdges(&end.Position), stream)
		}
		sample = w.labelled(d, g)
		return nil
	})
	return sample, err
}
