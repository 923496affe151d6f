package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A Grid is a table of text, ready for any medium.
type Grid struct {
	Columns []Column
	Rows    [][]Cell
	// Rest sums up the rows that were left out, if any were.
	Rest Cell
	// Notes are those that no earlier grid referred to.
	Notes []Note
}

// A Column holds numbers unless it is Text. Neighbours with the same Group
// share a heading above their own.
type Column struct {
	Name, Group string
	Text        bool
}

// A Cell is printable text, and the numbers of the notes that go with it.
type Cell struct {
	Text  string
	Notes []int
	// Outcome is true if Text is a verdict, or the status that stands for one.
	Outcome bool
	// Spans is the number of columns that it runs over, if those after it are empty.
	Spans int
}

// A Note explains the cells that bear its number.
type Note struct {
	Number  int
	Text    string
	Warning bool
}

// A Span is a run of columns with one Group.
type Span struct {
	Name    string
	Columns int
}

// Spans returns the runs of columns, or nil if none has a group.
func (g Grid) Spans() []Span {
	var spans []Span
	for i, column := range g.Columns {
		if i == 0 || column.Group != g.Columns[i-1].Group {
			spans = append(spans, Span{Name: column.Group})
		}
		spans[len(spans)-1].Columns++
	}
	if len(spans) < 2 {
		return nil
	}
	return spans
}

// addColumns appends columns of numbers.
func (g *Grid) addColumns(group string, names ...string) {
	for _, name := range names {
		g.Columns = append(g.Columns, Column{Name: name, Group: group})
	}
}

func (g *Grid) addTextColumn(group, name string) {
	g.Columns = append(g.Columns, Column{Name: name, Group: group, Text: true})
}

// without returns the grid less the columns of a name. A cell that runs over one
// of them must not start in it.
func (g Grid) without(name string) Grid {
	g.Columns, g.Rows = slices.Clone(g.Columns), slices.Clone(g.Rows)
	for at := len(g.Columns) - 1; at >= 0; at-- {
		if g.Columns[at].Name != name {
			continue
		}
		g.Columns = slices.Delete(g.Columns, at, at+1)
		for r, row := range g.Rows {
			g.Rows[r] = slices.Concat(row[:at], row[at+1:])
			for i, cell := range row[:at] {
				if i+cell.Spans > at {
					g.Rows[r][i].Spans--
				}
			}
		}
	}
	return g
}

// cutAt returns the grid with each cell that runs over several cut off at a mark.
func (g Grid) cutAt(mark string) Grid {
	g.Rows = slices.Clone(g.Rows)
	for r, row := range g.Rows {
		g.Rows[r] = slices.Clone(row)
		for i, cell := range row {
			if cell.Spans > 0 {
				g.Rows[r][i].Text, _, _ = strings.Cut(cell.Text, mark)
			}
		}
	}
	return g
}

func cells(texts ...string) []Cell {
	row := make([]Cell, len(texts))
	for i, text := range texts {
		row[i].Text = Printable(text)
	}
	return row
}

// Printable spells out the characters that could drive a terminal, break a line
// or reverse the text around them.
func Printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// footnotes numbers notes through all the grids of a summary.
type footnotes struct{ texts []string }

// refer returns the number of a note, which goes under g if it is new.
func (f *footnotes) refer(g *Grid, text string, warning bool) int {
	if i := slices.Index(f.texts, text); i >= 0 {
		return i + 1
	}
	f.texts = append(f.texts, text)
	g.Notes = append(g.Notes, Note{len(f.texts), Printable(text), warning})
	return len(f.texts)
}

// about returns the notes on a statistic's status, its warnings and its being an estimate.
func (f *footnotes) about(g *Grid, r *compare.Result, a compare.About) []int {
	var numbers []int
	if a.Reason != "" && a.Status != compare.Unreliable { // whose warning says it all
		numbers = append(numbers, f.refer(g, string(a.Status)+": "+a.Reason, false))
	}
	if a.Sources > 0 {
		text := fmt.Sprintf("~ estimated from %s; %s makes it exact", words.Count(a.Sources, "source node"), notice.Flags(option.Sources.IsInt(r.Plan.Nodes)))
		numbers = append(numbers, f.refer(g, text, false))
	}
	for _, warning := range a.Warnings {
		numbers = append(numbers, f.refer(g, warning, true))
	}
	slices.Sort(numbers)
	return numbers
}
