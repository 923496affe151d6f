package compare

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// Options configure a comparison. The zero value asks for the default statistics.
type Options struct {
	// Statistics are what to measure; none means the [Defaults].
	Statistics []Statistic
	// Samples is the number of samples in the whole comparison, which have the
	// indices from 0 up; 0 means [DefaultSamples]. A large graph is better served
	// by [SamplesFor].
	Samples int
	// Sources is the number of seeded nodes from which distances, closeness and
	// betweenness are estimated. The number of nodes, or more, makes them exact.
	// With 0 they are exact on small graphs, and from 256 sources on large ones.
	Sources int
	// Workers is the most samples drawn and measured at once; 0 means one for each
	// processor. It does not change the result.
	Workers int
	// Groups are those that a stored ensemble keeps. They are needed only if the
	// observed graph has no node attribute that gives them.
	Groups *extract.Groups

	// Keep, if not nil, gets each sample once it is measured. Its error ends the
	// comparison. Progress, if not nil, then gets the number of samples done.
	// Both are called from the caller's goroutine, in the order of the indices.
	Keep     func(sampler.Sample) error
	Progress func(done int)

	// Checkpoint, if not nil, is called after Keep. Its argument returns a record of
	// all samples so far, and may be called until the next call, or after the last.
	Checkpoint func(record func() *Record)
	// Resume, if not nil, is such a record. Its samples count as done, and are neither
	// drawn nor kept again. If it is of other samples or statistics, the error is
	// [ErrOtherComparison]. A caller's statistic is known only by its name, its
	// description and its observed value.
	Resume *Record
}

func (o Options) validate() error {
	for _, count := range []struct {
		name  string
		value int
	}{{"samples", o.Samples}, {"sources", o.Sources}, {"workers", o.Workers}} {
		if count.value < 0 {
			return notice.BadOption.Errorf("the number of %s is %d: give 1 or more, or 0 for the default", count.name, count.value)
		}
	}
	for i, s := range o.Statistics {
		twin := func(t Statistic) bool { return t.name == s.name && (t.shape == perNode) == (s.shape == perNode) }
		switch {
		case s.name == "":
			return notice.BadOption.Errorf("statistic %d has no name: make it with Named, Func or the like, and name it", i+1)
		case slices.ContainsFunc(o.Statistics[:i], twin):
			return notice.BadOption.Errorf("two statistics are named %q: give each once, with a name of its own", s.name)
		}
	}
	return nil
}

func (o Options) withDefaults(ensemble sampler.Ensemble) (Options, error) {
	if ensemble == nil {
		return o, notice.BadOption.Errorf("the ensemble is nil")
	}
	if len(o.Statistics) == 0 {
		o.Statistics = Defaults(ensemble.Plan())
	}
	if o.Samples == 0 {
		o.Samples = DefaultSamples(o.Statistics)
	}
	if grouped, ok := ensemble.(interface{ Groups() *extract.Groups }); ok && o.Groups == nil {
		o.Groups = grouped.Groups()
	}
	return o, o.validate()
}

// Graph compares any Gonum graph with samples that it draws under the model.
func Graph(ctx context.Context, g graph.Graph, model sampler.Options, options Options) (*Result, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	s, err := sampler.New(ctx, g, model)
	if err != nil {
		return nil, err
	}
	if options.Workers == 0 {
		options.Workers = model.Workers
	}
	return Run(ctx, s.Observed(), s, options)
}

// Run compares the observed graph with the first samples of an ensemble: a
// sampler, or a stored run. It refuses an ensemble made from another graph.
// Direction and edge weights are dropped unless the ensemble keeps them.
func Run(ctx context.Context, observed graph.Graph, ensemble sampler.Ensemble, options Options) (*Result, error) {
	options, err := options.withDefaults(ensemble)
	if err != nil {
		return nil, err
	}
	record, err := Measure(ctx, observed, ensemble, parallel.Count(options.Samples), options)
	if err != nil {
		return nil, err
	}
	return merge(ctx, []*Record{record})
}
