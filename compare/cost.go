package compare

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// Above these numbers of edges, the defaults do less.
const (
	smallGraph = 50_000
	largeGraph = 250_000
	hugeGraph  = 2_500_000
)

// DefaultSamples returns 1,000, or 2,000 for more than twenty single numbers,
// which lets Holm's adjusted p fall below [Level] too. [SamplesFor] also weighs
// the size of the graph.
func DefaultSamples(statistics []Statistic) int {
	tests := 0
	for _, s := range statistics {
		if s.shape == scalar {
			tests++
		}
	}
	if tests > 20 {
		return 2000
	}
	return 1000
}

// SamplesFor returns [DefaultSamples] for a graph of up to 50,000 edges, and
// fewer as each sample costs more, but never fewer than the statistics need. It
// goes by the plan's edges and method, and by no result.
func SamplesFor(plan sampler.Plan, statistics []Statistic) int {
	byNode := slices.ContainsFunc(statistics, func(s Statistic) bool { return s.shape == perNode })
	searches := slices.ContainsFunc(statistics, func(s Statistic) bool { return s.shape.kind().Search })
	// A verdict takes 59 samples, and a fair sd a few more.
	samples := enoughSamples
	switch edges := plan.Edges; {
	// A node of rare degree is alone in its class, so the samples alone bound its p.
	case edges <= smallGraph, edges <= largeGraph && byNode:
		return DefaultSamples(statistics)
	case edges <= 2*smallGraph, edges <= hugeGraph && byNode:
		return 500
	// A false discovery rate rests on the far tail of the samples.
	case edges <= 3*smallGraph, byNode, searches:
		samples *= 2
	}
	if plan.Method == sampler.Guided || plan.Method == sampler.Paper {
		// Weights that are just even enough to pass without a warning.
		return max(samples, enoughSamples/unevenShare)
	}
	return samples
}

// tooSlow reports whether a statistic leaves the defaults for the size of the graph.
func (s Statistic) tooSlow(plan sampler.Plan) bool { return s.slow && plan.Edges > hugeGraph }

// leftOut names the statistics that the defaults lack for the size of the graph,
// if the defaults are what is measured.
func leftOut(plan sampler.Plan, statistics []Statistic) (names []string) {
	if !slices.ContainsFunc(statistics, func(s Statistic) bool { return s.byDefault }) {
		return nil
	}
	for _, s := range applicable(plan) {
		if s.tooSlow(plan) && !slices.Contains(namesOf(statistics), s.name) {
			names = append(names, s.name)
		}
	}
	return names
}

func leftOutNote(names []string) *notice.Notice {
	if len(names) == 0 {
		return nil
	}
	return notice.New("slow-left-out", "on a graph this large the slowest statistics are left out; ask for them with %v", option.Statistics.Is(strings.Join(names, ",")))
}

// Memory estimates the most bytes that it takes to measure one graph of this
// size, besides the graph. Each worker measures one at a time.
func Memory(nodes, edges int, statistics []Statistic) int64 {
	heavy := func(s Statistic) bool {
		return s.slow || s.custom || s.onRequest || s.needs != Needs{} || !s.shape.kind().Joint
	}
	if slices.ContainsFunc(statistics, heavy) {
		return 200*int64(nodes) + 40*int64(edges)
	}
	return 64*int64(nodes) + 8*int64(edges)
}
