package parse

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/alike"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// nodes returns the node of each row and of each column.
func (m *matrixReader) nodes(shape Shape) (rows, columns []int, err error) {
	rowNames, columnNames := m.labels, m.columns
	if len(m.lines) == m.width && shape != TwoModeMatrix {
		rowNames, columnNames = m.alignLabels(shape)
	}
	rowNames, columnNames = orNumbers(rowNames, len(m.lines)), orNumbers(columnNames, m.width)
	rowSet, rowErr := labelSet(rowNames, "row", func(i int) int { return m.lines[i] })
	_, columnErr := labelSet(columnNames, "column", func(int) int { return m.table.Sample[0].Line })
	if err := cmp.Or(rowErr, columnErr); err != nil {
		return nil, nil, err
	}
	strangers := slices.DeleteFunc(slices.Clone(columnNames), func(name string) bool { return rowSet[name] })
	shared := len(columnNames) - len(strangers)
	labelled := m.hasHeader && m.hasRowLabels
	switch {
	case shape == TwoModeMatrix:
	case len(strangers) == 0 && len(m.lines) == m.width, shape == Matrix && labelled && shared > 0 && !m.isCut():
		return m.add(rowNames, "", ""), m.add(columnNames, "", ""), nil
	case labelled && sameLabels(rowNames, columnNames) > 0, m.mayBeOneMode():
		return nil, nil, m.mismatch(strangers, shared)
	case !labelled:
		m.sink.Note("read-as-two-mode", "the matrix has %d rows and %d columns, so they were read as different nodes", len(m.lines), m.width)
	}
	m.sink.Describe(twoMode)
	var prefixes [2]string
	if shared > 0 {
		prefixes = [2]string{leftPrefix, rightPrefix}
	}
	return m.add(rowNames, prefixes[0], leftSide), m.add(columnNames, prefixes[1], rightSide), nil
}

// alignLabels gives the rows and columns of a square matrix the same names, where
// they are the same nodes under other labels, or under none.
func (m *matrixReader) alignLabels(shape Shape) (rows, columns []string) {
	rows, columns = m.labels, m.columns
	switch {
	case !m.hasRowLabels:
		return columns, columns
	case !m.hasHeader:
		return rows, rows
	case slices.Equal(rows, columns):
		return rows, columns
	}
	if original, ok := undoR(rows, columns); ok && (!isSerial(rows) || m.hasPlainDiagonal() || shape == Matrix) {
		return rows, original
	}
	if original, ok := undoR(columns, rows); ok {
		return original, columns
	}
	serial := isSerial(rows) || isSerial(columns)
	byLabel := sameLabels(rows, columns) > 0 && (!isSerial(rows) || !isSerial(columns))
	byPosition := serial && m.hasPlainDiagonal() || m.isSymmetric() || shape == Matrix && m.mayBeOneMode()
	if byLabel || !byPosition {
		return rows, columns
	}
	if isSerial(rows) && !isSerial(columns) {
		m.sink.Note("matched-by-position", "the rows are numbered, and were read as the nodes of the columns, in their order")
		return columns, columns
	}
	m.sink.Note("matched-by-position", "the columns %s and so on were read as the nodes of the rows, in their order", words.List(columns[:min(len(columns), 2)]))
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
	isName, original := setOf(names), make([]string, len(labels))
	for i, label := range labels {
		if original[i] = byLabel[label]; original[i] == "" && isName[label] {
			original[i] = label
		}
	}
	return original, !slices.Contains(original, "") && isDistinct(original)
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
		folded[fold(name)] = true
	}
	return countFunc(columns, func(name string) bool { return folded[fold(name)] })
}

// isSymmetric reports whether the entries are symmetric as far as the rows go, and
// are enough to show it.
func (m *matrixReader) isSymmetric() bool {
	mirrored := 0
	for _, e := range m.entries {
		if e.row == e.column || int(e.column) >= len(m.lines) {
			continue
		}
		i, found := slices.BinarySearchFunc(m.entries, e, func(x, e matrixEntry) int { return cmp.Or(cmp.Compare(x.row, e.column), cmp.Compare(x.column, e.row)) })
		if mirrored++; !found || !alike.Numbers(m.entries[i].weight, e.weight) {
			return false
		}
	}
	return len(m.lines) > 3 && len(m.entries) > 3 && mirrored > 1
}

func (m *matrixReader) hasEmptyDiagonal() bool {
	return !slices.ContainsFunc(m.entries, func(e matrixEntry) bool { return e.row == e.column })
}

// hasPlainDiagonal reports whether the diagonal is what a one-mode matrix has.
func (m *matrixReader) hasPlainDiagonal() bool { return m.hasEmptyDiagonal() || m.isSymmetric() }

// mayBeOneMode reports whether rows and columns that are not labelled alike may
// yet be the same nodes, of which some rows may be lost.
func (m *matrixReader) mayBeOneMode() bool {
	rows := len(m.lines)
	switch {
	case rows > m.width, rows < m.width && m.table.Options.Cells && !m.hasHeader: // an array is never cut short
		return false
	case rows == m.width && isSerial(m.labels) && isSerial(m.columns), m.isSymmetric():
		return true
	case rows < m.width && m.hasHeader && m.hasRowLabels && !isSerial(m.labels) && !isSerial(m.columns):
		return false
	}
	return rows > 3 && m.hasEmptyDiagonal() && len(m.entries) >= 3*m.width
}

// isCut reports whether the rows are labelled like the first of the columns.
func (m *matrixReader) isCut() bool {
	return m.hasRowLabels && len(m.labels) < len(m.columns) && slices.Equal(m.labels, m.columns[:len(m.labels)])
}

// mismatch refuses a matrix whose rows and columns are neither clearly the same
// nodes nor clearly others. It offers only the readings that the labels allow.
func (m *matrixReader) mismatch(strangers []string, shared int) error {
	asTwoMode := notice.New("", "if rows and columns are different kinds of node, give %v", option.Format.Is("two-mode"))
	byLabel := notice.New("", "if a label is the same node in a row and in a column, give %v", option.Format.Is("matrix"))
	rows, line := len(m.lines), m.table.Sample[0].Line
	worded := m.hasHeader && m.hasRowLabels && !allNumbers(m.labels) && !isSerial(m.labels)
	size := "the matrix has " + words.Count(rows, "row") + " and " + words.Count(m.width, "column")
	switch cut := m.isCut(); {
	case rows < m.width && (m.isSymmetric() && (cut || shared == 0 || !m.hasRowLabels) || cut && worded):
		return text.Errorf(m.table.Line(), "%s, which are the same nodes: the file is truncated, or needs a row for each column", size)
	case rows != m.width && worded && shared > 0 && 4*shared > min(rows, m.width):
		return text.Ambiguous(line, "%s, and %d of their labels are the same, in %s: %s", size, shared, preview(m.table.Sample), byLabel)
	case rows != m.width && shared > 0 && m.hasHeader && m.hasRowLabels && !cut:
		return text.Ambiguous(line, "%s, and some of their labels are the same, in %s: %s; %s", size, preview(m.table.Sample), asTwoMode, byLabel)
	case rows != m.width:
		return text.Ambiguous(m.table.Line(), "%s, which may be the same nodes: the file may be truncated; %s", size, asTwoMode)
	}
	remedy := notice.New("", "label rows and columns alike")
	switch {
	case sameLabels(m.labels, m.columns) == 0 || isSerial(m.labels) && isSerial(m.columns):
		remedy = notice.New("", "%v; if they are the same nodes in the same order, give %v", asTwoMode, option.Format.Is("matrix"))
	case 2*sameLabels(m.labels, m.columns) <= rows:
		remedy = notice.New("", "%v; %v", asTwoMode, byLabel)
	}
	return text.Ambiguous(line, "no row is labelled like the columns %s: %s", words.List(strangers), remedy)
}

func (m *matrixReader) add(names []string, prefix, side string) []int {
	nodes := make([]int, len(names))
	for i, name := range names {
		if side == "" {
			nodes[i] = m.sink.builder.Node(name)
		} else {
			nodes[i] = m.sink.sideNode([]byte(prefix+name), side)
		}
	}
	return nodes
}

func orNumbers(names []string, n int) []string {
	for i := len(names); i < n; i++ {
		names = append(names, strconv.Itoa(i+1))
	}
	return names
}

func labelSet(labels []string, what string, line func(int) int) (map[string]bool, error) {
	set := make(map[string]bool, len(labels))
	for i, label := range labels {
		switch {
		case label == "":
			return nil, text.Errorf(line(i), "%s %d has no label: give it one", what, i+1)
		case set[label]:
			return nil, text.Errorf(line(i), "two %ss have the label %s: give each its own", what, words.Quote(label))
		}
		set[label] = true
	}
	return set, nil
}
