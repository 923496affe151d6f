package ends

import (
	"context"
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A Walker holds a position and the indices that moves need.
type Walker struct {
	Position
	draw.State
	switcher *switcher
	guards   []guard
	weigher  weigher // nil unless weights move

	place   []int32  // the slot of each end
	far     []uint32 // for each slot, the code of the other end of its tie
	roleBit int32    // 1 if tails differ from heads
	ranked  []int32  // the movable ends, with each kind's in order of weight
	held    []int32  // the weight on each edge: the inverse of holder
	ties    []int32  // those that go and come in a move
	byNode  []int32  // what a guard will read of a swap's nodes, if it would have that fetched
	scratch []int32
	fetched int32
}

// NewWalker returns a walker of w.
func (w *Walk) NewWalker() *Walker {
	k := &Walker{switcher: w.newSwitcher(), place: make([]int32, len(w.kind)), far: make([]uint32, len(w.kind)), ranked: w.movable.items}
	k.Walk, k.switcher.allow = w, k.allow
	if w.ordered {
		k.roleBit = 1
	}
	for _, newGuard := range w.newGuards {
		k.guards = append(k.guards, newGuard(k))
	}
	if w.newWeigher != nil {
		k.weigher, k.ranked, k.held = w.newWeigher(k), make([]int32, len(k.ranked)), make([]int32, len(w.start.holder))
	}
	return k
}

// load moves to p, and reports whether its graph satisfies the guards.
func (w *Walker) load(p *Position) bool {
	w.owner, w.holder = append(w.owner[:0], p.owner...), append(w.holder[:0], p.holder...)
	w.scratch = append(w.scratch[:0], w.slot...)
	for h, u := range w.owner {
		w.place[h] = w.scratch[u]
		w.scratch[u]++
		w.far[w.place[h]] = w.code(w.owner[h^1], int32(h^1))
	}
	for i, e := range w.holder {
		w.held[e] = int32(i)
	}
	if w.weigher != nil {
		w.weigher.load()
	}
	return !slices.ContainsFunc(w.guards, func(g guard) bool { return !g.load() })
}

// code stands for unit u in the role of end h.
func (w *Walker) code(u, h int32) uint32 { return uint32(u)<<1 | uint32(h&w.roleBit) }

// around returns the codes of the far ends of node v's ties, in all relations.
func (w *Walker) around(v int32) []uint32 {
	if w.firstUnit == nil {
		return w.far[w.slot[v]:w.slot[v+1]]
	}
	return w.far[w.slot[w.firstUnit[v]]:w.slot[w.firstUnit[v+1]]]
}

// Drift returns the largest relative change, since the start, of what the weights must keep.
func (w *Walker) Drift() float64 { return w.weigher.drift() }

// Leg is [Walker.Advance], and then permutes interchangeable nodes as [Space.Switch] does,
// unless that could break a constraint. The two commute.
func (w *Walker) Leg(ctx context.Context, from *Position, stream draw.Stream, rounds int, backwards bool) error {
	naming := stream
	if naming.Purpose = draw.ForRenaming; backwards {
		from, naming.Index = from.Keep(), -1
		w.rename(from, naming)
	}
	err := w.Advance(ctx, from, stream, rounds, backwards)
	if !backwards {
		w.rename(&w.Position, naming)
	}
	return err
}

func (w *Walker) rename(p *Position, stream draw.Stream) {
	if w.renames {
		w.Source.Start(stream)
		w.switcher.rename(&w.Source, p.owner)
	}
}

// Long switches follow every stretch of rounds. Weights take many more rounds to
// mix, so where they move, each buys less of the switches' effort.
const (
	stretchRounds       = 256
	weightedRoundsApart = 16
)

// Advance moves some rounds from a position. A round proposes a swap of weights
// for each weight, then a swap of ends for each two that can move. Each of these
// parts is its own time reversal, so backwards it takes them in reverse order.
// Where all positions are listed, it draws one.
func (w *Walker) Advance(ctx context.Context, from *Position, stream draw.Stream, rounds int, backwards bool) error {
	if w.Begin(ctx, stream, 0); w.all != nil {
		w.load(w.all[w.Below(len(w.all))])
		return context.Cause(ctx)
	}
	w.load(from)
	stretches := slices.Repeat([]int{stretchRounds}, (rounds+stretchRounds-1)/stretchRounds)
	stretches[0] -= len(stretches)*stretchRounds - rounds
	if backwards {
		slices.Reverse(stretches)
	}
	for _, rounds := range stretches {
		if exact := w.stretch(rounds, backwards); exact || w.Err() != nil {
			break
		}
	}
	return w.Err()
}

// stretch reports whether its result is an exact uniform draw.
func (w *Walker) stretch(rounds int, backwards bool) bool {
	effort := rounds
	if w.weigher != nil {
		effort = (rounds + weightedRoundsApart - 1) / weightedRoundsApart
	}
	if backwards && w.switcher.run(&w.State, w.owner, effort) {
		return true
	}
	for ; rounds > 0 && w.Err() == nil; rounds-- {
		if !backwards && w.weigher != nil {
			w.weigher.swapWeights()
		}
		w.swapEnds()
		if backwards && w.weigher != nil {
			w.weigher.swapWeights()
		}
	}
	return !backwards && w.switcher.run(&w.State, w.owner, effort)
}

// allow follows a long switch in everything but the owners, if the constraints admit it.
func (w *Walker) allow(ends, from []int32) bool {
	if w.weigher != nil && !w.weigher.admitsSwitch(ends, from) {
		return false
	}
	w.ties, w.scratch = draw.Sized(w.ties, 2*len(ends)), draw.Sized(w.scratch, len(ends))
	gone, come := w.ties[:len(ends)], w.ties[len(ends):]
	for i, h := range ends {
		gone[i], come[i] = w.owner[h], w.owner[from[i]]
		w.far[w.place[from[i]]] = w.code(w.owner[from[i^1]], h^1)
	}
	if n := w.agreeing(gone, come); n < len(w.guards) {
		for _, h := range ends {
			w.far[w.place[h]] = w.code(w.owner[h^1], h^1)
		}
		w.takeBack(n, gone, come)
		return false
	}
	if permute(w.place, ends, from, w.scratch); w.weigher != nil {
		w.weigher.switched()
	}
	return true
}
