package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	// Notes say what the comparison left out.
	Notes []string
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

// Summarise lays out all of a comparison, with at most so many nodes in a list.
func Summarise(c Comparison, mostNodes int) Summary {
	var notes footnotes
	all := make([]int, len(c.Main().Statistics))
	for i := range all {
		all[i] = i
	}
	statistics := statisticsGrid(c, all, false, &notes)
	curves := curvesGrid(c, &notes)
	s := summarise(c, all, mostNodes, &notes)
	s.Statistics, s.Curves = statistics, curves
	return s
}

// abridge is Summarise with about so many rows for the statistics and the curves,
// which share one grid.
func abridge(c Comparison, rows, mostNodes int) Summary {
	var notes footnotes
	shown := choose(c, rows)
	statistics := statisticsGrid(c, shown, true, &notes)
	statistics.Rest = leftOut(&statistics, c.Main(), shown, &notes)
	s := summarise(c, shown, mostNodes, &notes)
	s.Statistics = statistics
	return s
}

// summarise lays out all but the statistics and the curves.
func summarise(c Comparison, shown []int, mostNodes int, notes *footnotes) Summary {
	s := Summary{Source: Printable(c.Source), Ensembles: Printable(ensembles(c)), Explained: explainedGrid(c, shown)}
	for _, sentence := range readings(c) {
		s.Readings = append(s.Readings, Printable(sentence))
	}
	for _, note := range c.Main().Notes {
		s.Notes = append(s.Notes, Printable(Sentence(note)))
	}
	for i := range c.Main().Nodes {
		for _, r := range c.Results {
			s.Nodes = append(s.Nodes, nodeList(r, r.Nodes[i], c.group(r), mostNodes, notes))
		}
	}
	s.Sections = sections(c, mostNodes, notes)
	return s
}

// group heads the columns of one model, if there is another.
func (c Comparison) group(r *compare.Result) string {
	if !c.SideBySide() {
		return ""
	}
	return c.ModelName(r)
}

// Outcome returns a finding's verdict or, if it has none, its status.
func Outcome(f compare.Finding) string { return cmp.Or(string(f.Verdict), string(f.Status)) }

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

// curveRow fits a curve into the grid of the statistics, where each model has so
// many numbers. The first of those cells says how it runs.
func curveRow(g *Grid, c Comparison, at, numbers int, notes *footnotes) []Cell {
	row := []Cell{nameCell(g, c.Main().Curves[at].About, notes), {}}
	for _, r := range c.Results {
		part := make([]Cell, numbers)
		part[0] = Cell{Text: againstBand(r.Curves[at]), Spans: numbers - 1}
		part[numbers-1].Text = pText(r.Curves[at].PJoint)
		row = append(append(row, part...), curveOutcome(g, r, r.Curves[at], notes))
	}
	return row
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
	cell := Cell{Text: Printable(Outcome(f)), Outcome: true}
	if f.AtFloor && f.Z != nil {
		cell.Notes = []int{notes.refer(g, "beyond every sample: go by z for the size", false)}
	}
	cell.Notes = append(cell.Notes, notes.about(g, r, f.About)...)
	slices.Sort(cell.Notes)
	return cell
}

func explainedGrid(c Comparison, shown []int) Grid {
	var g Grid
	g.addTextColumn("", "statistic")
	g.addColumns("", "observed")
	g.addColumns("degrees give", "value", "share")
	g.addColumns("correlations add", "value", "se", "share")
	g.addColumns("left unexplained", "value", "share")
	for i, e := range c.explanations() {
		if !slices.Contains(shown, i) || e.Observed == nil {
			continue
		}
		findings := c.Findings(i)
		p := precisionOfAll(findings)
		g.Rows = append(g.Rows, cells(e.Name, Observed(findings...),
			p.estimate(e.ByDegrees), percent(e.DegreesShare),
			signed(p.estimate(e.ByCorrelations)), p.estimate(e.ByCorrelationsSE), signed(percent(e.CorrelationsShare)),
			signed(p.estimate(e.Unexplained)), signed(percent(e.UnexplainedShare))))
	}
	return g
}

func nodeList(r *compare.Result, t compare.NodeTable, group string, most int, notes *footnotes) NodeList {
	l := NodeList{Table: t, Title: Printable("By node: " + t.Name), Reading: Printable(nodeReading(t))}
	if group != "" {
		l.Title += ", " + group
	}
	if t.Status != compare.Tested && t.Status != compare.Constant {
		return l
	}
	l.ReadingNotes = slices.Concat(nameCell(&l.Grid, t.About, notes).Notes, notes.about(&l.Grid, r, t.About))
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
