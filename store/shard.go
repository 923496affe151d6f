package store

import (
	"fmt"
	"iter"
)

// A Shard is part Index, from 0, of Count. It has every Count-th sample. The
// zero value is the whole run.
type Shard struct {
	Index, Count int
}

// Whole reports whether s has every sample.
func (s Shard) Whole() bool { return s.Count <= 1 }

// Has reports whether the sample with this index belongs to s.
func (s Shard) Has(index int) bool { return s.Whole() || index%s.Count == s.Index }

// Indices yields, in order, the indices that s has in a run of n samples.
func (s Shard) Indices(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := s.Index; i < n; i += max(s.Count, 1) {
			if !yield(i) {
				return
			}
		}
	}
}

// Len returns the number of samples that s has in a run of n.
func (s Shard) Len(n int) int {
	if n <= s.Index {
		return 0
	}
	return (n-s.Index-1)/max(s.Count, 1) + 1
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, max(s.Count, 1)) }
