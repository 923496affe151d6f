package netstat

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// motifs tells each set of four nodes by its degrees within the set.
func (a dense) motifs() (counts [len(MotifNames)]float64) {
	patterns := [][4]float64{{1, 1, 2, 2}, {1, 1, 1, 3}, {2, 2, 2, 2}, {1, 2, 2, 3}, {2, 2, 3, 3}, {3, 3, 3, 3}}
	for i := range a {
		for j := range i {
			for k := range j {
				for l := range k {
					var degrees [4]float64
					for at, u := range [...]int{i, j, k, l} {
						degrees[at] = a[u][i] + a[u][j] + a[u][k] + a[u][l]
					}
					slices.Sort(degrees[:])
					if at := slices.Index(patterns, degrees); at >= 0 {
						counts[at]++
					}
				}
			}
		}
	}
	return counts
}

func TestMotifs(t *testing.T) {
	check := func(t *testing.T, g gonumgraph.Graph, m *Graph) {
		if got, want := m.Motifs(), denseOf(g.Undirected()).motifs(); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	eachGraph(t, false, check)
	eachGraph(t, true, check)
	wide := randomGraph(t, rand.New(rand.NewPCG(3, 4)), 90, 0.9, false) // whose rows of bits take two words
	check(t, wide, New(t.Context(), wide, 1, 0))
}

func (a dense) shared(i, j int) (count float64) {
	for k := range a {
		count += a[i][k] * a[j][k]
	}
	return count
}

func TestTwoModeStatistics(t *testing.T) {
	eachGraph(t, false, func(t *testing.T, whole gonumgraph.Graph, _ *Graph) {
		n := whole.NumNodes()
		rows := n / 3
		var edges []gonumgraph.Pair
		for p := range whole.Pairs() {
			if int(p.U) < rows && int(p.V) >= rows {
				edges = append(edges, p)
			}
		}
		g := assemble(t, n, edges, nil, false)
		a, m := denseOf(g), New(t.Context(), g, 1, 0)
		var nested, compared float64
		for _, side := range [][2]int{{0, rows}, {rows, n}} {
			units := 0.0
			for i := side[0]; i < side[1]; i++ {
				for j := side[0]; j < i; j++ {
					units += (a.degree(i) - a.shared(i, j)) * (a.degree(j) - a.shared(i, j))
					if compared++; a.degree(i) != a.degree(j) && a.shared(i, j) > 0 {
						nested += 100 * a.shared(i, j) / min(a.degree(i), a.degree(j))
					}
				}
			}
			near(t, "checkerboards", m.Checkerboards(), units)
		}
		near(t, "NODF", m.NODF(rows, n-rows), nested/compared)
	})
}

// tableByDegree has a class for each degree, and leaves out every fifth node.
func tableByDegree(m *Graph) *PairTable {
	degrees := slices.Compact(slices.Sorted(slices.Values(m.Degrees())))
	classes := make([]int32, len(m.Degrees()))
	for i, d := range m.Degrees() {
		if classes[i] = int32(slices.Index(degrees, d)); i%5 == 4 {
			classes[i] = -1
		}
	}
	return NewPairTable(classes, degrees)
}

func TestSharedNeighbours(t *testing.T) {
	for _, directed := range []bool{false, true} {
		eachGraph(t, directed, func(t *testing.T, g gonumgraph.Graph, m *Graph) {
			a, table := denseOf(g.Undirected()), tableByDegree(m)
			got, want := map[[2]int]float64{}, map[[2]int]float64{}
			for i := range a {
				for j := range i {
					if i%5 != 4 && j%5 != 4 && a.shared(i, j) > 0 {
						want[[2]int{i, j}] = a.shared(i, j)
					}
				}
			}
			visited, counted := map[int64]float64{}, map[int64]float64{}
			m.EachSharing(table, func(u, v, shared int32) {
				got[[2]int{int(max(u, v)), int(min(u, v))}] += float64(shared)
				cell := table.Cell(u, v, shared)
				visited[cell]++
				if c, ok := table.Describe(cell); !ok || c.Shared != int(shared) || c.Most != int(min(m.Degrees()[u], m.Degrees()[v])) || c.Pairs < visited[cell] {
					t.Errorf("the cell of %d and %d, which share %d, is %+v", u, v, shared, c)
				}
			})
			for count := range slices.Chunk(m.SharedNeighbours(table), 2) {
				counted[int64(count[0])] += count[1]
			}
			if !maps.Equal(got, want) || !maps.Equal(counted, visited) {
				t.Errorf("got the pairs %v, want %v; got the cells %v, want %v", got, want, counted, visited)
			}
		})
	}
}

func TestStructureSurvivesTheEndOfItsContext(t *testing.T) {
	g := randomGraph(t, rand.New(rand.NewPCG(9, 10)), 400, 0.1, true)
	for name, method := range map[string]func(*Graph){
		"motifs":      func(m *Graph) { m.Motifs() },
		"nodf":        func(m *Graph) { m.NODF(200, 200) },
		"pairs":       func(m *Graph) { m.SharedNeighbours(tableByDegree(m)) },
		"distance":    func(m *Graph) { m.WeightedMeanDistance() },
		"betweenness": func(m *Graph) { m.WeightedBetweenness() },
		"pagerank":    func(m *Graph) { m.WeightedPageRank() },
		"clustering":  func(m *Graph) { m.WeightedLocalClustering() },
		"modularity":  func(m *Graph) { m.WeightedModularity() },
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
