package render

import (
	"slices"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/notice"
)

// Warnings returns those about a result's ensemble, and then those beside its
// numbers, each once.
func Warnings(r *compare.Result) []string {
	all := append([]string{}, r.Summary.Warnings...)
	for _, k := range r.Tables() {
		for _, t := range k.Tables {
			for _, text := range t.About.Warnings {
				if !slices.Contains(all, text) {
					all = append(all, text)
				}
			}
		}
	}
	return all
}

// noticesOf returns a result's warnings and notes as values, also where it was built or
// stored without them.
func noticesOf(r *compare.Result) []*notice.Notice {
	return warning.Find(r.Notices, append(Warnings(r), r.Notes...)...)
}

// hasCode returns a test of whether one of a result's warnings has any of the codes.
func hasCode(r *compare.Result, codes ...notice.Code) func(text string) bool {
	return func(text string) bool { return slices.Contains(codes, warning.Find(r.Notices, text)[0].Code) }
}

// doubts returns the item's warnings that bear on its verdict. A rough sd and z do
// not, once the samples leave the test two ranks within its level.
func (it item) doubts(r *compare.Result) []string {
	if r.Summary.ESS < 2/compare.Level {
		return it.Warnings
	}
	return slices.DeleteFunc(slices.Clone(it.Warnings), hasCode(r, warning.FewSamples, warning.ThinSpread))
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
	return consistent > 0 && (doubted == consistent || slices.ContainsFunc(r.Plan.Warnings, hasCode(r, warning.LittleCanMove)))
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
