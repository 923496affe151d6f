package compare_test

import (
	"cmp"
	"encoding/json"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/stat"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/generate"
	"github.com/jdmnull/jdmnull/sampler"
)

var allPairs = compare.Pairs(compare.PairOptions{})

// drawn returns a sampler's first graphs, and their weights.
func drawn(t *testing.T, s *sampler.Sampler, n int) (graphs []gonumgraph.Graph, weights []float64) {
	first := must(s.Sample(t.Context(), 0)).LogWeight
	for i := range n {
		sample := must(s.Sample(t.Context(), i))
		graphs, weights = append(graphs, sample.Graph), append(weights, math.Exp(sample.LogWeight-first))
	}
	return graphs, weights
}

func sharedBy(g gonumgraph.Graph, u, v int) (count float64) {
	adj := g.Undirected().Out()
	for _, w := range adj.Of(u) {
		if adj.Has(v, int(w)) {
			count++
		}
	}
	return count
}

// richGraph has direction, two types and weights, for any model to take from. Its
// edges run between even and odd nodes if it is two-mode.
func richGraph(twoMode bool) gonumgraph.Graph {
	random, b := rand.New(rand.NewPCG(1, 2)), gonumgraph.NewBuilder(gonumgraph.Options{Directed: true, Weighted: true, Typed: true})
	const n = 24
	for i := range n {
		b.SetAttribute(b.Node(strconv.Itoa(i)), "side", gonumgraph.Text, strconv.Itoa(i%2))
	}
	for i := range 110 {
		u, v := i%n, random.IntN(1+random.IntN(n))
		if twoMode {
			v = v&^1 + 1 - u%2
		}
		if err := b.AddTypedEdge(u, v, []string{"x", "y"}[random.IntN(2)], float64(1+random.IntN(4))); err != nil {
			panic(err)
		}
	}
	g, _, err := b.Build()
	if twoMode {
		return must(gonumgraph.WithSides(must(g, err), "side"))
	}
	return must(g, err)
}

// Under each model, the means must be those of a plain count over the samples,
// also where a statistic is called fixed, and shards must give the same bits.
func TestStructureUnderEveryModel(t *testing.T) {
	const samples = 6
	for _, twoMode := range []bool{false, true} {
		if twoMode && testing.Short() {
			break
		}
		g := richGraph(twoMode)
		for name, model := range map[string]sampler.Options{
			"jdm":             {Method: sampler.Guided, Tries: 1},
			"degree":          {Model: sampler.Degree},
			"groups":          {Model: sampler.Degree, Groups: inTurn(g, 3)},
			"directed jdm":    {Directed: true},
			"directed degree": {Model: sampler.Degree, Directed: true, EdgeWeights: true},
			"mutual":          {Mutual: true},
			"types":           {EdgeTypes: true, EdgeWeights: true},
			"together":        {Model: sampler.Degree, Together: true, Directed: true},
			"edges":           {Model: sampler.Edges, EdgeTypes: true, EdgeWeights: true},
			"strengths":       {Model: sampler.Degree, Strengths: true, Rounds: 20},
			"connected":       {Model: sampler.Degree, Connected: true},
		} {
			t.Run(name+map[bool]string{true: ", two-mode"}[twoMode], func(t *testing.T) {
				s, err := sampler.New(t.Context(), g, model)
				if err != nil {
					t.Fatal(err)
				}
				groups := inTurn(s.Observed(), 3)
				options := compare.Options{Samples: samples, Statistics: append(named("motifs"), allPairs, compare.Groups(groups))}
				options.Statistics = append(options.Statistics, map[bool][]compare.Statistic{true: named("nodf", "checkerboards"), false: named("small-world")}[twoMode]...)
				if s.Plan().EdgeWeights {
					options.Statistics = slices.Concat(options.Statistics, must(compare.PerNode("weighted-betweenness", "weighted-pagerank", "weighted-clustering")),
						named("weighted-mean-distance", "weighted-efficiency", "weighted-modularity", "weighted-rich-club"))
				}
				result := must(compare.Run(t.Context(), g, s, options))
				records := shards(t, s, options, 4)
				if slices.Reverse(records); show(must(compare.Merge(records...))) != show(result) {
					t.Error("the merged shards differ from one run")
				}
				graphs, weights := drawn(t, s, samples)
				checkPairs(t, s, result, graphs, weights)
				checkGroups(t, s, groups, result, graphs, weights)
				if f := find(result, "motif-star"); f.Status == compare.Fixed && *f.Observed != *find(run(t, graphs[1].Undirected(), sampler.Options{}, 1, named("motif-star")...), f.Name).Observed {
					t.Error("stars are called fixed, and are not")
				}
			})
		}
	}
}

func checkPairs(t *testing.T, s *sampler.Sampler, result *compare.Result, graphs []gonumgraph.Graph, weights []float64) {
	t.Helper()
	g := s.Observed()
	if fixed := s.Plan().Model == sampler.Edges; fixed != (result.AboutPairs.Status == compare.Fixed) || fixed != (len(result.Pairs) == 0) {
		t.Fatalf("there are %d pairs, and %s", len(result.Pairs), show(result.AboutPairs))
	}
	classes := s.Plan().Classes(g, s.Groups())
	for _, p := range result.Pairs[:min(len(result.Pairs), 12)] {
		a, _ := g.NodeSet().Index(p.A)
		b, _ := g.NodeSet().Index(p.B)
		var values, w []float64
		for i, sample := range graphs {
			for u := range classes {
				for v := range classes {
					if u != v && classes[u] == classes[a] && classes[v] == classes[b] {
						values, w = append(values, sharedBy(sample, u, v)), append(w, weights[i])
					}
				}
			}
		}
		mean, sd := stat.PopMeanStdDev(values, w)
		if float64(p.Observed) != sharedBy(g, a, b) || !within(p.Mean, mean, 1e-9) || p.SD == nil || *p.SD < sd-1e-7 || *p.SD > 1.5*sd+1e-7 {
			t.Errorf("got %s, want %g shared, and a null of %g ± %g", show(p), sharedBy(g, a, b), mean, sd)
		}
	}
}

func checkGroups(t *testing.T, s *sampler.Sampler, groups *extract.Groups, result *compare.Result, graphs []gonumgraph.Graph, weights []float64) {
	t.Helper()
	plan := s.Plan()
	if len(result.Groups) != map[bool]int{false: 6, true: 9}[plan.Directed] {
		t.Errorf("there are %d pairs of groups", len(result.Groups))
	}
	for _, f := range result.Groups {
		count := func(g gonumgraph.Graph) float64 {
			ties := map[gonumgraph.TypedEdge]bool{}
			for e := range g.TypedEdges() {
				if plan.Together || plan.Model == sampler.Edges {
					e.Type, e.Weight = 0, 0
				}
				if a, b := groups.Value(groups.Of(int(e.U))), groups.Value(groups.Of(int(e.V))); a == f.A && b == f.B || !plan.Directed && a == f.B && b == f.A {
					ties[e] = true
				}
			}
			return float64(len(ties))
		}
		values := make([]float64, len(graphs))
		for i, g := range graphs {
			values[i] = count(g)
		}
		mean, sd := stat.PopMeanStdDev(values, weights)
		if ess := result.Summary.ESS; float64(f.Observed) != count(s.Observed()) || !within(f.Mean, mean, 1e-9) || !within(f.SD, sd*math.Sqrt(ess/(ess-1)), 1e-6) {
			t.Errorf("got %s, want %g edges, and a null of %g ± %g", show(f), count(s.Observed()), mean, sd)
		}
	}
}

func TestGroupsOfDavis(t *testing.T) {
	g := load("davis.gml")
	sides := must(extract.ByAttribute(g, "side"))
	free := run(t, g, degreeChain, 99, compare.Groups(sides))
	for _, f := range free.Groups {
		if f.Verdict != map[bool]compare.Verdict{true: compare.Lower, false: compare.Higher}[f.A == f.B] || !within(f.FDR, 0.01, 1e-12) {
			t.Errorf("got %s", show(f))
		}
	}
	few := run(t, g, degreeChain, 10, compare.Groups(sides))
	if few.Groups[0].Verdict != compare.Inconclusive || few.AboutGroups.Discoveries != 0 || !warns(few.AboutGroups.About, "cannot be below 0.091") {
		t.Errorf("ten samples give %s and %s", show(few.Groups[0]), show(few.AboutGroups))
	}
	kept := run(t, g, sampler.Options{Groups: sides}, 5, compare.Groups(sides))
	if f := kept.Groups[1]; kept.AboutGroups.Status != compare.Fixed || f.Observed != 89 || !within(f.Mean, 89, 0) || f.Z != nil || f.FDR != nil {
		t.Errorf("kept sides give %s and %s", show(f), show(kept.AboutGroups))
	}
}

func TestPairOptions(t *testing.T) {
	g := must(gonumgraph.WithSides(load("davis.gml"), "side"))
	sides := must(extract.ByAttribute(g, "side"))
	all := run(t, g, degreeChain, 40, compare.Pairs(compare.PairOptions{Side: "woman"}))
	if all.AboutPairs.Tests != 139 { // the edges of the women's projection
		t.Errorf("%d pairs of women share an event", all.AboutPairs.Tests)
	}
	for _, p := range all.Pairs {
		if i, _ := g.NodeSet().Index(p.A); sides.Value(sides.Of(i)) != "woman" {
			t.Errorf("%s is listed", p.A)
		}
	}
	lesmis := load("lesmis.csv")
	all, top := run(t, lesmis, degreeChain, 40, allPairs), run(t, lesmis, degreeChain, 40, compare.Pairs(compare.PairOptions{MaxListed: 3}))
	if len(top.Pairs) != 3 || top.AboutPairs.Discoveries != all.AboutPairs.Discoveries || !within(top.Pairs[2].Z, *all.Pairs[2].Z, 0) || !warns(top.AboutPairs.About, "--max-listed") {
		t.Errorf("a short list gives %s and %s", show(top.Pairs), show(top.AboutPairs))
	}
	whole := show(all.Pairs[:all.AboutPairs.Discoveries])
	for _, r := range []*compare.Result{all, top} {
		if got := show(slices.Collect(must(r.Backbone(t.Context())))); got != whole || r.AboutPairs.Discoveries <= 3 {
			t.Errorf("with %d pairs listed the backbone is %s, want %s", len(r.Pairs), got, whole)
		}
	}
	if !slices.IsSortedFunc(all.Pairs, func(a, b compare.PairFinding) int { return cmp.Compare(*a.FDR, *b.FDR) }) {
		t.Error("the pairs are not in order of FDR")
	}
}

// Where every edge has both types, samples join about twice as many pairs of nodes,
// and their shared neighbours hide any in the network.
func TestPairsWarnOfTypesThatCoincide(t *testing.T) {
	karate := load("karate.txt")
	var edges []gonumgraph.TypedEdge
	for p := range karate.Pairs() {
		edges = append(edges, gonumgraph.TypedEdge{Pair: p}, gonumgraph.TypedEdge{Pair: p, Type: 1})
	}
	g := must(gonumgraph.New(karate.NodeSet(), []string{"a", "b"}, edges, gonumgraph.Options{Typed: true}))
	if about := run(t, g, sampler.Options{Model: sampler.Degree, EdgeTypes: true}, 40, allPairs).AboutPairs; !warns(about.About, "--together") {
		t.Errorf("got %s", show(about))
	}
}

// Each of these nodes is a class of its own, which makes too many cells.
func TestPairsOfTooManyClasses(t *testing.T) {
	skipIfShort(t)
	g := must(generate.ChungLu(2500, 12000, false))
	model := degreeChain
	model.Groups, model.Rounds = inTurn(g, 12), 4
	if result := run(t, g, model, 2, allPairs); !warns(result.AboutPairs.About, "too many classes") || len(result.Pairs) != 100 {
		t.Errorf("got %d pairs, and %s", len(result.Pairs), show(result.AboutPairs))
	}
}

func TestScreensOfBareGraphs(t *testing.T) {
	for edges, want := range map[string]compare.Status{"01 23": compare.Undefined, "01 02 03": compare.Fixed, "01 12 23 34": compare.Tested} {
		g := sketch(5, edges, false)
		for _, samples := range []int{1, 30} {
			result := run(t, g, degreeChain, samples, append(named("motifs"), allPairs, compare.Groups(inTurn(g, 2)))...)
			if result.AboutPairs.Status != want || result.Pairs == nil || result.AboutPairs.Discoveries+result.AboutGroups.Discoveries > 0 {
				t.Errorf("%q gives %s and %s", edges, show(result.AboutPairs), show(result.AboutGroups))
			}
		}
	}
}

func TestSmallWorld(t *testing.T) {
	g, statistics := load("lesmis.csv"), named("small-world", "clustering", "mean-distance")
	index := func(r *compare.Result) float64 { return *find(r, "clustering").Ratio / *find(r, "mean-distance").Ratio }
	weighted := run(t, g, guided, 100, statistics...)
	if f := find(weighted, "small-world"); !within(f.Observed, index(weighted), 1e-9) || !within(f.Mean, 1, 0.01) || f.Verdict != compare.Higher ||
		f.Histogram.Edges[0] > *f.Low || !within(f.Z, (*f.Observed-*f.Mean) / *f.SD, 1e-9) {
		t.Errorf("got %s, want an index of %g", show(f), index(weighted))
	}
	if testing.Short() {
		return
	}
	model, covered, trials := degreeChain, 0, 100
	g = load("karate.txt")
	truth := index(run(t, g, model, 4000, statistics...))
	for range trials {
		model.Seed++
		if in := find(run(t, g, model, 19, statistics[0]), "small-world").Interval; in.Low < truth && truth < in.High {
			covered++
		}
	}
	if covered < 88 || covered == trials {
		t.Errorf("the 95%% interval holds the index in %d of %d runs", covered, trials)
	}
}

func TestStructureRefusals(t *testing.T) {
	karate, davis := load("karate.txt"), must(gonumgraph.WithSides(load("davis.gml"), "side"))
	star := make([]gonumgraph.Pair, 40_000)
	for i := range star {
		star[i].V = int32(i + 1)
	}
	for text, c := range map[string]struct {
		g         gonumgraph.Graph
		model     sampler.Options
		statistic compare.Statistic
	}{
		"34 nodes into 34 groups, which make 595 pairs": {karate, chain, compare.Groups(extract.ByFunc(karate, "id", func(n graph.Node) string { return strconv.Itoa(int(n.ID())) }))},
		"it has no groups":                   {karate, chain, compare.Groups(nil)},
		"make them from this graph":          {karate, chain, compare.Groups(inTurn(davis, 2))},
		`node, "0", joins 799,980,000 pairs`: {must(gonumgraph.NewUndirected(gonumgraph.Numbered(len(star)+1), star, nil)), chain, allPairs},
		"raise PairOptions.MaxPairs":         {karate, chain, compare.Pairs(compare.PairOptions{MaxPairs: 527})},
		"give 1 or more":                     {karate, chain, compare.Pairs(compare.PairOptions{MaxListed: -1})},
		`as "woman", which has the node "Brenda Rogers", or as "event"`: {davis, chain, compare.Pairs(compare.PairOptions{Side: "man"})},
		"PairOptions.Side is given":                                     {karate, chain, compare.Pairs(compare.PairOptions{Side: "0"})},
		"nodf: it needs a model that keeps two sides":                   {karate, sampler.Options{Groups: inTurn(karate, 2)}, named("nodf")[0]},
		"checkerboards: it needs":                                       {davis, sampler.Options{Model: sampler.Degree, OneMode: true}, named("checkerboards")[0]},
		"small-world: the model allows no triangle":                     {davis, chain, named("small-world")[0]},
		"weighted-efficiency: it needs":                                 {karate, chain, named("weighted-efficiency")[0]},
	} {
		_, err := compare.Graph(t.Context(), c.g, c.model, compare.Options{
			Statistics: []compare.Statistic{c.statistic},
			Progress:   func(int) { t.Fatalf("%s: a sample was drawn", text) },
		})
		wantError(t, err, text)
	}
}

func TestScreensThatDoNotMerge(t *testing.T) {
	g := load("karate.txt")
	s := must(sampler.New(t.Context(), g, chain))
	parts := func(statistics ...compare.Statistic) []*compare.Record {
		return shards(t, s, compare.Options{Samples: 4, Statistics: statistics}, 2)
	}
	_, err := compare.Merge(parts(allPairs)[0], parts(compare.Pairs(compare.PairOptions{MaxListed: 5}))[1])
	wantError(t, err, "differ in the options")
	whole := show(shards(t, s, compare.Options{Samples: 4, Statistics: []compare.Statistic{allPairs, compare.Groups(inTurn(g, 2))}}, 1)[0])
	for pattern, damage := range map[string]string{
		`"ends":\[0,1,`: `"ends":[0,99,`, `"ends":\[0,1,0,2,`: `"ends":[0,1,0,1,`, `"classes":\[\d+,`: `"classes":[77,`, `"degrees":\[1,`: `"degrees":[0,`,
		`"values":\["0","1"\]`: `"values":["0"]`, `"tally":"....`: `"tally":"`, `"tally":"[^"]*"`: `"tally":null`, `"screen":{"pairs"`: `"screen":{"other"`,
	} {
		var record compare.Record
		err := json.Unmarshal([]byte(regexp.MustCompile(pattern).ReplaceAllString(whole, damage)), &record)
		if err == nil {
			_, err = compare.Merge(&record)
		}
		wantError(t, err, "damaged")
	}
}
