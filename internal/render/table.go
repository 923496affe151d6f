package render

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/jdmnull/jdmnull/compare"
)

const (
	gutter       = "  "
	nodesInTable = 25
)

// Table writes the comparison as aligned text. With colour, verdicts that
// differ from the null are highlighted.
func Table(w io.Writer, c Comparison, colour bool) error {
	s, t := Summarise(c, nodesInTable), terminal{colour: colour}
	t.line(s.Source + " against " + s.Ensembles)
	t.grid(s.Statistics)
	t.line("")
	for _, sentence := range s.Readings {
		t.line(sentence)
	}
	t.grid(s.Explained)
	t.grid(s.Curves)
	for _, list := range s.Nodes {
		t.line("")
		t.line(list.Title + ". " + list.Reading + references(list.ReadingNotes))
		t.grid(list.Grid)
	}
	t.sections(s.Sections)
	for _, r := range c.Results {
		t.line("")
		for _, fact := range Facts(r.Plan, r.Summary) {
			t.fact(fact)
		}
	}
	t.fact(Fact{"to repeat", c.Command})
	_, err := io.WriteString(w, t.text.String())
	return err
}

// A terminal gathers lines of text in a fixed-width font.
type terminal struct {
	text   strings.Builder
	colour bool
}

func (t *terminal) line(text string) { t.text.WriteString(strings.TrimRight(text, " ") + "\n") }

func (t *terminal) fact(f Fact) { t.line(fmt.Sprintf("%-13s %s", f.Name, Printable(f.Text))) }

func references(notes []int) string {
	if len(notes) == 0 {
		return ""
	}
	numbers := make([]string, len(notes))
	for i, n := range notes {
		numbers[i] = strconv.Itoa(n)
	}
	return " [" + strings.Join(numbers, ",") + "]"
}

func (t *terminal) grid(g Grid) {
	if len(g.Rows) == 0 {
		return
	}
	names, rules := make([]Cell, len(g.Columns)), make([]Cell, len(g.Columns))
	for i, column := range g.Columns {
		names[i].Text = column.Name
	}
	widths := columnWidths(append([][]Cell{names}, g.Rows...))
	t.line("")
	t.spans(g.Spans(), widths)
	for i, width := range widths {
		rules[i].Text = strings.Repeat("-", width)
	}
	for _, row := range append([][]Cell{names, rules}, g.Rows...) {
		t.row(row, g.Columns, widths)
	}
	for _, note := range g.Notes {
		prefix := ""
		if note.Warning {
			prefix = t.paint("1;33", "warning:") + " "
		}
		t.line(fmt.Sprintf("[%d] %s%s", note.Number, prefix, note.Text))
	}
}

func (c Cell) width() int { return uniseg.StringWidth(c.Text + references(c.Notes)) }

func columnWidths(rows [][]Cell) []int {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], cell.width())
		}
	}
	return widths
}

// spans writes the headings of groups, and widens the columns of one that is too
// narrow for its heading.
func (t *terminal) spans(spans []Span, widths []int) {
	if spans == nil {
		return
	}
	var parts []string
	for _, span := range spans {
		room := len(gutter) * (span.Columns - 1)
		for _, width := range widths[:span.Columns] {
			room += width
		}
		lack := max(len(span.Name)-room, 0)
		widths[0] += lack
		widths = widths[span.Columns:]
		parts = append(parts, fmt.Sprintf("%-*s", room+lack, span.Name))
	}
	t.line(strings.Join(parts, gutter))
}

func (t *terminal) row(row []Cell, columns []Column, widths []int) {
	parts := make([]string, len(row))
	for i, cell := range row {
		text, padding := cell.Text, strings.Repeat(" ", widths[i]-cell.width())
		if cell.Outcome && differs(compare.Verdict(text)) {
			text = t.paint("1", text)
		}
		if text += references(cell.Notes); columns[i].Text {
			parts[i] = text + padding
		} else {
			parts[i] = padding + text
		}
	}
	t.line(strings.Join(parts, gutter))
}

func (t *terminal) paint(code, text string) string {
	if !t.colour {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}
