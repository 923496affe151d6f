package neo4jsync_test

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// through returns the database behind a proxy that judges each commit.
func through(t *testing.T, server *neo4jtest.Server, batch int, judge func(commit int) neo4jtest.Verdict) *neo4jsync.DB {
	t.Helper()
	db := must(neo4jsync.Connect(t.Context(), neo4jsync.Config{URI: server.Proxy(t, judge), Password: server.Password}))(t)
	t.Cleanup(func() { _ = db.Close(context.Background()) })
	db.SetBatch(batch)
	db.SetPatience(time.Minute)
	return db
}

// A sample of karate takes a claim and three batches of this size.
const smallBatch = 50

func TestAConnectionCutAtEachCommit(t *testing.T) {
	server, db := shared(t)
	s := newSampler(t, karate(t), sampler.Options{})
	want := unbroken(t, server, s, 1)
	for _, verdict := range []neo4jtest.Verdict{neo4jtest.CutBefore, neo4jtest.CutAfter} {
		for _, forGood := range []bool{false, true} {
			for at := 1; ; at++ {
				o := options{Run: server.RunName(t, ""), Samples: 1}
				ctx, cancel := context.WithCancel(t.Context())
				var cut atomic.Bool
				_, err := through(t, server, smallBatch, func(commit int) neo4jtest.Verdict {
					if commit != at {
						return neo4jtest.Pass
					}
					if cut.Store(true); forGood {
						cancel()
					}
					return verdict
				}).Write(ctx, s, o)
				cancel()
				if !cut.Load() {
					if succeeds(t, err); at < 7 {
						t.Fatalf("the proxy saw only %d commits", at-1)
					}
					break
				}
				if forGood && errors.Is(err, context.Canceled) {
					server.CheckSound(t, o.Run)
					o.Existing = neo4jsync.Resume
					_, err = db.Write(t.Context(), s, o)
				}
				succeeds(t, err)
				neo4jtest.Same(t, server.DumpRun(t, o.Run), want)
			}
		}
	}
}

func TestRivalWritersOfOneRun(t *testing.T) {
	server, db := shared(t)
	db.SetBatch(20)
	s := newSampler(t, karate(t), sampler.Options{})
	o := options{Run: server.RunName(t, ""), Samples: 6, Existing: neo4jsync.Resume}
	var group errgroup.Group
	for range 3 {
		group.Go(func() error { return errorOf(db.Write(t.Context(), s, o)) })
	}
	succeeds(t, group.Wait())
	neo4jtest.Same(t, server.DumpRun(t, o.Run), unbroken(t, server, s, 6))
}

// midSample runs rival while a writer is between two batches of its only sample,
// and returns the writer's error.
func midSample(t *testing.T, server *neo4jtest.Server, s *sampler.Sampler, name string, rival func() error) error {
	t.Helper()
	var (
		armed atomic.Int64
		group errgroup.Group
	)
	db := through(t, server, 1, func(int) neo4jtest.Verdict {
		// The rival waits for the lock of this batch, and has a hundred more to get in between.
		if armed.Add(-1) == 0 {
			group.Go(rival)
		}
		return neo4jtest.Pass
	})
	w := must(db.Create(t.Context(), s.Plan(), s.NodeSet(), options{Run: name, Samples: 1}))(t)
	armed.Store(3)
	err := w.Write(t.Context(), must(s.Sample(t.Context(), 0))(t))
	succeeds(t, group.Wait())
	return err
}

func TestAWriterThatIsOvertaken(t *testing.T) {
	server, db := shared(t)
	s, name := newSampler(t, neo4jtest.HeavyTailed(t, 300, 1000), sampler.Options{Method: sampler.Chain}), server.RunName(t, "")
	succeeds(t, midSample(t, server, s, name, func() error {
		return errorOf(db.Write(t.Context(), s, options{Run: name, Samples: 1, Existing: neo4jsync.Resume}))
	}))
	neo4jtest.Same(t, server.DumpRun(t, name), unbroken(t, server, s, 1))
}

func TestAWriterWhoseRunIsDropped(t *testing.T) {
	server, db := shared(t)
	s, name := newSampler(t, neo4jtest.HeavyTailed(t, 300, 1000), sampler.Options{Method: sampler.Chain}), server.RunName(t, "")
	fails(t, midSample(t, server, s, name, func() error { return errorOf(db.Drop(t.Context(), name)) }), "dropped")
	gone(t, server, name)
}

func TestCreatedCountsAreChecked(t *testing.T) {
	server := neo4jtest.Shared(t)
	s, name := newSampler(t, neo4jtest.HeavyTailed(t, 300, 1000), sampler.Options{Method: sampler.Chain}), server.RunName(t, "")
	var armed atomic.Int64
	db := through(t, server, 100, func(int) neo4jtest.Verdict {
		if armed.Add(-1) == 0 { // the first batch of nodes is in, and the second on its way
			server.Query(t, "MATCH (n:JDMNode {run: $run, sample: 0}) SET n.key = 'other'", "run", name)
		}
		return neo4jtest.Pass
	})
	w := must(db.Create(t.Context(), s.Plan(), s.NodeSet(), options{Run: name, Samples: 1}))(t)
	armed.Store(3)
	fails(t, w.Write(t.Context(), must(s.Sample(t.Context(), 0))(t)), "100 relationships for sample 0 created 0")
	if complete := server.CheckSound(t, name); complete > 0 {
		t.Error("the sample is marked complete")
	}
}
