package sampler

import (
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

func BenchmarkSample(b *testing.B) {
	for _, c := range []struct {
		name    string
		edges   int
		options Options
	}{
		{"paper", 20_000, Options{Method: Paper}},
		{"guided", 20_000, Options{Tries: 1}},
		{"guided-degree", 20_000, Options{Tries: 1, Model: Degree}},
		{"guided-directed", 20_000, Options{Tries: 1, Model: Degree, Directed: true}},
		{"chain", 200_000, Options{Method: Chain}},
		{"chain-degree", 200_000, Options{Method: Chain, Model: Degree}},
		{"chain-directed", 200_000, Options{Method: Chain, Model: Degree, Directed: true}},
		{"connected", 20_000, Options{Connected: true, Model: Degree}},
		{"strengths", 2_000, Options{Strengths: true, Model: Degree, Rounds: 20}},
	} {
		b.Run(c.name, func(b *testing.B) {
			g := heavyTailed(b, c.edges/5, c.edges, c.options.Directed)
			if c.options.Connected {
				g = gonumgraph.Giant(g)
			} else if c.options.Strengths {
				g = reweighed(b, g, func(i int) float64 { return float64(1 + i%20) })
			}
			s := must(New(b.Context(), g, c.options))(b)
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				must(s.Sample(b.Context(), i))(b)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*s.plan.Edges), "ns/edge")
		})
	}
}
