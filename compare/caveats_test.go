package compare

import (
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/sampler"
)

func TestADifferenceWithinTheErrorOfComputingHasAWarning(t *testing.T) {
	for observed, want := range map[float64]bool{2.12: false, 2.1200005: true, 2.13: false} {
		r := record{Samples: 100, Columns: []column{{Name: "spectral-radius", Description: "built in", Shape: scalar, Observed: numbers{observed}}}}
		for i := range r.Samples {
			r.Draws = append(r.Draws, sampler.Draw{Index: i})
			r.Columns[0].Values = append(r.Columns[0].Values, 2.12+1e-9*float64(i-50))
		}
		result, err := Merge(&Record{r})
		if err != nil {
			t.Fatal(err)
		}
		if want && result.Notices[0].Code != "within-rounding" {
			t.Errorf("the code is %s", result.Notices[0].Code)
		}
		warnings := result.Statistics[0].Warnings
		if slices.ContainsFunc(warnings, func(w string) bool { return strings.Contains(w, "a millionth") }) != want {
			t.Errorf("%v has the warnings %q", observed, warnings)
		}
	}
}
