package sampler

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/jdm"
)

var methods = []Method{Paper, Guided, Chain}

func network(t testing.TB, name, edgeWeight string) gonumgraph.Graph {
	t.Helper()
	return must(graphio.ReadFile(t.Context(), "../testdata/"+name, graphio.ReadOptions{EdgeWeight: edgeWeight}))(t).Graph
}

func graphOf(t testing.TB, n int, directed bool, has func(u, v int) bool) gonumgraph.Graph {
	var pairs []gonumgraph.Pair
	for u := range n {
		for v := range n {
			if (u < v || directed && u != v) && has(u, v) {
				pairs = append(pairs, gonumgraph.Pair{U: int32(u), V: int32(v)})
			}
		}
	}
	return must(newGraph(gonumgraph.Numbered(n), pairs, nil, directed))(t)
}

// checkKept fails unless sample has all that the model keeps of g.
func checkKept(t *testing.T, g gonumgraph.Graph, o Options, sample Sample) {
	t.Helper()
	_, want := budgets(g, o)
	if _, got := budgets(sample.Graph, o); !maps.Equal(got, want) {
		t.Errorf("%s %s: the sample does not keep the model", o.Model, o.Method)
	}
	if w := sample.LogWeight; math.IsNaN(w) || math.IsInf(w, 0) || w < -1e4 {
		t.Errorf("%s %s: the log weight is %v", o.Model, o.Method, w)
	}
}

// Shapes that strain the feasibility tests, the programme's range and the
// chain's paths for large degrees.
func TestAwkwardShapes(t *testing.T) {
	slow(t)
	t.Parallel()
	rng := rand.New(rand.NewPCG(5, 5))
	for name, c := range map[string]struct {
		n   int
		has func(u, v int) bool
	}{
		"nearly complete":  {120, func(int, int) bool { return rng.Float64() < 0.98 }},
		"half full":        {160, func(int, int) bool { return rng.Float64() < 0.5 }},
		"regular":          {150, func(u, v int) bool { return (u+v)%3 == 0 && u%3 != 0 || u%3+v%3 == 0 || (u+75)%150 == v }},
		"threshold":        {200, func(u, v int) bool { return u+v < 200 }},
		"nearly threshold": {300, func(u, v int) bool { return u+v+rng.IntN(4) < 300 }},
		"twin hubs":        {2003, func(u, v int) bool { return u < 2 && v > 2 && (v%2 == u || v%5 == 0) || u > 2 && v == u+1 && u%7 == 0 }},
		"heavy tail":       {600, func(u, v int) bool { return rng.Float64()*math.Sqrt(float64((u+1)*(v+1))) < 3 }},
		"clique and fringe": {400, func(u, v int) bool {
			return max(u, v) < 40 || min(u, v) < 40 && rng.IntN(20) == 0
		}},
	} {
		for _, o := range []Options{{}, {Model: Degree}, {Model: Degree, Directed: true}} {
			t.Run(name, func(t *testing.T) {
				*rng = *rand.New(rand.NewPCG(5, 5))
				g := graphOf(t, c.n, o.Directed, c.has)
				for _, groups := range []*extract.Groups{nil, groupsMod(g, 2)} {
					for _, o.Method = range methods {
						if o.Groups, o.Tries = groups, 0; o.Method == Guided {
							o.Tries = 2
						}
						checkKept(t, g, o, must(must(New(t.Context(), g, o))(t).Sample(t.Context(), 0))(t))
					}
				}
			})
		}
	}
}

func TestBareInputs(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 150 {
		directed := i%3 == 2
		g := randomGraph(t, rng, 5+rng.IntN(25), 0.2+0.8*rng.Float64(), directed)
		in, out := make([]int, g.NumNodes()), make([]int, g.NumNodes())
		for u := range in {
			in[u], out[u] = g.In().Degree(u), g.Out().Degree(u)
		}
		o := Options{Method: methods[i/3%3], Model: Degree, Directed: directed}
		if o.Method == Guided {
			o.Tries = 1
		}
		switch i % 3 {
		case 0:
			m := must(extract.Classes(g, groupsMod(g, 2)))(t).Matrix
			s := must(FromJDM(t.Context(), m, Options{Method: o.Method, Tries: o.Tries}))(t)
			sample := must(s.Sample(t.Context(), 0))(t).Graph
			got := must(extract.Classes(sample, must(extract.ByAttribute(sample, "group"))(t)))(t).Matrix
			if !got.Equal(m) || s.Observed() != nil {
				t.Fatalf("got %v, want %v and no observed graph", got.Entries(), m.Entries())
			}
		case 1:
			checkKept(t, g, o, must(must(FromDegrees(t.Context(), out, o))(t).Sample(t.Context(), 0))(t))
		case 2:
			checkKept(t, g, o, must(must(FromBidegrees(t.Context(), in, out, o))(t).Sample(t.Context(), 0))(t))
		}
	}
}

func triangles(g gonumgraph.Graph) float64 {
	thrice, a := 0, g.Out()
	for p := range g.Pairs() {
		for _, w := range a.Of(int(p.U)) {
			if a.Has(int(p.V), int(w)) {
				thrice++
			}
		}
	}
	return float64(thrice) / 3
}

// The references come from long runs of an independent implementation.
func TestReferenceValues(t *testing.T) {
	slow(t)
	t.Parallel()
	for _, c := range []struct {
		file               string
		mean, sd, logCount float64
	}{{"karate.txt", 29.42, 2.86, 76.73}, {"lesmis.csv", 255.11, 6.73, 293.01}} {
		for _, method := range []Method{Guided, Chain} {
			s := must(New(t.Context(), network(t, c.file, ""), Options{Method: method, Seed: 1}))(t)
			var tally Tally
			var sum, weights float64
			for sample, err := range s.Samples(t.Context(), 4000) {
				w := math.Exp(must(sample, err)(t).LogWeight)
				sum, weights = sum+w*triangles(sample.Graph), weights+w
				tally.Add(sample.Draw)
			}
			summary := tally.Summary(s.Plan())
			if got := sum / weights; math.Abs(got-c.mean) > 4*c.sd/math.Sqrt(summary.ESS) || summary.ESS < 2000 || len(summary.Warnings) > 0 {
				t.Errorf("%s %s: %.2f triangles with %+v, want %.2f", c.file, method, got, summary, c.mean)
			}
			if method == Guided && math.Abs(*summary.LogCount-c.logCount) > 4**summary.LogCountSE+0.01 {
				t.Errorf("%s: ln count is %.3f, want %.2f", c.file, *summary.LogCount, c.logCount)
			}
		}
	}
}

// Perfect matchings are counted by (n−1)!!, far beyond any float64.
func TestHugeCount(t *testing.T) {
	t.Parallel()
	const n = 20_000
	want := 0.0
	for k := n - 1; k > 0; k -= 2 {
		want += math.Log(float64(k))
	}
	for _, method := range []Method{Paper, Guided} {
		s := must(FromDegrees(t.Context(), slices.Repeat([]int{1}, n), Options{Method: method}))(t)
		var tally Tally
		for sample, err := range s.Samples(t.Context(), 3) {
			tally.Add(must(sample, err)(t).Draw)
		}
		if got := *tally.Summary(s.Plan()).LogCount; math.Abs(got-want) > 1e-6 {
			t.Errorf("%s: ln count is %v, want %v", method, got, want)
		}
	}
}

func TestEdgeWeightsStayBetweenTheirClasses(t *testing.T) {
	t.Parallel()
	g := network(t, "lesmis.csv", "weight")
	for _, model := range []Model{JDM, Degree} {
		blocks := func(g gonumgraph.Graph) map[[3]float64]int {
			count := map[[3]float64]int{}
			for p, w := range g.Pairs() {
				k, l := float64(g.Out().Degree(int(p.U))), float64(g.Out().Degree(int(p.V)))
				if model == Degree {
					k, l = 0, 0
				}
				count[[3]float64{min(k, l), max(k, l), w}]++
			}
			return count
		}
		for _, method := range methods {
			s := must(New(t.Context(), g, Options{Model: model, Method: method, EdgeWeights: true}))(t)
			if got := must(s.Sample(t.Context(), 0))(t).Graph; !maps.Equal(blocks(got), blocks(g)) {
				t.Errorf("%s %s: edge weights were lost or left their classes", model, method)
			}
		}
	}
}

func TestEdgeWeightsAreDealtUniformly(t *testing.T) {
	t.Parallel()
	star := must(newGraph(gonumgraph.Numbered(4), []gonumgraph.Pair{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}}, []float64{1, 2, 3}, false))(t)
	s := must(New(t.Context(), star, Options{Method: Chain, EdgeWeights: true}))(t)
	deals, all := &census{}, map[small]bool{{1, 2}: true, {1, 3}: true, {2, 1}: true, {2, 3}: true, {3, 1}: true, {3, 2}: true}
	for i := range 3000 {
		w := must(s.Sample(t.Context(), i))(t).Graph.Out().Weights(0)
		deals.add(small{uint16(w[0]), uint16(w[1])}, 6)
	}
	if err := deals.check(all); err != nil {
		t.Error(err)
	}
}

func TestSidesStayApart(t *testing.T) {
	t.Parallel()
	g := network(t, "davis.gml", "")
	sides := must(extract.ByAttribute(g, "side"))(t)
	for _, model := range []Model{JDM, Degree} {
		for _, method := range methods {
			for sample, err := range must(New(t.Context(), g, Options{Model: model, Method: method, Groups: sides}))(t).Samples(t.Context(), 20) {
				for p := range must(sample, err)(t).Graph.Pairs() {
					if sides.Of(int(p.U)) == sides.Of(int(p.V)) {
						t.Fatalf("%s %s: an edge lies within a side", model, method)
					}
				}
			}
		}
	}
}

func TestClassesAreExchangeable(t *testing.T) {
	g := parse(t, 6, "01 02 13 24", false)
	for _, c := range []struct {
		model  Model
		groups *extract.Groups
		want   []int32
	}{
		{JDM, nil, []int32{0, 0, 0, 1, 1, 2}},
		{JDM, groupsMod(g, 2), []int32{0, 1, 0, 2, 3, 4}},
		{Degree, groupsMod(g, 2), []int32{0, 1, 2, 3, 4, 5}},
	} {
		if got := Classes(g, c.model, c.groups); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.model, got, c.want)
		}
	}
}

func TestSamplesKeepTheCallersNodes(t *testing.T) {
	g := simple.NewDirectedGraph()
	g.AddNode(simple.Node(-7))
	for i := range int64(6) {
		g.SetEdge(g.NewEdge(simple.Node(100*i), simple.Node(100*((i+1)%6))))
	}
	g.SetEdge(g.NewEdge(simple.Node(100), simple.Node(0)))
	s := must(New(t.Context(), g, Options{Run: "ring"}))(t)
	sample := must(s.Sample(t.Context(), 4))(t)
	label, _ := sample.Graph.Label()
	if sample.Graph.Node(-7) != simple.Node(-7) || sample.Graph.From(500).Len() != 2 || s.Report().Merged != 1 ||
		label != (gonumgraph.Label{Run: "ring", Index: 4, LogWeight: sample.LogWeight}) {
		t.Errorf("got %+v labelled %+v", s.Report(), label)
	}
}

func TestCancellation(t *testing.T) {
	g := network(t, "karate.txt", "")
	for _, method := range methods {
		ctx, cancel := context.WithCancel(t.Context())
		var last error
		for sample, err := range must(New(ctx, g, Options{Method: method}))(t).Samples(ctx, math.MaxInt) {
			if last = err; sample.Index == 3 {
				cancel()
			}
		}
		cancel()
		if _, err := New(ctx, g, Options{Method: method}); !errors.Is(last, context.Canceled) || !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v and %v", method, last, err)
		}
	}
}

func TestBadCallsAreRefused(t *testing.T) {
	g, ctx := parse(t, 6, sixNodes, false), t.Context()
	failure := func(_ *Sampler, err error) error { return err }
	_, negative := must(New(ctx, g, Options{}))(t).Sample(ctx, -1)
	_, spectra := must(New(ctx, g, Options{}))(t).Spectra(ctx, 0)
	for want, err := range map[string]error{
		"no edges":               failure(New(ctx, simple.NewUndirectedGraph(), Options{})),
		"use the chain method":   failure(New(ctx, g, Options{Directed: true, Method: Guided})),
		"guided or chain method": failure(New(ctx, g, Options{EdgeTypes: true, Method: Paper})),
		"moves only types":       failure(New(ctx, g, Options{Model: Edges})),
		"in place of":            failure(New(ctx, g, Options{Model: Edges, Mutual: true, EdgeWeights: true})),
		"or types to keep":       failure(FromDegrees(ctx, []int{1, 1}, Options{EdgeTypes: true})),
		`no method "fast"`:       failure(New(ctx, g, Options{Method: "fast"})),
		"has no rounds":          failure(New(ctx, g, Options{Method: Guided, Rounds: 3})),
		"make them from this":    failure(New(ctx, g, Options{Groups: groupsMod(parse(t, 2, "01", false), 2)})),
		"Erdős–Gallai":           failure(FromDegrees(ctx, []int{2, 0, 0}, Options{})),
		"does not determine":     failure(FromDegrees(ctx, []int{1, 1}, Options{Model: JDM})),
		"weights to deal":        failure(FromDegrees(ctx, []int{1, 1}, Options{Strengths: true})),
		"no edge weights":        failure(FromDegrees(ctx, []int{1, 1}, Options{EdgeWeights: true})),
		"Fulkerson":              failure(FromBidegrees(ctx, []int{1, 0}, []int{1, 0}, Options{})),
		"too large":              failure(FromJDM(ctx, must(jdm.New([]jdm.Entry{{K: 1, L: 1, Edges: 1 << 40}}))(t), Options{})),
		"indices start at 0":     negative,
		"with the paper method":  spectra,
		strconv.Quote("degrees"): failure(New(ctx, g, Options{Model: "degrees"})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
