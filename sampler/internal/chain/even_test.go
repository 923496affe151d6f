package chain

import (
	"reflect"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/internal/generate"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// syntheticSpace returns that of a heavy-tailed graph. The shortcuts for large graphs
// begin at cachedEnds and cachedUnits.
func syntheticSpace(t *testing.T, nodes, edges int) (*Space, []int32) {
	g, err := generate.ChungLu(nodes, edges, false)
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
	space, start := syntheticSpace(t, 35_000, 70_000)
	got, want := space.newState(len(start)/2), space.newState(len(start)/2)
	got.load(t.Context(), &position{owner: start}, draw.Stream{})
	want.load(t.Context(), &position{owner: start}, draw.Stream{})
	for _, m := range slices.Repeat(space.moves, 3) {
		if space.degree(m.from) < 3 {
			continue
		}
		got.tradeEven(m.from, m.to, m.lines)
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
	space, start := syntheticSpace(t, 35_000, 70_000)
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

func TestOverlapInAFoldedSet(t *testing.T) {
	space, start := syntheticSpace(t, 170_000, 340_000)
	s := space.newState(len(start) / 2)
	s.load(t.Context(), &position{owner: start}, draw.Stream{})
	neighbours := func() []int32 {
		all := make([]int32, len(s.ends))
		s.gather(all, s.ends)
		return all
	}
	before := neighbours()
	if err := s.round(0, true, false); err != nil {
		t.Fatal(err)
	}
	after, kept := neighbours(), 0
	for u := range space.label {
		had := slices.Sorted(slices.Values(before[s.slot[u]:s.slot[u+1]]))
		for _, w := range after[s.slot[u]:s.slot[u+1]] {
			if _, ok := slices.BinarySearch(had, w); ok {
				kept++
			}
		}
	}
	got, all := s.overlap(before, after, nil)
	if want := float64(kept) / float64(len(start)); got != want || all != 1 || len(s.set) <= cachedUnits {
		t.Errorf("%d units: got the overlaps %v and %v, want %v and 1", len(s.set), got, all, want)
	}
}
