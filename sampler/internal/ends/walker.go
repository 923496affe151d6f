package ends

import (
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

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
