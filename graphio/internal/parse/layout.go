package parse

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A layout says what the columns of an edge list hold. A column that it lacks is -1.
type layout struct {
	verdict verdict
	first   table.Row
	header  []string // nil if the columns have no names
	body    []table.Row

	source, target, weight, kind int
	edgeType                     int
	chosen                       bool // by the user
	dictionary                   int  // networkx's {…}
}

func (l *layout) hasHeaderRow() bool { return l.verdict >= likelyHeader }

func findLayout(t *table.Table, options Options, declared declaration) (*layout, error) {
	l := &layout{first: t.Sample[0], body: t.Sample, target: 1, weight: -1, edgeType: -1, kind: -1}
	l.chosen = options.SourceColumn != "" || options.TargetColumn != ""
	l.judge(t, options, declared)
	if l.hasHeaderRow() {
		l.header, l.body = l.first.Cells, t.Sample[1:]
		if hasRowNames(l.header, l.body) {
			l.header = append([]string{""}, l.header...)
		}
	} else if n := len(t.Preamble); n > 0 && t.Options.Header != table.No {
		names := table.Split([]byte(t.Preamble[n-1][1:]), t.Delimiter())
		if _, _, ok := namedEnds(names); ok && table.Width(names) == len(l.first.Cells) {
			l.header = names
		}
	}
	if err := l.findEnds(options); err != nil {
		return nil, err
	}
	l.kind = table.Find(l.header, "type")
	l.dictionary = -1
	if len(l.body) > 0 {
		last := len(l.body[0].Cells) - 1
		if last >= 2 && l.header == nil && strings.HasPrefix(l.body[0].Cells[last], "{") {
			l.dictionary = last
		}
	}
	return l, cmp.Or(l.findWeight(options.EdgeWeight), l.findType(options.EdgeType))
}

func (l *layout) judge(t *table.Table, options Options, declared declaration) {
	a, aIsNumber := columnNumber(cmp.Or(options.SourceColumn, "1"))
	b, bIsNumber := columnNumber(cmp.Or(options.TargetColumn, "2"))
	switch {
	case t.Options.Header == table.Yes:
		l.verdict = isHeader
	case t.Options.Header == table.No:
	case !aIsNumber || !bIsNumber:
		l.verdict = isHeader
	case !declared.konect || !table.IsNumber(l.first.Cells[0]):
		l.verdict = judgeFirstRow(t.Sample, a, b)
	}
}

// hasRowNames knows R's tables, whose header leaves out the column of row numbers.
func hasRowNames(header []string, body []table.Row) bool {
	last := int64(0)
	for _, row := range body {
		number, ok := table.Natural(row.Cells[0])
		if !ok || number <= last || len(row.Cells) != len(header)+1 {
			return false
		}
		last = number
	}
	return len(body) > 1 && last == int64(len(body))
}

// columnNumber returns the index of the column that the user gave by number.
func columnNumber(choice string) (int, bool) {
	n, ok := table.Natural(choice)
	return int(n) - 1, ok && n > 0 && n < 1<<30
}

func (l *layout) findEnds(options Options) error {
	source, target, named := namedEnds(l.header)
	switch {
	case named:
		l.source, l.target = source, target
	case len(l.header) > 2 && l.header[0] == "":
		l.source, l.target = 1, 2
	case !l.chosen && l.endsSeemElsewhere():
		return text.Errorf(l.first.Line, "it is not clear which of %s are the two ends of an edge: give ReadOptions.SourceColumn and ReadOptions.TargetColumn", words.List(l.first.Cells))
	}
	var sourceErr, targetErr error
	if options.SourceColumn != "" {
		l.source, sourceErr = l.column("ReadOptions.SourceColumn", options.SourceColumn)
	}
	if options.TargetColumn != "" {
		l.target, targetErr = l.column("ReadOptions.TargetColumn", options.TargetColumn)
	}
	if err := cmp.Or(sourceErr, targetErr); err != nil || l.source != l.target {
		return err
	}
	return text.Errorf(l.first.Line, "column %s is both the source and the target: give ReadOptions.SourceColumn and ReadOptions.TargetColumn", l.name(l.source))
}

func (l *layout) findWeight(wanted string) (err error) {
	_, byNumber := columnNumber(wanted)
	switch {
	case wanted == "", l.dictionary >= 0 && !byNumber:
		return nil
	case l.header == nil && strings.EqualFold(wanted, naturalWeight):
		if l.weight = max(l.source, l.target, 1) + 1; l.weight >= l.width() {
			return text.Errorf(l.first.Line, "ReadOptions.EdgeWeight=%s: the edges have no weights, as there is no column %d", words.Quote(wanted), l.weight+1)
		}
	default:
		l.weight, err = l.column("ReadOptions.EdgeWeight", wanted)
	}
	if err == nil && (l.weight == l.source || l.weight == l.target) {
		return text.Errorf(l.first.Line, "ReadOptions.EdgeWeight=%s: that column holds an end of each edge", words.Quote(wanted))
	}
	return err
}

func (l *layout) findType(wanted string) (err error) {
	if _, byNumber := columnNumber(wanted); wanted == "" || l.dictionary >= 0 && !byNumber {
		return nil
	}
	if l.edgeType, err = l.column("ReadOptions.EdgeType", wanted); err == nil && (l.edgeType == l.source || l.edgeType == l.target) {
		return text.Errorf(l.first.Line, "ReadOptions.EdgeType=%s: that column holds an end of each edge", words.Quote(wanted))
	}
	return err
}

// width is that of the widest row in the sample.
func (l *layout) width() int {
	width := len(l.header)
	for _, row := range l.body {
		width = max(width, len(row.Cells))
	}
	return width
}

// column finds a column by name, without a neo4j-admin type such as :float, or by number.
func (l *layout) column(option, choice string) (int, error) {
	at := pick(choice, len(l.header), func(i int) string { return l.header[i] })
	if at < 0 {
		at = pick(choice, len(l.header), func(i int) string { name, _, _ := strings.Cut(strings.TrimPrefix(l.header[i], ":"), ":"); return name })
	}
	if number, ok := columnNumber(choice); at < 0 && ok && number < l.width() {
		at = number
	}
	switch {
	case at >= 0:
		return at, nil
	case l.header == nil:
		return 0, text.Errorf(l.first.Line, "%s=%s: the file has no header, so give the number of a column, from 1 to %d", option, words.Quote(choice), l.width())
	}
	return 0, text.Errorf(l.first.Line, "%s=%s: there is no such column; the columns are %s", option, words.Quote(choice), words.List(l.header))
}

func (l *layout) name(column int) string {
	if name := table.Cell(l.header, column); name != "" {
		return words.Quote(name)
	}
	return strconv.Itoa(column + 1)
}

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
