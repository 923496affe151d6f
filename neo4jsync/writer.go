package neo4jsync

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// An Existing says what to do if a run's name is taken.
type Existing = store.Existing

const (
	// Refuse gives an [ErrRunExists].
	Refuse = store.Refuse
	// Resume keeps the complete samples, if the run has the same plan and copied
	// properties. It may raise the number of samples.
	Resume = store.Resume
	// Replace drops the run first.
	Replace = store.Replace
)

// WriteOptions describe a run to be stored.
type WriteOptions struct {
	// Run is the run's name.
	Run string
	// Samples is how many the whole run has.
	Samples  int
	Existing Existing
	// Shards, if above 1, divides the run among writers that need not know of each
	// other. This one has the samples whose index leaves the remainder Shard. Each
	// joins the run if it is there, and has the same plan and number of samples.
	Shard, Shards int
	// Properties names the node attributes to put on the copies.
	Properties []string
	// Origin is the network that was sampled, if it came from Neo4j. Keys and
	// properties then keep their types, so that a copy's key equals its
	// original's. Without it, keys are strings. The run remembers its selection.
	Origin *Network
	// Workers is the most samples that [DB.Write] writes at once; 0 means a few,
	// by the number of processors.
	Workers int

	trialOf string // the run whose measures this one serves to try
}

// Validate returns the error that [DB.Create] would give for these options,
// whatever the samples and the database.
func (o WriteOptions) Validate() error {
	for _, name := range o.Properties {
		if name == "run" || name == "sample" || name == "key" || name == "" {
			return notice.BadOption.Errorf("cannot copy the property %q: the copies use run, sample and key themselves", name)
		}
	}
	switch {
	case o.Samples < 1:
		return notice.BadOption.Errorf("a run cannot have %d samples: ask for 1 or more", o.Samples)
	case o.Shard < 0 || o.Shard >= max(o.Shards, 1):
		return notice.BadOption.Errorf("there is no shard %d of %d: shards count from 0", o.Shard, o.Shards)
	case o.Shards > 1 && o.Existing == Replace:
		return notice.BadOption.Errorf("a shard cannot replace a run, as it would drop the work of the others: drop the run first")
	case o.Workers < 0:
		return notice.BadOption.Errorf("the number of workers is %d: give 1 or more, or 0 for the default", o.Workers)
	}
	return checkRunName(o.Run)
}

// joins reports whether the writer may add to a run that is there.
func (o WriteOptions) joins() bool { return o.Existing == Resume || o.Shards > 1 }

// lacking yields the indices of the shard's samples that a run does not have.
func (o WriteOptions) lacking(run *Run) iter.Seq[int] {
	return func(yield func(int) bool) {
		for index := range (store.Shard{Index: o.Shard, Count: o.Shards}).Indices(o.Samples) {
			if _, ok := run.draw(index); !ok && !yield(index) {
				return
			}
		}
	}
}

// Write draws the samples of a run, or of one shard of it, and stores them.
func (db *DB) Write(ctx context.Context, s *sampler.Sampler, o WriteOptions) (*Run, error) {
	w, err := db.Create(ctx, s.Plan(), s.NodeSet(), o)
	if err != nil {
		return nil, err
	}
	group, groupCtx := errgroup.WithContext(ctx)
	if o.Workers == 0 {
		o.Workers = min(runtime.GOMAXPROCS(0)+1, maxWrites)
	}
	group.SetLimit(o.Workers)
	for index := range o.lacking(w.run) {
		if groupCtx.Err() != nil {
			break
		}
		group.Go(func() error {
			sample, err := s.Sample(groupCtx, index)
			if err != nil {
				return err
			}
			return w.Write(groupCtx, sample)
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return w.Finish(ctx)
}

// A Writer adds samples to a run, in any order. It is safe for concurrent use,
// and any number of writers, in any processes, may share a run.
type Writer struct {
	run    *Run // as it stood at the start
	copies *copies
}

// Create starts a run of samples on the given nodes, drawn under plan, and
// makes the constraints and the index that runs need.
func (db *DB) Create(ctx context.Context, plan sampler.Plan, nodes *gonumgraph.NodeSet, o WriteOptions) (*Writer, error) {
	c, properties, err := prepare(plan, nodes, o)
	if err != nil {
		return nil, err
	}
	if err := db.ensureSchema(ctx); err != nil {
		return nil, err
	}
	if o.Existing == Replace {
		if _, err := db.Drop(ctx, o.Run); err != nil && !errors.Is(err, ErrNoRun) {
			return nil, err
		}
	}
	w := &Writer{run: &Run{db: db}, copies: c}
	created := false // by an earlier try, whose commit may have been made
	err = db.write(ctx, func(t tx) error {
		summary, err := t.exec("MERGE (r:JDMRun {run: $run}) ON CREATE SET r = $properties", values{"run": o.Run, "properties": properties})
		if err != nil {
			return err
		}
		created = created || summary.Counters().NodesCreated() > 0
		if !created && !o.joins() {
			return runExists(o.Run)
		}
		if err := w.run.load(t, lockRun, o.Run); err != nil {
			return err
		}
		if err := w.run.info.admit(plan, c, o); err != nil {
			return err
		}
		if err := w.grow(t, o.Samples); err != nil || o.Shards <= 1 {
			return err
		}
		_, err = t.exec(matchRun+"WHERE NOT r.complete SET r.shards = $shards", values{"run": o.Run, "shards": o.Shards})
		return err
	})
	if err == nil {
		err = w.run.dropStaleFindings(ctx)
	}
	if err != nil {
		return nil, err
	}
	return w, nil
}

// prepare checks all that can be checked without a database.
func prepare(plan sampler.Plan, nodes *gonumgraph.NodeSet, o WriteOptions) (*copies, values, error) {
	if err := o.Validate(); err != nil {
		return nil, nil, err
	}
	if nodes.Len() != plan.Nodes {
		return nil, nil, notice.BadOption.Errorf("the plan has %d nodes, and %d were given: take both from one sampler", plan.Nodes, nodes.Len())
	}
	if _, ok := nodes.Attribute("group"); ok && plan.Bare {
		// There are no originals to look the groups up in.
		o.Properties = append(slices.Clone(o.Properties), "group")
	}
	c, err := newCopies(nodes, o)
	if err != nil {
		return nil, nil, err
	}
	properties, err := runProperties(o, plan, c)
	return c, properties, err
}

func runExists(name string) error {
	return notice.RunExists.Errorf("%w %q: give another %v, %v to finish it, or %v to delete it and start again", ErrRunExists, name, option.Run, option.Resume, option.Replace)
}

// admit returns nil if a writer would add to the run what it lacks and no more.
func (info RunInfo) admit(plan sampler.Plan, c *copies, o WriteOptions) error {
	err := info.Plan.Match(plan)
	switch {
	case err != nil:
	case !slices.Equal(info.Properties, c.names):
		err = notice.OtherRun.Errorf("they differ in copied properties: %s against %s", words.List(info.Properties), words.List(c.names))
	case info.copies != c.fingerprint():
		err = notice.OtherRun.Errorf("they differ in the types of the keys, or the values of the copied properties")
	case info.Samples > o.Samples, info.Samples < o.Samples && o.Existing != Resume:
		err = notice.OtherRun.Errorf("they differ in the number of samples: %d against %d", info.Samples, o.Samples)
	default:
		return nil
	}
	return fmt.Errorf("the stored run %q is not this one, as %w", info.Name, err)
}

// grow raises the number of samples, and takes back what held for the old number.
func (w *Writer) grow(t tx, samples int) error {
	info := &w.run.info
	if samples == info.Samples {
		return nil
	}
	info.Samples, info.Complete, info.ESS = samples, false, nil
	_, err := t.exec(matchRun+"SET r.samples = $samples, r.complete = false REMOVE r.ess, r.logCount, r.warnings, r.comparison, r.findings, r.writer, r.batches "+
		"WITH r "+matchSamples+"REMOVE s.weight, s.measurements, s.shards, "+checkpointProperties, values{"run": info.Name, "samples": samples})
	return err
}

// DryRun changes nothing. It returns the error that [DB.Create] would give, or
// else the size of what is still to be written.
func (db *DB) DryRun(ctx context.Context, plan sampler.Plan, nodes *gonumgraph.NodeSet, o WriteOptions) (Size, error) {
	c, _, err := prepare(plan, nodes, o)
	if err != nil {
		return Size{}, err
	}
	run := &Run{}
	err = db.read(ctx, func(t tx) error {
		if o.Existing == Replace {
			return checkDrop(t, o.Run)
		}
		if err := run.load(t, matchRun, o.Run); err != nil {
			return err
		}
		if !o.joins() {
			return runExists(o.Run)
		}
		return run.info.admit(plan, c, o)
	})
	if err != nil && !errors.Is(err, ErrNoRun) {
		return Size{}, err
	}
	lacking := 0
	for range o.lacking(run) {
		lacking++
	}
	size := SizeOf(plan, lacking)
	if run.info.Name != "" {
		size.Nodes-- // the JDMRun is there
	}
	return size, nil
}

// Stored returns the draw of a sample that was complete when the writer was
// made, and so need not be drawn again.
func (w *Writer) Stored(index int) (sampler.Draw, bool) { return w.run.draw(index) }
