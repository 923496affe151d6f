// Package alike tells when two values in a source are probably one: numbers that
// were rounded, and names that were typed, in two ways.
package alike

import "math"

// Numbers reports whether x and y are the same. It allows for rounding in single precision, but not between whole numbers.
func Numbers(x, y float64) bool {
	return x == y || (x != math.Trunc(x) || y != math.Trunc(y)) && math.Abs(x-y) <= 1e-6*max(math.Abs(x), math.Abs(y))
}
