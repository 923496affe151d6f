package shape

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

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
	if every(g.Columns[:min(g.Width, 10)], func(name string) bool { return slices.Equal(stemOf(name), stemOf(first)) }) && g.HasRowLabels && !table.IsNumber(g.rows[0]) {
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
	loops := 0
	for _, row := range g.Body {
		if isZeroText(table.Cell(row, 0)) && isZeroText(table.Cell(row, 1)) {
			loops++
		}
	}
	return loops > 0 && 4*loops >= len(g.Body)
}
