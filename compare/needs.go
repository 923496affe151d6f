package compare

import (
	"fmt"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// Needs say what a statistic takes of a graph besides its bare edges.
type Needs struct {
	// Direction, EdgeWeights and EdgeTypes must be kept by the model.
	Direction, EdgeWeights, EdgeTypes bool
	// Sides is true for a statistic of two-mode graphs alone.
	Sides bool
	// Sources is true if it follows shortest paths, so that Options.Sources applies.
	Sources bool
}

// Needs can be asked before any graph is read.
func (s Statistic) Needs() Needs {
	needs := s.needs
	needs.Sources = s.sources != nil
	return needs
}

// Check returns the error that a comparison under this model would give for the
// statistic, whatever the graph.
func (s Statistic) Check(model sampler.Options) error {
	return s.refusal(s.needs.lack(model.GraphOptions()))
}

func (s Statistic) refusal(cause error) error {
	if cause == nil {
		return nil
	}
	return fmt.Errorf("cannot measure %s: %w", s.name, cause)
}

// lack names the first need that a model does not meet. Sides are a matter of the
// graph, and so of a statistic's bind.
func (n Needs) lack(kept gonumgraph.Options) error {
	switch {
	case n.Direction && !kept.Directed:
		return notice.Unsuited.Errorf("it needs a model that keeps direction: use %v", option.Directed)
	case n.EdgeWeights && !kept.Weighted:
		return notice.Unsuited.Errorf("it needs a model that keeps edge weights: use %v", option.EdgeWeights)
	case n.EdgeTypes && !kept.Typed:
		return notice.Unsuited.Errorf("it needs a model that keeps edge types: use %v", option.EdgeTypes)
	}
	return nil
}
