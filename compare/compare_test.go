package compare_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler"
)

var (
	guided = sampler.Options{Method: sampler.Guided, Seed: 1}
	chain  = sampler.Options{Method: sampler.Chain, Seed: 1}
)

func TestKarate(t *testing.T) {
	// The observed values are those of networkx.
	observed := map[string]float64{
		"triangles": 45, "transitivity": 0.2556818182, "clustering": 0.5706384782, "four-cycles": 154,
		"assortativity": -0.4756130977, "components": 1, "giant-component": 1, "degeneracy": 4,
		"mean-distance": 2.4081996435, "diameter": 5, "spectral-radius": 6.7256977276,
	}
	for _, model := range []sampler.Options{guided, chain} {
		result := run(t, load("karate.txt"), model, 0)
		for name, want := range observed {
			if f := find(result, name); !within(f.Observed, want, 1e-9) {
				t.Errorf("%s is %s, want %v", name, show(f.Observed), want)
			}
		}
		f, floor := find(result, "triangles"), 2/(result.Summary.ESS+1)
		if !within(f.Mean, 29.42, 3**f.SE) || !within(f.SD, 2.86, 0.2) || !within(f.Z, 5.45, 0.4) || !within(f.Ratio, 1.53, 0.02) ||
			!within(f.P, floor, 1e-12) || !within(f.PAdjusted, 12*floor, 1e-12) || !within(f.PJoint, floor, floor) || !f.AtFloor || f.Verdict != compare.Higher || f.Warnings != nil {
			t.Errorf("%s: %s", model.Method, show(f))
		}
		if f := find(result, "components"); f.Status != compare.Constant || f.Z != nil || f.SE != nil || !within(f.P, 1, 0) {
			t.Errorf("%s: a statistic that merely did not vary: %s", model.Method, show(f))
		}
		d := result.Diagnostics
		if isChain := model.Method == sampler.Chain; (d.Overlaps != nil) != isChain || (d.LogWeights != nil) == isChain || d.LargestWeight < 0.001 {
			t.Errorf("%s: diagnostics %s", model.Method, show(d))
		}
	}
}

func TestCollapsedWeightsGiveNoConfidentNumber(t *testing.T) {
	statistics := append(named("triangles", "assortativity", "clustering-by-degree"), must(compare.PerNode("pagerank"))...)
	result := run(t, load("lesmis.csv"), sampler.Options{Method: sampler.Paper}, 200, statistics...)
	f, point, node := result.Statistics[0], result.Curves[0].Points[0], result.Nodes[0].Nodes[0]
	for _, a := range []compare.About{f.About, result.Curves[0].About, result.Nodes[0].About} {
		if a.Status != compare.Unreliable || !warns(a, "--method") {
			t.Errorf("got %s", show(a))
		}
	}
	for i, number := range []*float64{f.SD, f.SE, f.Low, f.Z, f.P, f.PAdjusted, point.Low, node.Z, node.P} {
		if number != nil {
			t.Errorf("number %d is %v", i, *number)
		}
	}
	if f.Mean == nil || result.Statistics[1].Status != compare.Fixed {
		t.Errorf("got %s", show(result.Statistics))
	}
}

func TestWeakEvidenceSaysWhatToRun(t *testing.T) {
	karate := load("karate.txt")
	if f := find(run(t, karate, chain, 15), "triangles"); f.Verdict != compare.Inconclusive || !warns(f.About, "-n 100 ") || !warns(f.About, "-n 60 ") {
		t.Errorf("15 samples: %s", show(f))
	}
	if f := find(run(t, karate, chain, 60), "triangles"); f.Verdict != compare.Higher || len(f.Warnings) != 1 {
		t.Errorf("the 60 samples that were advised: %s", show(f))
	}
	if f := find(run(t, karate, chain, 1), "triangles"); f.SD != nil || f.Z != nil || !within(f.P, 1, 0) {
		t.Errorf("one sample: %s", show(f))
	}
	if f := find(run(t, karate, sampler.Options{Rounds: 1}, 100), "triangles"); !warns(f.About, "--rounds") {
		t.Errorf("one round: %s", show(f))
	}
	rare := compare.Func("rare", func(g graph.Undirected) float64 {
		label, _ := g.(gonumgraph.Graph).Label()
		return float64(label.Index / 198)
	})
	if f := find(run(t, karate, chain, 200, rare), "rare"); !warns(f.About, "a few unusual samples") || warns(f.About, "use -n") {
		t.Errorf("two samples that differ from the rest: %s", show(f))
	}
	uneven := altered{must(sampler.New(t.Context(), karate, guided)), func(s *sampler.Sample) {
		s.LogWeight = map[bool]float64{true: 4}[s.Index%6 == 0]
	}}
	if f := find(must(compare.Run(t.Context(), karate, uneven, compare.Options{Samples: 600})), "triangles"); f.Z == nil || !warns(f.About, "uneven") {
		t.Errorf("uneven weights: %s", show(f))
	}
}

func TestUndefinedValues(t *testing.T) {
	// byIndex is a function of a sample's index, or of −1 for the observed graph.
	byIndex := func(name string, f func(index int) float64) compare.Statistic {
		return compare.Func(name, func(g graph.Undirected) float64 {
			if label, isSample := g.(gonumgraph.Graph).Label(); isSample {
				return f(label.Index)
			}
			return f(-1)
		})
	}
	result := run(t, load("karate.txt"), chain, 200,
		byIndex("not observed", func(i int) float64 { return math.Sqrt(float64(i)) }),
		byIndex("in no sample", func(i int) float64 { return math.Log(float64(-i)) }),
		byIndex("in half", func(i int) float64 { return math.Sqrt(float64(99 - i)) }),
		byIndex("null of 0", func(i int) float64 { return float64(max(-i, 0)) }),
		byIndex("huge", func(i int) float64 { return math.MaxFloat64 / 2 * float64(i%3-1) }),
	)
	for _, f := range result.Statistics[:2] {
		if f.Status != compare.Undefined || f.Reason == "" || f.P != nil || f.Z != nil || f.Verdict != "" {
			t.Errorf("got %s", show(f))
		}
	}
	if f := find(result, "in half"); !within(f.PUpper, 1.0/101, 1e-15) || !warns(f.About, "undefined in 100 of the 200") {
		t.Errorf("got %s", show(f))
	}
	// Three statistics have a p-value, so that is the correction.
	if f := find(result, "null of 0"); f.Status != compare.Constant || f.Z != nil || f.Ratio != nil || !within(f.PAdjusted, 3*2.0/201, 1e-15) || f.Verdict != compare.Higher {
		t.Errorf("got %s", show(f))
	}
}

func TestDegenerateGraphs(t *testing.T) {
	for name, c := range map[string]struct {
		g         gonumgraph.Graph
		undefined []string
	}{
		"one edge":  {sketch(2, "01", false), []string{"transitivity", "assortativity"}},
		"matching":  {sketch(5, "01 23", false), []string{"transitivity", "assortativity"}},
		"star":      {sketch(4, "01 02 03", false), nil},
		"complete":  {sketch(4, "01 02 03 12 13 23", false), []string{"assortativity"}},
		"two rings": {sketch(7, "01 12 20 34 45 56 63", false), []string{"assortativity"}},
	} {
		statistics := append(compare.Defaults(sampler.Plan{}), must(compare.PerNode(compare.PerNodeNames()...))...)
		for _, model := range []sampler.Options{guided, chain} {
			result := run(t, c.g, model, 20, statistics...)
			for _, f := range result.Statistics {
				undefined := slices.Contains(c.undefined, f.Name)
				if (f.Status == compare.Undefined) != undefined || (f.Reason == "") != (f.Status == compare.Tested) ||
					result.Plan.Unique && !undefined && f.Status != compare.Fixed {
					t.Errorf("%s, %s: %s", name, model.Method, show(f))
				}
			}
		}
	}
}

// Each case lists what must be called fixed. That the claim is true is checked by
// measuring samples as if they were observed.
func TestWhatEachModelFixes(t *testing.T) {
	davis, karate := load("davis.gml"), load("karate.txt")
	ring := sketch(8, "01 12 23 34 45 56 67 70 03 52 10", true)
	side := must(extract.ByAttribute(davis, "side"))
	mod := func(g gonumgraph.Graph, name string, m int64) *extract.Groups {
		return extract.ByFunc(g, name, func(n graph.Node) string { return string(rune('a' + n.ID()%m)) })
	}
	two, three, four := mod(karate, "two", 2), mod(karate, "three", 3), mod(karate, "four", 4)
	byMatrix := []string{"assortativity", "neighbour-degree", "rich-club"}
	bipartite := []string{"triangles", "transitivity", "clustering", "clustering-by-degree"}
	for name, c := range map[string]struct {
		g     gonumgraph.Graph
		model sampler.Options
		on    []*extract.Groups
		fixed []string
	}{
		"jdm":           {karate, sampler.Options{}, []*extract.Groups{two}, byMatrix},
		"degree":        {karate, sampler.Options{Model: sampler.Degree}, []*extract.Groups{two}, nil},
		"jdm, kept":     {karate, sampler.Options{Groups: two}, []*extract.Groups{two, four}, append(byMatrix, "homophily:two")},
		"degree, kept":  {karate, sampler.Options{Model: sampler.Degree, Groups: four}, []*extract.Groups{two, three, four}, []string{"homophily:two", "homophily:four"}},
		"sides ignored": {davis, sampler.Options{Model: sampler.Degree}, []*extract.Groups{side}, nil},
		"sides kept":    {davis, sampler.Options{Model: sampler.Degree, Groups: side}, []*extract.Groups{side}, append(bipartite, "homophily:side")},
		"directed sides": {ring, sampler.Options{Model: sampler.Degree, Directed: true, EdgeWeights: true, Groups: mod(ring, "two", 2)}, nil,
			append(bipartite, "weighted-clustering", "triad-030T", "triad-030C", "triad-120D", "triad-120U", "triad-120C", "triad-210", "triad-300")},
	} {
		statistics := compare.Defaults(sampler.Plan{Directed: c.model.Directed, EdgeWeights: c.model.EdgeWeights})
		for _, groups := range c.on {
			statistics = append(statistics, compare.Homophily(groups))
		}
		fixedValues := func(g gonumgraph.Graph) map[string]string {
			result, values := run(t, g, c.model, 1, statistics...), map[string]string{}
			for _, f := range result.Statistics {
				if f.Status == compare.Fixed && f.P == nil {
					values[f.Name] = show(float32(*f.Observed))
				}
			}
			for _, curve := range result.Curves {
				if curve.Status == compare.Fixed {
					values[curve.Name] = show(curve.Points)
				}
			}
			return values
		}
		want := fixedValues(c.g)
		if len(want) != len(c.fixed) || slices.ContainsFunc(c.fixed, func(name string) bool { return want[name] == "" }) {
			t.Errorf("%s: got %.20v, want %v", name, want, c.fixed)
		}
		for sample, err := range must(sampler.New(t.Context(), c.g, c.model)).Samples(t.Context(), 5) {
			if got := fixedValues(must(sample, err).Graph); show(got) != show(want) {
				t.Errorf("%s: a sample has %v, not %v", name, got, want)
			}
		}
	}
}

func TestEdgeWeightsMoveWhereEdgesCannot(t *testing.T) {
	g := sketch(5, "01 02 03 04 12 13 14 23 24", false)
	result := run(t, g, sampler.Options{EdgeWeights: true}, 100)
	if !result.Plan.Unique || find(result, "clustering").Status != compare.Fixed || find(result, "weighted-clustering").Status != compare.Tested {
		t.Errorf("got %s", show(result.Statistics))
	}
}

func TestHomophilyLeavesOutNodesWithoutAValue(t *testing.T) {
	g := sketch(6, "01 12 23 34 45 50 02", false)
	groups := extract.ByFunc(g, "colour", func(n graph.Node) string { return []string{"a", "a", "a", "b", "", ""}[n.ID()] })
	if f := find(run(t, g, chain, 10, compare.Homophily(groups)), "homophily:colour"); !within(f.Observed, 0.75, 0) {
		t.Errorf("got %s", show(f))
	}
}

func TestSeededFunctionsGetOneStream(t *testing.T) {
	draw := compare.SeededFunc("draw", func(_ graph.Undirected, source rand.Source) float64 { return rand.New(source).Float64() })
	one, other := run(t, load("karate.txt"), chain, 9, draw).Statistics[0], run(t, load("karate.txt"), sampler.Options{Seed: 2}, 9, draw).Statistics[0]
	if one.Status != compare.Constant || *one.Mean != *one.Observed || *one.Observed == *other.Observed {
		t.Errorf("got %s and %s", show(one), show(other))
	}
}

func TestNodesThatStandOut(t *testing.T) {
	table := run(t, load("lesmis.csv"), chain, 400, must(compare.PerNode("betweenness"))...).Nodes[0]
	var found []string
	for i, n := range table.Nodes {
		if passes := n.FDR != nil && *n.FDR <= compare.Level; passes != (i < table.Discoveries) || n.Degree == 1 && n.P != nil {
			t.Errorf("node %d, of %d discoveries: %s", i, table.Discoveries, show(n))
		}
		if n.Verdict == compare.Higher {
			found = append(found, n.Name)
		}
	}
	if len(table.Nodes) != 77 || !slices.Contains(found, "Valjean") || !slices.Contains(found, "Myriel") || table.Sources != 0 {
		t.Errorf("found %v", found)
	}
	estimated := must(compare.Graph(t.Context(), load("lesmis.csv"), chain, compare.Options{
		Samples: 3, Sources: 10, Statistics: append(named("mean-distance", "triangles"), must(compare.PerNode("betweenness"))...),
	}))
	if a := estimated.Nodes[0].About; a.Sources != 10 || !warns(a, "--sources 77") || !warns(a, "beyond every sample") ||
		estimated.Statistics[0].Sources != 10 || estimated.Statistics[1].Sources != 0 {
		t.Errorf("got %s and %s", show(a), show(estimated.Statistics))
	}
}

func TestNodesWithoutAValue(t *testing.T) {
	besideOne := compare.NodeFunc("beside node 1", func(g graph.Undirected) map[int64]float64 {
		values := map[int64]float64{}
		for _, n := range graph.NodesOf(g.From(1)) {
			values[n.ID()] = math.NaN()
		}
		return values
	})
	inDegree := compare.DirectedNodeFunc("in-degree", func(g graph.Directed) map[int64]float64 {
		return map[int64]float64{34: float64(g.To(34).Len())}
	})
	tables := run(t, load("karate.txt"), guided, 150, besideOne, inDegree).Nodes
	absent := slices.DeleteFunc(tables[0].Nodes, func(n compare.NodeFinding) bool { return n.Observed != nil })
	if len(absent) != 16 || !warns(tables[0].About, "no value in some samples") {
		t.Errorf("got %s, with %d nodes that have no value", show(tables[0].About), len(absent))
	}
	if last := tables[1].Nodes[33]; last.ID != 34 || !within(last.Mean, 17, 0) || tables[1].Status != compare.Constant || tables[1].Warnings != nil {
		t.Errorf("got %s and %s", show(tables[1].About), show(last))
	}
}

func TestRefusals(t *testing.T) {
	ctx, karate := t.Context(), load("karate.txt")
	s := must(sampler.New(ctx, karate, chain))
	parity := extract.ByFunc(karate, "parity", func(n graph.Node) string { return string(rune('a' + n.ID()%2)) })
	stored := altered{must(sampler.New(ctx, karate, sampler.Options{Groups: parity})), func(*sampler.Sample) {}}
	matrix, _, _ := extract.JDM(karate)
	with := func(statistics ...compare.Statistic) compare.Options { return compare.Options{Statistics: statistics} }
	for text, c := range map[string]struct {
		g        graph.Graph
		ensemble sampler.Ensemble
		options  compare.Options
	}{
		"made from another graph":    {must(s.Sample(ctx, 0)).Graph, s, compare.Options{}},
		"the graph is nil":           {nil, s, compare.Options{}},
		"the ensemble is nil":        {karate, nil, compare.Options{}},
		"bare matrix":                {karate, must(sampler.FromJDM(ctx, matrix, chain)), compare.Options{}},
		"number of samples is -1":    {karate, s, compare.Options{Samples: -1}},
		"has no name":                {karate, s, with(compare.Statistic{})},
		"two statistics are named":   {karate, s, with(append(named("diameter"), named("diameter")...)...)},
		"Options.Directed":           {karate, s, with(named("triad-census")...)},
		"Options.EdgeWeights":        {karate, s, with(named("weighted-clustering")...)},
		"it has no groups":           {karate, s, with(compare.Homophily(nil))},
		"cover 32 nodes":             {karate, s, with(compare.Homophily(must(extract.ByAttribute(load("davis.gml"), "side"))))},
		`keep "parity", which`:       {karate, stored, compare.Options{}},
		"with other values":          {karate, stored, compare.Options{Groups: extract.ByFunc(karate, "parity", func(graph.Node) string { return "a" })}},
		"log weight NaN":             {karate, altered{s, func(s *sampler.Sample) { s.LogWeight = math.NaN() }}, compare.Options{}},
		"lacks the observed graph's": {karate, altered{s, func(s *sampler.Sample) { s.Graph = load("davis.gml") }}, compare.Options{}},
	} {
		_, err := compare.Run(ctx, c.g, c.ensemble, c.options)
		wantError(t, err, text)
	}
	_, err := compare.Named("triangles", "squares")
	if unknown, ok := errors.AsType[*compare.UnknownError](err); !ok || unknown.Name != "squares" || len(named(unknown.Known...)) != len(unknown.Known)-2 {
		t.Errorf("got %v", err)
	}
}

func TestHooksAndCancellation(t *testing.T) {
	karate, stop := load("karate.txt"), errors.New("stop")
	var calls []int
	_, err := compare.Graph(t.Context(), karate, chain, compare.Options{
		Workers:  4,
		Progress: func(done int) { calls = append(calls, -done) },
		Keep: func(s sampler.Sample) error {
			calls = append(calls, s.Index, s.Graph.NumEdges())
			return map[int]error{2: stop}[s.Index]
		},
	})
	if !errors.Is(err, stop) || !slices.Equal(calls, []int{0, 78, -1, 1, 78, -2, 2, 78}) {
		t.Errorf("got %v after %v", err, calls)
	}

	ctx, cancel := context.WithCancelCause(t.Context())
	last := 0
	_, err = compare.Graph(ctx, karate, chain, compare.Options{Progress: func(done int) { last = done; cancel(stop) }})
	if !errors.Is(err, stop) || last != 1 {
		t.Errorf("got %v after %d samples", err, last)
	}
}

func TestDefaultSamplesCanPassTheCorrection(t *testing.T) {
	for _, plan := range []sampler.Plan{{}, {Directed: true, EdgeWeights: true}} {
		statistics := compare.Defaults(plan)
		tests, samples := len(statistics)-len(compare.Curves()), compare.DefaultSamples(statistics)
		if 2*float64(tests)/(0.8*float64(samples)) > compare.Level {
			t.Errorf("%d samples for %d tests", samples, tests)
		}
	}
}
