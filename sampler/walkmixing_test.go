package sampler

import (
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// Beside one huge weight, the share of the weight that moves rounds to 0.
func TestLightEdgesThatMoveAreNotCalledStuck(t *testing.T) {
	edges := []gonumgraph.TypedEdge{{Pair: gonumgraph.Pair{U: 0, V: 1}, Weight: 1e30}}
	for v := range int32(8) {
		edges = append(edges, gonumgraph.TypedEdge{Pair: gonumgraph.Pair{U: 2 + v, V: 2 + (v+1)%8}, Weight: float64(1 + v%2)})
	}
	g := must(gonumgraph.New(gonumgraph.Numbered(10), nil, edges, gonumgraph.Options{Weighted: true}))(t)
	for _, model := range []Model{Degree, Edges} {
		s := must(New(t.Context(), g, Options{Model: model, EdgeWeights: true, Strengths: true, Seed: 1}))(t)
		got := strings.Join(s.Plan().Warnings, "\n")
		if !strings.Contains(got, "keeps 99% of the weight") || strings.Contains(got, "cannot move") {
			t.Errorf("%v: the warnings are %q, want that little can move", model, got)
		}
	}
}
