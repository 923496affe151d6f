package job

import (
	"context"
	"fmt"
	"iter"
	"sort"

	"github.com/jdmnull/jdmnull/internal/memory"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// A runner is a job under way. Its steps are settle, load, newSampler and, with a
// store, begin.
type runner struct {
	Job
	// The bytes that statistics take: for each worker, and once. chosen is true if
	// memory, and not the caller, set Sampler.Workers.
	measuring, tallies int64
	chosen             bool

	input    input
	observed Observed         // empty for a bare input
	notices  []*notice.Notice // about the input
}

func (r *runner) load(ctx context.Context) (err error) {
	if err := r.checkShards(r.Samples); err != nil {
		return err
	}
	if r.Bare != nil {
		r.input, err = r.readBare(ctx)
		return err
	}
	if err := r.read(ctx); err != nil {
		return err
	}
	g := r.observed.Graph
	r.Sampler.Groups = r.observed.Groups
	r.input = input{g.NumNodes(), g.NumTypedEdges(), func(ctx context.Context, o sampler.Options) (*sampler.Sampler, error) { return sampler.New(ctx, g, o) }}
	return nil
}

func (r *runner) newSampler(ctx context.Context) (*sampler.Sampler, error) {
	if err := r.fitMemory(); err != nil {
		return nil, err
	}
	ctx, stop := r.follow(ctx, "setting up")
	defer stop()
	return r.input.newSampler(ctx, r.Sampler)
}

// fitMemory refuses a run that cannot fit, or gives it fewer workers.
func (r *runner) fitMemory() error {
	nodes, edges := r.input.nodes, r.input.edges
	need := func(workers int) int64 {
		options := r.Sampler
		options.Workers = workers
		return sampler.Memory(nodes, edges, options) + r.tallies + int64(workers)*r.measuring
	}
	wanted := parallel.Workers(r.Sampler.Workers)
	if r.Samples > 0 {
		wanted = min(wanted, max(r.Shard.Len(r.Samples), 1))
	}
	fitting := sort.Search(wanted, func(fewer int) bool { return r.Memory > 0 && need(fewer+1) > r.Memory })
	switch {
	case fitting == 0:
		return notice.TooLarge.Errorf("sampling %s and %s needs about %s of memory, but %s is available: use a larger machine, or ask the scheduler for more",
			words.Count(nodes, "node"), words.Count(edges, "edge"), memory.Format(need(1)), memory.Format(r.Memory))
	case fitting < wanted && r.Sampler.Workers > 0 && !r.chosen:
		return notice.TooLarge.Errorf("%d workers need about %s of memory, but %s is available: give %v",
			wanted, memory.Format(need(wanted)), memory.Format(r.Memory), option.Workers.IsInt(fitting))
	case fitting < wanted:
		r.note("fewer-workers", "memory allows %s, not %d", words.Count(fitting, "worker"), wanted)
		r.Sampler.Workers, r.chosen = fitting, true
	}
	return nil
}

func (r *runner) spec(e sampler.Ensemble) store.Spec {
	return store.Spec{Run: r.Sampler.Run, Samples: r.Samples, Plan: e.Plan()}
}

// An output is an ensemble that stores each sample as it is drawn.
type output struct {
	*sampler.Sampler
	writer store.Writer
}

// begin starts or resumes the run in the job's store.
func (r *runner) begin(ctx context.Context, s *sampler.Sampler) (*output, error) {
	r.start("preparing the run", 0)
	defer r.stop()
	writer, err := r.Store.Begin(ctx, store.Request{Spec: r.spec(s), Shard: r.Shard, Existing: r.Existing, Observed: s.Observed()}, s.NodeSet())
	if err != nil {
		return nil, err
	}
	r.tell(Began, "%s", r.Sampler.Run)
	return &output{s, writer}, nil
}

// Sample draws a sample, and stores it unless an earlier attempt did.
func (o *output) Sample(ctx context.Context, index int) (sampler.Sample, error) {
	sample, err := o.Sampler.Sample(ctx, index)
	if err == nil && !o.writer.Has(index) {
		err = o.writer.Put(ctx, sample)
	}
	return sample, err
}

// lacking returns the indices of the job's samples that are not stored, and their number.
func (r *runner) lacking(out *output) (indices iter.Seq[int], count int) {
	indices = func(yield func(int) bool) {
		for index := range r.Shard.Indices(r.Samples) {
			if !out.writer.Has(index) && !yield(index) {
				return
			}
		}
	}
	for range indices {
		count++
	}
	return indices, count
}

// draw draws and stores them.
func (r *runner) draw(ctx context.Context, out *output) error {
	remaining, left := r.lacking(out)
	if left == 0 {
		return nil
	}
	count, done := r.start("sampling", left), 0
	defer r.stop()
	// A sample is stored by the worker that drew it, so no graph waits for its turn.
	draw := func(ctx context.Context, index int) (struct{}, error) {
		_, err := out.Sample(ctx, index)
		return struct{}{}, err
	}
	for _, err := range parallel.Ordered(ctx, r.Sampler.Workers, remaining, draw) {
		if err != nil {
			return err
		}
		done++
		count(done)
	}
	return nil
}

// longRun is a number of edges, in all the samples, that takes a minute or so.
const longRun = 1e8

// tellStart shows the seed even of a run that never reaches its end. Before a
// long run it also gives the warnings that are known already.
func (r *runner) tellStart(s *sampler.Sampler, left int, others string) {
	plan := s.Plan()
	text := fmt.Sprintf("drawing %s by the %s method, with seed %d", words.Count(left, "sample"), plan.Method, plan.Seed)
	if stored := r.Shard.Len(r.Samples) - left; stored > 0 {
		text += "; resuming after " + words.Count(stored, others+" sample")
	}
	r.tell(Status, "%s", text)
	if float64(left)*float64(plan.Edges) >= longRun {
		for _, warning := range s.Notices() {
			r.send(Event{Kind: Warning, Text: warning.Text(notice.Flags), Notice: warning})
		}
	}
}
