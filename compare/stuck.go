package compare

import (
	"slices"

	"github.com/jdmnull/jdmnull/sampler"
)

const stuckChain = "every sample is the network itself"

// stuck reports whether a walk under strengths or connectedness gave nothing but
// the observed graph.
func (r *record) stuck() bool {
	plan := r.Plan
	moved := func(d sampler.Draw) bool { return d.Overlap < 1 || plan.Strengths && d.WeightOverlap < 1-1e-12 }
	return (plan.Strengths || plan.Connected && !plan.EdgeWeights) && !slices.ContainsFunc(r.Draws, moved)
}

// withholdVerdicts keeps copies of the observed graph from passing for evidence
// that it is consistent with the model.
func withholdVerdicts(result *Result) {
	for i := range result.Statistics {
		if f := &result.Statistics[i]; f.Status == Constant {
			f.Reason, f.Verdict = stuckChain, ""
			f.P, f.PLower, f.PUpper, f.PAdjusted, f.PJoint = nil, nil, nil, nil, nil
		}
	}
	for i := range result.Curves {
		if c := &result.Curves[i]; c.Status == Constant {
			c.Reason, c.Verdict, c.P, c.PJoint = stuckChain, "", nil, nil
		}
	}
}
