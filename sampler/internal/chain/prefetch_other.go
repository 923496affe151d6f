//go:build !amd64 || purego

package chain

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
