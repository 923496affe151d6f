package sampler

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

func isConnected(g gonumgraph.Graph) bool { return len(topo.ConnectedComponents(g.Undirected())) == 1 }

// strengthsOf sums the weights by node and channel.
func strengthsOf(g gonumgraph.Graph) map[[2]int32]float64 {
	sums := map[[2]int32]float64{}
	for e := range g.TypedEdges() {
		head := 2 * e.Type
		if g.IsDirected() {
			head++
		}
		sums[[2]int32{e.U, 2 * e.Type}] += e.Weight
		sums[[2]int32{e.V, head}] += e.Weight
	}
	return sums
}

// weightsOf counts the weights by type and by the groups that they lie between.
func weightsOf(g gonumgraph.Graph, groups *extract.Groups) map[[4]float64]int {
	counts := map[[4]float64]int{}
	for e := range g.TypedEdges() {
		a, b := float64(groups.Of(int(e.U))), float64(groups.Of(int(e.V)))
		counts[[4]float64{float64(e.Type), min(a, b), max(a, b), e.Weight}]++
	}
	return counts
}

func reweighed(t testing.TB, g gonumgraph.Graph, weight func(i int) float64) gonumgraph.Graph {
	edges := slices.Collect(g.TypedEdges())
	for i := range edges {
		edges[i].Weight = weight(i)
	}
	return must(gonumgraph.New(g.NodeSet(), g.Types(), edges, gonumgraph.Options{Directed: g.IsDirected(), Weighted: true, Typed: g.IsTyped()}))(t)
}

func everyModel() []Options {
	return append(layeredModels(), Options{Model: JDM}, Options{Model: Degree}, Options{Model: Degree, Directed: true},
		Options{Model: Edges, EdgeWeights: true}, Options{Model: Edges, EdgeWeights: true, Directed: true})
}

func connectedLayers(t testing.TB, rng *rand.Rand, n int, p float64, o Options) gonumgraph.Graph {
	for {
		if g := randomLayers(t, rng, n, p, o); isConnected(g) {
			return g
		}
	}
}

// withoutTrials is New for a walk of given rounds, whose mixing it does not judge.
func withoutTrials(t *testing.T, g gonumgraph.Graph, o Options) *Sampler {
	o = must(o.withDefaults())(t)
	s := &Sampler{options: o, start: g, plan: o.plan()}
	s.plan.Nodes, s.plan.Edges, s.plan.Graph, s.plan.Rounds = g.NumNodes(), g.NumTypedEdges(), gonumgraph.Fingerprint(g), o.Rounds
	if c := must(s.constrain())(t); s.plan.walks() {
		if _, err := s.beginWalk(t.Context(), c); err != nil {
			t.Fatal(err)
		}
		return s
	}
	return must(New(t.Context(), g, o))(t)
}

func TestLimitsCombineWithEveryModel(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 1))
	for _, model := range everyModel() {
		for i, limits := range []Options{{Connected: true}, {Connected: true, EdgeWeights: true}, {Strengths: true}, {Strengths: true, Connected: true}} {
			o := model
			o.Connected, o.Strengths, o.EdgeWeights, o.Rounds = limits.Connected, limits.Strengths, o.EdgeWeights || limits.EdgeWeights, 20
			if o.Strengths {
				o.Band = 0.5
			}
			if err := o.Validate(); err != nil {
				if o.Model != Edges || !o.EdgeTypes || !strings.Contains(err.Error(), "moves the types") {
					t.Errorf("%+v: %v", o, err)
				}
				continue
			}
			density := 0.2
			if o.EdgeTypes {
				density /= 2
			}
			g := connectedLayers(t, rng, 14, density, o)
			if (i+rng.IntN(2))%2 == 0 {
				o.Groups = groupsMod(g, 2)
			}
			t.Run(o.plan().Describe(), func(t *testing.T) { checkLimitsHold(t, g, o) })
		}
	}
}

func checkLimitsHold(t *testing.T, g gonumgraph.Graph, o Options) {
	s, model, moved := withoutTrials(t, g, o), newOracle(g, o), false
	var plan Plan
	if err := json.Unmarshal(must(json.Marshal(s.Plan()))(t), &plan); err != nil {
		t.Fatal(err)
	}
	resumed := must(New(t.Context(), g, Options{Resume: &plan, Groups: o.Groups}))(t)
	for i := range 4 {
		sample := must(s.Sample(t.Context(), i))(t)
		if again := must(resumed.Sample(t.Context(), i))(t); again.Draw != sample.Draw || gonumgraph.Fingerprint(again.Graph) != gonumgraph.Fingerprint(sample.Graph) {
			t.Fatal("the resumed run has another sample")
		}
		moved = moved || gonumgraph.Fingerprint(sample.Graph) != gonumgraph.Fingerprint(g)
		if !maps.Equal(model.counts(holdings(sample.Graph)), model.counts(model.observed)) {
			t.Fatal("the model is not kept")
		}
		if o.Connected && !isConnected(sample.Graph) {
			t.Fatal("a sample is not connected")
		}
		if plan.EdgeWeights && !maps.Equal(weightsOf(sample.Graph, o.Groups), weightsOf(g, o.Groups)) {
			t.Fatal("the weights are not those observed")
		}
		if !o.Strengths {
			continue
		}
		largest, sums := 0.0, strengthsOf(sample.Graph)
		for account, observed := range strengthsOf(g) {
			largest = max(largest, math.Abs(sums[account]/observed-1))
		}
		if largest > o.Band || math.Abs(largest-sample.StrengthError) > 1e-12 {
			t.Fatalf("a strength moved by %v, reported as %v", largest, sample.StrengthError)
		}
		var stays, total float64
		for e := range g.TypedEdges() {
			total += e.Weight
			for f := range sample.Graph.TypedEdges() {
				if compareEdges(e, f) == 0 {
					stays += min(e.Weight, f.Weight)
				}
			}
		}
		if math.Abs(stays/total-sample.WeightOverlap) > 1e-12 {
			t.Fatalf("%v of the weight stays, reported as %v", stays/total, sample.WeightOverlap)
		}
	}
	if !moved && len(must(New(t.Context(), g, o))(t).Plan().Warnings) == 0 {
		t.Error("every sample is the input, and there is no warning")
	}
}

func (s small) connected(n int) bool {
	reached := uint16(1)
	for range n {
		for u := range n {
			if row := s[u]&0xff | s[u]>>8; reached>>u&1 == 1 {
				reached |= row
			} else if row&reached != 0 {
				reached |= 1 << u
			}
		}
	}
	return reached == 1<<n-1
}

func TestConnectedSamplesAreUniform(t *testing.T) {
	slow(t)
	rng := rand.New(rand.NewPCG(15, 2))
	for _, o := range everyModel() {
		for done := 0; done < 2 && o.Model != Edges; {
			density := 0.3
			if o.Connected = true; o.EdgeTypes {
				density /= 2
			}
			g := connectedLayers(t, rng, 6, density, o)
			all := newOracle(g, o).realisations(80)
			before := len(all)
			maps.DeleteFunc(all, func(s small, _ bool) bool { return !s.connected(6) })
			if len(all) < 2 || len(all) == before || done == 0 && g.Undirected().NumEdges() != 5 { // a tree first
				continue
			}
			done++
			s, c := must(New(t.Context(), g, o))(t), &census{}
			for i := range 30 * len(all) {
				c.add(keyOf(holdings(must(s.Sample(t.Context(), i))(t).Graph)), float64(len(all)))
			}
			if err := c.check(all); err != nil {
				t.Errorf("%s: %v", s.plan.Describe(), err)
			}
		}
	}
}

// withinBand lists the weighted graphs of g's model whose strengths are in the cells of g's.
func withinBand(t *testing.T, g gonumgraph.Graph, o Options) map[string]gonumgraph.Graph {
	offset := ends.GridOffset(g, o.Seed)
	cells := func(g gonumgraph.Graph) map[[2]int32]float64 {
		sums := strengthsOf(g)
		for account, sum := range sums {
			sums[account] = math.Floor(math.Log(sum)/math.Log1p(o.Band) - offset(account[0], account[1]))
		}
		return sums
	}
	shapes := map[small]bool{smallOf(g): true}
	if o.Model != Edges {
		shapes = newOracle(g, o).realisations(1000)
	}
	found, want, observed := map[string]gonumgraph.Graph{}, cells(g), slices.Collect(g.TypedEdges())
	for shape := range shapes {
		var pairs []gonumgraph.Pair
		for u := range int32(g.NumNodes()) {
			for v := range int32(g.NumNodes()) {
				if shape[u]>>v&1 == 1 && (u < v || o.Directed) {
					pairs = append(pairs, gonumgraph.Pair{U: u, V: v})
				}
			}
		}
		plain := must(newGraph(g.NodeSet(), pairs, nil, o.Directed))(t)
		for _, order := range combin.Permutations(len(pairs), len(pairs)) {
			if h := reweighed(t, plain, func(i int) float64 { return observed[order[i]].Weight }); maps.Equal(cells(h), want) && (!o.Connected || isConnected(h)) {
				found[gonumgraph.Fingerprint(h)] = h
			}
		}
	}
	return found
}

func TestWeightedSamplesAreUniform(t *testing.T) {
	for _, test := range []struct {
		nodes int
		edges string
		Options
	}{
		{5, "01 02 12 23 34", Options{Model: Degree, Band: 0.6}},
		{6, "01 12 23 34 45", Options{Model: JDM, Band: 0.6}},
		{6, "01 12 23 34 45", Options{Model: Degree, Band: 0.6, Connected: true}},
		{4, "01 02 03 12 13 23", Options{Model: Edges, Band: 0.3}},
		{4, "01 12 20 03 31", Options{Model: Degree, Directed: true, Band: 2}},
		{5, "01 12 23 34 40", Options{Model: JDM, Directed: true, Band: 0.5}},
		{3, "01 10 02 20 12 21", Options{Model: Edges, Directed: true, Band: 0.6}},
	} {
		o := test.Options
		o.Strengths = true
		g := reweighed(t, parse(t, test.nodes, test.edges, o.Directed), func(i int) float64 { return []float64{4, 5, 5, 6, 7, 8}[i] })
		all := withinBand(t, g, o)
		if len(all) < 4 {
			t.Errorf("%s has only %d graphs", test.edges, len(all))
		}
		checkWithinBand(t, g, o, all)
	}
}

func checkWithinBand(t *testing.T, g gonumgraph.Graph, o Options, all map[string]gonumgraph.Graph) {
	const each = 25
	s, counts := must(New(t.Context(), g, o))(t), map[string]float64{}
	for i := range each * len(all) {
		counts[gonumgraph.Fingerprint(must(s.Sample(t.Context(), i))(t).Graph)]++
	}
	chi2, k := 0.0, float64(len(all))
	for key := range all {
		chi2 += (counts[key] - each) * (counts[key] - each) / each
	}
	if len(counts) != len(all) || chi2 > k+5*math.Sqrt(2*k)+8 {
		t.Errorf("%s, %v: drew %d of %v graphs, with χ² %.0f", s.plan.Describe(), slices.Collect(g.TypedEdges()), len(counts), k, chi2)
	}
}

// In a narrow band, few graphs are left, and swaps seldom lead from one to another.
func TestNarrowBandsAreUniform(t *testing.T) {
	if os.Getenv("JDMNULL_LONG") == "" {
		t.Skip("set JDMNULL_LONG=1")
	}
	rng := rand.New(rand.NewPCG(15, 6))
	for done := 0; done < 30; {
		o := Options{Model: Models()[done%3], Strengths: true, Band: 0.1 + 0.2*rng.Float64(), Directed: done%4 == 3, Seed: rng.Uint64()}
		g := randomGraph(t, rng, 4+rng.IntN(2), 0.6, o.Directed)
		if g.NumEdges() < 6 || g.NumEdges() > 7 {
			continue
		}
		g = reweighed(t, g, func(int) float64 { return float64(1 + rng.IntN(9)) })
		if all := withinBand(t, g, o); len(all) > 1 && len(all) < 25 {
			checkWithinBand(t, g, o, all)
			done++
		}
	}
}

// If the observed graph is drawn from the null, its rank among the samples is
// uniform, however few the rounds. The graphs are too large to be reshuffled whole.
func TestLimitedRanksAreCalibrated(t *testing.T) {
	slow(t)
	graphs := 300
	if os.Getenv("JDMNULL_LONG") != "" {
		graphs = 4000
	}
	rng := rand.New(rand.NewPCG(15, 3))
	score := func(g gonumgraph.Graph) (sum float64) {
		for e := range g.TypedEdges() {
			sum += e.Weight * math.Sqrt(float64(g.Out().Degree(int(e.U))*g.In().Degree(int(e.V)))+float64(e.U*e.V%7))
		}
		return sum
	}
	for _, o := range []Options{
		{Model: Degree, Strengths: true, Band: 0.3, Rounds: 1},
		{Model: JDM, Strengths: true, Connected: true, Band: 0.3, Rounds: 3},
		{Model: Edges, Strengths: true, Band: 0.3, Directed: true, Rounds: 2},
		{Model: Degree, Connected: true, Rounds: 1},
	} {
		var ranks [20]int
		for range graphs {
			// Independent edges and weights are uniform within every ensemble.
			g := randomGraph(t, rng, 30, 0.12, o.Directed)
			for o.Connected && !isConnected(g) {
				g = randomGraph(t, rng, 30, 0.12, o.Directed)
			}
			if o.Seed = rng.Uint64(); o.Strengths {
				g = reweighed(t, g, func(int) float64 { return float64(1 + rng.IntN(6)) })
			}
			s := withoutTrials(t, g, o)
			below, tied := 0, 0
			for i := range len(ranks) - 1 {
				switch cmp.Compare(score(must(s.Sample(t.Context(), i))(t).Graph), score(g)) {
				case -1:
					below++
				case 0:
					tied++
				}
			}
			ranks[below+rng.IntN(tied+1)]++
		}
		chi2, each := 0.0, float64(graphs)/float64(len(ranks))
		for _, n := range ranks {
			chi2 += (float64(n) - each) * (float64(n) - each) / each
		}
		if t.Logf("%s: ranks %v", o.plan().Describe(), ranks); chi2 > 50 {
			t.Errorf("χ² is %.0f at 19 degrees of freedom", chi2)
		}
	}
}

func TestLimitedSamplesIgnoreOrderAndWorkers(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 4))
	edges := slices.Collect(connectedLayers(t, rng, 25, 0.2, Options{EdgeWeights: true}).TypedEdges())
	var runs [2][]string
	for i := range runs {
		rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		b := gonumgraph.NewBuilder(gonumgraph.Options{Weighted: true})
		for _, e := range edges {
			if rng.IntN(2) == 0 {
				e.U, e.V = e.V, e.U
			}
			if err := b.AddWeightedEdge(b.Node(fmt.Sprint("n", e.U)), b.Node(fmt.Sprint("n", e.V)), e.Weight/10); err != nil {
				t.Fatal(err)
			}
		}
		g, _, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		s := must(New(t.Context(), g, Options{Model: Degree, Strengths: true, Connected: true, Seed: 7, Workers: 1 + 2*i}))(t)
		runs[i] = append(runs[i], string(must(json.Marshal(s.Plan()))(t)))
		for sample, err := range s.Samples(t.Context(), 6) {
			runs[i] = append(runs[i], fmt.Sprint(must(sample, err)(t).Draw, gonumgraph.Fingerprint(sample.Graph)))
		}
	}
	if !slices.Equal(runs[0], runs[1]) {
		t.Errorf("the runs differ:\n%q\n%q", runs[0], runs[1])
	}
}

func TestLimitsWarn(t *testing.T) {
	slow(t)
	rng := rand.New(rand.NewPCG(15, 5))
	g := connectedLayers(t, rng, 40, 0.15, Options{})
	spread := reweighed(t, g, func(i int) float64 { return math.Pow(2, float64(i)) })
	even := reweighed(t, g, func(int) float64 { return 1 + rng.Float64() })
	for _, test := range []struct {
		g gonumgraph.Graph
		Options
		want string
	}{
		{spread, Options{Model: Edges, Strengths: true, Band: 1e-6, Rounds: 50}, "can move under --strengths"},
		{reweighed(t, g, func(int) float64 { return 3 }), Options{Model: Edges, Strengths: true}, "every sample is the network itself"},
		{parse(t, 4, "01 02 03", false), Options{Connected: true}, "only one realisation"},
		{even, Options{Model: Degree, Strengths: true, Rounds: 1}, "too few rounds (1)"},
		{g, Options{Model: JDM, Connected: true, Rounds: 1}, "too few rounds (1)"},
		{even, Options{Model: Degree, Strengths: true}, ""},
		{reweighed(t, g, func(int) float64 { return 3 }), Options{Model: Degree, Strengths: true}, ""},
		{g, Options{Model: Degree, Connected: true}, ""},
	} {
		plan := must(New(t.Context(), test.g, test.Options))(t).Plan()
		if got := strings.Join(plan.Warnings, "\n"); !strings.Contains(got, test.want) || test.want == "" && got != "" {
			t.Errorf("%s: the warnings are %q, want %q", plan.Describe(), got, test.want)
		}
	}
}

func TestLimitsRefuse(t *testing.T) {
	path := parse(t, 4, "01 12 23", false)
	with := func(w float64) gonumgraph.Graph {
		return reweighed(t, path, func(i int) float64 { return []float64{1, w, 1}[i] })
	}
	for _, test := range []struct {
		g gonumgraph.Graph
		Options
		want string
	}{
		{with(0), Options{Strengths: true}, `from "1" to "2" has weight 0`},
		{with(-2), Options{Strengths: true}, "ReadOptions.EdgeType"},
		{path, Options{Strengths: true}, "weight"},
		{with(1), Options{Band: 0.2}, "give Options.Strengths too"},
		{with(1), Options{Strengths: true, Band: -1}, "the band is -1"},
		{with(1), Options{Strengths: true, Band: math.NaN()}, "the band is NaN"},
		{with(1), Options{Strengths: true, Method: Paper}, "only the chain"},
		{path, Options{Connected: true, Method: Guided}, "only the chain"},
		{path, Options{Connected: true, Tries: 2}, "only the chain"},
		{parse(t, 6, "01 12 34", true), Options{Connected: true, Directed: true}, "3 components"},
	} {
		if _, err := New(t.Context(), test.g, test.Options); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%+v: got %v, want %s", test.Options, err, strconv.Quote(test.want))
		}
	}
}

func TestConnectedWithoutAGraph(t *testing.T) {
	o, ctx := Options{Connected: true}, t.Context()
	twos, ones := slices.Repeat([]int{2}, 30), slices.Repeat([]int{1}, 30)
	triangles := parse(t, 9, "01 12 20 34 45 53 67 78 86", false)
	for name, s := range map[string]*Sampler{
		"cycle":          must(FromDegrees(ctx, twos, o))(t),
		"tree":           must(FromDegrees(ctx, slices.Concat(twos, []int{5, 5, 5, 5}, ones[:14]), o))(t),
		"directed cycle": must(FromBidegrees(ctx, ones, ones, o))(t),
		"matrix":         must(FromJDM(ctx, must(extract.Classes(triangles, nil))(t).Matrix, o))(t),
	} {
		for sample, err := range s.Samples(ctx, 5) {
			if !isConnected(must(sample, err)(t).Graph) {
				t.Errorf("%s: a sample is not connected", name)
			}
		}
	}
	for want, degrees := range map[string][]int{"node 3 has none": {2, 2, 2, 0}, "node 0 has none": {0, 0}, "need 29 edges": ones, "nothing to sample": {}} {
		if _, err := FromDegrees(ctx, degrees, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	apart := must(extract.Classes(parse(t, 6, "01 02 03 12 13 23 45", false), nil))(t).Matrix
	if _, err := FromJDM(ctx, apart, o); err == nil || !strings.Contains(err.Error(), "no connected graph") {
		t.Errorf("got %v for a matrix in two parts", err)
	}
}
