package parse

import (
	"bytes"
	"cmp"

	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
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

func readEdgeList(t *table.Table, s *Sink, declared declaration, found shape.Shape) error {
	l, err := shape.FindLayout(t, s.options.Given, s.Account)
	if err != nil {
		return err
	}
	r := &edgeListReader{Layout: l, table: t, sink: s, declared: declared, floated: -1, sample: findSampleColumns(l.Header)}
	if err := r.prepare(found); err != nil {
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

func (r *edgeListReader) prepare(found shape.Shape) error {
	s := r.sink
	kind := "edge list"
	if r.declared.konect {
		kind = "KONECT edge list"
		if err := s.checkSize(max(r.declared.sides[0], r.declared.sides[1]), r.declared.edges, 0, "declares"); err != nil {
			return err
		}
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
		return r.lookForSlips()
	}
	if r.table.Delimiter() == ',' && s.weights.numbers.Mark == 0 {
		s.weights.numbers.Mark = '.'
	}
	return nil
}

// lookForSlips is for a table that this package did not write.
func (r *edgeListReader) lookForSlips() (err error) {
	s := r.sink
	r.totalLine = r.TotalLine()
	if r.floated = r.FloatedEnd(); r.floated >= 0 {
		s.Note("whole-numbers", "column %s writes whole numbers with .0, and the other end does not: 7.0 was read as 7", r.Name(r.floated))
	}
	if !r.declared.konect || s.options.TieColumn != "" {
		r.ties, err = r.FindTies()
	}
	return cmp.Or(err, r.CheckFragments())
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

func (r *edgeListReader) row(cells [][]byte, line int) error {
	source, target := table.Cell(cells, r.Source), table.Cell(cells, r.Target)
	if r.sample != nil {
		return r.sampleRow(cells, line)
	}
	if r.Header != nil && string(source) == table.Cell(r.Header, r.Source) && r.IsHeaderAgain(cells) {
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
		source, target = cells[r.Source], cells[r.Target]
	}
	if r.AddRow(cells); r.batch != nil {
		return r.addToBatch(source, target, line)
	}
	u, v := r.node(0, source), r.node(1, target)
	r.AddEnd(u, 0, source)
	r.AddEnd(v, 1, target)
	r.AddEdge(u, v, r.Rows == 1)
	if r.Rows == 1 && r.canBatch() {
		r.batch = &batch{}
	}
	d := r.directionOf(cells)
	if r.ties != nil {
		if held, err := r.ties.HoldsBack(u, v, cells, line); err != nil {
			return err
		} else if held {
			return r.hold(u, v, d, cells, line)
		}
	}
	return r.edge(u, v, d, cells, line)
}

// hold keeps a row until the end shows whether it is an edge, and whether a fault in its weight matters.
func (r *edgeListReader) hold(u, v int, d direction, cells [][]byte, line int) error {
	if !r.ties.Certain {
		weight, edgeType, err := r.values(cells, line)
		r.heldErr, r.held = cmp.Or(r.heldErr, err), append(r.held, heldRow{record{int32(u), int32(v), weight, edgeType}, d, line})
	}
	r.sink.pending = len(r.held)
	return r.sink.step(line)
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
	if r.Dictionary >= 0 {
		fields = dictionaryFields(string(cells[table.Width(cells)-1]))
	}
	if r.EdgeType >= 0 {
		edgeType = s.types.parse(table.Cell(cells, r.EdgeType))
	} else {
		edgeType = s.types.of(fields)
	}
	weight, err = r.weightOf(cells, fields, line)
	return weight, edgeType, err
}

func (r *edgeListReader) weightOf(cells [][]byte, fields []field, line int) (float64, error) {
	if r.Weight >= 0 {
		return r.sink.weights.parse(table.Cell(cells, r.Weight), line)
	}
	return r.sink.weights.of(fields, line)
}
