package chain

import (
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/generate"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// Only sparse graphs of many layers get a table, and those are too large to enumerate.
func TestTheTableChangesNoTrade(t *testing.T) {
	const nodes, layers = 400, 30
	g, err := generate.ChungLu(nodes, 4000, false)
	if err != nil {
		t.Fatal(err)
	}
	edges, blocks := make([][]gonumgraph.Pair, layers), make([]wire.Block, layers)
	for p := range g.Pairs() {
		edges[(p.U+7*p.V)%layers] = append(edges[(p.U+7*p.V)%layers], p)
	}
	for i := range blocks {
		blocks[i] = blockOf(nodes, edges[i], false)
	}
	space, start := ForBlocks(nodes, blocks, edges)
	ties := ends.Ties{Nodes: nodes, Kind: space.Kinds(start)}
	for _, u := range start {
		ties.Owner = append(ties.Owner, space.Label(u))
	}
	if space.Couple(ties, start, false); !space.layout.hashed {
		t.Fatal("the space has no table")
	}
	after := func(hashed bool) []int32 {
		space.layout.hashed = hashed
		s := space.newState(g.NumEdges())
		if err := s.Leg(t.Context(), &position{owner: start}, draw.Stream{}, 10, false); err != nil {
			t.Fatal(err)
		}
		return s.owner
	}
	if want := after(false); slices.Equal(want, start) || !slices.Equal(after(true), want) {
		t.Error("the trades changed nothing, or differ with the table")
	}
}
