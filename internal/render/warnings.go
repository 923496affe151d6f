package render

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
)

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

// screenings returns what a result says of its groups and its pairs as a whole.
func screenings(r *compare.Result) (all []compare.About) {
	for _, s := range []*compare.Screening{r.AboutGroups, r.AboutPairs} {
		if s != nil {
			all = append(all, s.About)
		}
	}
	return all
}

// bearsOnVerdicts is false for a warning that only calls the sd and z rough, once
// the samples leave the test two ranks within its level.
func bearsOnVerdicts(r *compare.Result, warning string) bool {
	return !strings.Contains(warning, " and z are rough;") || r.Summary.ESS < 2/compare.Level
}

// several is more than the statistics over connected pairs, whose warning is their own.
const several = 5

// Doubts returns the warnings that bear on the verdicts of several statistics.
func Doubts(r *compare.Result) []string {
	var doubts []string
	count := map[string]int{}
	for _, it := range itemsOf(r) {
		for _, warning := range it.Warnings {
			if it.verdict == compare.Inconclusive || !bearsOnVerdicts(r, warning) {
				continue
			}
			if count[warning]++; count[warning] == several {
				doubts = append(doubts, warning)
			}
		}
	}
	return doubts
}
