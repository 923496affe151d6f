//go:build purego || race

package large

// A View is a slice for an inner loop. In this build its indices are checked.
type View[T any] struct{ values []T }

// ViewOf returns a view of the values.
func ViewOf[T any](values []T) View[T] { return View[T]{values} }

// At returns the address of the value at a position.
func (v View[T]) At(i int) *T { return &v.values[i] }

// Of is At for a number that was stored.
func (v View[T]) Of(i int32) *T { return &v.values[i] }
