package render

import (
	"fmt"
	"io"
	"strings"

	"github.com/rivo/uniseg"
)

const (
	listedInTable = 25
	// A screen has so many lines and, unless its width is known, so many columns.
	screenLines, screenColumns = 24, 100
	// The table takes as many rows as fit the screen, within these bounds.
	fewestRows, mostRows = 5, 16
)

// A Screen is where a table will be read.
type Screen struct {
	// Colour highlights the verdicts that differ from the null.
	Colour bool
	// Width is a terminal's number of columns. If it is 0, notes and warnings are
	// not folded, so that a search finds them whole.
	Width int
}

// Table writes the comparison as aligned text.
func (screen Screen) Table(w io.Writer, c Comparison) error {
	_, err := io.WriteString(w, screen.layOut(c).text.String())
	return err
}

// Warnings returns those that Table shows.
func (screen Screen) Warnings(c Comparison) []string { return screen.layOut(c).warned }

func (screen Screen) layOut(c Comparison) *terminal {
	t, rows := &terminal{Screen: screen}, mostRows
	for rows > fewestRows && t.height(c, rows) > screenLines {
		if rows == fewestRows+1 && !t.tight {
			t.tight = true
		} else {
			rows--
		}
	}
	s := t.findings(c, rows, listedInTable)
	t.tight = t.tight && len(s.Explained.Rows)+len(s.Sections) == 0
	t.grid(s.Explained)
	for _, section := range s.Sections {
		t.line("")
		t.prose("", section.Title+". "+section.Reading+references(section.ReadingNotes))
		t.grid(section.Grid)
	}
	t.footer(c)
	return t
}

// height returns the lines that a table of so many rows takes on the screen,
// without what is shown only on request.
func (t *terminal) height(c Comparison, rows int) int {
	trial := terminal{Screen: Screen{Width: t.Width}, tight: t.tight}
	trial.findings(c, rows, 0)
	trial.footer(c)
	height := 0
	for line := range strings.Lines(trial.text.String()) {
		height += 1 + max(uniseg.StringWidth(line)-1, 0)/t.columns()
	}
	return height
}

// findings writes the reading and the table of statistics, and returns all there is to show.
func (t *terminal) findings(c Comparison, rows, mostListed int) Summary {
	s := abridge(c, rows, mostListed, t.tight)
	for _, sentence := range s.Readings {
		t.line(fold("", sentence, t.columns()))
	}
	t.prose("", s.Source+" against "+s.Ensembles)
	t.grid(t.narrowed(s.Statistics))
	for _, note := range s.Notes {
		t.prose("", note)
	}
	return s
}

// narrowed leaves out what a screen has no room for: columns, and the end of what
// is said of a curve. If its width is not known, only the range may go.
func (t *terminal) narrowed(g Grid) Grid {
	steps := []func() Grid{
		func() Grid { return g.without("95% range") },
		func() Grid { return g.cutAt("; ") },
		func() Grid { return g.without("se") },
		func() Grid { return g.cutAt(" of ") },
		func() Grid { return g.without("sd") },
	}
	for i, step := range steps {
		if room(g.widths()) > t.columns() && (t.Width > 0 || i == 0) {
			g = step()
		}
	}
	return g
}

func (t *terminal) footer(c Comparison) {
	t.gap()
	for _, r := range c.Results {
		for _, fact := range briefFacts(r) {
			t.prose(label(fact.Name), Printable(fact.Text))
		}
	}
	if c.Command != "" {
		t.line(label("to repeat") + Printable(c.Command)) // whole, to be copied
	}
}

func label(name string) string { return fmt.Sprintf("%-10s ", name) }
