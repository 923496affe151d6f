//go:build !amd64 || purego

package chain

import "math/bits"

// prefetch reads the table's entries at the indices, and next, which is as long as those.
func prefetch(table, indices, next []int32) { read(table, indices, next) }

// read is not inlined, since the compiler would then drop it.
//
//go:noinline
func read(table, indices, next []int32) (sum int32) {
	for i, at := range indices {
		sum += table[at] + next[i]
	}
	return sum
}

// hand puts the ends of the part that the mask names in u's slots, and counts them.
func hand(owner, slots, part []int32, u int32, mask uint64) (n int) {
	for ; mask != 0; mask &= mask - 1 {
		h := part[bits.TrailingZeros64(mask)]
		slots[n], owner[h] = h, u
		n++
	}
	return n
}
