package chain

import (
	"math/bits"

	"github.com/jdmnull/jdmnull/internal/large"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// The loops over ends are functions of their own, and take views: inlined, they
// would run short of registers.
type (
	int32s = large.View[int32]
	uint8s = large.View[uint8]
)

// tradeEven pairs the units of a class of one degree at random, and trades each
// pair: the global trade of Carstens et al. (2018). The pairs come in a random
// order too, so this is its own time reversal.
func (s *state) tradeEven(from, to int32, lines []int32) {
	order := s.order[from:to]
	draw.Shuffle(&s.Source, order)
	d := s.degree(from)
	ends := s.ends[s.slot[from]:s.slot[to]]
	s.sweep(ends, lines)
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
		case s.filter.credit > 0 && s.filter.apart(large.ViewOf(s.owner), u, a, large.ViewOf(b), large.ViewOf(s.pool), large.ViewOf(s.pool[d:])):
			s.deal(u, v, a, b, s.pool)
		default:
			s.trade(u, v, a, b)
		}
	}
}

// trade is the Curveball trade (Strona et al. 2014; Carstens, Berger and Strona
// 2018) of units u and v, whose ends a and b are equally many. The tests hold it
// against plainTrade.
func (s *state) trade(u, v int32, a, b []int32) {
	d, set, owner := len(a), large.ViewOf(s.set), large.ViewOf(s.owner)
	addNeighbours(set, owner, a)
	// An edge between the two stays, as if each were a shared neighbour.
	s.set.add(u)
	shared := keepInSet(set, owner, b, large.ViewOf(s.pool[d:]))
	s.set.remove(u)
	s.set.remove(v)
	// Seeded samples need a's ends first in the pool if none is shared, and else last.
	pool, fromA := s.pool, s.pool
	if shared > 0 {
		pool, fromA = s.pool[d:], s.pool[2*d-shared:]
	}
	keepOutOfSet(set, owner, a, large.ViewOf(fromA))
	s.deal(u, v, a[shared:], b[shared:], pool)
}

//go:noinline
func addNeighbours(set uint8s, owner int32s, ends []int32) {
	for _, h := range ends {
		*set.Of(*owner.Of(h ^ 1)) = 1
	}
}

// keepInSet takes the neighbours at the ends out of the set. It moves the ends of
// those that were in it to the front, and the others to the pool.
//
//go:noinline
func keepInSet(set uint8s, owner int32s, ends []int32, pool int32s) (kept int) {
	front := large.ViewOf(ends)
	for i, h := range ends {
		in := set.Of(*owner.Of(h ^ 1))
		stays := int(*in)
		*in, *front.At(kept), *pool.At(i - kept) = 0, h, h
		kept += stays
	}
	return kept
}

// keepOutOfSet is keepInSet with the front and the pool exchanged.
//
//go:noinline
func keepOutOfSet(set uint8s, owner int32s, ends []int32, pool int32s) {
	front, pooled := large.ViewOf(ends), 0
	for i, h := range ends {
		in := set.Of(*owner.Of(h ^ 1))
		moves := int(*in)
		*in, *front.At(i - pooled), *pool.At(pooled) = 0, h, h
		pooled += moves
	}
}

// deal gives u, in a, a uniformly drawn half of the pool's first ends, and v the rest, in b.
func (s *state) deal(u, v int32, a, b, pool []int32) {
	n := len(a)
	if n <= 32 {
		handBoth(large.ViewOf(s.owner), u, v, large.ViewOf(a), large.ViewOf(b), large.ViewOf(pool), s.half(n))
		return
	}
	for w, toU := range s.wideHalf(n) {
		part, toV := pool[64*w:], ^toU&lowBits(2*n-64*w)
		a, b = a[hand(s.owner, a, part, u, toU):], b[hand(s.owner, b, part, v, toV):]
	}
}

// handBoth is hand for u, and for v with as many of the other ends.
//
//go:noinline
func handBoth(owner int32s, u, v int32, a, b, part int32s, toU uint64) {
	toV := ^toU
	for i := 0; toU != 0 && toV != 0; i++ {
		h, k := *part.At(bits.TrailingZeros64(toU)), *part.At(bits.TrailingZeros64(toV))
		*a.At(i), *b.At(i), *owner.Of(h), *owner.Of(k) = h, k, u, v
		toU, toV = toU&(toU-1), toV&(toV-1)
	}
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
