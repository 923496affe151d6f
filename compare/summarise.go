package compare

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// A summariser turns all the samples of a comparison into a Result.
type summariser struct {
	*gathering
	summary    sampler.Summary
	rowOf      []int     // each sample's place among the Draws
	logWeights []float64 // in order of index, as all that follows
	rows       estimate.Rows
	trials     []trial
	result     *Result

	// ofEnsemble are the summary's warnings, and said all that the result holds so far.
	ofEnsemble, said []*notice.Notice
	// shared are warnings that one statistic gives cause for, and that concern all.
	shared []*notice.Notice
	// ofTheUnion is a warning for all that is measured with the types joined, or nil.
	ofTheUnion *notice.Notice
}

func (s *summariser) summarise(ctx context.Context, notes []*notice.Notice) (*Result, error) {
	var tally sampler.Tally
	for _, row := range s.rowOf {
		tally.Add(s.Draws[row])
		s.logWeights = append(s.logWeights, s.Draws[row].LogWeight)
	}
	s.rows, s.summary = estimate.NewRows(s.logWeights), tally.Summary(s.Plan)
	s.said = slices.Concat(warning.Find(s.notices, s.Plan.Warnings...), s.summary.Notices(s.Plan))
	s.ofEnsemble = slices.Clone(s.said)
	result := &Result{
		Plan: s.Plan, Summary: s.summary, Diagnostics: s.diagnostics(&tally), JDM: append([]jdm.Entry{}, s.JDM...),
		Notes: slices.Concat(s.Notes, s.say(leftOutNote(s.LeftOut)), s.say(notes...)),
		// These two have room for all, as trials point into them.
		Statistics: make([]Finding, 0, len(s.Columns)), Curves: make([]Curve, 0, len(s.Columns)), Nodes: []NodeTable{},
	}
	s.result, s.shared, s.ofTheUnion = result, []*notice.Notice{result.Diagnostics.Mixing.warning(s.Plan), s.mutualTies()}, s.typesCoincide()
	for i, a := range s.accumulators {
		if s.Columns[i].Probe {
			continue
		}
		s.accumulators[i] = nil // its memory is free once it is judged
		if err := cmp.Or(a.judge(ctx, s), context.Cause(ctx)); err != nil {
			return nil, err
		}
	}
	if s.testJointly(); s.stuck() {
		withholdVerdicts(result)
	}
	s.scaleSmallWorld(result)
	texts := slices.Clone(s.summary.Warnings)
	for _, k := range result.Tables() {
		for _, t := range k.Tables {
			texts = append(texts, t.About.Warnings...)
		}
	}
	result.Notices = warning.Find(slices.Concat(s.said, s.notices), append(texts, result.Notes...)...)
	return result, nil
}

// values returns one number of a series, for each sample in order.
func (s *summariser) values(c *column, number int) []float64 {
	values := make([]float64, len(s.rowOf))
	for i, row := range s.rowOf {
		values[i] = c.Values[row*len(c.Observed)+number]
	}
	return values
}

// distribution returns that of those values.
func (s *summariser) distribution(c *column, number int) estimate.Distribution {
	return estimate.NewDistribution(s.values(c, number), s.logWeights)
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

const sameInAllSamples = "it did not vary among the samples, though the model is not known to fix it"

// qualify completes what is said of a curve or a node table.
func (s *summariser) qualify(a *About, varies bool) {
	if a.Status == Fixed || a.Status == Undefined {
		return
	}
	a.Warnings = s.say(append(s.warnings(s.summary.Samples, s.summary.ESS), s.ofTheUnion)...)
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
	overlaps, even := make([]float64, len(s.rowOf)), make([]float64, len(s.rowOf))
	for i, row := range s.rowOf {
		d.LargestWeight, overlaps[i] = max(d.LargestWeight, tally.Weight(s.Draws[row])), s.Draws[row].Overlap
	}
	if s.Plan.Method == sampler.Chain {
		d.Overlaps, d.Mixing = histogram(estimate.NewDistribution(overlaps, even)), s.checkMixing()
	} else {
		d.LogWeights = histogram(estimate.NewDistribution(s.logWeights, even))
	}
	return d
}
