package parse

import (
	"cmp"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/alike"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/reading"
	"github.com/jdmnull/jdmnull/internal/words"
)

func (o Options) hasThreshold() bool { return o.MinWeight != nil || o.Density > 0 }

// A record is an edge that the builder has yet to get.
type record struct {
	u, v     int32
	weight   float64
	edgeType string
}

// noteSums gives the builder the records that were held back, and says for how many
// pairs a threshold will meet the sum of several.
func (s *Sink) noteSums() {
	byPair := func(a, b record) int {
		if c := cmp.Or(cmp.Compare(min(a.u, a.v), min(b.u, b.v)), cmp.Compare(max(a.u, a.v), max(b.u, b.v))); c != 0 {
			return c
		}
		return cmp.Compare(a.edgeType, b.edgeType)
	}
	slices.SortFunc(s.held, byPair)
	summed := 0
	for rest := s.held; len(rest) > 0; {
		n := 1
		for n < len(rest) && byPair(rest[0], rest[n]) == 0 {
			n++
		}
		a, b := rest[0], rest[n-1]
		if mirrored := n == 2 && a.u != b.u && alike.Numbers(a.weight, b.weight); n > 1 && a.u != a.v && !mirrored {
			summed++
		}
		for _, r := range rest[:n] {
			text.Check(s.builder.AddTypedEdge(int(r.u), int(r.v), r.edgeType, r.weight))
		}
		rest = rest[n:]
	}
	if s.held = nil; summed > 0 {
		s.Note("summed-weights", "the threshold was applied to the sum of the weights for %s with several: to judge each direction by itself, give %v", words.Count(summed, "pair"), option.ReadDirected)
	}
}

// applyThreshold keeps the heavy edges, and their weights only if those were asked for.
func (s *Sink) applyThreshold(g gonumgraph.Graph, report *gonumgraph.Report) gonumgraph.Graph {
	g, phrase, notes, err := reading.Threshold{MinWeightOption: option.MinWeight, DensityOption: option.Density, MinWeight: s.options.MinWeight, Density: s.options.Density, DropWeights: s.options.ForThreshold}.Apply(g, report)
	s.How, s.Notes = append(s.How, phrase), append(s.Notes, notes...)
	return text.Must(g, err)
}
