package memory

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// smallHeadroom is the garbage that is not worth collecting.
const smallHeadroom = 64 << 20

var tuning sync.Once

// TuneCollector sets the garbage collector of the whole process, unless GOGC or
// GOMEMLIMIT does. By default Go lets the heap grow to twice what is in use. But
// a graph is a few huge slices without pointers, which cost next to nothing to
// mark, so collecting more often saves much memory and takes little time.
func TuneCollector(getenv func(string) string) {
	if getenv("GOGC") != "" || getenv("GOMEMLIMIT") != "" {
		return
	}
	tuning.Do(func() {
		if available, _ := Available(func(string) string { return "" }); available > 0 {
			debug.SetMemoryLimit(available / 10 * 9)
		}
		retune(struct{}{})
	})
}

// retune sets the next collection's threshold, and has that collection call it again.
func retune(struct{}) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(samples)
	debug.SetGCPercent(percent(samples[0].Value.Uint64(), samples[1].Value.Uint64()))
	runtime.AddCleanup(new(*int), retune, struct{}{})
}

// percent allows garbage up to a fifth of the live heap, or up to the bytes that
// a collection must scan if those are more, so that marking never takes a larger
// share of the time than it does by default.
func percent(live, scannable uint64) int {
	headroom := max(smallHeadroom, live/5, min(scannable, live))
	return int(min(100*headroom/max(live, 1), 400))
}
