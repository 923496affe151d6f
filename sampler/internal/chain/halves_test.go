package chain

import (
	"math"
	"math/bits"
	"testing"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// isUniform tests the top and the bottom five bits of masks of 2n bits, taken
// together, against their exact distribution under a uniform half.
func isUniform(n int, next func() (words []uint64)) bool {
	const draws = 100_000
	var counts [1 << 10]float64
	for range draws {
		words, set, seen := next(), 0, 0
		for _, w := range words {
			set += bits.OnesCount64(w)
		}
		if set != n {
			return false
		}
		for i := range 5 {
			top := 2*n - 1 - i
			seen = seen<<2 | int(words[0]>>i&1)<<1 | int(words[top/64]>>(top%64)&1)
		}
		counts[seen]++
	}
	factorials, chi2 := draw.NewLogFactorials(2*n), 0.0
	for seen, count := range counts {
		want := 0.0
		if rest := n - bits.OnesCount(uint(seen)); rest >= 0 && rest <= 2*n-10 {
			want = draws * math.Exp(factorials.Choose(2*n-10, rest)-factorials.Choose(2*n, n))
		}
		chi2 += (count - want) * (count - want) / max(want, 1)
	}
	return chi2 < 1023+4*math.Sqrt(2*1023)
}

func TestHalvesAreUniform(t *testing.T) {
	s := &state{coins: make([]uint64, 4)}
	s.Start(draw.Stream{})
	for _, n := range []int{5, 8, 9, 20, 32} {
		if !isUniform(n, func() []uint64 { return []uint64{s.half(n)} }) {
			t.Errorf("half(%d) is not uniform", n)
		}
	}
	for _, n := range []int{33, 64, 100} {
		if !isUniform(n, func() []uint64 { return s.wideHalf(n) }) {
			t.Errorf("wideHalf(%d) is not uniform", n)
		}
	}
	if isUniform(20, func() []uint64 { return []uint64{min(s.half(20), s.half(20))} }) {
		t.Error("a biased half passed")
	}
}
