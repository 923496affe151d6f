package sampler

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// constrainedInputs crosses every model with strengths and connectedness. The last
// few leave the rounds to the sampler.
func constrainedInputs(t *testing.T) (inputs []seededInput) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i, model := range everyModel() {
		for j, kept := range []Options{{Connected: true}, {Strengths: true}, {Strengths: true, Connected: true, Band: 0.5}} {
			o := model
			o.Connected, o.Strengths, o.Band, o.Rounds = kept.Connected, kept.Strengths, kept.Band, 6
			o.EdgeWeights = o.EdgeWeights || i%2 == 0
			if o.Validate() != nil {
				continue
			}
			g := connectedLayers(t, rng, 20, 0.1, o)
			if (i+j)%3 == 0 {
				o.Groups = groupsMod(g, 2)
			}
			inputs = append(inputs, seededInput{"random", g, o})
		}
	}
	karate := network(t, "karate.txt", "")
	weighted := reweighed(t, karate, func(i int) float64 { return 0.25 * float64(1+i*i%11) })
	tree := graphOf(t, 40, false, func(u, v int) bool { return u > 0 && v == (u-1)/3 || v > 0 && u == (v-1)/3 })
	return append(inputs,
		seededInput{"karate", karate, Options{Connected: true}},
		seededInput{"tree", tree, Options{Model: Degree, Connected: true}},
		seededInput{"karate", weighted, Options{Model: Degree, Strengths: true, Band: 0.3}},
		seededInput{"lesmis", network(t, "lesmis.csv", "weight"), Options{Strengths: true, Connected: true, Rounds: 10}},
	)
}

// TestSeededConstraints pins the plans and samples under strengths and connectedness.
func TestSeededConstraints(t *testing.T) {
	t.Parallel()
	const path = "testdata/constraints.golden"
	var got strings.Builder
	for i, in := range constrainedInputs(t) {
		if testing.Short() && i == 4 {
			break
		}
		in.options.Seed, in.options.Workers = 42, 1+i%3
		s := must(New(t.Context(), in.g, in.options))(t)
		p := s.Plan()
		fmt.Fprintf(&got, "%s, %s: revision %d, %s, %d rounds, %q\n", in.name, p.Describe(), p.Revision, p.Method, p.Rounds, p.Warnings)
		if p.Mixing != nil {
			fmt.Fprintf(&got, "\tplateau %.6f, %d rounds needed\n", p.Mixing.Plateau, p.Mixing.RoundsNeeded)
		}
		for _, sample := range []Sample{must(s.Sample(t.Context(), 0))(t), must(s.Sample(t.Context(), 5))(t), must(s.Longer(t.Context(), 0))(t)} {
			fmt.Fprintf(&got, "\t%d %.6f %s\n", sample.Index, []float64{sample.Overlap, sample.HubOverlap, sample.WeightOverlap, sample.StrengthError}, gonumgraph.Fingerprint(sample.Graph))
		}
	}
	if *update && !testing.Short() {
		if err := os.WriteFile(path, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	gotLines, wantLines := strings.Split(got.String(), "\n"), strings.Split(string(must(os.ReadFile(path))(t)), "\n")
	if testing.Short() {
		gotLines, wantLines = gotLines[:len(gotLines)-1], wantLines[:len(gotLines)-1]
	}
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("line %d is\n%s\nwant\n%s", i+1, gotLines[i], wantLines[i])
		}
	}
	if len(gotLines) != len(wantLines) {
		t.Errorf("there are %d lines, want %d", len(gotLines), len(wantLines))
	}
}
