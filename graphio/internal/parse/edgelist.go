package parse

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

type edgeListReader struct {
	*layout
	table    *table.Table
	sink     *Sink
	declared declaration
	sample   *sampleColumns // nil unless the file is one of ours
	// prefixes and sides are set if the two columns name different nodes.
	prefixes, sides [2]string
	buf             []byte
	plainNames      []string // by node, without the prefixes, if those may prove needless
	shape           Shape    // as the user gave it
	seen            sightings
	ties            *ties   // nil if every row is an edge
	survey          *survey // of all rows, if the ends are in doubt
	totalLine       int     // of a last row that sums up the others, or 0
	batch           *batch  // nil unless rows are nothing but edges
	floated         int     // an end whose whole numbers are written as 7.0, or -1

	rows            int
	cells           int  // in the first edge
	uneven          bool // some row has had another number of cells
	firstRecurs     bool // a node of the first edge is in another
	renumbered      bool // a name is not among the numbers that a comment declares
	repeatedHeaders int
	doubtful        doubtfulComments
}

func readEdgeList(t *table.Table, s *Sink, declared declaration, shape Shape) error {
	l, err := findLayout(t, s.options, declared)
	if err != nil {
		return err
	}
	r := &edgeListReader{layout: l, table: t, sink: s, declared: declared, shape: shape, sample: findSampleColumns(l.header)}
	if err := r.prepare(); err != nil {
		return err
	}
	for t.Scan() {
		if err := r.row(t.Row(), t.Line()); err != nil {
			return err
		}
	}
	if err := cmp.Or(t.Err(), r.flush()); err != nil {
		return err
	}
	return r.finish()
}

func (r *edgeListReader) prepare() error {
	s := r.sink
	kind := "edge list"
	if r.declared.konect {
		kind = "KONECT edge list"
		if err := s.checkSize(max(r.declared.sides[0], r.declared.sides[1]), r.declared.edges, 0, "declares"); err != nil {
			return err
		}
	}
	s.Describe("%s, %s, %v", kind, r.table.Separated(), r.layout)
	r.findSides()
	if r.weight >= 0 {
		s.weights.source = "column " + r.name(r.weight)
		for _, cell := range columnOf(r.body, r.weight) {
			s.weights.numbers.Learn(cell)
		}
	}
	if r.edgeType >= 0 {
		s.types.source = "column " + r.name(r.edgeType)
	}
	if r.sample != nil && r.table.Delimiter() == ',' && s.weights.numbers.Mark == 0 {
		s.weights.numbers.Mark = '.'
	}
	if r.table.Whole && endsInTotals(r.body, r.source, r.target) {
		r.totalLine = r.body[len(r.body)-1].Line
	}
	if r.floated = r.floatedEnd(); r.floated >= 0 {
		s.Note("whole-numbers", "column %s writes whole numbers with .0, and the other end does not: 7.0 was read as 7", r.name(r.floated))
	}
	if r.doubted != nil {
		r.survey = newSurvey(1 << 10) // few enough to stay in the cache
	}
	if r.sample == nil && (!r.declared.konect || s.options.TieColumn != "") {
		var err error
		if r.ties, err = r.findTies(s.options.TieColumn, r.table.Whole); err != nil {
			return err
		}
	}
	if r.hasHeaderRow() {
		r.table.Skip(1)
	}
	if len(r.body) > 0 && r.table.Options.Comments == "" {
		r.table.OnComment = r.comment
	}
	return r.checkFragments()
}

// floatedEnd finds the end that a data frame turned into floats, as it does with a column that had gaps.
func (r *edgeListReader) floatedEnd() int {
	for _, e := range []ends{{r.source, r.target}, {r.target, r.source}} {
		if len(r.body) > 2 && r.sample == nil && every(r.body, func(row table.Row) bool {
			whole, cut := strings.CutSuffix(table.Cell(row.Cells, e[0]), ".0")
			return cut && naturals([]string{whole, table.Cell(row.Cells, e[1])}) != nil
		}) {
			return e[0]
		}
	}
	return -1
}

func (r *edgeListReader) row(cells [][]byte, line int) error {
	source, target := table.Cell(cells, r.source), table.Cell(cells, r.target)
	if r.sample != nil {
		return r.sampleRow(cells, line)
	}
	if r.header != nil && string(source) == table.Cell(r.header, r.source) && r.isHeaderAgain(cells) {
		r.repeatedHeaders++
		return nil
	}
	if line == r.totalLine {
		r.sink.Note("totals", "passed over line %d, which holds totals", line)
		return nil
	}
	if len(cells) != r.cells || len(source) == 0 || len(target) == 0 || len(cells[len(cells)-1]) == 0 {
		if err := r.checkRow(cells, line); err != nil {
			return err
		}
	}
	if len(table.Cell(cells, r.floated)) > len(".0") {
		cells[r.floated] = bytes.TrimSuffix(cells[r.floated], []byte(".0"))
		source, target = cells[r.source], cells[r.target]
	}
	r.rows++
	if r.survey != nil {
		if addRow(r.survey, cells); r.rows%(1<<14) == 0 && r.doubted.isSettled(r.survey) {
			r.survey = nil
		}
	}
	if r.batch != nil {
		return r.addToBatch(source, target, line)
	}
	u, v := r.node(0, source), r.node(1, target)
	r.seen.add(u, 0, source)
	r.seen.add(v, 1, target)
	r.count(u, v, r.rows == 1)
	if r.rows == 1 && r.canBatch() {
		r.batch = &batch{}
	}
	d := r.directionOf(cells)
	if r.ties != nil {
		if held, err := r.holdBack(u, v, d, cells, line); held || err != nil {
			return err
		}
	}
	return r.edge(u, v, d, cells, line)
}

// count takes note of loops, and of the first row's nodes, which are 0 and 1.
func (r *edgeListReader) count(u, v int, isFirst bool) {
	if min(u, v) < 2 {
		r.firstRecurs = !isFirst
		r.seen.firstSource += 1 - min(u, v)
	}
	if u == v {
		r.seen.loops++
	}
}

func (r *edgeListReader) isHeaderAgain(cells [][]byte) bool {
	return r.verdict == isHeader && slices.Equal(table.Strings(cells[:table.Width(cells)]), r.header)
}

func (r *edgeListReader) node(end int, name []byte) int {
	if n := r.declared.sides[end]; n > 0 {
		number, ok := table.Natural(name)
		r.renumbered = r.renumbered || !ok || name[0] == '0' || number > n
	}
	if r.sides[end] == "" {
		return r.sink.builder.NodeBytes(name)
	}
	r.buf = append(append(r.buf[:0], r.prefixes[end]...), name...)
	node := r.sink.sideNode(r.buf, r.sides[end])
	if r.plainNames != nil && node == len(r.plainNames) {
		r.plainNames = append(r.plainNames, string(name))
	}
	return node
}

// directionOf reads Gephi's column Type.
func (r *edgeListReader) directionOf(cells [][]byte) direction {
	switch kind := table.Cell(cells, r.kind); {
	case len(kind) == 0:
	case bytes.EqualFold(kind, []byte("directed")):
		return directed
	case bytes.EqualFold(kind, []byte("undirected")), bytes.EqualFold(kind, []byte("mutual")):
		return undirected
	}
	return r.declared.direction
}

func (r *edgeListReader) edge(u, v int, d direction, cells [][]byte, line int) error {
	if !r.sink.wantsFields() {
		return r.sink.edge(u, v, d, 1, line)
	}
	weight, edgeType, err := r.values(cells, line)
	if err != nil {
		return err
	}
	return r.sink.typedEdge(u, v, d, edgeType, weight, line)
}

// values returns the weight and the type in a row, as far as they are wanted.
func (r *edgeListReader) values(cells [][]byte, line int) (weight float64, edgeType string, err error) {
	s := r.sink
	var fields []field
	if r.dictionary >= 0 {
		fields = dictionaryFields(string(cells[table.Width(cells)-1]))
	}
	if r.edgeType >= 0 {
		edgeType = s.types.parse(table.Cell(cells, r.edgeType))
	} else {
		edgeType = s.types.of(fields)
	}
	weight, err = r.weightOf(cells, fields, line)
	return weight, edgeType, err
}

func (r *edgeListReader) weightOf(cells [][]byte, fields []field, line int) (float64, error) {
	if r.weight >= 0 {
		return r.sink.weights.parse(table.Cell(cells, r.weight), line)
	}
	return r.sink.weights.of(fields, line)
}
