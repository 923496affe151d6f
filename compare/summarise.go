package compare

import (
	"context"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/sampler"
)

// A summariser turns the joined records into a Result.
type summariser struct {
	*whole
	evidence
	logWeights []float64
	rows       estimate.Rows
	trials     []trial
	// ofTheUnion are warnings for all that is measured with the types joined.
	ofTheUnion []string
}

func (w *whole) summarise(ctx context.Context) (*Result, error) {
	var tally sampler.Tally
	s := summariser{whole: w}
	for _, p := range w.places {
		tally.Add(p.Draw)
		s.logWeights = append(s.logWeights, p.LogWeight)
	}
	s.rows = estimate.NewRows(s.logWeights)
	s.evidence = evidence{plan: w.first.Plan, summary: tally.Summary(w.first.Plan)}
	result := &Result{
		Plan: s.plan, Summary: s.summary, Diagnostics: s.diagnostics(&tally), Notes: slices.Concat(w.first.Notes, leftOutNote(w.first.LeftOut), w.notes),
		Statistics: []Finding{}, Curves: []Curve{}, Nodes: []NodeTable{}, JDM: append([]jdm.Entry{}, w.first.JDM...),
	}
	if check := result.Diagnostics.Mixing; check != nil && len(check.Moved) > 0 {
		s.shared = append(s.shared, check.warning(s.plan))
	}
	s.shared, s.ofTheUnion = append(s.shared, s.mutualTies()...), s.typesCoincide()
	for i, c := range w.first.Columns {
		if c.Probe {
			continue
		}
		switch c.Shape {
		case scalar:
			f := s.finding(i)
			if c.revision(s.plan) > w.first.Revision {
				f.Warnings = append(f.Warnings, warning.OppositeArcs)
			}
			s.enter(i, len(result.Statistics), f)
			result.Statistics = append(result.Statistics, f)
		case curve:
			result.Curves = append(result.Curves, s.curve(ctx, i, len(result.Curves)))
		case perNode:
			table, err := s.nodeTable(ctx, i)
			if err != nil {
				return nil, err
			}
			result.Nodes = append(result.Nodes, table)
		case screened:
			if err := s.screen(ctx, i, result); err != nil {
				return nil, err
			}
		}
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	if s.judge(result); w.stuck() {
		withholdVerdicts(result)
	}
	s.scaleSmallWorld(result)
	return result, nil
}

// number returns x, or nil if it is NaN or infinite. Adding 0 turns −0 into 0.
func number(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return new(x + 0)
}

// zScore is nil if any of its terms is, or sd is 0.
func zScore(observed, mean, sd *float64) *float64 {
	if observed == nil || mean == nil || sd == nil {
		return nil
	}
	return number((*observed - *mean) / *sd)
}

// about returns what can be said of a statistic before its values are looked at.
func (s *summariser) about(c *column) About {
	a := About{Name: c.Name, Description: c.Description, Sources: c.Sources, Status: Tested, Type: c.Type, Default: c.Default}
	a.Ignores = append(a.Ignores, c.Ignores...)
	switch {
	case !slices.ContainsFunc(c.Observed, func(x float64) bool { return number(x) != nil }):
		a.Status, a.Reason = Undefined, c.Undefined
	case c.Fixed != "":
		a.Status, a.Reason = Fixed, c.Fixed
	case s.summary.Collapsed:
		a.Status, a.Reason = Unreliable, "the weights have collapsed"
	}
	return a
}

func fixedNull(observed float64) Null {
	if number(observed) == nil {
		return Null{}
	}
	return Null{Mean: number(observed), SD: new(0.0), SE: new(0.0), Low: number(observed), High: number(observed)}
}

func (s *summariser) null(d estimate.Distribution) Null {
	if d.Len() == 0 {
		return Null{}
	}
	mean, sd, se := d.Moments()
	if s.summary.Collapsed {
		return Null{Mean: number(mean)}
	}
	low, high := d.Range(0.025)
	return Null{Mean: number(mean), SD: number(sd), SE: number(se), Low: number(low), High: number(high)}
}

func (s *summariser) finding(statistic int) Finding {
	c := &s.first.Columns[statistic]
	f := Finding{About: s.about(c), Observed: number(c.Observed[0])}
	if c.Fixed != "" {
		f.Null = fixedNull(c.Observed[0])
		return f
	}
	d := estimate.NewDistribution(s.values(statistic, 0), s.logWeights)
	if d.Len() == 0 {
		if f.Status != Undefined {
			f.Status, f.Reason = Undefined, "no sample has a value: "+c.Undefined
		}
		return f
	}
	f.Null, f.Warnings = s.null(d), s.warnings(d.Len(), d.ESS())
	if s.summary.Collapsed {
		return f
	}
	if d.Support() < enoughSupport && !tooFew(d.ESS()) {
		f.Warnings = append(f.Warnings, thinSpread)
	}
	f.Histogram, f.Warnings = histogram(d), append(f.Warnings, s.caveats(c)...)
	if f.Status == Tested {
		f.test(d)
	}
	return f
}

// test sets the observed value against the distribution that f.Null describes.
func (f *Finding) test(d estimate.Distribution) {
	if d.Len() > 1 && d.Constant() {
		f.Status, f.Reason = Constant, sameInAllSamples
	}
	tails := d.Tails(*f.Observed)
	f.P, f.PLower, f.PUpper, f.AtFloor = number(tails.TwoSided()), number(tails.Lower), number(tails.Upper), tails.AtFloor
	f.Z = zScore(f.Observed, f.Mean, f.SD)
	f.Ratio = ratio(f.Observed, f.Mean)
}

const sameInAllSamples = "it did not vary among the samples, though the model is not known to fix it"

// qualify completes what is said of a curve or a node table.
func (s *summariser) qualify(a *About, varies bool) {
	if a.Status == Fixed || a.Status == Undefined {
		return
	}
	a.Warnings = append(s.warnings(s.summary.Samples, s.summary.ESS), s.ofTheUnion...)
	if a.Status == Tested && !varies {
		a.Status, a.Reason = Constant, sameInAllSamples
	}
}

func histogram(d estimate.Distribution) *Histogram {
	edges, shares := d.Histogram()
	if edges == nil {
		return nil
	}
	return &Histogram{Edges: edges, Shares: shares}
}

func (s *summariser) diagnostics(tally *sampler.Tally) Diagnostics {
	var d Diagnostics
	overlaps, even := make([]float64, len(s.places)), make([]float64, len(s.places))
	for i, p := range s.places {
		d.LargestWeight, overlaps[i] = max(d.LargestWeight, tally.Weight(p.Draw)), p.Overlap
	}
	if s.plan.Method == sampler.Chain {
		d.Overlaps, d.Mixing = histogram(estimate.NewDistribution(overlaps, even)), s.checkMixing()
	} else {
		d.LogWeights = histogram(estimate.NewDistribution(s.logWeights, even))
	}
	return d
}
