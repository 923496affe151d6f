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
