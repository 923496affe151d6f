package compare

import (
	"context"
	"math"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
)

// A trial is a statistic or a curve that takes part in the joint test.
type trial struct {
	column estimate.Column
	// at is its place among the result's statistics, or curves.
	at    int
	curve bool
	// side is the verdict if it passes.
	side Verdict
	// least bounds its p-value. It counts only the samples that have a value.
	least   float64
	atFloor bool
}

// row returns one number of one statistic for the observed graph, and then for
// each sample.
func (s *summariser) row(statistic, number int) []float64 {
	return append([]float64{s.first.Columns[statistic].Observed[number]}, s.values(statistic, number)...)
}

// enter adds a finding to the joint test, if it has a p-value.
func (s *summariser) enter(statistic, at int, f Finding) {
	if f.P == nil {
		return
	}
	t := trial{column: s.rows.Column(s.row(statistic, 0)), at: at, least: min(*f.PLower, *f.PUpper), atFloor: f.AtFloor}
	t.side = side(t.column.Higher())
	s.trials = append(s.trials, t)
}

// judge tests all statistics and curves jointly, and gives the verdicts.
func (s *summariser) judge(result *Result) {
	columns := make([]estimate.Column, len(s.trials))
	for i, t := range s.trials {
		columns[i] = t.column
	}
	for i, p := range s.rows.StepDown(columns, Level) {
		t := s.trials[i]
		p = max(p, t.least)
		outcome, about := verdict(p, t.side, t.atFloor), (*About)(nil)
		if t.curve {
			c := &result.Curves[t.at]
			c.PJoint, c.Verdict, about = number(p), outcome, &c.About
		} else {
			f := &result.Statistics[t.at]
			f.PJoint, f.Verdict, about = number(p), outcome, &f.About
		}
		if outcome == Inconclusive {
			about.Warnings = append(about.Warnings, s.cannotPass(len(s.trials)))
		}
	}
	adjustByHolm(result.Statistics)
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

// curve compares one, which will have the given place in the result.
func (s *summariser) curve(ctx context.Context, statistic, place int) Curve {
	c := &s.first.Columns[statistic]
	result := Curve{About: s.about(c), Points: make([]Point, len(c.Degrees))}
	varies := len(s.places) == 1
	for at := 0; at < len(c.Degrees) && ctx.Err() == nil; at++ {
		p := Point{Degree: c.Degrees[at], Nodes: c.Nodes[at], Observed: number(c.Observed[at]), Null: fixedNull(c.Observed[at])}
		if c.Fixed == "" {
			d := estimate.NewDistribution(s.values(statistic, at), s.logWeights)
			p.Null, varies = s.null(d), varies || d.Len() > 0 && !d.Constant()
		}
		if result.Status == Tested || result.Status == Fixed {
			p.Ratio = ratio(p.Observed, p.Mean)
		}
		result.Points[at] = p
	}
	if result.Status == Tested && ctx.Err() == nil {
		s.envelop(&result, statistic, place)
	}
	s.qualify(&result.About, varies)
	return result
}

// envelop gives a curve its band and p-value, and adds it to the joint test.
func (s *summariser) envelop(c *Curve, statistic, place int) {
	e := s.rows.Envelope(len(c.Points), func(at int) []float64 { return s.row(statistic, at) }, Level)
	for at := range c.Points {
		// No curve can be negative.
		c.Points[at].BandLow, c.Points[at].BandHigh = number(math.Max(e.Low[at], 0)), number(e.High[at])
	}
	c.P = number(e.P)
	// Beside one sample, a curve scores 0 however far it lies.
	atFloor := e.AtFloor || len(s.places) == 1
	t := trial{column: e.Column, at: place, curve: true, side: Differs, least: e.P, atFloor: atFloor}
	if e.Above != e.Below {
		t.side = side(e.Above)
	}
	s.trials = append(s.trials, t)
}

// ratio is nil unless the mean is positive and the observed value not negative.
func ratio(observed, mean *float64) *float64 {
	if observed == nil || mean == nil || *mean <= 0 || *observed < 0 {
		return nil
	}
	return number(*observed / *mean)
}
