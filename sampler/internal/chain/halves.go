package chain

import "math/bits"

// halves[n] lists every mask of 2n bits of which n are set.
var halves = func() (table [9][]uint16) {
	for n := range table {
		for mask := range uint(1) << (2 * n) {
			if bits.OnesCount(mask) == n {
				table[n] = append(table[n], uint16(mask))
			}
		}
	}
	return table
}()

func lowBits(n int) uint64 { return 1<<uint(n) - 1 }

// half returns a uniformly drawn mask of 2n ≤ 64 bits of which n are set.
//
// It tosses a coin for each bit and then turns over random bits of the side that
// has too many. No position is favoured, so every mask is as likely as any
// other, at the cost of about √n random numbers where a shuffle takes n.
func (s *state) half(n int) uint64 {
	if n < len(halves) {
		return uint64(halves[n][s.Below(len(halves[n]))])
	}
	all := lowBits(2 * n)
	mask := s.Uint64() & all
	excess := bits.OnesCount64(mask) - n
	flip := all & uint64(excess>>63)
	mask, excess = mask^flip, max(excess, -excess)
	for excess > 0 {
		bit := uint(s.Below(2*n)) & 63
		excess -= int(mask >> bit & 1)
		mask &^= 1 << bit
	}
	return mask ^ flip
}

// wideHalf is half for any n, in words of 64 bits.
func (s *state) wideHalf(n int) []uint64 {
	words := s.coins[:(2*n+63)/64]
	excess := -n
	for w := range words {
		words[w] = s.Uint64() & lowBits(2*n-64*w)
		excess += bits.OnesCount64(words[w])
	}
	var tooMany uint64 // the value of the bits of which there are too many
	if excess > 0 {
		tooMany = 1
	}
	for excess = max(excess, -excess); excess > 0; {
		bit := uint(s.Below(2 * n))
		turn := (words[bit/64]>>(bit%64) ^ tooMany ^ 1) & 1
		words[bit/64] ^= turn << (bit % 64)
		excess -= int(turn)
	}
	return words
}
