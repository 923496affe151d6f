package counts

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

func (d *draft) readTable(in *text.Input, options table.Options, account *text.Account) {
	t := table.Open(in, options)
	switch {
	case len(t.Sample) == 0:
		text.Fail(errNoEdges)
	case entryLayout(t.Sample[0].Cells, layerColumns) != nil:
		text.Fail(errLayers)
	}
	for _, names := range [][]string{entryColumns, directedColumns} {
		if at := t.FindRow(func(cells []string) bool { return entryLayout(cells, names) != nil }); at >= 0 {
			t.DropTitle(at, account)
			account.Describe("joint degree matrix, %s entries", t.Separated())
			d.directed = slices.Equal(names, directedColumns)
			d.readEntryRows(t, names)
			return
		}
	}
	t.DropTitle(t.CountTitles(), account)
	account.Describe("joint degree matrix, dense, %s", t.Separated())
	d.readDense(t)
}

// entryLayout returns the position in a header of each of names, or nil.
func entryLayout(header, names []string) []int {
	columns := make([]int, len(names))
	for i, name := range names {
		columns[i] = table.Find(header, table.Key(name))
	}
	if slices.Min(columns[:3]) < 0 {
		return nil
	}
	return columns
}

func (d *draft) readEntryRows(t *table.Table, names []string) {
	d.ours = true
	header := t.Sample[0].Cells
	columns := entryLayout(header, names)
	values := make([]string, len(names))
	for t.Skip(1); t.Scan(); {
		t.CheckWidth(header)
		for i, column := range columns {
			values[i] = words.UnescapeCell(string(table.Cell(t.Row(), column)))
		}
		d.addEntry(names, values, t.Line())
		if d.directed {
			d.addRowNodes(values, t.Line())
		}
	}
}

var cornerName = regexp.MustCompile(`^\pL`)

// placeholder matches the names that R gives to columns that have none.
var placeholder = regexp.MustCompile(`^[VX][0-9]+$`)

// readDense reads a square table. Labels are passed over if they only number the
// rows, as those of pandas and R do; otherwise they are the degrees.
func (d *draft) readDense(t *table.Table) {
	first := t.Sample[0]
	var columns, rows []string
	corner := first.Cells[0]
	hasHeader := t.Options.Header == table.Yes || t.Options.Header == "" &&
		(cornerName.MatchString(corner) && !table.IsMissing(corner) || corner == "" && !slices.Contains(first.Cells[1:], ""))
	hasLabels := hasHeader && !placeholder.MatchString(corner) && !table.IsNumber(corner)
	if hasHeader {
		if t.Skip(1); hasLabels {
			columns = first.Cells[1:]
		}
	}
	d.positional = true
	var lines []int
	width := len(columns)
	for t.Scan() {
		cells := table.Strings(t.Row())
		if hasLabels {
			rows, cells = append(rows, cells[0]), cells[1:]
		}
		for l, value := range cells {
			edges, err := countAt(cmp.Or(value, "0"), t.Line())
			if err != nil {
				text.Fail(amend(err, "; a joint degree matrix is a square table of counts, or has the header k,l,edges"))
			}
			d.add(len(lines), l, edges, t.Line())
		}
		if len(lines) > 0 && len(cells) < width && t.Unended() {
			text.Failf(t.Line(), "the last row has %d entries, and another %d: the file is truncated", len(cells), width)
		}
		if len(lines) > 0 && len(cells) < width && t.Delimiter() == table.Space {
			text.Failf(t.Line(), "the row has %d entries, and another %d: write 0 where there are no edges", len(cells), width)
		}
		lines, width = append(lines, t.Line()), max(width, table.Width(cells))
	}
	if len(lines) != width {
		text.Failf(t.Line(), "the table has %s and %s: a dense joint degree matrix is square, and a list of entries has the header k,l,edges",
			words.Count(len(lines), "row"), words.Count(width, "column"))
	}
	d.applyLabels(rows, columns, lines)
}

func (d *draft) applyLabels(rows, columns []string, lines []int) {
	degrees := make([]int, len(rows))
	consecutive := true
	for i, label := range rows {
		var err error
		if degrees[i], err = countAt(label, lines[i]); err != nil {
			text.Fail(amend(err, "; a row's label should be its degree"))
		}
		if column := table.Cell(columns, i); column != label && !placeholder.MatchString(column) {
			text.Failf(lines[i], "row %d has the label %s, and column %d the label %s: label them alike", i+1, words.Quote(label), i+1, words.Quote(column))
		}
		consecutive = consecutive && degrees[0] <= 1 && degrees[i] == degrees[0]+i
	}
	if d.positional = consecutive; !consecutive {
		for i, c := range d.cells {
			d.cells[i].K, d.cells[i].L = degrees[c.K], degrees[c.L]
		}
	}
}
