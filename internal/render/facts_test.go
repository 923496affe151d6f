package render

import (
	"testing"

	"github.com/jdmnull/jdmnull/sampler"
)

func TestAFewSamplesGiveTheCountNoError(t *testing.T) {
	for samples, want := range map[int]string{
		3:  "perhaps 2.1e33 (ln 76.73; too few effective samples to trust it)",
		10: "about 2.1e33 (ln 76.73 ± 0.07)",
	} {
		summary := sampler.Summary{Samples: samples, LogCount: new(76.73), LogCountSE: new(0.07)}
		if got := describeCount(sampler.Plan{}, summary); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
