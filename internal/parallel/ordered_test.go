package parallel

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
)

func TestOrderAndBound(t *testing.T) {
	var started atomic.Int64
	second := make(chan struct{})
	next := 0
	for got, err := range Ordered(t.Context(), 3, Count(100), func(_ context.Context, i int) (int, error) {
		started.Add(1)
		switch i {
		case 0:
			<-second // ends after a later job, which must run beside it
		case 1:
			close(second)
		}
		return i, nil
	}) {
		if ahead := int(started.Load()) - next; err != nil || got != next || ahead > 6 {
			t.Fatalf("got %d, %v with %d jobs ahead, want %d", got, err, ahead, next)
		}
		next++
	}
	if next != 100 {
		t.Errorf("got %d results, want 100", next)
	}
}

func TestEndsLeaveNothingRunning(t *testing.T) {
	failure := errors.New("failure")
	for _, how := range []string{"break", "cancel", "error"} {
		ctx, cancel := context.WithCancelCause(t.Context())
		var running atomic.Int64
		var last error
		for _, err := range Ordered(ctx, 4, Count(100), func(ctx context.Context, i int) (int, error) {
			running.Add(1)
			defer running.Add(-1)
			if i == 1 && how == "error" {
				return 0, failure
			} else if i > 0 {
				<-ctx.Done()
			}
			return i, nil
		}) {
			if last = err; how == "break" {
				break
			} else if how == "cancel" {
				cancel(failure)
			}
		}
		cancel(nil)
		if running.Load() != 0 || errors.Is(last, failure) == (how == "break") {
			t.Errorf("%s: %d jobs still run, and the last error is %v", how, running.Load(), last)
		}
	}
}

func TestPanicReachesTheLoop(t *testing.T) {
	defer func() {
		if got := fmt.Sprint(recover()); !strings.Contains(got, "oops") {
			t.Errorf("recovered %q", got)
		}
	}()
	for _, err := range Ordered(t.Context(), 2, Count(5), func(context.Context, int) (int, error) { panic("oops") }) {
		t.Errorf("a job that panicked gave a result, with the error %v", err)
	}
}
