package ends

import (
	"context"
	"slices"
	"sync"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// Limits restrict a model to some of its graphs.
type Limits struct {
	// Connected keeps the graph in one piece, direction and planes ignored. The
	// start must be.
	Connected bool
	// Strengths, if not nil, moves weights too.
	Strengths *Strengths
}

// A Walk is a chain of swaps and long switches that refuses every move that would
// break the limits. The moves stay symmetric, so it keeps the uniform distribution
// on the graphs within them. It is safe for concurrent use.
type Walk struct {
	*Space
	connected bool
	book      *book   // nil without strengths
	slot      []int32 // unit u has the slots from slot[u] to slot[u+1]
	movable   lists   // by kind, the ends of those that have two owners or more
	start     *Position
	all       []*Position // nil unless they are few
	walkers   sync.Pool
}

// A Position is one graph of a walk, with its weights.
type Position struct {
	*Walk
	owner   []int32 // the unit at each end
	account []int32 // the account at each port
	holder  []int32 // the strand that holds each of the book's weights
}

// NewWalk returns the walk that t is a position of.
func NewWalk(t Ties, limits Limits) (*Walk, error) {
	w := &Walk{Space: NewSpace(t), connected: limits.Connected}
	w.walkers.New = func() any { return w.newWalker() }
	w.start = &Position{Walk: w, owner: slices.Clone(t.Owner)}
	owner := w.start.owner
	w.toUnits(owner)
	w.slot = make([]int32, w.units+1)
	for _, u := range owner {
		w.slot[u+1]++
	}
	for u := range w.units {
		w.slot[u+1] += w.slot[u]
	}
	byKind := group(t.Kind)
	for k := range int32(byKind.len()) {
		ends := byKind.at(k)
		if !slices.ContainsFunc(ends, func(h int32) bool { return owner[h] != owner[ends[0]] }) {
			ends = nil
		}
		w.movable.add(ends)
	}
	if limits.Strengths != nil {
		var err error
		if w.book, err = newBook(w.start, *limits.Strengths); err != nil {
			return nil, err
		}
	}
	w.all = w.listPositions()
	return w, nil
}

// Start returns the position that the walk was made from.
func (w *Walk) Start() *Position { return w.start }

// Node returns the node at end h.
func (p *Position) Node(h int32) int32 { return p.node(p.owner[h]) }

// Renamed returns p with its interchangeable nodes permuted, as [Space.Switch]
// does, or p itself where that could break the limits. It commutes with Leg.
func (p *Position) Renamed(stream draw.Stream) *Position {
	if p.book != nil || p.plane != nil {
		return p
	}
	w := p.walkers.Get().(*walker)
	defer p.walkers.Put(w)
	w.Source.Start(stream)
	renamed := &Position{Walk: p.Walk, owner: slices.Clone(p.owner)}
	w.switcher.rename(&w.Source, renamed.owner)
	return renamed
}

// Long switches follow every block of rounds. Strengths take many more rounds,
// so each buys less of their effort.
const (
	blockRounds         = 256
	strengthRoundsApart = 16
)

// Leg returns the position some rounds from p. A round proposes a swap of weights
// for each weight, then a swap of ends for each two that can move. Each of these
// parts is its own time reversal, so backwards it takes them in reverse order.
// Where all positions are listed, it draws one.
func (p *Position) Leg(ctx context.Context, stream draw.Stream, rounds int, backwards bool) (*Position, error) {
	w := p.walkers.Get().(*walker)
	defer p.walkers.Put(w)
	w.Begin(ctx, stream, 0)
	if p.all != nil {
		return p.all[w.Below(len(p.all))], context.Cause(ctx)
	}
	w.load(p)
	blocks := slices.Repeat([]int{blockRounds}, (rounds+blockRounds-1)/blockRounds)
	blocks[0] -= len(blocks)*blockRounds - rounds
	if backwards {
		slices.Reverse(blocks)
	}
	for _, block := range blocks {
		if exact := w.block(block, backwards); exact || w.Err() != nil {
			break
		}
	}
	end := w.Position
	w.Position = nil
	return end, w.Err()
}
