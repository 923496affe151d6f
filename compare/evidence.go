package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// Below enoughSamples effective samples, a standard deviation is off by more than
// 7% and a 2.5% quantile rests on two samples. Below unevenShare of effective
// samples, standard errors and p-values lean on a few large weights. A variance
// that rests on fewer than enoughSupport samples is off by a third or more.
const (
	enoughSamples = 100
	unevenShare   = 0.25
	enoughSupport = 10
)

// evidence words the warnings that go beside a statistic.
type evidence struct {
	plan    sampler.Plan
	summary sampler.Summary
	// ofEnsemble are the summary's warnings, and said all that the result holds so far.
	ofEnsemble, said []*notice.Notice
	// shared are warnings that one statistic gives cause for, and that concern all.
	shared []*notice.Notice
}

// say returns the sentences of the notices that are not nil, as a result holds them.
func (e *evidence) say(notices ...*notice.Notice) []string {
	notices = slices.DeleteFunc(slices.Clone(notices), func(n *notice.Notice) bool { return n == nil })
	e.said = append(e.said, notices...)
	return notice.Texts(notices, notice.Flags)
}

// warn puts them beside a statistic's numbers.
func (e *evidence) warn(a *About, notices ...*notice.Notice) {
	a.Warnings = append(a.Warnings, e.say(notices...)...)
}

// warnings returns those for a statistic that has a value in so many samples,
// which are worth ess.
func (e *evidence) warnings(defined int, ess float64) (warnings []*notice.Notice) {
	samples := e.summary.Samples
	if e.summary.Collapsed {
		return append(warnings, e.repeat(warning.CollapsedWeights))
	}
	if defined < samples {
		warnings = append(warnings, notice.New("undefined-in-samples", "it is undefined in %d of the %d samples: the comparison is with the rest", samples-defined, samples))
	}
	if e.summary.ESS < unevenShare*float64(samples) && e.summary.ESS < 1000 {
		warnings = append(warnings, notice.New("low-ess", "the weights are uneven, and %d samples are worth %.0f: the errors and p may be too small; use %v or %v",
			samples, e.summary.ESS, option.Method.Is("auto"), option.Method.Is("chain")))
	}
	if tooFew(ess) {
		warnings = append(warnings, notice.New(warning.FewSamples, "with an effective sample size of %.0f, the sd, the range and z are rough; use %v or more", ess, e.moreSamples(enoughSamples/ess)))
	}
	if roundsTooFew(e.plan) {
		own := notice.New(warning.FewRounds, "the chain's rounds are too few; use %v or more", option.Rounds.IsInt(e.plan.Mixing.RoundsNeeded))
		warnings = append(warnings, cmp.Or(e.repeat(warning.FewRounds), own))
	}
	return append(warnings, e.shared...)
}

// repeat returns the ensemble's last warning of a code, or nil. A statistic repeats it
// word for word, so that it can be shown once.
func (e *evidence) repeat(code notice.Code) *notice.Notice {
	for _, n := range slices.Backward(e.ofEnsemble) {
		if n.Code == code {
			return n
		}
	}
	return nil
}

// tooFew allows a tenth, so that 100 samples of nearly even weight are enough.
func tooFew(ess float64) bool { return ess < 0.9*enoughSamples }

// thinSpread is the warning for a variance that rests on few samples. It asks for
// no more of them: the verdict holds, and the z of what rarely varies says little.
func thinSpread() *notice.Notice {
	return notice.New(warning.ThinSpread, "its spread comes from a few unusual samples, so the sd, the error and z are rough; go by p")
}

// cannotPass is the warning for a value beyond every sample that fails the joint
// test of so many statistics.
func (e *evidence) cannotPass(tests int) *notice.Notice {
	// Three ranks within Level pass a clear difference. One that is just beyond the
	// samples passes by its rank alone, as it would under Bonferroni's correction.
	needed := 3 / Level
	if e.summary.ESS >= 2/Level {
		needed = max(2*float64(tests)/Level, 2*e.summary.ESS)
	}
	return notice.New("inconclusive", "it lies beyond every sample, but these samples are too few to tell that from chance; use %v or more", e.moreSamples(needed/e.summary.ESS))
}

// nodesCannotPass is the warning for nodes that lie beyond all samples, with the
// given p-values, and yet fail the correction.
func (e *evidence) nodesCannotPass(floors []float64, discoveries, tests int) *notice.Notice {
	// They all pass once the highest p is within Level × its rank / tests.
	factor := slices.Max(floors) / (Level * float64(discoveries+len(floors)) / float64(tests))
	factor *= (e.summary.ESS + 1) / e.summary.ESS
	subject := fmt.Sprintf("%d nodes lie", len(floors))
	if len(floors) == 1 {
		subject = "1 node lies"
	}
	return notice.New("inconclusive-nodes", "%s beyond every sample, as a few may by chance, but the samples are too few for that to pass the correction for %d nodes; use %v or more", subject, tests, e.moreSamples(factor))
}

// moreSamples offers a round number of samples, at least factor times as many as
// there are and certainly more.
func (e *evidence) moreSamples(factor float64) notice.Option {
	samples := float64(e.summary.Samples)
	needed := max(math.Ceil(factor*samples-1e-6), samples+1)
	if e.plan.Method != sampler.Chain {
		needed *= 1.1 // the ESS of a longer run is seldom quite as large a share
	}
	unit := 1.0
	for needed > 10*unit {
		unit *= 10
	}
	return option.Samples.IsInt(int(math.Ceil(needed/unit) * unit))
}
