package parse

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A matrixReader holds the entries back, since only the last row shows whether
// rows and columns are the same nodes.
type matrixReader struct {
	grid
	table   *table.Table
	sink    *Sink
	labels  []string // of the rows
	lines   []int
	entries []matrixEntry
}

type matrixEntry struct {
	row, column int32
	weight      float64
}

func readMatrix(t *table.Table, s *Sink, isTwoMode bool) error {
	m := &matrixReader{grid: newGrid(t), table: t, sink: s}
	s.Describe("adjacency matrix, %s, %s", t.Separated(), map[[2]bool]string{
		{true, true}: "row and column labels", {true, false}: "column labels", {false, true}: "row labels", {}: "no labels",
	}[[2]bool{m.hasHeader, m.hasRowLabels}])
	s.expectSymmetry()
	for _, row := range m.body {
		for _, cell := range row {
			s.weights.numbers.Learn(cell)
		}
	}
	if m.hasHeader {
		t.Skip(1)
	}
	t.TightRows = t.Options.Comments == "" && slices.ContainsFunc(m.columns, table.IsTight)
	for t.Scan() {
		if err := m.row(t.Row(), t.Line()); err != nil {
			return err
		}
	}
	if err := t.Err(); err != nil {
		return err
	}
	rows, columns, err := m.nodes(isTwoMode)
	if err != nil {
		return err
	}
	for _, e := range m.entries {
		if err := s.edge(rows[e.row], columns[e.column], unstated, e.weight, m.lines[e.row]); err != nil {
			return err
		}
	}
	return nil
}

func (m *matrixReader) row(cells [][]byte, line int) error {
	s := m.sink
	if m.hasRowLabels {
		m.labels, cells = append(m.labels, string(cells[0])), cells[1:]
	}
	for m.table.Options.Cells && len(cells) < m.width {
		cells = append(cells, nil)
	}
	if len(cells) < m.width || table.Width(cells) > m.width {
		return text.Errorf(line, "the row has %d entries, and the matrix %d columns: the file is truncated, or the row is damaged", len(cells), m.width)
	}
	for column, cell := range cells[:m.width] {
		if column == len(m.lines) && (string(cell) == "-" || table.IsMissing(string(cell))) {
			continue // the diagonal is often left undefined
		}
		isEdge, err := s.isEntry(cell, line)
		weight := 1.0
		if isEdge && s.weighted() {
			weight, err = s.weights.of([]field{{naturalWeight, string(cell)}}, line)
		}
		if err != nil {
			return err
		}
		if isEdge {
			m.entries = append(m.entries, matrixEntry{int32(len(m.lines)), int32(column), weight})
		}
	}
	m.lines = append(m.lines, line)
	return s.checkSize(int64(len(m.lines)), int64(len(m.entries)), line, "holds at least")
}

// nodes returns the node of each row and of each column.
func (m *matrixReader) nodes(isTwoMode bool) (rows, columns []int, err error) {
	rowNames, columnNames := m.labels, m.columns
	square := len(m.lines) == m.width
	switch {
	case square && !isTwoMode && !m.hasRowLabels && m.hasHeader:
		rowNames = columnNames
	case square && !isTwoMode && m.hasRowLabels && !m.hasHeader:
		columnNames = rowNames
	}
	rowNames, columnNames = orNumbers(rowNames, len(m.lines)), orNumbers(columnNames, m.width)
	rowSet, rowErr := labelSet(rowNames, "row", func(i int) int { return m.lines[i] })
	_, columnErr := labelSet(columnNames, "column", func(int) int { return m.table.Sample[0].Line })
	if err := cmp.Or(rowErr, columnErr); err != nil {
		return nil, nil, err
	}
	strangers := slices.DeleteFunc(slices.Clone(columnNames), func(name string) bool { return rowSet[name] })
	shared := len(columnNames) - len(strangers)
	var prefixes, sides [2]string
	if isTwoMode || !square || len(strangers) > 0 {
		if !isTwoMode && (overlap(rowNames, columnNames) && m.hasHeader && m.hasRowLabels || len(m.lines) <= m.width && m.looksOneMode()) {
			return nil, nil, m.mismatch(strangers)
		}
		if m.sink.Describe(twoMode); !isTwoMode && (!m.hasHeader || !m.hasRowLabels) {
			m.sink.Note("the matrix has %d rows and %d columns, so they were read as different nodes", len(m.lines), m.width)
		}
		if sides = [2]string{leftSide, rightSide}; shared > 0 {
			prefixes = [2]string{leftPrefix, rightPrefix}
		}
	}
	return m.add(rowNames, prefixes[0], sides[0]), m.add(columnNames, prefixes[1], sides[1]), nil
}

// overlap reports whether a row and a column are labelled alike, or nearly.
func overlap(rows, columns []string) bool {
	folded := make(map[string]bool, len(rows))
	for _, name := range rows {
		folded[fold(name)] = true
	}
	return slices.ContainsFunc(columns, func(name string) bool { return folded[fold(name)] })
}

// looksOneMode reports whether the entries are symmetric, as far as the rows go,
// or leave the diagonal empty, where that is unlikely to be chance.
func (m *matrixReader) looksOneMode() bool {
	c := m.census()
	return len(m.body) > 3 && len(m.entries) > 3 && (c.symmetric && c.mirrored > 1 || c.zeroDiagonal && len(m.entries) >= 3*m.width)
}

func (m *matrixReader) mismatch(strangers []string) error {
	const remedy = "if rows and columns are different kinds of node, give ReadOptions.Format=two-mode"
	if len(m.lines) != m.width {
		return text.Errorf(m.table.Line(), "the matrix has %d rows and %d columns, which seem to be the same nodes: the file may be truncated; %s", len(m.lines), m.width, remedy)
	}
	return text.Errorf(m.table.Sample[0].Line, "no row is labelled like the columns %s: label rows and columns alike; %s", words.List(strangers), remedy)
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
