package sampler

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
)

// A holding is what a pair u < v holds: bit 2t is an edge of type t from u to v, and
// bit 2t+1 one from v to u. Without direction both are set.
type holding uint8

func (h holding) turned() holding { return h&0x55<<1 | h&0xaa>>1 }

// An oracle describes a layered model without any of the samplers' code.
type oracle struct {
	Options
	n, types int
	observed map[[2]int]holding
	degree   map[[2]int]int // by node, and by what it holds as it sees that
}

func holdings(g gonumgraph.Graph) map[[2]int]holding {
	held := map[[2]int]holding{}
	for e := range g.TypedEdges() {
		h := holding(1) << (2 * e.Type)
		if !g.IsDirected() {
			h |= h.turned()
		} else if e.U > e.V {
			h = h.turned()
		}
		held[[2]int{int(min(e.U, e.V)), int(max(e.U, e.V))}] |= h
	}
	return held
}

func newOracle(g gonumgraph.Graph, o Options) oracle {
	m := oracle{o, g.NumNodes(), max(1, len(g.Types())), holdings(g), map[[2]int]int{}}
	for p, h := range m.observed {
		for _, tie := range m.ties(h) {
			m.degree[[2]int{p[0], int(tie)}]++
			m.degree[[2]int{p[1], int(tie.turned())}]++
		}
	}
	return m
}

// ties splits a holding into what moves as one.
func (m oracle) ties(h holding) (ties []holding) {
	masks := []holding{1, 2, 4, 8}
	switch {
	case m.Together && m.Directed && m.Model == Edges:
		masks = []holding{5, 10}
	case m.Together:
		masks = []holding{15}
	case m.Mutual || !m.Directed:
		masks = []holding{3, 12}
	}
	for _, mask := range masks {
		if h&mask != 0 {
			ties = append(ties, h&mask)
		}
	}
	return ties
}

// count adds to each of the counts that the model keeps, and reports whether
// none is below zero.
func (m oracle) count(counts map[[6]int]int, u, v int, h holding, by int) bool {
	ok := true
	add := func(key ...int) {
		counts[[6]int(key)] += by
		ok = ok && counts[[6]int(key)] >= 0
	}
	for _, tie := range m.ties(h) {
		for range 2 {
			a, b := m.Groups.Of(u), m.Groups.Of(v)
			switch m.Model {
			case Edges:
				add(0, int(tie), a, b, 0, 0)
			case Degree:
				add(1, int(tie), u, b, 0, 0)
			default:
				add(2, int(tie), u, 0, 0, 0)
				add(3, int(tie), a, b, m.degree[[2]int{u, int(tie)}], m.degree[[2]int{v, int(tie.turned())}])
			}
			u, v, tie = v, u, tie.turned()
		}
	}
	return ok
}

func (m oracle) counts(held map[[2]int]holding) map[[6]int]int {
	counts := map[[6]int]int{}
	for p, h := range held {
		m.count(counts, p[0], p[1], h, 1)
	}
	return counts
}

// fits reports whether a pair may hold h, whatever the others hold.
func (m oracle) fits(p [2]int, h holding) bool {
	// Under the edges model, each way of a pair keeps its number of ties.
	ways := func(h holding) (n [2]int) {
		for _, tie := range m.ties(h) {
			n[0], n[1] = n[0]+min(1, int(tie&5)), n[1]+min(1, int(tie&10))
		}
		return n
	}
	return (m.Directed || h == h.turned()) && (m.Model != Edges || ways(h) == ways(m.observed[p]))
}

func keyOf(held map[[2]int]holding) (s small) {
	for p, h := range held {
		for t := range 2 {
			s[p[0]] |= uint16(h>>(2*t)&1) << (8*t + p[1])
			s[p[1]] |= uint16(h>>(2*t+1)&1) << (8*t + p[0])
		}
	}
	return s
}

// realisations gives up, with nil, on more than most.
func (m oracle) realisations(most int) map[small]bool {
	left, held, found, steps := m.counts(m.observed), map[[2]int]holding{}, map[small]bool{}, 0
	var walk func(u, v int)
	walk = func(u, v int) {
		switch steps++; {
		case len(found) > most || steps > 200*most:
		case u == m.n:
			if maps.Equal(m.counts(held), m.counts(m.observed)) {
				found[keyOf(held)] = true
			}
		case v == m.n:
			for key, n := range left {
				if n > 0 && key[2] == u && (key[0] == 1 || key[0] == 2) {
					return
				}
			}
			walk(u+1, u+2)
		default:
			for h := range holding(1) << (2 * m.types) {
				if p := [2]int{u, v}; m.fits(p, h) {
					if held[p] = h; m.count(left, u, v, h, -1) {
						walk(u, v+1)
					}
					m.count(left, u, v, h, 1)
				}
			}
		}
	}
	if walk(0, 1); len(found) > most || steps > 200*most {
		return nil
	}
	return found
}

// layeredModels is every model with layers. Each is also tried with groups.
func layeredModels() (models []Options) {
	for _, model := range Models() {
		for _, o := range []Options{
			{Directed: true},
			{Directed: true, Mutual: true},
			{EdgeTypes: true},
			{EdgeTypes: true, Directed: true},
			{EdgeTypes: true, Directed: true, Mutual: true},
			{EdgeTypes: true, Together: true},
			{EdgeTypes: true, Together: true, Directed: true},
		} {
			if o.Model = model; o.Validate() == nil && o.plan().layered() {
				models = append(models, o)
			}
		}
	}
	return models
}

// randomLayers has weights that differ from edge to edge, if any.
func randomLayers(t testing.TB, rng *rand.Rand, n int, p float64, o Options) gonumgraph.Graph {
	var edges []gonumgraph.TypedEdge
	types := []string{"a", "b"}
	if !o.EdgeTypes {
		types = types[:1]
	}
	for typ := range int32(len(types)) {
		for u := range int32(n) {
			for v := range u {
				ways := []gonumgraph.Pair{{U: u, V: v}, {U: v, V: u}}
				if way := rng.IntN(3); way < 2 || !o.Directed {
					ways = ways[way%2:][:1]
				}
				for i, has := 0, rng.Float64() < p; has && i < len(ways); i++ {
					edges = append(edges, gonumgraph.TypedEdge{Pair: ways[i], Type: typ, Weight: float64(len(edges) + 1)})
				}
			}
		}
	}
	return must(gonumgraph.New(gonumgraph.Numbered(n), types, edges, o.GraphOptions()))(t)
}

func checkDueShares(t *testing.T, s *Sampler, all map[small]bool, perGraph int) error {
	if s.plan.Unique && len(all) > 1 {
		return fmt.Errorf("the plan has one realisation, and the model %d", len(all))
	}
	c := &census{}
	for i := range perGraph * len(all) {
		sample := must(s.Sample(t.Context(), i))(t)
		w := math.Exp(sample.LogWeight)
		if s.plan.Method == Chain {
			w = float64(len(all))
		}
		c.add(keyOf(holdings(sample.Graph)), w)
	}
	return c.check(all)
}

func TestLayeredEnsembles(t *testing.T) {
	slow(t)
	t.Parallel()
	graphs, most := 4, 40
	if os.Getenv("JDMNULL_LONG") != "" {
		graphs, most = 24, 150
	}
	for _, o := range layeredModels() {
		t.Run(o.plan().Describe(), func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(3, 4))
			for done := 0; done < graphs; {
				g := randomLayers(t, rng, 4+rng.IntN(4), 0.1+0.7*rng.Float64(), o)
				if o.Groups = nil; done%2 == 1 {
					o.Groups = groupsMod(g, 2)
				}
				all := newOracle(g, o).realisations(most)
				if len(all) < 3 {
					continue
				}
				for _, method := range o.plan().methods() {
					o.Method, o.Seed, o.Workers = method, uint64(done), 1
					s := must(New(t.Context(), g, o))(t)
					if err := checkDueShares(t, s, all, 40); err != nil {
						t.Errorf("%s on %v: %v", method, holdings(g), err)
					}
				}
				done++
			}
		})
	}
}

// The smallest graphs whose realisations swaps of two ends leave in pieces.
func TestLongSwitchesAreNeeded(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		edges   string
		options Options
	}{
		{"01 12 20", Options{Model: JDM, Directed: true}},
		{"20 23 34 40", Options{Model: JDM, Directed: true}},
		{"03 31 12", Options{Model: Degree, Directed: true, Mutual: true}},
		{"03 31 12", Options{Model: JDM, Directed: true, Mutual: true}},
	} {
		g := parse(t, 5, c.edges, true)
		all, s := newOracle(g, c.options).realisations(100), must(New(t.Context(), g, c.options))(t)
		if err := checkDueShares(t, s, all, 300); err != nil || len(s.plan.Warnings) > 0 {
			t.Errorf("%s on %s: %v, with the warnings %q", s.plan.Describe(), c.edges, err, s.plan.Warnings)
		}
		s.withoutSwitches = true
		if err := s.prepareChain(t.Context(), must(s.constrain())(t)); err != nil || checkDueShares(t, s, all, 300) == nil {
			t.Errorf("%s on %s passes without long switches (%v)", s.plan.Describe(), c.edges, err)
		}
	}
}

// On graphs too large to enumerate, samples keep the model and the weights, move,
// resume, and pool only nodes that are alike.
func TestLayersAreKept(t *testing.T) {
	slow(t)
	t.Parallel()
	rng := rand.New(rand.NewPCG(5, 6))
	for i, o := range layeredModels() {
		o.EdgeWeights = true
		g := randomLayers(t, rng, 60, 0.12, o)
		if i%2 == 1 {
			o.Groups = groupsMod(g, 2)
		}
		m := newOracle(g, o)
		// A weight stays with its type and its kind of tie, and between its classes.
		blocks := func(g gonumgraph.Graph) map[float64]string {
			blocks, held := map[float64]string{}, holdings(g)
			for e := range g.TypedEdges() {
				u, v, bit := int(min(e.U, e.V)), int(max(e.U, e.V)), holding(1)<<(2*e.Type)
				if e.U > e.V {
					bit = bit.turned()
				}
				for _, tie := range m.ties(held[[2]int{u, v}]) {
					if counts := map[[6]int]int{}; tie&bit != 0 {
						m.count(counts, u, v, tie, 1)
						maps.DeleteFunc(counts, func(key [6]int, _ int) bool { return key[0] == 1 || key[0] == 2 })
						blocks[e.Weight] = fmt.Sprint(e.Type, counts)
					}
				}
			}
			return blocks
		}
		for _, o.Method = range o.plan().methods() {
			s := must(New(t.Context(), g, o))(t)
			plan, sample := s.Plan(), must(s.Sample(t.Context(), 1))(t).Graph
			if !maps.Equal(m.counts(holdings(sample)), m.counts(m.observed)) || !maps.Equal(blocks(sample), blocks(g)) || maps.Equal(holdings(sample), m.observed) {
				t.Errorf("%s by %s: the sample is the graph, or does not keep the model or the weights", plan.Describe(), o.Method)
			}
			again := must(New(t.Context(), g, Options{Resume: &plan, Groups: o.Groups}))(t)
			if gonumgraph.Fingerprint(must(again.Sample(t.Context(), 1))(t).Graph) != gonumgraph.Fingerprint(sample) || plan.Revision != layeredRevision {
				t.Errorf("%s by %s does not resume, or has revision %d", plan.Describe(), o.Method, plan.Revision)
			}
		}
	}
}

func TestClassesUnderLayers(t *testing.T) {
	slow(t)
	t.Parallel()
	rng, pooled := rand.New(rand.NewPCG(7, 8)), 0
	for _, o := range layeredModels() {
		g := randomLayers(t, rng, 40, 0.03, o)
		o.Groups = groupsMod(g, 2)
		m, classes := newOracle(g, o), o.plan().Classes(g, o.Groups)
		for u := range classes {
			for v := range u {
				swapped, name := map[[2]int]holding{}, map[int]int{u: v - u, v: u - v}
				for p, h := range m.observed {
					a, b := p[0]+name[p[0]], p[1]+name[p[1]]
					if a > b {
						a, b, h = b, a, h.turned()
					}
					swapped[[2]int{a, b}] = h
				}
				alike := o.Model != Edges && u%2 == v%2 && maps.Equal(m.counts(swapped), m.counts(m.observed))
				if (classes[u] == classes[v]) != alike {
					t.Fatalf("%s: nodes %d and %d are in classes %d and %d", o.plan().Describe(), u, v, classes[u], classes[v])
				}
				if alike {
					pooled++
				}
			}
		}
	}
	if pooled == 0 {
		t.Error("no two nodes were alike")
	}
}

// Each way of a mutual tie gets each weight equally often.
func TestMutualWeightsTurn(t *testing.T) {
	t.Parallel()
	g := must(newGraph(gonumgraph.Numbered(4), []gonumgraph.Pair{{U: 0, V: 1}, {U: 1, V: 0}, {U: 2, V: 3}, {U: 3, V: 2}}, []float64{1, 2, 3, 4}, true))(t)
	s, deals := must(New(t.Context(), g, Options{Mutual: true, EdgeWeights: true}))(t), &census{}
	all := map[small]bool{}
	for i := range 2400 {
		var key small
		for p, w := range must(s.Sample(t.Context(), i))(t).Graph.Pairs() {
			key[p.U] = uint16(w)
		}
		all[key] = true
		deals.add(key, 24) // 3 matchings, 2 deals of their ties and 4 ways to turn those
	}
	if err := deals.check(all); err != nil {
		t.Error(err)
	}
}

func TestKeepsNamesTheLayersLast(t *testing.T) {
	for want, p := range map[string]Plan{
		"in- and out-degrees and degree correlations in each type":               {Model: JDM, Directed: true, EdgeTypes: true},
		"degrees and degree correlations in each type's mutual and one-way ties": {Model: JDM, Directed: true, Mutual: true, EdgeTypes: true},
		"strengths and degrees in mutual and in one-way ties":                    {Model: Degree, Directed: true, Mutual: true, Strengths: true},
		"connectedness, and degrees in each combination of types":                {Model: Degree, EdgeTypes: true, Together: true, Connected: true},
		"edges": {Model: Edges, EdgeTypes: true},
	} {
		if got := p.Keeps(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBareDirectedMatrix(t *testing.T) {
	slow(t)
	t.Parallel()
	rng := rand.New(rand.NewPCG(9, 9))
	for range 20 {
		g := randomGraph(t, rng, 5+rng.IntN(20), 0.2+0.7*rng.Float64(), true)
		m, _, err := extract.DirectedJDM(g, groupsMod(g, 2))
		s := must(FromDirectedJDM(t.Context(), must(m, err)(t), Options{}))(t)
		got, _, err := extract.DirectedJDM(must(s.Sample(t.Context(), 0))(t).Graph, s.Groups())
		if !must(got, err)(t).Equal(m) || s.Observed() != nil {
			t.Fatalf("got %v, want %v and no observed graph", got.Entries(), m.Entries())
		}
	}
}

func TestTightLayersAreWarnedOf(t *testing.T) {
	t.Parallel()
	o := Options{Together: true, Directed: true, EdgeTypes: true}
	g := randomLayers(t, rand.New(rand.NewPCG(1, 1)), 12, 0.7, o)
	o.Groups = groupsMod(g, 2)
	if warnings := must(New(t.Context(), g, o))(t).Plan().Warnings; len(warnings) == 0 || !strings.Contains(warnings[0], "% cannot move at all") {
		t.Errorf("got %q", warnings)
	}
}

// In a complete graph every swap of two ends meets a pair that is taken.
func TestCompleteSignedGraphMixes(t *testing.T) {
	t.Parallel()
	var edges []gonumgraph.TypedEdge
	for p := range graphOf(t, 60, false, func(int, int) bool { return true }).Pairs() {
		edges = append(edges, gonumgraph.TypedEdge{Pair: p, Type: (p.U + p.V) % 2})
	}
	g := must(gonumgraph.New(gonumgraph.Numbered(60), []string{"+", "-"}, edges, gonumgraph.Options{Typed: true}))(t)
	// The negative edges begin as a bipartite graph, and the positive ones follow from them.
	got := must(must(New(t.Context(), g, Options{Model: Degree, Together: true}))(t).Sample(t.Context(), 0))(t).Graph.Layer(1)
	want := must(must(New(t.Context(), g.Layer(1), Options{Model: Degree, Method: Chain}))(t).Sample(t.Context(), 0))(t).Graph
	if math.Abs(triangles(got)/triangles(want)-1) > 0.03 {
		t.Errorf("%v negative triangles, want about %v", triangles(got), triangles(want))
	}
}
