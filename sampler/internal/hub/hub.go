// Package hub draws samples from a Markov chain in Besag and Clifford's (1989) parallel
// scheme: one leg, in reversed time, from the start to a hub, and one from the hub to each
// sample. If the start is itself a draw from the model, it and the samples are
// exchangeable, however short the legs.
package hub

import (
	"context"
	"sync"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A Walker moves among the positions P of a chain that keeps the model's distribution.
type Walker[P any] interface {
	// Leg moves some rounds from a position. Backwards it is the time reversal.
	Leg(ctx context.Context, from *P, stream draw.Stream, rounds int, backwards bool) error
	// Keep returns a copy of the position where the last leg ended.
	Keep() *P
}

// A Scheme runs the legs of one start and seed. Once it has begun, it is safe for concurrent use.
type Scheme[P any, W Walker[P]] struct {
	Start, Hub *P
	// Rounds is the length of the first leg, and First its stream.
	Rounds  int
	First   draw.Stream
	walkers sync.Pool
}

// New returns a scheme, which gives no samples before [Scheme.Begin].
func New[P any, W Walker[P]](start *P, seed uint64, rounds int, newWalker func() W) *Scheme[P, W] {
	s := &Scheme[P, W]{Start: start, Rounds: rounds, First: draw.Stream{Seed: seed, Purpose: draw.ForFirstLeg}}
	s.walkers.New = func() any { return newWalker() }
	return s
}

// Borrow returns an idle walker, for legs that are no part of the scheme.
func (s *Scheme[P, W]) Borrow() W { return s.walkers.Get().(W) }

// Return takes a walker back.
func (s *Scheme[P, W]) Return(w W) { s.walkers.Put(w) }

// Begin runs the first leg, unless the caller has run it and set the Hub.
func (s *Scheme[P, W]) Begin(ctx context.Context) error {
	if s.Hub != nil {
		return nil
	}
	w := s.Borrow()
	defer s.Return(w)
	if err := w.Leg(ctx, s.Start, s.First, s.Rounds, true); err != nil {
		return err
	}
	s.Hub = w.Keep()
	return nil
}

// FromHub runs a sample's leg, and lends the walker at its end to use.
func (s *Scheme[P, W]) FromHub(ctx context.Context, stream draw.Stream, rounds int, use func(W) error) error {
	w := s.Borrow()
	defer s.Return(w)
	if err := w.Leg(ctx, s.Hub, stream, rounds, false); err != nil {
		return err
	}
	return use(w)
}
