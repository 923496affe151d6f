package draw

import (
	"context"
	"errors"
	"math"
)

// ErrBudget ends a draw that would take more work than it was allowed.
var ErrBudget = errors.New("the budget of work is spent")

// A State is what one construction carries along: its random stream, its
// importance weight so far, and the work that it has done.
type State struct {
	Source
	Weight     Weight
	Factorials LogFactorials

	// Work counts steps of roughly a nanosecond each. It does not depend on the
	// machine, so choices that rest on it repeat.
	Work     int64
	budget   int64
	nextPoll int64
	ctx      context.Context
	err      error
}

// Begin starts a construction. A budget of 0 is no limit.
func (s *State) Begin(ctx context.Context, stream Stream, budget int64) {
	s.Start(stream)
	s.Weight = One
	s.ctx, s.err, s.Work, s.nextPoll, s.budget = ctx, nil, 0, 0, budget
	if budget == 0 {
		s.budget = math.MaxInt64
	}
}

// Spend counts work that is about to be done, and reports whether to go on.
func (s *State) Spend(work int) bool {
	s.Work += int64(work)
	return s.Work < s.nextPoll || s.poll()
}

func (s *State) poll() bool {
	switch {
	case s.Work > s.budget:
		s.err = ErrBudget
	case s.ctx.Err() != nil:
		s.err = context.Cause(s.ctx)
	default:
		s.nextPoll = min(s.Work+1<<20, s.budget)
	}
	return s.err == nil
}

// Err says why Spend refused, if it did.
func (s *State) Err() error { return s.err }

// A Weight is a product too large for a float64. Small factors are multiplied
// as they are, which spares a logarithm for each.
type Weight struct {
	log, factor float64
}

// One is the empty product.
var One = Weight{factor: 1}

// Mul multiplies by x ≥ 1.
func (w *Weight) Mul(x float64) {
	if w.factor *= x; w.factor > 1e100 {
		w.log, w.factor = w.Log(), 1
	}
}

// MulExp multiplies by exp(x).
func (w *Weight) MulExp(x float64) { w.log += x }

// Log returns the natural logarithm of the product.
func (w *Weight) Log() float64 { return w.log + math.Log(w.factor) }

// LogFactorials holds ln k! at k.
type LogFactorials []float64

// NewLogFactorials returns the table up to n.
func NewLogFactorials(n int) LogFactorials {
	table := make(LogFactorials, n+1)
	for k := range table {
		table[k], _ = math.Lgamma(float64(k + 1))
	}
	return table
}

// Choose returns ln C(n, k).
func (t LogFactorials) Choose(n, k int) float64 { return t[n] - t[k] - t[n-k] }

// Tilt is close to exp(x), cheap for small x, and never 0 or infinite. It
// serves where any positive value is correct and a near one is efficient.
func Tilt(x float64) float64 {
	if x*x < 0.25 {
		return 1 + x*(1+x*(1./2+x*(1./6+x*(1./24))))
	}
	return math.Exp(max(-20, min(x, 20)))
}

// Sized returns a slice of length n with any contents, in buf if there is room.
func Sized[T any](buf []T, n int) []T {
	if cap(buf) < n {
		return make([]T, n, n+n/4)
	}
	return buf[:n]
}
