package chain

import (
	"context"
	"math/bits"
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A Trace says how fast legs from the start forget it. Its numbers are means over
// the legs, and come from the trades alone unless they say otherwise.
type Trace struct {
	Legs int
	// Overlap[r] is the share of the start's edges that are there after r rounds.
	Overlap []float64
	// Switched is the last Overlap once any long switches are made too.
	Switched float64
	// Ends counts the ends of each stratum: the units of one class whose degrees have
	// equally many binary digits. Moved[i] counts those of them that have no neighbour
	// of the start's after the i-th of the rounds that were asked for.
	Ends  []float64
	Moved [][]float64
}

// strata returns each unit's stratum, and each stratum's number of ends.
func (s *Space) strata() (of []int32, ends []float64) {
	of = make([]int32, len(s.label))
	for c := 1; c < len(s.classes); c++ {
		for u := s.classes[c-1]; u < s.classes[c]; u++ {
			if u == s.classes[c-1] || bits.Len(uint(s.degree(u))) != bits.Len(uint(s.degree(u-1))) {
				ends = append(ends, 0)
			}
			of[u] = int32(len(ends) - 1)
			ends[of[u]] += float64(s.degree(u))
		}
	}
	return of, ends
}

// Watch runs legs from the start until the last of the given rounds, which ascend.
// It must come before [Chain.Begin], whose work it does if it can.
func (c *Chain) Watch(ctx context.Context, legs int, rounds []int) (Trace, error) {
	s := c.states.Get().(*state)
	defer c.states.Put(s)
	last, share := rounds[len(rounds)-1], 1/float64(legs)
	t := Trace{Legs: legs, Overlap: make([]float64, last+1)}
	stratum, ends := c.space.strata()
	t.Ends, t.Overlap[0] = ends, 1
	for range rounds {
		t.Moved = append(t.Moved, slices.Clone(ends))
	}
	for leg := range legs {
		c.setOut(ctx, s, leg)
		for r := 1; r <= last; r++ {
			if err := s.round(c.rounds-r, r == 1, true); err != nil {
				return t, err
			}
			s.settle()
			var each func(u, kept int32)
			if i, ok := slices.BinarySearch(rounds, r); ok {
				each = func(u, kept int32) { t.Moved[i][stratum[u]] -= share * float64(kept) }
			}
			withStart, _ := s.overlap(c.atStart, c.atStart, each)
			t.Overlap[r] += share * withStart
			if leg == 0 && r == c.rounds && !c.space.hasSwitches() && c.hub == nil {
				c.hub, c.atHub = slices.Clone(s.owner), s.neighbours()
			}
		}
		if err := s.switchLong(c.rounds); err != nil {
			return t, err
		}
		withStart, _ := s.overlap(c.atStart, c.atStart, nil)
		t.Switched += share * withStart
	}
	return t, nil
}

// setOut puts s at the start of a first leg. Leg 0 is the real one.
func (c *Chain) setOut(ctx context.Context, s *state, leg int) {
	s.load(ctx, c.start, draw.Stream{Seed: c.seed, Purpose: draw.ForFirstLeg, Index: leg})
	if c.atStart == nil {
		c.atStart = s.neighbours()
	}
}
