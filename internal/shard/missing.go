package shard

import (
	"iter"
	"strings"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/store"
)

// CheckSamples returns nil if stored yields all the distinct indices of a run of
// n samples. Otherwise its error names those of count shards that lack some.
func CheckSamples(stored iter.Seq[int], n, count int) error {
	count = max(count, 1)
	have, total := map[int]int{}, 0
	for index := range stored {
		have[index%count]++
		total++
	}
	switch {
	case total == n:
		return nil
	case count == 1:
		return notice.Unfinished.Errorf("%d of the run's %d samples are missing: finish it with %v", n-total, n, option.Resume)
	}
	names := Name(count, func(index int) bool { return have[index] < store.Shard{Index: index, Count: count}.Len(n) })
	return notice.Unfinished.Errorf("%d of the run's %d samples are missing, from %s: finish those with %v, and merge all the shards", n-total, n, names, option.Resume)
}

// Name lists those of count shards that are chosen, as in "shards 1/4, 3/4".
func Name(count int, chosen func(index int) bool) string {
	const most = 50
	var names []string
	for index := 0; index < count && len(names) <= most; index++ {
		if chosen(index) {
			names = append(names, store.Shard{Index: index, Count: count}.String())
		}
	}
	switch {
	case len(names) == 1:
		return "shard " + names[0]
	case len(names) > most:
		return "shards " + strings.Join(names[:most], ", ") + " and more"
	}
	return "shards " + strings.Join(names, ", ")
}
