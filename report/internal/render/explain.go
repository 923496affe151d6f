package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

// addsCorrelations reports whether there are two models with the same options, of
// which only the second keeps the degree correlations, and both move the edges.
func (c Comparison) addsCorrelations() bool {
	first, second := c.Results[0].Plan, c.Main().Plan
	loose, tight := sampler.Plan{Model: first.Model}, sampler.Plan{Model: second.Model}
	first.Model = second.Model
	return len(c.Results) == 2 && !loose.KeepsMatrix() && tight.KeepsMatrix() && !tight.KeepsEdges() && first.Describe() == second.Describe()
}

// nested reports whether, besides, the second keeps all that the first does. With
// groups other than two sides it need not: only the degree model keeps each node's
// number of neighbours in each group.
func (c Comparison) nested() bool {
	return c.addsCorrelations() && c.Main().Plan.Keep == c.Main().Plan.Sides
}

// An explanation splits an observed value into three parts that add up to it.
// A part is nil if a mean that it needs is undefined or unreliable.
type explanation struct {
	Name     string   `json:"name"`
	Observed *float64 `json:"observed"`
	// ByDegrees is the degree model's mean, ByCorrelations what the JDM model's
	// mean adds to that, and Unexplained the rest.
	ByDegrees        *float64 `json:"by_degrees"`
	ByCorrelations   *float64 `json:"by_correlations"`
	ByCorrelationsSE *float64 `json:"by_correlations_se"`
	Unexplained      *float64 `json:"unexplained"`
	// The shares are the parts over Observed. They are nil where that is 0, or a
	// mean has the opposite sign.
	DegreesShare      *float64 `json:"by_degrees_share"`
	CorrelationsShare *float64 `json:"by_correlations_share"`
	UnexplainedShare  *float64 `json:"unexplained_share"`
}

// explanations returns one for each statistic, or none unless the models are nested.
func (c Comparison) explanations() []explanation {
	if !c.nested() {
		return nil
	}
	all := make([]explanation, len(c.Main().Statistics))
	for i, jdm := range c.Main().Statistics {
		all[i] = explain(c.Results[0].Statistics[i], jdm)
	}
	return all
}

func explain(degree, jdm compare.Finding) explanation {
	if gap := difference(degree.Observed, jdm.Observed); gap != nil && math.Abs(*gap) > 1e-6*math.Abs(*jdm.Observed) {
		return explanation{Name: jdm.Name} // as for small-world, which is scaled by its null
	}
	first, second := trustedMean(degree), trustedMean(jdm)
	e := explanation{
		Name: jdm.Name, Observed: jdm.Observed,
		ByDegrees: first, ByCorrelations: difference(second, first), Unexplained: difference(jdm.Observed, second),
	}
	if e.ByCorrelations == nil || e.Unexplained == nil {
		return e
	}
	if degree.SE != nil && jdm.SE != nil {
		e.ByCorrelationsSE = new(math.Hypot(*degree.SE, *jdm.SE))
	}
	if whole := *e.Observed; whole != 0 && *first*whole >= 0 && *second*whole >= 0 {
		share := func(part *float64) *float64 { return new(*part/whole + 0) } // adding 0 turns −0 into 0
		e.DegreesShare, e.CorrelationsShare, e.UnexplainedShare = share(first), share(e.ByCorrelations), share(e.Unexplained)
	}
	return e
}

func trustedMean(f compare.Finding) *float64 {
	if f.Status == compare.Unreliable || f.Status == compare.Undefined {
		return nil
	}
	return f.Mean
}

func difference(a, b *float64) *float64 {
	if a == nil || b == nil {
		return nil
	}
	return new(*a - *b)
}

func explainedGrid(c Comparison, shown []int) Grid {
	var g Grid
	g.addTextColumn("", "statistic")
	g.addColumns("", "observed")
	g.addColumns("degrees give", "value", "share")
	g.addColumns("correlations add", "value", "se", "share")
	g.addColumns("left unexplained", "value", "share")
	for i, e := range c.explanations() {
		if !slices.Contains(shown, i) || e.Observed == nil {
			continue
		}
		findings := c.Findings(i)
		p := precisionOfAll(findings)
		g.Rows = append(g.Rows, cells(e.Name, Observed(findings...),
			p.estimate(e.ByDegrees), percent(e.DegreesShare),
			signed(p.estimate(e.ByCorrelations)), p.estimate(e.ByCorrelationsSE), signed(percent(e.CorrelationsShare)),
			signed(p.estimate(e.Unexplained)), signed(percent(e.UnexplainedShare))))
	}
	return g
}

// contrast says what keeping the degree correlations changes.
func contrast(c Comparison) string {
	var clauses, removed, changed []string
	free := slices.IndexFunc(c.Results[0].Statistics, func(f compare.Finding) bool { return f.Status != compare.Fixed })
	if e := c.explanations()[max(free, 0)]; free >= 0 && e.DegreesShare != nil {
		clauses = append(clauses, fmt.Sprintf("of the observed %s, the %s alone give %s, and the degree correlations %s",
			e.Name, c.Results[0].Plan.Keeps(), percent(e.DegreesShare), signed(percent(e.CorrelationsShare))))
	}
	for i, after := range c.Main().Statistics {
		switch before := c.Results[0].Statistics[i]; {
		case differs(before.Verdict) && (after.Verdict == compare.Consistent || after.Status == compare.Fixed):
			removed = append(removed, after.Name)
		case before.Verdict != after.Verdict && after.Verdict != "":
			changed = append(changed, after.Name)
		}
	}
	var effects []string
	if len(removed) > 0 {
		effects = append(effects, "leaves no clear difference in "+list(removed))
	}
	if len(changed) > 0 {
		effects = append(effects, "changes the verdict on "+list(changed))
	}
	clauses = append(clauses, "keeping the correlations "+cmp.Or(strings.Join(effects, ", and "), "changes no verdict"))
	return Sentence(strings.Join(clauses, "; "))
}
