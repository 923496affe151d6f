package job

import (
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestDefaultSamplesFallWithSize(t *testing.T) {
	for _, test := range []struct{ statistics, edges, want int }{
		{12, 78, 1000}, {12, largeGraph, 1000}, {12, largeGraph + 1, 500}, {13, hugeGraph, 600}, {1, hugeGraph, 200}, {12, hugeGraph + 1, 100},
	} {
		k := comparer{all: compare.Defaults(sampler.Plan{})}
		k.input.edges = test.edges
		if k.chooseSamples(test.statistics); k.Samples != test.want {
			t.Errorf("%d statistics and %d edges get %d samples, want %d", test.statistics, test.edges, k.Samples, test.want)
		}
	}
}
