package compare_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler"
)

// society returns a connected random graph with weights, mutual ties and the types
// + and -, which some pairs have both.
func society(n, ties int) gonumgraph.Graph {
	random := rand.New(rand.NewPCG(uint64(n), 1))
	b := gonumgraph.NewBuilder(gonumgraph.Options{Directed: true, Weighted: true, Typed: true})
	for i := range n {
		b.Node(strconv.Itoa(i))
	}
	add := func(u, v int, sign string) {
		if err := b.AddTypedEdge(u, v, sign, 1+random.Float64()); err != nil {
			panic(err)
		}
	}
	for i := range ties {
		u, v, sign := i%n, (i+1)%n, []string{"+", "+", "-"}[random.IntN(3)]
		if i >= n {
			u, v = random.IntN(n), random.IntN(n)
		}
		switch add(u, v, sign); random.IntN(6) {
		case 0, 1:
			add(v, u, sign)
		case 2:
			add(u, v, "-")
		}
	}
	g, _, err := b.Build()
	return must(g, err)
}

// layeredModels are the models beyond the plain ones.
var layeredModels = map[string]sampler.Options{
	"directed jdm":             {Directed: true},
	"mutual jdm":               {Mutual: true},
	"mutual degree":            {Model: sampler.Degree, Mutual: true},
	"types jdm":                {EdgeTypes: true},
	"types degree":             {Model: sampler.Degree, EdgeTypes: true},
	"directed types jdm":       {EdgeTypes: true, Directed: true},
	"mutual types degree":      {Model: sampler.Degree, EdgeTypes: true, Mutual: true},
	"together jdm":             {Together: true},
	"directed together degree": {Model: sampler.Degree, Together: true, Directed: true},
	"strengths":                {Model: sampler.Degree, Strengths: true, Band: 0.5, Rounds: 30},
	"connected":                {Connected: true, Rounds: 10},
	"edges with types":         {Model: sampler.Edges, EdgeTypes: true},
	"edges, together":          {Model: sampler.Edges, Together: true, Directed: true},
	"directed edges, weights":  {Model: sampler.Edges, EdgeWeights: true, Directed: true},
}

func parity(g gonumgraph.Graph) *extract.Groups {
	return extract.ByFunc(g, "parity", func(n graph.Node) string { return strconv.Itoa(int(n.ID() % 2)) })
}

// fixedValues returns what a comparison calls fixed, and what merely did not vary.
func fixedValues(result *compare.Result) (fixed map[string][]float64, constant []string) {
	fixed = map[string][]float64{}
	for _, f := range result.Statistics {
		if f.Status == compare.Fixed {
			fixed[f.Name] = []float64{*f.Observed}
		} else if f.Status == compare.Constant && within(f.Mean, *f.Observed, 1e-9) {
			constant = append(constant, f.Name)
		}
	}
	for _, c := range result.Curves {
		for _, p := range c.Points {
			if c.Status == compare.Fixed && p.Observed != nil {
				fixed[c.Name] = append(fixed[c.Name], *p.Observed)
			}
		}
		if c.Status == compare.Constant {
			constant = append(constant, c.Name)
		}
	}
	for _, f := range result.Groups {
		if result.AboutGroups.Status == compare.Fixed {
			fixed["groups"] = append(fixed["groups"], float64(f.Observed))
		}
	}
	slices.Sort(fixed["groups"])
	return fixed, constant
}

// What is called fixed has one value in all samples, and what has one value in all
// is called fixed, unless it is one of the few that seldom vary.
func TestFixedIsRightUnderEveryModel(t *testing.T) {
	skipIfShort(t)
	g := society(30, 110)
	for name, model := range layeredModels {
		for _, kept := range []*extract.Groups{nil, parity(g)} {
			if model.Groups = kept; model.Validate() != nil || kept != nil && model.Rounds > 0 {
				continue
			}
			s := must(sampler.New(t.Context(), g, model))
			statistics := append(compare.Defaults(s.Plan()), compare.Homophily(parity(g)), compare.Groups(parity(g)))
			statistics = slices.Concat(statistics, named("motif-star"), must(compare.PerNode("pagerank")))
			want, constant := fixedValues(must(compare.Run(t.Context(), g, s, compare.Options{Samples: 19, Statistics: statistics})))
			for _, statistic := range constant {
				seldom := []string{"components", "giant-component", "strong-components", "diameter", "degeneracy", "triad-300", "homophily:parity:+", "homophily:parity:-"}
				if !slices.Contains(seldom, statistic) {
					t.Errorf("%s, groups %v: %s does not vary, but is not called fixed", name, kept != nil, statistic)
				}
			}
			for sample, err := range s.Samples(t.Context(), 1) {
				got, _ := fixedValues(run(t, must(sample, err).Graph, model, 1, statistics...))
				for statistic, values := range want {
					if !slices.EqualFunc(got[statistic], values, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
						t.Errorf("%s, groups %v: %s is called fixed at %v, but a sample has %v", name, kept != nil, statistic, values, got[statistic])
					}
				}
			}
		}
	}
}

func TestShardsMergeUnderEveryModel(t *testing.T) {
	for name, model := range layeredModels {
		s := must(sampler.New(t.Context(), society(12, 30), model))
		options := compare.Options{Samples: 20, Statistics: append(compare.Defaults(s.Plan()), must(compare.PerNode("closeness"))...)}
		stored := altered{s, func(*sampler.Sample) {}}
		if show(must(compare.Merge(shards(t, s, options, 3)...))) != show(must(compare.Run(t.Context(), s.Observed(), stored, options))) {
			t.Errorf("%s: the shards' result differs from a stored run's", name)
		}
	}
}

func typedSketch(n int, edges map[string]string) gonumgraph.Graph {
	b := gonumgraph.NewBuilder(gonumgraph.Options{Typed: true})
	for i := range n {
		b.Node(strconv.Itoa(i))
	}
	for edgeType, pairs := range edges {
		for p := range sketch(n, pairs, false).Pairs() {
			if err := b.AddTypedEdge(int(p.U), int(p.V), edgeType, 1); err != nil {
				panic(err)
			}
		}
	}
	g, _, err := b.Build()
	return must(g, err)
}

func TestStatisticsOfTypes(t *testing.T) {
	// Of the triangles, 012 has no negative tie, 023 two, 345 one, and 456 a pair of no clear sign.
	signed := typedSketch(7, map[string]string{"1": "01 12 02 34 45 46 56", "-1": "03 23 35 56"})
	result := run(t, signed, sampler.Options{Model: sampler.Edges, EdgeTypes: true}, 30)
	for name, want := range map[string]float64{
		"triangles": 4, "triangles:1": 2, "triangles:-1": 0, "balance": 2.0 / 3, "type-overlap": 0.1, "type-overlap:-1&1": 0.1,
	} {
		if f := find(result, name); !within(f.Observed, want, 1e-12) {
			t.Errorf("got %s, want %v", show(f), want)
		}
	}
	model := sampler.Options{Model: sampler.Degree, EdgeTypes: true}
	if f := find(run(t, signed, model, 30), "balance"); !warns(f.About, "--together") {
		t.Errorf("independent signs: %s", show(f))
	}

	roles := typedSketch(7, map[string]string{"ally": "01 12 02 34 45", "foe": "03 23 35"})
	if slices.ContainsFunc(run(t, roles, model, 1).Statistics, func(f compare.Finding) bool { return f.Name == "balance" }) {
		t.Error("balance is measured on types that are no signs")
	}
	result = run(t, roles, model, 1, named("balance:foe", "diameter", "diameter:foe")...)
	if len(result.Statistics) != 4 || !within(find(result, "balance:foe").Observed, 2.0/3, 1e-12) || !within(find(result, "diameter:ally").Observed, 2, 0) {
		t.Errorf("got %s", show(result.Statistics))
	}
	for name, text := range map[string]string{
		"balance": "name the negative one", "triangles:kin": `no edge has the type "kin"`, "rich-club:foe": "no value for one type",
	} {
		_, err := compare.Graph(t.Context(), roles, model, compare.Options{Statistics: named(name)})
		wantError(t, err, text)
	}
	wantError(t, named("triangles:foe")[0].Check(sampler.Options{}), "Options.EdgeTypes")
}

func TestOverlapOfTwoTypesMovesAmongEdgesThatStay(t *testing.T) {
	g := typedSketch(6, map[string]string{"a": "01 23", "b": "01 45", "c": "12"})
	result := run(t, g, sampler.Options{Model: sampler.Edges, EdgeTypes: true, Method: sampler.Chain}, 1000, named("type-overlap")...)
	if f := find(result, "type-overlap"); f.Status != compare.Fixed {
		t.Errorf("got %s", show(f))
	}
	// Edge 01 has a and b in 6 of the 12 realisations, and the overlap is then 1/3.
	if f := find(result, "type-overlap:a&b"); f.Status == compare.Fixed || !within(f.Mean, 1.0/6, 0.02) {
		t.Errorf("got %s, want a mean of 1/6", show(f))
	}
	result = run(t, g, sampler.Options{Model: sampler.Edges, Together: true}, 5, named("type-overlap")...)
	if f := find(result, "type-overlap:a&b"); f.Status != compare.Fixed {
		t.Errorf("together: got %s", show(f))
	}
}

func TestManyTypesGiveFewStatistics(t *testing.T) {
	edges := map[string]string{}
	for i := range 30 {
		edges["t"+strconv.Itoa(i)] = map[bool]string{false: "01 23", true: "01 23 45"}[i%4 == 1]
	}
	result := run(t, typedSketch(7, edges), sampler.Options{Model: sampler.Degree, EdgeTypes: true}, 1, named("components", "components:t0")...)
	if find(result, "components:t29"); len(result.Statistics) != 10 || len(result.Notes) != 1 {
		t.Errorf("got %s and %q", show(result.Statistics), result.Notes)
	}
}
