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
	available := compare.Defaults(sampler.Plan{Directed: k.Sampler.Directed, EdgeWeights: k.Sampler.EdgeWeights})
	if k.all = slices.Clone(k.Statistics); k.all == nil {
		k.all = available
	}
	for _, s := range k.all {
		switch {
		case among(available, s) || s.Description() == "":
		case among(compare.Defaults(sampler.Plan{Directed: true}), s):
			return wrong("%s needs samples that keep direction: draw them with Options.Model=degree Options.Directed", s.Name())
		case among(compare.Defaults(sampler.Plan{EdgeWeights: true}), s):
			return wrong("%s needs samples that have edge weights: draw them with Options.EdgeWeights", s.Name())
		}
	}
	tests := len(slices.DeleteFunc(slices.Clone(k.all), func(s compare.Statistic) bool { return among(compare.Curves(), s) }))
	k.Attributes = slices.Concat(k.Homophily, k.Attributes)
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
	if k.all = append(k.all, k.Extra...); k.Samples == 0 {
		k.chooseSamples(tests + len(k.Homophily))
	}
	return k.checkShards(k.Samples)
}

func among(statistics []compare.Statistic, s compare.Statistic) bool {
	return slices.ContainsFunc(statistics, func(t compare.Statistic) bool { return t.Name() == s.Name() })
}

// Above these numbers of edges, the default number of samples falls.
const (
	largeGraph = 250_000
	hugeGraph  = 2_500_000
)

// chooseSamples takes the default of package compare, but for a large graph only
// as many as let a value beyond them all pass the correction, and for a huge one
// as many as give a fair z.
func (k *comparer) chooseSamples(tests int) {
	const step = 100
	usual := compare.DefaultSamples(k.all)
	switch edges := k.input.edges; {
	case edges <= largeGraph:
		k.Samples = usual
	case edges > hugeGraph:
		k.Samples = step
	default: // The smallest p is 2/(samples + 1), and must come down to Level/tests.
		k.Samples = max((tests*int(2/compare.Level)+step-1)/step*step, 2*step)
	}
	if k.Samples < usual {
		k.tell(Note, "with %s the default is %s, not %d; Job.Samples gives more", words.Count(k.input.edges, "edge"), words.Count(k.Samples, "sample"), usual)
	}
}
