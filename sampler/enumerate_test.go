package sampler

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
)

// A small graph is its adjacency matrix, a row a word.
type small [10]uint16

func smallOf(g gonumgraph.Graph) (s small) {
	for u := range g.NumNodes() {
		for _, v := range g.Out().Of(u) {
			s[u] |= 1 << v
		}
	}
	return s
}

// triangles counts those at node u.
func (s small) triangles(u int) float64 {
	twice := 0
	for v := range s {
		if s[u]>>v&1 == 1 {
			twice += bits.OnesCount16(s[u] & s[v])
		}
	}
	return float64(twice) / 2
}

// parse reads edges written as pairs of digits, such as "01 12".
func parse(t testing.TB, n int, edges string, directed bool) gonumgraph.Graph {
	t.Helper()
	var pairs []gonumgraph.Pair
	for _, e := range strings.Fields(edges) {
		pairs = append(pairs, gonumgraph.Pair{U: int32(e[0] - '0'), V: int32(e[1] - '0')})
	}
	return must(newGraph(gonumgraph.Numbered(n), pairs, nil, directed))(t)
}

func slow(t *testing.T) {
	if t.Helper(); testing.Short() {
		t.Skip("it is slow")
	}
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func randomGraph(t testing.TB, rng *rand.Rand, n int, p float64, directed bool) gonumgraph.Graph {
	var pairs []gonumgraph.Pair
	for u := range int32(n) {
		for v := range int32(n) {
			if (u < v || directed && u != v) && rng.Float64() < p {
				pairs = append(pairs, gonumgraph.Pair{U: u, V: v})
			}
		}
	}
	return must(newGraph(gonumgraph.Numbered(n), pairs, nil, directed))(t)
}

func groupsMod(g gonumgraph.Graph, k int64) *extract.Groups {
	return extract.ByFunc(g, "residue", func(n graph.Node) string { return strconv.FormatInt(n.ID()%k, 10) })
}

// budgets describes a model without any of the samplers' code: it returns a
// function that names the counts to which an edge adds, and the counts of g.
func budgets(g gonumgraph.Graph, o Options) (func(u, v int) [3][3]int, map[[3]int]int) {
	class := func(u int) int { return g.Out().Degree(u)*g.NumNodes() + o.Groups.Of(u) }
	counts := func(u, v int) [3][3]int {
		switch {
		case o.Directed:
			return [3][3]int{{0, u, o.Groups.Of(v)}, {1, v, o.Groups.Of(u)}, {2}}
		case o.Model == Degree:
			return [3][3]int{{0, u, o.Groups.Of(v)}, {0, v, o.Groups.Of(u)}, {2}}
		}
		return [3][3]int{{0, u}, {0, v}, {2, min(class(u), class(v)), max(class(u), class(v))}}
	}
	left := map[[3]int]int{}
	for p := range g.Pairs() {
		for _, c := range counts(int(p.U), int(p.V)) {
			left[c]++
		}
	}
	return counts, left
}

// realisations lists the model's graphs by trying each pair of nodes both ways.
func realisations(g gonumgraph.Graph, o Options) map[small]bool {
	counts, left := budgets(g, o)
	n, found := g.NumNodes(), map[small]bool{}
	var current small
	toggle := func(u, v, by int) (ok bool) {
		if current[u] ^= 1 << v; !o.Directed {
			current[v] ^= 1 << u
		}
		ok = true
		for _, c := range counts(u, v) {
			left[c] += by
			ok = ok && left[c] >= 0
		}
		return ok
	}
	var walk func(u, v int)
	walk = func(u, v int) {
		switch {
		case u == n:
			found[current] = true
		case v == n:
			if bits.OnesCount16(current[u]) == g.Out().Degree(u) {
				walk(u+1, 0)
			}
		default:
			walk(u, v+1)
			if v > u || o.Directed && v != u {
				if toggle(u, v, -1) {
					walk(u, v+1)
				}
				toggle(u, v, 1)
			}
		}
	}
	walk(0, 0)
	return found
}

// A census collects the weight that each graph gets.
type census struct {
	n    float64
	sums map[small][2]float64 // Σw and Σw²
}

func (c *census) add(g small, weight float64) {
	if c.sums == nil {
		c.sums = map[small][2]float64{}
	}
	s := c.sums[g]
	c.n, c.sums[g] = c.n+1, [2]float64{s[0] + weight, s[1] + weight*weight}
}

// check tests that E[w · 1(sample = G)] = 1 for every realisation G: each alone,
// all together by their χ², and in sum.
func (c *census) check(all map[small]bool) error {
	var chi2, sum, squares float64
	for g, s := range c.sums {
		if !all[g] {
			return fmt.Errorf("drew %v, which is not a realisation", g)
		}
		z := (s[0] - c.n) / math.Sqrt(c.n*max(s[1]/s[0]-1, 1e-9))
		if math.Abs(z) > 6 {
			return fmt.Errorf("%v has mean weight %.3f, want 1 (z = %.1f)", g, s[0]/c.n, z)
		}
		chi2, sum, squares = chi2+z*z, sum+s[0], squares+s[1]
	}
	k := float64(len(all))
	if len(c.sums) != len(all) {
		return fmt.Errorf("drew %d of the %d realisations", len(c.sums), len(all))
	}
	if limit := k + 5*math.Sqrt(2*k) + 12; chi2*(k-1)/k > limit {
		return fmt.Errorf("χ² is %.0f over %v realisations, want at most %.0f", chi2, k, limit)
	}
	mean := sum / c.n
	if se := math.Sqrt(max(squares/c.n-mean*mean, 0) / c.n); math.Abs(mean-k) > 5*se+1e-6*k {
		return fmt.Errorf("the mean weight is %.3f ± %.3f, want %v", mean, se, k)
	}
	return nil
}

// takeCensus draws n samples. The chain's count as 1 in realisations each.
func takeCensus(t *testing.T, s *Sampler, n, realisations int) *census {
	c := &census{}
	for i := range n {
		sample, err := s.Sample(t.Context(), i)
		if err != nil {
			t.Fatal(err)
		}
		w := math.Exp(sample.LogWeight)
		if s.plan.Method == Chain {
			w *= float64(realisations)
		}
		c.add(smallOf(sample.Graph), w)
	}
	return c
}
