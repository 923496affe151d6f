package sampler

import (
	"fmt"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/jdm"
)

// The paper's smaller example, with nodes in ascending degree.
const sixNodes = "01 23 04 15 24 35 45"

var variants = map[string]Options{
	"paper":   {Method: Paper},
	"guided":  {Method: Guided, Tries: 1},
	"tries":   {Method: Guided, Tries: 3},
	"chain":   {Method: Chain},
	"default": {},
}

// checkExact sets every method against the enumeration of g's model.
func checkExact(t *testing.T, g gonumgraph.Graph, model Options, all map[small]bool, perGraph int) {
	t.Helper()
	for name, o := range variants {
		o.Model, o.Directed, o.Groups, o.Seed, o.Workers = model.Model, model.Directed, model.Groups, 7, 1
		s := must(New(t.Context(), g, o))(t)
		if s.plan.Unique != (len(all) == 1) {
			t.Errorf("%s on %v: Unique is %v with %d realisations", name, smallOf(g), s.plan.Unique, len(all))
		}
		n := perGraph * len(all)
		if o.Method == Paper {
			n *= 6 // its rarest graphs are much rarer than the average
		}
		if err := takeCensus(t, s, n, len(all)).check(all); err != nil {
			t.Errorf("%s on %v: %v", name, smallOf(g), err)
		}
	}
}

func TestKnownEnsembles(t *testing.T) {
	slow(t)
	t.Parallel()
	for _, c := range []struct {
		name            string
		nodes           int
		edges           string
		model           Options
		count, perGraph int
	}{
		{"six nodes", 6, sixNodes, Options{}, 42, 400},
		{"degrees 3 3 2 2 2", 5, "02 03 04 12 13 14", Options{Model: Degree}, 7, 1000},
		{"degrees 2 2 1 1", 4, "01 02 13", Options{Model: Degree}, 2, 1000},
		{"degrees 7 3 2 2 1 1 1 1", 8, "01 02 03 04 05 06 07 12 13", Options{Model: Degree}, 1, 5},
		{"directed triangle", 3, "01 12 20", Options{Model: Degree, Directed: true}, 2, 1000},
		{"directed triangle and a source", 4, "01 12 20 30 31 32", Options{Model: Degree, Directed: true}, 2, 1000},
		{"two directed triangles", 6, "01 12 20 34 45 53 30 31 32 40 41 42 50 51 52", Options{Model: Degree, Directed: true}, 4, 500},
		{"star", 6, "01 02 03 04 05", Options{}, 1, 5},
		{"complete", 5, "01 02 03 04 12 13 14 23 24 34", Options{}, 1, 5},
		{"single edge", 2, "01", Options{}, 1, 5},
		{"cubic", 6, "01 12 23 34 45 05 03 14 25", Options{}, 70, 100},
		{"matching", 7, "01 23 45", Options{}, 15, 300},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := parse(t, c.nodes, c.edges, c.model.Directed)
			all := realisations(g, c.model)
			if len(all) != c.count {
				t.Fatalf("enumerated %d realisations, want %d", len(all), c.count)
			}
			checkExact(t, g, c.model, all, c.perGraph)
		})
	}
}

func TestPapersLargerExample(t *testing.T) {
	slow(t)
	t.Parallel()
	m := must(jdm.New([]jdm.Entry{{K: 1, L: 4, Edges: 1}, {K: 2, L: 3, Edges: 4}, {K: 2, L: 4, Edges: 4}, {K: 3, L: 3, Edges: 1}, {K: 3, L: 4, Edges: 3}}))(t)
	all := realisations(must(FromJDM(t.Context(), m, Options{Method: Paper}))(t).start, Options{})
	if len(all) != 12648 {
		t.Fatalf("enumerated %d realisations, want 12648", len(all))
	}
	for method, perGraph := range map[Method]int{Guided: 30, Chain: 16} {
		t.Run(string(method), func(t *testing.T) {
			t.Parallel()
			s := must(FromJDM(t.Context(), m, Options{Method: method, Seed: 1}))(t)
			if err := takeCensus(t, s, perGraph*len(all), len(all)).check(all); err != nil {
				t.Error(err)
			}
		})
	}
	t.Run("paper", func(t *testing.T) {
		t.Parallel()
		checkPaperInHalves(t, must(FromJDM(t.Context(), m, Options{Method: Paper, Seed: 1}))(t), all)
	})
}

// The paper's method draws some graphs once in millions, so each half is set
// against the enumeration alone: the matrices, and the graphs of each matrix.
func checkPaperInHalves(t *testing.T, s *Sampler, all map[small]bool) {
	// A matrix is keyed by each node's edges to each class, as digits in base 5.
	digit := []uint16{1, 5, 25, 125}
	graphsOf, matrices := map[small]map[small]bool{}, map[small]bool{}
	for g := range all {
		var key small
		for u := range g {
			for v := range g {
				key[u] += g[u] >> v & 1 * digit[bits.OnesCount16(g[v])-1]
			}
		}
		if !matrices[key] {
			matrices[key], graphsOf[key] = true, map[small]bool{}
		}
		graphsOf[key][g] = true
	}
	drawn := &census{}
	for i := range 300_000 {
		m := must(s.Spectra(t.Context(), i))(t)
		var key small
		for u, spectrum := range m.ByNode() {
			for _, e := range spectrum {
				key[u] += uint16(e.Edges) * digit[e.Class]
			}
		}
		if _, seen := drawn.sums[key]; !seen {
			graphs := &census{}
			for k := range 60 * len(graphsOf[key]) {
				sample := must(m.Sample(t.Context(), k))(t)
				graphs.add(smallOf(sample.Graph), math.Exp(sample.LogWeight-m.LogWeight()))
			}
			if err := graphs.check(graphsOf[key]); err != nil {
				t.Fatalf("the graphs of matrix %v: %v", key, err)
			}
		}
		drawn.add(key, math.Exp(m.LogWeight()))
	}
	if err := drawn.check(matrices); err != nil {
		t.Errorf("the matrices: %v", err)
	}
}

func TestRandomEnsembles(t *testing.T) {
	slow(t)
	t.Parallel()
	for name, c := range map[string]struct {
		model            Options
		groups           int64
		maxNodes, graphs int
	}{
		"jdm":             {Options{}, 0, 8, 36},
		"jdm groups":      {Options{}, 2, 8, 12},
		"degree":          {Options{Model: Degree}, 0, 8, 24},
		"degree groups":   {Options{Model: Degree}, 2, 8, 12},
		"directed":        {Options{Model: Degree, Directed: true}, 0, 6, 24},
		"directed groups": {Options{Model: Degree, Directed: true}, 2, 6, 12},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(1, 2))
			for done := 0; done < c.graphs; {
				density := 0.15 + 0.75*float64(done)/float64(c.graphs-1)
				g := randomGraph(t, rng, c.maxNodes-rng.IntN(3), density, c.model.Directed)
				if c.groups > 0 {
					c.model.Groups = groupsMod(g, c.groups)
				}
				if all := realisations(g, c.model); len(all) > 1 && len(all) <= 120 {
					checkExact(t, g, c.model, all, 50)
					done++
				}
			}
		})
	}
}

// Every bi-degree sequence on four nodes: the chain must reach all of each.
func TestDirectedChainReachesEverything(t *testing.T) {
	slow(t)
	t.Parallel()
	model, seen := Options{Model: Degree, Directed: true, Method: Chain}, map[small]bool{}
	for mask := 1; mask < 1<<12; mask++ {
		edges := ""
		for i := range 12 {
			if mask>>i&1 == 1 {
				edges += fmt.Sprintf("%d%d ", i/3, (i/3+1+i%3)%4)
			}
		}
		g := parse(t, 4, edges, true)
		if seen[smallOf(g)] {
			continue
		}
		all := realisations(g, model)
		maps.Copy(seen, all)
		s := must(New(t.Context(), g, model))(t)
		if s.plan.Unique != (len(all) == 1) {
			t.Fatalf("%s: Unique is %v with %d realisations", edges, s.plan.Unique, len(all))
		}
		if err := takeCensus(t, s, 20*len(all), len(all)).check(all); err != nil {
			t.Fatalf("%s: %v", edges, err)
		}
	}
}

// The census must notice each way in which a sampler can be wrong.
func TestCensusCatchesBias(t *testing.T) {
	slow(t)
	t.Parallel()
	g := parse(t, 6, sixNodes, false)
	all := realisations(g, Options{})
	paper := must(New(t.Context(), g, Options{Method: Paper}))(t)
	guided := must(New(t.Context(), g, Options{Method: Guided}))(t)
	short := must(New(t.Context(), g, Options{Rounds: 1}))(t)
	for name, c := range map[string]struct {
		sampler *Sampler
		weight  func(Sample) float64
	}{
		"no weights":        {paper, func(Sample) float64 { return 42 }},
		"a constant factor": {guided, func(s Sample) float64 { return 1.02 * math.Exp(s.LogWeight) }},
		"one round":         {short, func(Sample) float64 { return 42 }},
		"a favoured edge": {guided, func(s Sample) float64 {
			if s.Graph.HasEdgeBetween(0, 1) {
				return 1.2 * math.Exp(s.LogWeight)
			}
			return 0.9 * math.Exp(s.LogWeight)
		}},
	} {
		biased := &census{}
		for i := range 400 * len(all) {
			sample := must(c.sampler.Sample(t.Context(), i))(t)
			biased.add(smallOf(sample.Graph), c.weight(sample))
		}
		if biased.check(all) == nil {
			t.Errorf("a sampler with %s passed", name)
		}
	}
}

// The paper's table of mean clustering by degree on its six-node example.
func TestPapersTable(t *testing.T) {
	slow(t)
	t.Parallel()
	s := must(New(t.Context(), parse(t, 6, sixNodes, false), Options{Method: Paper, Seed: 3}))(t)
	var sums [3]struct{ weight, c2, c3 float64 }
	for i := range 150_000 {
		spectra := must(s.Spectra(t.Context(), i))(t)
		sample := must(spectra.Sample(t.Context(), i%2))(t)
		g, c2, c3 := smallOf(sample.Graph), 0.0, 0.0
		for u := range 4 {
			c2 += g.triangles(u) / 4
		}
		for u := 4; u < 6; u++ {
			c3 += g.triangles(u) / 3 / 2
		}
		for row, w := range []float64{1, math.Exp(spectra.LogWeight()), math.Exp(sample.LogWeight)} {
			sums[row].weight += w
			sums[row].c2 += w * c2
			sums[row].c3 += w * c3
		}
	}
	// Each tolerance is four standard errors, and below the gap to the other rows.
	for row, want := range []struct {
		name         string
		c2, c3, near float64
	}{
		{"unweighted", 41. / 162, 79. / 243, 0.001},
		{"spectra weights", 10. / 39, 37. / 117, 0.002},
		{"full weights", 2. / 7, 5. / 21, 0.011},
	} {
		c2, c3 := sums[row].c2/sums[row].weight, sums[row].c3/sums[row].weight
		if math.Abs(c2-want.c2) > want.near || math.Abs(c3-want.c3) > want.near {
			t.Errorf("%s: got %.5f and %.5f, want %.5f and %.5f", want.name, c2, c3, want.c2, want.c3)
		}
	}
}
