package chain

import (
	"context"
	"math/bits"
	"unsafe"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/large"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/hub"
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

// A Chain draws samples by trades. It is safe for concurrent use.
type Chain struct {
	*hub.Scheme[position, *state]
	space *Space
}

// A position is the start or the hub.
type position struct {
	owner []int32 // the start's is dropped once the chain has begun
	ends  []int32 // nil, or what a state's index made of the owners
	// neighbours are by slot, for overlaps. The first state to load the position notes them.
	neighbours []int32
}

// New returns a chain whose first leg has the given rounds. It takes over the
// start's storage, and gives no samples before [Chain.Begin].
func New(space *Space, start []int32, seed uint64, rounds int) *Chain {
	edges := len(start) / 2
	return &Chain{hub.New(&position{owner: start}, seed, rounds, func() *state { return space.newState(edges) }), space}
}

// Begin finds the hub, and indexes it once for all the samples.
func (c *Chain) Begin(ctx context.Context) error {
	if err := c.Scheme.Begin(ctx); err != nil {
		return err
	}
	s := c.Borrow()
	defer c.Return(s)
	s.load(ctx, c.Hub, draw.Stream{})
	c.Start.owner, c.Hub.ends = nil, large.Clone(s.ends)
	return nil
}

// A Use receives a sample and its overlaps with the start and the hub. The
// edges are its to change, but not to keep.
type Use func(edges []gonumgraph.Pair, withStart, withHub float64) error

// Sample runs a leg from the hub.
func (c *Chain) Sample(ctx context.Context, stream draw.Stream, rounds int, use Use) error {
	return c.FromHub(ctx, stream, rounds, func(s *state) error {
		withStart, withHub := s.overlap(c.Start.neighbours, c.Hub.neighbours, nil)
		owner, label := s.owner, s.label
		for h, u := range owner {
			owner[h] = label[u]
		}
		// Two owners are laid out as a Pair is. Reading them in place saves a third
		// of a worker's memory.
		edges := unsafe.Slice((*gonumgraph.Pair)(unsafe.Pointer(unsafe.SliceData(s.owner))), len(s.owner)/2)
		return use(edges, withStart, withHub)
	})
}

// Leg makes the rounds and then any long switches, or backwards all from last to first.
func (s *state) Leg(ctx context.Context, from *position, stream draw.Stream, rounds int, backwards bool) (err error) {
	if s.load(ctx, from, stream); backwards {
		err = s.switchLong(rounds)
	}
	for r := 0; r < rounds && err == nil; r++ {
		if backwards {
			err = s.round(rounds-1-r, r == 0, true)
			parallel.Progress(ctx, int64(r+1), int64(rounds))
		} else {
			err = s.round(r, r == 0, false)
		}
	}
	if s.settle(); err != nil || backwards {
		return err
	}
	return s.switchLong(rounds)
}

// Keep returns a copy of the state's graph.
func (s *state) Keep() *position { return &position{owner: large.Clone(s.owner)} }
