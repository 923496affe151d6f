package compare_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestGraphFuncKnowsItsGraphAndMayFail(t *testing.T) {
	karate, broken := load("karate.txt"), errors.New("broken")
	failsAt := func(bad int) compare.Statistic {
		return compare.GraphFunc("index", func(_ context.Context, g gonumgraph.Graph) (float64, error) {
			index := -1
			if label, isSample := g.Label(); isSample {
				index = label.Index
			}
			return float64(index), map[int]error{bad: broken}[index]
		})
	}
	if f := run(t, karate, chain, 41, failsAt(99)).Statistics[0]; !within(f.Observed, -1, 0) || !within(f.Mean, 20, 1e-12) {
		t.Errorf("got %s", show(f))
	}
	for bad, text := range map[int]string{-1: "index on the observed graph", 3: "index on sample 3"} {
		_, err := compare.Graph(t.Context(), karate, chain, compare.Options{Statistics: []compare.Statistic{failsAt(bad)}})
		if wantError(t, err, text); !errors.Is(err, broken) {
			t.Errorf("%v does not wrap its cause", err)
		}
	}
}

func TestNeedsAreKnownWithoutAGraph(t *testing.T) {
	for name, want := range map[string]compare.Needs{
		"triangles": {}, "diameter": {Sources: true}, "triad-300": {Direction: true}, "weighted-clustering": {EdgeWeights: true},
	} {
		s := named(name)[0]
		if refused := s.Check(sampler.Options{}) != nil; s.Needs() != want || refused != (want.Direction || want.EdgeWeights) {
			t.Errorf("%s needs %+v, and is refused: %v", name, s.Needs(), refused)
		}
		if err := s.Check(sampler.Options{Directed: true, EdgeWeights: true}); err != nil {
			t.Error(err)
		}
	}
	if short := compare.ShortNames(); !slices.Contains(short, "triad-census") || slices.Contains(short, "triad-300") {
		t.Errorf("got %v", short)
	}
}

func TestDirectedFuncSeesArcs(t *testing.T) {
	arcs := compare.DirectedFunc("arcs", func(g graph.Directed) (count float64) {
		for _, u := range graph.NodesOf(g.Nodes()) {
			count += float64(g.To(u.ID()).Len())
		}
		return count
	})
	if f := run(t, load("karate.txt"), chain, 20, arcs).Statistics[0]; !within(f.Observed, 2*78, 0) || !within(f.Mean, 2*78, 1e-9) {
		t.Errorf("got %s, want two arcs for each of 78 edges", show(f))
	}
}
