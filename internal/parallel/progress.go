package parallel

import (
	"context"
	"sync"
)

type key struct{}

type listener struct {
	mu      sync.Mutex
	hear    func(percent int) // nil once stopped
	percent int
}

// WithProgress returns a context whose reports go to hear: one at a time, only as the
// percentage rises, and never after stop has returned.
func WithProgress(ctx context.Context, hear func(percent int)) (_ context.Context, stop func()) {
	l := &listener{hear: hear}
	return context.WithValue(ctx, key{}, l), func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.hear = nil
	}
}

// Progress says that done of total steps are done. It is safe for concurrent use.
func Progress(ctx context.Context, done, total int64) {
	l, ok := ctx.Value(key{}).(*listener)
	if !ok || total <= 0 {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if percent := int(100 * min(done, total) / total); percent > l.percent && l.hear != nil {
		l.percent = percent
		l.hear(percent)
	}
}
