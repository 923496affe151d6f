package sampler

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// The default of Options.Band, and the limits within which cells are exact.
const (
	defaultBand = 0.1
	minBand     = 1e-6
	maxBand     = 1e3
)

// withLimits completes and checks Strengths, Band and Connected.
func (o Options) withLimits() (Options, error) {
	limit := "Options.Connected"
	if o.Strengths {
		limit, o.Band = "Options.Strengths", cmp.Or(o.Band, defaultBand)
	}
	switch {
	case !o.Strengths && o.Band != 0:
		return o, errors.New("a band says how far strengths may move: give Options.Strengths too, or leave out Options.Band")
	case !o.Strengths && !o.Connected:
		return o, nil
	case o.Strengths && !(o.Band >= minBand && o.Band <= maxBand):
		return o, fmt.Errorf("the band is %g: give Options.Band as a share from %g to %g, such as 0.1 for 10%%", o.Band, minBand, maxBand)
	case o.Strengths && o.EdgeTypes && o.Model.definition().edgesStay:
		return o, errors.New("the edges model moves the types, but Options.Strengths keeps each node's strength in each type: leave out the types, or use the jdm or degree model")
	case o.Method == Guided || o.Method == Paper || o.Tries > 0:
		return o, fmt.Errorf("only the chain can keep to %s, as a construction does not know how its sample will end: use Options.Method=chain, without tries", limit)
	}
	o.Method = Chain
	return o, nil
}

// checkLimits returns an error if g itself is not within the plan's limits.
func (p Plan) checkLimits(g gonumgraph.Graph) error {
	if p.Connected {
		if err := checkConnected(g); err != nil {
			return err
		}
	}
	if p.Strengths {
		return checkPositive(g)
	}
	return nil
}

// checkConnected returns an error unless g is in one piece, direction ignored.
func checkConnected(g gonumgraph.Graph) error {
	owner := make([]int32, 0, 2*g.NumEdges())
	for p := range g.Pairs() {
		owner = append(owner, p.U, p.V)
	}
	components, largest := ends.Components(g.NumNodes(), owner)
	if components == 1 {
		return nil
	}
	return fmt.Errorf("the graph has %s, but Options.Connected needs it in one piece: use Job.Giant to take the largest, which has %s",
		words.Count(components, "component"), words.Count(largest, "node"))
}

// checkPositive returns an error unless every weight of g can be in a strength.
func checkPositive(g gonumgraph.Graph) error {
	var first gonumgraph.TypedEdge
	bad := 0
	for e := range g.TypedEdges() {
		if !(e.Weight > 0) || math.IsInf(e.Weight, 0) {
			if bad++; bad == 1 {
				first = e
			}
		}
	}
	if bad == 0 {
		return nil
	}
	edge := fmt.Sprintf("from %s to %s", words.Quote(g.NodeSet().Name(int(first.U))), words.Quote(g.NodeSet().Name(int(first.V))))
	if g.IsTyped() {
		edge = fmt.Sprintf("of type %s %s", words.Quote(g.Types()[first.Type]), edge)
	}
	remedy := "scale the weights down"
	if first.Weight == 0 {
		remedy = "leave out the edges of weight 0, as a small ReadOptions.MinWeight does"
	} else if first.Weight < 0 {
		remedy = "give the sign as the edge's type (ReadOptions.EdgeType) and the size as its weight"
	}
	return fmt.Errorf("the edge %s has weight %g, but Options.Strengths needs positive, finite weights (%s in all without): %s",
		edge, first.Weight, words.Count(bad, "edge"), remedy)
}

// walks reports whether the plan's limits call for a walk. Where the edges stay,
// the graph stays connected by itself.
func (p Plan) walks() bool { return p.Strengths || p.Connected && !p.KeepsEdges() }
