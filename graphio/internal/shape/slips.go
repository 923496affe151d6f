package shape

import (
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// joinedEnds matches a cell such as "a -> b" or "a (pp) b".
var joinedEnds = regexp.MustCompile(`[^-=\s] ?(--|->|→) ?[^-=>\s]|\S \(.+\) \S`)

// checkJoined refuses a table that has both ends of an edge in one cell.
func (l *Layout) checkJoined() {
	for _, column := range []int{0, table.Find(l.Header, "sharedname", "name")} {
		cells := table.Column(l.Body, column)
		if len(cells) > 2 && every(cells, joinedEnds.MatchString) && !slices.ContainsFunc(table.Column(l.Body, column+1), joinedEnds.MatchString) &&
			(!strings.Contains(cells[0], " (") || table.Find(l.Header, "interaction") >= 0) {
			text.Failf(l.Body[0].Line, "%s seems to hold both ends of an edge: give each end its own column, or export the network as SIF or GraphML", words.Quote(cells[0]))
		}
	}
}

// fragment matches the start of "(0, 1)" or "7: 8 9", cut at a delimiter.
var fragment = regexp.MustCompile(`^[(\[{][^)\]}]*$|:$`)

// dictionaryStart matches the first cell of a Python dictionary.
var dictionaryStart = regexp.MustCompile(`^\{(\}$|')`)

// CheckFragments refuses a table whose rows were cut within a list or a dictionary.
func (l *Layout) CheckFragments() {
	if at := slices.IndexFunc(l.Body, func(row table.Row) bool { return dictionaryStart.MatchString(table.Cell(row.Cells, 1)) }); at >= 0 && l.Header == nil {
		text.Failf(l.Body[at].Line, "the line has one name before its attributes, and an edge needs two: if this is networkx's multi-line adjacency list, name the file .multiline_adjlist")
	}
	names := table.Column(l.Body, l.Source)
	if len(names) > 0 && l.table.Options.Delimiter == 0 && every(names, fragment.MatchString) {
		text.Failf(l.Body[0].Line, "%s seems to start a list or tuple: write one edge a row, with double quotes around a name that holds the delimiter, or give %v",
			words.Quote(names[0]), option.Delimiter)
	}
}

// TooWide refuses a row that has more cells than the header. Naming the columns
// lifts this check, which is safe only if the cells to spare come after the ends.
func (l *Layout) TooWide(width, line int) {
	remedy := notice.New("", "put a name or number that holds the delimiter in double quotes, or give each column a name")
	e := ends{l.Source, l.Target}
	if !isRagged(l.Body) && width > len(l.Header)+1 && surveyOf(l.Body).affinity(e).overlap >= 0.4 && table.AllNumbers(table.Column(l.Body, l.Source)) {
		remedy = l.offer(e)
	}
	text.Failf(line, "the row has %d cells and the header %d: %v", width, len(l.Header), remedy)
}

// FloatedEnd finds the end that a data frame turned into floats, as it does with a column that had gaps; or -1.
func (l *Layout) FloatedEnd() int {
	for _, e := range []ends{{l.Source, l.Target}, {l.Target, l.Source}} {
		if len(l.Body) > 2 && every(l.Body, func(row table.Row) bool {
			whole, cut := strings.CutSuffix(table.Cell(row.Cells, e[0]), ".0")
			return cut && table.Naturals([]string{whole, table.Cell(row.Cells, e[1])}) != nil
		}) {
			return e[0]
		}
	}
	return -1
}

// TotalLine returns the line of a last row that sums up the others, or 0.
func (l *Layout) TotalLine() int {
	if l.table.Whole && endsInTotals(l.Body, l.Source, l.Target) {
		return l.Body[len(l.Body)-1].Line
	}
	return 0
}

// IsHeaderAgain reports whether a row repeats the header, as where files were joined.
func (l *Layout) IsHeaderAgain(cells [][]byte) bool {
	return l.verdict == isHeader && slices.Equal(table.Strings(cells[:table.Width(cells)]), l.Header)
}
