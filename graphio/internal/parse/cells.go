package parse

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/internal/words"
)

// columnOf returns the cells of a column that are not empty.
func columnOf(rows []table.Row, column int) []string {
	var cells []string
	for _, row := range rows {
		if cell := table.Cell(row.Cells, column); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// mentions reports whether either name is in the first two cells of a row.
func mentions(rows []table.Row, a, b string) bool {
	for _, row := range rows {
		for _, cell := range row.Cells[:min(len(row.Cells), 2)] {
			if cell != "" && (cell == a || cell == b) {
				return true
			}
		}
	}
	return false
}

func allNumbers(cells []string) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !table.IsNumber(cell) })
}

// naturals returns the values of cells that are all whole numbers, or nil.
func naturals(cells []string) []int64 {
	values := make([]int64, len(cells))
	for i, cell := range cells {
		var ok bool
		if values[i], ok = table.Natural(cell); !ok {
			return nil
		}
	}
	return values
}

func isDistinct(cells []string) bool { return len(setOf(cells)) == len(cells) }

func setOf(cells []string) map[string]bool {
	set := make(map[string]bool, len(cells))
	for _, cell := range cells {
		set[cell] = true
	}
	return set
}

func every[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func countFunc[T any](items []T, test func(T) bool) int {
	n := 0
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

// preview shows the first rows of a table as they were cut into cells.
func preview(rows []table.Row) string {
	const mostRows, mostCells = 3, 6
	var shown []string
	for _, row := range rows[:min(len(rows), mostRows)] {
		cells := words.List(row.Cells[:min(len(row.Cells), mostCells)])
		if len(row.Cells) > mostCells {
			cells += ", …"
		}
		shown = append(shown, "["+cells+"]")
	}
	return "the rows " + strings.Join(shown, " ")
}

func examples(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return ", such as " + words.List(names[:min(len(names), 3)])
}
