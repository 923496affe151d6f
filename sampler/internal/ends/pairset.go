package ends

import (
	"math/bits"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A pairSet is a hash set of pairs of different units, from which the latest can
// be taken back at the cost of a store each.
type pairSet struct {
	table   []uint64 // 0, the loop at unit 0, marks a free place
	filled  []uint64 // the places in use, in order
	ordered bool
}

// reset empties the set and makes room for n pairs.
func (s *pairSet) reset(n int, ordered bool) {
	s.table, s.filled, s.ordered = draw.Sized(s.table, 2<<bits.Len(uint(n))), s.filled[:0], ordered
	clear(s.table)
}

// add reports false for a loop, or a pair that the set has.
func (s *pairSet) add(u, v int32) bool {
	if u == v {
		return false
	}
	if !s.ordered {
		u, v = min(u, v), max(u, v)
	}
	key, mask := uint64(u)<<32|uint64(v), uint64(len(s.table)-1)
	i, _ := bits.Mul64(key*0x9e3779b97f4a7c15, mask+1)
	for ; s.table[i] != 0; i = (i + 1) & mask {
		if s.table[i] == key {
			return false
		}
	}
	s.table[i], s.filled = key, append(s.filled, i)
	return true
}

// truncate keeps the first n pairs.
func (s *pairSet) truncate(n int) {
	for _, i := range s.filled[n:] {
		s.table[i] = 0
	}
	s.filled = s.filled[:n]
}
