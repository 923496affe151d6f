package hub

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A diary's position is the list of the legs that led to it.
type diary struct{ legs string }

func (d *diary) Keep() *string { return new(d.legs) }

func (d *diary) Leg(ctx context.Context, from *string, stream draw.Stream, rounds int, backwards bool) error {
	d.legs = fmt.Sprint(*from, ", ", stream, rounds, backwards)
	return ctx.Err()
}

func TestEverySampleIsOneLegFromOneHub(t *testing.T) {
	s := New(new("start"), 7, 3, func() *diary { return new(diary) })
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	if err := s.Begin(stopped); !errors.Is(err, context.Canceled) || s.Hub != nil {
		t.Fatalf("a first leg that was stopped gives %v", err)
	}
	for index := range 2 {
		stream, got := draw.Stream{Seed: 7, Index: index}, ""
		err := errors.Join(s.Begin(t.Context()), s.FromHub(t.Context(), stream, 5, func(d *diary) error { got = d.legs; return nil }))
		if want := fmt.Sprintf("start, {7 4 0 0} 3 true, %v 5 false", stream); err != nil || got != want {
			t.Errorf("got %q and %v, want %q", got, err, want)
		}
	}
}
