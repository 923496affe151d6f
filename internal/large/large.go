// Package large serves arrays that are read and written at random.
package large

import "unsafe"

// hugePage is the size of a huge page on most systems.
const hugePage = 2 << 20

// Int32s returns n zeros, on huge pages if they fill some and the system has them.
// With small pages, nearly every access to such an array has to look its page up.
func Int32s(n int) []int32 {
	values := make([]int32, n)
	if size := 4 * n; size >= 2*hugePage {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), size)
		bytes = bytes[-uintptr(unsafe.Pointer(&bytes[0]))%hugePage:]
		advise(bytes[:len(bytes)/hugePage*hugePage])
	}
	return values
}

// Clone returns a copy of values, allocated by [Int32s].
func Clone(values []int32) []int32 {
	clone := Int32s(len(values))
	copy(clone, values)
	return clone
}
