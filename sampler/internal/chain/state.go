package chain

import (
	"context"
	"slices"

	"github.com/jdmnull/jdmnull/internal/large"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A state is one graph of a space.
//
// Edge e has the ends 2e and 2e+1, which never leave their classes. A trade
// hands ends from one unit to another, and so writes to one entry of owner for
// each; the neighbour's own list of ends stays as it is.
type state struct {
	*Space
	draw.State
	owner []int32 // the unit at each end; owner[h^1] is the neighbour through h
	ends  []int32 // each unit's ends, in its slots

	set     unitSet // empty between moves
	fetched int32   // the sum of reads made only to fill the cache
	filter  filter
	seen    []int32
	order   []int32 // the units, shuffled within their classes
	pool    []int32
	coins   []uint64
	pairs   []pairing

	linked
}

func (s *Space) newState(edges int) *state {
	units := len(s.label)
	return &state{
		Space: s, owner: large.Int32s(2 * edges), ends: large.Int32s(2 * edges),
		set: make(unitSet, units), seen: make([]int32, max(s.top, batchEnds)), order: large.Int32s(units),
		pool: make([]int32, 3*s.top+2), coins: make([]uint64, 2*s.top/64+1),
	}
}

// load moves to a position, at the start of a stream.
func (s *state) load(ctx context.Context, p *position, stream draw.Stream) {
	s.Begin(ctx, stream, 0)
	copy(s.owner, p.owner)
	if s.index(p.ends); p.neighbours == nil {
		p.neighbours = large.Int32s(len(s.ends))
		s.gather(p.neighbours, s.ends)
	}
}

// index derives the rest of the state from the owners.
func (s *state) index(known []int32) {
	if next, ends := s.order, s.ends; copy(ends, known) == 0 {
		copy(next, s.slot)
		for h, u := range s.owner {
			ends[next[u]] = int32(h)
			next[u]++
		}
	}
	if s.layout != nil {
		s.link()
	}
	for u := range s.order {
		s.order[u] = int32(u)
	}
}

func (s *state) endsOf(u int32) []int32 { return s.ends[s.slot[u]:s.slot[u+1]] }

// round makes every move of round r once. Backwards it is its time reversal.
//
// Shuffling leaves only renames nodes that no two others share, so it commutes
// with every other move, and once in a leg is as good as every round.
func (s *state) round(r int, first, backwards bool) error {
	for i := range s.moves {
		if backwards {
			i = len(s.moves) - 1 - i
		}
		switch m := s.moves[i]; m.kind {
		case shuffleLeaves:
			if first {
				s.shuffleLeaves(m.from, m.to)
			}
		case tradeEven:
			s.tradeEven(m.from, m.to, m.lines)
		case tradeUneven:
			s.tradeUneven(m.from, m.to, (r%3+3)%3 == 2, backwards)
		case turnTriangle:
			s.turnTriangle(m.corners)
		}
		if err := s.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (s *state) shuffleLeaves(from, to int32) {
	ends := s.ends[s.slot[from]:s.slot[to]]
	draw.Shuffle(&s.Source, ends)
	for i, h := range ends {
		s.owner[h] = from + int32(i)
	}
}

// turnTriangle reverses, half of the time, a directed triangle on three row
// units that have no other arcs among them.
func (s *state) turnTriangle(corners [3]int32) {
	var arcs [3]int32 // the end at which each corner's arc arrives
	var target [3]int // the corner at which it does
	for i, u := range corners {
		found := 0
		for _, h := range s.endsOf(u) {
			if j := slices.Index(corners[:], s.twin[s.owner[h^1]]); j >= 0 {
				arcs[i], target[i] = h^1, j
				found++
			}
		}
		if found != 1 {
			return
		}
	}
	if target[0] == target[1] || target[1] == target[2] || target[0] == target[2] || s.Uint64()&1 == 0 {
		return
	}
	for i, h := range arcs {
		// The arc moves on to the third corner, in place of the one that came there.
		third := s.twin[corners[3-i-target[i]]]
		ends := s.endsOf(third)
		ends[slices.Index(ends, arcs[target[i]])] = h
		s.owner[h] = third
	}
}

// one compiles to a flag move, where an if would be a branch taken at random.
func one(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// A unitSet has a byte for each unit: small enough for the cache, and without
// the stalls of bits that share a word. Its answers are numbers, for use without
// a branch.
type unitSet []uint8

func (s unitSet) add(u int32)    { s[u] = 1 }
func (s unitSet) remove(u int32) { s[u] = 0 }

// take removes u, and returns 1 if it was in the set, and 0 if not.
func (s unitSet) take(u int32) int32 {
	had := s[u]
	s[u] = 0
	return int32(had)
}
