package sampler

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/notice"
)

type namesake struct{ simple.Node }

func (namesake) DOTID() string { return "same" }

// A run stores its warnings as sentences, and must get their codes back.
func TestStoredWarningsKeepTheirCodes(t *testing.T) {
	t.Parallel()
	karate := network(t, "karate.txt", "")
	groups := func(values ...string) *extract.Groups {
		return extract.ByFunc(karate, "team", func(v graph.Node) string { return values[v.ID()%2] })
	}
	twins := simple.NewUndirectedGraph()
	twins.SetEdge(simple.Edge{F: namesake{0}, T: namesake{1}})
	small := connectedLayers(t, rand.New(rand.NewPCG(15, 5)), 20, 0.3, Options{})
	for _, c := range []struct {
		code    notice.Code
		g       graph.Graph
		options Options
		samples int
	}{
		{code: "spelling", g: karate, options: Options{Method: Chain, Groups: groups("a", "A")}},
		{code: "missing-values", g: karate, options: Options{Method: Chain, Groups: groups("a", "")}},
		{code: "names-dropped", g: twins, options: Options{Method: Chain}},
		{code: "one-realisation", g: twins, options: Options{Method: Chain}},
		{code: "little-can-move", g: karate, options: Options{Method: Chain, Groups: groupsMod(karate, 9)}},
		{code: "little-can-move", g: reweighed(t, small, func(i int) float64 { return math.Pow(2, float64(max(i, 1))) }), options: Options{Model: Edges, Strengths: true, Band: 1e-6}},
		{code: "cannot-move", g: reweighed(t, small, func(int) float64 { return 3 }), options: Options{Model: Edges, Strengths: true}},
		{code: "unsure-plateau", g: graphOf(t, 60, false, func(u, v int) bool { return u+v < 60-u%2*v%2*2 }), options: Options{Model: Degree, Rounds: 60}},
		{code: "few-rounds", g: karate, options: Options{Rounds: 2}},
		{code: "one-sample", g: karate, options: Options{Method: Paper}, samples: 1},
		{code: "collapsed-weights", g: karate, options: Options{Method: Paper}, samples: 200},
	} {
		s := must(New(t.Context(), c.g, c.options))(t)
		var tally Tally
		for sample, err := range s.Samples(t.Context(), c.samples) {
			tally.Add(must(sample, err)(t).Draw)
		}
		plan := s.Plan()
		summary := tally.Summary(plan)
		live := append(s.Notices(), summary.Notices(plan)...)
		if !slices.Contains(codes(live), c.code) || !slices.Equal(notice.Texts(live, notice.Flags), summary.Warnings) {
			t.Errorf("%s: got %v for %q", c.code, codes(live), summary.Warnings)
		}
		if got := codes(warning.Recall(summary.Warnings...)); !slices.Equal(got, codes(live)) {
			t.Errorf("%v are recalled as %v", codes(live), got)
		}
		c.options.Resume = &plan
		if got := codes(must(New(t.Context(), c.g, c.options))(t).Notices()); !slices.Equal(got, codes(s.Notices())) {
			t.Errorf("%v are resumed as %v", codes(s.Notices()), got)
		}
	}
	// Only a large graph gives cause for this one.
	if live := unevenWeights(); warning.Recall(live.Text(notice.Flags))[0].Code != live.Code {
		t.Errorf("%s is not recalled", live.Code)
	}
}

func codes(notices []*notice.Notice) (list []notice.Code) {
	for _, n := range notices {
		list = append(list, n.Code)
	}
	return list
}
