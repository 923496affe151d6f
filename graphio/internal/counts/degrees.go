package counts

import (
	"bytes"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

var errNoDegrees = notice.BadInput.Errorf("the file has no degrees")

// ReadDegrees returns one column of degrees or, if directed, the in-degrees and the out-degrees.
func ReadDegrees(in *text.Input, options table.Options, directed bool, account *text.Account) [][]int {
	r := degreeReader{columns: make([][]int, 1), account: account}
	if directed {
		r.columns = make([][]int, 2)
	}
	if isLiteral(in) {
		r.readLiteral(in, options)
	} else {
		r.readTable(in, options)
	}
	switch {
	case len(r.columns[0]) == 0:
		text.Fail(errNoDegrees)
	case len(r.columns[0]) > gonumgraph.MaxNodes:
		text.Fail(text.TooLarge(0, "the file has %d degrees, and the limit is %d", len(r.columns[0]), gonumgraph.MaxNodes))
	}
	return r.columns
}

type degreeReader struct {
	columns [][]int
	account *text.Account
}

func (r *degreeReader) directed() bool { return len(r.columns) == 2 }

func (r *degreeReader) add(column int, cell string, line int) {
	if cell == "" {
		text.Failf(line, "the row has no degree: write 0 for a node without edges")
	}
	r.columns[column] = append(r.columns[column], text.Must(countAt(cell, line)))
}

// wrongWidth refuses a node that has another number of values than the options ask for.
func (r *degreeReader) wrongWidth(width, line int) {
	if r.directed() {
		text.Failf(line, "the row has %s, and %v needs two for each node: an in-degree and an out-degree, or columns named in and out", words.Count(width, "value"), option.DirectedDegrees)
	}
	text.Failf(line, `the row has %s, and a degree sequence has one for each node: name its column "degree" in a header, or give %v for in-degrees and out-degrees`,
		words.Count(width, "value"), option.DirectedDegrees)
}

func (r *degreeReader) readLiteral(in *text.Input, options table.Options) {
	items := readLiterals(in, options)
	if len(items) == 1 && items[0].open == '[' {
		items = items[0].items
	}
	r.account.Describe("degree sequence, list")
	if r.directed() {
		r.account.Describe("each pair an in-degree and an out-degree")
	}
	for _, item := range items {
		values := []literal{item}
		switch item.open {
		case '{':
			text.Failf(item.line, "a dictionary is not a degree sequence: give a list of its values")
		case '[':
			values = item.items
		}
		if len(values) != len(r.columns) {
			r.wrongWidth(len(values), item.line)
		}
		for column, value := range values {
			r.columns[column] = append(r.columns[column], text.Must(value.count()))
		}
	}
}

// namedColumns returns the columns that a header names as the degrees, or nil.
func (r *degreeReader) namedColumns(header []string) []int {
	columns := []int{table.Find(header, "degree", "degrees", "deg", "k")}
	if r.directed() {
		columns = []int{table.Find(header, "in", "indegree", "degreein", "indeg", "kin"), table.Find(header, "out", "outdegree", "degreeout", "outdeg", "kout")}
	}
	if slices.Min(columns) < 0 {
		return nil
	}
	return columns
}

func (r *degreeReader) readTable(in *text.Input, options table.Options) {
	t := table.Open(in, options)
	if len(t.Sample) == 0 {
		text.Fail(errNoDegrees)
	}
	r.account.Describe("degree sequence")
	if at := t.FindRow(func(cells []string) bool { return r.namedColumns(cells) != nil }); at >= 0 && !slices.ContainsFunc(t.Sample[:at], startsWithNumber) {
		t.DropTitle(at, r.account)
		r.readNamed(t)
		return
	}
	t.DropTitle(t.CountTitles(), r.account)
	if first := t.Sample[0]; options.Header == table.Yes || options.Header == "" && !slices.ContainsFunc(first.Cells, table.IsNumber) && len(t.Sample) > 1 {
		t.DropTitle(1, r.account)
	}
	if r.directed() {
		r.account.Describe("%s, in-degrees in column 1 and out-degrees in column 2", t.Separated())
	}
	oneRow := t.Whole && len(t.Sample) == 1 && !r.directed()
	for t.Scan() {
		cells := t.Row()[:table.Width(t.Row())]
		if !oneRow && len(cells) != len(r.columns) {
			r.wrongWidth(len(cells), t.Line())
		}
		for i, cell := range cells {
			r.add(i%len(r.columns), string(cell), t.Line())
		}
	}
}

func startsWithNumber(row table.Row) bool { return table.IsNumber(row.Cells[0]) }

func (r *degreeReader) readNamed(t *table.Table) {
	header := t.Sample[0].Cells
	columns := r.namedColumns(header)
	if at := table.Find(header, "count", "frequency", "freq", "nodes"); at >= 0 {
		text.Failf(t.Sample[0].Line, "the column %s suggests a degree distribution: give a row for each node, without that column", words.Quote(header[at]))
	}
	for _, column := range columns {
		r.account.Describe("column %s", words.Quote(header[column]))
	}
	if len(header) > len(columns) {
		r.account.Note("partly-read", "the other columns were not read: nodes are numbered from 0 in the order of the rows")
	}
	t.TightRows = t.Options.Comments == "" && columns[0] > 0 // names may be hashtags
	for t.Skip(1); t.Scan(); {
		t.CheckWidth(header)
		if name := t.Row()[0]; bytes.EqualFold(name, []byte("total")) || bytes.EqualFold(name, []byte("sum")) {
			text.Failf(t.Line(), "the row %s looks like a total, not a node: remove it, or rename the node", words.Quote(name))
		}
		for i, column := range columns {
			r.add(i, string(table.Cell(t.Row(), column)), t.Line())
		}
	}
}
