package parse

import (
	"cmp"
	"errors"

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
	if at < 0 || t.Options.Header == table.No {
		return t.CountTitles()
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
