package shape

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A Layout says what the columns of an edge list hold. A column that it lacks is -1.
type Layout struct {
	Header []string // nil if the columns have no names
	First  table.Row
	Body   []table.Row // of the sample

	Source, Target, Weight, EdgeType int
	Direction                        int // Gephi's Type
	Dictionary                       int // networkx's {…}
	Tally

	table   *table.Table
	given   Given
	account *text.Account
	verdict verdict
	spaced  bool // the delimiter is a space, so that a name may have been cut in two
	margin  int  // empty columns before the first, which count where a column is given by number
}

// HasHeaderRow reports whether the header is a row, and no comment.
func (l *Layout) HasHeaderRow() bool { return l.verdict >= likelyHeader }

// FindLayout finds the header and the columns of an edge list.
func FindLayout(t *table.Table, given Given, account *text.Account) *Layout {
	l := newLayout(t, given, account)
	l.findEnds()
	if l.Header == nil && !given.ChoseEnds() && t.Options.Header == "" && l.Target > 1 {
		l.verdict = min(judgeFirstRow(t.Sample, l.Source, l.Target), likelyEdge)
	}
	l.findWeight(given.EdgeWeight, given.ForThreshold)
	l.findType(given.EdgeType)
	return l
}

func newLayout(t *table.Table, given Given, account *text.Account) *Layout {
	l := &Layout{
		First: t.Sample[0], Body: t.Sample, Target: 1, Weight: -1, EdgeType: -1, Dictionary: -1,
		table: t, given: given, account: account, spaced: t.Delimiter() == table.Space, margin: t.Margin(),
	}
	if l.judge(); l.HasHeaderRow() {
		l.Header, l.Body = HeaderAndBody(t.Sample)
	} else if names := t.CommentedHeader(); l.isHeaderComment(names) && !given.KONECT {
		l.Header, l.verdict = names, isEdge
	}
	if last := len(l.First.Cells) - 1; last >= 2 && l.Header == nil && strings.HasPrefix(l.First.Cells[last], "{") {
		l.Dictionary = last
	}
	l.Direction = table.Find(l.Header, "type")
	return l
}

// isHeaderComment reports whether the cells of a comment name the columns.
func (l *Layout) isHeaderComment(names []string) bool {
	if names == nil || slices.ContainsFunc(names, table.IsNumber) {
		return false
	}
	if hasNamedEnds(names) {
		return true
	}
	isKnown := func(name string) bool { return measureWords.is(name) || sortWords.is(name) || idWords.in(name) }
	return !mentions(l.Body, names[0], names[1]) && (NamesEnds(names) || len(names) > 2 && !l.spaced && slices.ContainsFunc(names, isKnown))
}

func (l *Layout) judge() {
	a, aIsNumber := columnNumber(cmp.Or(l.given.SourceColumn, l.number(0)))
	b, bIsNumber := columnNumber(cmp.Or(l.given.TargetColumn, l.number(1)))
	switch {
	case l.table.Options.Header == table.Yes:
		l.verdict = isHeader
	case l.table.Options.Header == table.No:
	case !aIsNumber || !bIsNumber:
		l.verdict = isHeader
	case !l.given.KONECT || !table.IsNumber(l.First.Cells[0]):
		l.verdict = judgeFirstRow(l.table.Sample, a-l.margin, b-l.margin)
	}
}

// columnNumber returns the index of the column that the user gave by number.
func columnNumber(choice string) (int, bool) {
	n, ok := table.Natural(choice)
	return int(n) - 1, ok && n > 0 && n < 1<<30
}

// onlyMeasure returns the one column of numbers beside the ends, or -1.
func (l *Layout) onlyMeasure() int {
	found := -1
	for column := range min(l.Width(), 100) {
		p, name := profileOf(l.Body, column), table.Cell(l.Header, column)
		if l.isFurther(column) && p.numeric && !p.index && !timeWords.is(name) && !sortWords.is(name) {
			if found >= 0 {
				return -1
			}
			found = column
		}
	}
	return found
}

func (l *Layout) findWeight(wanted string, forThreshold bool) {
	switch _, byNumber := columnNumber(wanted); {
	case wanted == "", l.Dictionary >= 0 && !byNumber:
	case l.Header == nil && strings.EqualFold(wanted, table.NaturalWeight):
		if l.Weight = max(l.Source, l.Target, 1) + 1; l.Weight >= l.Width() && forThreshold {
			text.Failf(l.First.Line, "a threshold needs weights, and there is no column %d", l.Weight+1)
		} else if l.Weight >= l.Width() {
			text.Failf(l.First.Line, "%v: the edges have no weights, as there is no column %d", text.Given(option.EdgeWeight, wanted), l.Weight+1)
		}
	case !forThreshold || l.isFurther(l.find(wanted)):
		l.Weight = l.furtherColumn(option.EdgeWeight, wanted)
	default:
		if l.Weight = l.onlyMeasure(); l.Weight < 0 {
			text.Failf(l.First.Line, "a threshold needs weights: name their column with %v; the columns are %s", option.EdgeWeight, words.List(l.Header))
		}
	}
}

func (l *Layout) findType(wanted string) {
	if _, byNumber := columnNumber(wanted); wanted != "" && (l.Dictionary < 0 || byNumber) {
		l.EdgeType = l.furtherColumn(option.EdgeType, wanted)
	}
}

// Width is that of the widest row in the sample.
func (l *Layout) Width() int { return max(len(l.Header), table.Widest(l.Body)) }

// find returns a column by name, without a neo4j-admin type such as :float, or by number; or -1.
func (l *Layout) find(choice string) int {
	at := table.Pick(choice, len(l.Header), func(i int) string { return l.Header[i] })
	if at < 0 {
		at = table.Pick(choice, len(l.Header), func(i int) string { name, _, _ := strings.Cut(strings.TrimPrefix(l.Header[i], ":"), ":"); return name })
	}
	if number, ok := columnNumber(choice); at < 0 && ok && number >= l.margin && number-l.margin < l.Width() {
		at = number - l.margin
	}
	return at
}

// column is find for the value of an option.
func (l *Layout) column(o notice.Option, choice string) int {
	at := l.find(choice)
	if at < 0 && l.Header == nil {
		text.Failf(l.First.Line, "%v: the file has no header, so give the number of a column, from %s to %s", text.Given(o, choice), l.number(0), l.number(l.Width()-1))
	} else if at < 0 {
		text.Failf(l.First.Line, "%v: there is no such column; the columns are %s", text.Given(o, choice), words.List(l.Header))
	}
	return at
}

func (l *Layout) isFurther(at int) bool { return at >= 0 && at != l.Source && at != l.Target }

// furtherColumn is column for one that must not be an end.
func (l *Layout) furtherColumn(o notice.Option, choice string) int {
	at := l.column(o, choice)
	if !l.isFurther(at) {
		text.Failf(l.First.Line, "%v: that column holds an end of each edge", text.Given(o, choice))
	}
	return at
}

// Name is how a message calls a column.
func (l *Layout) Name(column int) string {
	if name := table.Cell(l.Header, column); name != "" {
		return words.Quote(name)
	}
	return l.number(column)
}

func (l *Layout) number(column int) string { return strconv.Itoa(l.margin + column + 1) }

func (l *Layout) String() string {
	columns := fmt.Sprintf("columns %s and %s", l.Name(l.Source), l.Name(l.Target))
	if width := l.Width(); width > 2 {
		columns += fmt.Sprintf(" of %d", width)
	}
	if l.Header == nil {
		return "no header, " + columns
	}
	return "header, " + columns
}

// offer gives the options that make two columns the ends, with an edge that would result.
func (l *Layout) offer(e ends) *notice.Notice {
	row := l.Body[0].Cells
	if l.verdict == likelyEdge && len(l.Body) > 1 {
		row = l.Body[1].Cells
	}
	return notice.New("", "for edges such as %s to %s, give %v %v",
		words.Quote(table.Cell(row, e[0])), words.Quote(table.Cell(row, e[1])), option.SourceColumn.Is(l.number(e[0])), option.TargetColumn.Is(l.number(e[1])))
}

// findEnds goes by the options and by known names, and leaves the rest to an [inquiry].
func (l *Layout) findEnds() {
	source, target, named := namedEnds(l.Header)
	switch {
	case named && (l.given.ChoseEnds() || !l.areTimes(source, target)):
		l.Source, l.Target = source, target
	case l.given.ChoseEnds() || len(l.Body) == 0:
		if len(l.Header) > 2 && l.Header[0] == "" {
			l.Source, l.Target = 1, 2
		}
	case l.given.KONECT || l.Dictionary == 2 || l.Width() < 2 || l.Header == nil && l.spaced && isRagged(l.Body):
	case l.Width() == 2:
		l.checkJoined()
		newInquiry(l).checkOnlyPair()
	default:
		l.checkJoined()
		newInquiry(l, l.otherColumns()...).find()
	}
	l.takeChosenEnds()
}

// otherColumns returns the columns that the options give another use, and those whose names as ends were not believed.
func (l *Layout) otherColumns() (columns []int) {
	for _, choice := range []string{l.given.EdgeWeight, l.given.EdgeType, l.given.TieColumn} {
		if column := l.find(choice); choice != "" && column >= 0 {
			columns = append(columns, column)
		}
	}
	if source, target, named := namedEnds(l.Header); named {
		columns = append(columns, source, target)
	}
	return columns
}

func (l *Layout) takeChosenEnds() {
	if l.given.SourceColumn != "" {
		l.Source = l.column(option.SourceColumn, l.given.SourceColumn)
	}
	if l.given.TargetColumn != "" {
		l.Target = l.column(option.TargetColumn, l.given.TargetColumn)
	}
	if l.Source == l.Target {
		text.Failf(l.First.Line, "column %s is both the source and the target: give %v and %v", l.Name(l.Source), option.SourceColumn, option.TargetColumn)
	}
}

// areTimes reports whether columns such as "from" and "to" say when an edge was there.
func (l *Layout) areTimes(source, target int) bool {
	isTime := func(cell string) bool {
		year, ok := table.Natural(cell)
		return dateTime.MatchString(cell) || table.IsMissing(cell) || ok && year >= 1500 && year <= 2100
	}
	return min(source, target) > 1 && len(l.Body) > 0 && table.Key(l.Header[source]) == "from" && every(table.Column(l.Body, source), isTime) && every(table.Column(l.Body, target), isTime)
}
