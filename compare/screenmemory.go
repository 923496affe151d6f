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
	screens := slices.DeleteFunc(slices.Clone(options.Statistics), func(s Statistic) bool { return s.shape != screened })
	if len(screens) == 0 {
		return 0, 0, nil
	}
	s, err := newSetting(ctx, observed, ensemble.Plan(), options)
	if err == nil {
		screens, err = s.prepare(screens)
	}
	if err != nil {
		return 0, 0, err
	}
	for _, statistic := range screens {
		once += int64(tallyBytesPerCell * statistic.screen.filled(s, options.Samples+1))
		perWorker += int64(workerBytesPerCell * statistic.screen.filled(s, 1))
	}
	return once, perWorker, nil
}

// filled estimates the number of cells that so many graphs fill, taking each count
// to be Poisson with the mean that the degrees give.
func (sc *screen) filled(s *setting, graphs int) (cells float64) {
	var ends, paths float64
	for _, d := range s.observed.Degrees() {
		ends, paths = ends+float64(d), paths+float64(d)*float64(d-1)
	}
	if sc.Groups != nil {
		pairs := float64(numGroupPairs(len(sc.Groups.Values), sc.Groups.Directed))
		return pairs * (1 + distinctCounts(ends/2/pairs, float64(graphs)))
	}
	sizes := make([]float64, len(sc.Pairs.Degrees))
	for _, class := range sc.Pairs.Classes {
		if class >= 0 {
			sizes[class]++
		}
	}
	for a, high := range sc.Pairs.Degrees {
		for b, low := range sc.Pairs.Degrees[:a+1] {
			mean := float64(high) * float64(low) * paths / (ends * ends)
			cells += min(float64(low), distinctCounts(mean, sizes[a]*sizes[b]*float64(graphs)))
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
