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

func newGrid(t *table.Table) grid {
	var g grid
	first, rest := t.Sample[0].Cells, t.Sample[1:]
	widest := 0
	for _, row := range rest {
		widest = max(widest, len(row.Cells))
	}
	labelled := slices.ContainsFunc(rest, func(row table.Row) bool { return !isEntryText(row.Cells[0]) })
	// R leaves out the corner. Numbers label a matrix only if its rows repeat them.
	repeated := len(rest) > 1 && len(first) > 2 && (first[0] == rest[0].Cells[0] && first[1] == rest[1].Cells[0] && widest == len(first)+1)
	blankCorner := first[0] == "" && (labelled || len(rest) > 0 && !slices.ContainsFunc(first[1:], func(s string) bool { return s == "" }))
	switch t.Options.Header {
	case table.Yes:
		g.hasHeader = true
	case "":
		g.hasHeader = repeated || blankCorner || slices.ContainsFunc(first[1:], func(s string) bool { return !isEntryText(s) }) ||
			!isEntryText(first[0]) && (!labelled || len(rest) > 0 && table.Cell(first, 1) == rest[0].Cells[0])
	}
	if !g.hasHeader {
		rest, widest = t.Sample, max(widest, len(first))
		labelled = labelled || !isEntryText(first[0])
	}
	g.hasRowLabels = labelled || g.hasHeader && (first[0] == "" || widest == len(first)+1 || len(rest) > 0 && table.Cell(first, 1) == rest[0].Cells[0])
	skip := 0
	if g.hasRowLabels {
		skip = 1
	}
	if g.width = widest - skip; g.hasHeader {
		cornerless := widest == len(first)+1 || len(rest) > 0 && first[0] == rest[0].Cells[0] && widest <= len(first)
		if g.columns = first; g.hasRowLabels && !cornerless {
			g.corner, g.columns = first[0], first[1:]
		}
		g.width = len(g.columns)
	}
	for _, row := range rest {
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
			case !isEntryText(cell) && !table.IsMissing(cell):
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
		return AnyShape, text.Errorf(t.Sample[0].Line, "the table could be an adjacency matrix, or an edge list with further columns: give --in-format matrix or --in-format edgelist")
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
