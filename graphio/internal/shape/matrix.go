package shape

import (
	"slices"
	"strconv"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/internal/alike"
)

// A Grid is the sample of a table, seen as a matrix.
type Grid struct {
	HasHeader, HasRowLabels bool
	corner                  string
	Columns, rows           []string // labels
	Body                    [][]string
	Width                   int // of the body
}

// NewGrid finds the labels.
func NewGrid(t *table.Table) Grid {
	o, rows := newOutline(t.Sample), t.Sample
	g := Grid{HasHeader: t.Options.Header == table.Yes || t.Options.Header == "" && o.looksLikeHeader()}
	g.HasRowLabels = o.worded || g.HasHeader && (o.first[0] == "" || o.cornerless() || o.startsLabels(1) || numbersRows(rows)) || !g.HasHeader && startsWithIDs(t)
	skip := 0
	if g.HasRowLabels {
		skip = 1
	}
	g.Width = max(o.widest, len(o.first)) - skip
	if g.HasHeader {
		if g.Columns, rows = o.first, rows[1:]; g.HasRowLabels && !o.cornerless() {
			g.corner, g.Columns = o.first[0], o.first[1:]
		}
		g.Width = len(g.Columns)
	}
	for _, row := range rows {
		g.rows, g.Body = append(g.rows, row.Cells[:skip]...), append(g.Body, row.Cells[skip:])
	}
	return g
}

// An outline holds the signs by which the labels of a matrix are known.
type outline struct {
	first    []string
	leftEdge []string // the first cell of each later row
	widest   int      // of the later rows
	worded   bool     // most of the left edge is words
}

func newOutline(sample []table.Row) outline {
	o := outline{first: sample[0].Cells, widest: table.Widest(sample[1:])}
	for _, row := range sample[1:] {
		o.leftEdge = append(o.leftEdge, row.Cells[0])
	}
	o.worded = 2*countFunc(o.leftEdge, isEntryText) < len(o.leftEdge)
	return o
}

// startsLabels reports whether the first row, from cell i on, repeats the left edge.
func (o outline) startsLabels(i int) bool {
	if len(o.leftEdge) > 3 && len(o.first) > 4 && every([]int{0, 1, 2, 3}, func(k int) bool { return table.Cell(o.first, i+k) == "X"+o.leftEdge[k] }) {
		return true // as R writes numbers
	}
	return len(o.leftEdge) > 0 && table.Cell(o.first, i) == o.leftEdge[0] && (len(o.leftEdge) == 1 || table.Cell(o.first, i+1) == o.leftEdge[1])
}

// cornerless knows the header that R writes, which is one cell short.
func (o outline) cornerless() bool {
	return o.first[0] != "" && o.widest == len(o.first)+1
}

func (o outline) looksLikeHeader() bool {
	labels := o.first[1:]
	switch {
	case !every(labels, isEntryText):
		return true
	case o.first[0] == "":
		return o.worded || !slices.Contains(labels, "")
	case !isEntryText(o.first[0]) && !table.IsInfinity(o.first[0]):
		return !o.worded || o.startsLabels(1)
	}
	// A data frame numbers the columns that have no names.
	return len(o.first) > 2 && o.cornerless() && o.startsLabels(0) || len(o.first) > 3 && isSerial(o.first) && len(o.leftEdge) == len(o.first) && o.widest == len(o.first)
}

// numbersRows reports whether the first column under a header holds the ids of the
// rows, as the cells beside it are too often 0 to be nodes.
func numbersRows(sample []table.Row) bool {
	body := sample[1:]
	if len(body) < 3 || len(sample[0].Cells) < 4 {
		return false
	}
	ids := table.Column(body, 0)
	zeros := func(column int) int {
		return len(body) - countFunc(table.Column(body, column), func(cell string) bool { return !isZeroEntry(cell) })
	}
	return table.Naturals(ids) != nil && table.IsDistinct(ids) && zeros(1) > 0 && zeros(2) > 0 &&
		(4*(zeros(1)+zeros(2)+zeros(3)) >= 3*len(body) && !NamesEnds(sample[0].Cells[:3]) || len(sample[0].Cells) > 4 && isSerial(sample[0].Cells[1:]))
}

// startsWithIDs reports whether a table without a header is a column of distinct
// numbers, and then a square that has an empty diagonal or is symmetric.
func startsWithIDs(t *table.Table) bool {
	rows, widest := t.Sample, table.Widest(t.Sample)
	if len(rows) < 5 || t.Whole && widest != len(rows)+1 || widest <= len(rows) {
		return false
	}
	g := Grid{Width: widest - 1}
	for _, row := range rows {
		g.Body = append(g.Body, row.Cells[1:])
	}
	ids, c := table.Column(rows, 0), g.census()
	return table.Naturals(ids) != nil && table.IsDistinct(ids) && c.words == 0 && (c.zeroDiagonal || c.symmetric)
}

// A census counts the kinds of cell in a grid.
type census struct {
	cells, zeros, ones, words int
	zeroDiagonal, symmetric   bool
}

func (g Grid) census() census {
	c := census{cells: len(g.Body) * g.Width, zeroDiagonal: true, symmetric: true}
	c.zeros = c.cells
	for i, row := range g.Body {
		for j, cell := range row {
			switch {
			case !isEntryText(cell) && !table.IsInfinity(cell):
				c.words++
			case isZeroText(cell):
				continue
			case cell == "1" || table.Booleans[cell] || cell == "1.0" || cell == "1.000000000000000000e+00":
				c.ones++
			}
			c.zeros--
			c.zeroDiagonal = c.zeroDiagonal && i != j
			if j < len(g.Body) && i != j {
				c.symmetric = c.symmetric && sameEntry(table.Cell(g.Body[j], i), cell)
			}
		}
	}
	return c
}

func isEntryText(cell string) bool {
	_, isBoolean := table.Booleans[cell]
	return cell == "" || isBoolean || table.IsNumber(cell) || table.IsUnknown(cell)
}

func isZeroText(cell string) bool {
	return !table.HasNonZeroDigit([]byte(cell)) && !table.Booleans[cell]
}

func isZeroEntry(cell string) bool { return isEntryText(cell) && isZeroText(cell) }

// sameEntry allows for rounding.
func sameEntry(a, b string) bool {
	if a == b {
		return true
	}
	x, xErr := strconv.ParseFloat(a, 64)
	y, yErr := strconv.ParseFloat(b, 64)
	return xErr == nil && yErr == nil && alike.Numbers(x, y)
}

// A matrixCount is the evidence that a grid is a matrix, and no edge list with columns of numbers.
type matrixCount struct {
	Grid
	census
	table    *table.Table
	distinct bool // no row's label repeats
	square   bool // as far as the sample shows
	counted  bool // the cells are numbers, under things of one kind
}

func countMatrix(t *table.Table) *matrixCount {
	m := &matrixCount{Grid: NewGrid(t), table: t}
	if !m.isNarrow() {
		m.census, m.distinct = m.Grid.census(), table.IsDistinct(m.rows)
		m.square = len(m.Body) == m.Width || !t.Whole && len(m.Body) < m.Width
		m.counted = len(m.Body) > 2 && m.words == 0 && m.countsThings(t.Sample[0].Cells)
	}
	return m
}

func (m *matrixCount) isNarrow() bool { return m.Width < 2 || !m.HasRowLabels && m.Width < 3 }

// isIrregular reports whether the cells hold more than a few words, or a row's label repeats.
func (m *matrixCount) isIrregular() bool { return 20*m.words > m.cells || !m.distinct }

// isFaulty reports whether an irregular table has the labels and the zeros of a matrix.
func (m *matrixCount) isFaulty() bool {
	return m.labelled() && m.worded() && m.isIrregular() && 4*m.words <= m.cells && 2*m.zeros > m.cells && m.zerosAtBothEnds()
}

func (m *matrixCount) isWideAndSparse() bool {
	return m.Width > 4 && 2*m.zeros > m.cells && m.mostlyLoops()
}

// holdsEnds reports whether the two columns after the labels share their names, or have too many for entries.
func (m *matrixCount) holdsEnds() bool {
	a := surveyOf(m.table.Sample[1:]).affinity(ends{1, 2})
	return a.shared > 2 && a.loops <= a.expected/4 || a.distinct[1] > 50
}

func startsWithFraction(row []string) bool {
	return slices.ContainsFunc(row[:min(len(row), 2)], isFraction)
}

func (g Grid) labelled() bool { return g.HasHeader && g.HasRowLabels }

// worded is for a grid with row labels, and reports whether they start with a word.
func (g Grid) worded() bool { return !table.IsNumber(g.rows[0]) }

// startsWithEnds reports whether the first two of three columns are named like ends, and not like rows.
func (g Grid) startsWithEnds() bool {
	return !isSerial(g.Columns) && !slices.Equal(stemOf(g.Columns[1]), stemOf(g.Columns[2])) && NamesEnds(g.Columns[:2]) && !slices.Contains(g.rows, g.Columns[0])
}

// isPlainlyMatrix reports whether the columns are labelled like the rows, or have no labels.
func (g Grid) isPlainlyMatrix() bool {
	numbered := g.corner == "" && isSerial(g.Columns) && g.Columns[0] == "0" && len(g.rows) > g.Width // as any data frame may be
	return !g.HasHeader || len(g.rows) > 0 && slices.Contains(g.Columns, g.rows[0]) && !numbered
}

// countsThings reports whether the columns are things of one kind, not an end and its measures.
func (g Grid) countsThings(header []string) bool {
	if !g.HasHeader || g.Width < 3 {
		return false
	}
	first := g.Columns[0]
	if every(g.Columns[:min(g.Width, 10)], func(name string) bool { return slices.Equal(stemOf(name), stemOf(first)) }) && g.HasRowLabels && g.worded() {
		return true
	}
	return !IsHeaderWord(first) && !idWords.in(first) && !roleWords.is(first) && kindOf(first) < 0 &&
		!slices.ContainsFunc(g.Columns[:min(g.Width, 4)], measureWords.is) && !NamesEnds(header[:3])
}

// zerosAtBothEnds reports whether, as an edge list, a wide table would have node 0
// as a fifth of its sources and of its targets.
func (g Grid) zerosAtBothEnds() bool {
	zeros := func(column int) int {
		return countFunc(g.Body, func(row []string) bool { return isZeroEntry(table.Cell(row, column)) })
	}
	fewest := min(zeros(0), zeros(1), zeros(2))
	loop := slices.ContainsFunc(g.Body, func(row []string) bool { return table.Cell(row, 0) == table.Cell(row, 1) })
	return g.Width > 3 && fewest > 1 && 5*fewest >= len(g.Body) && loop
}

// mostlyLoops reports whether, as an edge list, a quarter of the rows would join node 0 to itself.
func (g Grid) mostlyLoops() bool {
	loops := countFunc(g.Body, func(row []string) bool { return isZeroText(table.Cell(row, 0)) && isZeroText(table.Cell(row, 1)) })
	return loops > 0 && 4*loops >= len(g.Body)
}
