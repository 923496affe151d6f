package estimate

import "math"

// A sum adds up numbers of any magnitude, and comes to the same bits in whatever
// order and grouping they are added.
//
// Each number is cut into digits at fixed powers of 2³², and digits are added
// without carrying. Only the three highest places that any number reached are
// kept. What lies below them is dropped sooner or later, but never touches the
// rest; so each term is right to 2⁻⁶⁴ of the largest. There is room for 2³¹ terms.
type sum struct {
	top    int64 // the place of digits[0], plus placeBias; 0 if the sum is empty
	digits [3]int64
}

const (
	digitBits = 32
	placeBias = 1 << 40
)

// MaxLogWeight is far beyond the log weight of any graph that fits in memory,
// and keeps every place within placeBias.
const MaxLogWeight = 1e12

// A weight is mantissa × 2^exponent, which need not fit a float64.
type weight struct {
	mantissa float64
	exponent int64
}

func newWeight(logWeight float64) weight {
	whole, fraction := math.Modf(logWeight / math.Ln2)
	return weight{math.Exp2(fraction), int64(whole)}
}

// add adds x times w.
func (s *sum) add(x float64, w weight) {
	if x == 0 {
		return
	}
	fraction, e := math.Frexp(x * w.mantissa)
	highestBit := int64(e) + w.exponent - 1 + placeBias*digitBits
	term := sum{top: highestBit / digitBits}
	rest := fraction * float64(int64(2)<<(highestBit%digitBits))
	for i := range term.digits {
		term.digits[i] = int64(rest)
		rest = (rest - float64(term.digits[i])) * (1 << digitBits)
	}
	s.merge(term)
}

func (s *sum) merge(other sum) {
	if other.top > s.top {
		*s, other = other, *s
	}
	gap := s.top - other.top
	for i := gap; i < int64(len(s.digits)); i++ {
		s.digits[i] += other.digits[i-gap]
	}
}

// over returns s divided by other.
func (s sum) over(other sum) float64 {
	gap := max(min(s.top-other.top, 100), -100) // beyond which a float64 ends
	return math.Ldexp(s.leading()/other.leading(), int(gap)*digitBits)
}

// leading returns the sum in units of its top place.
func (s sum) leading() float64 {
	return float64(s.digits[0]) + (float64(s.digits[1])+float64(s.digits[2])/(1<<digitBits))/(1<<digitBits)
}
