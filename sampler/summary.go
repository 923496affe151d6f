package sampler

import (
	"math"

	"github.com/jdmnull/jdmnull/notice"
)

// A Tally sums up draws in constant memory. The zero value is empty. Adding the
// same draws in the same order gives the same summary to the last bit.
type Tally struct {
	n int
	// Weights are held as multiples of exp(top), so that none overflows.
	top, sum, sumSquares         float64
	logMean, logM2               float64 // Welford's sums of the log weights
	overlap, hubOverlap          float64
	weightOverlap, strengthError float64
}

// Add counts one draw.
func (t *Tally) Add(d Draw) {
	if t.n == 0 {
		t.top = d.LogWeight
	}
	if d.LogWeight > t.top {
		scale := math.Exp(t.top - d.LogWeight)
		t.top, t.sum, t.sumSquares = d.LogWeight, t.sum*scale, t.sumSquares*scale*scale
	}
	w := math.Exp(d.LogWeight - t.top)
	t.n++
	t.sum += w
	t.sumSquares += w * w
	delta := d.LogWeight - t.logMean
	t.logMean += delta / float64(t.n)
	t.logM2 += delta * (d.LogWeight - t.logMean)
	t.overlap += d.Overlap
	t.hubOverlap += d.HubOverlap
	t.weightOverlap += d.WeightOverlap
	t.strengthError = max(t.strengthError, d.StrengthError)
}

// Weight returns a draw's share of the weight of all those added. The shares
// add up to 1.
func (t *Tally) Weight(d Draw) float64 { return math.Exp(d.LogWeight-t.top) / t.sum }

// A Summary says how far a set of samples can be trusted.
type Summary struct {
	Samples int `json:"samples"`
	// ESS is the effective sample size, (Σw)²/Σw².
	ESS float64 `json:"ess"`
	// LogWeightSD is the standard deviation of the log weights.
	LogWeightSD float64 `json:"log_weight_sd"`
	// Collapsed is true if the weights are too uneven for averages, their errors
	// or the count to be trusted.
	Collapsed bool `json:"collapsed"`
	// LogCount estimates the natural logarithm of the number of realisations. It
	// is nil for the chain, unless there is only one. LogCountSE is its standard
	// error, nil too where one sample or collapsed weights cannot give it.
	LogCount   *float64 `json:"log_count"`
	LogCountSE *float64 `json:"log_count_se"`
	// Overlap and HubOverlap are the means of those of the draws.
	Overlap    float64 `json:"overlap,omitempty"`
	HubOverlap float64 `json:"hub_overlap,omitempty"`
	// WeightOverlap is the mean of those of the draws, and StrengthError the largest.
	WeightOverlap float64 `json:"weight_overlap,omitempty"`
	StrengthError float64 `json:"strength_error,omitempty"`
	// Warnings are the plan's, then those that the draws give cause for. Each is
	// a sentence without its full stop, and says what to do instead.
	Warnings []string `json:"warnings"`
}

// Weights count as collapsed below this share of effective samples, or above
// this spread of their logarithms. A log-normal spread of 2 leaves a share of
// 2%, though a short run rarely meets the large weights that would show it.
const (
	collapsedShare = 0.1
	collapsedSD    = 2
)

// Summary sums up the draws added so far, which were made under plan.
func (t *Tally) Summary(plan Plan) Summary {
	s := t.numbers(plan)
	s.Warnings = append(append([]string{}, plan.Warnings...), notice.Texts(s.Notices(plan), notice.Flags)...)
	return s
}

// Notices returns, as values, those of the Warnings that the draws give cause for.
// [Sampler.Notices] has the plan's.
func (s Summary) Notices(plan Plan) []*notice.Notice {
	switch {
	case s.Collapsed:
		return []*notice.Notice{notice.New("collapsed-weights",
			"the weights are too uneven to trust: %d samples are worth %.1f, so averages and the number of realisations may be far off; use %v or %v",
			s.Samples, s.ESS, Auto.option(), Chain.option())}
	case s.Samples == 1 && !plan.Unique && plan.Method != Chain && plan.Reason == "": // with a reason, a pilot has shown the weights to be even
		return []*notice.Notice{notice.New("one-sample",
			"one sample cannot show how even the weights are, so the number of realisations may be far off; draw more samples")}
	}
	return nil
}

func (t *Tally) numbers(plan Plan) Summary {
	s := Summary{Samples: t.n}
	if t.n == 0 {
		return s
	}
	n := float64(t.n)
	s.ESS = min(t.sum*t.sum/t.sumSquares, n)
	s.Overlap, s.HubOverlap = t.overlap/n, t.hubOverlap/n
	s.WeightOverlap, s.StrengthError = t.weightOverlap/n, t.strengthError
	if plan.Unique {
		s.LogCount, s.LogCountSE = new(0.0), new(0.0)
		return s
	}
	if plan.Method == Chain {
		return s
	}
	s.LogCount = new(t.top + math.Log(t.sum/n))
	if t.n == 1 {
		return s
	}
	s.LogWeightSD = math.Sqrt(t.logM2 / (n - 1))
	// Thousands of effective samples have met the large weights, whatever their share.
	s.Collapsed = s.ESS < 1000 && (s.ESS < collapsedShare*n || s.LogWeightSD > collapsedSD && s.ESS < 0.5*n+2)
	if !s.Collapsed {
		s.LogCountSE = new(math.Sqrt((n/s.ESS - 1) / (n - 1)))
	}
	return s
}
