package render

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
)

// statisticsGrid has a row for each place among the statistics and, after those,
// the curves. If brief, its only p is the one that the verdicts go by.
func statisticsGrid(c Comparison, shown []int, brief bool, notes *footnotes) Grid {
	var g Grid
	g.addTextColumn("", "statistic")
	g.addColumns("", "observed")
	names := []string{"null mean", "se", "sd", "95% range", "z", "p"}
	if c.SideBySide() {
		names = []string{"null mean", "sd", "z"}
	} else if brief {
		names = names[:5]
	}
	names = append(names, c.Decisive())
	for _, r := range c.Results {
		g.addColumns(c.group(r), names...)
		g.addTextColumn(c.group(r), "verdict")
	}
	for _, i := range shown {
		if at := i - len(c.Main().Statistics); at >= 0 {
			g.Rows = append(g.Rows, curveRow(&g, c, at, len(names), notes))
			continue
		}
		findings := c.Findings(i)
		row := append([]Cell{nameCell(&g, findings[0].About, notes)}, cells(Observed(findings...))...)
		for m, f := range findings {
			numbers := findingNumbers(f, precisionOfAll(findings))
			for _, name := range names {
				row = append(row, Cell{Text: numbers[name]})
			}
			row = append(row, outcomeCell(&g, c.Results[m], f, notes))
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}

// Decisive names the p-value that the verdicts go by. In a result from before the
// joint test, that is Holm's.
func (c Comparison) Decisive() string {
	if slices.ContainsFunc(c.Main().Statistics, func(f compare.Finding) bool { return f.PAdjusted != nil && f.PJoint == nil }) {
		return "Holm p"
	}
	return "joint p"
}

// Findings returns statistic i under each model.
func (c Comparison) Findings(i int) []compare.Finding {
	findings := make([]compare.Finding, len(c.Results))
	for m, r := range c.Results {
		findings[m] = r.Statistics[i]
	}
	return findings
}

// Outcome returns the verdict or, if there is none, the status.
func Outcome(a compare.About, v compare.Verdict) string { return cmp.Or(string(v), string(a.Status)) }

// Observed writes a statistic's observed value as the tables do, given its
// finding under each model.
func Observed(findings ...compare.Finding) string {
	var values []string // small-world's rests on the null, and so differs between models
	for _, f := range findings {
		if text := marked(f.About, precisionOfAll(findings).value(f.Observed)); text != "" && !slices.Contains(values, text) {
			values = append(values, text)
		}
	}
	return strings.Join(values, " / ")
}

func precisionOfAll(findings []compare.Finding) precision {
	p := noSpread
	for _, f := range findings {
		p = max(p, precisionOf(f.Null))
	}
	return p
}

// marked puts a tilde before an estimate.
func marked(a compare.About, number string) string {
	if a.Sources > 0 && number != "" {
		return "~" + number
	}
	return number
}

// nameCell says, by a note, what the model keeps and the statistic ignores.
func nameCell(g *Grid, a compare.About, notes *footnotes) Cell {
	cell := Cell{Text: Printable(a.Name)}
	if len(a.Ignores) > 0 {
		cell.Notes = []int{notes.refer(g, "ignores "+words.Join(a.Ignores, "and"), false)}
	}
	return cell
}

// findingNumbers returns a finding's numbers by the name of their column.
func findingNumbers(f compare.Finding, p precision) map[string]string {
	switch {
	case f.Status == compare.Fixed:
		return map[string]string{"null mean": marked(f.About, p.value(f.Mean))}
	case f.Status == compare.Constant:
		p = noSpread
	case f.Status == compare.Unreliable && f.Mean != nil:
		return map[string]string{"null mean": Decimal(*f.Mean, decimalsFor(*f.Mean, 2)) + "?"}
	}
	return map[string]string{
		"null mean": marked(f.About, p.estimate(f.Mean)), "se": p.estimate(f.SE), "sd": p.estimate(f.SD),
		"95% range": p.interval(f.Low, f.High), "z": zText(f.Z), "p": pText(f.P), "Holm p": pText(f.PAdjusted), "joint p": pText(f.PJoint),
	}
}

func outcomeCell(g *Grid, r *compare.Result, f compare.Finding, notes *footnotes) Cell {
	cell := Cell{Text: Printable(Outcome(f.About, f.Verdict)), Outcome: true}
	if f.AtFloor && f.Z != nil {
		cell.Notes = []int{notes.refer(g, "beyond every sample: go by z for the size", false)}
	}
	cell.Notes = append(cell.Notes, notes.about(g, r, f.About)...)
	slices.Sort(cell.Notes)
	return cell
}
