package chain

import (
	"reflect"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/internal/synthetic"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// largeSpace is large enough for the sweeps, the prefetches and a second worker.
func largeSpace(t *testing.T) (*Space, []int32) {
	g, err := synthetic.Graph(30_000, 70_000, false)
	if err != nil {
		t.Fatal(err)
	}
	p, err := extract.Classes(g, nil)
	if err != nil {
		t.Fatal(err)
	}
	return ForJDM(g, p)
}

func TestShortcutsChangeNoTrade(t *testing.T) {
	space, start := largeSpace(t)
	got, want := space.newState(len(start)/2), space.newState(len(start)/2)
	got.load(t.Context(), start, draw.Stream{})
	want.load(t.Context(), start, draw.Stream{})
	for _, m := range slices.Repeat(space.moves, 3) {
		if space.degree(m.from) < 3 {
			continue
		}
		got.tradeEven(m.from, m.to, m.blocks)
		order := want.order[m.from:m.to]
		for draw.Shuffle(&want.Source, order); len(order) > 1; order = order[2:] {
			want.trade(order[0], order[1], want.endsOf(order[0]), want.endsOf(order[1]))
		}
	}
	if slices.Equal(want.owner, start) || !slices.Equal(got.owner, want.owner) || !slices.Equal(got.ends, want.ends) {
		t.Error("the trades changed nothing, or differ with the filter")
	}
	if slices.Contains(got.set, 1) {
		t.Error("the set is not left empty")
	}
}

func TestASecondWorkerCountsTheSame(t *testing.T) {
	space, start := largeSpace(t)
	var traces [2]Trace
	for i := range traces {
		var err error
		if traces[i], err = New(space, slices.Clone(start), 1, 3).Watch(t.Context(), 2, []int{2, 4}, i+1); err != nil {
			t.Fatal(err)
		}
	}
	if len(start) <= cachedEnds || !reflect.DeepEqual(traces[0], traces[1]) {
		t.Errorf("%d ends: the overlaps are %v with one worker and %v with two", len(start), traces[0].Overlap, traces[1].Overlap)
	}
}
