package neo4jtest

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// HeavyTailed returns a seeded graph with exactly the given numbers of nodes and
// edges, and degrees as uneven as a social network's.
func HeavyTailed(t testing.TB, nodes, edges int) gonumgraph.Graph {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	b := gonumgraph.NewBuilder(gonumgraph.Options{})
	for _, name := range random.Perm(nodes) {
		b.Node(strconv.Itoa(name))
	}
	pick := func() int { return int(float64(nodes) * math.Pow(random.Float64(), 2)) }
	for seen := map[[2]int]bool{}; len(seen) < edges; {
		if u, v := pick(), pick(); u < v && !seen[[2]int{u, v}] {
			seen[[2]int{u, v}] = true
			b.AddEdge(u, v)
		}
	}
	g, _, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}
