// Package rounding says when two computed numbers are the same.
package rounding

import "math"

// Equal allows for rounding in single precision, but not between whole numbers.
func Equal(x, y float64) bool {
	return x == y || (x != math.Trunc(x) || y != math.Trunc(y)) && math.Abs(x-y) <= 1e-6*max(math.Abs(x), math.Abs(y))
}
