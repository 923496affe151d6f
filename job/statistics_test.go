package job

import (
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestDefaultSamplesFallWithSize(t *testing.T) {
	for _, test := range []struct{ edges, want int }{
		{78, 1000}, {largeGraph, 1000}, {largeGraph + 1, 500}, {hugeGraph + 1, 100},
	} {
		k := comparer{all: compare.Defaults(sampler.Plan{})}
		k.input.edges = test.edges
		if k.chooseSamples(); k.Samples != test.want {
			t.Errorf("%d edges get %d samples, want %d", test.edges, k.Samples, test.want)
		}
	}
}
