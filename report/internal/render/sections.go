package render

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/table"
	"github.com/jdmnull/jdmnull/internal/words"
)

// fewestListed is how many rows a section has even if none stands out.
const fewestListed = 10

// A Section is what one model says of the small-world index, or of one table of findings.
type Section struct {
	Title, Reading string
	// ReadingNotes are the numbers of the notes that concern the whole section.
	ReadingNotes []int
	Grid
	// A table is number Index among those that the Result has of the Kind of this name.
	Result *compare.Result
	Kind   string
	Index  int
}

// sections lays them out with at most so many rows in each.
func sections(c Comparison, most int, notes *footnotes) []Section {
	var lists, smallWorld, searches []Section
	for _, r := range c.Results {
		smallWorld = append(smallWorld, smallWorldSections(r)...)
	}
	for _, t := range c.tables() {
		if t.Kind.Search {
			searches = append(searches, t.section(most, notes))
		} else if !t.Kind.Joint {
			lists = append(lists, t.section(most, notes))
		}
	}
	all := slices.Concat(lists, smallWorld, searches)
	for i, s := range all {
		if c.SideBySide() {
			s.Title += ", " + c.ModelName(s.Result)
		}
		all[i].Title, all[i].Reading = Printable(s.Title), Printable(s.Reading)
	}
	return all
}

func (t modelTable) section(most int, notes *footnotes) Section {
	s := Section{Title: cmp.Or(t.Title, t.About.Name), Reading: t.Reading, Result: t.Result, Kind: t.Kind.Name, Index: t.Index}
	if t.Unlisted || t.Len == 0 { // notes are printed under a grid
		return s
	}
	if s.ReadingNotes = nameCell(&s.Grid, t.About, notes).Notes; t.Kind.Search {
		s.ReadingNotes = append(s.ReadingNotes, notes.about(&s.Grid, t.Result, compare.About{Warnings: t.About.Warnings})...)
		slices.Sort(s.ReadingNotes)
	} else {
		s.ReadingNotes = append(s.ReadingNotes, notes.about(&s.Grid, t.Result, t.About)...)
	}
	for _, cell := range t.Header {
		if cell.Heading != "" {
			s.Columns = append(s.Columns, Column{Name: cell.Heading, Text: cell.Style < table.Count})
		}
	}
	shown := min(max(t.Discoveries, fewestListed), most, t.Len)
	for i := range shown {
		s.Rows = append(s.Rows, t.rounded(t.Row(i)))
	}
	if shown < t.Len {
		s.Reading += " " + fmt.Sprintf(cmp.Or(t.Cut, "Here are the first %d; CSV and JSON list all "+words.Number(t.Len)+"."), shown)
	}
	return s
}

// rounded returns a row as a reader sees it.
func (t modelTable) rounded(row []table.Cell) (shown []Cell) {
	p := precisionOf(compare.Null{Mean: table.Find(row, table.Centre).Number, SD: table.Find(row, table.Spread).Number})
	for _, cell := range row {
		text := cell.Text
		switch cell.Style {
		case table.Group:
			text = GroupName(text)
		case table.Outcome:
			text = cmp.Or(text, t.Untested)
		case table.Count:
			text = p.value(cell.Number)
		case table.Value:
			text = marked(t.About, p.value(cell.Number))
		case table.Centre:
			text = marked(t.About, p.estimate(cell.Number))
		case table.Spread:
			text = p.estimate(cell.Number)
		case table.Score:
			text = zText(cell.Number)
		case table.Probability:
			text = pText(cell.Number)
		}
		if cell.Heading != "" {
			shown = append(shown, Cell{Text: Printable(text), Outcome: cell.Style == table.Outcome})
		}
	}
	return shown
}

// GroupName returns a group's value, or a name for the nodes that have none.
func GroupName(value string) string {
	const none = "(none)"
	if value == none {
		return strconv.Quote(value)
	}
	return cmp.Or(value, none)
}

func smallWorldSections(r *compare.Result) []Section {
	for _, f := range r.Statistics {
		if f.Interval == nil || f.Observed == nil {
			continue
		}
		p := precision(decimalsFor(f.Interval.High-f.Interval.Low, 2))
		return []Section{{Result: r, Title: "Small world", Reading: fmt.Sprintf(
			"The index is %s, with a 95%% interval of %s for the error of sampling the null; a random graph has about 1.",
			p.estimate(f.Observed), p.interval(&f.Interval.Low, &f.Interval.High))}}
	}
	return nil
}
