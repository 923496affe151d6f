package compare

import (
	"fmt"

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
	return s.refusal(s.needs.lack(keptByOptions(model)))
}

// suits is Check for a graph in hand.
func (s Statistic) suits(in *setting) error {
	err := s.needs.lack(keptByPlan(in.plan))
	if err == nil && s.check != nil {
		err = s.check(in)
	}
	return s.refusal(err)
}

func (s Statistic) refusal(cause error) error {
	if cause == nil {
		return nil
	}
	return fmt.Errorf("cannot measure %s: %w", s.name, cause)
}

func keptByOptions(o sampler.Options) Needs {
	kept := o.GraphOptions()
	return Needs{Direction: kept.Directed, EdgeWeights: kept.Weighted, EdgeTypes: kept.Typed}
}

func keptByPlan(p sampler.Plan) Needs {
	return Needs{Direction: p.Directed, EdgeWeights: p.EdgeWeights, EdgeTypes: p.EdgeTypes}
}

// lack names the first need that a model does not meet. Sides are a matter of the
// graph, and so of a statistic's own check.
func (n Needs) lack(kept Needs) error {
	switch {
	case n.Direction && !kept.Direction:
		return notice.Unsuited.Errorf("it needs a model that keeps direction: use %v", option.Directed)
	case n.EdgeWeights && !kept.EdgeWeights:
		return notice.Unsuited.Errorf("it needs a model that keeps edge weights: use %v", option.EdgeWeights)
	case n.EdgeTypes && !kept.EdgeTypes:
		return notice.Unsuited.Errorf("it needs a model that keeps edge types: use %v", option.EdgeTypes)
	}
	return nil
}
