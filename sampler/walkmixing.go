package sampler

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// No formula gives the overlap that a walk must end at, so trial legs are read at
// some number of rounds and again at four times as many.
const (
	// The trials have about watchWork edges times rounds, within these limits.
	watchWork   = 8_000_000
	watchEdges  = 20_000
	minTrials   = 3
	maxTrials   = 8
	curveRounds = 32  // the overlap is read after each of so many rounds
	driftErrors = 3.5 // a drift counts from so many standard errors
)

// A reading holds what is watched of one graph.
type reading [3]float64

const (
	edgesInPlace = iota
	weightInPlace
	weightInTriangles
)

// judge sets the plan's Mixing, and warns of a walk that is slow or stuck.
func (w *walk) judge(ctx context.Context) error {
	p := &w.plan
	// A short leg is watched past its end, to see how long it should have been.
	var lengths []int
	for r := p.Rounds; len(lengths) == 0 || r/2 < p.walkRounds(); r *= 2 {
		lengths = append(lengths, r)
	}
	longest := lengths[len(lengths)-1]
	var stops []int
	for r := range min(p.Rounds, curveRounds) {
		stops = append(stops, r+1)
	}
	curve := len(stops)
	for r := p.Rounds / 2; r > 0; r /= 2 {
		lengths = slices.Insert(lengths, 0, r)
	}
	stops = append(append(stops, lengths...), 2*longest, 3*longest, 4*longest)
	slices.Sort(stops)
	stops = slices.Compact(stops)

	trials := max(minTrials, min(watchWork/(4*longest)/p.Edges, watchEdges/p.Edges, maxTrials))
	readings, moved := map[int][]reading{}, false
	for leg, err := range parallel.Ordered(ctx, w.options.Workers, parallel.Count(trials), func(ctx context.Context, trial int) ([]reading, error) {
		return w.trial(ctx, draw.Stream{Seed: p.Seed, Purpose: draw.ForWatching, Index: trial}, stops)
	}) {
		if err != nil {
			return err
		}
		for i, r := range leg {
			readings[stops[i]] = append(readings[stops[i]], r)
			moved = moved || r[edgesInPlace] < 1 || w.weighs && r[weightInPlace] < 1
		}
	}
	late := [][]reading{readings[2*longest], readings[3*longest], readings[4*longest]}
	end := meanReading(late[1:]...)
	p.Mixing = &Mixing{Overlap: []float64{1}, Plateau: end[edgesInPlace], RoundsNeeded: 4 * longest}
	for r := range curve {
		p.Mixing.Overlap = append(p.Mixing.Overlap, meanReading(readings[r+1])[edgesInPlace])
	}
	for _, r := range slices.Backward(lengths) {
		if drifts(readings[r], late, p.Edges) {
			break
		}
		p.Mixing.RoundsNeeded = r
	}
	p.Mixing.RoundsNeeded = min(p.Mixing.RoundsNeeded, maxRounds)
	w.checkMovement(end, moved)
	w.checkRounds(forgetting)
	return nil
}

// trial reads one leg from the start at each of the stops.
func (w *walk) trial(ctx context.Context, stream draw.Stream, stops []int) ([]reading, error) {
	walker := w.legs.Borrow()
	defer w.legs.Return(walker)
	readings, at, done := make([]reading, len(stops)), w.legs.Start, 0
	for i, stop := range stops {
		stream.Repeat = i
		if err := walker.Advance(ctx, at, stream, stop-done, false); err != nil {
			return nil, err
		}
		at, done = &walker.Position, stop
		g, err := w.graph(at)
		if err != nil {
			return nil, err
		}
		r := &readings[i]
		if r[edgesInPlace], r[weightInPlace] = w.overlap(g, w.atStart); g.IsWeighted() {
			r[weightInTriangles] = triangleIntensity(g.Undirected(), w.heaviest)
		}
	}
	return readings, nil
}

// triangleIntensity sums the geometric means of the triangles' weights, in the
// given unit. It is slow to settle, as a weight must meet two others.
func triangleIntensity(g gonumgraph.Graph, unit float64) float64 {
	out, total := g.Out(), 0.0
	above := func(u int, v int32) bool {
		return out.Degree(u) > out.Degree(int(v)) || out.Degree(u) == out.Degree(int(v)) && u > int(v)
	}
	toU := make([]float64, g.NumNodes())
	for u := range toU {
		for i, v := range out.Of(u) {
			toU[v] = out.Weights(u)[i] / unit
		}
		for _, v := range out.Of(u) {
			if !above(u, v) {
				continue
			}
			for i, x := range out.Of(int(v)) {
				if toU[x] > 0 && above(int(v), x) {
					total += math.Cbrt(toU[v] * toU[x] * (out.Weights(int(v))[i] / unit))
				}
			}
		}
		for _, v := range out.Of(u) {
			toU[v] = 0
		}
	}
	return total
}

func column(readings []reading, i int) []float64 {
	values := make([]float64, len(readings))
	for j, r := range readings {
		values[j] = r[i]
	}
	return values
}

func meanReading(stops ...[]reading) (mean reading) {
	for i := range mean {
		mean[i] = stat.Mean(column(slices.Concat(stops...), i), nil)
	}
	return mean
}

// drifts reports whether the trials' readings at an early stop differ from those
// at the last two late ones by more than their noise, and by more than an edge's worth.
func drifts(early []reading, late [][]reading, edges int) bool {
	from, to := meanReading(early), meanReading(late[1:]...)
	for i := range from {
		variance := 0.0
		for _, stop := range late {
			variance += stat.Variance(column(stop, i), nil) / float64(len(late))
		}
		noise := driftErrors * math.Sqrt(2*variance/float64(len(early)))
		if math.Abs(from[i]-to[i]) > max(noise, max(from[i], to[i])/float64(edges)) {
			return true
		}
	}
	return false
}

func (w *walk) checkMovement(end reading, moved bool) {
	share, what, c := end[edgesInPlace], "edges where they are", w.plan.walked()[0]
	if w.weighs {
		share, what = end[weightInPlace], "weight where it is"
	}
	switch {
	case !moved:
		w.warn(notice.New("cannot-move",
			"the chain cannot move under %v: every sample is the network itself, so nothing can differ from this null model; %v, or use a model that keeps less", c.Option, c.Remedy))
	case share > mostlyForced:
		w.warn(notice.New("little-can-move",
			"little can move under %v: a sample keeps %.0f%% of the %s; %v, or use a model that keeps less", c.Option, min(math.Floor(100*share), 99), what, c.Remedy))
	}
}
