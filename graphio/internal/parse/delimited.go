package parse

import (
	"cmp"

	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
)

// Delimited reads a table of any shape, and returns which it had.
func Delimited(in *text.Input, s *Sink) shape.Shape {
	t := text.Must(table.Open(in, s.options.Table))
	switch {
	case len(t.Sample) == 0 && t.Whole:
		text.Fail(errEmpty)
	case len(t.Sample) == 0:
		t.Scan()
		text.Fail(cmp.Or(t.Err(), text.Errorf(t.Line(), "there is no whole row near the start of the file: shorten the comments above the table")))
	}
	s.weights.numbers = t.NewNumbers(s.options.DecimalMark)
	declared := readPreamble(t.Preamble)
	s.options.KONECT = declared.konect
	found := shape.Find(t, s.options.Given, s.Account)
	switch {
	case found == shape.EdgeList, found == shape.TwoModeList:
		readEdgeList(t, s, declared, found)
	case s.options.TieColumn != "":
		text.Failf(0, "the table is no list of edges, so it has no column of ties: leave out %v", option.TieColumn)
	case found == shape.EdgeRows:
		readEdgeRows(t, s)
	case found == shape.Nominations:
		readNominations(t, s)
	default:
		readMatrix(t, s)
	}
	return found
}
