package shape

import (
	"slices"
	"strings"
	"unicode"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// countTitles returns the number of rows above the table.
func countTitles(t *table.Table) int {
	at := t.FindRow(hasNamedEnds)
	switch {
	case t.Options.Header == table.No:
		return t.CountTitles()
	case at < 0:
		n := t.CountTitles()
		return n + rowsAboveHeader(t.Sample[n:])
	}
	// Words such as "from" and "to" may be nodes, and the rows above them edges.
	for i, row := range t.Sample[:at] {
		first, second := row.Cells[0], table.Cell(row.Cells, 1)
		if second != "" && (table.IsNumber(first) && table.IsNumber(second) || len(row.Cells) == len(t.Sample[at].Cells) && mentions(t.Sample[i+1:], first, second)) {
			return t.CountTitles()
		}
	}
	return at
}

// rowsAboveHeader finds a header that is known only by the rows beneath it, under
// a few rows of words that occur nowhere else.
func rowsAboveHeader(sample []table.Row) int {
	fallback := 0 // past the rows of one cell, if what follows them may be a header
	for i := 0; i < min(len(sample)-1, 5); i++ {
		cells := sample[i].Cells
		if len(cells) > 1 {
			v := judgeFirstRow(sample[i:], 0, 1)
			if v >= likelyHeader && !slices.ContainsFunc(sample[:i], func(row table.Row) bool { return sameShape(row.Cells, cells) }) {
				return i
			}
			if v == likelyEdge && !slices.ContainsFunc(sample[:i], func(row table.Row) bool { return len(row.Cells) > 1 }) {
				fallback = i
			}
		}
		if !strings.ContainsFunc(cells[0], unicode.IsLetter) || mentions(sample[i+1:], cells[0], table.Cell(cells, 1)) {
			break
		}
	}
	return fallback
}

// sameShape reports whether two rows have as many cells, and are both phrases or both not.
func sameShape(a, b []string) bool {
	isPhrase := func(cells []string) bool { return strings.Contains(strings.Join(cells, ""), " ") }
	return len(a) == len(b) && isPhrase(a) == isPhrase(b)
}

// mentions reports whether either name is in the first two cells of a row.
func mentions(rows []table.Row, a, b string) bool {
	isEither := func(cell string) bool { return cell != "" && (cell == a || cell == b) }
	return slices.ContainsFunc(rows, func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells[:min(len(row.Cells), 2)], isEither)
	})
}

// adoptLabels finds the column labels of a wide table in a comment.
func adoptLabels(e *evidence) bool {
	names := e.CommentedHeader()
	if len(names) < 4 || e.Options.Header != "" {
		return false
	}
	g := NewGrid(e.Table)
	found := !g.HasHeader && g.HasRowLabels && g.census().words == 0 && (e.Delimiter() != table.Space || slices.Contains(table.Column(e.Sample, 0), names[1]))
	if found {
		e.AdoptHeader(names)
	}
	return found
}

// adoptChoices finds a header that ends as in friend1, friend2 in a comment.
func adoptChoices(e *evidence) bool {
	names := e.CommentedHeader()
	last := len(names) - 1
	found := last > 1 && e.Options.Header == "" && choiceWords.is(names[last]) && slices.Equal(stemOf(names[last-1]), stemOf(names[last]))
	if found {
		e.AdoptHeader(names)
	}
	return found
}

// dropIndex passes over a data frame's index before the row labels of a matrix.
func dropIndex(e *evidence) bool {
	header, body, isLabel := e.Sample[0].Cells, e.Sample[1:], table.Set(e.Sample[0].Cells)
	found := len(header) > 4 && len(body) > 2 && every(body, func(row table.Row) bool { return len(row.Cells) > 2 && isLabel[row.Cells[1]] }) &&
		isSerial(table.Column(body, 0)) && table.IsDistinct(table.Column(body, 1)) && !isLabel[body[1].Cells[0]]
	if found {
		e.DropColumns(1)
	}
	return found
}
