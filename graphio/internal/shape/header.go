package shape

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// A verdict says what the first row of an edge list is. A likely one must be
// borne out by the whole file: an edge shares a node with another, a header does not.
type verdict int

const (
	isEdge verdict = iota
	likelyEdge
	likelyHeader
	isHeader
)

// A firstRow is the evidence on a row that may be a header.
type firstRow struct {
	cells            []string
	rest             []table.Row
	a, b             int      // the columns of the ends
	u, v             string   // their cells
	sources, targets []string // the cells beneath those
	names            []string // of both
}

func newFirstRow(sample []table.Row, a, b int) *firstRow {
	cells, rest := sample[0].Cells, sample[1:]
	sources, targets := table.Column(rest, a), table.Column(rest, b)
	return &firstRow{cells, rest, a, b, table.Cell(cells, a), table.Cell(cells, b), sources, targets, slices.Concat(sources, targets)}
}

// judgeFirstRow takes the columns a and b for the ends of the edges.
func judgeFirstRow(sample []table.Row, a, b int) verdict {
	return decide(headerRules, newFirstRow(sample, a, b)).answer
}

// headerRules decide what the first row of an edge list is.
var headerRules = []rule[*firstRow, verdict]{
	{"named ends", isHeader, "from,to / to,b", func(f *firstRow) bool { return hasNamedEnds(f.cells) }},
	{"an empty cell above the numbers of the rows", isHeader, ",p,q / 0,a,b", func(f *firstRow) bool { return f.u == "" && len(f.cells) > 2 }},
	{"a data frame's numbered columns", likelyHeader, "0,1 / a,b / b,c", func(f *firstRow) bool { return isSerial(f.cells) && numbersColumns(f.cells, f.rest) }},
	{"two numbers", isEdge, "7,8 / 1,2", func(f *firstRow) bool { return table.IsNumber(f.u) && table.IsNumber(f.v) }},
	{"the only row", isEdge, "Ann,Bob", func(f *firstRow) bool {
		return len(f.rest) == 0 && len(f.cells) == 2 && (len(f.u) == 1 || !IsHeaderWord(f.u) || !IsHeaderWord(f.v))
	}},
	{"a word above a further column of numbers", likelyHeader, "who,whom,often / Ann,Bob,3", (*firstRow).wordsAboveNumbers},
	{"a name that recurs", isEdge, "Ann,Bob / Bob,Cy", func(f *firstRow) bool { return slices.Contains(f.names, f.u) || slices.Contains(f.names, f.v) }},
	{"a word above dates", likelyHeader, "when,who / 2021-03-01,Ann", func(f *firstRow) bool {
		return !dateTime.MatchString(f.u) && len(f.rest) > 0 && every(f.sources, dateTime.MatchString)
	}},
	{"words above numbered nodes", likelyHeader, "who,whom / 1,2", func(f *firstRow) bool {
		return !table.IsNumber(f.u) && !table.IsNumber(f.v) && !dateTime.MatchString(f.u) &&
			(table.AllNumbers(f.names) || len(f.rest) >= 3 && (table.AllNumbers(f.sources) || table.AllNumbers(f.targets)))
	}},
	{"names like those beneath, or a loop", isEdge, "n1,n2 / n3,n4", func(f *firstRow) bool { return lookAlike(f.u, f.names) && lookAlike(f.v, f.names) || f.u == f.v }},
	{"the usual words of a header", likelyHeader, "user,friend / Ann,Bob", func(f *firstRow) bool {
		return IsHeaderWord(f.u) && IsHeaderWord(f.v) || len(f.rest) > 0 && NamesEnds(f.cells) || len(f.cells) > 2 && recordWords.is(f.u) && idWords.in(f.u)
	}},
	{"a value in a further column", isEdge, "Ann,Bob,kin / Cy,Di,kin", (*firstRow).hasValue},
	{"a word above a few classes", likelyHeader, "who,whom,how / Ann,Bob,kin / Ann,Bob,kin / … 30", func(f *firstRow) bool { return headsClasses(f.cells, f.rest) }},
	{"anything else", likelyEdge, "Ann,Bob / Cy,Di", always[*firstRow]},
}

// hasValue reports whether a further cell is a number or a dictionary, or recurs in its column.
func (f *firstRow) hasValue() bool {
	for column, cell := range f.cells {
		if column != f.a && column != f.b && (table.IsNumber(cell) || strings.HasPrefix(cell, "{") || slices.Contains(table.Column(f.rest, column), cell)) {
			return true
		}
	}
	return false
}

// headsClasses reports whether no cell of a wide first row recurs, though some
// column has only a few values in many rows.
func headsClasses(first []string, rest []table.Row) bool {
	few := false
	for column, cell := range first[:min(len(first), surveyColumns)] {
		values := table.Set(table.Column(rest, column))
		if values[cell] {
			return false
		}
		few = few || len(values) > 0 && 20*len(values) <= min(len(rest), 100)
	}
	return few && len(first) > 2
}

// numbersColumns reports whether a first row such as 0,1,2 is unlike the cells
// beneath it, as the header is that a data frame gives to columns without names.
func numbersColumns(first []string, rest []table.Row) bool {
	if !table.IsNumber(first[0]) || len(rest) < 2 {
		return false
	}
	for column := range min(len(first), 100) {
		cells := table.Column(rest, column)
		if len(cells) > 1 && (!slices.ContainsFunc(cells, table.IsNumber) || column > 1 && len(cells) > 5 && first[0] == "0" && every(cells, func(cell string) bool { return strings.Contains(cell, ".") })) {
			return true
		}
	}
	return false
}

// wordsAboveNumbers reports whether a further column is numbers or dates but for its first cell.
func (f *firstRow) wordsAboveNumbers() bool {
	for column, cell := range f.cells[:min(len(f.cells), 100)] {
		if column == f.a || column == f.b || table.IsNumber(cell) || table.IsMissing(cell) || table.IsInfinity(cell) || dateTime.MatchString(cell) {
			continue
		}
		if cells := table.Column(f.rest, column); table.AllNumbers(cells) || len(cells) > 0 && every(cells, dateTime.MatchString) {
			return true
		}
	}
	return false
}

// IsHeaderWord reports whether a cell is a likely name for a column of nodes.
func IsHeaderWord(cell string) bool { return headerWord.MatchString(table.Key(cell)) }

// lookAlike reports whether the name follows the scheme of another: single
// letters, or one stem and a number.
func lookAlike(name string, others []string) bool {
	stem := serialName.FindStringSubmatch(name)
	return slices.ContainsFunc(others, func(other string) bool {
		if stem == nil {
			return utf8.RuneCountInString(name) == 1 && utf8.RuneCountInString(other) == 1 && !table.IsNumber(other)
		}
		m := serialName.FindStringSubmatch(other)
		return m != nil && m[1] == stem[1]
	})
}

// HeaderAndBody parts a sample whose first row is a header, and gives that a cell for each column.
func HeaderAndBody(sample []table.Row) (header []string, body []table.Row) {
	if header, body = sample[0].Cells, sample[1:]; hasRowNames(header, body) {
		header = append([]string{""}, header...)
	}
	return header, body
}

// hasRowNames knows R's tables, whose header leaves out the column of row numbers.
func hasRowNames(header []string, body []table.Row) bool {
	last := int64(-1)
	for _, row := range body {
		number, ok := table.Natural(row.Cells[0])
		if !ok || number <= last || len(row.Cells) != len(header)+1 {
			return false
		}
		last = number
	}
	if len(body) < 2 || last <= int64(len(body)) {
		return len(body) > 1
	}
	// The numbers have gaps if the rows were picked from a larger table.
	s := surveyOf(body)
	return !table.AllNumbers(table.Column(body, 1)) && s.affinity(ends{1, 2}).shared > 0
}
