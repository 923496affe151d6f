package render

import (
	"math"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
)

// maxDecimals is the most that are written out; smaller numbers get an exponent.
const maxDecimals = 10

// Decimal rounds x to so many decimals, and groups its thousands.
func Decimal(x float64, decimals int) string {
	if size := math.Abs(x); size >= 1e18 || decimals > maxDecimals && size > 0 && size < 1e-6 {
		return strconv.FormatFloat(x, 'e', 2, 64)
	}
	text := words.Thousands(strconv.FormatFloat(x, 'f', min(decimals, maxDecimals), 64))
	if isZero(text) {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

func isZero(text string) bool { return strings.Trim(text, "-0.") == "" }

func isWhole(x float64) bool { return x == math.Round(x) }

// decimalsFor returns the decimals that show so many significant digits of x.
func decimalsFor(x float64, digits int) int {
	if x == 0 {
		return 0
	}
	return max(digits-1-int(math.Floor(math.Log10(math.Abs(x))+1e-12)), 0)
}

// Number writes a value that has no error to go by: a whole one in full, and
// another to four digits, or as many as tell it from a whole one.
func Number(x float64) string {
	if isWhole(x) {
		return Decimal(x, 0)
	}
	decimals := decimalsFor(x, 4)
	if telling := decimalsFor(x-math.Round(x), 1); telling <= 2*decimals { // beyond that is rounding noise
		decimals = max(decimals, telling)
	}
	return Decimal(x, decimals)
}

// A precision is the decimals to which the numbers of one row are rounded: enough
// for two digits of the null's sd, and one of its mean's standard error. It is
// noSpread if there is neither.
type precision int

const noSpread precision = -1

func precisionOf(n compare.Null) precision {
	if n.SD == nil || n.Mean == nil || *n.SD <= 1e-12*math.Abs(*n.Mean) {
		return noSpread
	}
	decimals := decimalsFor(*n.SD, 2)
	if n.SE != nil {
		decimals = max(decimals, decimalsFor(*n.SE, 1))
	}
	return precision(decimals)
}

// estimate writes a mean or a spread. Like all that follow, it gives "" for nil.
func (p precision) estimate(x *float64) string {
	switch {
	case x == nil:
		return ""
	case p == noSpread || *x == 0:
		return Number(*x)
	}
	return Decimal(*x, int(p))
}

// value writes what one graph gave: a count has no decimals.
func (p precision) value(x *float64) string {
	switch {
	case x == nil:
		return ""
	case p == noSpread || isWhole(*x):
		return Number(*x)
	}
	return Decimal(*x, max(int(p), decimalsFor(*x, 3)))
}

func (p precision) interval(low, high *float64) string {
	if low == nil || high == nil {
		return ""
	}
	if isWhole(*low) && isWhole(*high) {
		p = noSpread
	}
	if *low == *high {
		return p.estimate(low)
	}
	return p.estimate(low) + " to " + p.estimate(high)
}

// signed puts a plus before a number that is above zero as it is written.
func signed(text string) string {
	if isZero(strings.TrimSuffix(text, "%")) || strings.HasPrefix(text, "-") {
		return text
	}
	return "+" + text
}

func zText(z *float64) string {
	if z == nil {
		return ""
	}
	if math.Abs(*z) >= 99.95 {
		return signed(Decimal(*z, 0))
	}
	return signed(Decimal(*z, 1))
}

// pText rounds up, to two digits, so that no p-value looks smaller than it is.
func pText(p *float64) string {
	if p == nil {
		return ""
	}
	scale := math.Pow10(decimalsFor(*p, 2))
	rounded := math.Ceil(*p*scale-1e-9) / scale
	switch {
	case rounded >= 1:
		return "1"
	case rounded < 1e-4:
		return strconv.FormatFloat(rounded, 'e', 1, 64)
	}
	return Decimal(rounded, decimalsFor(rounded, 2))
}

func percent(share *float64) string {
	if share == nil {
		return ""
	}
	return Decimal(100**share, 0) + "%"
}
