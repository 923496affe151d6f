package sampler

import (
	"context"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// A Draw is all that is known of a sample besides its graph.
type Draw struct {
	Index int `json:"index"`
	// LogWeight is the natural logarithm of the sample's importance weight, by
	// which it counts in an average. It is absolute: the mean weight estimates
	// the number of realisations. For the chain it is 0.
	LogWeight float64 `json:"log_weight"`
	// Overlap is, for the chain, the share of the sample's edges that the start
	// has too; HubOverlap the share that the hub has, from which all samples
	// set out. Once the chain has mixed, neither exceeds what the model forces.
	Overlap    float64 `json:"overlap,omitempty"`
	HubOverlap float64 `json:"hub_overlap,omitempty"`
	// Where strengths are kept, WeightOverlap is the share of the total weight that
	// stays on its pair, and StrengthError the largest relative change of a strength.
	WeightOverlap float64 `json:"weight_overlap,omitempty"`
	StrengthError float64 `json:"strength_error,omitempty"`
}

// A Sample is one random graph. The graph has the input's nodes, and its label
// repeats the index and the weight.
type Sample struct {
	Draw
	Graph gonumgraph.Graph
}

// An Ensemble gives samples by index: a [Sampler], or a run that was stored.
type Ensemble interface {
	Plan() Plan
	// Sample is safe for concurrent use.
	Sample(ctx context.Context, index int) (Sample, error)
}
