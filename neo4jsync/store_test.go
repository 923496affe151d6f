package neo4jsync_test

import (
	"io"
	"testing"

	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/runfolder"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// A comparison ends by drawing the samples that its store lacks.
func TestEveryStoreHasWhatWasPut(t *testing.T) {
	s := newSampler(t, goldenGraph(t), sampler.Options{Method: sampler.Paper})
	check := func(t *testing.T, place store.Store, run string) {
		w := must(place.Begin(t.Context(), store.Request{Spec: store.Spec{Run: run, Samples: 2, Plan: s.Plan()}}, s.NodeSet()))(t)
		defer w.Close()
		before := w.Has(0)
		succeeds(t, w.Put(t.Context(), must(s.Sample(t.Context(), 0))(t)))
		if before || !w.Has(0) || w.Has(1) {
			t.Errorf("it had sample 0: %t; it has sample 0: %t, and sample 1: %t", before, w.Has(0), w.Has(1))
		}
	}
	t.Run("lines", func(t *testing.T) { check(t, store.Lines(io.Discard), "run") })
	t.Run("folder", func(t *testing.T) { check(t, runfolder.Folder{Path: t.TempDir()}, "run") })
	t.Run("import", func(t *testing.T) { check(t, &neo4jsync.ImportStore{Dir: t.TempDir()}, "run") })
	t.Run("database", func(t *testing.T) {
		server, db := shared(t)
		check(t, &neo4jsync.Store{DB: db}, server.RunName(t, ""))
	})
}
