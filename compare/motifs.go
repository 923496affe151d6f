package compare

import "github.com/jdmnull/jdmnull/compare/internal/netstat"

func motifs() []Statistic {
	patterns := [len(netstat.MotifNames)]struct {
		shape string
		fixed func(*setting) string
	}{
		{"a path", nil},
		{"a star", starsByDegrees},
		{"a cycle", nil},
		{"a triangle with a tail", withoutTriangles},
		{"a cycle with one chord", withoutTriangles},
		{"all six edges", withoutTriangles},
	}
	statistics := make([]Statistic, len(patterns))
	for i, p := range patterns {
		statistics[i] = Statistic{
			name: "motif-" + netstat.MotifNames[i], description: "number of sets of four nodes joined by just " + p.shape,
			shape: scalar, measure: one(func(g *netstat.Graph) float64 { return g.Motifs()[i] }), fixed: p.fixed,
			family: "motifs", onRequest: true,
		}
	}
	statistics[5].description = "number of sets of four nodes joined by " + patterns[5].shape
	return statistics
}

// starsByDegrees is the rule for stars: without triangles, any three neighbours
// of a node make one. Where arcs or types may fall on one pair or on several, the
// number of neighbours is free.
func starsByDegrees(s *setting) string {
	if s.plan.Directed && !keepsMutualTies(s.plan) || typesMoveApart(s.plan) || withoutTriangles(s) == "" {
		return ""
	}
	return "the model allows no triangle, so the degrees determine it"
}
