package chain

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// plainTrade is what trade, tradeTwos and tradeWithPivot do, without their speed.
func (s *state) plainTrade(u, v int32) {
	var slots, pool []int32
	for _, pair := range [2][2]int32{{u, v}, {v, u}} {
		giver, taker := pair[0], pair[1]
		for slot := s.slot[giver]; slot < s.slot[giver+1]; slot++ {
			neighbour := s.owner[s.ends[slot]^1]
			shared := slices.ContainsFunc(s.endsOf(taker), func(h int32) bool { return s.owner[h^1] == neighbour })
			if !shared && neighbour != s.twin[taker] {
				slots, pool = append(slots, slot), append(pool, s.ends[slot])
			}
		}
	}
	draw.Shuffle(&s.Source, pool)
	for i, slot := range slots {
		s.ends[slot], s.owner[pool[i]] = pool[i], v
		if s.slot[u] <= slot && slot < s.slot[u+1] {
			s.owner[pool[i]] = u
		}
	}
}

// spaceOf returns the space of the degrees of the edges, and the edges in it.
func spaceOf(nodes int, edges []gonumgraph.Pair, directed bool) (*Space, []int32) {
	return ForBlocks(nodes, []wire.Block{blockOf(nodes, edges, directed)}, [][]gonumgraph.Pair{edges})
}

func blockOf(nodes int, edges []gonumgraph.Pair, directed bool) wire.Block {
	stubs := func(tails, heads bool) (list []wire.Stub) {
		for u := range int32(nodes) {
			stub := wire.Stub{Node: u}
			for _, e := range edges {
				stub.Degree += one(tails && e.U == u) + one(heads && e.V == u)
			}
			if stub.Degree > 0 {
				list = append(list, stub)
			}
		}
		wire.Sort(list, nil)
		return list
	}
	if directed {
		return wire.Block{Kind: wire.Directed, Rows: stubs(true, false), Cols: stubs(false, true)}
	}
	return wire.Block{Rows: stubs(true, true)}
}

// differ reports whether two sets of equally many draws come from different laws.
func differ[K comparable](counts map[K][2]float64) bool {
	chi2, cells := 0.0, float64(len(counts))
	for _, n := range counts {
		chi2 += (n[0] - n[1]) * (n[0] - n[1]) / (n[0] + n[1])
	}
	return chi2 > cells+5*math.Sqrt(2*cells)+5
}

func tally[K comparable](counts map[K][2]float64, key K, side int) {
	n := counts[key]
	n[side]++
	counts[key] = n
}

func TestFastTradesAreThePlainOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 24 {
		var edges []gonumgraph.Pair
		directed := trial%2 == 1
		for u := range int32(9) {
			for v := range int32(9) {
				if (u < v || directed && u != v) && rng.IntN(24) < 5+trial/2 {
					edges = append(edges, gonumgraph.Pair{U: u, V: v})
				}
			}
		}
		space, start := spaceOf(9, edges, directed)
		s := space.newState(len(edges))
		for u := range space.moves[0].to - 1 {
			v := u + 1
			fast := []func(){func() { s.tradePairs([]pairing{{u, v}}) }}
			if !directed && s.degree(u) == s.degree(v) {
				fast = append(fast, func() { s.trade(u, v, s.endsOf(u), s.endsOf(v)) })
				if s.degree(u) == 2 {
					fast = append(fast, func() { s.tradeTwos(u, v, (*[2]int32)(s.endsOf(u)), (*[2]int32)(s.endsOf(v))) })
				}
			}
			for which, trade := range fast {
				counts := map[uint64][2]float64{}
				for i := range 1200 {
					s.load(t.Context(), &position{owner: start}, draw.Stream{Index: i})
					[]func(){trade, func() { s.plainTrade(u, v) }}[i%2]()
					var ends uint64
					for _, h := range s.endsOf(u) {
						ends |= 1 << s.owner[h^1]
					}
					tally(counts, ends, i%2)
				}
				if differ(counts) {
					t.Fatalf("trade %d of units %d and %d in %v is not the plain one: %v", which, u, v, edges, counts)
				}
			}
		}
	}
}
