package ends

import (
	"math/bits"
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// swapEnds proposes to exchange the owners of two ends of one kind. Weights stay
// with their ties, so the ranking holds throughout.
func (w *Walker) swapEnds() {
	if w.weigher != nil && len(w.ranked) > 0 {
		w.rankEnds()
	}
	var buffer [proposalsAtOnce][2]int32
	w.ties = draw.Sized(w.ties, 8)
	gone, come := (*[4]int32)(w.ties), (*[4]int32)(w.ties[4:])
	for n := len(w.ranked) / 2; n > 0 && w.Spend(32*len(buffer)); n -= len(buffer) {
		proposals := buffer[:min(n, len(buffer))]
		w.propose(proposals)
		if len(w.far) > cachedEnds {
			w.fetch(proposals)
		}
		for _, p := range proposals {
			h, k := p[0], p[1]
			u, x, v, y := w.owner[h], w.owner[h^1], w.owner[k], w.owner[k^1]
			if u == v || u == y || v == x || w.weigher != nil && !w.weigher.admitsSwap(h, k) || w.joined(v, x, h) || w.joined(u, y, k) {
				continue
			}
			w.exchange(h, k)
			// An array literal would be copied through the stack, which stalls the processor.
			gone[0], gone[1], gone[2], gone[3] = u, x, v, y
			come[0], come[1], come[2], come[3] = v, x, u, y
			if n := w.agreeing(gone[:], come[:]); n < len(w.guards) {
				w.exchange(h, k)
				w.takeBack(n, gone[:], come[:])
			} else if w.weigher != nil {
				w.weigher.swapped(h, k)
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

func (w *Walker) propose(proposals [][2]int32) {
	ranked, start := w.ranked, w.movable.start
	for n := range proposals {
		i := w.Below(len(ranked))
		proposals[n] = [2]int32{ranked[i], int32(i)}
	}
	for n, p := range proposals {
		from, to := int(start[w.kind[p[0]]]), int(start[w.kind[p[0]]+1])
		if w.weigher != nil {
			proposals[n][1] = ranked[near(w.Uint64(), int(p[1]), from, to)]
		} else {
			proposals[n][1] = ranked[from+w.Below(to-from)]
		}
	}
}

// fetch reads what the proposals will need. It changes nothing: the sum only keeps
// the compiler from dropping the reads.
func (w *Walker) fetch(proposals [][2]int32) {
	owner, place, far, slot, sum := w.owner, w.place, w.far, w.slot, w.fetched
	for _, p := range proposals {
		sum += owner[p[0]] + owner[p[1]] + place[p[0]] + place[p[1]]
	}
	for _, p := range proposals {
		for _, h := range p {
			sum += slot[owner[h]] + slot[owner[h^1]] + int32(far[place[h]]+far[place[h^1]])
			if w.byNode != nil {
				sum += w.byNode[w.node(owner[h])] + w.byNode[w.node(owner[h^1])]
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
func (w *Walker) joined(u, x, h int32) bool {
	if w.slot[u+1]-w.slot[u] > w.slot[x+1]-w.slot[x] {
		u, x, h = x, u, h^1
	}
	return slices.Contains(w.far[w.slot[u]:w.slot[u+1]], w.code(x, h^1))
}

func (w *Walker) exchange(h, k int32) {
	owner, place, far := w.owner, w.place, w.far
	owner[h], owner[k], place[h], place[k] = owner[k], owner[h], place[k], place[h]
	far[place[h]], far[place[h^1]] = w.code(owner[h^1], h^1), w.code(owner[h], h)
	far[place[k]], far[place[k^1]] = w.code(owner[k^1], k^1), w.code(owner[k], k)
}
