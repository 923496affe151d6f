package shape

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/alike"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A WholeGrid is a matrix with all its rows, which its reader adds.
type WholeGrid struct {
	Grid
	Labels  []string // of the rows
	Lines   []int
	Entries []Entry // by row, then by column

	table   *table.Table
	account *text.Account
}

// An Entry is a cell that is an edge.
type Entry struct {
	Row, Column int32
	Weight      float64
}

// NewWholeGrid finds the labels of a matrix, and has no rows yet.
func NewWholeGrid(t *table.Table, account *text.Account) *WholeGrid {
	return &WholeGrid{Grid: NewGrid(t), table: t, account: account}
}

// Nodes are the names of a matrix's rows and columns.
type Nodes struct {
	Rows, Columns []string
	TwoMode       bool
	Shared        bool // some name is in both
}

// Nodes drops the totals, and tells whether rows and columns are the same nodes.
func (m *WholeGrid) Nodes(given Shape) Nodes {
	m.dropTotals()
	rowNames, columnNames := m.Labels, m.Columns
	if len(m.Lines) == m.Width && given != TwoModeMatrix {
		rowNames, columnNames = m.alignLabels(given)
	}
	rowNames, columnNames = orNumbers(rowNames, len(m.Lines)), orNumbers(columnNames, m.Width)
	rowSet := labelSet(rowNames, "row", func(i int) int { return m.Lines[i] })
	labelSet(columnNames, "column", func(int) int { return m.table.Sample[0].Line })
	strangers := slices.DeleteFunc(slices.Clone(columnNames), func(name string) bool { return rowSet[name] })
	shared := len(columnNames) - len(strangers)
	labelled := m.labelled()
	switch {
	case given == TwoModeMatrix:
	case len(strangers) == 0 && len(m.Lines) == m.Width, given == Matrix && labelled && shared > 0 && !m.isCut():
		return Nodes{rowNames, columnNames, false, true}
	case labelled && sameLabels(rowNames, columnNames) > 0, m.mayBeOneMode():
		if len(m.Lines) == m.Width {
			m.mislabelled(strangers)
		}
		m.mismatch(shared)
	case !labelled:
		m.account.Note("read-as-two-mode", "the matrix has %d rows and %d columns, so they were read as different nodes", len(m.Lines), m.Width)
	}
	return Nodes{rowNames, columnNames, true, shared > 0}
}

// alignLabels gives the rows and columns of a square matrix the same names, where
// they are the same nodes under other labels, or under none.
func (m *WholeGrid) alignLabels(given Shape) (rows, columns []string) {
	rows, columns = m.Labels, m.Columns
	switch {
	case !m.HasRowLabels:
		return columns, columns
	case !m.HasHeader:
		return rows, rows
	case slices.Equal(rows, columns):
		return rows, columns
	}
	if original, ok := undoR(rows, columns); ok && (!isSerial(rows) || m.hasPlainDiagonal() || given == Matrix) {
		return rows, original
	}
	if original, ok := undoR(columns, rows); ok {
		return original, columns
	}
	serial := isSerial(rows) || isSerial(columns)
	byLabel := sameLabels(rows, columns) > 0 && (!isSerial(rows) || !isSerial(columns))
	byPosition := serial && m.hasPlainDiagonal() || m.isSymmetric() || given == Matrix && m.mayBeOneMode()
	if byLabel || !byPosition {
		return rows, columns
	}
	if isSerial(rows) && !isSerial(columns) {
		m.account.Note("matched-by-position", "the rows are numbered, and were read as the nodes of the columns, in their order")
		return columns, columns
	}
	m.account.Note("matched-by-position", "the columns %s and so on were read as the nodes of the rows, in their order", words.List(columns[:min(len(columns), 2)]))
	return rows, rows
}

// undoR returns, for each of the labels, the name that R's make.names turns into
// it, or which is the same number written otherwise.
func undoR(names, labels []string) ([]string, bool) {
	byLabel := make(map[string]string, 2*len(names))
	for _, name := range names {
		label := strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
				return r
			}
			return '.'
		}, name)
		if !strings.ContainsFunc(name[:min(len(name), 1)], func(r rune) bool { return r > unicode.MaxASCII || unicode.IsLetter(r) || r == '.' }) {
			label = "X" + label
		}
		// Names that come out alike are told apart as a.b, a.b.1, a.b.2.
		for base, i := label, 1; byLabel[label] != "" && i < 100; i++ {
			label = base + "." + strconv.Itoa(i)
		}
		byLabel[label], byLabel[name+".0"] = name, name
	}
	isName, original := table.Set(names), make([]string, len(labels))
	for i, label := range labels {
		if original[i] = byLabel[label]; original[i] == "" && isName[label] {
			original[i] = label
		}
	}
	return original, !slices.Contains(original, "") && table.IsDistinct(original)
}

// isSerial reports whether labels are those that a program gives for want of
// names: 0, 1, 2 or V1, V2, V3 and the like.
func isSerial(labels []string) bool {
	if len(labels) < 2 {
		return false
	}
	for _, stem := range []string{"", "V", "X", "Var", "Column", "col", "x", "v", "..."} {
		for first := range 2 {
			i := first - 1
			if every(labels, func(label string) bool { i++; return label == stem+strconv.Itoa(i) }) {
				return true
			}
		}
	}
	return false
}

// sameLabels counts the columns that are labelled like a row, or nearly.
func sameLabels(rows, columns []string) int {
	folded := make(map[string]bool, len(rows))
	for _, name := range rows {
		folded[table.Fold(name)] = true
	}
	return countFunc(columns, func(name string) bool { return folded[table.Fold(name)] })
}

// isSymmetric reports whether the entries are symmetric as far as the rows go, and
// are enough to show it.
func (m *WholeGrid) isSymmetric() bool {
	mirrored := 0
	for _, e := range m.Entries {
		if e.Row == e.Column || int(e.Column) >= len(m.Lines) {
			continue
		}
		i, found := slices.BinarySearchFunc(m.Entries, e, func(x, e Entry) int { return cmp.Or(cmp.Compare(x.Row, e.Column), cmp.Compare(x.Column, e.Row)) })
		if mirrored++; !found || !alike.Numbers(m.Entries[i].Weight, e.Weight) {
			return false
		}
	}
	return len(m.Lines) > 3 && len(m.Entries) > 3 && mirrored > 1
}

func (m *WholeGrid) hasEmptyDiagonal() bool {
	return !slices.ContainsFunc(m.Entries, func(e Entry) bool { return e.Row == e.Column })
}

// hasPlainDiagonal reports whether the diagonal is what a one-mode matrix has.
func (m *WholeGrid) hasPlainDiagonal() bool { return m.hasEmptyDiagonal() || m.isSymmetric() }

// mayBeOneMode reports whether rows and columns that are not labelled alike may
// yet be the same nodes, of which some rows may be lost.
func (m *WholeGrid) mayBeOneMode() bool {
	rows := len(m.Lines)
	switch {
	case rows > m.Width, rows < m.Width && m.table.Options.Cells && !m.HasHeader: // an array is never cut short
		return false
	case rows == m.Width && isSerial(m.Labels) && isSerial(m.Columns), m.isSymmetric():
		return true
	case rows < m.Width && m.labelled() && !isSerial(m.Labels) && !isSerial(m.Columns):
		return false
	}
	return rows > 3 && m.hasEmptyDiagonal() && len(m.Entries) >= 3*m.Width
}

// isCut reports whether the rows are labelled like the first of the columns.
func (m *WholeGrid) isCut() bool {
	return m.HasRowLabels && len(m.Labels) < len(m.Columns) && slices.Equal(m.Labels, m.Columns[:len(m.Labels)])
}

// mismatch refuses a matrix whose rows and columns are neither clearly the same
// nodes nor clearly others. It offers only the readings that the labels allow.
func (m *WholeGrid) mismatch(shared int) {
	rows, line := len(m.Lines), m.table.Sample[0].Line
	worded := m.labelled() && !table.AllNumbers(m.Labels) && !isSerial(m.Labels)
	size := "the matrix has " + words.Count(rows, "row") + " and " + words.Count(m.Width, "column")
	switch cut := m.isCut(); {
	case rows < m.Width && (m.isSymmetric() && (cut || shared == 0 || !m.HasRowLabels) || cut && worded):
		text.Failf(m.table.Line(), "%s, which are the same nodes: the file is truncated, or needs a row for each column", size)
	case worded && shared > 0 && 4*shared > min(rows, m.Width):
		text.Fail(text.Ambiguous(line, "%s, and %d of their labels are the same, in %s: %s", size, shared, table.Preview(m.table.Sample), byLabel))
	case shared > 0 && m.labelled() && !cut:
		text.Fail(text.Ambiguous(line, "%s, and some of their labels are the same, in %s: %s; %s", size, table.Preview(m.table.Sample), asTwoMode, byLabel))
	default:
		text.Fail(text.Ambiguous(m.table.Line(), "%s, which may be the same nodes: the file may be truncated; %s", size, asTwoMode))
	}
}

// mislabelled is mismatch for a square.
func (m *WholeGrid) mislabelled(strangers []string) {
	remedy := notice.New("", "label rows and columns alike")
	switch {
	case sameLabels(m.Labels, m.Columns) == 0 || isSerial(m.Labels) && isSerial(m.Columns):
		remedy = notice.New("", "%v; if they are the same nodes in the same order, give %v", asTwoMode, option.Format.Is("matrix"))
	case 2*sameLabels(m.Labels, m.Columns) <= m.Width:
		remedy = notice.New("", "%v; %v", asTwoMode, byLabel)
	}
	text.Fail(text.Ambiguous(m.table.Sample[0].Line, "no row is labelled like the columns %s: %s", words.List(strangers), remedy))
}

// The readings that a refusal may offer.
var (
	asTwoMode = notice.New("", "if rows and columns are different kinds of node, give %v", option.Format.Is("two-mode"))
	byLabel   = notice.New("", "if a label is the same node in a row and in a column, give %v", option.Format.Is("matrix"))
)

func orNumbers(names []string, n int) []string {
	for i := len(names); i < n; i++ {
		names = append(names, strconv.Itoa(i+1))
	}
	return names
}

func labelSet(labels []string, what string, line func(int) int) map[string]bool {
	set := make(map[string]bool, len(labels))
	for i, label := range labels {
		switch {
		case label == "":
			text.Failf(line(i), "%s %d has no label: give it one", what, i+1)
		case set[label]:
			text.Failf(line(i), "two %ss have the label %s: give each its own", what, words.Quote(label))
		}
		set[label] = true
	}
	return set
}
