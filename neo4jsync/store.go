package neo4jsync

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"sync"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// A Store is a database as a [store.Store].
type Store struct {
	DB *DB
	// Properties and Origin are as in [WriteOptions]. Origin may be filled in
	// until Begin, and is passed over if it is still empty then.
	Properties []string
	Origin     *Network
	// DryRun makes Begin write nothing, and return a [*DryRunError].
	DryRun bool

	// Measures are tried by Begin on the observed graph, before it changes any run.
	// [Store.Statistics] gives them to a comparison.
	Measures []Measure
	// Prefix, if not empty, is for [Store.WriteProperties]. Begin and Open check
	// that it can write those of the per-node statistics that PerNode names.
	Prefix  string
	PerNode []string

	gauge *gauge // of the run that was begun or opened last
}

// Statistics returns the Measures as statistics of the run that the store will
// have begun or opened, as [Run.Statistics] does.
func (s *Store) Statistics() []compare.Statistic {
	return statistics(s.Measures, func() *gauge { return s.gauge })
}

// WriteProperties is [Run.WriteProperties] for the run that the store has begun
// or opened.
func (s *Store) WriteProperties(ctx context.Context, result *compare.Result) (int, error) {
	if s.gauge == nil {
		return 0, notice.BadOption.Errorf("the store has neither begun nor opened a run")
	}
	return s.gauge.writer.run.WriteProperties(ctx, s.Origin, s.Prefix, result)
}

func (s *Store) checkProperties(ctx context.Context, run string) error {
	if s.Prefix == "" {
		return nil
	}
	return s.DB.CheckProperties(ctx, run, s.Origin, s.Prefix, s.PerNode)
}

// A DryRunError ends a dry run that met no other error, and says what it would
// have written.
type DryRunError struct {
	Run string
	Size
}

func (e *DryRunError) Error() string { return fmt.Sprintf("run %s would create %s", e.Run, e.Size) }

func writeOptions(r store.Request, properties []string, origin *Network) WriteOptions {
	if origin != nil && origin.Graph == nil {
		origin = nil
	}
	return WriteOptions{
		Run: r.Run, Samples: r.Samples, Existing: r.Existing, Shard: r.Shard.Index, Shards: r.Shard.Count,
		Properties: properties, Origin: origin,
	}
}

func (s *Store) String() string { return s.DB.name }

// Inspect implements [store.Store].
func (s *Store) Inspect(ctx context.Context, r store.Request) (*store.Spec, error) {
	if r.Run == "" && r.Existing != Refuse {
		return nil, notice.BadOption.Errorf("a database holds many runs: give %v to say which one to resume or replace", option.Run)
	}
	if r.Run == "" || r.Existing == Replace {
		return nil, nil
	}
	run, err := s.DB.Open(ctx, r.Run)
	switch {
	case errors.Is(err, ErrNoRun):
		return nil, nil
	case err != nil:
		return nil, err
	case r.Shard.Whole() && r.Existing == Refuse:
		return nil, runExists(r.Run)
	}
	return new(run.Spec()), nil
}

// Begin implements [store.Store].
func (s *Store) Begin(ctx context.Context, r store.Request, nodes *gonumgraph.NodeSet) (store.Writer, error) {
	options := writeOptions(r, s.Properties, s.Origin)
	if err := s.checkProperties(ctx, r.Run); err != nil {
		return nil, err
	}
	if s.DryRun {
		size, err := s.DB.DryRun(ctx, r.Plan, nodes, options)
		if err != nil {
			return nil, err
		}
		return nil, &DryRunError{r.Run, size}
	}
	if r.Observed != nil {
		if err := s.DB.TryMeasures(ctx, r.Observed, r.Plan, options, s.Measures...); err != nil {
			return nil, err
		}
	}
	w, err := s.DB.Create(ctx, r.Plan, nodes, options)
	if err != nil {
		return nil, err
	}
	s.gauge = &gauge{writer: w}
	return storeWriter{w, r.Shard, new(sync.Map)}, nil
}

// Merge implements [store.Store].
func (s *Store) Merge(ctx context.Context, name string) (store.Run, error) {
	return s.Open(ctx, name, nil)
}

// Open implements [store.Store].
func (s *Store) Open(ctx context.Context, name string, nodes *gonumgraph.NodeSet) (store.Run, error) {
	if name == "" {
		only, err := s.OnlyRun(ctx)
		if err != nil {
			return nil, err
		}
		name = only
	}
	run, err := s.DB.Finish(ctx, name)
	if err != nil {
		return nil, err
	}
	if nodes != nil {
		if err := s.checkProperties(ctx, name); err != nil {
			return nil, err
		}
	}
	s.gauge = &gauge{writer: &Writer{run: run}}
	return run, run.checkComplete()
}

// OnlyRun returns the name of the database's run, or an error unless it has just one.
func (s *Store) OnlyRun(ctx context.Context) (string, error) {
	runs, err := s.DB.Runs(ctx)
	if err != nil {
		return "", err
	}
	if len(runs) != 1 {
		return "", notice.BadOption.Errorf("the database holds %s: give %v, of those that %v shows", words.Count(len(runs), "run"), option.Run, option.ListRuns)
	}
	return runs[0].Name, nil
}

// Spec describes the run.
func (r *Run) Spec() store.Spec {
	return store.Spec{Run: r.info.Name, Samples: r.info.Samples, Plan: r.info.Plan}
}

func (r *Run) checkComplete() error {
	stored := map[int]bool{}
	for _, d := range r.draws {
		stored[d.Index] = true
	}
	return shard.CheckSamples(maps.Keys(stored), r.info.Samples, r.info.Shards)
}

type storeWriter struct {
	*Writer
	part store.Shard
	put  *sync.Map // has the index of each sample that was put
}

func (w storeWriter) Close() error { return nil }

func (w storeWriter) Put(ctx context.Context, s sampler.Sample) error {
	err := w.Write(ctx, s)
	if err == nil {
		w.put.Store(s.Index, true)
	}
	return err
}

func (w storeWriter) Has(index int) bool {
	_, before := w.Stored(index)
	_, since := w.put.Load(index)
	return before || since
}

// Checkpoint keeps the measurements on the shard's first sample, as Finish does.
func (w storeWriter) Checkpoint(ctx context.Context, measurements json.RawMessage) error {
	return w.run.change(ctx, matchSample+"SET s.checkpoint = $json, s.checkpointShards = $shards",
		values{"index": w.part.Index, "shards": max(w.part.Count, 1), "json": string(measurements)})
}

func (w storeWriter) Measured(ctx context.Context) (json.RawMessage, error) {
	return w.run.firstAttached(ctx, matchSample+`WITH CASE $shards WHEN s.checkpointShards THEN s.checkpoint WHEN s.shards THEN s.measurements END AS found
		WHERE found IS NOT NULL RETURN found`, values{"index": w.part.Index, "shards": max(w.part.Count, 1)})
}

func (w storeWriter) Finish(ctx context.Context, attachment json.RawMessage) (sampler.Summary, error) {
	run, err := w.Writer.Finish(ctx)
	if err == nil && w.part.Whole() {
		err = run.checkComplete()
	}
	if err != nil {
		return sampler.Summary{}, err
	}
	var own sampler.Tally
	for _, d := range run.draws {
		if w.part.Has(d.Index) {
			own.Add(d)
		}
	}
	switch {
	case attachment == nil:
	case w.part.Whole():
		err = run.SetComparison(ctx, attachment)
	default:
		err = run.SetMeasurements(ctx, w.part.Index, w.part.Count, attachment)
	}
	return own.Summary(run.Plan()), err
}
