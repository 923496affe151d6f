package sampler

import (
	"context"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/stat"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
)

// A slowCase is a block that the chain is slow in, beside a quick random graph that
// hides it from an overlap of all edges.
type slowCase struct {
	name    string
	nodes   int
	has     func(u, v int) bool
	options Options
}

var slowCases = []slowCase{
	{"a transitive tournament with one arc turned", 100, func(u, v int) bool { return u < v != (u+v == 99 && u*v == 0) }, Options{Model: Degree, Directed: true}},
	{"a threshold graph with one edge moved", 120, func(u, v int) bool { return u+v < 120 != (u == 0 && v == 1 || u == 118 && v == 119) }, Options{Model: Degree}},
	{"a nearly transitive tournament with mutual ties kept", 80, func(u, v int) bool { return u < v != (u+v == 79 && u*v == 0) }, Options{Model: Degree, Directed: true, Mutual: true}},
}

func (c slowCase) graph(t testing.TB) (gonumgraph.Graph, Options) {
	rng := rand.New(rand.NewPCG(1, 1))
	g := graphOf(t, c.nodes+3000, c.options.Directed, func(u, v int) bool {
		return max(u, v) < c.nodes && c.has(u, v) || min(u, v) >= c.nodes && rng.IntN(1500) == 0
	})
	c.options.Groups = extract.ByFunc(g, "part", func(n graph.Node) string {
		return map[bool]string{true: "slow", false: "quick"}[n.ID() < int64(c.nodes)]
	})
	return g, c.options
}

func TestSlowPartsAreFound(t *testing.T) {
	slow(t)
	t.Parallel()
	for _, c := range slowCases {
		g, o := c.graph(t)
		o.Method = Chain
		plan := must(New(t.Context(), g, o))(t).Plan()
		if len(plan.Warnings) != 1 || !strings.Contains(plan.Warnings[0], "slow part") || plan.Mixing.RoundsNeeded < 4*plan.Rounds {
			t.Errorf("%s: got %q and %d rounds", c.name, plan.Warnings, plan.Mixing.RoundsNeeded)
		}
		if os.Getenv("JDMNULL_LONG") == "" {
			continue
		}
		// The advised rounds move as many edges as four times as many do.
		o.Rounds = plan.Mixing.RoundsNeeded
		s := must(New(t.Context(), g, o))(t)
		moved := func(draw func(context.Context, int) (Sample, error)) (mean, se float64) {
			counts := make([]float64, 30)
			for i := range counts {
				for p := range must(draw(t.Context(), i))(t).Graph.Pairs() {
					if int(p.U) < c.nodes && !c.has(int(p.U), int(p.V)) {
						counts[i]++
					}
				}
			}
			mean, sd := stat.MeanStdDev(counts, nil)
			return mean, sd / math.Sqrt(30)
		}
		got, gotSE := moved(s.Sample)
		want, wantSE := moved(s.Longer)
		t.Logf("%s: %d rounds move %.1f ± %.1f edges, and longer legs %.1f ± %.1f", c.name, o.Rounds, got, gotSE, want, wantSE)
		if math.Abs(got-want) > 4*math.Hypot(gotSE, wantSE) || len(s.plan.Warnings) > 0 {
			t.Errorf("%s: the advised rounds do not suffice, or bring %q", c.name, s.plan.Warnings)
		}
	}
}
