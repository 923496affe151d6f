package parse

import (
	"cmp"
	"fmt"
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

	unknown, unknownLine int      // cells such as NA, off the diagonal
	unknownRows          []string // that have no others
}

type matrixEntry struct {
	row, column int32
	weight      float64
}

func readMatrix(t *table.Table, s *Sink, shape Shape) error {
	m := &matrixReader{grid: newGrid(t), table: t, sink: s}
	s.Describe("adjacency matrix, %s, %s", t.Separated(), map[[2]bool]string{
		{true, true}: "row and column labels", {true, false}: "column labels", {false, true}: "row labels", {}: "no labels",
	}[[2]bool{m.hasHeader, m.hasRowLabels}])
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
	m.noteUnknown()
	m.dropTotals()
	rows, columns, err := m.nodes(shape)
	if err != nil {
		return err
	}
	for _, e := range m.entries {
		edgeType := ""
		if s.typed() {
			edgeType = s.types.of([]field{{naturalWeight, strconv.FormatFloat(e.weight, 'g', -1, 64)}})
		}
		if err := s.typedEdge(rows[e.row], columns[e.column], unstated, edgeType, e.weight, m.lines[e.row]); err != nil {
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
		return text.Errorf(line, "the row has %s, and the matrix %d columns: the file is truncated, or the row is damaged; a triangle needs the delimiters of its empty cells", words.Count(len(cells), "value"), m.width)
	}
	unknown := 0
	for column, cell := range cells[:m.width] {
		if len(cell) == 0 || len(cell) == 1 && cell[0] == '0' {
			continue
		}
		if diagonal := column == len(m.lines); isUnknown(string(cell)) || diagonal && cell[len(cell)-1] > '9' && isInfinity(string(cell)) {
			if !diagonal { // which is often left undefined
				unknown++
			}
			continue
		}
		isEdge, err := s.isEntry(cell, line)
		weight := 1.0
		if isEdge {
			weight, err = m.value(cell, line)
		}
		if err != nil {
			return err
		}
		if isEdge {
			m.entries = append(m.entries, matrixEntry{int32(len(m.lines)), int32(column), weight})
		}
	}
	if m.unknown += unknown; unknown > 0 && m.unknownLine == 0 {
		m.unknownLine = line
	}
	if unknown > 1 && unknown >= m.width-1 {
		m.unknownRows = append(m.unknownRows, cmp.Or(table.Cell(m.labels, len(m.lines)), strconv.Itoa(len(m.lines)+1)))
	}
	m.lines = append(m.lines, line)
	return s.checkSize(int64(len(m.lines)), int64(len(m.entries)), line, "holds at least")
}

// value returns the number in a cell that is an edge.
func (m *matrixReader) value(cell []byte, line int) (float64, error) {
	s := m.sink
	if s.weighted() {
		return s.weights.of([]field{{naturalWeight, string(cell)}}, line)
	}
	if x, ok := s.weights.numbers.Value(cell); ok {
		return x, nil
	}
	return 1, nil // a truth value, or a number whose decimal mark is unclear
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
