package parse

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// fragment matches the start of "(0, 1)" or "7: 8 9", cut at a delimiter.
var fragment = regexp.MustCompile(`^[(\[{][^)\]}]*$|:$`)

// dictionaryStart matches the first cell of a Python dictionary.
var dictionaryStart = regexp.MustCompile(`^\{(\}$|')`)

// checkFragments refuses a file whose rows all start so.
func (r *edgeListReader) checkFragments() error {
	if at := slices.IndexFunc(r.body, func(row table.Row) bool { return len(row.Cells) > 1 && dictionaryStart.MatchString(row.Cells[1]) }); at >= 0 && r.header == nil {
		return text.Errorf(r.body[at].Line, "the line has one name before its attributes, and an edge needs two: if this is networkx's multi-line adjacency list, name the file .multiline_adjlist")
	}
	names := columnOf(r.body, r.source)
	if len(names) == 0 || r.sample != nil || r.table.Options.Delimiter != 0 || slices.ContainsFunc(names, func(name string) bool { return !fragment.MatchString(name) }) {
		return nil
	}
	return text.Errorf(r.body[0].Line, "%s seems to start a list or tuple: write one edge a row, with double quotes around a name that holds the delimiter, or give %v",
		words.Quote(names[0]), option.Delimiter)
}

// checkRow refuses a row whose cells may not be where they seem.
func (r *edgeListReader) checkRow(cells [][]byte, line int) error {
	width := table.Width(cells)
	if r.rows == 0 {
		r.cells = width
	}
	source, target := table.Cell(cells, r.source), table.Cell(cells, r.target)
	switch {
	case len(source) == 0 || len(target) == 0:
		return r.lacksEnd(cells, line)
	case width == r.cells && r.rows > 0, r.chosen && r.header == nil:
		return nil
	case r.hasHeaderRow() && width > len(r.header) && !r.chosen && naturals(r.header) == nil:
		return r.tooWide(width, line)
	case width == r.cells:
		return nil
	case len(cells) < r.cells && !r.uneven && r.rows > 1 && r.table.Unended():
		return text.Errorf(line, "the last line has %d cells, and the others %d: the file is truncated", width, r.cells)
	}
	r.uneven = true
	if r.hasHeaderRow() || r.declared.konect || r.table.Delimiter() == '\t' || r.weightIsOptional(cells[:width]) {
		return nil
	}
	return text.Errorf(line, "the row has %d cells, and line %d has %d: if a name holds the delimiter, put it in double quotes; "+
		"if further cells are not names, give every row as many; the table starts with %s", width, r.first.Line, r.cells, preview(r.layout.sample))
}

// tooWide refuses a row that has more cells than the header. Naming the columns
// lifts this check, which is safe only if the cells to spare come after the ends.
func (r *edgeListReader) tooWide(width, line int) error {
	remedy := notice.New("", "put a name or number that holds the delimiter in double quotes, or give each column a name")
	s, e := surveyOf(r.body), ends{r.source, r.target}
	if a := s.affinity(e); !r.isRagged() && width > len(r.header)+1 && a.overlap >= 0.4 && allNumbers(columnOf(r.body, r.source)) {
		remedy = r.offer(e)
	}
	return text.Errorf(line, "the row has %d cells and the header %d: %s", width, len(r.header), remedy)
}

// weightIsOptional reports whether this row and the first differ only by a number in third place.
func (r *edgeListReader) weightIsOptional(cells [][]byte) bool {
	third := cmp.Or(string(table.Cell(cells, 2)), table.Cell(r.first.Cells, 2))
	return max(len(cells), r.cells) == 3 && (table.IsNumber(third) || third[0] == '{')
}

func (r *edgeListReader) lacksEnd(cells [][]byte, line int) error {
	remedy := notice.New("", "complete or remove it")
	if r.table.Unended() && r.rows > 0 {
		remedy = notice.New("", "the file may be truncated")
	} else if r.rows == 0 {
		remedy = notice.New("", "%v, or give %v or %v", remedy, option.Delimiter, option.Format)
	}
	if len(cells) == 1 {
		return text.Errorf(line, "the line has one name, %s, and an edge needs two (%s): %s", words.Quote(cells[0]), r.table.Separated(), remedy)
	}
	end, column := "source", r.source
	if len(table.Cell(cells, column)) > 0 {
		end, column = "target", r.target
	}
	return text.Errorf(line, "the row has no %s in column %s, and an edge needs two ends: %s", end, r.name(column), remedy)
}

// doubtfulComments are those that would also pass for edges, such as "#go,#rust".
type doubtfulComments struct {
	count, line int
	first       string
}

func (r *edgeListReader) comment(comment []byte, line int) {
	if !table.IsTight(comment) || r.rows == 0 && r.header != nil && !r.hasHeaderRow() {
		return
	}
	if table.Width(table.Split(comment, r.table.Delimiter())) == len(r.body[0].Cells) {
		if r.doubtful.count++; r.doubtful.count == 1 {
			r.doubtful.line, r.doubtful.first = line, string(comment)
		}
	}
}

func (r *edgeListReader) finish() error {
	s := r.sink
	if r.survey != nil {
		if err := r.doubted.confirm(r.survey); err != nil {
			return err
		}
	}
	if err := r.settleSides(); err != nil {
		return err
	}
	if r.ties != nil {
		if err := r.settleTies(); err != nil {
			return err
		}
	}
	if r.repeatedHeaders > 0 {
		s.Note("doubtful-header", "passed over %s the same as the header: if those are edges, remove the header and give %v", words.Count(r.repeatedHeaders, "row"), option.Header.Is("no"))
	}
	switch d := r.doubtful; {
	case d.count == 0 || allNumbers(columnOf(r.body, r.source)):
	case r.table.Delimiter() == table.Space:
		s.Note("doubtful-comments", "passed over %s that could be edges, from line %d, %s: if they are, give %v", words.Count(d.count, "comment"), d.line, words.Quote(d.first), option.Comments.Is("no"))
	default:
		return text.Ambiguous(d.line, "%s could be a comment or an edge: give %v or %v", words.Quote(d.first), option.Comments.Is("yes"), option.Comments.Is("no"))
	}
	if missing := r.declared.edges > int64(r.rows); missing && r.declared.konect {
		return text.Errorf(r.table.Line(), "the file ends after %d of the %d edges that its second comment declares: it is truncated; if not, remove that comment",
			r.rows, r.declared.edges)
	} else if missing {
		s.Note("maybe-truncated", "a comment speaks of %d edges, and the file has %d: is it whole?", r.declared.edges, r.rows)
	}
	if r.sample == nil {
		s.review = r.review
	}
	return r.addDeclaredNodes()
}

// addDeclaredNodes adds the isolated nodes that KONECT's counts imply, provided
// that the file numbers its nodes from 1 as KONECT does.
func (r *edgeListReader) addDeclaredNodes() error {
	if r.declared.sides[0] == 0 || r.renumbered {
		return nil
	}
	for end, n := range r.declared.sides {
		nodes := span{sink: r.sink, n: n, prefix: r.prefixes[end], side: r.sides[end]}
		if err := nodes.complete(0); err != nil {
			return err
		}
	}
	return nil
}

// review looks at the names, once they are all known.
func (r *edgeListReader) review(nodes *gonumgraph.NodeSet) error {
	reviewNames(nodes, r.sink.Account)
	return r.confirmFirstRow(nodes)
}

func (r *edgeListReader) confirmFirstRow(nodes *gonumgraph.NodeSet) error {
	ends := []string{table.Cell(r.first.Cells, r.source), table.Cell(r.first.Cells, r.target)}
	both := words.Quote(ends[0]) + " and " + words.Quote(ends[1])
	recurs := slices.ContainsFunc(ends, func(name string) bool { return has(nodes, name) })
	switch {
	case r.table.Options.Header != "":
	case r.verdict == likelyEdge && !r.firstRecurs:
		return text.Ambiguous(r.first.Line, "%s occur in no other row, so this may be a header or an edge: give %v or %v", both, option.Header.Is("yes"), option.Header.Is("no"))
	case r.verdict == likelyHeader && recurs:
		return text.Ambiguous(r.first.Line, "the row of %s looks like a header, but names a node: give %v or %v", both, option.Header.Is("yes"), option.Header.Is("no"))
	case r.verdict == isHeader && recurs:
		r.sink.Note("doubtful-header", "line %d was read as a header, though it names a node: if it is an edge, give %v", r.first.Line, option.Header.Is("no"))
	case r.verdict == isEdge && r.mayNumberColumns():
		r.sink.Note("doubtful-header", "line %d was read as an edge, and no other has the node 0: if it is a data frame's header, give %v", r.first.Line, option.Header.Is("yes"))
	case r.verdict == isEdge && r.firstRowCounts(nodes):
		return text.Ambiguous(r.first.Line, "%s may be an edge, or the numbers of nodes and edges: give %v to pass over the line, or %v", both, option.Header.Is("yes"), option.Header.Is("no"))
	}
	return nil
}

// mayNumberColumns reports whether the first row is 0,1 above nodes that count from 1.
func (r *edgeListReader) mayNumberColumns() bool {
	return r.header == nil && !r.spaced && r.rows > 20 && r.first.Cells[0] == "0" && isSerial(r.first.Cells) && r.seen.firstSource == 1
}

// firstRowCounts reports whether the first row could be the size of what follows.
func (r *edgeListReader) firstRowCounts(nodes *gonumgraph.NodeSet) bool {
	size := naturals(r.first.Cells)
	if !r.declared.konect && len(size) == 3 && size[0] == size[1] { // a matrix's, which would pass for a loop
		return size[2] == int64(r.rows-1) && r.seen.firstSource == 1
	}
	if r.declared.konect || len(size) != 2 || size[1] != int64(r.rows-1) {
		return false
	}
	n := int64(nodes.Len())
	return !mentions(r.body[1:], r.first.Cells[1], "") && size[1] > size[0] && size[0] >= n-2 && size[0] < n
}

// joinedEnds matches a cell such as "a -> b" or "a (pp) b".
var joinedEnds = regexp.MustCompile(`[^-=\s] ?(--|->|→) ?[^-=>\s]|\S \(.+\) \S`)

// checkJoined refuses a table that has both ends of an edge in one cell.
func (l *layout) checkJoined() error {
	for _, column := range []int{0, table.Find(l.header, "sharedname", "name")} {
		cells := columnOf(l.body, column)
		if len(cells) > 2 && every(cells, joinedEnds.MatchString) && !slices.ContainsFunc(columnOf(l.body, column+1), joinedEnds.MatchString) &&
			(!strings.Contains(cells[0], " (") || table.Find(l.header, "interaction") >= 0) {
			return text.Errorf(l.body[0].Line, "%s seems to hold both ends of an edge: give each end its own column, or export the network as SIF or GraphML", words.Quote(cells[0]))
		}
	}
	return nil
}
