package chain

import "github.com/jdmnull/jdmnull/internal/large"

// gather writes the neighbour at each of the ends.
//
//go:noinline
func (s *state) gather(neighbours, ends []int32) {
	owner := large.ViewOf(s.owner)
	for i, h := range ends[:len(neighbours)] {
		neighbours[i] = *owner.Of(h ^ 1)
	}
}

// overlap returns the shares of the edges that two other graphs have too, given
// their neighbours. Unless it is nil, each is told how many a unit has as in a.
func (s *state) overlap(a, b []int32, each func(u, kept int32)) (withA, withB float64) {
	var inA, inB int32
	var seen []int32 // the neighbours in the next slots, gathered together so that their misses overlap
	set, from := large.ViewOf(s.set), 0
	for u, to := range s.slot[1:] {
		d := int(to) - from
		if len(seen) < d {
			seen = s.seen[:min(max(d, batchEnds), len(s.ends)-from)]
			s.gather(seen, s.ends[from:])
		}
		// Most small units have kept nothing, which a part of the set that stays in
		// the cache can show.
		fold := int32(unfolded)
		if len(s.set) > cachedUnits && d <= foldedDegree {
			fold = foldedUnits - 1
		}
		ofA, ofB := large.ViewOf(a[from:]), large.ViewOf(b[from:])
		keptA, keptB := common(set, seen[:d], ofA, ofB, fold)
		if fold != unfolded && keptA+keptB > 0 {
			keptA, keptB = common(set, seen[:d], ofA, ofB, unfolded)
		}
		if inA, inB = inA+keptA, inB+keptB; each != nil {
			each(int32(u), keptA)
		}
		seen, from = seen[d:], int(to)
	}
	return float64(inA) / float64(len(s.ends)), float64(inB) / float64(len(s.ends))
}

// unfolded is the mask that keeps all units apart.
const unfolded = -1

// common counts those of a and of b that are among the units, which are as many. It
// takes units for the same if they are under the mask. The set is empty before and after.
//
//go:noinline
func common(set uint8s, units []int32, a, b int32s, mask int32) (inA, inB int32) {
	for _, u := range units {
		*set.Of(u & mask) = 1
	}
	for i := range units {
		inA += int32(*set.Of(*a.At(i) & mask))
		inB += int32(*set.Of(*b.At(i) & mask))
	}
	for _, u := range units {
		*set.Of(u & mask) = 0
	}
	return inA, inB
}
