package shape

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// RowsOfEdges returns the rows of a table that has an edge in each column, without
// the labels that a data frame puts above and before them.
func RowsOfEdges(sample []table.Row) (rows []table.Row, labelled bool) {
	rows = slices.Clone(sample)
	skip := 0
	if first := rows[0].Cells; len(rows) > 2 && (first[0] == "" && isSerial(first[1:]) || isSerial(first)) {
		if rows = rows[1:]; first[0] == "" || len(first) < len(rows[0].Cells) {
			skip = 1
		}
	}
	if len(rows) > 1 {
		labels := []string{rows[0].Cells[0], rows[1].Cells[0]}
		if named := hasNamedEnds(labels); named || len(labels[0]) > 1 && NamesEnds(labels) && !lookAlike(labels[0], rows[0].Cells[1:]) ||
			!table.IsNumber(labels[0]) && !table.IsNumber(labels[1]) && table.AllNumbers(rows[0].Cells[1:]) {
			skip, labelled = 1, named
		}
	}
	for i := range rows {
		rows[i].Cells = rows[i].Cells[skip:]
	}
	return rows, labelled
}

// A rowPair is a table seen as a row of sources above a row of targets.
type rowPair struct {
	affinity
	sources, targets   []string
	width              int
	labelled, weighted bool // weighted: there is a third row
}

// newRowPair returns nil unless the table is two or three rows of one length, of four cells or more.
func newRowPair(t *table.Table) *rowPair {
	if !t.Whole || len(t.Sample) < 2 || len(t.Sample) > 4 {
		return nil
	}
	rows, labelled := RowsOfEdges(t.Sample)
	if len(rows) < 2 || len(rows) > 3 || len(rows[0].Cells) < 4 || isRagged(rows) {
		return nil
	}
	s, sources, targets := &survey{room: 1 << 14}, rows[0].Cells, rows[1].Cells
	for i := range sources {
		addRow(s, []string{sources[i], targets[i]})
	}
	return &rowPair{s.affinity(ends{0, 1}), sources, targets, len(sources), labelled, len(rows) == 3}
}

func isRagged(rows []table.Row) bool {
	return !every(rows, func(row table.Row) bool { return len(row.Cells) == len(rows[0].Cells) })
}
