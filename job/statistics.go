package job

import (
	"context"
	"slices"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/sampler"
)

// prepare loads the graph, and settles the statistics and the number of samples.
func (k *comparer) prepare(ctx context.Context) error {
	if k.all = slices.Clone(k.Statistics); k.all == nil {
		read := k.Sampler.GraphOptions()
		k.all = compare.Defaults(sampler.Plan{Directed: read.Directed, EdgeWeights: read.Weighted, EdgeTypes: read.Typed})
	}
	for _, s := range slices.Concat(k.all, k.Extra) {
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
	for _, attribute := range k.Homophily {
		groups, err := extract.ByAttribute(k.observed.Graph, attribute)
		if err != nil {
			return err
		}
		if missing := groups.Missing(); missing > 0 {
			k.tell(Note, "homophily leaves out the edges of %s without a value of %q", words.Count(missing, "node"), attribute)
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
	if k.Samples == 0 {
		k.chooseSamples()
	}
	return k.checkShards(k.Samples)
}

// Above these numbers of edges, the default number of samples falls.
const (
	largeGraph = 250_000
	hugeGraph  = 2_500_000
)

// chooseSamples takes the default of package compare, or fewer for a large graph.
func (k *comparer) chooseSamples() {
	usual := compare.DefaultSamples(k.all)
	switch edges := k.input.edges; {
	case edges <= largeGraph:
		k.Samples = usual
	case edges > hugeGraph:
		k.Samples = 100
	default:
		k.Samples = 500
	}
	if k.Samples < usual {
		k.tell(Note, "with %s the default is %s, not %d; Job.Samples gives more", words.Count(k.input.edges, "edge"), words.Count(k.Samples, "sample"), usual)
	}
}
