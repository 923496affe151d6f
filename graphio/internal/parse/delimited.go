package parse

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// A Shape is what a delimited table holds.
type Shape int

// The shapes.
const (
	AnyShape Shape = iota
	EdgeList
	Matrix
	TwoModeMatrix
)

// Delimited reads an edge list or an adjacency matrix, and returns which it was.
func Delimited(in *text.Input, s *Sink, shape Shape) (Shape, error) {
	t, err := table.Open(in, s.options.Table)
	if err != nil {
		return shape, err
	}
	if len(t.Sample) == 0 && t.Whole {
		return shape, errors.New("the file has no edges: it is empty, or holds only comments")
	}
	if len(t.Sample) == 0 {
		t.Scan()
		return shape, cmp.Or(t.Err(), text.Errorf(t.Line(), "there is no whole row near the start of the file: shorten the comments above the table"))
	}
	s.weights.numbers = t.NewNumbers(s.options.DecimalMark)
	declared := readPreamble(t.Preamble)
	t.DropTitle(countTitles(t), s.Account)
	if shape == AnyShape {
		shape = EdgeList
		if s.options.SourceColumn == "" && s.options.TargetColumn == "" && !declared.konect {
			if shape, err = findShape(t); err != nil {
				return shape, err
			}
		}
	}
	if shape == EdgeList {
		return shape, readEdgeList(t, s, declared)
	}
	return shape, readMatrix(t, s, shape == TwoModeMatrix)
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

// mentions reports whether either name is in the first two cells of a row.
func mentions(rows []table.Row, a, b string) bool {
	for _, row := range rows {
		for _, cell := range row.Cells[:min(len(row.Cells), 2)] {
			if cell != "" && (cell == a || cell == b) {
				return true
			}
		}
	}
	return false
}
