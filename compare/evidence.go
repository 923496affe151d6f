package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/internal/warning"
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
	// shared are warnings that one statistic gives cause for, and that concern all.
	shared []string
}

// warnings returns those for a statistic that has a value in so many samples,
// which are worth ess.
func (e evidence) warnings(defined int, ess float64) []string {
	const instead = "use --method auto or --method chain"
	samples := e.summary.Samples
	if e.summary.Collapsed {
		return []string{e.fromSampler(instead, "the weights have collapsed; "+instead)}
	}
	var warnings []string
	if defined < samples {
		warnings = append(warnings, fmt.Sprintf("it is undefined in %d of the %d samples: the comparison is with the rest", samples-defined, samples))
	}
	if e.summary.ESS < unevenShare*float64(samples) && e.summary.ESS < 1000 {
		warnings = append(warnings, fmt.Sprintf("the weights are uneven, and %d samples are worth %.0f: the errors and p may be too small; %s", samples, e.summary.ESS, instead))
	}
	if tooFew(ess) {
		warnings = append(warnings, fmt.Sprintf("with an effective sample size of %.0f, the sd, the range %s use -n %d or more", ess, warning.Rough, e.moreSamples(enoughSamples/ess)))
	}
	if roundsTooFew(e.plan) {
		own := fmt.Sprintf("the chain's rounds are too few; use --rounds %d or more", e.plan.Mixing.RoundsNeeded)
		warnings = append(warnings, e.fromSampler("--rounds", own))
	}
	return append(warnings, e.shared...)
}

// fromSampler returns the sampler's last warning that has a remedy, or else our own.
// A statistic repeats it word for word, so that it can be shown once.
func (e evidence) fromSampler(remedy, own string) string {
	for _, warning := range slices.Backward(e.summary.Warnings) {
		if strings.Contains(warning, remedy) {
			return warning
		}
	}
	return own
}

// tooFew allows a tenth, so that 100 samples of nearly even weight are enough.
func tooFew(ess float64) bool { return ess < 0.9*enoughSamples }

// thinSpread is the warning for a variance that rests on few samples. It asks for
// no more of them: the verdict holds, and the z of what rarely varies says little.
const thinSpread = "its spread comes from a few unusual samples, so the sd, the error " + string(warning.Rough) + " go by p"

// cannotPass is the warning for a value beyond every sample that fails the joint
// test of so many statistics.
func (e evidence) cannotPass(tests int) string {
	// Three ranks within Level pass a clear difference. One that is just beyond the
	// samples passes by its rank alone, as it would under Bonferroni's correction.
	needed := 3 / Level
	if e.summary.ESS >= 2/Level {
		needed = max(2*float64(tests)/Level, 2*e.summary.ESS)
	}
	return fmt.Sprintf("it lies beyond every sample, but these samples are too few to tell that from chance; use -n %d or more", e.moreSamples(needed/e.summary.ESS))
}

// nodesCannotPass is the warning for nodes that lie beyond all samples, with the
// given p-values, and yet fail the correction.
func (e evidence) nodesCannotPass(floors []float64, discoveries, tests int) string {
	// They all pass once the highest p is within Level × its rank / tests.
	factor := slices.Max(floors) / (Level * float64(discoveries+len(floors)) / float64(tests))
	factor *= (e.summary.ESS + 1) / e.summary.ESS
	subject := fmt.Sprintf("%d nodes lie", len(floors))
	if len(floors) == 1 {
		subject = "1 node lies"
	}
	return fmt.Sprintf("%s beyond every sample, as a few may by chance, but the samples are too few for that to pass the correction for %d nodes; use -n %d or more", subject, tests, e.moreSamples(factor))
}

// moreSamples returns a round number of samples, at least factor times as many as
// there are and certainly more.
func (e evidence) moreSamples(factor float64) int {
	samples := float64(e.summary.Samples)
	needed := max(math.Ceil(factor*samples-1e-6), samples+1)
	if e.plan.Method != sampler.Chain {
		needed *= 1.1 // the ESS of a longer run is seldom quite as large a share
	}
	unit := 1.0
	for needed > 10*unit {
		unit *= 10
	}
	return int(math.Ceil(needed/unit) * unit)
}
