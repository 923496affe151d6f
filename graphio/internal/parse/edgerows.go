package parse

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
)

// edgeRows returns the rows of a table that has an edge in each column, without
// the labels that a data frame puts above and before them.
func edgeRows(sample []table.Row) (rows []table.Row, labelled bool) {
	rows = slices.Clone(sample)
	skip := 0
	if first := rows[0].Cells; len(rows) > 2 && (first[0] == "" && isSerial(first[1:]) || isSerial(first)) {
		if rows = rows[1:]; first[0] == "" || len(first) < len(rows[0].Cells) {
			skip = 1
		}
	}
	if len(rows) > 1 {
		labels := []string{rows[0].Cells[0], rows[1].Cells[0]}
		if _, _, named := namedEnds(labels); named || len(labels[0]) > 1 && namesEnds(labels) && !lookAlike(labels[0], rows[0].Cells[1:]) ||
			!table.IsNumber(labels[0]) && !table.IsNumber(labels[1]) && allNumbers(rows[0].Cells[1:]) {
			skip, labelled = 1, named
		}
	}
	for i := range rows {
		rows[i].Cells = rows[i].Cells[skip:]
	}
	return rows, labelled
}

// looksLikeEdgeRows reports whether a table may be a long row of sources above
// one of targets, and whether it can be nothing else.
func looksLikeEdgeRows(t *table.Table) (may, must bool) {
	if !t.Whole || len(t.Sample) < 2 || len(t.Sample) > 4 {
		return false, false
	}
	rows, labelled := edgeRows(t.Sample)
	if len(rows) < 2 || len(rows) > 3 || len(rows[0].Cells) < 4 || !every(rows, func(row table.Row) bool { return len(row.Cells) == len(rows[0].Cells) }) {
		return false, false
	}
	s, width := newSurvey(1<<14), len(rows[0].Cells)
	for i := range width {
		addRow(s, []string{rows[0].Cells[i], rows[1].Cells[i]})
	}
	a := s.affinity(ends{0, 1})
	names := a.distinct[0] + a.distinct[1] - a.shared
	switch {
	case labelled:
		return true, true
	case names < 4 || 4*a.loops > float64(width) || slices.ContainsFunc(rows[0].Cells, isFraction) || slices.Contains(rows[0].Cells, ""):
		return false, false
	case len(rows) == 3:
		return width >= 6 && a.overlap >= 0.3 && a.loops == 0, false
	case a.shared == 0:
		return width >= 6 && allNumbers(rows[0].Cells) == allNumbers(rows[1].Cells) && !isDistinct(rows[0].Cells), false
	}
	return width > 4 || a.overlap >= 0.5, width >= 6 && a.overlap >= 0.3 && 10*a.loops <= float64(width)
}

// readEdgeRows reads a row of sources, a row of targets and perhaps a row of weights.
func readEdgeRows(t *table.Table, s *Sink) error {
	if !t.Whole && len(t.Sample) <= 4 { // the sample stops at a size, which a few long rows may pass
		for t.Sample = nil; len(t.Sample) <= 4 && t.Scan(); {
			t.Sample = append(t.Sample, table.Row{Cells: table.Strings(t.Row()[:table.Width(t.Row())]), Line: t.Line()})
		}
		if err := t.Err(); err != nil {
			return err
		}
	}
	rows, _ := edgeRows(t.Sample)
	if len(rows) < 2 || len(rows) > 3 {
		return text.Errorf(rows[min(len(rows)-1, 3)].Line, "%v needs a row of sources, a row of targets, and at most a third of weights", option.Format.Is("edge-rows"))
	}
	for _, row := range rows {
		if len(row.Cells) != len(rows[0].Cells) || slices.Contains(row.Cells, "") {
			return text.Errorf(row.Line, "the row has %d values, and line %d has %d cells: the file is truncated, or the row is damaged",
				countFunc(row.Cells, func(cell string) bool { return cell != "" }), rows[0].Line, len(rows[0].Cells))
		}
	}
	s.Describe("a row of sources and a row of targets, %s", t.Separated())
	for i, source := range rows[0].Cells {
		var weight []byte
		if len(rows) == 3 {
			weight = []byte(rows[2].Cells[i])
		}
		if err := s.edgeWithValue(s.builder.Node(source), s.builder.Node(rows[1].Cells[i]), unstated, weight, rows[len(rows)-1].Line); err != nil {
			return err
		}
	}
	return nil
}
