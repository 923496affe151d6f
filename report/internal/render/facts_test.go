package render

import (
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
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

func TestFactsOfStrengths(t *testing.T) {
	r := result(sampler.Degree, tested("a", 45, 30, compare.Higher))
	r.Plan.Strengths, r.Summary.StrengthError, r.Summary.WeightOverlap = true, 0.0981, 0.274
	const want = "the largest error is 9.8%; 27.4% of the weight stays on its pair"
	if table := written(t, plainTable, comparisonOf(r)); !strings.Contains(table, want) || !slices.Contains(ResultFacts(r), Fact{"strengths", want}) {
		t.Errorf("got:\n%s", table)
	}
}
