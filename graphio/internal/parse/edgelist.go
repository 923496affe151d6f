package parse

import (
	"bytes"
	"cmp"

	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

type edgeListReader struct {
	*shape.Layout
	table    *table.Table
	sink     *Sink
	declared declaration
	sample   *sampleColumns // nil unless the file is one of ours
	// prefixes and sides are set if the two columns name different nodes.
	prefixes, sides [2]string
	buf             []byte
	plainNames      []string    // by node, without the prefixes, if those may prove needless
	ties            *shape.Ties // nil if every row is an edge
	held            []heldRow
	heldErr         error  // the first fault in the weight of one of those
	totalLine       int    // of a last row that sums up the others, or 0
	batch           *batch // nil unless rows are nothing but edges
	floated         int    // an end whose whole numbers are written as 7.0, or -1

	cells           int  // in the first edge
	uneven          bool // some row has had another number of cells
	renumbered      bool // a name is not among the numbers that a comment declares
	repeatedHeaders int
	doubtful        doubtfulComments
}

// A heldRow is one that may stand for no tie.
type heldRow struct {
	record
	direction direction
	line      int
}

func readEdgeList(t *table.Table, s *Sink, declared declaration, found shape.Shape) {
	l := shape.FindLayout(t, s.options.Given, s.Account)
	r := &edgeListReader{Layout: l, table: t, sink: s, declared: declared, floated: -1, sample: findSampleColumns(l.Header)}
	r.prepare(found)
	for t.Scan() {
		r.row(t.Row(), t.Line())
	}
	if r.batch != nil {
		r.flush()
	}
	r.finish()
}

func (r *edgeListReader) prepare(found shape.Shape) {
	s := r.sink
	kind := "edge list"
	if r.declared.konect {
		kind = "KONECT edge list"
		s.checkSize(max(r.declared.sides[0], r.declared.sides[1]), r.declared.edges, 0, "declares")
	}
	s.Describe("%s, %s, %v", kind, r.table.Separated(), r.Layout)
	r.findSides(found)
	if r.Weight >= 0 {
		s.weights.source = "column " + r.Name(r.Weight)
		for _, cell := range table.Column(r.Body, r.Weight) {
			s.weights.numbers.Learn(cell)
		}
	}
	if r.EdgeType >= 0 {
		s.types.source = "column " + r.Name(r.EdgeType)
	}
	if r.HasHeaderRow() {
		r.table.Skip(1)
	}
	if len(r.Body) > 0 && r.table.Options.Comments == "" {
		r.table.OnComment = r.comment
	}
	if r.sample == nil {
		r.lookForSlips()
	} else if r.table.Delimiter() == ',' && s.weights.numbers.Mark == 0 {
		s.weights.numbers.Mark = '.'
	}
}

// lookForSlips is for a table that this package did not write.
func (r *edgeListReader) lookForSlips() {
	s := r.sink
	r.totalLine = r.TotalLine()
	if r.floated = r.FloatedEnd(); r.floated >= 0 {
		s.Note("whole-numbers", "column %s writes whole numbers with .0, and the other end does not: 7.0 was read as 7", r.Name(r.floated))
	}
	if !r.declared.konect || s.options.TieColumn != "" {
		r.ties = r.FindTies()
	}
	r.CheckFragments()
}

// findSides keeps the two columns apart if they name different nodes: in a KONECT
// bip file, in two id spaces of neo4j-admin, and in a two-mode list.
func (r *edgeListReader) findSides(found shape.Shape) {
	r.prefixes, r.sides = [2]string{leftPrefix, rightPrefix}, [2]string{leftSide, rightSide}
	switch start, end := r.IDSpaces(); {
	case r.declared.twoMode:
	case start != end:
		r.sides = [2]string{cmp.Or(start, leftSide), cmp.Or(end, rightSide)}
		r.prefixes = [2]string{r.sides[0] + ":", r.sides[1] + ":"}
	case found == shape.TwoModeList:
		r.plainNames = []string{}
	case r.sink.options.Shape == shape.Any && r.NumbersTwoKinds():
		r.sink.Note("read-as-two-mode", "%s and %s are different kinds of node with the same numbers, so their names start with %s and %s", r.Name(r.Source), r.Name(r.Target), leftPrefix, rightPrefix)
	default:
		r.prefixes, r.sides = [2]string{}, [2]string{}
		return
	}
	r.sink.Describe(twoMode)
}

func (r *edgeListReader) row(cells [][]byte, line int) {
	source, target := table.Cell(cells, r.Source), table.Cell(cells, r.Target)
	if r.sample != nil {
		r.sampleRow(cells, line)
		return
	}
	if r.Header != nil && string(source) == table.Cell(r.Header, r.Source) && r.IsHeaderAgain(cells) {
		r.repeatedHeaders++
		return
	}
	if line == r.totalLine {
		r.sink.Note("totals", "passed over line %d, which holds totals", line)
		return
	}
	if len(cells) != r.cells || len(source) == 0 || len(target) == 0 || len(cells[len(cells)-1]) == 0 {
		r.checkRow(cells, line)
	}
	if len(table.Cell(cells, r.floated)) > len(".0") {
		cells[r.floated] = bytes.TrimSuffix(cells[r.floated], []byte(".0"))
		source, target = cells[r.Source], cells[r.Target]
	}
	if r.AddRow(cells); r.batch != nil {
		r.addToBatch(source, target, line)
		return
	}
	u, v := r.node(0, source), r.node(1, target)
	r.AddEnd(u, 0, source)
	r.AddEnd(v, 1, target)
	r.AddEdge(u, v, r.Rows == 1)
	if r.Rows == 1 && r.canBatch() {
		r.batch = &batch{}
	}
	if d := r.directionOf(cells); r.ties != nil && r.ties.HoldsBack(u, v, cells, line) {
		r.hold(u, v, d, cells, line)
	} else {
		r.edge(u, v, d, cells, line)
	}
}

// hold keeps a row until the end shows whether it is an edge, and whether a fault in its weight matters.
func (r *edgeListReader) hold(u, v int, d direction, cells [][]byte, line int) {
	if !r.ties.Certain {
		fields := r.fieldsOf(cells)
		h := heldRow{record{u: int32(u), v: int32(v), edgeType: r.typeOf(cells, fields)}, d, line}
		// Most rows may lack a weight, and one error is enough.
		if r.heldErr == nil || r.Weight < 0 || !table.IsMissing(string(table.Cell(cells, r.Weight))) {
			r.heldErr = cmp.Or(r.heldErr, text.Catch(func() { h.weight = r.weightOf(cells, fields, line) }))
		}
		r.held = append(r.held, h)
	}
	r.sink.pending = len(r.held)
	r.sink.step(line)
}

func (r *edgeListReader) edge(u, v int, d direction, cells [][]byte, line int) {
	fields := r.fieldsOf(cells)
	r.sink.edge(u, v, d, r.typeOf(cells, fields), r.weightOf(cells, fields, line), line)
}

func (r *edgeListReader) fieldsOf(cells [][]byte) []field {
	if r.Dictionary < 0 || !r.sink.wantsFields() {
		return nil
	}
	return dictionaryFields(string(cells[table.Width(cells)-1]))
}

func (r *edgeListReader) typeOf(cells [][]byte, fields []field) string {
	if r.EdgeType >= 0 {
		return r.sink.types.parse(table.Cell(cells, r.EdgeType))
	}
	return r.sink.types.of(fields)
}

func (r *edgeListReader) weightOf(cells [][]byte, fields []field, line int) float64 {
	if r.Weight >= 0 {
		return r.sink.weights.parse(table.Cell(cells, r.Weight), line)
	}
	return r.sink.weights.of(fields, line)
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
	switch kind := table.Cell(cells, r.Direction); {
	case len(kind) == 0:
	case bytes.EqualFold(kind, []byte("directed")):
		return directed
	case bytes.EqualFold(kind, []byte("undirected")), bytes.EqualFold(kind, []byte("mutual")):
		return undirected
	}
	return r.declared.direction
}

// batchRows is few enough for a batch to stay in the cache.
const batchRows = 256

// A batch holds the names of rows that are nothing but edges. Finding a node of a
// large graph waits for memory, and those waits overlap only if they follow closely.
type batch struct {
	text  []byte
	stops []int // where each name ends in text: a source, then a target
	nodes [2 * batchRows]int
	lines [batchRows]int
}

// canBatch reports whether the rows after the first say no more than their two names.
func (r *edgeListReader) canBatch() bool {
	return !r.sink.wantsFields() && r.ties == nil && r.Direction < 0 && r.sides[0] == "" && r.declared.sides == [2]int64{}
}

func (r *edgeListReader) addToBatch(source, target []byte, line int) {
	b := r.batch
	b.text, b.lines[len(b.stops)/2] = append(append(b.text, source...), target...), line
	if b.stops = append(b.stops, len(b.text)-len(target), len(b.text)); len(b.stops) == len(b.nodes) {
		r.flush()
	}
}

// flush records the edges of the batch.
func (r *edgeListReader) flush() {
	b := r.batch
	start := 0
	for i, stop := range b.stops {
		b.nodes[i], start = r.sink.builder.NodeBytes(b.text[start:stop]), stop
	}
	start = 0
	for i, stop := range b.stops {
		r.AddEnd(b.nodes[i], i&1, b.text[start:stop])
		start = stop
	}
	for i := 0; i < len(b.stops); i += 2 {
		r.AddEdge(b.nodes[i], b.nodes[i+1], false)
		r.sink.edge(b.nodes[i], b.nodes[i+1], r.declared.direction, "", 1, b.lines[i/2])
	}
	b.text, b.stops = b.text[:0], b.stops[:0]
}
