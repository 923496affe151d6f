package chain

import (
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A pairing is a trade between a pivot and a unit of no higher degree.
type pairing struct {
	pivot, other int32
}

// tradeUneven trades within a class of mixed degrees.
//
// In plain pairs a hub would meet one small node a round and keep nearly all its
// edges, so edges between hubs would last for hundreds of rounds. Here a hub
// goes on trading until its partners have brought about as many edges as it has.
// Who meets whom depends on a shuffle and the degrees, never on the edges.
func (s *state) tradeUneven(from, to int32, backwards bool) {
	order := s.order[from:to]
	draw.Shuffle(&s.Source, order)
	s.pairs = s.pairs[:0]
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
	if backwards {
		slices.Reverse(s.pairs)
	}
	pivot = -1
	var tick uint32
	for _, p := range s.pairs {
		if p.pivot != pivot {
			pivot, tick = p.pivot, s.nextTick()
			if !s.Spend(8 * s.degree(pivot)) {
				return
			}
			for _, h := range s.endsOf(pivot) {
				s.mark[s.owner[h^1]] = tick
			}
		}
		s.tradeWithPivot(pivot, p.other, tick)
	}
}

// tradeWithPivot trades u, whose neighbours bear the tick, with v, in time that
// depends on the degree of v alone. It keeps the marks true.
func (s *state) tradeWithPivot(u, v int32, tick uint32) {
	owner, mark := s.owner, s.mark
	a, b := s.endsOf(u), s.endsOf(v)
	// Shared neighbours stay, and bear the next tick meanwhile. So does an edge
	// that would become a loop.
	notToU, notToV := s.twin[u], s.twin[v]
	free := len(b)
	for i := 0; i < free; {
		if w := owner[b[i]^1]; mark[w] == tick || w == notToU {
			mark[w] += uint32(one(w != notToU))
			free--
			b[i], b[free] = b[free], b[i]
		} else {
			i++
		}
	}
	// The first steps of a shuffle of b[:free] followed by a, in which a draw
	// that meets an edge that must stay is made again.
	for i := 0; i < free; {
		j := i + s.Below(free-i+len(a))
		if j < free {
			b[i], b[j] = b[j], b[i]
			i++
			continue
		}
		h, k := a[j-free], b[i]
		if w := owner[h^1]; mark[w] == tick && w != notToV {
			a[j-free], b[i], owner[h], owner[k] = k, h, v, u
			mark[w], mark[owner[k^1]] = 0, tick
			i++
		}
	}
	for _, h := range b[free:] {
		if w := owner[h^1]; w != notToU {
			mark[w] = tick
		}
	}
}
