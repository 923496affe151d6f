package sampler

import (
	"math/rand/v2"
	"testing"
)

// With the rounds of a sparse graph, the mean number of such a core's mutual
// triangles is off by about a standard deviation.
func TestADenseCoreGetsItsRoundsBesideASparseGraph(t *testing.T) {
	t.Parallel()
	rounds := func(core, sparse int, hubs bool) int {
		rng := rand.New(rand.NewPCG(1, 1))
		g := graphOf(t, core+sparse, true, func(u, v int) bool {
			return max(u, v) < core && rng.IntN(10) < 7 || min(u, v) >= core && rng.IntN(500) == 0 || hubs && u < core && rng.IntN(4) == 0
		})
		s := &Sampler{start: g, plan: Plan{Model: JDM, Directed: true, Mutual: true, Nodes: g.NumNodes()}}
		return s.defaultRounds(must(s.constrain())(t))
	}
	alone, beside, sparse, hubs := rounds(60, 0, false), rounds(60, 1000, false), rounds(0, 1000, false), rounds(10, 1000, true)
	if beside < alone*9/10 || alone < 5*sparse || hubs > sparse*3/2 {
		t.Errorf("a core gets %d rounds alone and %d beside a sparse graph, which gets %d alone and %d with hubs", alone, beside, sparse, hubs)
	}
}
