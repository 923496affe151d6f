package sampler

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

var update = flag.Bool("update", false, "rewrite testdata/seeded.golden; a change there needs a new revision")

// TestSeededOutput pins what a seed gives, with one worker and with several.
func TestSeededOutput(t *testing.T) {
	t.Parallel()
	lesmis := network(t, "lesmis.csv", "weight")
	dense := graphOf(t, 90, true, func(u, v int) bool { return (u*u+3*v+u*v)%7 < 2+u%3 })
	inputs := []struct {
		name    string
		g       gonumgraph.Graph
		options Options
	}{
		{"jdm", lesmis, Options{}},
		{"jdm-dense", dense, Options{}},
		{"jdm-groups-weights", lesmis, Options{Groups: groupsMod(lesmis, 2), EdgeWeights: true}},
		{"degree", lesmis, Options{Model: Degree}},
		{"directed-groups", dense, Options{Model: Degree, Directed: true, Groups: groupsMod(dense, 2)}},
	}
	const path = "testdata/seeded.golden"
	for _, workers := range []int{1, 3} {
		var got strings.Builder
		fmt.Fprintln(&got, "revision", firstRevision)
		for _, in := range inputs {
			for _, method := range methods {
				in.options.Method, in.options.Seed, in.options.Workers = method, 42, workers
				for sample, err := range must(New(t.Context(), in.g, in.options))(t).Samples(t.Context(), 3) {
					fmt.Fprintf(&got, "%s %s %d %.6f %s\n", in.name, method, must(sample, err)(t).Index, sample.LogWeight, gonumgraph.Fingerprint(sample.Graph))
				}
			}
		}
		if *update && workers == 1 {
			if err := os.WriteFile(path, []byte(got.String()), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want := string(must(os.ReadFile(path))(t)); got.String() != want {
			t.Errorf("with %d workers, got\n%s\nwant\n%s", workers, &got, want)
		}
	}
}
