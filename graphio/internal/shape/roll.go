package shape

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// A Roll is a table with a row for each respondent, who names others in it.
type Roll struct {
	Header     []string // nil if there is none
	body       []table.Row
	Respondent int
	Choices    []int // the columns of nominations; nil for all after the respondent
	stem       string
	TotalLine  int // of a last row that sums up the others, or 0
}

// NoAnswer matches the codes that surveys use for a nomination that was not made.
var NoAnswer = regexp.MustCompile(`^(0|0\.0|-[0-9]+|99+[89]?|[-.]|(?i:none))$`)

// NewRoll finds the columns of the respondents and of their nominations.
func NewRoll(t *table.Table) Roll {
	r := findColumns(t)
	columns := r.Choices
	if columns == nil {
		columns = []int{r.Respondent + 1}
	}
	if last := len(r.body) - 1; t.Whole && endsInTotals(r.body, columns...) {
		r.body, r.TotalLine = r.body[:last], r.body[last].Line
	}
	return r
}

func findColumns(t *table.Table) Roll {
	r := Roll{body: t.Sample}
	first := t.Sample[0].Cells
	isName := table.Set(table.Column(t.Sample[1:], 0))
	recurs := slices.ContainsFunc(first, func(cell string) bool { return isName[cell] || table.IsNumber(cell) }) ||
		slices.ContainsFunc(t.Sample[1:], func(row table.Row) bool { return first[0] != "" && slices.Contains(row.Cells, first[0]) })
	if t.Options.Header == table.No || t.Options.Header == "" && recurs && first[0] != "" {
		return r
	}
	r.Header, r.body = HeaderAndBody(t.Sample)
	// The nominations are in the longest series of columns such as friend1, friend2;
	// one that is named like nominations goes first.
	series, best := map[string][]int{}, 0
	for column := 1; column < min(len(r.Header), 1000); column++ {
		stem := strings.Join(slices.DeleteFunc(tokens(r.Header[column]), func(word string) bool { return word[0] <= '9' || ordinalWords.has(word) }), " ")
		series[stem] = append(series[stem], column)
		rank := len(series[stem])
		if rank > 1 && choiceWords.is(stem) {
			rank += 1000
		}
		if rank > max(best, 1) {
			r.Choices, r.stem, best = series[stem], stem, rank
		}
	}
	if choiceWords.is(r.stem) || !r.findLists() {
		r.findRespondent()
	}
	return r
}

// findLists looks for a column of lists such as Bob;Cy among further columns. Of
// several, it takes none.
func (r *Roll) findLists() bool {
	if hasNamedEnds(r.Header) || len(r.Header) < 3 {
		return false
	}
	for respondent := range 2 {
		isRespondent := table.Set(table.Column(r.body, respondent))
		var found []int
		for column := respondent + 1; column < min(len(r.Header), surveyColumns) && len(isRespondent) == len(r.body); column++ {
			cells := table.Column(r.body[:min(len(r.body), 200)], column)
			lists := countFunc(cells, func(cell string) bool { return len(Resolve(cell, isRespondent)) > 1 })
			if lists > 1 && 4*lists >= len(cells) && !table.AllNumbers(cells) {
				found = append(found, column)
			}
		}
		if len(found) == 1 {
			r.Respondent, r.Choices, r.stem = respondent, found, r.Header[found[0]]
			return true
		}
	}
	return false
}

// isPacked reports whether the nominations fill each row from the left, as the entries of a matrix do not.
func (r Roll) isPacked() bool {
	return every(r.body, func(row table.Row) bool {
		cells := row.Cells[min(len(row.Cells), r.Choices[0]):]
		return !slices.Contains(cells, "") && countFunc(cells, isZeroEntry) < 2
	})
}

// findRespondent takes, of the columns before the nominations, the one that has the
// most of the names in them. A data frame's index goes last.
func (r *Roll) findRespondent() {
	before := min(2, len(r.Header)-1)
	if r.Choices != nil {
		before = min(r.Choices[0], surveyColumns)
	}
	named := map[string]bool{}
	for _, row := range r.body {
		for _, name := range r.Names(row.Cells) {
			named[name] = true
		}
	}
	most := 0
	for column := range before {
		found := countFunc(slices.Collect(maps.Keys(table.Set(table.Column(r.body, column)))), func(name string) bool { return named[name] })
		if isUnnamed(r.Header[column]) {
			found = min(found, 1)
		} else if r.Choices == nil && column > 0 && most > 1 {
			break
		}
		if found > most && (r.Choices != nil || column == 0 || r.Header[0] == "") {
			r.Respondent, most = column, found
		}
	}
}

// Names returns what a row holds in the columns of nominations.
func (r Roll) Names(cells []string) []string {
	var names []string
	if r.Choices == nil {
		names = slices.Clone(cells[min(len(cells), r.Respondent+1):])
	}
	for _, column := range r.Choices {
		names = append(names, table.Cell(cells, column))
	}
	return slices.DeleteFunc(names, table.IsMissing)
}

// Resolve returns the names in a cell: its own text, unless that is no respondent's
// and is a list of which some are, or a respondent's number as a data frame with gaps writes it.
func Resolve(cell string, isRespondent map[string]bool) []string {
	if isRespondent[cell] {
		return []string{cell}
	}
	if whole, ok := strings.CutSuffix(cell, ".0"); ok && table.Integer.MatchString(whole) {
		return []string{whole}
	}
	for _, separators := range []string{";|", ",", " "} {
		parts := strings.FieldsFunc(strings.Trim(cell, "[]"), func(r rune) bool { return strings.ContainsRune(separators, r) })
		for i, part := range parts {
			parts[i] = strings.Trim(part, ` '"`)
		}
		if 2*countFunc(parts, func(part string) bool { return isRespondent[part] }) >= len(parts) && (separators != " " || table.AllNumbers(parts)) {
			return slices.DeleteFunc(parts, table.IsMissing)
		}
	}
	return []string{cell}
}

// countedRows is how many rows a rollCount looks at.
const countedRows = 200

// A rollCount is the evidence that a table has a row for each respondent.
type rollCount struct {
	Roll
	named, known, repeats int  // nominations: all, of respondents, and of a name that the row has already
	lists                 int  // cells with several names
	longest, values       int  // the most nominations in a row; the distinct ones in all
	uneven                bool // rows differ in their number of nominations
	chosen                bool // the columns are named like nominations
	distinct, numbered    bool // the respondents
}

func countRoll(t *table.Table) *rollCount {
	r := &rollCount{Roll: NewRoll(t)}
	respondents := table.Column(r.body, r.Respondent)
	isRespondent := table.Set(respondents)
	r.chosen, r.distinct, r.numbered = choiceWords.is(r.stem), len(isRespondent) == len(r.body), table.AllNumbers(respondents)
	mayFollow := func(name string) bool { // as a respondent beyond the sample
		return !t.Whole && r.chosen && table.IsNumber(name) == table.IsNumber(table.Cell(respondents, 0)) && !isFraction(name)
	}
	lengths, values := map[int]bool{}, map[string]bool{}
	for _, row := range r.body[:min(len(r.body), countedRows)] {
		before := r.named
		inRow := map[string]bool{table.Cell(row.Cells, r.Respondent): true}
		for _, cell := range r.Names(row.Cells) {
			names := Resolve(cell, isRespondent)
			r.lists += min(max(len(names)-1, 0), 1)
			for _, name := range names {
				if NoAnswer.MatchString(name) && !isRespondent[name] {
					continue
				}
				if r.named++; inRow[name] {
					r.repeats++
				} else if isRespondent[name] || mayFollow(name) {
					r.known++
				}
				inRow[name], values[name] = true, true
			}
		}
		lengths[r.named-before], r.longest = true, max(r.longest, r.named-before)
	}
	r.uneven, r.values = len(lengths) > 1, len(values)
	return r
}

// isIndexed reports whether the respondents may be a data frame's index.
func (r *rollCount) isIndexed() bool { return r.numbered && r.Header[r.Respondent] == "" }

func (r *rollCount) hasShortRow() bool {
	return slices.ContainsFunc(r.body, func(row table.Row) bool { return len(r.Names(row.Cells)) < 2 })
}
