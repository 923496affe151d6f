// Package parallel runs numbered jobs side by side, yields their results in order,
// and lets work deep in a call say how far it is.
package parallel

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"sync"
)

// Workers returns n, or the number of usable processors if n is not positive.
func Workers(n int) int {
	if n > 0 {
		return n
	}
	return runtime.GOMAXPROCS(0)
}

// Count yields 0 to n−1.
func Count(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if !yield(i) {
				return
			}
		}
	}
}

// Ordered yields job(i) for each of the indices, in their order. At most
// Workers(workers) jobs run at once and at most twice as many results wait, so
// memory does not grow with the number of jobs.
//
// The first error, or the cause of ctx's end, is yielded last. When the loop
// ends, for whatever reason, no job is still running. A job's panic is raised
// again in the loop.
func Ordered[T any](ctx context.Context, workers int, indices iter.Seq[int], job func(ctx context.Context, index int) (T, error)) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		workers := Workers(workers)
		ctx, cancel := context.WithCancel(ctx)
		tasks := make(chan *task[T], 2*workers)
		var running sync.WaitGroup
		defer running.Wait()
		defer close(tasks)
		defer cancel()

		var waiting []*task[T]
		deliver := func() bool {
			t := waiting[0]
			waiting[0], waiting = nil, waiting[1:]
			value, err := t.result(ctx)
			return yield(value, err) && err == nil
		}
		started := 0
		for index := range indices {
			if len(waiting) == cap(tasks) && !deliver() {
				return
			}
			if started < workers {
				started++
				running.Go(func() {
					for t := range tasks {
						t.run(ctx, job)
					}
				})
			}
			t := &task[T]{index: index, done: make(chan struct{})}
			waiting = append(waiting, t)
			tasks <- t
		}
		for len(waiting) > 0 {
			if !deliver() {
				return
			}
		}
	}
}

type task[T any] struct {
	index   int
	done    chan struct{}
	value   T
	err     error
	repanic func()
}

func (t *task[T]) run(ctx context.Context, job func(context.Context, int) (T, error)) {
	defer close(t.done)
	defer func() {
		if r := recover(); r != nil {
			stack := make([]byte, 1<<14)
			stack = stack[:runtime.Stack(stack, false)]
			t.repanic = func() { panic(fmt.Sprintf("%v\n\n%s", r, stack)) }
		}
	}()
	if ctx.Err() == nil {
		t.value, t.err = job(ctx, t.index)
	}
}

func (t *task[T]) result(ctx context.Context) (T, error) {
	<-t.done
	if t.repanic != nil {
		t.repanic()
	}
	if ctx.Err() != nil {
		var zero T
		return zero, context.Cause(ctx)
	}
	return t.value, t.err
}
