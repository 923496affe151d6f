package netstat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/mat"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

func weightsOf(g gonumgraph.Graph) dense {
	a := denseOf(g)
	for i := range a {
		for k, j := range g.Out().Of(i) {
			a[i][j] = g.Out().Weights(i)[k]
		}
	}
	return a
}

// eachWeighted runs a test on the graphs of eachGraph, with and without direction,
// that have a positive weight.
func eachWeighted(t *testing.T, test func(*testing.T, gonumgraph.Graph, *Graph)) {
	for _, directed := range []bool{false, true} {
		eachGraph(t, directed, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
			if slices.Max(slices.Concat(weightsOf(g)...)) > 0 {
				test(t, g, m)
			}
		})
	}
}

// summed returns g without direction, with the weights of opposite arcs added.
func summed(t *testing.T, g gonumgraph.Graph) gonumgraph.Undirected {
	a := weightsOf(g)
	var edges []gonumgraph.Pair
	var weights []float64
	for p, w := range g.Undirected().Pairs() {
		if g.IsDirected() {
			w = a[p.U][p.V] + a[p.V][p.U]
		}
		edges, weights = append(edges, p), append(weights, w)
	}
	return assemble(t, g.NumNodes(), edges, weights, false).Undirected()
}

func TestEqualOppositeArcsAddUp(t *testing.T) {
	g := assemble(t, 2, []gonumgraph.Pair{{U: 0, V: 1}, {U: 1, V: 0}}, []float64{2, 2}, true)
	near(t, "mean distance", New(t.Context(), g, 1, 0).WeightedMeanDistance(), 0.25)

	// The ties weigh 8, 1 and 1, however the first is divided between its arcs.
	arcs := []gonumgraph.Pair{{U: 0, V: 1}, {U: 0, V: 2}, {U: 1, V: 0}, {U: 1, V: 2}}
	for _, weights := range [][]float64{{4, 1, 4, 1}, {5, 1, 3, 1}} {
		near(t, "clustering", New(t.Context(), assemble(t, 3, arcs, weights, true), 1, 0).WeightedClustering(), 0.25)
	}
}

func TestWeightedDistances(t *testing.T) {
	eachWeighted(t, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		d := weightsOf(summed(t, g)).distances()
		var paths, lengths, inverses float64
		for j := range d {
			reached, steps, _ := d.into(j)
			paths, lengths = paths+reached, lengths+steps
			for i := range j {
				inverses += 1 / d[i][j]
			}
		}
		near(t, "mean distance", m.WeightedMeanDistance(), lengths/paths)
		near(t, "efficiency", m.WeightedEfficiency(), inverses/float64(pairs(len(d))))
	})
}

// The weights are whole numbers up to 8, so every true length is a multiple of
// 1/840, and ties can be told exactly.
func TestWeightedBetweenness(t *testing.T) {
	eachWeighted(t, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		a := weightsOf(g)
		d := a.distances()
		tie := func(x, y float64) bool { return math.Abs(x-y) < 0.5/840 }
		var paths func(s, v int) float64
		paths = func(s, v int) (count float64) {
			if s == v {
				return 1
			}
			for u := range a {
				if tie(d[s][u]+1/a[u][v], d[s][v]) {
					count += paths(s, u)
				}
			}
			return count
		}
		for v, got := range m.WeightedBetweenness() {
			want := 0.0
			for s := range a {
				for e := range a {
					if s != v && e != v && (s < e || g.IsDirected()) && tie(d[s][v]+d[v][e], d[s][e]) {
						want += paths(s, v) * paths(v, e) / paths(s, e)
					}
				}
			}
			near(t, "betweenness", got, want)
		}
	})
}

func TestWeightedPageRankSolvesItsEquation(t *testing.T) {
	eachWeighted(t, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		a, n := weightsOf(g), g.NumNodes()
		system := mat.NewDense(n, n, nil)
		for from := range a {
			for to, w := range a[from] {
				step := 1 / float64(n)
				if a.degree(from) > 0 {
					step = w / a.degree(from)
				}
				system.Set(to, from, -0.85*step)
			}
			system.Set(from, from, system.At(from, from)+1)
		}
		var want mat.VecDense
		if err := want.SolveVec(system, mat.NewVecDense(n, slices.Repeat([]float64{0.15 / float64(n)}, n))); err != nil {
			t.Fatal(err)
		}
		for i, got := range m.WeightedPageRank() {
			near(t, "PageRank", got, want.AtVec(i))
		}
	})
}

func TestWeightedLocalClustering(t *testing.T) {
	eachWeighted(t, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		a, mean := weightsOf(summed(t, g)), 0.0
		most := slices.Max(slices.Concat(a...))
		for i, got := range m.WeightedLocalClustering() {
			want := 0.0
			for j := range a {
				for k := range j {
					want += math.Cbrt(a[i][j]*a[j][k]*a[k][i]) / most
				}
			}
			near(t, "clustering", got, want/float64(max(pairs(g.Undirected().Out().Degree(i)), 1)))
			mean += got / float64(len(a))
		}
		near(t, "the mean", m.WeightedClustering(), mean)
	})
}

func TestWeightedRichClub(t *testing.T) {
	eachWeighted(t, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		var weights []float64
		for _, w := range g.Pairs() {
			weights = append(weights, w)
		}
		slices.Sort(weights)
		axis := m.ClubAxis()
		for at, got := range m.WeightedRichClub(axis) {
			club, best, next := 0.0, 0.0, len(weights)
			for p, w := range g.Pairs() {
				if int(min(m.Degrees()[p.U], m.Degrees()[p.V])) > axis.Degrees[at] {
					next--
					club, best = club+w, best+weights[next]
				}
			}
			near(t, "rich club", got, club/best)
		}
	})
}

func TestWeightedModularityAgreesWithGonum(t *testing.T) {
	eachWeighted(t, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		parts := make([][]graph.Node, g.NumNodes())
		for u, c := range m.weightedCommunities(m.rankedWeights()) {
			parts[c] = append(parts[c], g.NodeSet().Node(int(m.ranked().node[u])))
		}
		near(t, "modularity", m.WeightedModularity(), community.Q(summed(t, g), parts, 1))
	})
}

// Only the weights of this complete graph have communities: four, whose edges are
// fifty times as heavy, whatever the unit.
func TestWeightedModularityFindsHeavyGroups(t *testing.T) {
	for _, unit := range []float64{1e-200, 1, 1e200} {
		var edges []gonumgraph.Pair
		var weights []float64
		for u := range int32(20) {
			for v := range u {
				edges, weights = append(edges, gonumgraph.Pair{U: v, V: u}), append(weights, unit*map[bool]float64{true: 50, false: 1}[u%4 == v%4])
			}
		}
		near(t, "modularity", New(t.Context(), assemble(t, 20, edges, weights, false), 1, 0).WeightedModularity(), 2000./2150-0.25)
	}
}

func TestWeightedStatisticsNeedPositiveWeights(t *testing.T) {
	path := []gonumgraph.Pair{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}}
	for _, weights := range [][]float64{{1, -1, 2}, {0, 0, 0}} {
		m := New(t.Context(), assemble(t, 4, path, weights, false), 1, 0)
		for _, x := range slices.Concat([]float64{m.WeightedMeanDistance(), m.WeightedEfficiency(), m.WeightedModularity()},
			m.WeightedBetweenness(), m.WeightedPageRank(), m.WeightedLocalClustering(), m.WeightedRichClub(m.ClubAxis())) {
			near(t, "a statistic", x, math.NaN())
		}
	}
}

func TestWeightedPathsFromSampledSources(t *testing.T) {
	g := randomGraph(t, rand.New(rand.NewPCG(5, 6)), 400, 0.012, false)
	exact, sampled := New(t.Context(), g, 1, 0), New(t.Context(), g, 1, 100)
	for name, measure := range map[string]func(*Graph) float64{
		"mean distance": (*Graph).WeightedMeanDistance,
		"efficiency":    (*Graph).WeightedEfficiency,
		"betweenness":   func(m *Graph) float64 { return dense{m.WeightedBetweenness()}.degree(0) },
	} {
		if ratio := measure(sampled) / measure(exact); ratio == 1 || math.Abs(ratio-1) > 0.05 {
			t.Errorf("the estimate of %s is %g times the exact value", name, ratio)
		}
	}
}
