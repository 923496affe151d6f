package chain

import (
	"math"
	"math/bits"

	"github.com/jdmnull/jdmnull/internal/large"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A filter shows quickly that two units share no neighbour, as most do in a large
// sparse graph. It marks units by their last few bits, in a table that stays in the
// cache, and takes a new mark for each pair in place of wiping the old.
type filter struct {
	marks []uint8
	mark  uint8
	// credit falls when the filter fails. It is not worth asking once that is spent.
	credit int
}

const (
	// The table has marksPerPair marks for each two neighbours that it must tell apart.
	marksPerPair       = 32
	minMarks, maxMarks = 1 << 11, 1 << 18
	// A smaller class does not repay wiping the table.
	minFiltered = 32
	// A filter may fail for one pair in failureCost, after a start of firstCredit.
	failureCost = 5
	firstCredit = 4 * failureCost
)

// reset readies the filter for a class of the given size and degree, out of all units.
func (f *filter) reset(units, size, d int) {
	if f.credit = 0; size < minFiltered || d > maxMarks/marksPerPair/d {
		return
	}
	n := 1 << bits.Len(uint(min(max(marksPerPair*d*d, minMarks), units, maxMarks)-1))
	f.marks, f.mark, f.credit = draw.Sized(f.marks, n), math.MaxUint8, firstCredit
}

// apart reports whether it is sure that the ends a of unit u and as many ends b lead
// to different units, and none of b to u. It copies them to first and second.
func (f *filter) apart(owner int32s, u int32, a []int32, b, first, second int32s) bool {
	if f.mark++; f.mark == 0 {
		clear(f.marks)
		f.mark = 1
	}
	marks, mark, fold := large.ViewOf(f.marks), f.mark, int32(len(f.marks)-1)
	*marks.Of(u & fold) = mark
	for i, h := range a {
		*first.At(i), *marks.Of(*owner.Of(h ^ 1) & fold) = h, mark
	}
	for i := range a {
		h := *b.At(i)
		if *second.At(i) = h; *marks.Of(*owner.Of(h ^ 1) & fold) == mark {
			f.credit -= failureCost - 1
			return false
		}
	}
	f.credit++
	return true
}
