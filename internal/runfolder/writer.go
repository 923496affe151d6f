package runfolder

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/sampler"
)

// A Mode says what to do about a run that the folder holds already.
type Mode int

const (
	// Create refuses it, except that a shard joins the others of its run.
	Create Mode = iota
	// Resume keeps its finished samples.
	Resume
	// Replace deletes it. Other files in the folder stay.
	Replace
)

// Inspect returns the run that the folder holds, or nil, and the error that
// Begin would give whatever the spec. It writes nothing.
func (f Folder) Inspect(part shard.Shard, mode Mode) (*Spec, error) {
	m, err := f.manifest()
	if m == nil {
		return nil, err
	}
	_, noJournal := os.Stat(f.path(workFile(part, journalExt)))
	switch {
	case mode != Create:
	case m.Complete:
		return nil, fmt.Errorf("%s holds the complete run %s: give another folder, or --replace to delete that run", f, m.Run)
	case part.Whole():
		return nil, fmt.Errorf("%s holds the unfinished run %s: give --resume to finish it, --replace to delete it, or another folder", f, m.Run)
	case noJournal == nil:
		return nil, fmt.Errorf("shard %s of run %s was begun in %s before: give --resume to finish it", part, m.Run, f)
	}
	return &m.Spec, nil
}

// A Writer stores the samples of one shard, or of a whole run.
type Writer struct {
	folder Folder
	spec   Spec
	part   shard.Shard
	graphs *graphio.Writer
	lock   lock

	mu      sync.Mutex
	ledger  ledger
	journal *os.File
}

// Begin starts, joins or resumes a run whose samples have the given nodes. The
// caller must close the writer.
func (f Folder) Begin(ctx context.Context, spec Spec, part shard.Shard, mode Mode, nodes *gonumgraph.NodeSet) (*Writer, error) {
	var graphs *graphio.Writer
	if spec.Format != NoGraphs {
		var err error
		if graphs, err = graphio.NewWriter(spec.Format, nodes); err != nil {
			return nil, err
		}
	}
	if HoldsAttributes(spec.Format) {
		spec.Attributes = fingerprintAttributes(nodes)
	}
	w, err := f.begin(ctx, spec, part, mode)
	if err == nil {
		w.graphs = graphs
	}
	return w, err
}

func (f Folder) begin(ctx context.Context, spec Spec, part shard.Shard, mode Mode) (*Writer, error) {
	// The first check leaves a refused folder untouched. The second, under the lock, decides.
	if err := f.admit(spec, part, mode); err != nil {
		return nil, err
	}
	l, err := f.lock(part)
	if err != nil {
		return nil, err
	}
	w := &Writer{folder: f, spec: spec, part: part, lock: l}
	if err = f.admit(spec, part, mode); err == nil {
		err = w.prepare(ctx, mode)
	}
	if err != nil {
		_ = w.Close()
		return nil, err
	}
	return w, nil
}

func (f Folder) admit(spec Spec, part shard.Shard, mode Mode) error {
	stored, err := f.Inspect(part, mode)
	if stored == nil || mode == Replace {
		return err
	}
	return f.checkSame(*stored, spec)
}

func (f Folder) checkSame(stored, spec Spec) error {
	if err := stored.match(spec); err != nil {
		return fmt.Errorf("the run in %s is not this one: %w; give the same input and options, or another folder", f, err)
	}
	return nil
}

func (w *Writer) prepare(ctx context.Context, mode Mode) error {
	f := w.folder
	if mode == Replace {
		if err := w.erase(ctx); err != nil {
			return err
		}
	}
	m, err := w.settleManifest(ctx)
	if err != nil {
		return err
	}
	w.spec = m.Spec // the first writer's wording stands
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
func (w *Writer) settleManifest(ctx context.Context) (*manifest, error) {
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
	return m, f.checkSame(m.Spec, w.spec)
}

// erase deletes the old run. Its manifest stays to the last, marked unfinished,
// so that the folder is a run folder wherever this is interrupted.
func (w *Writer) erase(ctx context.Context) error {
	f := w.folder
	old, err := f.manifest()
	if old == nil {
		return err
	}
	if err := w.write(ctx, manifestName, newManifest(old.Spec).write); err != nil {
		return err
	}
	if err := errors.Join(f.remove(weightsName, resultsName), f.removeWork(journalExt, measurementsExt), f.removeSamples()); err != nil {
		return err
	}
	return w.write(ctx, manifestName, newManifest(w.spec).write)
}

func (w *Writer) write(ctx context.Context, name string, write content) error {
	_, err := w.folder.writeFile(ctx, w.part, name, true, write)
	return err
}

// Has reports whether one of the shard's samples is stored.
func (w *Writer) Has(index int) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	_, ok := w.ledger[index]
	return ok
}

// Put stores a sample. It is safe for concurrent use.
func (w *Writer) Put(ctx context.Context, sample sampler.Sample) error {
	return w.put(ctx, sample.Draw, func(dst io.Writer) error { return w.graphs.Write(dst, sample.Graph) })
}

func (w *Writer) put(ctx context.Context, draw sampler.Draw, graph content) (err error) {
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

// Finish returns the tally of the shard's draws, which must all be stored. It
// completes a whole run; shards leave that to [Merge].
func (w *Writer) Finish(ctx context.Context) (*sampler.Tally, error) {
	tally, err := w.ledger.tally(w.part, w.spec.Samples)
	if err != nil {
		return nil, err
	}
	if !w.part.Whole() {
		return tally, w.folder.writeError(workFile(w.part, journalExt), w.journal.Sync())
	}
	m := newManifest(w.spec)
	m.Complete, m.Summary = true, new(tally.Summary(w.spec.Plan))
	if m.WeightsChecksum, err = w.folder.writeFile(ctx, w.part, weightsName, true, weightsOf(w.spec, w.ledger, tally)); err != nil {
		return nil, err
	}
	return tally, w.write(ctx, manifestName, m.write)
}

// Attach stores compare's results for a whole run, or a shard's measurements.
func (w *Writer) Attach(ctx context.Context, data []byte) error {
	if !w.part.Whole() {
		return w.write(ctx, workFile(w.part, measurementsExt), bytesOf(data))
	}
	return w.folder.attach(ctx, data)
}

// attach stores results in place of any measurements. The folder must be locked.
func (f Folder) attach(ctx context.Context, results []byte) error {
	if _, err := f.writeFile(ctx, whole, resultsName, true, bytesOf(results)); err != nil {
		return err
	}
	return f.removeWork(measurementsExt)
}

// Close releases the folder.
func (w *Writer) Close() error {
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
