package runfolder

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// inspect returns the run that the folder holds, or nil, and the error that
// Begin would give whatever the spec. It writes nothing.
func (f dir) inspect(part store.Shard, existing store.Existing) (*runSpec, error) {
	m, err := f.manifest()
	if m == nil {
		return nil, err
	}
	_, noJournal := os.Stat(f.path(workFile(part, journalExt)))
	switch {
	case existing != store.Refuse:
	case m.Complete:
		return nil, notice.RunExists.Errorf("%s holds the complete run %s: give another folder, or %v to delete that run", f, m.Run, option.Replace)
	case part.Whole():
		return nil, notice.RunExists.Errorf("%s holds the unfinished run %s: give %v to finish it, %v to delete it, or another folder", f, m.Run, option.Resume, option.Replace)
	case noJournal == nil:
		return nil, notice.RunExists.Errorf("shard %s of run %s was begun in %s before: give %v to finish it", part, m.Run, f, option.Resume)
	}
	return &m.runSpec, nil
}

// A writer stores the samples of one shard, or of a whole run.
type writer struct {
	folder dir
	spec   runSpec
	part   store.Shard
	graphs *graphio.Writer
	lock   lock

	mu      sync.Mutex
	ledger  ledger
	journal *os.File
}

func (f dir) begin(ctx context.Context, spec runSpec, part store.Shard, existing store.Existing) (*writer, error) {
	// The first check leaves a refused folder untouched. The second, under the lock, decides.
	if err := f.admit(spec, part, existing); err != nil {
		return nil, err
	}
	l, err := f.lock(part)
	if err != nil {
		return nil, err
	}
	w := &writer{folder: f, spec: spec, part: part, lock: l}
	if err = f.admit(spec, part, existing); err == nil {
		err = w.prepare(ctx, existing)
	}
	if err != nil {
		_ = w.Close()
		return nil, err
	}
	return w, nil
}

func (f dir) admit(spec runSpec, part store.Shard, existing store.Existing) error {
	stored, err := f.inspect(part, existing)
	if stored == nil || existing == store.Replace {
		return err
	}
	return f.checkSame(*stored, spec)
}

func (f dir) checkSame(stored, spec runSpec) error {
	if err := stored.match(spec); err != nil {
		return fmt.Errorf("the run in %s is not this one: %w; give the same input and options, or another folder", f, err)
	}
	return nil
}

func (w *writer) prepare(ctx context.Context, existing store.Existing) error {
	f := w.folder
	if existing == store.Replace {
		if err := w.erase(ctx); err != nil {
			return err
		}
	}
	m, err := w.settleManifest(ctx)
	if err != nil {
		return err
	}
	w.spec = m.runSpec // the first writer's wording stands
	if w.ledger, err = f.ledger(m); err != nil {
		return err
	}
	if err := f.dropDamaged(ctx, w.ledger, w.spec, w.part); err != nil {
		return err
	}
	if w.spec.Format != NoGraphs {
		if err := os.MkdirAll(f.path(samplesName), 0o777); err != nil {
			return f.writeError(samplesName, err)
		}
	}
	name := workFile(w.part, journalExt)
	if err := w.write(ctx, name, journalOf(w.spec, w.part, w.ledger)); err != nil {
		return err
	}
	w.journal, err = os.OpenFile(f.path(name), os.O_WRONLY|os.O_APPEND, 0)
	return err
}

// settleManifest frees the space of the shard's abandoned files, and writes the
// manifest unless it is there.
func (w *writer) settleManifest(ctx context.Context) (*manifest, error) {
	f := w.folder
	temps, err := f.work(tempExt)
	if err != nil {
		return nil, err
	}
	for _, temp := range temps {
		if w.part.Whole() || temp.part == w.part {
			_ = f.remove(temp.name)
		}
	}
	if _, err := os.Lstat(f.path(manifestName)); err != nil {
		if err := f.createFile(ctx, w.part, manifestName, newManifest(w.spec).write); err != nil {
			return nil, err
		}
	}
	m, err := f.existing()
	if err != nil {
		return nil, err
	}
	return m, f.checkSame(m.runSpec, w.spec)
}

// erase deletes the old run. Its manifest stays to the last, marked unfinished,
// so that the folder is a run folder wherever this is interrupted.
func (w *writer) erase(ctx context.Context) error {
	f := w.folder
	old, err := f.manifest()
	if old == nil {
		return err
	}
	if err := w.write(ctx, manifestName, newManifest(old.runSpec).write); err != nil {
		return err
	}
	if err := errors.Join(f.remove(weightsName, resultsName), f.removeWork(journalExt, measurementsExt, checkpointExt), f.removeSamples()); err != nil {
		return err
	}
	return w.write(ctx, manifestName, newManifest(w.spec).write)
}

func (w *writer) write(ctx context.Context, name string, write content) error {
	_, err := w.folder.writeFile(ctx, w.part, name, true, write)
	return err
}

// Has reports whether one of the shard's samples is stored.
func (w *writer) Has(index int) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	_, ok := w.ledger[index]
	return ok
}

// Put stores a sample. It is safe for concurrent use.
func (w *writer) Put(ctx context.Context, sample sampler.Sample) error {
	return w.put(ctx, sample.Draw, func(dst io.Writer) error { return w.graphs.Write(dst, sample.Graph) })
}

func (w *writer) put(ctx context.Context, draw sampler.Draw, graph content) (err error) {
	e := entry{Draw: draw}
	if w.spec.Format != NoGraphs {
		if e.Checksum, err = w.folder.writeFile(ctx, w.part, sampleName(draw.Index, w.spec.Format), false, graph); err != nil {
			return err
		}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if err := json.NewEncoder(w.journal).Encode(e); err != nil {
		return w.folder.writeError(workFile(w.part, journalExt), err)
	}
	w.ledger[draw.Index] = e
	return nil
}

// Checkpoint implements [store.Writer].
func (w *writer) Checkpoint(ctx context.Context, measurements json.RawMessage) error {
	return w.write(ctx, workFile(w.part, checkpointExt), bytesOf(measurements))
}

// Measured implements [store.Writer].
func (w *writer) Measured(context.Context) (json.RawMessage, error) {
	if data, err := w.folder.read(workFile(w.part, checkpointExt)); data != nil || err != nil {
		return data, err
	}
	return w.folder.read(workFile(w.part, measurementsExt))
}

// Finish completes a whole run; shards leave that to Merge.
func (w *writer) Finish(ctx context.Context, attachment json.RawMessage) (sampler.Summary, error) {
	tally, err := w.ledger.tally(w.part, w.spec.Samples)
	if err != nil {
		return sampler.Summary{}, err
	}
	summary := tally.Summary(w.spec.Plan)
	if !w.part.Whole() {
		if err := w.journal.Sync(); err != nil || attachment == nil {
			return summary, w.folder.writeError(workFile(w.part, journalExt), err)
		}
		if err := w.write(ctx, workFile(w.part, measurementsExt), bytesOf(attachment)); err != nil {
			return summary, err
		}
		return summary, w.folder.remove(workFile(w.part, checkpointExt))
	}
	m := newManifest(w.spec)
	m.Complete, m.Summary = true, &summary
	if m.WeightsChecksum, err = w.folder.writeFile(ctx, w.part, weightsName, true, weightsOf(w.spec, w.ledger, tally)); err != nil {
		return summary, err
	}
	if err := w.write(ctx, manifestName, m.write); err != nil || attachment == nil {
		return summary, err
	}
	return summary, w.folder.attach(ctx, attachment)
}

// attach stores results in place of any measurements. The folder must be locked.
func (f dir) attach(ctx context.Context, results []byte) error {
	if _, err := f.writeFile(ctx, whole, resultsName, true, bytesOf(results)); err != nil {
		return err
	}
	return f.removeWork(measurementsExt, checkpointExt)
}

// Close releases the folder.
func (w *writer) Close() error {
	var err error
	if w.journal != nil {
		err = w.journal.Close()
	}
	w.lock.release()
	// Tidying locks the whole folder, which could turn away another shard that is starting.
	if w.part.Whole() {
		err = errors.Join(err, w.folder.tidy())
	}
	return err
}
