package chain

import (
	"context"
	"math/bits"
	"sync"
	"unsafe"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/large"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// RoundsForJDM returns the default length of a leg. What a state has in common
// with an earlier one, beyond what the model forces, halves in a round for each end
// of an edge that is traded, and one end may be alone in its class.
//
// The start and a sample are two legs apart, so with half of log₂(edges) in each,
// less than one edge is left. The hub is only one leg away, and what the samples keep
// of it does not average out: ten rounds leave a thousandth. Small graphs get more,
// since their trades often find nothing to deal, and their runs have more samples.
func RoundsForJDM(edges int) int {
	b := bits.Len(uint(edges))
	return max((b+1)/2, 10, min(b+8, 26-b))
}

// RoundsForBlocks returns the default length of a leg where degrees are fixed. Small
// blocks need more: there most pairs of nodes have nothing to trade.
func RoundsForBlocks(blocks []wire.Block) int {
	edges, rounds := 0, 10
	for _, b := range blocks {
		n := b.NumEdges()
		if edges += n; roundsIfSmall(n) > rounds && !b.Unique() {
			rounds = roundsIfSmall(n)
		}
	}
	return max(rounds, (bits.Len(uint(edges))+1)/2+3)
}

func roundsIfSmall(edges int) int { return 56 - 5*bits.Len(uint(edges)) }

// RoundsForLayers is the default for a graph of several layers. The start and a
// sample are two legs apart, so each needs half of log₂(edges), and a margin that is
// wider if classes are by degree. Those have few nodes to trade with, so they also
// need more rounds for the share of the pairs that other layers may have taken.
// Small blocks are left to [Space.RepeatSmall].
func RoundsForLayers(edges int, byDegree bool, taken float64) int {
	rounds := (bits.Len(uint(edges))+1)/2 + 3
	if byDegree {
		rounds = int(float64(rounds+4) * (1 + float64(6*taken)))
	}
	return max(10, roundsIfSmall(edges), rounds)
}

// RepeatSmall has small, crowded classes trade several times a round, so that the
// given rounds do for them too, and a rare layer does not lengthen every other's leg.
func (s *Space) RepeatSmall(rounds int) {
	once := s.moves
	for done := rounds; done < roundsIfSmall(1); done += rounds {
		for _, m := range once {
			if m.kind == shuffleLeaves || m.kind == turnTriangle {
				continue
			}
			ends, top := int(s.slot[m.to]-s.slot[m.from]), s.degree(m.from)
			if done < roundsIfSmall(ends/2) && 4*top*top > ends {
				s.moves = append(s.moves, m)
			}
		}
	}
}

// A Chain draws samples in Besag and Clifford's (1989) parallel scheme: one leg,
// in reversed time, from the start to a hub, and one from the hub to each sample.
// If the start is itself a draw from the model, it and the samples are
// exchangeable, however short the legs. It is safe for concurrent use.
type Chain struct {
	space  *Space
	seed   uint64
	rounds int
	// The owners in the start, until the chain has begun, and in the hub.
	start, hub []int32
	hubEnds    []int32
	// The neighbours in the start and in the hub, by slot.
	atStart, atHub []int32
	states         sync.Pool
}

// New returns a chain whose first leg has the given rounds. It takes over the
// start's storage, and gives no samples before [Chain.Begin].
func New(space *Space, start []int32, seed uint64, rounds int) *Chain {
	c, edges := &Chain{space: space, seed: seed, rounds: rounds, start: start}, len(start)/2
	c.states.New = func() any { return space.newState(edges) }
	return c
}

// Begin runs the first leg: the moves of a sample's leg, from last to first.
func (c *Chain) Begin(ctx context.Context) error {
	s := c.states.Get().(*state)
	defer c.states.Put(s)
	if c.hub == nil {
		c.setOut(ctx, s, draw.Stream{})
		err := s.switchLong(c.rounds)
		for r := 1; r <= c.rounds && err == nil; r++ {
			err = s.round(c.rounds-r, r == 1, true)
			parallel.Progress(ctx, int64(r), int64(c.rounds))
		}
		if err != nil {
			return err
		}
		s.settle()
		copy(c.start, s.owner)
		c.hub = c.start
	}
	s.load(ctx, c.hub, nil, draw.Stream{})
	c.start, c.hubEnds, c.atHub = nil, large.Clone(s.ends), s.neighbours()
	return nil
}

// A Use receives a sample and its overlaps with the start and the hub. The
// edges are its to change, but not to keep.
type Use func(edges []gonumgraph.Pair, withStart, withHub float64) error

// Sample runs a leg from the hub.
func (c *Chain) Sample(ctx context.Context, stream draw.Stream, rounds int, use Use) error {
	s := c.states.Get().(*state)
	defer c.states.Put(s)
	if err := s.leg(ctx, c.hub, c.hubEnds, stream, rounds); err != nil {
		return err
	}
	withStart, withHub := s.overlap(c.atStart, c.atHub, nil)
	owner, label := s.owner, s.label
	for h, u := range owner {
		owner[h] = label[u]
	}
	// Two owners are laid out as a Pair is. Reading them in place saves a third
	// of a worker's memory.
	edges := unsafe.Slice((*gonumgraph.Pair)(unsafe.Pointer(unsafe.SliceData(s.owner))), len(s.owner)/2)
	return use(edges, withStart, withHub)
}

func (s *state) leg(ctx context.Context, owner, ends []int32, stream draw.Stream, rounds int) (err error) {
	s.load(ctx, owner, ends, stream)
	for r := 0; r < rounds && err == nil; r++ {
		err = s.round(r, r == 0, false)
	}
	if s.settle(); err != nil {
		return err
	}
	return s.switchLong(rounds)
}
