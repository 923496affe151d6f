package sampler

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/jdmnull/jdmnull/sampler/internal/chain"
)

// The means of runs with different hubs differ as much as their standard errors
// say, at the shortest default. After one round they differ more.
func TestSharingAHubLeavesTheErrorHonest(t *testing.T) {
	slow(t)
	t.Parallel()
	const hubs, samples = 40, 50
	g := network(t, "lesmis.csv", "")
	for rounds, honest := range map[int]bool{chain.RoundsForJDM(100_000): true, 1: false} {
		means, within := make([]float64, hubs), 0.0
		for seed := range means {
			s := must(New(t.Context(), g, Options{Rounds: rounds, Seed: uint64(seed)}))(t)
			corners := make([]float64, samples) // of triangles
			for i := range corners {
				sample := must(s.Sample(t.Context(), i))(t).Graph
				for p := range sample.Pairs() {
					for _, w := range sample.Out().Of(int(p.U)) {
						if slices.Contains(sample.Out().Of(int(p.V)), w) {
							corners[i]++
						}
					}
				}
			}
			means[seed], within = stat.Mean(corners, nil), within+stat.Variance(corners, nil)/hubs
		}
		if f := samples * stat.Variance(means, nil) / within; f < 1.8 != honest {
			t.Errorf("after %d rounds the means vary %.2f times as much as their errors say", rounds, f)
		}
	}
}

func TestRoundsNeeded(t *testing.T) {
	for _, c := range []struct {
		name             string
		edges            int
		slowShare, stays float64 // the rest falls to a quarter in a round
		exact            bool
		least, most      int
	}{
		{"the hub decides", 10_000, 1, 0.5, true, 7, 8},
		{"the start decides", 100_000_000, 1, 0.5, true, 8, 9},
		{"one leg must reach a plateau that is not exact", 100_000_000, 1, 0.5, false, 16, 17},
		{"a small slow part sets the pace", 1_000_000, 0.01, 0.95, true, 20, 50},
	} {
		const plateau = 0.1
		overlap := make([]float64, 11)
		for r := range overlap {
			left := c.slowShare*math.Pow(c.stays, float64(r)) + (1-c.slowShare)*math.Pow(0.25, float64(r))
			overlap[r] = plateau + (1-plateau)*left
		}
		if got := newDecay(overlap, plateau, c.edges, 1).roundsNeeded(c.exact); got < c.least || got > c.most {
			t.Errorf("%s: got %d rounds, want %d to %d", c.name, got, c.least, c.most)
		}
	}
}
