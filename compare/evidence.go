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

// say returns the sentences of the notices that are not nil, as a result holds them.
func (s *summariser) say(notices ...*notice.Notice) []string {
	notices = slices.DeleteFunc(slices.Clone(notices), func(n *notice.Notice) bool { return n == nil })
	s.said = append(s.said, notices...)
	return notice.Texts(notices, notice.Flags)
}

// warn puts them beside a statistic's numbers.
func (s *summariser) warn(a *About, notices ...*notice.Notice) {
	a.Warnings = append(a.Warnings, s.say(notices...)...)
}

// warnings returns those for a statistic that has a value in so many samples,
// which are worth ess.
func (s *summariser) warnings(defined int, ess float64) (warnings []*notice.Notice) {
	samples := s.summary.Samples
	if s.summary.Collapsed {
		return append(warnings, s.repeat(warning.CollapsedWeights))
	}
	if defined < samples {
		warnings = append(warnings, notice.New("undefined-in-samples", "it is undefined in %d of the %d samples: the comparison is with the rest", samples-defined, samples))
	}
	if s.summary.ESS < unevenShare*float64(samples) && s.summary.ESS < 1000 {
		warnings = append(warnings, notice.New("low-ess", "the weights are uneven, and %d samples are worth %.0f: the errors and p may be too small; use %v or %v",
			samples, s.summary.ESS, option.Method.Is("auto"), option.Method.Is("chain")))
	}
	if tooFew(ess) {
		warnings = append(warnings, notice.New(warning.FewSamples, "with an effective sample size of %.0f, the sd, the range and z are rough; use %v or more", ess, s.moreSamples(enoughSamples/ess)))
	}
	if roundsTooFew(s.Plan) {
		own := notice.New(warning.FewRounds, "the chain's rounds are too few; use %v or more", option.Rounds.IsInt(s.Plan.Mixing.RoundsNeeded))
		warnings = append(warnings, cmp.Or(s.repeat(warning.FewRounds), own))
	}
	return append(warnings, s.shared...)
}

// repeat returns the ensemble's last warning of a code, or nil. A statistic repeats it
// word for word, so that it can be shown once.
func (s *summariser) repeat(code notice.Code) *notice.Notice {
	for _, n := range slices.Backward(s.ofEnsemble) {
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
func (s *summariser) cannotPass(tests int) *notice.Notice {
	// Three ranks within Level pass a clear difference. One that is just beyond the
	// samples passes by its rank alone, as it would under Bonferroni's correction.
	needed := 3 / Level
	if s.summary.ESS >= 2/Level {
		needed = max(2*float64(tests)/Level, 2*s.summary.ESS)
	}
	return notice.New("inconclusive", "it lies beyond every sample, but these samples are too few to tell that from chance; use %v or more", s.moreSamples(needed/s.summary.ESS))
}

// nodesCannotPass is the warning for nodes that lie beyond all samples, with the
// given p-values, and yet fail the correction.
func (s *summariser) nodesCannotPass(floors []float64, discoveries, tests int) *notice.Notice {
	// They all pass once the highest p is within Level × its rank / tests.
	factor := slices.Max(floors) / (Level * float64(discoveries+len(floors)) / float64(tests))
	factor *= (s.summary.ESS + 1) / s.summary.ESS
	subject := fmt.Sprintf("%d nodes lie", len(floors))
	if len(floors) == 1 {
		subject = "1 node lies"
	}
	return notice.New("inconclusive-nodes", "%s beyond every sample, as a few may by chance, but the samples are too few for that to pass the correction for %d nodes; use %v or more", subject, tests, s.moreSamples(factor))
}

// moreSamples offers a round number of samples, at least factor times as many as
// there are and certainly more.
func (s *summariser) moreSamples(factor float64) notice.Option {
	samples := float64(s.summary.Samples)
	needed := max(math.Ceil(factor*samples-1e-6), samples+1)
	if s.Plan.Method != sampler.Chain {
		needed *= 1.1 // the ESS of a longer run is seldom quite as large a share
	}
	unit := 1.0
	for needed > 10*unit {
		unit *= 10
	}
	return option.Samples.IsInt(int(math.Ceil(needed/unit) * unit))
}
