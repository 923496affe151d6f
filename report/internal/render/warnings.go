package render

import (
	"slices"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/warning"
)

// Warnings returns those about a result's ensemble, and then those beside its
// numbers, each once.
func Warnings(r *compare.Result) []string {
	all := append([]string{}, r.Summary.Warnings...)
	add := func(about compare.About) {
		for _, text := range about.Warnings {
			if !slices.Contains(all, text) {
				all = append(all, text)
			}
		}
	}
	for _, it := range itemsOf(r) {
		add(it.About)
	}
	for _, table := range r.Nodes {
		add(table.About)
	}
	for _, s := range []*compare.Screening{r.AboutGroups, r.AboutPairs} {
		if s != nil {
			add(s.About)
		}
	}
	return all
}

// doubts returns the item's warnings that bear on its verdict. A rough sd and z do
// not, once the samples leave the test two ranks within its level.
func (it item) doubts(r *compare.Result) []string {
	if r.Summary.ESS < 2/compare.Level {
		return it.Warnings
	}
	return slices.DeleteFunc(slices.Clone(it.Warnings), warning.Rough.Covers)
}

// inDoubt reports whether a warning bears on a difference that was found, or on
// every verdict of no difference.
func inDoubt(r *compare.Result) bool {
	consistent, doubted := 0, 0
	for _, it := range itemsOf(r) {
		switch hasDoubts := len(it.doubts(r)) > 0; {
		case differs(it.verdict) && hasDoubts:
			return true
		case it.verdict == compare.Consistent:
			if consistent++; hasDoubts {
				doubted++
			}
		}
	}
	return consistent > 0 && (doubted == consistent || slices.ContainsFunc(r.Plan.Warnings, warning.Tight.Covers))
}

// several is more than the statistics over connected pairs, whose warning is their own.
const several = 5

// Doubts returns the warnings that bear on the verdicts of several statistics.
func Doubts(r *compare.Result) []string {
	var shared []string
	count := map[string]int{}
	for _, it := range itemsOf(r) {
		if it.verdict == compare.Inconclusive {
			continue
		}
		for _, text := range it.doubts(r) {
			if count[text]++; count[text] == several {
				shared = append(shared, text)
			}
		}
	}
	return shared
}
