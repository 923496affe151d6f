package parse

import (
	"cmp"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// checkRow refuses a row whose cells may not be where they seem.
func (r *edgeListReader) checkRow(cells [][]byte, line int) {
	width := table.Width(cells)
	if r.Rows == 0 {
		r.cells = width
	}
	source, target := table.Cell(cells, r.Source), table.Cell(cells, r.Target)
	switch {
	case len(source) == 0 || len(target) == 0:
		r.lacksEnd(cells, line)
	case width == r.cells && r.Rows > 0, r.sink.options.ChoseEnds() && r.Header == nil:
		return
	case r.HasHeaderRow() && width > len(r.Header) && !r.sink.options.ChoseEnds() && table.Naturals(r.Header) == nil:
		r.TooWide(width, line)
	case width == r.cells:
		return
	case len(cells) < r.cells && !r.uneven && r.Rows > 1 && r.table.Unended():
		text.Failf(line, "the last line has %d cells, and the others %d: the file is truncated", width, r.cells)
	}
	r.uneven = true
	if !r.HasHeaderRow() && !r.declared.konect && r.table.Delimiter() != '\t' && !r.weightIsOptional(cells[:width]) {
		text.Failf(line, "the row has %d cells, and line %d has %d: if a name holds the delimiter, put it in double quotes; "+
			"if further cells are not names, give every row as many; the table starts with %s", width, r.First.Line, r.cells, table.Preview(r.table.Sample))
	}
}

// weightIsOptional reports whether this row and the first differ only by a number in third place.
func (r *edgeListReader) weightIsOptional(cells [][]byte) bool {
	third := cmp.Or(string(table.Cell(cells, 2)), table.Cell(r.First.Cells, 2))
	return max(len(cells), r.cells) == 3 && (table.IsNumber(third) || third[0] == '{')
}

func (r *edgeListReader) lacksEnd(cells [][]byte, line int) {
	remedy := notice.New("", "complete or remove it")
	if r.table.Unended() && r.Rows > 0 {
		remedy = notice.New("", "the file may be truncated")
	} else if r.Rows == 0 {
		remedy = notice.New("", "%v, or give %v or %v", remedy, option.Delimiter, option.Format)
	}
	if len(cells) == 1 {
		text.Failf(line, "the line has one name, %s, and an edge needs two (%s): %s", words.Quote(cells[0]), r.table.Separated(), remedy)
	}
	end, column := "source", r.Source
	if len(table.Cell(cells, column)) > 0 {
		end, column = "target", r.Target
	}
	text.Failf(line, "the row has no %s in column %s, and an edge needs two ends: %s", end, r.Name(column), remedy)
}

// doubtfulComments are those that would also pass for edges, such as "#go,#rust".
type doubtfulComments struct {
	count, line int
	first       string
}

func (r *edgeListReader) comment(comment []byte, line int) {
	if !table.IsTight(comment) || r.Rows == 0 && r.Header != nil && !r.HasHeaderRow() {
		return
	}
	if table.Width(table.Split(comment, r.table.Delimiter())) == len(r.Body[0].Cells) {
		if r.doubtful.count++; r.doubtful.count == 1 {
			r.doubtful.line, r.doubtful.first = line, string(comment)
		}
	}
}

func (r *edgeListReader) finish() {
	s := r.sink
	r.ConfirmEnds()
	r.settleSides()
	if r.ties != nil {
		r.settleTies()
	}
	if r.repeatedHeaders > 0 {
		s.Note("doubtful-header", "passed over %s the same as the header: if those are edges, remove the header and give %v", words.Count(r.repeatedHeaders, "row"), option.Header.Is("no"))
	}
	switch d := r.doubtful; {
	case d.count == 0 || table.AllNumbers(table.Column(r.Body, r.Source)):
	case r.table.Delimiter() == table.Space:
		s.Note("doubtful-comments", "passed over %s that could be edges, from line %d, %s: if they are, give %v", words.Count(d.count, "comment"), d.line, words.Quote(d.first), option.Comments.Is("no"))
	default:
		text.Fail(text.Ambiguous(d.line, "%s could be a comment or an edge: give %v or %v", words.Quote(d.first), option.Comments.Is("yes"), option.Comments.Is("no")))
	}
	if missing := r.declared.edges > int64(r.Rows); missing && r.declared.konect {
		text.Failf(r.table.Line(), "the file ends after %d of the %d edges that its second comment declares: it is truncated; if not, remove that comment",
			r.Rows, r.declared.edges)
	} else if missing {
		s.Note("maybe-truncated", "a comment speaks of %d edges, and the file has %d: is it whole?", r.declared.edges, r.Rows)
	}
	if r.sample == nil {
		s.review = r.review
	}
	r.addDeclaredNodes()
}

// settleSides takes the prefixes off a two-mode list that has no need of them.
func (r *edgeListReader) settleSides() {
	switch {
	case r.plainNames != nil && table.IsDistinct(r.plainNames):
		for node, name := range r.plainNames {
			r.sink.builder.Rename(node, name)
		}
	case r.sides[0] == "" && r.sink.options.Shape == shape.Any && !r.declared.konect && r.declared.direction == unstated:
		r.ConfirmOneMode()
	}
}

// settleTies makes edges of the rows that were held back, if that is what they are.
func (r *edgeListReader) settleTies() {
	if !r.ties.Settle() {
		return
	}
	text.Check(r.heldErr)
	r.sink.pending = 0
	for _, h := range r.held {
		r.sink.edge(int(h.u), int(h.v), h.direction, h.edgeType, h.weight, h.line)
	}
}

// addDeclaredNodes adds the isolated nodes that KONECT's counts imply, provided
// that the file numbers its nodes from 1 as KONECT does.
func (r *edgeListReader) addDeclaredNodes() {
	if r.declared.sides[0] == 0 || r.renumbered {
		return
	}
	for end, n := range r.declared.sides {
		nodes := span{sink: r.sink, n: n, prefix: r.prefixes[end], side: r.sides[end]}
		nodes.complete(0)
	}
}

// review looks at the names, once they are all known.
func (r *edgeListReader) review(nodes *gonumgraph.NodeSet) {
	reviewNames(nodes, r.sink.Account)
	r.ConfirmFirstRow(nodes)
}
