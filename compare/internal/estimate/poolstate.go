package estimate

import (
	"encoding/binary"
	"iter"
	"math"

	"github.com/jdmnull/jdmnull/notice"
)

// sums yields every sum of the pool, in the order in which they are stored.
func (p *Pool) sums() iter.Seq[*sum] {
	return func(yield func(*sum) bool) {
		more := yield(&p.weight)
		for i := 0; more && i < len(p.spread); i++ {
			more = yield(&p.spread[i].count) && yield(&p.spread[i].gaps) && yield(&p.spread[i].squares)
		}
		for i := 0; more && i < len(p.tails); i++ {
			more = yield(&p.tails[i].below) && yield(&p.tails[i].above)
		}
	}
}

// State returns all that was added to the pool, as signed varints: the bits of
// each class's least and greatest value, then for each sum its top place, as a
// step from the one before, and its digits. Stored records hold this layout.
func (p *Pool) State() []byte {
	var state []byte
	for _, s := range p.spread {
		state = binary.AppendVarint(state, int64(math.Float64bits(s.least)))
		state = binary.AppendVarint(state, int64(math.Float64bits(s.most)))
	}
	var top int64
	for s := range p.sums() {
		state, top = binary.AppendVarint(state, s.top-top), s.top
		for _, digit := range s.digits {
			state = binary.AppendVarint(state, digit)
		}
	}
	return state
}

// Merge adds the State of a pool with the same classes and observed values.
// After an error the pool is of no further use.
func (p *Pool) Merge(state []byte) error {
	sound := true
	next := func() int64 {
		value, size := binary.Varint(state)
		state, sound = state[max(size, 0):], sound && size > 0
		return value
	}
	for i := range p.spread {
		s := &p.spread[i]
		s.least = min(s.least, math.Float64frombits(uint64(next())))
		s.most = max(s.most, math.Float64frombits(uint64(next())))
	}
	var top int64
	for s := range p.sums() {
		top += next()
		if sound = sound && top >= 0; sound {
			s.merge(sum{top, [3]int64{next(), next(), next()}})
		}
	}
	if !sound || len(state) > 0 {
		return notice.Damaged.Errorf("its sums do not fit its nodes")
	}
	return nil
}
