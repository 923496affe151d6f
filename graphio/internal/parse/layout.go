package parse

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

// A layout says what the columns of an edge list hold. A column that it lacks is -1.
type layout struct {
	verdict verdict
	first   table.Row
	header  []string // nil if the columns have no names
	body    []table.Row
	sample  []table.Row // with the header, if that is a row
	spaced  bool        // the delimiter is a space, so that a name may have been cut in two
	margin  int         // empty columns before the first, which count where a column is given by number
	// doubted is set if the whole table must confirm the ends.
	doubted *inquiry

	source, target, weight, kind int
	edgeType                     int
	chosen                       bool // by the user
	dictionary                   int  // networkx's {…}
}

func (l *layout) hasHeaderRow() bool { return l.verdict >= likelyHeader }

func findLayout(t *table.Table, options Options, declared declaration) (*layout, error) {
	l := &layout{first: t.Sample[0], body: t.Sample, sample: t.Sample, margin: t.Margin(), spaced: t.Delimiter() == table.Space, target: 1, weight: -1, edgeType: -1, kind: -1}
	l.chosen = options.SourceColumn != "" || options.TargetColumn != ""
	l.judge(t, options, declared)
	l.dictionary = -1
	if l.hasHeaderRow() {
		l.header, l.body = headerAndBody(t.Sample)
	} else if names := t.CommentedHeader(); l.isHeaderComment(names) && !declared.konect {
		l.header, l.verdict = names, isEdge
	}
	if len(l.body) > 0 {
		last := len(l.body[0].Cells) - 1
		if last >= 2 && l.header == nil && strings.HasPrefix(l.body[0].Cells[last], "{") {
			l.dictionary = last
		}
	}
	if err := l.findEnds(options, t.Whole, declared); err != nil {
		return nil, err
	}
	l.kind = table.Find(l.header, "type")
	if l.header == nil && !l.chosen && t.Options.Header == "" && l.target > 1 {
		l.verdict = min(judgeFirstRow(t.Sample, l.source, l.target), likelyEdge)
	}
	return l, cmp.Or(l.findWeight(options.EdgeWeight, options.forThreshold), l.findType(options.EdgeType))
}

// isHeaderComment reports whether the cells of a comment name the columns.
func (l *layout) isHeaderComment(names []string) bool {
	if names == nil || slices.ContainsFunc(names, table.IsNumber) {
		return false
	}
	if _, _, named := namedEnds(names); named {
		return true
	}
	isKnown := func(name string) bool { return measureWords.is(name) || sortWords.is(name) || idWords.in(name) }
	return !mentions(l.body, names[0], names[1]) && (namesEnds(names) || len(names) > 2 && !l.spaced && slices.ContainsFunc(names, isKnown))
}

func (l *layout) judge(t *table.Table, options Options, declared declaration) {
	a, aIsNumber := columnNumber(cmp.Or(options.SourceColumn, l.number(0)))
	b, bIsNumber := columnNumber(cmp.Or(options.TargetColumn, l.number(1)))
	switch {
	case t.Options.Header == table.Yes:
		l.verdict = isHeader
	case t.Options.Header == table.No:
	case !aIsNumber || !bIsNumber:
		l.verdict = isHeader
	case !declared.konect || !table.IsNumber(l.first.Cells[0]):
		l.verdict = judgeFirstRow(t.Sample, a-l.margin, b-l.margin)
	}
}

// columnNumber returns the index of the column that the user gave by number.
func columnNumber(choice string) (int, bool) {
	n, ok := table.Natural(choice)
	return int(n) - 1, ok && n > 0 && n < 1<<30
}

func (l *layout) isRagged() bool {
	return !every(l.body, func(row table.Row) bool { return len(row.Cells) == len(l.body[0].Cells) })
}

// onlyMeasure returns the one column of numbers beside the ends, or -1.
func (l *layout) onlyMeasure() int {
	found := -1
	for column := range min(l.width(), 100) {
		p, name := profileOf(l.body, column), table.Cell(l.header, column)
		if column != l.source && column != l.target && p.numeric && !p.index && !timeWords.is(name) && !sortWords.is(name) {
			if found >= 0 {
				return -1
			}
			found = column
		}
	}
	return found
}

func (l *layout) findWeight(wanted string, forThreshold bool) (err error) {
	switch _, byNumber := columnNumber(wanted); {
	case wanted == "", l.dictionary >= 0 && !byNumber:
	case l.header == nil && strings.EqualFold(wanted, naturalWeight):
		if l.weight = max(l.source, l.target, 1) + 1; l.weight >= l.width() && forThreshold {
			return text.Errorf(l.first.Line, "a threshold needs weights, and there is no column %d", l.weight+1)
		} else if l.weight >= l.width() {
			return text.Errorf(l.first.Line, "%v: the edges have no weights, as there is no column %d", text.Given(option.EdgeWeight, wanted), l.weight+1)
		}
	default:
		if l.weight, err = l.furtherColumn(option.EdgeWeight, wanted); err == nil || !forThreshold {
			return err
		}
		if l.weight = l.onlyMeasure(); l.weight < 0 {
			return text.Errorf(l.first.Line, "a threshold needs weights: name their column with %v; the columns are %s", option.EdgeWeight, words.List(l.header))
		}
	}
	return nil
}

func (l *layout) findType(wanted string) (err error) {
	if _, byNumber := columnNumber(wanted); wanted == "" || l.dictionary >= 0 && !byNumber {
		return nil
	}
	l.edgeType, err = l.furtherColumn(option.EdgeType, wanted)
	return err
}

// width is that of the widest row in the sample.
func (l *layout) width() int { return max(len(l.header), table.Widest(l.body)) }

// column finds a column by name, without a neo4j-admin type such as :float, or by number.
func (l *layout) column(o notice.Option, choice string) (int, error) {
	at := pick(choice, len(l.header), func(i int) string { return l.header[i] })
	if at < 0 {
		at = pick(choice, len(l.header), func(i int) string { name, _, _ := strings.Cut(strings.TrimPrefix(l.header[i], ":"), ":"); return name })
	}
	if number, ok := columnNumber(choice); at < 0 && ok && number >= l.margin && number-l.margin < l.width() {
		at = number - l.margin
	}
	switch {
	case at >= 0:
		return at, nil
	case l.header == nil:
		return 0, text.Errorf(l.first.Line, "%v: the file has no header, so give the number of a column, from %s to %s", text.Given(o, choice), l.number(0), l.number(l.width()-1))
	}
	return 0, text.Errorf(l.first.Line, "%v: there is no such column; the columns are %s", text.Given(o, choice), words.List(l.header))
}

// furtherColumn is column for one that must not be an end.
func (l *layout) furtherColumn(o notice.Option, choice string) (int, error) {
	at, err := l.column(o, choice)
	if err == nil && (at == l.source || at == l.target) {
		err = text.Errorf(l.first.Line, "%v: that column holds an end of each edge", text.Given(o, choice))
	}
	return at, err
}

func (l *layout) name(column int) string {
	if name := table.Cell(l.header, column); name != "" {
		return words.Quote(name)
	}
	return l.number(column)
}

func (l *layout) number(column int) string { return strconv.Itoa(l.margin + column + 1) }

func (l *layout) String() string {
	columns := fmt.Sprintf("columns %s and %s", l.name(l.source), l.name(l.target))
	if width := l.width(); width > 2 {
		columns += fmt.Sprintf(" of %d", width)
	}
	if l.header == nil {
		return "no header, " + columns
	}
	return "header, " + columns
}

// offer gives the options that make two columns the ends, with an edge that would result.
func (l *layout) offer(e ends) *notice.Notice {
	row := l.body[0].Cells
	if l.verdict == likelyEdge && len(l.body) > 1 {
		row = l.body[1].Cells
	}
	return notice.New("", "for edges such as %s to %s, give %v %v",
		words.Quote(table.Cell(row, e[0])), words.Quote(table.Cell(row, e[1])), option.SourceColumn.Is(l.number(e[0])), option.TargetColumn.Is(l.number(e[1])))
}
