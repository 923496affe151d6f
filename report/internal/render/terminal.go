package render

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/jdmnull/jdmnull/compare"
)

// gutter stands between two columns.
const gutter = "  "

// A terminal gathers lines of text in a fixed-width font.
type terminal struct {
	Screen
	text strings.Builder
	// tight leaves out the lines that only set the parts apart, and the words that
	// other lines repeat.
	tight bool
	// warned are the warnings that it has shown.
	warned []string
}

func (t *terminal) columns() int { return cmp.Or(max(t.Width, 0), screenColumns) }

func (t *terminal) line(text string) { t.text.WriteString(strings.TrimRight(text, " ") + "\n") }

func (t *terminal) gap() {
	if !t.tight {
		t.line("")
	}
}

func (t *terminal) prose(head, text string) { t.line(t.folded(head, text)) }

func (t *terminal) folded(head, text string) string {
	if t.Width <= 0 {
		return head + text
	}
	return fold(head, text, t.Width)
}

// fold breaks a text between words, and indents its later lines as far as the
// head of the first. A flag stays with the word after it.
func fold(head, text string, columns int) string {
	var pieces []string
	for word := range strings.SplitSeq(text, " ") {
		if last := len(pieces) - 1; last >= 0 && strings.HasPrefix(pieces[last], "-") && !strings.Contains(pieces[last], " ") {
			pieces[last] += " " + word
		} else {
			pieces = append(pieces, word)
		}
	}
	lines := []string{head + pieces[0]}
	for _, piece := range pieces[1:] {
		if last := len(lines) - 1; uniseg.StringWidth(lines[last]+" "+piece) <= columns {
			lines[last] += " " + piece
		} else {
			lines = append(lines, strings.Repeat(" ", len(head))+piece)
		}
	}
	return strings.Join(lines, "\n")
}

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
	rules, widths := make([]Cell, len(g.Columns)), g.widths()
	t.gap()
	t.spans(g.Spans(), widths)
	for i, width := range widths {
		rules[i].Text = strings.Repeat("-", width)
	}
	t.row(g.names(), g.Columns, widths)
	if !t.tight {
		t.row(rules, g.Columns, widths)
	}
	for _, row := range g.Rows {
		t.row(row, g.Columns, widths)
	}
	if g.Rest.Text != "" {
		t.prose("", g.Rest.Text+references(g.Rest.Notes))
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
		if line != "" && len(line)+len(text) > t.columns() {
			t.prose("", strings.TrimSpace(line))
			line = ""
		}
		line += text + gutter + " "
	}
	if line != "" {
		t.prose("", strings.TrimSpace(line))
	}
	for _, note := range notes {
		if note.Warning {
			t.warned = append(t.warned, note.Text)
			text := t.folded(fmt.Sprintf("[%d] ", note.Number), "warning: "+note.Text)
			t.line(strings.Replace(text, "warning:", t.paint("1;33", "warning:"), 1))
		}
	}
}

func (c Cell) width() int { return uniseg.StringWidth(c.Text + references(c.Notes)) }

func (g Grid) names() []Cell {
	names := make([]Cell, len(g.Columns))
	for i, column := range g.Columns {
		names[i].Text = column.Name
	}
	return names
}

func (g Grid) widths() []int {
	rows, widths := append([][]Cell{g.names()}, g.Rows...), make([]int, len(g.Columns))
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
	if !t.Colour {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}
