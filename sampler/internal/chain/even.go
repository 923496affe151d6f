package chain

import (
	"math/bits"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// tradeEven pairs the units of a class of one degree at random, and trades each
// pair: the global trade of Carstens et al. (2018). The pairs come in a random
// order too, so this is its own time reversal.
func (s *state) tradeEven(from, to int32, blocks []span) {
	order := s.order[from:to]
	draw.Shuffle(&s.Source, order)
	d := s.degree(from)
	ends := s.ends[s.slot[from]:s.slot[to]]
	if len(s.ends) > cachedEnds {
		s.sweep(ends, blocks)
	}
	endsOf := func(u int32) []int32 { return ends[int(u-from)*d:][:d] }
	ahead := lookAhead(len(order), d)
	s.filter.reset(len(s.label), len(order), d)
	for ; len(order) > 1; order = order[2:] {
		if !s.Spend(8 * d) {
			return
		}
		// A unit's list is asked for first, and the owners that it names once it is here.
		if 2*ahead+1 < len(order) {
			prefetch(s.owner, endsOf(order[ahead]), endsOf(order[2*ahead]))
			prefetch(s.owner, endsOf(order[ahead+1]), endsOf(order[2*ahead+1]))
		}
		u, v := order[0], order[1]
		switch a, b := endsOf(u), endsOf(v); {
		case d == 2:
			s.tradeTwos(u, v, (*[2]int32)(a), (*[2]int32)(b))
		case s.filter.credit > 0 && s.filter.apart(s.owner, u, a, b, s.pool):
			s.deal(u, v, a, b, s.pool[:2*d])
		default:
			s.trade(u, v, a, b)
		}
	}
}

// trade is the Curveball trade (Strona et al. 2014; Carstens, Berger and Strona
// 2018) of units u and v, whose ends a and b are equally many. The tests hold it
// against plainTrade.
func (s *state) trade(u, v int32, a, b []int32) {
	owner, set := s.owner, s.set
	pool, seen := s.pool[:2*len(a)+1], s.seen[:len(a)]
	b = b[:len(a)]
	for i, h := range a {
		w := owner[h^1]
		pool[i], seen[i] = h, w
		set.add(w)
	}
	// An edge between the two stays, as if each were a shared neighbour.
	set.add(u)
	shared, second := int32(0), pool[len(a):][:len(a)]
	for i, h := range b {
		second[i] = h
		shared += set.has(owner[h^1])
	}
	if shared > 0 {
		s.keepShared(v, a, b)
		a, b = a[shared:], b[shared:]
	}
	for _, w := range seen {
		set.remove(w)
	}
	set.remove(u)
	s.deal(u, v, a, b, pool[:2*len(a)])
}

// keepShared moves the ends that must stay to the fronts of a and b, and the
// others to the pool. The set holds a's neighbours and its unit.
func (s *state) keepShared(v int32, a, b []int32) {
	owner, set, pool := s.owner, s.set, s.pool
	var kept, pooled int32
	for _, h := range b {
		stays := set.take(owner[h^1])
		b[kept], pool[pooled] = h, h
		kept, pooled = kept+stays, pooled+1-stays
	}
	set.take(v)
	kept = 0
	for i, w := range s.seen[:len(a)] {
		h, moves := a[i], set.has(w)
		a[kept], pool[pooled] = h, h
		kept, pooled = kept+1-moves, pooled+moves
	}
}

// deal gives a uniformly drawn half of the pool to u, in a, and the rest to v.
func (s *state) deal(u, v int32, a, b, pool []int32) {
	owner := s.owner
	if len(pool) <= 64 {
		toU := s.half(len(a))
		toV := ^toU
		for i := range a {
			h, k := pool[bits.TrailingZeros64(toU)], pool[bits.TrailingZeros64(toV)]
			a[i], b[i], owner[h], owner[k] = h, k, u, v
			toU, toV = toU&(toU-1), toV&(toV-1)
		}
		return
	}
	for w, toU := range s.wideHalf(len(a)) {
		part := pool[64*w:]
		toV := ^toU & lowBits(len(part))
		a, b = hand(owner, u, a, part, toU), hand(owner, v, b, part, toV)
	}
}

// hand gives u the ends of part that the mask names, and returns its slots left.
func hand(owner []int32, u int32, slots, part []int32, mask uint64) []int32 {
	n := bits.OnesCount64(mask)
	for i := range slots[:n] {
		h := part[bits.TrailingZeros64(mask)]
		slots[i], owner[h] = h, u
		mask &= mask - 1
	}
	return slots[n:]
}

// tradeTwos is trade for degree 2, without marks.
func (s *state) tradeTwos(u, v int32, a, b *[2]int32) {
	owner := s.owner
	w, x, y, z := owner[a[0]^1], owner[a[1]^1], owner[b[0]^1], owner[b[1]^1]
	if one(w == y)|one(w == z)|one(x == y)|one(x == z)|one(w == v)|one(x == v) != 0 {
		s.trade(u, v, a[:], b[:])
		return
	}
	pool := [4]int32{a[0], a[1], b[0], b[1]}
	deal := &dealsOfFour[s.Below(len(dealsOfFour))]
	a[0], a[1], b[0], b[1] = pool[deal[0]&3], pool[deal[1]&3], pool[deal[2]&3], pool[deal[3]&3]
	owner[a[0]], owner[a[1]], owner[b[0]], owner[b[1]] = u, u, v, v
}

var dealsOfFour = [6][4]uint8{{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}}
