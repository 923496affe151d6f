package sampler

import "testing"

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
	} {
		b.Run(c.name, func(b *testing.B) {
			s := must(New(b.Context(), heavyTailed(b, c.edges/5, c.edges, c.options.Directed), c.options))(b)
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				must(s.Sample(b.Context(), i))(b)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*s.plan.Edges), "ns/edge")
		})
	}
}
