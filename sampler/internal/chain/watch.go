package chain

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/jdmnull/jdmnull/internal/parallel"
)

// A Trace says how fast legs from the start forget it. Its numbers are means over
// the legs, and come from the trades alone unless they say otherwise.
type Trace struct {
	// Overlap[r] is the share of the start's edges that are there after r rounds.
	Overlap []float64
	// Switched is the last Overlap once any long switches are made too.
	Switched float64
	Strata
}

// Strata follow the parts of a graph one by one. A stratum is the units of one
// class whose degrees have equally many binary digits. One of its ends has moved if
// its neighbour is none that its unit had in the start.
type Strata struct {
	// Rounds are those after which the ends were counted, in ascending order.
	Rounds []int
	// Ends counts each stratum's ends.
	Ends []float64

	of           []int32 // each unit's stratum
	legs         float64
	moved        []float64
	sum, squares [][]float64 // of the moved ends, over the legs, for each of the Rounds
}

func (s *Space) newStrata(legs int, rounds []int) Strata {
	t := Strata{Rounds: rounds, of: make([]int32, len(s.label)), legs: float64(legs)}
	for c := 1; c < len(s.classes); c++ {
		for u := s.classes[c-1]; u < s.classes[c]; u++ {
			if u == s.classes[c-1] || bits.Len(uint(s.degree(u))) != bits.Len(uint(s.degree(u-1))) {
				t.Ends = append(t.Ends, 0)
			}
			t.of[u] = int32(len(t.Ends) - 1)
			t.Ends[t.of[u]] += float64(s.degree(u))
		}
	}
	for range rounds {
		t.sum, t.squares = append(t.sum, make([]float64, len(t.Ends))), append(t.squares, make([]float64, len(t.Ends)))
	}
	return t
}

// count adds a leg's state after the i-th of the Rounds, and returns its overlap.
func (t *Strata) count(i int, s *state, atStart []int32) float64 {
	t.moved = append(t.moved[:0], t.Ends...)
	overlap, _ := s.overlap(atStart, atStart, func(u, kept int32) { t.moved[t.of[u]] -= float64(kept) })
	for k, n := range t.moved {
		t.sum[i][k] += n
		t.squares[i][k] += n * n
	}
	return overlap
}

// Moved returns the mean number of stratum k's ends that have moved after the i-th
// of the Rounds, and its standard error. Few legs cannot show their spread, so the
// error is at least that of ends that move independently.
func (t *Strata) Moved(i, k int) (mean, se float64) {
	mean = t.sum[i][k] / t.legs
	spread := (t.squares[i][k] - mean*t.sum[i][k]) / max(t.legs-1, 1)
	return mean, math.Sqrt(max(spread, mean*(1-mean/t.Ends[k])+0.5) / t.legs)
}

// Watch runs legs from the start until the last of the given rounds. It must come
// before [Chain.Begin], whose work it does if it can.
//
// A leg is one stream of random numbers, so workers cannot share it. But counting
// takes nearly as long, and a second worker does that on a copy, a round behind.
func (c *Chain) Watch(ctx context.Context, legs int, rounds []int, workers int) (Trace, error) {
	s := c.Borrow()
	defer c.Return(s)
	counted := s
	if workers > 1 && len(s.ends) > cachedEnds {
		counted = c.Borrow()
		defer c.Return(counted)
	}
	var counting sync.WaitGroup
	defer counting.Wait()
	last, stream := rounds[len(rounds)-1], c.First
	t := Trace{Overlap: make([]float64, last+1), Strata: c.space.newStrata(legs, rounds)}
	t.Overlap[0] = 1
	for leg := range legs {
		stream.Index = leg // 0 is the real first leg
		s.load(ctx, c.Start, stream)
		var overlap float64
		for r := 1; r <= last; r++ {
			if err := s.round(c.Rounds-r, r == 1, true); err != nil {
				return Trace{}, err
			}
			s.settle()
			count := func() {
				if i, ok := slices.BinarySearch(rounds, r); ok {
					overlap = t.count(i, counted, c.Start.neighbours)
				} else {
					overlap, _ = counted.overlap(c.Start.neighbours, c.Start.neighbours, nil)
				}
				t.Overlap[r] += overlap / float64(legs)
			}
			if counted == s {
				count()
			} else {
				counting.Wait()
				copy(counted.owner, s.owner)
				copy(counted.ends, s.ends)
				counting.Go(count)
			}
			if leg == 0 && r == c.Rounds && !c.space.hasSwitches() {
				c.Hub = s.Keep()
			}
			parallel.Progress(ctx, int64(leg*last+r), int64(legs*last))
		}
		counting.Wait()
		if c.space.hasSwitches() {
			if err := s.switchLong(c.Rounds); err != nil {
				return t, err
			}
			overlap, _ = s.overlap(c.Start.neighbours, c.Start.neighbours, nil)
		}
		t.Switched += overlap / float64(legs)
	}
	return t, nil
}

// A Probe runs long legs in a part of the graph: the classes of some strata, and
// those that they have edges to. It must come before [Chain.Begin].
type Probe struct {
	chain *Chain
	moves []move
	// Ends is the number of ends that a round trades.
	Ends int
}

// Probe returns a probe of the strata that are marked.
func (c *Chain) Probe(t *Strata, marked []bool) Probe {
	kinds := c.space.Kinds(c.Start.owner)
	inPart := make([]bool, len(c.space.classes))
	for h, u := range c.Start.owner {
		if marked[t.of[u]] {
			inPart[kinds[h]], inPart[kinds[h^1]] = true, true
		}
	}
	p := Probe{chain: c}
	for _, m := range c.space.moves {
		if class, _ := slices.BinarySearch(c.space.classes, m.from); m.kind == turnTriangle || inPart[class] {
			p.moves, p.Ends = append(p.moves, m), p.Ends+int(c.space.slot[m.to]-c.space.slot[m.from])
		}
	}
	return p
}

// Run runs legs until the last of the given rounds, on streams of their own.
func (p Probe) Run(ctx context.Context, legs int, rounds []int) (Strata, error) {
	c, part := p.chain, *p.chain.space
	part.moves = p.moves
	s := c.Borrow()
	defer c.Return(s)
	s.Space = &part
	defer func() { s.Space = c.space }()
	t, stream := c.space.newStrata(legs, rounds), c.First
	for leg := range legs {
		stream.Index, stream.Repeat = leg, rounds[len(rounds)-1]
		s.load(ctx, c.Start, stream)
		r := 0
		for i, until := range rounds {
			for ; r < until; r++ {
				if err := s.round(r, r == 0, false); err != nil {
					return t, err
				}
			}
			s.settle()
			t.count(i, s, c.Start.neighbours)
		}
	}
	return t, nil
}
