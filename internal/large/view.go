//go:build !purego && !race

package large

import "unsafe"

// A View is a slice for an inner loop, whose indices are not checked. It takes one
// register where a slice takes three, which keeps such loops off the stack. Use it
// only with indices that the program has made itself. The build tags purego and
// race check them all.
type View[T any] struct{ first *T }

// ViewOf returns a view of the values.
func ViewOf[T any](values []T) View[T] { return View[T]{unsafe.SliceData(values)} }

// At returns the address of the value at a position.
func (v View[T]) At(i int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(v.first), uintptr(i)*unsafe.Sizeof(*v.first)))
}

// Of is At for a number that was stored.
func (v View[T]) Of(i int32) *T { return v.At(int(uint32(i))) }
