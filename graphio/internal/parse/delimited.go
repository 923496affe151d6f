package parse

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// Delimited reads a table of any shape, and returns which it had.
func Delimited(in *text.Input, s *Sink, shape Shape) (Shape, error) {
	t, err := table.Open(in, s.options.Table)
	if err != nil {
		return shape, err
	}
	if len(t.Sample) == 0 && t.Whole {
		return shape, errEmpty
	}
	if len(t.Sample) == 0 {
		t.Scan()
		return shape, cmp.Or(t.Err(), text.Errorf(t.Line(), "there is no whole row near the start of the file: shorten the comments above the table"))
	}
	s.weights.numbers = t.NewNumbers(s.options.DecimalMark)
	declared := readPreamble(t.Preamble)
	if shape != Nominations && shape != EdgeRows {
		t.DropTitle(countTitles(t), s.Account)
	}
	chosen := s.options.SourceColumn != "" || s.options.TargetColumn != ""
	if shape != Matrix && shape != TwoModeMatrix || t.Options.Cells {
		t.DropEmptyColumns()
	}
	found := shape
	switch first := t.Sample[0].Cells; {
	case shape == AnyShape && (chosen || declared.konect):
		found = EdgeList
	case shape == TwoModeMatrix && namesTwoKinds(first[0], table.Cell(first, 1)) && !isDistinct(columnOf(t.Sample, 0)):
		shape, found = TwoModeList, TwoModeList
	case shape != EdgeList && shape != TwoModeList:
		tidyLabels(t)
	}
	if found == AnyShape {
		if found, err = findShape(t); err != nil {
			return found, err
		}
	}
	if s.options.TieColumn != "" && found != EdgeList && found != TwoModeList {
		return found, notice.BadInput.Errorf("the table is no list of edges, so it has no column of ties: leave out %v", option.TieColumn)
	}
	switch found {
	case Matrix, TwoModeMatrix:
		return found, readMatrix(t, s, shape)
	case EdgeRows:
		return found, readEdgeRows(t, s)
	case Nominations:
		return found, readNominations(t, s)
	}
	return found, readEdgeList(t, s, declared, shape)
}

// tidyLabels finds the column labels of a wide table in a comment, and passes over
// a data frame's index before the row labels of a matrix.
func tidyLabels(t *table.Table) {
	if names := t.CommentedHeader(); len(names) > 3 && t.Options.Header == "" {
		g := newGrid(t)
		isRow := setOf(columnOf(t.Sample, 0))
		if !g.hasHeader && g.hasRowLabels && g.census().words == 0 && (t.Delimiter() != table.Space || isRow[names[1]]) {
			t.AdoptHeader(names)
		}
	}
	if names := t.CommentedHeader(); len(names) > 2 && t.Options.Header == "" && choiceWords.is(names[len(names)-1]) && slices.Equal(stemOf(names[len(names)-2]), stemOf(names[len(names)-1])) {
		t.AdoptHeader(names)
	}
	header, isLabel := t.Sample[0].Cells, setOf(t.Sample[0].Cells)
	if body := t.Sample[1:]; len(header) > 4 && len(body) > 2 && every(body, func(row table.Row) bool { return len(row.Cells) > 2 && isLabel[row.Cells[1]] }) &&
		isSerial(columnOf(body, 0)) && isDistinct(columnOf(body, 1)) && !isLabel[body[1].Cells[0]] {
		t.DropColumns(1)
	}
}

// countTitles returns the number of rows above the table.
func countTitles(t *table.Table) int {
	at := t.FindRow(func(cells []string) bool { _, _, ok := namedEnds(cells); return ok })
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
