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
	// A screen has so many lines, and short notes share one up to so many columns.
	screenLines, screenColumns = 24, 100
	// The table takes as many rows as fit the screen, within these bounds.
	fewestRows, mostRows = 6, 16
)

// Table writes the comparison as aligned text. With colour, verdicts that
// differ from the null are highlighted.
func Table(w io.Writer, c Comparison, colour bool) error {
	rows := mostRows
	for rows > fewestRows && lines(c, rows) > screenLines {
		rows--
	}
	s, t := abridge(c, rows, nodesInTable), terminal{colour: colour}
	t.findings(s)
	t.grid(s.Explained)
	for _, list := range s.Nodes {
		t.line("")
		t.line(list.Title + ". " + list.Reading + references(list.ReadingNotes))
		t.grid(list.Grid)
	}
	t.sections(s.Sections)
	t.footer(c)
	_, err := io.WriteString(w, t.text.String())
	return err
}

// lines returns the height of a table of so many rows, without what is shown only
// on request.
func lines(c Comparison, rows int) int {
	var t terminal
	t.findings(abridge(c, rows, 0))
	t.footer(c)
	height := 0
	for line := range strings.Lines(t.text.String()) {
		height += 1 + uniseg.StringWidth(line)/wrapColumns
	}
	return height
}

// wrapColumns is the width at which a line is taken to wrap.
const wrapColumns = 160

func (t *terminal) findings(s Summary) {
	for _, sentence := range s.Readings {
		t.line(sentence)
	}
	t.line(s.Source + " against " + s.Ensembles)
	t.grid(s.Statistics)
	for _, note := range s.Notes {
		t.line(note)
	}
}

func (t *terminal) footer(c Comparison) {
	t.line("")
	for _, r := range c.Results {
		for _, fact := range briefFacts(r) {
			t.fact(fact)
		}
	}
	if c.Command != "" {
		t.fact(Fact{"to repeat", c.Command})
	}
}

// A terminal gathers lines of text in a fixed-width font.
type terminal struct {
	text   strings.Builder
	colour bool
}

func (t *terminal) line(text string) { t.text.WriteString(strings.TrimRight(text, " ") + "\n") }

func (t *terminal) fact(f Fact) { t.line(fmt.Sprintf("%-10s %s", f.Name, Printable(f.Text))) }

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
	if g.Rest.Text != "" {
		t.line(g.Rest.Text + references(g.Rest.Notes))
	}
	t.notes(g.Notes)
}

// notes writes the short ones side by side, and then each warning on a line.
func (t *terminal) notes(notes []Note) {
	var line string
	for _, note := range notes {
		text := fmt.Sprintf("[%d] %s", note.Number, note.Text)
		if note.Warning {
			continue
		}
		if line != "" && len(line)+len(text) > screenColumns {
			t.line(line)
			line = ""
		}
		line += text + gutter + " "
	}
	if line != "" {
		t.line(line)
	}
	for _, note := range notes {
		if note.Warning {
			t.line(fmt.Sprintf("[%d] %s %s", note.Number, t.paint("1;33", "warning:"), note.Text))
		}
	}
}

func (c Cell) width() int { return uniseg.StringWidth(c.Text + references(c.Notes)) }

func columnWidths(rows [][]Cell) []int {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			if cell.Spans == 0 {
				widths[i] = max(widths[i], cell.width())
			}
		}
	}
	for _, row := range rows {
		for i, cell := range row {
			if cell.Spans > 0 {
				widths[i] += max(cell.width()-room(widths[i:i+cell.Spans]), 0)
			}
		}
	}
	return widths
}

// room returns the width of neighbouring columns, with the gutters between them.
func room(widths []int) int {
	total := len(gutter) * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	return total
}

// spans writes the headings of groups, and widens the columns of one that is too
// narrow for its heading.
func (t *terminal) spans(spans []Span, widths []int) {
	if spans == nil {
		return
	}
	var parts []string
	for _, span := range spans {
		space := room(widths[:span.Columns])
		lack := max(len(span.Name)-space, 0)
		widths[0] += lack
		widths = widths[span.Columns:]
		parts = append(parts, fmt.Sprintf("%-*s", space+lack, span.Name))
	}
	t.line(strings.Join(parts, gutter))
}

func (t *terminal) row(row []Cell, columns []Column, widths []int) {
	var parts []string
	for i := 0; i < len(row); i += max(row[i].Spans, 1) {
		cell := row[i]
		text, padding := cell.Text, strings.Repeat(" ", room(widths[i:i+max(cell.Spans, 1)])-cell.width())
		if cell.Outcome && differs(compare.Verdict(text)) {
			text = t.paint("1", text)
		}
		if text += references(cell.Notes); columns[i].Text {
			parts = append(parts, text+padding)
		} else {
			parts = append(parts, padding+text)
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
