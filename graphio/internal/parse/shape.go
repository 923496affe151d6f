package parse

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// A Shape is what a delimited table holds.
type Shape int

// The shapes.
const (
	AnyShape Shape = iota
	EdgeList
	Matrix
	TwoModeMatrix
	TwoModeList
	EdgeRows
	Nominations
)

// findShape tells what a table holds.
func findShape(t *table.Table) (Shape, error) {
	ask := func(reading *notice.Notice) (Shape, error) {
		return AnyShape, text.Ambiguous(t.Sample[0].Line, "the table could be %s; it starts with %s", reading, preview(t.Sample))
	}
	orEdges := notice.New("", "; if each row is one edge, name its ends with %v and %v", option.SourceColumn, option.TargetColumn)
	if may, must := looksLikeEdgeRows(t); must {
		return EdgeRows, nil
	} else if may {
		return ask(notice.New("", "a row of sources above a row of targets: if so, give %v%v", option.Format.Is("edge-rows"), orEdges))
	}
	shape, doubt := matrixOrList(t)
	if shape == Matrix && !doubt && newGrid(t).isPlainlyMatrix() {
		return Matrix, nil
	}
	if may, must := looksLikeNominations(t); must {
		return Nominations, nil
	} else if may {
		return ask(notice.New("", "a row for each node, with its neighbours: if so, give %v%v", option.Format.Is("nominations"), orEdges))
	}
	if doubt {
		return ask(notice.New("", "an adjacency matrix, or an edge list with further columns: give %v or %v", option.Format.Is("matrix"), option.Format.Is("edgelist")))
	}
	return shape, nil
}

// isPlainlyMatrix reports whether the columns are labelled like the rows, or have no labels.
func (g grid) isPlainlyMatrix() bool {
	numbered := g.corner == "" && isSerial(g.columns) && g.columns[0] == "0" && len(g.rows) > g.width // as any data frame may be
	return !g.hasHeader || len(g.rows) > 0 && slices.Contains(g.columns, g.rows[0]) && !numbered
}

// matrixOrList tells an adjacency matrix from an edge list with numeric columns.
func matrixOrList(t *table.Table) (shape Shape, doubt bool) {
	if _, _, named := namedEnds(t.Sample[0].Cells); named || len(t.Sample) < 2 {
		return EdgeList, false
	}
	g := newGrid(t)
	if g.width < 2 || !g.hasRowLabels && g.width < 3 {
		return EdgeList, false
	}
	if g.hasHeader && g.width > 2 && !isSerial(g.columns) && !slices.Equal(stemOf(g.columns[1]), stemOf(g.columns[2])) && namesEnds(g.columns[:2]) &&
		!slices.Contains(g.rows, g.columns[0]) && len(setOf(columnOf(t.Sample[1:], 1))) > 2 && g.hasRowLabels && table.IsNumber(g.rows[0]) {
		return EdgeList, false // with the numbers of its rows
	}
	if g.hasHeader && g.hasRowLabels && g.width < 5 && len(g.rows) > 2*g.width && isSerial(g.columns) && isSerial(g.rows) {
		if a := surveyOf(t.Sample[1:]).affinity(ends{1, 2}); a.shared > 2 && a.loops <= a.expected/4 || a.distinct[1] > 50 {
			return EdgeList, false // a data frame without names
		}
	}
	c := g.census()
	distinct := isDistinct(g.rows)
	binary := c.zeros+c.ones == c.cells && c.zeros > 0
	square := len(g.body) == g.width || !t.Whole && len(g.body) < g.width
	counted := len(g.body) > 2 && c.words == 0 && g.countsThings(t.Sample[0].Cells)
	switch {
	case g.hasHeader && len(g.rows) > 1 && slices.Contains(g.columns, g.rows[0]) && slices.Contains(g.columns, g.rows[1]) && (distinct || sameLabels(g.rows, g.columns) > 3) && 4*c.words <= c.cells:
		return Matrix, false
	case g.hasHeader && g.hasRowLabels && !table.IsNumber(g.rows[0]) && (20*c.words > c.cells || !distinct) && 4*c.words <= c.cells && 2*c.zeros > c.cells && g.zerosAtBothEnds():
		return Matrix, g.corner != "" // with a fault, which its reader will name
	case 20*c.words > c.cells || !distinct:
		doubt = !g.hasRowLabels && g.width > 4 && 2*c.zeros > c.cells && g.mostlyLoops()
	case binary && (g.hasHeader || len(g.body) > 2):
		return Matrix, false
	case g.hasRowLabels && g.hasHeader && g.corner == "" && !table.IsNumber(g.rows[0]):
		return Matrix, false
	case g.hasRowLabels && counted && (!table.IsNumber(g.rows[0]) && 10*c.zeros >= c.cells || g.corner != "" && 4*c.zeros >= c.cells),
		g.hasHeader && square && g.width > 3 && c.words == 0 && (c.zeroDiagonal || c.symmetric) && (isSerial(g.columns) || g.hasRowLabels),
		square && len(g.body) > 2 && c.words == 0 && slices.ContainsFunc(g.body[1][:min(len(g.body[1]), 2)], isFraction) && slices.ContainsFunc(g.body[0][:min(len(g.body[0]), 2)], isFraction) && c.symmetric:
		return Matrix, false
	case g.hasRowLabels && !g.hasHeader && table.IsNumber(g.rows[0]) && startsWithIDs(t):
		return Matrix, false
	case g.hasRowLabels:
		doubt = g.width > 2 && (4*c.zeros >= c.cells || len(g.body) > 3 && (!g.hasHeader && g.width > 3 || counted && (g.width > 5 || !table.IsNumber(g.rows[0])))) || square && c.zeroDiagonal
	case square && (g.width > 3 && c.zeroDiagonal || c.zeroDiagonal && c.symmetric || g.width > 4 && c.symmetric), g.width > 4 && 2*c.zeros > c.cells && g.mostlyLoops():
		return Matrix, false
	default:
		doubt = square && (g.width > 4 || c.zeroDiagonal || c.symmetric && c.zeros > 0) || len(g.body) > 2 && g.mostlyLoops() || g.zerosAtBothEnds() && (!g.hasHeader || counted)
	}
	return EdgeList, doubt
}

// countsThings reports whether the columns are things of one kind, not an end and its measures.
func (g grid) countsThings(header []string) bool {
	if !g.hasHeader || g.width < 3 {
		return false
	}
	first := g.columns[0]
	if every(g.columns[:min(g.width, 10)], func(name string) bool { return slices.Equal(stemOf(name), stemOf(first)) }) && g.hasRowLabels && !table.IsNumber(g.rows[0]) {
		return true
	}
	return !isHeaderWord(first) && !idWords.in(first) && !roleWords.is(first) && kindOf(first) < 0 &&
		!slices.ContainsFunc(g.columns[:min(g.width, 4)], measureWords.is) && !namesEnds(header[:3])
}

// zerosAtBothEnds reports whether, as an edge list, a wide table would have node 0
// as a fifth of its sources and of its targets.
func (g grid) zerosAtBothEnds() bool {
	zeros := func(column int) int {
		return countFunc(g.body, func(row []string) bool { return isZeroEntry(table.Cell(row, column)) })
	}
	fewest := min(zeros(0), zeros(1), zeros(2))
	loop := slices.ContainsFunc(g.body, func(row []string) bool { return table.Cell(row, 0) == table.Cell(row, 1) })
	return g.width > 3 && fewest > 1 && 5*fewest >= len(g.body) && loop
}

// mostlyLoops reports whether, as an edge list, a quarter of the rows would join node 0 to itself.
func (g grid) mostlyLoops() bool {
	loops := 0
	for _, row := range g.body {
		if isZeroText(table.Cell(row, 0)) && isZeroText(table.Cell(row, 1)) {
			loops++
		}
	}
	return loops > 0 && 4*loops >= len(g.body)
}
