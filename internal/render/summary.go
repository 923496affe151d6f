package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
)

// fewestNodes is how many nodes are listed even if none stands out.
const fewestNodes = 10

// A Summary is what a reader is shown of a comparison. All its text is
// [Printable]. A grid that has nothing to show has no rows.
type Summary struct {
	// Source is set against Ensembles.
	Source, Ensembles string
	// Readings has a sentence on the main model, and one on how another differs.
	Readings                      []string
	Statistics, Explained, Curves Grid
	// Nodes has, for each per-node statistic, a list for each model.
	Nodes    []NodeList
	Sections []Section
}

// A NodeList is the head of a table of nodes.
type NodeList struct {
	Table          compare.NodeTable
	Title, Reading string
	// ReadingNotes are the numbers of the notes that concern the whole table.
	ReadingNotes []int
	Grid
}

// Summarise lays out a comparison, with at most so many nodes in a list.
func Summarise(c Comparison, mostNodes int) Summary {
	s := Summary{Source: Printable(c.Source), Ensembles: Printable(ensembles(c))}
	for _, sentence := range readings(c) {
		s.Readings = append(s.Readings, Printable(sentence))
	}
	var notes footnotes
	s.Statistics, s.Explained, s.Curves = statisticsGrid(c, &notes), explainedGrid(c), curvesGrid(c, &notes)
	for i := range c.Main().Nodes {
		for _, r := range c.Results {
			s.Nodes = append(s.Nodes, nodeList(r, r.Nodes[i], c.group(r), mostNodes, &notes))
		}
	}
	s.Sections = sections(c, mostNodes, &notes)
	return s
}

// group heads the columns of one model, if there is another.
func (c Comparison) group(r *compare.Result) string {
	if !c.SideBySide() {
		return ""
	}
	return string(r.Plan.Model) + " model"
}

// Outcome returns a finding's verdict or, if it has none, its status.
func Outcome(f compare.Finding) string { return cmp.Or(string(f.Verdict), string(f.Status)) }

// Observed writes a statistic's observed value as the tables do, given its
// finding under each model.
func Observed(findings ...compare.Finding) string {
	return marked(findings[0].About, precisionOfAll(findings).value(findings[0].Observed))
}

func precisionOfAll(findings []compare.Finding) precision {
	p := noSpread
	for _, f := range findings {
		p = max(p, precisionOf(f.Null))
	}
	return p
}

// Findings returns statistic i under each model.
func (c Comparison) Findings(i int) []compare.Finding {
	findings := make([]compare.Finding, len(c.Results))
	for m, r := range c.Results {
		findings[m] = r.Statistics[i]
	}
	return findings
}

// marked puts a tilde before an estimate.
func marked(a compare.About, number string) string {
	if a.Sources > 0 && number != "" {
		return "~" + number
	}
	return number
}

func statisticsGrid(c Comparison, notes *footnotes) Grid {
	var g Grid
	g.addTextColumn("", "statistic")
	g.addColumns("", "observed")
	names := []string{"null mean", "se", "sd", "95% range", "z", "p", "Holm p"}
	if c.SideBySide() {
		names = []string{"null mean", "sd", "z", "Holm p"}
	}
	for _, r := range c.Results {
		g.addColumns(c.group(r), names...)
		g.addTextColumn(c.group(r), "verdict")
	}
	for i := range c.Main().Statistics {
		findings := c.Findings(i)
		row := cells(findings[0].Name, Observed(findings...))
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
		"95% range": p.interval(f.Low, f.High), "z": zText(f.Z), "p": pText(f.P), "Holm p": pText(f.PAdjusted),
	}
}

func outcomeCell(g *Grid, r *compare.Result, f compare.Finding, notes *footnotes) Cell {
	cell := Cell{Text: Printable(Outcome(f)), Outcome: true}
	if f.AtFloor {
		cell.Notes = []int{notes.refer(g, "beyond every sample: p is the smallest that this many samples can give", false)}
	}
	cell.Notes = append(cell.Notes, notes.about(g, r, f.About)...)
	slices.Sort(cell.Notes)
	return cell
}

func explainedGrid(c Comparison) Grid {
	var g Grid
	g.addTextColumn("", "statistic")
	g.addColumns("", "observed")
	g.addColumns("degrees give", "value", "share")
	g.addColumns("correlations add", "value", "se", "share")
	g.addColumns("left unexplained", "value", "share")
	for i, e := range c.explanations() {
		findings := c.Findings(i)
		p := precisionOfAll(findings)
		g.Rows = append(g.Rows, cells(e.Name, Observed(findings...),
			p.estimate(e.ByDegrees), percent(e.DegreesShare),
			signed(p.estimate(e.ByCorrelations)), p.estimate(e.ByCorrelationsSE), signed(percent(e.CorrelationsShare)),
			signed(p.estimate(e.Unexplained)), signed(percent(e.UnexplainedShare))))
	}
	return g
}

func curvesGrid(c Comparison, notes *footnotes) Grid {
	var g Grid
	g.addTextColumn("", "curve")
	for _, r := range c.Results {
		g.addTextColumn(c.group(r), "against the null's 95% band")
	}
	for i, curve := range c.Main().Curves {
		row := cells(curve.Name)
		for _, r := range c.Results {
			row = append(row, Cell{Text: Printable(againstBand(r.Curves[i])), Notes: notes.about(&g, r, r.Curves[i].About)})
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}

// againstBand counts the points of a curve that lie outside its band.
func againstBand(curve compare.Curve) string {
	if curve.Status != compare.Tested && curve.Status != compare.Constant {
		return string(curve.Status)
	}
	var above, below, points int
	for _, p := range curve.Points {
		if p.Observed == nil || p.Low == nil || p.High == nil {
			continue
		}
		points++
		switch rounding := 1e-9 * math.Abs(*p.Observed); {
		case *p.Observed > *p.High+rounding:
			above++
		case *p.Observed < *p.Low-rounding:
			below++
		}
	}
	return fmt.Sprintf("above at %d and below at %d of %s", above, below, words.Count(points, "degree"))
}

func nodeList(r *compare.Result, t compare.NodeTable, group string, most int, notes *footnotes) NodeList {
	l := NodeList{Table: t, Title: Printable("By node: " + t.Name), Reading: Printable(nodeReading(t))}
	if group != "" {
		l.Title += ", " + group
	}
	if t.Status != compare.Tested && t.Status != compare.Constant {
		return l
	}
	l.ReadingNotes = notes.about(&l.Grid, r, t.About)
	l.addTextColumn("", "node")
	l.addColumns("", "degree", "observed", "null mean", "sd", "z", "p", "FDR")
	l.addTextColumn("", "verdict")
	shown := min(max(t.Discoveries, fewestNodes), most, len(t.Nodes))
	for _, n := range t.Nodes[:shown] {
		p := precisionOf(compare.Null{Mean: n.Mean, SD: n.SD})
		row := cells(n.Name, Decimal(float64(n.Degree), 0), marked(t.About, p.value(n.Observed)), marked(t.About, p.estimate(n.Mean)),
			p.estimate(n.SD), zText(n.Z), pText(n.P), pText(n.FDR))
		l.Rows = append(l.Rows, append(row, Cell{Text: Printable(cmp.Or(string(n.Verdict), "untested")), Outcome: true}))
	}
	if shown < len(t.Nodes) {
		l.Reading += fmt.Sprintf(" Here are %d; CSV and JSON list every node.", shown)
	}
	return l
}
