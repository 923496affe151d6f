package render

import (
	"encoding/csv"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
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

// A csvRow holds cells by the name of their column.
type csvRow map[string]string

// CSV writes one table: a row for each statistic and model, then for each point
// of a curve and for the whole of it, then for each node. An undefined number is an empty cell.
func CSV(w io.Writer, c Comparison) error {
	columns := csvColumns
	if c.SideBySide() {
		columns = slices.Concat(columns, csvExplanationColumns)
	}
	columns = slices.Concat(columns, csvLaterColumns, sectionColumns(c))
	out, cells := csv.NewWriter(w), make([]string, len(columns))
	// The writer keeps its first error for the end.
	_ = out.Write(columns)
	write := func(parts ...csvRow) {
		row := csvRow{}
		for _, part := range parts {
			maps.Copy(row, part)
		}
		for i, column := range columns {
			cells[i] = words.EscapeCell(row[column])
		}
		_ = out.Write(cells)
	}
	writeStatistics(c, write)
	writeCurves(c, write)
	writeNodes(c, write)
	writeScreens(c, write)
	out.Flush()
	return out.Error()
}

func writeStatistics(c Comparison, write func(...csvRow)) {
	explanations := c.explanations()
	for i := range c.Main().Statistics {
		var explained csvRow
		if c.nested() {
			e := explanations[i]
			explained = numberCells(csvExplanationColumns,
				e.ByDegrees, e.ByCorrelations, e.ByCorrelationsSE, e.Unexplained, e.DegreesShare, e.CorrelationsShare, e.UnexplainedShare)
		}
		for _, r := range c.Results {
			f := r.Statistics[i]
			write(aboutCells("statistic", r, f.About), nullCells(f.Observed, f.Null), explained, intervalCells(f), csvRow{"verdict": string(f.Verdict)},
				numberCells([]string{"z", "p", "p_lower", "p_upper", "p_adjusted", "p_joint", "ratio"}, f.Z, f.P, f.PLower, f.PUpper, f.PAdjusted, f.PJoint, f.Ratio))
		}
	}
}

func writeCurves(c Comparison, write func(...csvRow)) {
	for i := range c.Main().Curves {
		for _, r := range c.Results {
			about := aboutCells("curve", r, r.Curves[i].About)
			for _, point := range r.Curves[i].Points {
				write(about, nullCells(point.Observed, point.Null), csvRow{"degree": strconv.Itoa(point.Degree)},
					numberCells([]string{"ratio", "band_low", "band_high"}, point.Ratio, point.BandLow, point.BandHigh))
			}
			if curve := r.Curves[i]; curve.P != nil {
				write(about, csvRow{"kind": "whole-curve", "verdict": string(curve.Verdict)}, numberCells([]string{"p", "p_joint"}, curve.P, curve.PJoint))
			}
		}
	}
}

func writeNodes(c Comparison, write func(...csvRow)) {
	for i := range c.Main().Nodes {
		for _, r := range c.Results {
			about := aboutCells("node", r, r.Nodes[i].About)
			for _, n := range r.Nodes[i].Nodes {
				write(about, csvRow{"node": n.Name, "degree": strconv.Itoa(n.Degree), "verdict": string(n.Verdict)},
					numberCells([]string{"observed", "mean", "sd", "z", "p", "p_adjusted"}, n.Observed, n.Mean, n.SD, n.Z, n.P, n.FDR))
			}
		}
	}
}

func aboutCells(kind string, r *compare.Result, a compare.About) csvRow {
	notes := a.Warnings
	if a.Reason != "" {
		notes = append([]string{a.Reason}, notes...)
	}
	row := csvRow{"name": a.Name, "kind": kind, "model": string(r.Plan.Model), "status": string(a.Status), "notes": strings.Join(notes, " | ")}
	row["type"], row["ignores"] = a.Type, strings.Join(a.Ignores, " | ")
	if a.Sources > 0 {
		row["sources"] = strconv.Itoa(a.Sources)
	}
	return row
}

func nullCells(observed *float64, n compare.Null) csvRow {
	return numberCells([]string{"observed", "mean", "sd", "se", "low", "high"}, observed, n.Mean, n.SD, n.SE, n.Low, n.High)
}

func numberCells(columns []string, values ...*float64) csvRow {
	row := make(csvRow, len(columns))
	for i, x := range values {
		if x == nil {
			continue
		}
		format := byte('g')
		if size := math.Abs(*x); size >= 1 && size < 1e21 {
			format = 'f'
		}
		row[columns[i]] = strconv.FormatFloat(*x, format, -1, 64)
	}
	return row
}

func writeScreens(c Comparison, write func(...csvRow)) {
	row := func(about csvRow, f compare.PairFinding) {
		write(about, csvRow{"a": f.A, "b": f.B, "observed": strconv.Itoa(f.Observed), "verdict": string(f.Verdict)},
			numberCells([]string{"mean", "sd", "z", "p_adjusted"}, f.Mean, f.SD, f.Z, f.FDR))
	}
	for _, r := range c.Results {
		if r.AboutGroups != nil {
			about := aboutCells("group", r, r.AboutGroups.About)
			about["name"] += ":" + r.AboutGroups.Attribute
			for _, f := range r.Groups {
				row(about, compare.PairFinding(f))
			}
		}
		if r.AboutPairs != nil {
			about := aboutCells("pair", r, r.AboutPairs.About)
			for _, f := range r.Pairs {
				row(about, f)
			}
			if len(r.Pairs) == 0 { // the status says why
				write(about)
			}
		}
	}
}

// sectionColumns returns the CSV columns that only some comparisons have.
func sectionColumns(c Comparison) (columns []string) {
	if slices.ContainsFunc(c.Results, func(r *compare.Result) bool { return r.AboutGroups != nil || r.AboutPairs != nil }) {
		columns = append(columns, "a", "b")
	}
	if slices.ContainsFunc(c.Results, func(r *compare.Result) bool { return smallWorldSection(r) != nil }) {
		columns = append(columns, intervalColumns...)
	}
	return columns
}

var intervalColumns = []string{"interval_low", "interval_high"}

func intervalCells(f compare.Finding) csvRow {
	if f.Interval == nil {
		return nil
	}
	return numberCells(intervalColumns, &f.Interval.Low, &f.Interval.High)
}
