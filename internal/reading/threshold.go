// Package reading does what follows the reading of a graph, whatever its source: it
// keeps the heavy edges, and notices a graph that is unlike a network.
package reading

import (
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A Threshold has the options of the same names.
type Threshold struct {
	MinWeight *float64
	Density   float64
	// DropWeights says that the weights were read for the threshold alone.
	DropWeights bool
	// MinWeightOption and DensityOption are how the caller gave them, for errors.
	MinWeightOption, DensityOption notice.Option
}

// Apply returns what is kept of g, with a phrase and any notes that say so, and
// corrects the report.
func (t Threshold) Apply(g gonumgraph.Graph, report *gonumgraph.Report) (_ gonumgraph.Graph, phrase string, notes []*notice.Notice, err error) {
	before := g.NumTypedEdges()
	if t.MinWeight != nil {
		if g, err = gonumgraph.MinWeight(g, *t.MinWeight); err != nil {
			return nil, "", nil, notice.Unsuited.Errorf("%v: %w", t.MinWeightOption.Is(fmt.Sprint(*t.MinWeight)), err)
		}
	}
	if t.Density > 0 {
		var tied int
		if g, tied, err = gonumgraph.Densest(g, t.Density); err != nil {
			return nil, "", nil, notice.Unsuited.Errorf("%v: %w", t.DensityOption.Is(fmt.Sprint(t.Density)), err)
		}
		if tied > 0 {
			notes = append(notes, notice.New("tied-weights", "%s of equal weight at the threshold did not all fit, so all were left out, and the density is below %v", words.Count(tied, "edge"), t.Density))
		}
	}
	lightest := math.Inf(1)
	for e := range g.TypedEdges() {
		lightest = min(lightest, e.Weight)
	}
	phrase = fmt.Sprintf("kept the %d of %s that weigh %v or more", g.NumTypedEdges(), words.Count(before, "edge"), lightest)
	g, kept, err := gonumgraph.From(g, gonumgraph.Options{Directed: g.IsDirected(), Weighted: !t.DropWeights, Typed: g.IsTyped()})
	report.Edges, report.Isolated, report.Types = kept.Edges, kept.Isolated, kept.Types
	return g, phrase, notes, err
}
