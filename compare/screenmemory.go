package compare

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/sampler"
)

// What a filled cell takes: in a tally and its summary, and in a sample that a
// worker measures or has waiting.
const (
	tallyBytesPerCell  = 200
	workerBytesPerCell = 60
)

// TallyMemory estimates the bytes that [Pairs] and [Groups] take in a comparison,
// once and for each worker. Unlike that of other statistics, it does not follow
// from the size of the graph. The errors are those that [Run] would give.
func TallyMemory(ctx context.Context, observed graph.Graph, ensemble sampler.Ensemble, options Options) (once, perWorker int64, err error) {
	if options, err = options.withDefaults(ensemble); err != nil {
		return 0, 0, err
	}
	large := slices.DeleteFunc(slices.Clone(options.Statistics), func(s Statistic) bool { return s.shape.kind().memory == nil })
	if len(large) == 0 {
		return 0, 0, nil
	}
	s, err := newSetting(ctx, observed, ensemble.Plan(), options)
	if err == nil {
		large, err = s.prepare(large)
	}
	if err != nil {
		return 0, 0, err
	}
	for _, statistic := range large {
		own, each := statistic.shape.kind().memory(s, statistic, options.Samples)
		once, perWorker = once+own, perWorker+each
	}
	return once, perWorker, nil
}

func tallyMemory(s *setting, bound Statistic, samples int) (once, perWorker int64) {
	var ends, paths float64
	for _, d := range s.observed.Degrees() {
		ends, paths = ends+float64(d), paths+float64(d)*float64(d-1)
	}
	filled := bound.screen.search().filled
	return int64(tallyBytesPerCell * filled(ends, paths, float64(samples+1))), int64(workerBytesPerCell * filled(ends, paths, 1))
}

func (sc *groupScreen) filled(ends, _, graphs float64) float64 {
	pairs := float64(numGroupPairs(len(sc.Values), sc.Directed))
	return pairs * (1 + distinctCounts(ends/2/pairs, graphs))
}

func (sc *pairScreen) filled(ends, paths, graphs float64) (cells float64) {
	sizes := make([]float64, len(sc.Degrees))
	for _, class := range sc.Classes {
		if class >= 0 {
			sizes[class]++
		}
	}
	for a, high := range sc.Degrees {
		for b, low := range sc.Degrees[:a+1] {
			mean := float64(high) * float64(low) * paths / (ends * ends)
			cells += min(float64(low), distinctCounts(mean, sizes[a]*sizes[b]*graphs))
		}
	}
	return cells
}

// distinctCounts is about how many values above 0 occur among so many draws of a
// Poisson count.
func distinctCounts(mean, draws float64) float64 {
	reach := math.Sqrt(2 * mean * math.Log(draws))
	return min(draws, draws*mean, 1+reach+min(reach, mean))
}
