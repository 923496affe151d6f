package estimate

import (
	"encoding/base64"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/notice"
)

// A Tally averages counts over weighted samples, in numbered cells of which each
// sample fills only some. Like a [Pool], it does not depend on the order in which
// samples are added or tallies merged. The zero value is empty.
type Tally struct {
	weight sum
	cells  map[int64]*sum
}

func (t *Tally) at(cell int64) *sum {
	s := t.cells[cell]
	if s == nil {
		if s = new(sum); t.cells == nil {
			t.cells = map[int64]*sum{}
		}
		t.cells[cell] = s
	}
	return s
}

// Add adds one sample, given as cells that are each followed by their count.
func (t *Tally) Add(counts []float64, logWeight float64) {
	w := newWeight(logWeight)
	t.weight.add(1, w)
	for count := range slices.Chunk(counts, 2) {
		t.at(int64(count[0])).add(count[1], w)
	}
}

// Merge adds the samples of another tally.
func (t *Tally) Merge(other *Tally) {
	t.weight.merge(other.weight)
	for cell, s := range other.cells {
		t.at(cell).merge(*s)
	}
}

// A Cell is a count in the observed graph, and its mean over the samples.
type Cell struct {
	Number         int64
	Observed, Mean float64
}

// Pooled returns the mean count with the observed graph as one more sample,
// beside ess effective ones.
func (c Cell) Pooled(ess float64) float64 { return (ess*c.Mean + c.Observed) / (ess + 1) }

// Cells returns, in ascending order, the cells that a sample or the observed graph
// fills. The observed counts are given as to Add.
func (t *Tally) Cells(observed []float64) []Cell {
	numbers := slices.AppendSeq(make([]int64, 0, len(t.cells)+len(observed)/2), maps.Keys(t.cells))
	for count := range slices.Chunk(observed, 2) {
		numbers = append(numbers, int64(count[0]))
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	cells := make([]Cell, len(numbers))
	for i, number := range numbers {
		if cells[i].Number = number; t.cells[number] != nil {
			cells[i].Mean = t.cells[number].over(t.weight)
		}
	}
	for count := range slices.Chunk(observed, 2) {
		at, _ := slices.BinarySearch(numbers, int64(count[0]))
		cells[at].Observed = count[1]
	}
	return cells
}

// MarshalText writes signed varints in base64: for the weight and then for each
// cell, the steps from the last cell and top place to its own, and its digits.
// Stored records hold this layout.
func (t *Tally) MarshalText() ([]byte, error) {
	var state []byte
	var lastCell, lastTop int64
	write := func(cell int64, s sum) {
		for _, x := range [...]int64{cell - lastCell, s.top - lastTop, s.digits[0], s.digits[1], s.digits[2]} {
			state = binary.AppendVarint(state, x)
		}
		lastCell, lastTop = cell, s.top
	}
	write(int64(len(t.cells)), t.weight) // their number stands in for a cell
	for _, cell := range slices.Sorted(maps.Keys(t.cells)) {
		write(cell, *t.cells[cell])
	}
	return base64.StdEncoding.AppendEncode(nil, state), nil
}

// UnmarshalText reads what MarshalText wrote.
func (t *Tally) UnmarshalText(text []byte) error {
	state, err := base64.StdEncoding.AppendDecode(nil, text)
	sound := err == nil
	next := func() int64 {
		value, size := binary.Varint(state)
		state, sound = state[max(size, 0):], sound && size > 0
		return value
	}
	var cell, top int64
	read := func() sum {
		cell += next()
		top += next()
		s := sum{top, [3]int64{next(), next(), next()}}
		sound = sound && min(cell, top, s.digits[0], s.digits[1], s.digits[2]) >= 0
		return s
	}
	*t = Tally{weight: read()}
	cells := cell
	for sound && len(state) > 0 {
		s := read()
		*t.at(cell) = s
	}
	if !sound || int64(len(t.cells)) != cells || cells > 0 && t.weight.digits[0] == 0 {
		return notice.Damaged.Errorf("a tally is not whole")
	}
	return nil
}
