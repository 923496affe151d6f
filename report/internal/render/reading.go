package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/table"
	"github.com/jdmnull/jdmnull/internal/words"
)

// mostNames is the longest list of statistics that a reading spells out.
const mostNames = 4

func list(names []string) string {
	if len(names) > mostNames {
		names = append(slices.Clone(names[:mostNames-1]), fmt.Sprintf("%d more", len(names)-mostNames+1))
	}
	return words.Join(names, "and")
}

// reading says in one sentence what a result shows. If brief, it stops at what is
// higher or lower, should anything be.
func reading(r *compare.Result, brief bool) string {
	if r.Summary.Collapsed {
		return fmt.Sprintf("The %s model allows no conclusion: its weights have collapsed, and %s are worth %.1f.",
			r.Plan.Model, words.Count(r.Summary.Samples, "sample"), r.Summary.ESS)
	}
	items, names := itemsOf(r), map[compare.Verdict][]string{}
	for _, i := range byInterest(items) {
		names[items[i].verdict] = append(names[items[i].verdict], items[i].Name)
	}
	clauses := verdictClauses(names, r.Plan.Keeps())
	if brief && len(names[compare.Higher])+len(names[compare.Lower]) > 0 {
		clauses = clauses[:1]
	}
	if finds := standingOut(r); finds != "" {
		clauses = append(clauses, finds)
	}
	switch {
	case len(clauses) > 0 && inDoubt(r):
		clauses = append(clauses, "but see the warnings")
	case len(clauses) > 0:
	case r.Plan.Unique && !r.Plan.EdgeWeights:
		return "No other graph has the same " + r.Plan.Keeps() + ", so there is nothing to test."
	case slices.ContainsFunc(items, func(it item) bool { return it.Status == compare.Constant }):
		return "Nothing could be tested: no sample differs from the network."
	case len(items) == 0:
		return "No statistic of the whole network was tested."
	default:
		return "There is nothing to test: each statistic is undefined, or fixed by the network's " + r.Plan.Keeps() + "."
	}
	return Sentence(strings.Join(clauses, "; "))
}

// standingOut names, in a clause, the lists after the table in which something does.
func standingOut(r *compare.Result) string {
	var kinds []string
	for _, k := range table.AsNamed(r.Tables()) {
		if slices.ContainsFunc(k.Tables, func(t table.Table[compare.About]) bool { return t.Discoveries > 0 }) {
			kinds = append(kinds, k.Plural)
		}
	}
	if kinds == nil {
		return ""
	}
	return "some " + words.Join(kinds, "and") + " stand out, as listed below"
}

// Sentence makes one of a phrase.
func Sentence(phrase string) string {
	if phrase == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(phrase)
	return string(unicode.ToUpper(first)) + phrase[size:] + "."
}

func verdictClauses(names map[compare.Verdict][]string, cause string) []string {
	var clauses, differences []string
	for _, verdict := range []compare.Verdict{compare.Higher, compare.Lower} {
		if len(names[verdict]) > 0 {
			differences = append(differences, string(verdict)+" in "+list(names[verdict]))
		}
	}
	if len(differences) == 2 {
		differences[1] += ","
	}
	if len(differences) > 0 {
		clauses = append(clauses, "the network is "+strings.Join(differences, ", and ")+" than its "+cause+" explain")
	}
	if mixed := names[compare.Differs]; len(mixed) > 0 && len(clauses) > 0 {
		clauses = append(clauses, "it differs both ways in "+list(mixed))
	} else if len(mixed) > 0 {
		clauses = append(clauses, "the network differs both ways in "+list(mixed)+" from what its "+cause+" explain")
	}
	open, consistent := names[compare.Inconclusive], names[compare.Consistent]
	switch {
	case len(open) > 0 && len(clauses) > 0:
		clauses = append(clauses, "the samples are too few to settle "+list(open))
	case len(open) > 0:
		clauses = append(clauses, "the samples are too few to say whether the network's "+cause+" explain its "+list(open))
	}
	switch {
	case len(consistent) > 0 && len(clauses) > 0:
		clauses = append(clauses, "no clear difference in "+words.Count(len(consistent), "other statistic"))
	case len(consistent) == 1:
		clauses = append(clauses, "the network does not differ clearly in "+consistent[0]+" from what its "+cause+" explain")
	case len(consistent) > 1:
		clauses = append(clauses, fmt.Sprintf("in none of %d statistics does the network differ clearly from what its %s explain", len(consistent), cause))
	}
	return clauses
}

// readings returns the main model's reading and, if there are others, a sentence on each.
func readings(c Comparison, brief bool) []string {
	if !c.SideBySide() || len(c.Main().Statistics) == 0 {
		return []string{reading(c.Main(), brief)}
	}
	if c.nested() && !c.Results[0].Summary.Collapsed && !c.Main().Summary.Collapsed {
		return []string{reading(c.Main(), brief), contrast(c)}
	}
	var sentences []string
	for _, r := range slices.Backward(c.Results) {
		sentences = append(sentences, reading(r, brief))
	}
	if c.addsCorrelations() && !c.nested() {
		sentences = append(sentences, "With groups, the jdm model need not keep all that the degree model does, so their difference is not put down to the correlations.")
	}
	return sentences
}

func differs(v compare.Verdict) bool {
	return v == compare.Higher || v == compare.Lower || v == compare.Differs
}
