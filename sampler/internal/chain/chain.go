package chain

import (
	"context"
	"math/bits"
	"sync"
	"unsafe"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// RoundsForJDM returns the default length of a leg. What a state has in common
// with its start, beyond what the model forces, halves in a round for each end
// of an edge that is traded. One end may be alone in its class, so less than one
// edge is left after log₂(edges) rounds; eight more are a margin.
func RoundsForJDM(edges int) int { return bits.Len(uint(edges)) + 8 }

// RoundsForBlocks is RoundsForJDM for fixed degrees. Both ends of an edge are
// traded here, so half the rounds do, except in small blocks: there most pairs of
// nodes have nothing to trade.
func RoundsForBlocks(blocks []wire.Block) int {
	edges, rounds := 0, 10
	for _, b := range blocks {
		n := b.NumEdges()
		if edges += n; 56-5*bits.Len(uint(n)) > rounds && !b.Unique() {
			rounds = 56 - 5*bits.Len(uint(n))
		}
	}
	return max(rounds, (bits.Len(uint(edges))+1)/2+3)
}

// A Chain draws samples in Besag and Clifford's (1989) parallel scheme: one leg,
// in reversed time, from the start to a hub, and one from the hub to each sample.
// If the start is itself a draw from the model, it and the samples are
// exchangeable, however short the legs. It is safe for concurrent use.
type Chain struct {
	space *Space
	hub   []int32 // its owners
	// The neighbours in the start and in the hub, by slot.
	atStart, atHub []int32
	states         sync.Pool
}

// New runs the first leg from the start, whose storage it takes over. It returns
// the overlap with the start after each round from 0 to watch, which may be
// past the leg's end, as the mean of the given number of independent legs.
func New(ctx context.Context, space *Space, start []int32, seed uint64, rounds, watch, legs int) (*Chain, []float64, error) {
	c := &Chain{space: space, hub: start}
	edges := len(start) / 2
	c.states.New = func() any { return space.newState(edges) }
	s := c.states.Get().(*state)
	defer c.states.Put(s)
	overlap := make([]float64, watch+1)
	// Leg 0 is the real one. It comes last, since its hub replaces the start.
	for leg := legs - 1; leg >= 0; leg-- {
		s.load(ctx, start, draw.Stream{Seed: seed, Purpose: draw.ForFirstLeg, Index: leg})
		if c.atStart == nil {
			c.atStart = s.neighbours()
		}
		for r := 1; r <= watch || leg == 0 && r <= rounds; r++ {
			if err := s.round(rounds-r, r == 1, true); err != nil {
				return nil, nil, err
			}
			if r <= watch {
				withStart, _ := s.overlap(c.atStart, c.atStart)
				overlap[r] += withStart / float64(legs)
			}
			if leg == 0 && r == rounds {
				copy(c.hub, s.owner)
				c.atHub = s.neighbours()
			}
		}
	}
	overlap[0] = 1
	return c, overlap, nil
}

// A Use receives a sample and its overlaps with the start and the hub. The
// edges are its to change, but not to keep.
type Use func(edges []gonumgraph.Pair, withStart, withHub float64) error

// Sample runs a leg from the hub.
func (c *Chain) Sample(ctx context.Context, stream draw.Stream, rounds int, use Use) error {
	s := c.states.Get().(*state)
	defer c.states.Put(s)
	if err := s.leg(ctx, c.hub, stream, rounds); err != nil {
		return err
	}
	withStart, withHub := s.overlap(c.atStart, c.atHub)
	for h, u := range s.owner {
		s.owner[h] = s.label[u]
	}
	// Two owners are laid out as a Pair is. Reading them in place saves a third
	// of a worker's memory.
	edges := unsafe.Slice((*gonumgraph.Pair)(unsafe.Pointer(unsafe.SliceData(s.owner))), len(s.owner)/2)
	return use(edges, withStart, withHub)
}

func (s *state) leg(ctx context.Context, from []int32, stream draw.Stream, rounds int) (err error) {
	s.load(ctx, from, stream)
	for r := 0; r < rounds && err == nil; r++ {
		err = s.round(r, r == 0, false)
	}
	return err
}
