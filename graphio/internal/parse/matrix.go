package parse

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A matrixReader holds the entries back, since only the last row shows whether
// rows and columns are the same nodes.
type matrixReader struct {
	*shape.WholeGrid
	table *table.Table
	sink  *Sink

	unknown, unknownLine int      // cells such as NA, off the diagonal
	unknownRows          []string // that have no others
}

func readMatrix(t *table.Table, s *Sink) {
	m := &matrixReader{WholeGrid: shape.NewWholeGrid(t, s.Account), table: t, sink: s}
	s.Describe("adjacency matrix, %s, %s", t.Separated(), map[[2]bool]string{
		{true, true}: "row and column labels", {true, false}: "column labels", {false, true}: "row labels", {}: "no labels",
	}[[2]bool{m.HasHeader, m.HasRowLabels}])
	for _, row := range m.Body {
		for _, cell := range row {
			s.weights.numbers.Learn(cell)
		}
	}
	if m.HasHeader {
		t.Skip(1)
	}
	t.TightRows = t.Options.Comments == "" && slices.ContainsFunc(m.Columns, table.IsTight)
	for t.Scan() {
		m.row(t.Row(), t.Line())
	}
	m.noteUnknown()
	nodes := m.Nodes(s.options.Shape)
	var prefixes, sides [2]string
	if nodes.TwoMode {
		s.Describe(twoMode)
		sides = [2]string{leftSide, rightSide}
	}
	if nodes.TwoMode && nodes.Shared {
		prefixes = [2]string{leftPrefix, rightPrefix}
	}
	rows, columns := m.add(nodes.Rows, prefixes[0], sides[0]), m.add(nodes.Columns, prefixes[1], sides[1])
	for _, e := range m.Entries {
		edgeType := ""
		if s.typed() {
			edgeType = s.types.of([]field{{naturalWeight, strconv.FormatFloat(e.Weight, 'g', -1, 64)}})
		}
		s.edge(rows[e.Row], columns[e.Column], unstated, edgeType, e.Weight, m.Lines[e.Row])
	}
}

func (m *matrixReader) row(cells [][]byte, line int) {
	s := m.sink
	if m.HasRowLabels {
		m.Labels, cells = append(m.Labels, string(cells[0])), cells[1:]
	}
	for m.table.Options.Cells && len(cells) < m.Width {
		cells = append(cells, nil)
	}
	if len(cells) < m.Width || table.Width(cells) > m.Width {
		text.Failf(line, "the row has %s, and the matrix %d columns: the file is truncated, or the row is damaged; a triangle needs the delimiters of its empty cells", words.Count(len(cells), "value"), m.Width)
	}
	unknown := 0
	for column, cell := range cells[:m.Width] {
		if len(cell) == 0 || len(cell) == 1 && cell[0] == '0' {
			continue
		}
		if diagonal := column == len(m.Lines); table.IsUnknown(string(cell)) || diagonal && cell[len(cell)-1] > '9' && table.IsInfinity(string(cell)) {
			if !diagonal { // which is often left undefined
				unknown++
			}
			continue
		}
		if s.isEntry(cell, line) {
			m.Entries = append(m.Entries, shape.Entry{Row: int32(len(m.Lines)), Column: int32(column), Weight: m.value(cell, line)})
		}
	}
	if m.unknown += unknown; unknown > 0 && m.unknownLine == 0 {
		m.unknownLine = line
	}
	if unknown > 1 && unknown >= m.Width-1 {
		m.unknownRows = append(m.unknownRows, cmp.Or(table.Cell(m.Labels, len(m.Lines)), strconv.Itoa(len(m.Lines)+1)))
	}
	m.Lines = append(m.Lines, line)
	s.checkSize(int64(len(m.Lines)), int64(len(m.Entries)), line, "holds at least")
}

// value returns the number in a cell that is an edge.
func (m *matrixReader) value(cell []byte, line int) float64 {
	s := m.sink
	if s.weighted() {
		return s.weights.of([]field{{naturalWeight, string(cell)}}, line)
	}
	if x, ok := s.weights.numbers.Value(cell); ok {
		return x
	}
	return 1 // a truth value, or a number whose decimal mark is unclear
}

func (m *matrixReader) noteUnknown() {
	if m.unknown == 0 {
		return
	}
	rows := ""
	if len(m.unknownRows) > 0 {
		rows = fmt.Sprintf("; nothing is known of the ties in %s%s, so those nodes may have too few edges", words.Count(len(m.unknownRows), "row"), examples(m.unknownRows))
	}
	m.sink.Note("missing-values", "%s without a value, from line %d, counted as no edge%s", words.Count(m.unknown, "cell"), m.unknownLine, rows)
}

func (m *matrixReader) add(names []string, prefix, side string) []int {
	nodes := make([]int, len(names))
	for i, name := range names {
		nodes[i] = m.sink.sideNode([]byte(prefix+name), side)
	}
	return nodes
}

// isEntry reports whether a cell of a matrix is an edge, which it is unless it is 0 or empty.
func (s *Sink) isEntry(cell []byte, line int) bool {
	if len(cell) == 0 || len(cell) == 1 && cell[0] == '0' {
		return false
	}
	if truth, ok := table.Booleans[string(cell)]; ok {
		return truth
	}
	x, ok := s.weights.numbers.Value(cell)
	if !ok && (s.weighted() || !table.IsNumber(string(cell))) {
		text.Fail(text.At(line, fmt.Errorf("the matrix entry %w", s.weights.numbers.Explain(cell))))
	}
	return ok && x != 0 || !ok && table.HasNonZeroDigit(cell)
}
