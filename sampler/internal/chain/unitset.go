package chain

// A unitSet has a byte for each unit: small enough for the cache, and without
// the stalls of bits that share a word. Its answers are numbers, for use without
// a branch.
type unitSet []uint8

func (s unitSet) add(u int32)    { s[u] = 1 }
func (s unitSet) remove(u int32) { s[u] = 0 }

// has returns 1 if u is in the set, and 0 if not.
func (s unitSet) has(u int32) int32 { return int32(s[u]) }

// take removes u, and returns what has did.
func (s unitSet) take(u int32) int32 {
	had := s[u]
	s[u] = 0
	return int32(had)
}

// unfolded is the mask that keeps all units apart.
const unfolded = -1

// common counts those of a and of b that are among the units, which are as many. It
// takes units for the same if they are under the mask. The set is empty before and after.
func (s unitSet) common(units, a, b []int32, mask int32) (inA, inB int32) {
	for _, u := range units {
		s.add(u & mask)
	}
	b = b[:len(a)]
	for i, u := range a {
		inA += s.has(u & mask)
		inB += s.has(b[i] & mask)
	}
	for _, u := range units {
		s.remove(u & mask)
	}
	return inA, inB
}
