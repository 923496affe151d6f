package chain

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
