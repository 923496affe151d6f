package chain

import (
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/internal/synthetic"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// Only very large graphs fold the set, so it is forced here on a small one.
func TestFoldingChangesNoTrade(t *testing.T) {
	g, err := synthetic.Graph(500, 3000, false)
	if err != nil {
		t.Fatal(err)
	}
	p, err := extract.Classes(g, nil)
	if err != nil {
		t.Fatal(err)
	}
	space, start := ForJDM(g, p)
	after := func(fold int32) []int32 {
		s := space.newState(g.NumEdges())
		s.load(t.Context(), start, draw.Stream{})
		for _, m := range space.moves {
			for u := m.from; u+1 < m.to; u++ {
				s.trade(u, u+1, s.endsOf(u), s.endsOf(u+1), fold)
			}
		}
		if slices.Contains(s.set, 1) {
			t.Errorf("with the mask %d, the set is not left empty", fold)
		}
		return s.owner
	}
	if want := after(unfolded); slices.Equal(want, start) || !slices.Equal(after(63), want) {
		t.Error("the trades changed nothing, or differ when the set is folded")
	}
}
