package chain

import (
	"encoding/binary"
	"hash/crc32"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// The sums are the release's. They reach what the small graphs of seeded.golden do
// not: pools of several words, the filter, and the shortcuts for large graphs.
func TestLargeTradesAreTheReleased(t *testing.T) {
	for _, c := range []struct {
		nodes, edges int
		want         uint32
	}{{600, 30_000, 0x1c6b6473}, {35_000, 70_000, 0xe5b151ca}} {
		space, start := syntheticSpace(t, c.nodes, c.edges)
		chain, sum := New(space, start, 0, 3), crc32.NewIEEE()
		if err := chain.Begin(t.Context()); err != nil {
			t.Fatal(err)
		}
		for index := range 2 {
			err := chain.Sample(t.Context(), draw.Stream{Index: index}, 3, func(edges []gonumgraph.Pair, _, _ float64) error {
				return binary.Write(sum, binary.LittleEndian, edges)
			})
			if err != nil {
				t.Fatal(err)
			}
		}
		if sum.Sum32() != c.want {
			t.Errorf("the samples of %d edges have the sum %#x, want %#x", c.edges, sum.Sum32(), c.want)
		}
	}
}
