package compare

import "github.com/jdmnull/jdmnull/compare/internal/estimate"

// A trial is a statistic or a curve that takes part in the joint test.
type trial struct {
	column estimate.Column
	// side is the verdict if it passes.
	side Verdict
	// least bounds its p-value. It counts only the samples that have a value.
	least   float64
	atFloor bool
	// The outcome goes to these.
	about   *About
	p       **float64
	verdict *Verdict
}

// row returns one number of a series for the observed graph, and then for each sample.
func (s *summariser) row(c *column, number int) []float64 {
	return append([]float64{c.Observed[number]}, s.values(c, number)...)
}

// testJointly gives the verdicts on all statistics and curves, by the step-down test of
// Westfall and Young (1993).
func (s *summariser) testJointly() {
	columns := make([]estimate.Column, len(s.trials))
	for i, t := range s.trials {
		columns[i] = t.column
	}
	for i, p := range s.rows.StepDown(columns, Level) {
		t := s.trials[i]
		p = max(p, t.least)
		if *t.p, *t.verdict = number(p), verdict(p, t.side, t.atFloor); *t.verdict == Inconclusive {
			s.warn(t.about, s.cannotPass(len(s.trials)))
		}
	}
	adjustByHolm(s.result.Statistics)
}

func adjustByHolm(findings []Finding) {
	var tested []*Finding
	var p []float64
	for i := range findings {
		if f := &findings[i]; f.P != nil {
			tested, p = append(tested, f), append(p, *f.P)
		}
	}
	for i, adjusted := range estimate.Holm(p) {
		tested[i].PAdjusted = number(adjusted)
	}
}

func side(higher bool) Verdict {
	if higher {
		return Higher
	}
	return Lower
}

func verdict(adjusted float64, side Verdict, wantsSamples bool) Verdict {
	switch {
	case adjusted <= Level:
		return side
	case wantsSamples:
		return Inconclusive
	}
	return Consistent
}

// ratio is nil unless the mean is positive and the observed value not negative.
func ratio(observed, mean *float64) *float64 {
	if observed == nil || mean == nil || *mean <= 0 || *observed < 0 {
		return nil
	}
	return number(*observed / *mean)
}
