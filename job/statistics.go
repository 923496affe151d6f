package job

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/internal/memory"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// prepare loads the graph, and settles the statistics.
func (k *comparer) prepare(ctx context.Context) error {
	for _, s := range slices.Concat(k.Statistics, k.Extra) {
		if err := s.Check(k.Sampler); err != nil {
			return &OptionError{err}
		}
	}
	if k.Attributes = slices.Concat(k.Homophily, k.Attributes); k.Groups != "" {
		k.Attributes = append(k.Attributes, k.Groups)
	}
	k.Attributes = slices.Compact(slices.Sorted(slices.Values(k.Attributes)))
	if err := k.load(ctx); err != nil {
		return err
	}
	if k.all = slices.Clone(k.Statistics); k.all == nil {
		read := k.Sampler.GraphOptions()
		k.all = compare.Defaults(sampler.Plan{Directed: read.Directed, EdgeWeights: read.Weighted, EdgeTypes: read.Typed, Edges: k.input.edges})
	}
	for _, attribute := range k.Homophily {
		groups, err := extract.ByAttribute(k.observed.Graph, attribute)
		if err != nil {
			return err
		}
		if missing := groups.Missing(); missing > 0 {
			k.noteInput(notice.New("missing-values", "homophily leaves out the edges of %s without a value of %q", words.Count(missing, "node"), attribute))
		}
		k.all = append(k.all, compare.Homophily(groups))
	}
	if k.all = append(k.all, k.Extra...); k.Groups != "" {
		groups, err := extract.ByAttribute(k.observed.Graph, k.Groups)
		if err != nil {
			return err
		}
		k.all = append(k.all, compare.Groups(groups))
	}
	k.measuring = compare.Memory(k.input.nodes, k.input.edges, k.all)
	return nil
}

// newSamplers returns one for each model, and settles the number of samples, which
// their methods bear on.
func (k *comparer) newSamplers(ctx context.Context) ([]*sampler.Sampler, error) {
	if len(k.Models) == 0 {
		k.Models = []sampler.Model{k.Sampler.Model}
	}
	k.noteUnkept(k.Models[0])
	var samplers []*sampler.Sampler
	samples := 0
	for _, k.Sampler.Model = range k.Models {
		s, err := k.newSampler(ctx)
		if err != nil {
			return nil, err
		}
		samplers, samples = append(samplers, s), max(samples, compare.SamplesFor(s.Plan(), k.all))
	}
	if k.Samples == 0 && samples < compare.DefaultSamples(k.all) {
		k.note("default-samples", "with %s the default is %s; %v gives more", words.Count(k.input.edges, "edge"), words.Count(samples, "sample"), option.JobSamples)
	}
	k.Samples = cmp.Or(k.Samples, samples)
	if err := k.checkShards(k.Samples); err != nil {
		return nil, err
	}
	return samplers, k.fitTallies(ctx, samplers)
}

// fitTallies checks the memory again, with what pairs and groups take under the
// classes of each model.
func (k *comparer) fitTallies(ctx context.Context, samplers []*sampler.Sampler) error {
	var most int64
	for _, s := range samplers {
		once, perWorker, err := compare.TallyMemory(ctx, k.observed.Graph, s, compare.Options{Statistics: k.all, Samples: k.Samples, Groups: k.observed.Groups})
		if err != nil {
			return err
		}
		k.tallies, most = max(k.tallies, once), max(most, perWorker)
	}
	if k.measuring += most; k.tallies == 0 {
		return nil
	}
	if err := k.fitMemory(); err != nil {
		return fmt.Errorf("%w; or leave out the pairs and groups, which take about %s", err, memory.Format(k.tallies+most))
	}
	return nil
}
