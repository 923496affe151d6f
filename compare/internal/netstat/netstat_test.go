package netstat

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/generate"
)

func unweighted(t *testing.T, g gonumgraph.Graph) gonumgraph.Graph {
	plain, _, err := gonumgraph.From(g, gonumgraph.Options{Directed: g.IsDirected()})
	if err != nil {
		t.Fatal(err)
	}
	return plain
}

func TestCyclesIgnoreDirection(t *testing.T) {
	for _, directed := range []bool{false, true} {
		eachGraph(t, directed, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
			a := denseOf(g.Undirected())
			var corners, wedges, clustering float64
			for i, got := range m.LocalClustering() {
				around := a.degree(i) * (a.degree(i) - 1) / 2
				near(t, "local clustering", got, a.closedAt(i)/max(around, 1))
				corners, wedges, clustering = corners+a.closedAt(i), wedges+around, clustering+got
			}
			near(t, "triangles", m.Triangles(), corners/3)
			near(t, "transitivity", m.Transitivity(), corners/wedges)
			near(t, "clustering", m.Clustering(), clustering/float64(len(a)))
			near(t, "four-cycles", m.FourCycles(), a.fourCycles())
			shared := New(t.Context(), m.g, 1, 0)
			if shared.ShareCycles(); !slices.Equal(shared.triangles(), m.triangles()) {
				t.Errorf("along with the four-cycles, the triangles are %v, want %v", shared.triangles(), m.triangles())
			}
		})
	}
}

func TestWeightedClustering(t *testing.T) {
	eachGraph(t, false, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		a, roots := denseOf(g), denseOf(g)
		var most, want float64
		for p, w := range g.Pairs() {
			roots[p.U][p.V], roots[p.V][p.U], most = math.Cbrt(w), math.Cbrt(w), max(most, w)
		}
		for i := range a {
			want += roots.closedAt(i) / most / max(a.degree(i)*(a.degree(i)-1)/2, 1)
		}
		near(t, "weighted clustering", m.WeightedClustering(), want/float64(len(a)))
	})
	negative := assemble(t, 3, []gonumgraph.Pair{{U: 0, V: 1}, {U: 1, V: 2}, {U: 0, V: 2}}, []float64{1, -1, 2}, false)
	near(t, "with a negative weight", New(t.Context(), negative, 1, 0).WeightedClustering(), math.NaN())
}

func TestStructure(t *testing.T) {
	eachGraph(t, false, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		a := denseOf(g)
		parts, largest := topo.ConnectedComponents(g.Undirected()), 0
		for _, part := range parts {
			largest = max(largest, len(part))
		}
		near(t, "components", m.Components(), float64(len(parts)))
		near(t, "giant component", m.GiantComponent(), float64(largest)/float64(len(a)))
		near(t, "degeneracy", m.Degeneracy(), a.degeneracy())

		var eigen mat.EigenSym
		eigen.Factorize(mat.NewSymDense(len(a), slices.Concat(a...)), false)
		near(t, "spectral radius", m.SpectralRadius(), slices.Max(eigen.Values(nil)))

		var x, y []float64
		for p := range g.Directed().Pairs() {
			x, y = append(x, a.degree(int(p.U))), append(y, a.degree(int(p.V)))
		}
		near(t, "assortativity", m.Assortativity(), stat.Correlation(x, y, nil))
	})
}

func TestCurves(t *testing.T) {
	for _, directed := range []bool{false, true} {
		eachGraph(t, directed, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
			a, degrees := denseOf(g), m.Degrees()
			axis := m.DegreeAxis(1)
			for at, k := range axis.Degrees {
				var local, far []float64
				for i := range a {
					for j := 0; int(degrees[i]) == k && j < len(a); j++ {
						far = append(far, slices.Repeat([]float64{float64(degrees[j])}, int(a[i][j]+a[j][i]))...)
						local = append(local, m.LocalClustering()[i])
					}
				}
				near(t, "clustering by degree", m.ClusteringByDegree(axis)[at], stat.Mean(local, nil))
				near(t, "neighbour degree", m.NeighbourDegree(axis)[at], stat.Mean(far, nil))
			}
			axis = m.ClubAxis()
			for at, k := range axis.Degrees {
				var cells []float64
				for i := range a {
					for j := range a {
						if i != j && int(min(degrees[i], degrees[j])) > k {
							cells = append(cells, a[i][j])
						}
					}
				}
				near(t, "rich club", m.RichClub(axis)[at], stat.Mean(cells, nil))
			}
		})
	}
}

func TestDirected(t *testing.T) {
	eachGraph(t, true, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		a, returned := denseOf(g), 0.0
		for p := range g.Pairs() {
			returned += a[p.V][p.U]
		}
		var tails, heads []float64
		for p := range g.Pairs() {
			tails, heads = append(tails, float64(g.Out().Degree(int(p.U)))), append(heads, float64(g.In().Degree(int(p.V))))
		}
		near(t, "directed assortativity", m.DirectedAssortativity(), stat.Correlation(tails, heads, nil))
		near(t, "strong components", m.StrongComponents(), float64(len(topo.TarjanSCC(g.Directed()))))
		near(t, "reciprocity", m.Reciprocity(), returned/float64(g.NumEdges()))
		for i, got := range m.TriadCensus() {
			near(t, TriadNames[i], got, a.triads(TriadNames[i]))
		}
	})
}

func checkDistances(t *testing.T, g gonumgraph.Graph, m *Graph) {
	var paths, total, diameter, along, alongTotal, nearness float64
	blind, following := denseOf(g.Undirected()).distances(), denseOf(g).distances()
	for j, got := range m.Closeness() {
		reached, steps, longest := blind.into(j)
		paths, total, diameter = paths+reached, total+steps, max(diameter, longest)
		reached, steps, _ = following.into(j)
		along, alongTotal = along+reached, alongTotal+steps
		for i := range blind {
			if i != j {
				nearness += 1 / blind[i][j]
			}
		}
		near(t, "closeness", got, reached/max(steps, 1)*reached/float64(max(len(blind)-1, 1)))
	}
	if paths == 0 {
		diameter = math.NaN()
	}
	near(t, "mean distance", m.MeanDistance(), total/paths)
	near(t, "diameter", m.Diameter(), diameter)
	near(t, "directed mean distance", m.DirectedMeanDistance(), alongTotal/along)
	near(t, "efficiency", m.Efficiency(), nearness/float64(len(blind)*(len(blind)-1)))
}

func TestDistances(t *testing.T) {
	for _, directed := range []bool{false, true} {
		eachGraph(t, directed, checkDistances)
		// More nodes than lanes, in many components and in one.
		for _, p := range []float64{0.005, 0.03} {
			g := randomGraph(t, rand.New(rand.NewPCG(3, 4)), laneCount+44, p, directed)
			checkDistances(t, g, New(t.Context(), g, 1, 0))
		}
	}
}

func TestCentralitiesAgreeWithGonum(t *testing.T) {
	for _, directed := range []bool{false, true} {
		eachGraph(t, directed, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
			g = unweighted(t, g)
			betweenness, rank := network.Betweenness(g), network.PageRank(g.Directed(), 0.85, 1e-13)
			for i, got := range m.Betweenness() {
				if !directed {
					got *= 2 // Gonum counts each pair in both orders
				}
				near(t, "betweenness", got, betweenness[int64(i)])
			}
			for i, got := range m.PageRank() {
				near(t, "PageRank", got, rank[int64(i)])
			}
		})
	}
}

func TestSpectralRadiusOfChains(t *testing.T) {
	for n, forked := range map[int32]float64{5: 1e-12, 500: 1e-10, 5000: 1e-6} {
		var path []gonumgraph.Pair
		for u := range n - 1 {
			path = append(path, gonumgraph.Pair{U: u, V: u + 1})
		}
		for name, c := range map[string]struct {
			last            gonumgraph.Pair
			want, tolerance float64
		}{
			"a path beside an edge": {gonumgraph.Pair{U: n, V: n + 1}, 2 * math.Cos(math.Pi/float64(n+1)), 1e-14},
			"a cycle":               {gonumgraph.Pair{U: 0, V: n - 1}, 2, 0},
			"a forked path":         {gonumgraph.Pair{U: 1, V: n}, 2 * math.Cos(math.Pi/float64(2*n)), forked},
		} {
			got := New(t.Context(), assemble(t, int(n)+2, append(path, c.last), nil, false), 1, 0).SpectralRadius()
			if !(math.Abs(got-c.want) <= c.tolerance) {
				t.Errorf("%s of %d nodes: got %v, want %v", name, n, got, c.want)
			}
		}
	}
}

func TestModularity(t *testing.T) {
	// Eight cliques of six nodes, joined in a ring, are the best division.
	var edges []gonumgraph.Pair
	for u := range int32(48) {
		for v := u - u%6; v < u; v++ {
			edges = append(edges, gonumgraph.Pair{U: v, V: u})
		}
		if u%6 == 5 {
			edges = append(edges, gonumgraph.Pair{U: u, V: (u + 1) % 48})
		}
	}
	near(t, "ring of cliques", New(t.Context(), assemble(t, 48, edges, nil, false), 1, 0).Modularity(), 15.0/16-1.0/8)

	g := unweighted(t, randomGraph(t, rand.New(rand.NewPCG(5, 6)), 200, 0.03, false))
	var ours, gonums []float64
	for seed := range uint64(10) {
		ours = append(ours, New(t.Context(), g, seed, 0).Modularity())
		gonums = append(gonums, community.Q(g, community.Modularize(g, 1, rand.NewPCG(seed, 0)).Communities(), 1))
	}
	if a, b := stat.Mean(ours, nil), stat.Mean(gonums, nil); math.Abs(a-b) > 0.01 {
		t.Errorf("the mean modularity is %v, and Gonum's %v", a, b)
	}
	if again := New(t.Context(), g, 0, 0).Modularity(); again != ours[0] || slices.Min(ours) == slices.Max(ours) {
		t.Errorf("the seed should decide the result: %v, then %v", ours, again)
	}
}

// Estimates from sampled sources are right on average because each node that has
// an edge is drawn equally often.
func TestSampledSources(t *testing.T) {
	const k, runs = 7, 3000
	g := randomGraph(t, rand.New(rand.NewPCG(7, 8)), 40, 0.07, false)
	exact := New(t.Context(), g, 0, 40)
	if exact.DistanceSources() != 0 || exact.connectedNodes() == 40 {
		t.Fatal("want exact distances on a graph with isolated nodes")
	}
	drawn, central := make([]float64, 40), 0.0
	hub := slices.Index(exact.Betweenness(), slices.Max(exact.Betweenness()))
	for seed := range uint64(runs) {
		m := New(t.Context(), g, seed, k)
		sources := slices.Compact(m.drawSources(m.DistanceSources()))
		if len(sources) != k || m.Diameter() > exact.Diameter() {
			t.Fatalf("seed %d: sources %v, diameter %v", seed, sources, m.Diameter())
		}
		for _, s := range sources {
			drawn[m.ranked().node[s]]++
		}
		central += m.Betweenness()[hub] / runs
	}
	for i, got := range drawn {
		want := float64(min(g.Out().Degree(i), 1)) * runs * k / float64(exact.connectedNodes())
		if math.Abs(got-want) > 4*math.Sqrt(want) {
			t.Errorf("node %d was drawn %v times, want about %.0f", i, got, want)
		}
	}
	if want := exact.Betweenness()[hub]; math.Abs(central/want-1) > 0.03 {
		t.Errorf("the hub's betweenness is %v on average, want %v", central, want)
	}
}

// endingContext ends once it has been asked a number of times.
type endingContext struct {
	context.Context
	left int
}

func (c *endingContext) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestEveryMethodSurvivesTheEndOfItsContext(t *testing.T) {
	g := randomGraph(t, rand.New(rand.NewPCG(9, 10)), 400, 0.1, true)
	for name, method := range map[string]func(*Graph){
		"triangles":   func(m *Graph) { m.Clustering() },
		"weighted":    func(m *Graph) { m.WeightedClustering() },
		"four-cycles": func(m *Graph) { m.FourCycles() },
		"triads":      func(m *Graph) { m.TriadCensus() },
		"components":  func(m *Graph) { m.Components() },
		"degeneracy":  func(m *Graph) { m.Degeneracy() },
		"diameter":    func(m *Graph) { m.Diameter() },
		"closeness":   func(m *Graph) { m.Closeness() },
		"betweenness": func(m *Graph) { m.Betweenness() },
		"pagerank":    func(m *Graph) { m.PageRank() },
		"spectral":    func(m *Graph) { m.SpectralRadius() },
		"modularity":  func(m *Graph) { m.Modularity() },
	} {
		for _, ranked := range []bool{false, true} {
			ctx := &endingContext{Context: t.Context()}
			m := New(ctx, g, 1, 300)
			if ranked {
				m.ranked()
			}
			m.work = checkEvery - 1000
			if method(m); ctx.left >= 0 {
				t.Errorf("%s never looked at its context", name)
			}
		}
	}
}

// The shortcuts for components and cores pay on larger and sparser graphs than brute force can take.
func TestStructureOfSparseGraphs(t *testing.T) {
	for edges := 100; edges < 6000; edges += edges / 3 {
		g, err := generate.ChungLu(500, edges, false)
		if err != nil {
			t.Fatal(err)
		}
		m, parts := New(t.Context(), g, 1, 0), topo.ConnectedComponents(g.Undirected())
		largest := slices.MaxFunc(parts, func(a, b []graph.Node) int { return len(a) - len(b) })
		_, cores := topo.DegeneracyOrdering(g.Undirected())
		near(t, "components", m.Components(), float64(len(parts)))
		near(t, "giant component", m.GiantComponent(), float64(len(largest))/float64(g.NumNodes()))
		near(t, "degeneracy", m.Degeneracy(), float64(len(cores)-1))
	}
}
