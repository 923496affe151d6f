package shape

import (
	"math"
	"regexp"
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/internal/alike"
	"github.com/jdmnull/jdmnull/internal/words"
)

// totalLabel matches the key of a row or column that sums up the others.
var totalLabel = regexp.MustCompile(`^((grand|row|col|column)?(totals?|sums?)(general|général)?|all|summe|gesamt|gesamtergebnis|totale|totaal|suma|somme|σ|(in|out)?degree)$`)

// effortLabel matches the key of what ecologists put beside a web: how common a species is, or how often it was examined.
var effortLabel = regexp.MustCompile(`^(abundance|num(ber)?ofhostssampled)$`)

// endsInTotals reports whether the last row of a list sums up the others. A node may
// be named Total, so the row must also be unlike them in the given columns of names.
func endsInTotals(rows []table.Row, columns ...int) bool {
	if len(rows) < 4 {
		return false
	}
	last, above := rows[len(rows)-1].Cells, rows[:len(rows)-1]
	if !totalLabel.MatchString(table.Key(last[0])) || slices.ContainsFunc(above, func(row table.Row) bool { return slices.Contains(row.Cells, last[0]) }) {
		return false
	}
	return table.AllNumbers(table.Column(above, 0)) || slices.ContainsFunc(last, table.IsNumber) && every(columns, func(column int) bool {
		cell := table.Cell(last, column)
		return column == 0 || cell == "" || table.IsNumber(cell) && !slices.ContainsFunc(table.Column(above, column), table.IsNumber)
	})
}

// A margin is a row or a column of a matrix.
type margin struct {
	isRow bool
	at    int
}

// position returns an entry's place across the margin, and along it.
func (g margin) position(e Entry) (across, along int) {
	if g.isRow {
		return int(e.Row), int(e.Column)
	}
	return int(e.Column), int(e.Row)
}

// dropTotals removes a first or last row and column that hold the totals of the others.
func (m *WholeGrid) dropTotals() {
	margins := slices.DeleteFunc([]margin{{true, len(m.Lines) - 1}, {false, m.Width - 1}, {true, 0}, {false, 0}}, func(g margin) bool { return !m.isTotal(g) })
	for _, g := range margins {
		labels, what := &m.Columns, "column"
		if g.isRow {
			labels, what = &m.Labels, "row"
			m.Lines = slices.Delete(m.Lines, g.at, g.at+1)
		} else {
			m.Width--
		}
		if g.at < len(*labels) {
			m.account.Note("totals", "passed over the %s %s, which holds totals", what, words.Quote((*labels)[g.at]))
			*labels = slices.Delete(slices.Clone(*labels), g.at, g.at+1)
		} else {
			m.account.Note("totals", "passed over the last %s, which holds totals", what)
		}
		m.Entries = slices.DeleteFunc(m.Entries, func(e Entry) bool { across, _ := g.position(e); return across == g.at })
		for i := range m.Entries {
			if e := &m.Entries[i]; g.at == 0 && g.isRow {
				e.Row--
			} else if g.at == 0 {
				e.Column--
			}
		}
	}
}

// isTotal wants the sums to be right, or a label such as "Total" above numbers that
// could be sums or counts. The label alone will not do, as a node may have that name.
func (m *WholeGrid) isTotal(g margin) bool {
	label, size, length := table.Cell(m.Columns, g.at), m.Width, len(m.Lines)
	if g.isRow {
		label, size, length = table.Cell(m.Labels, g.at), len(m.Lines), m.Width
	}
	labelled := totalLabel.MatchString(table.Key(label))
	if size >= 3 && effortLabel.MatchString(table.Key(label)) {
		return true
	}
	if size < 3 || !labelled && g.at == 0 {
		return false
	}
	type line struct{ total, sum, count, most float64 }
	lines := make([]line, length)
	for _, e := range m.Entries {
		if across, along := g.position(e); across == g.at {
			lines[along].total = e.Weight
		} else {
			l := &lines[along]
			l.sum, l.count, l.most = l.sum+e.Weight, l.count+1, max(l.most, e.Weight)
		}
	}
	// The corner, where two margins meet, may be empty.
	if last := len(lines) - 1; last > 0 && lines[min(g.at, last)].total == 0 && (g.at == 0 || g.at == size-1) {
		lines = slices.Delete(lines, min(g.at, 1)*last, min(g.at, 1)*last+1)
	}
	sums := countFunc(lines, func(l line) bool { return l.count > 1 })
	if labelled {
		return every(lines, func(l line) bool {
			return l.total >= l.most || l.total == l.count || math.Abs(l.total-l.sum) < 0.01*l.count
		}) &&
			slices.ContainsFunc(lines, func(l line) bool { return l.total > 0 && l.total != 1 })
	}
	return sums >= 3 && every(lines, func(l line) bool { return alike.Numbers(l.total, l.sum) })
}
