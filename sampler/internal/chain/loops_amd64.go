//go:build !purego

package chain

// prefetch asks the cache for the table's entries at the indices, and for next,
// which is as long as those. Unlike reading them, it does not wait.
//
//go:noescape
func prefetch(table, indices, next []int32)

// hand puts the ends of the part that the mask names in u's slots, and counts them.
// The compiler would find their bits with BSF, which AMD's processors take several
// times as long over as TZCNT. Those too old for TZCNT read it as BSF.
//
//go:noescape
func hand(owner, slots, part []int32, u int32, mask uint64) (n int)
