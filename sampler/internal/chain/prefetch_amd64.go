//go:build !purego

package chain

// prefetch asks the cache for the table's entries at the indices, and for next,
// which is as long as those. Unlike reading them, it does not wait.
//
//go:noescape
func prefetch(table, indices, next []int32)
