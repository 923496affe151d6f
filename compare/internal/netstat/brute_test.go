package netstat

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// randomGraph has each possible edge or arc with chance p, with edge weights.
func randomGraph(t testing.TB, random *rand.Rand, n int, p float64, directed bool) gonumgraph.Graph {
	var edges []gonumgraph.Pair
	weights := []float64{}
	for u := range int32(n) {
		for v := range int32(n) {
			if (u < v || directed && u > v) && random.Float64() < p {
				edges, weights = append(edges, gonumgraph.Pair{U: u, V: v}), append(weights, float64(random.IntN(9)))
			}
		}
	}
	return assemble(t, n, edges, weights, directed)
}

func assemble(t testing.TB, n int, edges []gonumgraph.Pair, weights []float64, directed bool) (g gonumgraph.Graph) {
	var err error
	if directed {
		g, err = gonumgraph.NewDirected(gonumgraph.Numbered(n), edges, weights)
	} else {
		g, err = gonumgraph.NewUndirected(gonumgraph.Numbered(n), edges, weights)
	}
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// dense is an adjacency matrix, on which each statistic is its definition.
type dense [][]float64

func denseOf(g gonumgraph.Graph) dense {
	a := make(dense, g.NumNodes())
	for i := range a {
		a[i] = make([]float64, len(a))
		for _, j := range g.Out().Of(i) {
			a[i][j] = 1
		}
	}
	return a
}

func (a dense) degree(i int) (d float64) {
	for _, x := range a[i] {
		d += x
	}
	return d
}

// closedAt sums the product of the entries around each triangle at node i.
func (a dense) closedAt(i int) (sum float64) {
	for j := range a {
		for k := range j {
			sum += a[i][j] * a[j][k] * a[k][i]
		}
	}
	return sum
}

func (a dense) fourCycles() (cycles float64) {
	for i := range a {
		for j := range i {
			common := 0.0
			for k := range a {
				common += a[i][k] * a[j][k]
			}
			cycles += common * (common - 1) / 2
		}
	}
	return cycles / 2
}

func (a dense) degeneracy() (most float64) {
	b := make(dense, len(a))
	var left []int
	for i := range a {
		b[i], left = slices.Clone(a[i]), append(left, i)
	}
	for len(left) > 0 {
		i := slices.MinFunc(left, func(i, j int) int { return int(b.degree(i) - b.degree(j)) })
		most, left = max(most, b.degree(i)), slices.DeleteFunc(left, func(j int) bool { return j == i })
		for j := range b {
			b[j][i] = 0
		}
	}
	return most
}

// distances is Floyd and Warshall's algorithm.
func (a dense) distances() dense {
	d := make(dense, len(a))
	for i := range d {
		d[i] = make([]float64, len(a))
		for j := range d {
			d[i][j] = 1 / a[i][j]
		}
		d[i][i] = 0
	}
	for k := range d {
		for _, row := range d {
			for j, rest := range d[k] {
				if row[k]+rest < row[j] {
					row[j] = row[k] + rest
				}
			}
		}
	}
	return d
}

// into returns how many other nodes reach node j, by how many steps in all, and
// the most that one takes.
func (a dense) into(j int) (reached, steps, longest float64) {
	for i := range a {
		if i != j && !math.IsInf(a[i][j], 0) {
			reached, steps, longest = reached+1, steps+a[i][j], max(longest, a[i][j])
		}
	}
	return reached, steps, longest
}

// triadExamples draws each triad on the nodes 0, 1 and 2, as its arcs.
var triadExamples = map[string][]string{
	"003": {}, "012": {"01"}, "102": {"01", "10"},
	"021D": {"10", "12"}, "021U": {"01", "21"}, "021C": {"01", "12"},
	"111D": {"01", "10", "21"}, "111U": {"01", "10", "12"},
	"030T": {"01", "21", "02"}, "030C": {"10", "21", "02"}, "201": {"01", "10", "12", "21"},
	"120D": {"10", "12", "02", "20"}, "120U": {"01", "21", "02", "20"}, "120C": {"01", "12", "02", "20"},
	"210": {"01", "12", "21", "02", "20"}, "300": {"01", "10", "12", "21", "02", "20"},
}

// triads counts the triples that some order of their nodes makes the named triad.
func (a dense) triads(name string) (count float64) {
	var want [3][3]float64
	for _, arc := range triadExamples[name] {
		want[arc[0]-'0'][arc[1]-'0'] = 1
	}
	is := func(i, j, k int) bool {
		return want == [3][3]float64{{0, a[i][j], a[i][k]}, {a[j][i], 0, a[j][k]}, {a[k][i], a[k][j], 0}}
	}
	for i := range a {
		for j := range i {
			for k := range j {
				if is(i, j, k) || is(i, k, j) || is(j, i, k) || is(j, k, i) || is(k, i, j) || is(k, j, i) {
					count++
				}
			}
		}
	}
	return count
}

// eachGraph runs a test on small graphs from nearly empty to complete.
func eachGraph(t *testing.T, directed bool, test func(*testing.T, gonumgraph.Graph, *Graph)) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 60 {
		g := randomGraph(t, random, 1+random.IntN(24), []float64{0.03, 0.08, 0.15, 0.3, 0.6, 1}[i%6], directed)
		t.Run(strconv.Itoa(i), func(t *testing.T) { test(t, g, New(t.Context(), g, 1, 0)) })
	}
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-9*max(1, math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}
