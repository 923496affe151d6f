package render

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
)

// fewestListed is how many rows a section has even if none stands out.
const fewestListed = 10

// A Section is what one model says of nodes, the small-world index, groups or pairs.
type Section struct {
	Title, Reading string
	// ReadingNotes are the numbers of the notes that concern the whole section.
	ReadingNotes []int
	Grid
	// Nodes is the whole table, in a section on nodes.
	Nodes *compare.NodeTable
	// Groups is the result, in the section on its groups.
	Groups *compare.Result
}

// sections lays them out with at most so many rows in each.
func sections(c Comparison, most int, notes *footnotes) (all []Section) {
	forEachModel := func(section func(*compare.Result) *Section) {
		for _, r := range c.Results {
			s := section(r)
			if s == nil {
				continue
			}
			if c.SideBySide() {
				s.Title += ", " + c.ModelName(r)
			}
			s.Title, s.Reading = Printable(s.Title), Printable(s.Reading)
			all = append(all, *s)
		}
	}
	for i := range c.Main().Nodes {
		forEachModel(func(r *compare.Result) *Section { return nodeSection(r, r.Nodes[i], most, notes) })
	}
	forEachModel(smallWorldSection)
	forEachModel(func(r *compare.Result) *Section { return groupSection(r, most, notes) })
	forEachModel(func(r *compare.Result) *Section { return pairSection(r, most, notes) })
	return all
}

// listed returns how many of a section's rows to show.
func listed(rows, discoveries, most int) int { return min(max(discoveries, fewestListed), most, rows) }

func nodeSection(r *compare.Result, t compare.NodeTable, most int, notes *footnotes) *Section {
	s := &Section{Title: "By node: " + t.Name, Nodes: &t}
	if t.Status != compare.Tested && t.Status != compare.Constant {
		s.Reading = fmt.Sprintf("No node is tested, as it is %s: %s.", t.Status, t.Reason)
		return s
	}
	s.Reading = nodeReading(t)
	s.ReadingNotes = slices.Concat(nameCell(&s.Grid, t.About, notes).Notes, notes.about(&s.Grid, r, t.About))
	s.addTextColumn("", "node")
	s.addColumns("", "degree", "observed", "null mean", "sd", "z", "p", "FDR")
	s.addTextColumn("", "verdict")
	shown := listed(len(t.Nodes), t.Discoveries, most)
	for _, n := range t.Nodes[:shown] {
		p := precisionOf(compare.Null{Mean: n.Mean, SD: n.SD})
		row := cells(n.Name, words.Number(n.Degree), marked(t.About, p.value(n.Observed)), marked(t.About, p.estimate(n.Mean)),
			p.estimate(n.SD), zText(n.Z), pText(n.P), pText(n.FDR))
		s.Rows = append(s.Rows, append(row, Cell{Text: Printable(cmp.Or(string(n.Verdict), "untested")), Outcome: true}))
	}
	if shown < len(t.Nodes) {
		s.Reading += fmt.Sprintf(" Here are %d; CSV and JSON list every node.", shown)
	}
	return s
}

func nodeReading(t compare.NodeTable) string {
	some, standOut := words.Number(t.Discoveries), "stand out for their degree"
	if t.Discoveries <= 1 {
		some, standOut = []string{"None", "One"}[t.Discoveries], "stands out for its degree"
	}
	return fmt.Sprintf("%s of the %s %s, at a false discovery rate of %s.", some, words.Count(len(t.Nodes), "node"), standOut, percent(new(compare.Level)))
}

func smallWorldSection(r *compare.Result) *Section {
	for _, f := range r.Statistics {
		if f.Interval == nil || f.Observed == nil {
			continue
		}
		p := precision(decimalsFor(f.Interval.High-f.Interval.Low, 2))
		return &Section{Title: "Small world", Reading: fmt.Sprintf(
			"The index is %s, with a 95%% interval of %s for the error of sampling the null; a random graph has about 1.",
			p.estimate(f.Observed), p.interval(&f.Interval.Low, &f.Interval.High))}
	}
	return nil
}

func groupSection(r *compare.Result, most int, notes *footnotes) *Section {
	about := r.AboutGroups
	if about == nil {
		return nil
	}
	s := &Section{Title: "Groups by " + about.Attribute, Groups: r}
	names := [2]string{"group", "and group"}
	if r.Plan.Directed {
		names = [2]string{"from", "to"}
	}
	shown := s.begin(r, about, notes, names, "edges", len(r.Groups), most)
	for _, f := range r.Groups[:shown] {
		s.addPair(GroupName(f.A), GroupName(f.B), compare.PairFinding(f), about.Status)
	}
	s.Reading = screenReading(about, "pairs of groups that were tested")
	if shown < len(r.Groups) {
		s.Reading += fmt.Sprintf(" Here are the first %d; CSV and JSON list all %s.", shown, words.Number(len(r.Groups)))
	}
	return s
}

// GroupName returns a group's value, or a name for the nodes that have none.
func GroupName(value string) string {
	const none = "(none)"
	if value == none {
		return strconv.Quote(value)
	}
	return cmp.Or(value, none)
}

func pairSection(r *compare.Result, most int, notes *footnotes) *Section {
	about := r.AboutPairs
	if about == nil {
		return nil
	}
	s := &Section{Title: "Pairs of nodes", Reading: screenReading(about, "pairs that share a neighbour")}
	shown := s.begin(r, about, notes, [2]string{"node", "and node"}, "shared", len(r.Pairs), most)
	for _, f := range r.Pairs[:shown] {
		s.addPair(f.A, f.B, f, about.Status)
	}
	if shown < len(r.Pairs) {
		s.Reading += fmt.Sprintf(" Here are the first %d; CSV and JSON list %s.", shown, words.Number(len(r.Pairs)))
	}
	return s
}

// begin sets the columns and notes, and returns how many of the rows to show.
func (s *Section) begin(r *compare.Result, about *compare.Screening, notes *footnotes, names [2]string, unit string, rows, most int) int {
	s.addTextColumn("", names[0])
	s.addTextColumn("", names[1])
	s.addColumns("", unit, "null mean", "sd", "z", "FDR")
	s.addTextColumn("", "verdict")
	if rows > 0 { // notes are printed under a grid
		s.ReadingNotes = slices.Concat(nameCell(&s.Grid, about.About, notes).Notes, notes.about(&s.Grid, r, compare.About{Warnings: about.Warnings}))
		slices.Sort(s.ReadingNotes)
	}
	return listed(rows, about.Discoveries, most)
}

func (s *Section) addPair(a, b string, f compare.PairFinding, status compare.Status) {
	if status == compare.Tested {
		status = compare.Constant // all that is left for one without a verdict
	}
	p := precisionOf(compare.Null{Mean: f.Mean, SD: f.SD})
	row := cells(a, b, words.Number(f.Observed), p.estimate(f.Mean), p.estimate(f.SD), zText(f.Z), pText(f.FDR))
	s.Rows = append(s.Rows, append(row, Cell{Text: Printable(cmp.Or(string(f.Verdict), string(status))), Outcome: true}))
}

func screenReading(about *compare.Screening, tested string) string {
	if about.Status != compare.Tested {
		return fmt.Sprintf("Nothing is tested, as the count is %s: %s.", about.Status, about.Reason)
	}
	found := words.Number(about.Discoveries) + " stand out"
	if about.Discoveries <= 1 {
		found = []string{"none", "one"}[about.Discoveries] + " stands out"
	}
	return fmt.Sprintf("Of the %s (%s), %s at a false discovery rate of %s.", tested, words.Number(about.Tests), found, percent(new(compare.Level)))
}
