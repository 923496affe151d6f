package sampler

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

var update = flag.Bool("update", false, "rewrite the golden files; a change there needs a new revision")

// TestSeededOutput pins what a seed gives, with one worker and with several.
func TestSeededOutput(t *testing.T) {
	t.Parallel()
	lesmis := network(t, "lesmis.csv", "weight")
	dense := graphOf(t, 90, true, func(u, v int) bool { return (u*u+3*v+u*v)%7 < 2+u%3 })
	inputs := []seededInput{
		{"jdm", lesmis, Options{}},
		{"jdm-dense", dense, Options{}},
		{"jdm-groups-weights", lesmis, Options{Groups: groupsMod(lesmis, 2), EdgeWeights: true}},
		{"degree", lesmis, Options{Model: Degree}},
		{"directed-groups", dense, Options{Model: Degree, Directed: true, Groups: groupsMod(dense, 2)}},
	}
	// The rounds that were the default when the file was written.
	for i, rounds := range []int{16, 20, 16} {
		inputs[i].options.Rounds = rounds
	}
	checkSeeded(t, "testdata/seeded.golden", firstRevision, inputs)
}

func TestSeededLayers(t *testing.T) {
	t.Parallel()
	var inputs []seededInput
	rng := rand.New(rand.NewPCG(1, 1))
	rounds := []int{21, 21, 26, 27} // the defaults when the file was written
	for i, o := range layeredModels() {
		o.EdgeWeights = i%3 == 0
		g := randomLayers(t, rng, 30, 0.15, o)
		if i%2 == 1 {
			o.Groups = groupsMod(g, 2)
		}
		if p := o.plan(); p.exclusive() && p.Model == JDM {
			o.Rounds, rounds = rounds[0], rounds[1:]
		}
		inputs = append(inputs, seededInput{o.plan().Describe(), g, o})
	}
	checkSeeded(t, "testdata/layers.golden", layeredRevision, inputs)
}

type seededInput struct {
	name    string
	g       gonumgraph.Graph
	options Options
}

func checkSeeded(t *testing.T, path string, revision int, inputs []seededInput) {
	for _, workers := range []int{1, 3} {
		var got strings.Builder
		fmt.Fprintln(&got, "revision", revision)
		for _, in := range inputs {
			for _, method := range methods {
				o := in.options
				if o.Method, o.Seed, o.Workers = method, 42, workers; method != Chain {
					o.Rounds = 0
				}
				if o.Validate() != nil {
					continue
				}
				for sample, err := range must(New(t.Context(), in.g, o))(t).Samples(t.Context(), 3) {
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
