package generate_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/generate"
	"github.com/jdmnull/jdmnull/jdm"
)

func matrixOf(t testing.TB, n int, arcs []gonumgraph.Pair, group func(node int64) string) *jdm.Directed {
	t.Helper()
	g, err := gonumgraph.NewDirected(gonumgraph.Numbered(n), arcs, nil)
	if err != nil {
		t.Fatal(err)
	}
	m, _, err := extract.DirectedJDM(g, extract.ByFunc(g, "group", func(n graph.Node) string { return group(n.ID()) }))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func checkRealisation(t *testing.T, n, groups int, has func() bool) {
	t.Helper()
	var arcs []gonumgraph.Pair
	for u := range int32(n) {
		for v := range int32(n) {
			if u != v && has() {
				arcs = append(arcs, gonumgraph.Pair{U: u, V: v})
			}
		}
	}
	want := matrixOf(t, n, arcs, func(node int64) string { return strconv.Itoa(int(node) % groups) })
	var values []string
	for _, b := range want.Bidegrees() {
		for range b.Nodes {
			values = append(values, b.Group)
		}
	}
	got := matrixOf(t, want.NumNodes(), generate.Directed(want), func(node int64) string { return values[node] })
	if !got.Equal(want) || got.NumEdges() != len(arcs) {
		t.Fatalf("%v: got %+v, want %+v", arcs, got, want)
	}
}

func TestEveryMatrixIsRealised(t *testing.T) {
	for mask := range 1 << 12 {
		checkRealisation(t, 4, 1, func() bool { bit := mask & 1; mask >>= 1; return bit == 1 })
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		density := []float64{0.1, 0.5, 0.8, 0.95, 0.99}[rng.IntN(5)]
		checkRealisation(t, 5+rng.IntN(10), 1+rng.IntN(2), func() bool { return rng.Float64() < density })
	}
}

// In a regular matrix every node is both a tail and a head of the one block,
// which gives the most loops.
func BenchmarkDirected(b *testing.B) {
	for _, c := range [][2]int{{1e5, 1}, {1e6, 1}, {1e4, 10}, {1e5, 10}, {317, 316}, {1001, 1000}} {
		n, degree := c[0], c[1]
		m, err := jdm.NewDirected([]jdm.Entry{{K: degree, L: degree, Edges: n * degree}}, []jdm.Bidegree{{Out: degree, In: degree, Nodes: n}})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprintf("nodes=%d/degree=%d", n, degree), func(b *testing.B) {
			for b.Loop() {
				generate.Directed(m)
			}
		})
	}
}
