package chain

// Trades meet memory at random, and each would wait for its own cache misses.
// The functions here, and prefetch, read ahead so that misses overlap. They change
// nothing; the sums only keep the compiler from dropping the reads.

const (
	lineEnds    = 16      // ends in a cache line
	batchEnds   = 512     // their lines fit in the first level of the cache
	cachedEnds  = 1 << 17 // a graph with fewer stays in the second
	cachedUnits = 1 << 17 // and so does a set of fewer
	// A set folded to foldedUnits rarely confuses two lists of up to foldedDegree.
	foldedUnits, foldedDegree = 1 << 14, 32
)

// addLines appends an end from each cache line of the ends from..to.
func addLines(lines []int32, from, to int32) []int32 {
	for h := from - from%lineEnds; h < to && from < to; h += lineEnds {
		if len(lines) == 0 || lines[len(lines)-1] != h {
			lines = append(lines, h)
		}
	}
	return lines
}

// sweep reads a class's ends, and the lines of their owners, in order. That is
// several times quicker than meeting them for the first time at random.
func (s *state) sweep(ends, lines []int32) {
	if len(s.ends) <= cachedEnds {
		return
	}
	owner, sum := s.owner, s.fetched
	for _, h := range lines {
		sum += owner[h]
	}
	for i := 0; i < len(ends); i += lineEnds {
		sum += ends[i]
	}
	s.fetched = sum
}

// lookAhead returns how many units ahead to prefetch in a class of degree d: some 32
// ends, or all of it, which is never, if its sweep leaves it in the cache or one
// unit's misses overlap by themselves.
func lookAhead(units, d int) int {
	if units*d <= cachedEnds/8 || d >= batchEnds/8 {
		return units
	}
	return 2 * max(1, 16/d)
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
