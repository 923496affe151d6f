package ends

import (
	"context"
	"math/bits"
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

// A walker holds a position and the indices that moves need.
type walker struct {
	*Position
	draw.State
	switcher *switcher
	place    []int32  // the slot of each end
	far      []uint32 // for each slot, the code of the other end of its tie
	roleBit  int32    // 1 if tails differ from heads
	ranked   []int32  // the movable ends, with each kind's in order of weight
	scratch  []int32
	fetched  int32
	tree     tree
	ledger   ledger
}

func (w *Walk) newWalker() *walker {
	k := &walker{switcher: w.newSwitcher(), place: make([]int32, len(w.kind)), far: make([]uint32, len(w.kind)), ranked: w.movable.items}
	k.switcher.allow = k.allow
	if w.ordered {
		k.roleBit = 1
	}
	if w.book != nil {
		k.ranked = make([]int32, len(k.ranked))
	}
	return k
}

func (w *walker) load(p *Position) {
	w.Position = &Position{p.Walk, slices.Clone(p.owner), slices.Clone(p.account), slices.Clone(p.holder)}
	w.scratch = append(w.scratch[:0], w.slot...)
	for h, u := range w.owner {
		w.place[h] = w.scratch[u]
		w.scratch[u]++
		w.far[w.place[h]] = w.code(w.owner[h^1], int32(h^1))
	}
	if w.connected {
		w.growTree()
	}
	if w.book != nil {
		w.openLedger()
	}
}

// code stands for unit u in the role of end h.
func (w *walker) code(u, h int32) uint32 { return uint32(u)<<1 | uint32(h&w.roleBit) }

// block reports whether its result is an exact uniform draw.
func (w *walker) block(rounds int, backwards bool) bool {
	effort := rounds
	if w.book != nil {
		effort = (rounds + strengthRoundsApart - 1) / strengthRoundsApart
	}
	if backwards && w.switcher.run(&w.State, w.owner, effort) {
		return true
	}
	for ; rounds > 0 && w.Err() == nil; rounds-- {
		if !backwards && w.book != nil {
			w.swapWeights()
		}
		w.swapEnds()
		if backwards && w.book != nil {
			w.swapWeights()
		}
	}
	return !backwards && w.switcher.run(&w.State, w.owner, effort)
}

// swapEnds proposes to exchange the owners of two ends of one kind. Weights stay
// with their ties, so the ranking holds throughout.
func (w *walker) swapEnds() {
	if w.book != nil && len(w.ranked) > 0 {
		w.rankEnds()
	}
	var buffer [proposalsAtOnce][2]int32
	for n := len(w.ranked) / 2; n > 0 && w.Spend(32*len(buffer)); n -= len(buffer) {
		proposals := buffer[:min(n, len(buffer))]
		w.propose(proposals)
		if len(w.far) > cachedEnds {
			w.fetch(proposals)
		}
		for _, p := range proposals {
			h, k := p[0], p[1]
			u, x, v, y := w.owner[h], w.owner[h^1], w.owner[k], w.owner[k^1]
			if u == v || u == y || v == x || w.book != nil && !w.endsFit(h, k) || w.joined(v, x, h) || w.joined(u, y, k) {
				continue
			}
			w.exchange(h, k)
			if w.connected && !w.staysConnected(u, x, v, y) {
				w.exchange(h, k)
			} else if w.book != nil {
				w.exchangeAccounts(h, k)
			}
		}
	}
}

// Proposals do not depend on the swaps before them, so they are drawn some at a
// time, in loops whose cache misses overlap.
const (
	proposalsAtOnce = 16
	cachedEnds      = 1 << 14 // a graph with fewer stays in the cache
)

func (w *walker) propose(proposals [][2]int32) {
	ranked, start := w.ranked, w.movable.start
	for n := range proposals {
		i := w.Below(len(ranked))
		proposals[n] = [2]int32{ranked[i], int32(i)}
	}
	for n, p := range proposals {
		from, to := int(start[w.kind[p[0]]]), int(start[w.kind[p[0]]+1])
		if w.book != nil {
			proposals[n][1] = ranked[near(w.Uint64(), int(p[1]), from, to)]
		} else {
			proposals[n][1] = ranked[from+w.Below(to-from)]
		}
	}
}

// fetch reads what the proposals will need. It changes nothing: the sum only keeps
// the compiler from dropping the reads.
func (w *walker) fetch(proposals [][2]int32) {
	owner, place, far, slot, sum := w.owner, w.place, w.far, w.slot, w.fetched
	for _, p := range proposals {
		sum += owner[p[0]] + owner[p[1]] + place[p[0]] + place[p[1]]
	}
	for _, p := range proposals {
		for _, h := range p {
			sum += slot[owner[h]] + slot[owner[h^1]] + int32(far[place[h]]+far[place[h^1]])
			if w.connected {
				sum += w.tree.parent[w.node(owner[h])] + w.tree.parent[w.node(owner[h^1])]
			}
		}
	}
	w.fetched = sum
}

// near turns random bits into an index in [from, to) at a roughly log-uniform
// distance from i. Mirroring at the borders keeps it symmetric.
func near(random uint64, i, from, to int) int {
	level := (random >> 32) * uint64(bits.Len(uint(to-from))) >> 32
	step := 1 + int(random>>1&(1<<level-1))
	j := i + step*(int(random&1)*2-1)
	switch {
	case j < from:
		return 2*from - 1 - j
	case j >= to:
		return 2*to - 1 - j
	}
	return j
}

// joined reports whether a tie has u at an end like h, and x at the other.
func (w *walker) joined(u, x, h int32) bool {
	if w.slot[u+1]-w.slot[u] > w.slot[x+1]-w.slot[x] {
		u, x, h = x, u, h^1
	}
	return slices.Contains(w.far[w.slot[u]:w.slot[u+1]], w.code(x, h^1))
}

func (w *walker) exchange(h, k int32) {
	owner, place, far := w.owner, w.place, w.far
	owner[h], owner[k], place[h], place[k] = owner[k], owner[h], place[k], place[h]
	far[place[h]], far[place[h^1]] = w.code(owner[h^1], h^1), w.code(owner[h], h)
	far[place[k]], far[place[k^1]] = w.code(owner[k^1], k^1), w.code(owner[k], k)
}

// allow follows a long switch in everything but the owners, and deals the
// weights of its ties anew, if that stays within the limits.
func (w *walker) allow(ends, from []int32) bool {
	if w.book != nil && !w.draftDeal(ends, from) {
		return false
	}
	w.scratch = draw.Sized(w.scratch, len(ends))
	for i, h := range ends {
		w.far[w.place[from[i]]] = w.code(w.owner[from[i^1]], h^1)
	}
	if w.connected {
		for i := 0; i < len(ends); i += 2 {
			w.cut(w.owner[ends[i]], w.owner[ends[i+1]])
		}
		if !w.mend() {
			for _, h := range ends {
				w.far[w.place[h]] = w.code(w.owner[h^1], h^1)
			}
			return false
		}
	}
	permute(w.place, ends, from, w.scratch)
	if w.book != nil {
		w.commitDeal()
	}
	return true
}
