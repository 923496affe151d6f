package chain

import (
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A pairing is a trade between a pivot and a unit of no higher degree.
type pairing struct {
	pivot, other int32
}

// pairAtRandom lets any two units of a class meet.
//
// In plain pairs a large unit would meet one small one a round and keep nearly all
// its edges, so those between large units would last for hundreds of rounds. Here
// it goes on trading until its partners have brought about as many edges as it has.
func (s *state) pairAtRandom(order []int32) {
	draw.Shuffle(&s.Source, order)
	pivot, credit := int32(-1), 0
	for _, v := range order {
		switch {
		case pivot < 0:
			pivot, credit = v, s.degree(v)
			continue
		case s.degree(v) > s.degree(pivot):
			pivot, v, credit = v, pivot, s.degree(v)
		}
		s.pairs = append(s.pairs, pairing{pivot, v})
		if credit -= s.degree(v); credit <= 0 {
			pivot = -1
		}
	}
}

// pairAlike pairs units that are next to each other in order of degree. Where
// neighbourhoods are nearly nested, only those have anything to trade.
func (s *state) pairAlike(order []int32, from int32) {
	run := 0
	for i := range order {
		order[i] = from + int32(i)
		if i+1 == len(order) || s.degree(order[i]+1) != s.degree(order[i]) {
			draw.Shuffle(&s.Source, order[run:i+1])
			run = i + 1
		}
	}
	for i := s.Below(min(2, len(order)-1)); i+1 < len(order); i += 2 {
		s.pairs = append(s.pairs, pairing{order[i], order[i+1]})
	}
}

// tradeUneven trades within a class of mixed degrees. Who meets whom depends on
// a shuffle and the degrees, never on the edges.
func (s *state) tradeUneven(from, to int32, alike, backwards bool) {
	if s.pairs = s.pairs[:0]; alike {
		s.pairAlike(s.order[from:to], from)
	} else {
		s.pairAtRandom(s.order[from:to])
	}
	if backwards {
		slices.Reverse(s.pairs)
	}
	if s.layout != nil {
		s.tradeExclusive(s.pairs)
	} else {
		s.tradePairs(s.pairs)
	}
}

func (s *state) tradePairs(pairs []pairing) {
	ahead := 0 // pairs that have been fetched
	if len(s.ends) <= cachedEnds {
		ahead = len(pairs)
	}
	for len(pairs) > 0 {
		pivot := pairs[0].pivot
		ends := s.endsOf(pivot)
		if !s.Spend(8 * len(ends)) {
			return
		}
		seen := s.seen[:len(ends)]
		for i, h := range ends {
			seen[i] = s.owner[h^1]
			s.set.add(seen[i])
		}
		for ; len(pairs) > 0 && pairs[0].pivot == pivot; pairs = pairs[1:] {
			if ahead == 0 {
				ahead = s.fetchUneven(pairs)
			}
			ahead--
			s.tradeWithPivot(pivot, pairs[0].other, ends, seen)
		}
		for _, w := range seen {
			s.set.remove(w)
		}
	}
}

// tradeWithPivot trades u and v in time that depends on the degree of v alone.
// The neighbours at u's ends a are in seen and in the set, before and after.
func (s *state) tradeWithPivot(u, v int32, a, seen []int32) {
	owner, set, b := s.owner, s.set, s.endsOf(v)
	// Only what is in the set may leave u. Shared neighbours are out of it for
	// now, as is one that would give v a loop.
	notToU, notToV := s.twin[u], s.twin[v]
	staying := s.pool[:len(b)+2]
	staying[0] = notToV
	held, free := set.take(notToV), int32(0)
	for i, h := range b {
		staying[i+1] = owner[h^1]
	}
	for i, w := range staying[1:][:len(b)] {
		h := b[i]
		shared := set.take(w)
		staying[held], held = w, held+shared
		b[i], b[free] = b[free], h
		free += 1 - (shared | one(w == notToU))
	}
	// The first steps of a shuffle of b[:free] followed by a, in which a draw
	// that meets an edge that must stay is made again.
	for i, n := 0, int(free); i < n; {
		j := i + s.Below(n-i+len(a))
		if j < n {
			b[i], b[j] = b[j], b[i]
			i++
		} else if j -= n; set.take(seen[j]) == 1 {
			h, k := a[j], b[i]
			a[j], b[i], owner[h], owner[k], seen[j] = k, h, v, u, owner[k^1]
			set.add(seen[j])
			i++
		}
	}
	for _, w := range staying[:held] {
		set.add(w)
	}
}
