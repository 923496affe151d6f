package chain

import "math/bits"

// Trades meet memory at random, and each would wait for its own cache misses.
// The functions here read ahead, in loops whose misses overlap. They change
// nothing; the sums only keep the compiler from dropping the reads.

const (
	lineEnds    = 16      // ends in a cache line
	batchEnds   = 512     // their lines fit in the first level of the cache
	cachedEnds  = 1 << 17 // a graph with fewer stays in the second
	cachedUnits = 1 << 17 // and so does a set of fewer
)

// sweep reads a class's memory in order, which is several times quicker than
// meeting its lines for the first time at random.
func (s *state) sweep(ends []int32, blocks []span) {
	owner, sum := s.owner, s.fetched
	for _, b := range blocks {
		for h := b.from; h < b.to; h += lineEnds {
			sum += owner[h]
		}
	}
	for i := 0; i < len(ends); i += lineEnds {
		sum += ends[i]
	}
	s.fetched = sum
}

// fetchEven reads what a batch of units needs, in a class of degree d that
// begins at unit from and has the given ends.
func (s *state) fetchEven(batch, ends []int32, from int32, d int) {
	owner, sum := s.owner, s.fetched
	for _, u := range batch {
		sum += ends[int(u-from)*d] + ends[int(u-from)*d+d-1]
	}
	for _, u := range batch {
		for _, h := range ends[int(u-from)*d:][:d] {
			sum += owner[h]
		}
	}
	s.fetched = sum
}

// fetchUneven reads what the first few pairs need, and returns how many those are.
func (s *state) fetchUneven(pairs []pairing) int {
	// Four ends of each unit are read whatever its degree, which covers most
	// units without a loop whose end the processor would mispredict.
	owner, sum := s.owner, s.fetched
	pairs = pairs[:min(len(pairs), batchEnds/8)]
	for _, p := range pairs {
		for _, u := range [2]int32{p.pivot, p.other} {
			first, last := s.slot[u], s.slot[u+1]-1
			sum += owner[s.ends[first]] + owner[s.ends[min(first+1, last)]] + owner[s.ends[min(first+2, last)]] + owner[s.ends[last]]
		}
	}
	s.fetched = sum
	return len(pairs)
}

// unfolded is the mask that keeps all units apart.
const unfolded = -1

// foldFor returns a mask that folds the set into a part that stays in the cache,
// yet rarely confuses a neighbour of one unit of degree d with one of another.
func (s *state) foldFor(d int) int32 {
	size := 1 << bits.Len(uint(max(32*d*d, 1<<12)))
	if len(s.set) < max(4*size, cachedUnits) {
		return unfolded
	}
	return int32(size - 1)
}
