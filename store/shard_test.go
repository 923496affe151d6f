package store

import (
	"slices"
	"testing"
)

func TestShardsDivideEveryRun(t *testing.T) {
	for n := range 12 {
		for count := 1; count <= 7; count++ {
			var all []int
			for index := range count {
				s := Shard{index, count}
				its := slices.Collect(s.Indices(n))
				if len(its) != s.Len(n) || slices.ContainsFunc(its, func(i int) bool { return !s.Has(i) }) {
					t.Errorf("%v of %d samples has %v, and a length of %d", s, n, its, s.Len(n))
				}
				all = append(all, its...)
			}
			if slices.Sort(all); !slices.Equal(all, slices.Collect(Shard{}.Indices(n))) || len(all) != n {
				t.Errorf("%d shards of %d samples have %v", count, n, all)
			}
		}
	}
}
