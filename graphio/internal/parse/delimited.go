package parse

import (
	"bytes"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
)

// Delimited reads a table of any shape, and returns which it had.
func Delimited(in *text.Input, s *Sink) shape.Shape {
	t := table.Open(in, s.options.Table)
	switch {
	case len(t.Sample) == 0 && t.Whole:
		text.Fail(errEmpty)
	case len(t.Sample) == 0:
		t.Scan()
		text.Failf(t.Line(), "there is no whole row near the start of the file: shorten the comments above the table")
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

// A declaration is what the comments above an edge list say of it.
type declaration struct {
	konect, twoMode bool
	direction       direction
	// edges is the number of rows, or 0. Only KONECT's can be relied on.
	edges int64
	// sides holds KONECT's numbers of nodes.
	sides [2]int64
}

var (
	konectLine = regexp.MustCompile(`^%\s*(sym|asym|bip|bipartite|directed|undirected)([\s,;]+[a-z]*(weighted|positive|signed|dynamic|ratings?)\b.*)?[\s,;]*$`)
	snapKind   = regexp.MustCompile(`(?i)^#\s*(directed|undirected)( graph\b|[\s,;]*$)`)
	snapCounts = regexp.MustCompile(`^#\s*Nodes: [0-9]+ Edges: ([0-9]{1,18})`)
)

func readPreamble(comments []string) declaration {
	var d declaration
	for i, comment := range comments {
		word := ""
		if m := konectLine.FindStringSubmatch(comment); m != nil && !d.konect {
			word, d.konect = m[1], true
			if i+1 < len(comments) {
				if counts := table.Naturals(strings.Fields(strings.Trim(comments[i+1], "%,;"))); len(counts) == 3 {
					d.edges, d.sides = counts[0], [2]int64(counts[1:])
				}
			}
		} else if m := snapKind.FindStringSubmatch(comment); m != nil {
			word = strings.ToLower(m[1])
		} else if m := snapCounts.FindStringSubmatch(comment); m != nil && !d.konect {
			d.edges, _ = strconv.ParseInt(m[1], 10, 64)
		}
		switch word {
		case "sym", "undirected":
			d.direction = undirected
		case "asym", "directed":
			d.direction = directed
		case "bip", "bipartite":
			d.twoMode = true
		}
	}
	return d
}

// A nextRow gives a row whose cells are apart already, or says that there are no more.
type nextRow func() (cells []string, ok bool)

// readCells reads a sheet or an array as [Delimited] would read it.
func readCells(next nextRow, s *Sink) { Delimited(asText(s.ctx, next, &s.options.Table), s) }

// asText gives the rows as CSV, and sets the options for that.
func asText(ctx context.Context, next nextRow, options *table.Options) *text.Input {
	options.Delimiter, options.Cells = ',', true
	return text.Open(ctx, &rowText{next: next, more: true}, "utf-8")
}

// rowText spells rows as CSV. An empty row keeps its line, so that a fault is placed at its row.
type rowText struct {
	next nextRow
	more bool
	buf  bytes.Buffer
}

func (r *rowText) Read(p []byte) (int, error) {
	for r.buf.Len() < len(p) && r.more {
		var cells []string
		if cells, r.more = r.next(); r.more {
			r.write(cells)
		}
	}
	return r.buf.Read(p)
}

func (r *rowText) write(cells []string) {
	for i, cell := range cells[:table.Width(cells)] {
		if i > 0 {
			r.buf.WriteByte(',')
		}
		if cell = strings.TrimFunc(cell, table.IsBlank); strings.ContainsAny(cell, ",\"\r\n{") {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		r.buf.WriteString(cell)
	}
	r.buf.WriteByte('\n')
}

// readEdgeRows reads a row of sources, a row of targets and perhaps a row of weights.
func readEdgeRows(t *table.Table, s *Sink) {
	if !t.Whole && len(t.Sample) <= 4 { // the sample stops at a size, which a few long rows may pass
		for t.Sample = nil; len(t.Sample) <= 4 && t.Scan(); {
			t.Sample = append(t.Sample, table.Row{Cells: table.Strings(t.Row()[:table.Width(t.Row())]), Line: t.Line()})
		}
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
