package sampler

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/generate"
)

func heavyTailed(t testing.TB, nodes, edges int, directed bool) gonumgraph.Graph {
	return must(generate.ChungLu(nodes, edges, directed))(t)
}

func summarise(t *testing.T, g gonumgraph.Graph, o Options, n int) (Plan, Summary) {
	s := must(New(t.Context(), g, o))(t)
	var tally Tally
	for sample, err := range s.Samples(t.Context(), n) {
		tally.Add(must(sample, err)(t).Draw)
	}
	return s.Plan(), tally.Summary(s.Plan())
}

func TestWarnings(t *testing.T) {
	t.Parallel()
	karate := network(t, "karate.txt", "")
	for _, c := range []struct {
		g       gonumgraph.Graph
		options Options
		want    string
	}{
		{karate, Options{Method: Paper}, "too uneven to trust"},
		{karate, Options{Rounds: 2}, "too few rounds"},
		{karate, Options{Rounds: 1, Model: Degree}, "too few rounds"},
		{karate, Options{Groups: groupsMod(karate, 9)}, "little can move"},
		{graphOf(t, 60, false, func(u, v int) bool { return u+v < 60-u%2*v%2*2 }), Options{Model: Degree, Rounds: 60}, "check it against"},
		{parse(t, 4, "01 02 03", false), Options{}, "only one realisation"},
		{parse(t, 4, "01 02 03", false), Options{Method: Chain}, "only one realisation"},
	} {
		if _, summary := summarise(t, c.g, c.options, 200); len(summary.Warnings) != 1 || !strings.Contains(summary.Warnings[0], c.want) {
			t.Errorf("%+v: got %q, want %q", c.options, summary.Warnings, c.want)
		}
	}
}

func TestOneSampleProvesNothing(t *testing.T) {
	_, summary := summarise(t, network(t, "karate.txt", ""), Options{Method: Paper}, 1)
	if len(summary.Warnings) != 1 || summary.LogCountSE != nil {
		t.Errorf("got %+v, want a warning and no standard error", summary)
	}
}

func TestAdvisedRoundsSuffice(t *testing.T) {
	t.Parallel()
	g := heavyTailed(t, 1000, 5000, false)
	for _, model := range []Model{JDM, Degree} {
		short, _ := summarise(t, g, Options{Model: model, Rounds: 1}, 0)
		plan, summary := summarise(t, g, Options{Model: model, Rounds: short.Mixing.RoundsNeeded}, 100)
		if len(summary.Warnings) > 0 || math.Abs(summary.Overlap/plan.Mixing.Plateau-1) > 0.02 {
			t.Errorf("%s: %+v after the advised rounds, with a plateau of %v", model, summary, plan.Mixing.Plateau)
		}
	}
}

func TestAutoChoosesByWork(t *testing.T) {
	slow(t)
	t.Parallel()
	for _, c := range []struct {
		g    gonumgraph.Graph
		want Method
	}{
		{heavyTailed(t, 200, 800, false), Guided},
		{heavyTailed(t, 1000, 5000, false), Chain}, // even weights are within reach, at several times the chain's cost
		{heavyTailed(t, 10_000, 60_000, false), Chain},
		{heavyTailed(t, 30_000, 150_000, false), Chain},
	} {
		plan, summary := summarise(t, c.g, Options{}, 4)
		if plan.Method != c.want || plan.Reason == "" || len(summary.Warnings) > 0 {
			t.Errorf("%d edges: chose %s because %q, with %q; want %s", plan.Edges, plan.Method, plan.Reason, summary.Warnings, c.want)
		}
	}
}

func TestTriesTameADenseGraph(t *testing.T) {
	slow(t)
	t.Parallel()
	g := heavyTailed(t, 150, 4000, false)
	_, one := summarise(t, g, Options{Tries: 1}, 200)
	_, tuned := summarise(t, g, Options{Method: Guided}, 200)
	if one.ESS > 100 || tuned.ESS < 100 {
		t.Errorf("the ESS of 200 is %.0f with one try and %.0f with chosen tries, want below and above half", one.ESS, tuned.ESS)
	}
}

func TestTally(t *testing.T) {
	var tally Tally
	for _, w := range []float64{1, 3, 2, 2} {
		tally.Add(Draw{LogWeight: 1e6 + math.Log(w)})
	}
	s := tally.Summary(Plan{Method: Guided})
	got := []float64{s.ESS, *s.LogCount - 1e6, *s.LogCountSE, tally.Weight(Draw{LogWeight: 1e6})}
	for i, want := range []float64{64. / 18, math.Log(2), math.Sqrt(2./3/4) / 2, 1. / 8} {
		if math.Abs(got[i]-want) > 1e-8 {
			t.Errorf("value %d is %v, want %v", i, got[i], want)
		}
	}
}

func TestPlanMatch(t *testing.T) {
	g := parse(t, 6, sixNodes, false)
	base, _ := summarise(t, g, Options{Method: Chain, Workers: 1}, 0)
	for want, o := range map[string]Options{
		"":                 {Method: Chain, Workers: 3, Run: "other"},
		"seed: 0 against":  {Method: Chain, Seed: 1},
		"rounds":           {Rounds: 99},
		"model":            {Method: Chain, Model: Degree},
		"method":           {Method: Paper},
		"kept attribute: ": {Method: Chain, Groups: groupsMod(g, 2)},
	} {
		other, _ := summarise(t, g, o, 0)
		if err := base.Match(other); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	other, _ := summarise(t, parse(t, 6, "02 13 04 15 24 35 45", false), Options{Method: Chain}, 0)
	if base.Match(other) == nil {
		t.Error("another graph with the same matrix matched")
	}
}

func TestResumeTakesTheStoredSettings(t *testing.T) {
	t.Parallel()
	g := network(t, "karate.txt", "")
	for _, o := range []Options{{}, {Tries: 2}, {Rounds: 3, Model: Degree}, {Method: Paper}} {
		first := must(New(t.Context(), g, o))(t)
		stored := first.Plan()
		stored.Warnings = []string{"as it was then"}
		again := must(New(t.Context(), g, Options{Resume: &stored}))(t)
		want, got := must(first.Sample(t.Context(), 5))(t), must(again.Sample(t.Context(), 5))(t)
		if !reflect.DeepEqual(again.Plan(), stored) || got.Draw != want.Draw || gonumgraph.Fingerprint(got.Graph) != gonumgraph.Fingerprint(want.Graph) {
			t.Errorf("%+v resumes as %+v", stored, again.Plan())
		}
		for _, other := range []Options{{Seed: 1}, {Rounds: 4}, {Tries: 5}, {Groups: groupsMod(g, 2)}} {
			if other.Resume = &stored; must(New(t.Context(), g, other))(t).Plan().Match(stored) == nil {
				t.Errorf("%+v passes for %+v", other, o)
			}
		}
		stored.Tries, stored.Rounds = []int{0}, 0
		if _, err := New(t.Context(), g, Options{Resume: &stored}); err == nil {
			t.Errorf("the damaged plan %+v resumes", stored)
		}
	}
}
