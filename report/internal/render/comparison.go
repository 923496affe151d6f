package render

import (
	"cmp"
	"slices"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/table"
	"github.com/jdmnull/jdmnull/notice"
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
	// Notices are those about the source.
	Notices []*notice.Notice
}

type kind = table.Kind[compare.About]

// New returns a comparison, unless the results cannot be shown together.
func New(source, command string, results []*compare.Result) (Comparison, error) {
	if len(results) == 0 || slices.Contains(results, nil) {
		return Comparison{}, notice.BadOption.Errorf("a comparison shows the results of one model or more")
	}
	sameName := func(a, b table.Table[compare.About]) bool { return a.About.Name == b.About.Name }
	alike := func(a, b kind) bool {
		return a.Search || len(a.Tables) == len(b.Tables) && (!a.Joint || slices.EqualFunc(a.Tables, b.Tables, sameName))
	}
	for _, r := range results[1:] {
		if a := results[0]; a.Plan.Graph != r.Plan.Graph || !slices.EqualFunc(a.Tables(), r.Tables(), alike) {
			return Comparison{}, notice.BadOption.Errorf("the results differ in their graph or their statistics: show each on its own")
		}
	}
	results = slices.Clone(results)
	slices.SortStableFunc(results, func(a, b *compare.Result) int {
		return cmp.Compare(slices.Index(sampler.Models(), a.Plan.Model), slices.Index(sampler.Models(), b.Plan.Model))
	})
	return Comparison{Origin: Origin{source, command}, Results: results}, nil
}

// A modelTable is number Index among the tables that a Result has of a Kind.
type modelTable struct {
	table.Table[compare.About]
	Result *compare.Result
	Kind   kind
	Index  int
	place  int // of the kind
}

// tables returns those of all results, by kind, then by statistic, then by model.
func (c Comparison) tables() (all []modelTable) {
	for _, r := range c.Results {
		for place, k := range r.Tables() {
			for i, t := range k.Tables {
				all = append(all, modelTable{t, r, k, i, place})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b modelTable) int { return cmp.Or(cmp.Compare(a.place, b.place), cmp.Compare(a.Index, b.Index)) })
	return all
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

// group heads the columns of one model, if there is another.
func (c Comparison) group(r *compare.Result) string {
	if !c.SideBySide() {
		return ""
	}
	return c.ModelName(r)
}
