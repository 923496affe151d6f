package parse

import (
	"cmp"

	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// Delimited reads a table of any shape, and returns which it had.
func Delimited(in *text.Input, s *Sink) (shape.Shape, error) {
	t, err := table.Open(in, s.options.Table)
	switch {
	case err != nil:
		return "", err
	case len(t.Sample) == 0 && t.Whole:
		return "", errEmpty
	case len(t.Sample) == 0:
		t.Scan()
		return "", cmp.Or(t.Err(), text.Errorf(t.Line(), "there is no whole row near the start of the file: shorten the comments above the table"))
	}
	s.weights.numbers = t.NewNumbers(s.options.DecimalMark)
	declared := readPreamble(t.Preamble)
	s.options.KONECT = declared.konect
	found, err := shape.Find(t, s.options.Given, s.Account)
	switch {
	case err != nil:
		return "", err
	case found == shape.EdgeList, found == shape.TwoModeList:
		return found, readEdgeList(t, s, declared, found)
	case s.options.TieColumn != "":
		return "", notice.BadInput.Errorf("the table is no list of edges, so it has no column of ties: leave out %v", option.TieColumn)
	case found == shape.EdgeRows:
		return found, readEdgeRows(t, s)
	case found == shape.Nominations:
		return found, readNominations(t, s)
	}
	return found, readMatrix(t, s)
}
