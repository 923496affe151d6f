// Package job does whole pieces of work, as the command does: [Sample] draws a
// run into a store, [Compare] measures one as well, and [Merge] joins shards.
//
// A job that was interrupted goes on where it stopped if it is repeated with
// store.Resume. It then takes from the stored run whatever it leaves open.
package job

import (
	"cmp"
	"context"
	"errors"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// A Job says which samples to draw, of what, and where to keep them.
type Job struct {
	// Source gives the observed graph. For [Sample], Bare may stand in its place.
	Source Source
	Bare   *Bare
	// NodeTable, if not nil, adds its columns to the graph's node attributes.
	NodeTable *File
	// Attributes names the node attributes that the store or a statistic needs.
	Attributes []string
	// Keep names the node attribute that gives Sampler.Groups.
	Keep string
	// Giant takes only the graph's largest component.
	Giant bool
	// TwoMode finds the sides of a bipartite graph that declares none, so that the
	// samples keep them.
	TwoMode bool

	// Sampler has the model and the method. Its Run is seed_SEED if empty.
	Sampler sampler.Options
	// FreshSeed draws a seed, or takes the resumed run's, in place of Sampler.Seed.
	FreshSeed bool
	// Samples is the number in the whole run. With 0, it is that of the run which is
	// resumed or joined; or else Sample draws 100, and Compare takes compare.SamplesFor.
	Samples int

	// Store keeps the samples. Compare needs none.
	Store    store.Store
	Shard    store.Shard
	Existing store.Existing

	// Memory, if positive, is the number of bytes that the job may take. Unless
	// Sampler.Workers is given, a job that needs more first tries fewer workers.
	Memory int64
	// Watch, if not nil, is told what goes on, by one call at a time.
	Watch func(Event)
}

// An Event is news of a job.
type Event struct {
	Kind EventKind
	Text string
	// Done of Total steps are done. Total is 0 if the task has no steps.
	Done, Total int
	// Notice is the Text of a Note or a Warning, as a value.
	Notice *notice.Notice
}

// An EventKind says what an event's text is.
type EventKind int

// The kinds of event.
const (
	Status   EventKind = iota // what was read, or is about to be done
	Note                      // something that the user should know
	Warning                   // a cause to distrust the samples, known before a long run
	Progress                  // the task at hand, or nothing once it has ended
	Began                     // the name of the run, which the store now holds
)

// A Result is what a job made.
type Result struct {
	store.Spec
	// Summary is that of the whole run, or of the shard that was drawn.
	Summary sampler.Summary
	// Comparison is nil if nothing was measured, or only a shard was.
	Comparison *report.Comparison
}

// An OptionError says that a job was asked for wrongly, as opposed to having failed.
type OptionError struct{ Err error }

func (e *OptionError) Error() string { return e.Err.Error() }

// Unwrap returns the cause.
func (e *OptionError) Unwrap() error { return e.Err }

func wrong(format string, args ...any) error {
	return &OptionError{notice.BadOption.Errorf(format, args...)}
}

// maxWorkers is far beyond any use, and keeps a slip from exhausting memory.
const maxWorkers = 4096

// Validate returns the [*OptionError] that the job would give whatever its input
// and its store.
func (j Job) Validate() error {
	switch {
	case j.Samples < 0 || j.Samples > store.MaxSamples:
		return wrong("the number of samples is %d: give 1 to %d", j.Samples, store.MaxSamples)
	case j.Sampler.Workers > maxWorkers:
		return wrong("%v is %d: give at most %d", option.Workers, j.Sampler.Workers, maxWorkers)
	case j.Bare != nil && j.Bare.Matrix == nil && j.Sampler.Model != "" && j.Sampler.Model != j.defaultModel():
		return wrong("a degree sequence has no joint degree matrix: leave out %v, or give a graph or a matrix", option.Model)
	case j.TwoMode && j.Sampler.OneMode:
		return wrong("give %v or %v, not both", option.TwoMode, option.OneMode)
	case j.Keep != "" && j.Sampler.Groups != nil:
		return wrong("give %v or %v, not both", option.Keep, option.Groups)
	case j.Shard.Index < 0 || j.Shard.Index >= max(j.Shard.Count, 1):
		return wrong("there is no shard %s: shards count from 0", j.Shard)
	case j.Shard.Count > 0 && j.FreshSeed:
		return wrong("%v needs %v, the same for every shard: without it each would draw its own, and they could not be merged", option.Shard, option.Seed)
	case !j.Shard.Whole() && j.Existing == store.Replace:
		return wrong("%v cannot go with %v, as each shard would delete the others' work: delete the old run first", option.Replace, option.Shard)
	}
	options := j.Sampler
	options.Model = cmp.Or(options.Model, j.defaultModel())
	// What a resumed job lacks, its run may have.
	if err := options.Validate(); err != nil && j.Existing != store.Resume {
		return &OptionError{err}
	}
	return j.checkShards(j.Samples)
}

func (j Job) checkShards(samples int) error {
	if samples > 0 && j.Shard.Count > samples {
		return wrong("%d shards are too many for %s: give a larger %v, or fewer shards", j.Shard.Count, words.Count(samples, "sample"), option.JobSamples)
	}
	return nil
}

// Sample draws the samples that the job's store lacks.
func Sample(ctx context.Context, j Job) (result Result, err error) {
	if j.Store == nil {
		return result, wrong("give a %v for the samples", option.Store)
	}
	r := &runner{Job: j}
	if err := r.settle(ctx); err != nil {
		return result, err
	}
	if r.Samples == 0 {
		r.Samples = 100
	}
	if err := r.load(ctx); err != nil {
		return result, err
	}
	r.noteUnkept(r.Sampler.Model)
	s, err := r.newSampler(ctx)
	if err != nil {
		return result, err
	}
	out, err := r.begin(ctx, s)
	if err != nil {
		return result, err
	}
	defer func() { err = errors.Join(err, out.writer.Close()) }()
	_, left := r.lacking(out)
	r.tellStart(out.Sampler, left, "stored")
	if err := r.draw(ctx, out); err != nil {
		return result, err
	}
	result.Spec = r.spec(out)
	result.Summary, err = out.writer.Finish(ctx, nil)
	return result, err
}
