package render

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

// An Origin says how a comparison was asked for. It never holds a password.
type Origin struct {
	// Source names the observed graph.
	Source string `json:"source"`
	// Command is a shell line that repeats the comparison.
	Command string `json:"command"`
}

// A Comparison is all that there is to show.
type Comparison struct {
	Origin
	// Results has one for each model, from the loosest to the tightest, for the same
	// graph and statistics.
	Results []*compare.Result
}

// New returns a comparison, unless the results cannot be shown together.
func New(source, command string, results []*compare.Result) (Comparison, error) {
	if len(results) == 0 || slices.Contains(results, nil) {
		return Comparison{}, errors.New("a comparison shows the results of one model or more")
	}
	sameName := func(a, b item) bool { return a.Name == b.Name && a.curve == b.curve }
	for _, r := range results[1:] {
		if a := results[0]; a.Plan.Graph != r.Plan.Graph || !slices.EqualFunc(itemsOf(a), itemsOf(r), sameName) || len(a.Nodes) != len(r.Nodes) {
			return Comparison{}, errors.New("the results differ in their graph or their statistics: show each on its own")
		}
	}
	results = slices.Clone(results)
	slices.SortStableFunc(results, func(a, b *compare.Result) int {
		return cmp.Compare(slices.Index(sampler.Models(), a.Plan.Model), slices.Index(sampler.Models(), b.Plan.Model))
	})
	return Comparison{Origin{source, command}, results}, nil
}

// Main returns the result of the model that keeps the most.
func (c Comparison) Main() *compare.Result { return c.Results[len(c.Results)-1] }

// ModelName tells a result's model from the others.
func (c Comparison) ModelName(r *compare.Result) string {
	if slices.ContainsFunc(c.Results, func(other *compare.Result) bool { return other != r && other.Plan.Model == r.Plan.Model }) {
		return Printable(r.Plan.Describe())
	}
	return Printable(string(r.Plan.Model) + " model")
}

// SideBySide reports whether there are several models.
func (c Comparison) SideBySide() bool { return len(c.Results) > 1 }

// Warnings returns those about a result's ensemble, and then those beside its
// numbers, each once.
func Warnings(r *compare.Result) []string {
	all := append([]string{}, r.Summary.Warnings...)
	add := func(about compare.About) {
		for _, warning := range about.Warnings {
			if !slices.Contains(all, warning) {
				all = append(all, warning)
			}
		}
	}
	for _, f := range r.Statistics {
		add(f.About)
	}
	for _, curve := range r.Curves {
		add(curve.About)
	}
	for _, table := range r.Nodes {
		add(table.About)
	}
	for _, about := range screenings(r) {
		add(about)
	}
	return all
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
