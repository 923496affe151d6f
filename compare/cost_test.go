package compare_test

import (
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestSamplesFallWithCostButServeTheStatistics(t *testing.T) {
	for edges, want := range map[int][5]int{
		78:         {1000, 2000, 1000, 1000, 1000},
		50_000:     {1000, 2000, 1000, 1000, 1000},
		50_001:     {500, 500, 500, 500, 1000},
		150_000:    {200, 200, 400, 200, 1000},
		150_001:    {100, 100, 400, 200, 1000},
		250_001:    {100, 100, 400, 200, 500},
		10_000_000: {100, 100, 400, 200, 200},
	} {
		samples := func(plan sampler.Plan, more ...compare.Statistic) int {
			plan.Edges = edges
			return compare.SamplesFor(plan, append(compare.Defaults(plan), more...))
		}
		plan := sampler.Plan{Method: sampler.Chain}
		if got := [5]int{
			samples(plan), samples(sampler.Plan{Method: sampler.Chain, Directed: true}), samples(sampler.Plan{Method: sampler.Guided}),
			samples(plan, compare.Pairs(compare.PairOptions{})), samples(plan, must(compare.PerNode("pagerank"))...),
		}; got != want {
			t.Errorf("%d edges: plain, directed, guided, with pairs and by node get %v, want %v", edges, got, want)
		}
	}
}

// huge is an ensemble that claims ten million edges.
type huge struct{ *sampler.Sampler }

func (h huge) Plan() sampler.Plan {
	plan := h.Sampler.Plan()
	plan.Edges = 10_000_000
	return plan
}

func TestAHugeGraphGoesWithoutTheSlowestStatistics(t *testing.T) {
	const slowest = "four-cycles,mean-distance,diameter,efficiency,modularity,spectral-radius"
	s := huge{must(sampler.New(t.Context(), load("karate.txt"), chain))}
	measure := func(index int, statistics []compare.Statistic) *compare.Record {
		return must(compare.Measure(t.Context(), s.Observed(), s, slices.Values([]int{index}), compare.Options{Samples: 2, Statistics: statistics}))
	}
	result := must(compare.Merge(measure(0, nil), measure(1, nil)))
	if len(result.Statistics) != 7 || len(result.Notes) != 1 || !strings.HasSuffix(result.Notes[0], "--stats "+slowest) {
		t.Errorf("got %d statistics, and the notes %q", len(result.Statistics), result.Notes)
	}
	asked := named(strings.Split(slowest, ",")...)
	if result := must(compare.Merge(measure(0, asked), measure(1, asked))); len(result.Statistics) != 6 || len(result.Notes) != 0 {
		t.Errorf("by name: got %d statistics, and the notes %q", len(result.Statistics), result.Notes)
	}
	// The release measured them at any size, and marked none as a default.
	var released compare.Record
	unmarked := regexp.MustCompile(`"default":true,`).ReplaceAllString(show(measure(0, compare.Defaults(sampler.Plan{}))), "")
	if err := json.Unmarshal([]byte(unmarked), &released); err != nil {
		t.Fatal(err)
	}
	if merged := must(compare.Merge(&released, measure(1, nil))); show(merged.Statistics) != show(result.Statistics) {
		t.Errorf("with a released shard: got %s", show(merged))
	}
}

func TestResumingMeasuresOnlyTheRest(t *testing.T) {
	g := load("karate.txt")
	statistics := slices.Concat(compare.Defaults(sampler.Plan{}), must(compare.PerNode("pagerank")),
		[]compare.Statistic{compare.Pairs(compare.PairOptions{}), compare.Groups(parity(g))})
	for _, model := range []sampler.Options{guided, chain} {
		s := must(sampler.New(t.Context(), g, model))
		var drawn atomic.Int64
		counted := altered{s, func(*sampler.Sample) { drawn.Add(1) }}
		var checkpoints []*compare.Record
		options := compare.Options{Samples: 24, Statistics: statistics}
		options.Checkpoint = func(record func() *compare.Record) { checkpoints = append(checkpoints, record()) }
		want := show(must(compare.Measure(t.Context(), g, s, parallel.Count(24), options)))
		for _, done := range []int{1, 13, 24} {
			options.Checkpoint, options.Resume = nil, new(compare.Record)
			if err := json.Unmarshal([]byte(show(checkpoints[done-1])), options.Resume); err != nil {
				t.Fatal(err)
			}
			drawn.Store(0)
			if got := show(must(compare.Measure(t.Context(), g, counted, parallel.Count(24), options))); got != want || int(drawn.Load()) != 24-done {
				t.Errorf("%s after %d: drew %d, and the record is the same: %t", s.Plan().Method, done, drawn.Load(), got == want)
			}
		}
	}
}

func TestResumingNoticesAnotherComparison(t *testing.T) {
	// Both divisions give the path a homophily of 0.5.
	g := sketch(5, "01 12 23 34", false)
	homophily := func(values string) compare.Statistic {
		byNode := map[int]string{}
		for i := range values {
			byNode[i] = values[i : i+1]
		}
		return compare.Homophily(must(extract.ByAttribute(gonumgraph.WithAttributes(g, gonumgraph.NewAttribute("a", gonumgraph.Text, byNode)), "a")))
	}
	s := must(sampler.New(t.Context(), g, sampler.Options{Model: sampler.Degree, Method: sampler.Chain}))
	pairs, first := compare.Pairs(compare.PairOptions{}), homophily("xxyyx")
	earlier := must(compare.Measure(t.Context(), g, s, parallel.Count(3), compare.Options{Samples: 5, Statistics: []compare.Statistic{first, pairs}}))
	for text, c := range map[string]struct {
		samples, wanted int
		statistics      []compare.Statistic
	}{
		"differ in statistics":   {5, 5, []compare.Statistic{first}},
		"the groups of":          {5, 5, []compare.Statistic{homophily("xyyxx"), pairs}},
		"the options or":         {5, 5, []compare.Statistic{first, compare.Pairs(compare.PairOptions{MaxListed: 1})}},
		"the number of samples":  {6, 6, []compare.Statistic{first, pairs}},
		"that are not asked for": {5, 2, []compare.Statistic{first, pairs}},
	} {
		_, err := compare.Measure(t.Context(), g, s, parallel.Count(c.wanted), compare.Options{Samples: c.samples, Statistics: c.statistics, Resume: earlier})
		if wantError(t, err, text); !errors.Is(err, compare.ErrOtherComparison) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
