package chain

import (
	"math"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// The start and the samples are exchangeable if the first leg goes from x to y as
// often as a sample's leg goes from y to x. Each case fails if the part that it
// names is left in its forward order.
func TestFirstLegIsTheTimeReversal(t *testing.T) {
	for _, c := range []struct {
		part    string
		degrees []int
		classes [][2]int32
		rounds  int
	}{
		{"the moves of a round", []int{2, 1, 1}, [][2]int32{{0, 2}, {1, 3}}, 1},
		{"the trades of a move", []int{8, 4, 2, 1}, nil, 1},
		{"the rounds of a leg", []int{30, 29, 28, 3, 2, 1}, nil, 3},
	} {
		if c.classes == nil {
			c.classes = [][2]int32{{0, int32(len(c.degrees))}}
		}
		if z := irreversibility(t, c.degrees, c.classes, c.rounds, 20_000, nil); z > 4.5 {
			t.Errorf("%s: the first leg is not the time reversal (z = %.1f)", c.part, z)
		}
	}
}

// Real long switches so nearly commute with trades that their place in a leg would
// not show. The exchange of two given stars' leaves does not.
func TestFirstLegBeginsWithTheLongSwitches(t *testing.T) {
	if z := irreversibility(t, []int{8, 4, 2, 1}, [][2]int32{{0, 4}}, 1, 5000, leafExchange{1, 3}); z > 4.5 {
		t.Errorf("the first leg is not the time reversal (z = %.1f)", z)
	}
}

// A leafExchange swaps a random leaf of one star with one of another.
type leafExchange [2]int32

func (stars leafExchange) Switch(state *draw.State, owner []int32, _ int) {
	var at [2]int
	for i, star := range stars {
		for at[i] = state.Below(len(owner)); owner[at[i]] != star; {
			at[i] = state.Below(len(owner))
		}
	}
	owner[at[0]], owner[at[1]] = stars[1], stars[0]
}

// irreversibility lets stars of the given degrees trade their leaves. All states
// are then alike but for names, so any start is a draw from the model. It returns
// the largest z of the difference between the leaves that go from one star to
// another on the first leg, and those that go the other way on a sample's.
func irreversibility(t *testing.T, degrees []int, classes [][2]int32, rounds, legs int, switches switcher) (worst float64) {
	space, start := &Space{slot: []int32{0}}, []int32{}
	for _, d := range degrees {
		space.addUnit(0, d)
	}
	for star, d := range degrees {
		for range d {
			start = append(start, int32(star), space.addUnit(0, 1))
		}
	}
	for u := range space.label {
		space.twin = append(space.twin, int32(u))
	}
	for _, c := range classes {
		space.addClass(c[0], c[1], false, nil)
	}
	if switches != nil { // every unit is a node of its own
		space.coupling = &coupling{node: space.twin, units: space.twin, first: append(slices.Clone(space.twin), int32(len(space.twin))), switches: switches}
	}
	n, s := int32(len(degrees)), space.newState(len(start)/2)
	excess, sum, squares := make([]float64, n*n), make([]float64, n*n), make([]float64, n*n)
	for i := range legs {
		c := New(space, slices.Clone(start), uint64(i), rounds)
		if c.Begin(t.Context()) != nil || s.Leg(t.Context(), &position{owner: start}, draw.Stream{Index: i}, rounds, false) != nil {
			t.Fatal("a leg failed")
		}
		clear(excess)
		for h := 0; h < len(start); h += 2 {
			excess[start[h]*n+c.Hub.owner[h]]++
			excess[s.owner[h]*n+start[h]]--
		}
		for cell, x := range excess {
			sum[cell], squares[cell] = sum[cell]+x, squares[cell]+x*x
		}
	}
	for cell := range sum {
		worst = max(worst, math.Abs(sum[cell])/math.Sqrt(squares[cell]+1))
	}
	return worst
}
