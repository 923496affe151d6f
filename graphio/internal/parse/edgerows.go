package parse

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
)

// readEdgeRows reads a row of sources, a row of targets and perhaps a row of weights.
func readEdgeRows(t *table.Table, s *Sink) {
	if !t.Whole && len(t.Sample) <= 4 { // the sample stops at a size, which a few long rows may pass
		for t.Sample = nil; len(t.Sample) <= 4 && t.Scan(); {
			t.Sample = append(t.Sample, table.Row{Cells: table.Strings(t.Row()[:table.Width(t.Row())]), Line: t.Line()})
		}
		text.Check(t.Err())
	}
	rows, _ := shape.RowsOfEdges(t.Sample)
	if len(rows) < 2 || len(rows) > 3 {
		text.Failf(rows[min(len(rows)-1, 3)].Line, "%v needs a row of sources, a row of targets, and at most a third of weights", option.Format.Is("edge-rows"))
	}
	for _, row := range rows {
		if len(row.Cells) != len(rows[0].Cells) || slices.Contains(row.Cells, "") {
			text.Failf(row.Line, "the row has %d values, and line %d has %d cells: the file is truncated, or the row is damaged",
				len(slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })), rows[0].Line, len(rows[0].Cells))
		}
	}
	s.Describe("a row of sources and a row of targets, %s", t.Separated())
	for i, source := range rows[0].Cells {
		var weight []byte
		if len(rows) == 3 {
			weight = []byte(rows[2].Cells[i])
		}
		s.edgeWith(s.builder.Node(source), s.builder.Node(rows[1].Cells[i]), unstated, s.unnamed(weight), rows[len(rows)-1].Line)
	}
}
