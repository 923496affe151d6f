package compare_test

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestFewSamplesFindTheClearDifferences(t *testing.T) {
	plain := map[string]compare.Verdict{
		"triangles": compare.Higher, "transitivity": compare.Higher, "mean-distance": compare.Higher, "modularity": compare.Higher, "efficiency": compare.Lower,
	}
	for _, model := range []sampler.Options{guided, chain} {
		for model.Seed = range 5 {
			result := run(t, load("karate.txt"), model, 59)
			for name, want := range plain {
				if f := find(result, name); f.Verdict != want || *f.PAdjusted <= compare.Level {
					t.Errorf("%s, seed %d: %s", model.Method, model.Seed, show(f))
				}
			}
		}
	}
}

func TestCurvesHaveBandsAndVerdicts(t *testing.T) {
	result := run(t, load("lesmis.csv"), sampler.Options{Model: sampler.Degree, Seed: 1}, 199, compare.Curves()...)
	if c := result.Curves[0]; c.Verdict != compare.Higher || !within(c.P, 1/(1+result.Summary.ESS), 1e-12) {
		t.Errorf("clustering by degree has %s and p = %s", c.Verdict, show(c.P))
	}
	for _, c := range result.Curves {
		leaves := false
		for _, p := range c.Points {
			leaves = leaves || *p.Observed < *p.BandLow || *p.Observed > *p.BandHigh
			if *p.BandLow > *p.Low+1e-9 || *p.BandHigh < *p.High-1e-9 || *p.Mean > 0 && !within(p.Ratio, *p.Observed / *p.Mean, 1e-12) {
				t.Errorf("%s: %s", c.Name, show(p))
			}
		}
		if leaves != (*c.P <= compare.Level) {
			t.Errorf("%s has p = %v, but leaves its band: %v", c.Name, *c.P, leaves)
		}
	}
	if c := run(t, load("karate.txt"), chain, 1, compare.Curves()...).Curves[0]; c.Verdict != compare.Inconclusive {
		t.Errorf("one sample finds a curve %s", c.Verdict)
	}
	if c := run(t, load("karate.txt"), chain, 10, compare.Curves()...).Curves[0]; c.Points[0].BandHigh != nil || c.Verdict != compare.Inconclusive {
		t.Errorf("ten samples: %s", show(c))
	}
}

// tournamentBeside returns a transitive tournament with its longest arc reversed,
// which mixes slowly, beside a random graph, which hides that in the overlap.
func tournamentBeside(players, others int) (gonumgraph.Graph, *extract.Groups) {
	b, random := gonumgraph.NewBuilder(gonumgraph.Options{Directed: true}), rand.New(rand.NewPCG(1, 1))
	for i := range players + others {
		b.Node(strconv.Itoa(i))
	}
	for u := range players {
		for v := u + 1; v < players; v++ {
			if v-u == players-1 {
				b.AddEdge(v, u)
			} else {
				b.AddEdge(u, v)
			}
		}
	}
	for range 2 * others {
		b.AddEdge(players+random.IntN(others), players+random.IntN(others))
	}
	g, _, err := b.Build()
	return must(g, err), extract.ByFunc(g, "part", func(n graph.Node) string { return strconv.FormatBool(n.ID() < int64(players)) })
}

// settled is an ensemble whose own check has found nothing amiss.
type settled struct{ sampler.Ensemble }

func (s settled) Plan() sampler.Plan {
	plan := s.Ensemble.Plan()
	plan.Mixing, plan.Warnings = nil, nil
	return plan
}

func TestLongerSamplesShowAChainThatHasNotMixed(t *testing.T) {
	g, parts := tournamentBeside(60, 300)
	slow := settled{must(sampler.New(t.Context(), g, sampler.Options{Model: sampler.Degree, Directed: true, Groups: parts, Rounds: 8}))}
	options := compare.Options{Samples: 200, Groups: parts, Statistics: named("reciprocity", "components")}
	result := must(compare.Run(t.Context(), g, slow, options))
	checkNotices(t, result)
	check := result.Diagnostics.Mixing
	if check == nil || check.Samples != 20 || check.Rounds != 32 || len(check.Moved) != 1 || *check.Moved[0].Longer <= *check.Moved[0].Mean {
		t.Fatalf("got %s", show(check))
	}
	for _, f := range result.Statistics {
		if !warns(f.About, "differ in reciprocity") || !warns(f.About, "--rounds 80 ") {
			t.Errorf("got %s", show(f.About))
		}
	}

	// A caller's function never sees a longer sample, yet gets the warning.
	calls := 0
	options.Workers, options.Statistics = 1, []compare.Statistic{compare.Func("calls", func(graph.Undirected) float64 { calls++; return 0 })}
	if result = must(compare.Run(t.Context(), g, slow, options)); calls != 201 || len(result.Statistics) != 1 || !warns(result.Statistics[0].About, "--rounds") {
		t.Errorf("after %d calls: %s", calls, show(result.Statistics))
	}
	if check := run(t, load("karate.txt"), chain, 200).Diagnostics.Mixing; check == nil || len(check.Moved) > 0 {
		t.Errorf("a chain that has mixed: %s", show(check))
	}
}

// foreign is an ensemble with a plan that no sampler has.
type foreign struct{ sampler.Ensemble }

func (f foreign) Plan() sampler.Plan {
	plan := f.Ensemble.Plan()
	plan.Revision = 99
	return plan
}

func TestAnEnsembleThatCannotBeRunAgainGoesUnchecked(t *testing.T) {
	g := load("florentine.txt")
	result := must(compare.Run(t.Context(), g, foreign{must(sampler.New(t.Context(), g, chain))}, compare.Options{Samples: 30}))
	if result.Diagnostics.Mixing != nil || result.Statistics[0].P == nil {
		t.Errorf("got %s", show(result.Diagnostics))
	}
}

// triangles returns twenty of them, apart, with each tie mutual if directed.
func triangles(directed bool) gonumgraph.Graph {
	b := gonumgraph.NewBuilder(gonumgraph.Options{Directed: directed})
	for i := range 3 * 20 {
		u, v := b.Node(strconv.Itoa(i)), b.Node(strconv.Itoa(i/3*3+(i+1)%3))
		b.AddEdge(u, v)
		b.AddEdge(v, u)
	}
	g, _, err := b.Build()
	return must(g, err)
}

func TestCaveatsNeedNoOtherStatistic(t *testing.T) {
	directed := sampler.Options{Model: sampler.Degree, Directed: true}
	const ladder = "01 12 23 34 56 67 78 89 05 16 27 38 49 04 59 02 13 24 57 68"
	twice := typedSketch(10, map[string]string{"a": ladder, "b": ladder})
	for _, c := range []struct {
		g               gonumgraph.Graph
		model           sampler.Options
		statistic, text string
		want            bool
	}{
		{triangles(false), chain, "mean-distance", "components: 20 in the network", true},
		{triangles(false), chain, "efficiency", "connected pairs", false},
		{load("karate.txt"), chain, "mean-distance", "connected pairs", false},
		{triangles(true), directed, "directed-mean-distance", "strong components: 20", true},
		{triangles(true), directed, "triangles", "--mutual", true},
		{twice, sampler.Options{EdgeTypes: true}, "four-cycles", "--together", true},
		{twice, sampler.Options{EdgeTypes: true}, "four-cycles:a", "--together", false},
		{triangles(true), sampler.Options{Mutual: true}, "triangles", "--mutual", false},
		{must(must(sampler.New(t.Context(), triangles(true), directed)).Sample(t.Context(), 0)).Graph, directed, "triangles", "--mutual", false},
	} {
		result := run(t, c.g, c.model, 100, named(c.statistic)...)
		f := result.Statistics[0]
		ignores := slices.Contains(f.Ignores, "direction")
		if alone := len(result.Statistics) == 1 && within(f.PAdjusted, *f.P, 0); !alone && c.g != twice || warns(f.About, c.text) != c.want || ignores != (result.Plan.Directed && f.Name == "triangles") {
			t.Errorf("want %q: %v, in %s", c.text, c.want, show(result.Statistics))
		}
	}
}

// The file holds the even samples of 40, with the defaults of the first release.
func TestAnOlderShardMergesWithANewOne(t *testing.T) {
	var older compare.Record
	if err := json.Unmarshal(must(os.ReadFile("testdata/shard-v1.json")), &older); err != nil {
		t.Fatal(err)
	}
	s := must(sampler.New(t.Context(), load("florentine.txt"), sampler.Options{Resume: new(older.Plan()), Seed: older.Plan().Seed}))
	options := compare.Options{Samples: 40}
	newer, whole := shards(t, s, options, 2)[1], must(compare.Run(t.Context(), s.Observed(), s, options))
	merged := must(compare.Merge(&older, newer))
	checkNotices(t, merged)
	if len(merged.Statistics) != 12 || len(merged.Curves) != 3 || len(merged.Notes) != 1 || merged.Diagnostics.Mixing != nil || show(merged) != show(must(compare.Merge(newer, &older))) {
		t.Errorf("got %s", show(merged))
	}
	for _, f := range merged.Statistics {
		if g := find(whole, f.Name); show(f.Null) != show(g.Null) || show(f.P) != show(g.P) || !f.Default {
			t.Errorf("got %s, want %s", show(f), show(g))
		}
	}
	// What was asked for by name is never dropped.
	options.Statistics = append(compare.Defaults(s.Plan()), named("motif-star")...)
	_, err := compare.Merge(&older, shards(t, s, options, 2)[1])
	wantError(t, err, "differ in statistics")
}

func TestShardsMustDescribeAStatisticAlike(t *testing.T) {
	s := must(sampler.New(t.Context(), load("florentine.txt"), chain))
	part := func(description string, shard int) *compare.Record {
		statistic := compare.Func("query", func(graph.Undirected) float64 { return 0 }).WithDescription(description)
		return shards(t, s, compare.Options{Samples: 4, Statistics: []compare.Statistic{statistic}}, 2)[shard]
	}
	_, err := compare.Merge(part("one", 0), part("other", 1))
	wantError(t, err, "definition of query")
}
