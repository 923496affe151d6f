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
	o, words := outline{first: sample[0].Cells, widest: table.Widest(sample[1:])}, 0
	for _, row := range sample[1:] {
		o.leftEdge = append(o.leftEdge, row.Cells[0])
		if !isEntryText(row.Cells[0]) {
			words++
		}
	}
	o.worded = 2*words > len(o.leftEdge)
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
	case slices.ContainsFunc(labels, func(s string) bool { return !isEntryText(s) }):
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
