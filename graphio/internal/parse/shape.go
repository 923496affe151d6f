package parse

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// A grid is the sample of a table, seen as a matrix.
type grid struct {
	hasHeader, hasRowLabels bool
	corner                  string
	columns, rows           []string // labels
	body                    [][]string
	width                   int // of the body
}

func isEntryText(cell string) bool {
	_, isBoolean := booleans[cell]
	return cell == "" || isBoolean || table.IsNumber(cell)
}

func isZeroText(cell string) bool { return !hasNonZeroDigit([]byte(cell)) && !booleans[cell] }

// An outline holds the signs by which the labels of a matrix are known.
type outline struct {
	first    []string
	leftEdge []string // the first cell of each later row
	widest   int      // of the later rows
	worded   bool     // most of the left edge is words
}

func newOutline(sample []table.Row) outline {
	o, words := outline{first: sample[0].Cells}, 0
	for _, row := range sample[1:] {
		o.widest, o.leftEdge = max(o.widest, len(row.Cells)), append(o.leftEdge, row.Cells[0])
		if !isEntryText(row.Cells[0]) && !table.IsMissing(row.Cells[0]) {
			words++
		}
	}
	o.worded = 2*words > len(o.leftEdge)
	return o
}

// startsLabels reports whether the first row, from cell i on, repeats the left edge.
func (o outline) startsLabels(i int) bool {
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
	case !isEntryText(o.first[0]):
		return !o.worded || o.startsLabels(1)
	}
	return len(o.first) > 2 && o.cornerless() && o.startsLabels(0)
}

func newGrid(t *table.Table) grid {
	o, rows := newOutline(t.Sample), t.Sample
	g := grid{hasHeader: t.Options.Header == table.Yes || t.Options.Header == "" && o.looksLikeHeader()}
	g.hasRowLabels = o.worded || g.hasHeader && (o.first[0] == "" || o.cornerless() || o.startsLabels(1))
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

// A census counts the kinds of cell in a grid.
type census struct {
	cells, zeros, ones, words int
	mirrored                  int // entries off the diagonal whose mirror image is in the sample
	zeroDiagonal, symmetric   bool
}

func (g grid) census() census {
	c := census{cells: len(g.body) * g.width, zeroDiagonal: true, symmetric: true}
	c.zeros = c.cells
	for i, row := range g.body {
		for j, cell := range row {
			switch {
			case !isEntryText(cell) && !table.IsMissing(cell) && cell != "-":
				c.words++
			case isZeroText(cell):
				continue
			case cell == "1" || booleans[cell] || cell == "1.0" || cell == "1.000000000000000000e+00":
				c.ones++
			}
			c.zeros--
			c.zeroDiagonal = c.zeroDiagonal && i != j
			if j < len(g.body) && i != j {
				c.mirrored++
				c.symmetric = c.symmetric && table.Cell(g.body[j], i) == cell
			}
		}
	}
	return c
}

// findShape tells an adjacency matrix from an edge list with numeric columns.
func findShape(t *table.Table) (Shape, error) {
	if _, _, named := namedEnds(t.Sample[0].Cells); named || len(t.Sample) < 2 {
		return EdgeList, nil
	}
	g := newGrid(t)
	if g.width < 2 || !g.hasRowLabels && g.width < 3 {
		return EdgeList, nil
	}
	c := g.census()
	distinct := len(slices.Compact(slices.Sorted(slices.Values(g.rows)))) == len(g.rows)
	binary := c.zeros+c.ones == c.cells && c.zeros > 0
	square := len(g.body) == g.width || !t.Whole && len(g.body) < g.width
	doubt := false
	switch {
	case g.hasHeader && len(g.rows) > 1 && slices.Contains(g.columns, g.rows[0]) && slices.Contains(g.columns, g.rows[1]) && distinct && 4*c.words <= c.cells:
		return Matrix, nil
	case 20*c.words > c.cells || !distinct:
		doubt = !g.hasRowLabels && g.width > 4 && 2*c.zeros > c.cells && g.mostlyLoops()
	case binary && (g.hasHeader || len(g.body) > 2):
		return Matrix, nil
	case g.hasRowLabels && g.hasHeader && g.corner == "" && !table.IsNumber(g.rows[0]):
		return Matrix, nil
	case g.hasRowLabels:
		doubt = g.width > 2 && 4*c.zeros >= c.cells || square && c.zeroDiagonal
	case square && (g.width > 3 && c.zeroDiagonal || c.zeroDiagonal && c.symmetric || g.width > 4 && c.symmetric), g.width > 4 && 2*c.zeros > c.cells && g.mostlyLoops():
		return Matrix, nil
	default:
		doubt = square && (g.width > 4 || c.zeroDiagonal || c.symmetric && c.zeros > 0) || len(g.body) > 2 && g.mostlyLoops()
	}
	if doubt {
		return AnyShape, text.Errorf(t.Sample[0].Line, "the table could be an adjacency matrix, or an edge list with further columns: give ReadOptions.Format=matrix or ReadOptions.Format=edgelist")
	}
	return EdgeList, nil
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
