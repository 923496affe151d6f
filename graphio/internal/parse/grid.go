package parse

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// A grid is the sample of a table, seen as a matrix.
type grid struct {
	hasHeader, hasRowLabels bool
	corner                  string
	columns, rows           []string // labels
	body                    [][]string
	width                   int // of the body
}

func newGrid(t *table.Table) grid {
	o, rows := newOutline(t.Sample), t.Sample
	g := grid{hasHeader: t.Options.Header == table.Yes || t.Options.Header == "" && o.looksLikeHeader()}
	g.hasRowLabels = o.worded || g.hasHeader && (o.first[0] == "" || o.cornerless() || o.startsLabels(1) || numbersRows(rows)) || !g.hasHeader && startsWithIDs(t)
	skip := 0
	if g.hasRowLabels {
		skip = 1
	}
	g.width = max(o.widest, len(o.first)) - skip
	if g.hasHeader {
		if g.columns, rows = o.first, rows[1:]; g.hasRowLabels && !o.cornerless() {
			g.corner, g.columns = o.first[0], o.first[1:]
		}
		g.width = len(g.columns)
	}
	for _, row := range rows {
		g.rows, g.body = append(g.rows, row.Cells[:skip]...), append(g.body, row.Cells[skip:])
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
	case !isEntryText(o.first[0]) && !isInfinity(o.first[0]):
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
	ids := columnOf(body, 0)
	zeros := func(column int) int {
		return len(body) - countFunc(columnOf(body, column), func(cell string) bool { return !isZeroEntry(cell) })
	}
	return naturals(ids) != nil && isDistinct(ids) && zeros(1) > 0 && zeros(2) > 0 &&
		(4*(zeros(1)+zeros(2)+zeros(3)) >= 3*len(body) && !namesEnds(sample[0].Cells[:3]) || len(sample[0].Cells) > 4 && isSerial(sample[0].Cells[1:]))
}

// startsWithIDs reports whether a table without a header is a column of distinct
// numbers, and then a square that has an empty diagonal or is symmetric.
func startsWithIDs(t *table.Table) bool {
	rows, widest := t.Sample, table.Widest(t.Sample)
	if len(rows) < 5 || t.Whole && widest != len(rows)+1 || widest <= len(rows) {
		return false
	}
	g := grid{width: widest - 1}
	for _, row := range rows {
		g.body = append(g.body, row.Cells[1:])
	}
	ids, c := columnOf(rows, 0), g.census()
	return naturals(ids) != nil && isDistinct(ids) && c.words == 0 && (c.zeroDiagonal || c.symmetric)
}

// A census counts the kinds of cell in a grid.
type census struct {
	cells, zeros, ones, words int
	zeroDiagonal, symmetric   bool
}

func (g grid) census() census {
	c := census{cells: len(g.body) * g.width, zeroDiagonal: true, symmetric: true}
	c.zeros = c.cells
	for i, row := range g.body {
		for j, cell := range row {
			switch {
			case !isEntryText(cell) && !isInfinity(cell):
				c.words++
			case isZeroText(cell):
				continue
			case cell == "1" || booleans[cell] || cell == "1.0" || cell == "1.000000000000000000e+00":
				c.ones++
			}
			c.zeros--
			c.zeroDiagonal = c.zeroDiagonal && i != j
			if j < len(g.body) && i != j {
				c.symmetric = c.symmetric && sameEntry(table.Cell(g.body[j], i), cell)
			}
		}
	}
	return c
}
