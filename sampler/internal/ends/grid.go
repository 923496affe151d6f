package ends

import (
	"cmp"
	"math"
	"slices"
)

// A weight is mantissa · 2^exponent, with a mantissa of precision+1 bits.
type weight struct {
	mantissa uint64
	exponent int32
	block    span
}

const precision = 60

func split(w float64) weight {
	fraction, exponent := math.Frexp(w)
	return weight{mantissa: uint64(math.Ldexp(fraction, precision+1)), exponent: int32(exponent - precision - 1)}
}

func (w *weight) value() float64 { return math.Ldexp(float64(w.mantissa), int(w.exponent)) }

// A cell holds the sums from low to low+width, in whole units of 2^exponent. Whole
// numbers add up exactly and in any order, and each cell has a unit that suits
// it, however far apart the weights are. Its top is below 2^precision units.
type cell struct {
	low, width uint64
	exponent   int32
}

// load is w in the cell's units, rounded down; or, if w alone is too much for the
// cell, some number that is too.
func (c *cell) load(w *weight) uint64 { return w.mantissa >> uint32(max(c.exponent-w.exponent, 0)) }

func (c *cell) holds(sum uint64) bool { return sum-c.low <= c.width }

// add is sum + load, held back from overflow.
func add(sum, load uint64) uint64 { return min(sum+load, 1<<62) }

// findCell returns the cell of a grid that holds the sum of the weights, and that
// sum. Each cell leaves a unit free at its top for each weight, more than rounding
// can lose, so that no weights are in two cells. It fails for a sum so close to a border
// that rounding could put it on either side: about one in 10¹⁵, at a band of 0.1.
func findCell(weights []weight, band, offset float64) (_ cell, sum uint64, ok bool) {
	top := slices.MaxFunc(weights, func(a, b weight) int { return cmp.Compare(a.exponent, b.exponent) }).exponent
	rough := 0.0
	for _, w := range weights {
		rough += math.Ldexp(float64(w.mantissa), int(w.exponent-top))
	}
	width := math.Log1p(band) / math.Ln2
	guess := math.Floor((math.Log2(rough)+float64(top))/width - offset)
	for _, n := range []float64{guess, guess - 1, guess + 1} {
		lowPower, lowFraction := border(n+offset, width)
		highPower, highFraction := border(n+1+offset, width)
		c := cell{exponent: int32(highPower + 1 - precision)}
		c.low = uint64(math.Ceil(math.Ldexp(lowFraction, lowPower-int(c.exponent))))
		c.width = uint64(math.Ldexp(highFraction, precision-1)) - uint64(len(weights)) - c.low
		sum = 0
		for i := range weights {
			sum = add(sum, c.load(&weights[i]))
		}
		if c.holds(sum) {
			return c, sum, true
		}
	}
	return cell{}, 0, false
}

// border returns 2^(x·width) as fraction · 2^power, which cannot overflow.
func border(x, width float64) (power int, fraction float64) {
	log := float64(x * width) // the conversion forbids a fused multiply-add
	return int(math.Floor(log)), math.Exp2(log - math.Floor(log))
}
