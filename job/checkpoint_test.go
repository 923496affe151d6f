package job_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/runfolder"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// A trial is a comparison of 20 samples that counts those it measures.
type trial struct {
	job.Job
	measured atomic.Int64
	notes    []string
	extra    []compare.Statistic
	each     func() // is called for each measurement
}

func newTrial(s store.Store, run string) *trial {
	return &trial{each: func() {}, Job: job.Job{
		Source: karate, Store: s, Samples: 20, Existing: store.Resume, Sampler: sampler.Options{Seed: 1, Method: sampler.Chain, Run: run, Workers: 1},
	}}
}

// run is interrupted after so many samples, unless that is 0.
func (r *trial) run(t *testing.T, interruptAt int) job.Result {
	t.Helper()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	r.measured.Store(0)
	r.notes = nil
	r.Watch = func(e job.Event) {
		if e.Kind == job.Note {
			r.notes = append(r.notes, e.Text)
		} else if strings.HasPrefix(e.Text, "measuring") && e.Done == interruptAt && interruptAt > 0 {
			interrupt()
		}
	}
	counter := compare.GraphFunc("counter", func(_ context.Context, g gonumgraph.Graph) (float64, error) {
		if _, isSample := g.Label(); isSample {
			r.measured.Add(1)
			r.each()
		}
		return 0, nil
	})
	result, err := job.Compare(ctx, r.Job, job.Measures{
		Statistics: must(compare.Named("triangles")), Extra: slices.Concat(must(compare.PerNode("pagerank")), r.extra, []compare.Statistic{counter}),
	})
	if interruptAt == 0 && err != nil || interruptAt > 0 && !errors.Is(err, context.Canceled) {
		t.Fatalf("got the error %v", err)
	}
	return result
}

// finish runs to the end, which must take so many measurements.
func (r *trial) finish(t *testing.T, want int64) job.Result {
	t.Helper()
	result := r.run(t, 0)
	if got := r.measured.Load(); got != want {
		t.Errorf("measured %d samples, want %d", got, want)
	}
	return result
}

func sameAsOneGo(t *testing.T, got job.Result) {
	t.Helper()
	var texts [2]bytes.Buffer
	for i, result := range []job.Result{got, newTrial(nil, "").finish(t, 20)} {
		if err := report.JSON(&texts[i], *result.Comparison); err != nil {
			t.Fatal(err)
		}
	}
	if texts[0].String() != texts[1].String() {
		t.Error("the result differs from that of one go")
	}
}

func checkResuming(t *testing.T, fresh func() (s store.Store, run string)) {
	r := newTrial(fresh())
	r.run(t, 3)
	r.run(t, 4)
	sameAsOneGo(t, r.finish(t, 13))
	if sameAsOneGo(t, r.finish(t, 20)); len(r.notes) != 1 || !strings.Contains(r.notes[0], "job.Merge") {
		t.Errorf("a complete run gave the notes %q", r.notes)
	}

	r = newTrial(fresh())
	r.Shard = store.Shard{Index: 1, Count: 2}
	r.run(t, 4)
	r.finish(t, 6)
	r.finish(t, 0)
	r.Shard.Index, r.Samples, r.Existing = 0, 0, store.Refuse // it takes the run's number
	r.finish(t, 10)
	sameAsOneGo(t, must(job.Merge(t.Context(), r.Store, r.Sampler.Run)))

	r = newTrial(fresh())
	r.extra = must(compare.Named("diameter"))
	r.run(t, 5)
	r.extra = nil
	if sameAsOneGo(t, r.finish(t, 20)); len(r.notes) != 1 || !strings.Contains(r.notes[0], "differ in statistics") {
		t.Errorf("got the notes %q", r.notes)
	}

	r = newTrial(fresh())
	r.run(t, 5)
	r.Existing = store.Replace
	r.finish(t, 20)
}

func TestAFolderKeepsItsMeasurements(t *testing.T) {
	var paths []string
	checkResuming(t, func() (store.Store, string) {
		paths = append(paths, t.TempDir())
		return runfolder.Folder{Path: paths[len(paths)-1]}, ""
	})
	for _, path := range paths {
		if left := must(filepath.Glob(filepath.Join(path, "work", "*"))); len(left) > 0 {
			t.Errorf("a complete run still has %v", left)
		}
	}
}

// An unhurried store gives checkpoints all the time they need. A job gives its last
// one five seconds, which a server that is busy with other tests may exceed.
type unhurried struct{ store.Store }

func (s unhurried) Begin(ctx context.Context, r store.Request, nodes *gonumgraph.NodeSet) (store.Writer, error) {
	w, err := s.Store.Begin(ctx, r, nodes)
	return unhurriedWriter{w}, err
}

type unhurriedWriter struct{ store.Writer }

func (w unhurriedWriter) Checkpoint(ctx context.Context, measurements json.RawMessage) error {
	return w.Writer.Checkpoint(context.WithoutCancel(ctx), measurements)
}

func TestNeo4jKeepsItsMeasurements(t *testing.T) {
	server := neo4jtest.Shared(t)
	checkResuming(t, func() (store.Store, string) {
		return unhurried{&neo4jsync.Store{DB: neo4jsync.New(server.Driver, "")}}, server.RunName(t, "")
	})
}

func TestLostFilesAndCheckpointsAreMadeAgain(t *testing.T) {
	folder := runfolder.Folder{Path: t.TempDir()}
	r := newTrial(folder, "")
	r.run(t, 5)
	lost := filepath.Join(folder.Path, "samples", "sample-000002.csv")
	if err := os.Remove(lost); err != nil {
		t.Fatal(err)
	}
	sameAsOneGo(t, r.finish(t, 15))
	must(os.Stat(lost))

	r.run(t, 5)
	if err := os.Truncate(filepath.Join(folder.Path, "work", "run.checkpoint"), 100); err != nil {
		t.Fatal(err)
	}
	if sameAsOneGo(t, r.finish(t, 20)); len(r.notes) != 1 {
		t.Errorf("got the notes %q", r.notes)
	}
}

// A copy of the folder at some moment is what a kill would leave.
func TestAKilledRunLosesLittle(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		folder, left := runfolder.Folder{Path: t.TempDir()}, runfolder.Folder{Path: t.TempDir()}
		r := newTrial(folder, "")
		r.each = func() {
			if time.Sleep(400 * time.Millisecond); r.measured.Load() == 12 {
				if err := os.CopyFS(left.Path, os.DirFS(folder.Path)); err != nil {
					t.Error(err)
				}
			}
		}
		r.finish(t, 20)
		sameAsOneGo(t, newTrial(left, "").finish(t, 11)) // every third sample made a checkpoint
	})
}

func TestReadingReportsItsProgress(t *testing.T) {
	var last job.Event
	must(job.Read(t.Context(), job.Job{Source: karate, Watch: func(e job.Event) {
		if e.Text == "reading" {
			last = e
		}
	}}))
	if last.Done != 100 || last.Total != 100 {
		t.Errorf("the last event is %+v", last)
	}
}
