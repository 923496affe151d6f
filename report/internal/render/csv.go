package render

import (
	"cmp"
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/internal/table"
	"github.com/jdmnull/jdmnull/internal/words"
)

var (
	csvColumns = []string{
		"name", "kind", "model", "node", "degree", "observed", "mean", "sd", "se", "low", "high",
		"z", "p", "p_lower", "p_upper", "p_adjusted", "verdict", "status", "sources", "notes",
	}
	// csvLaterColumns come last, so that all others keep their places.
	csvLaterColumns       = []string{"p_joint", "ratio", "band_low", "band_high", "type", "ignores"}
	csvExplanationColumns = []string{
		"by_degrees", "by_correlations", "by_correlations_se", "unexplained",
		"by_degrees_share", "by_correlations_share", "unexplained_share",
	}
)

// CSV writes one table: a row for each statistic and model, then for each point
// of a curve and for the whole of it, then for each node, and for all else that was
// found. An undefined number is an empty cell.
func CSV(w io.Writer, c Comparison) error {
	tables := c.tables()
	// The searches come model by model, and all else statistic by statistic.
	turn := func(t modelTable) int {
		if t.Kind.Search {
			return 1 + slices.Index(c.Results, t.Result)
		}
		return 0
	}
	out, columns := csv.NewWriter(w), columnsOf(c, tables)
	slices.SortStableFunc(tables, func(a, b modelTable) int { return cmp.Compare(turn(a), turn(b)) })
	// The writer keeps its first error for the end.
	_ = out.Write(columns)
	explanations := c.explanations()
	for _, t := range tables {
		about := t.aboutCells()
		if t.Kind.Name == "statistic" && explanations != nil {
			about = append(about, explanations[t.Index].cells()...)
		}
		for i := range t.Len {
			_ = out.Write(csvRow(columns, about, t.Row(i)))
		}
		if t.Whole != nil {
			_ = out.Write(csvRow(columns, about, t.Whole))
		}
	}
	out.Flush()
	return out.Error()
}

// columnsOf ends in those that only some comparisons have. Going backwards puts those
// of the searches before the interval of a statistic, where scripts expect them.
func columnsOf(c Comparison, tables []modelTable) []string {
	columns := csvColumns
	if c.SideBySide() {
		columns = slices.Concat(columns, csvExplanationColumns)
	}
	columns = slices.Concat(columns, csvLaterColumns)
	for _, t := range slices.Backward(tables) {
		for _, cell := range slices.Concat(t.Header, t.Whole) {
			if cell.CSV != "" && !slices.Contains(columns, cell.CSV) {
				columns = append(columns, cell.CSV)
			}
		}
	}
	return columns
}

func (t modelTable) aboutCells() []table.Cell {
	a, notes, sources := t.About, t.About.Warnings, ""
	if a.Reason != "" {
		notes = append([]string{a.Reason}, notes...)
	}
	if a.Sources > 0 {
		sources = strconv.Itoa(a.Sources)
	}
	text := func(column string, parts ...string) table.Cell {
		return table.Column{CSV: column}.Is(strings.Join(parts, " | "))
	}
	return []table.Cell{
		text("name", a.Name), text("kind", t.Kind.Name), text("model", string(t.Result.Plan.Model)), text("status", string(a.Status)),
		text("notes", notes...), text("type", a.Type), text("ignores", a.Ignores...), text("sources", sources),
	}
}

func (e explanation) cells() (cells []table.Cell) {
	for i, x := range []*float64{e.ByDegrees, e.ByCorrelations, e.ByCorrelationsSE, e.Unexplained, e.DegreesShare, e.CorrelationsShare, e.UnexplainedShare} {
		cells = append(cells, table.Number(csvExplanationColumns[i], "").Of(x))
	}
	return cells
}

// csvRow puts the cells in their columns, where a later one takes the place of an earlier.
func csvRow(columns []string, parts ...[]table.Cell) []string {
	texts := make([]string, len(columns))
	for _, part := range parts {
		for _, cell := range part {
			if cell.CSV != "" {
				texts[slices.Index(columns, cell.CSV)] = words.EscapeCell(everyDigit(cell))
			}
		}
	}
	return texts
}

func everyDigit(cell table.Cell) string {
	if cell.Number == nil {
		return cell.Text
	}
	format := byte('g')
	if size := math.Abs(*cell.Number); size >= 1 && size < 1e21 {
		format = 'f'
	}
	return strconv.FormatFloat(*cell.Number, format, -1, 64)
}
