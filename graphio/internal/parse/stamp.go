package parse

import (
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A stamp holds the graph attributes with which this package marks its files.
type stamp struct {
	ours                  bool // so its names need no second look
	run, index, logWeight string
}

func (st *stamp) set(name, value string) {
	switch name {
	case "creator":
		st.ours = value == "jdmnull"
	case "run":
		st.run = value
	case "index":
		st.index = value
	case "log_weight":
		st.logWeight = value
	}
}

// takeLabel makes the stamp the graph's label, if it is a whole one.
func (s *Sink) takeLabel() {
	index, indexErr := strconv.Atoi(s.stamp.index)
	logWeight, weightErr := strconv.ParseFloat(s.stamp.logWeight, 64)
	if indexErr == nil && weightErr == nil {
		s.label = &gonumgraph.Label{Run: s.stamp.run, Index: index, LogWeight: logWeight}
	}
}

// sampleColumns are the further columns of the CSV that this package writes. Its
// names are escaped, and a row without a target is an isolated node.
type sampleColumns struct {
	directed, run, index, logWeight int
	attributes                      [2][]attributeColumn // of the source and the target
	described                       int                  // nodes that have their attributes
}

type attributeColumn struct {
	column int
	name   string
}

func findSampleColumns(header []string) *sampleColumns {
	c := &sampleColumns{
		directed: table.Find(header, "directed"), run: table.Find(header, "run"),
		index: table.Find(header, "index"), logWeight: table.Find(header, "logweight"),
	}
	if min(c.directed, c.run, c.index, c.logWeight) < 0 {
		return nil
	}
	for i, column := range header {
		for end, prefix := range []string{"source.", "target."} {
			if name, ok := strings.CutPrefix(column, prefix); ok {
				c.attributes[end] = append(c.attributes[end], attributeColumn{i, name})
			}
		}
	}
	return c
}

func (r *edgeListReader) sampleRow(cells [][]byte, line int) {
	c := r.sample
	if len(cells) < len(r.Header) && r.table.Unended() {
		text.Failf(line, "the last line has %d cells, and the header %d: the file is truncated", len(cells), len(r.Header))
	}
	if len(table.Cell(cells, r.Source)) == 0 || len(cells) <= r.Target {
		r.lacksEnd(cells, line)
	}
	r.Rows++
	get := func(column int) string { return words.UnescapeCell(string(table.Cell(cells, column))) }
	if isDirected := string(table.Cell(cells, c.directed)); isDirected != "" {
		r.declared.direction = undirected
		if table.Booleans[isDirected] {
			r.declared.direction = directed
		}
		r.sink.stamp = stamp{run: get(c.run), index: get(c.index), logWeight: get(c.logWeight)}
		r.sink.takeLabel()
	}
	u := r.sampleNode(0, cells[r.Source], cells)
	if len(cells[r.Target]) == 0 {
		r.sink.step(line)
		return
	}
	v := r.sampleNode(1, cells[r.Target], cells)
	if r.EdgeType < 0 || table.Cell(r.Header, r.EdgeType) != naturalType {
		r.edge(u, v, r.declared.direction, cells, line)
		return
	}
	// As in edgeWith, a type that this package wrote is taken as it is.
	r.sink.edge(u, v, r.declared.direction, get(r.EdgeType), r.weightOf(cells, nil, line), line)
}

func (r *edgeListReader) sampleNode(end int, name []byte, cells [][]byte) int {
	if name[0] == '\'' {
		name = []byte(words.UnescapeCell(string(name)))
	}
	node := r.sink.builder.NodeBytes(name)
	if node == r.sample.described {
		r.sample.described++
		for _, a := range r.sample.attributes[end] {
			if value := words.UnescapeCell(string(table.Cell(cells, a.column))); value != "" {
				r.sink.setAttribute(node, a.name, inferKind(value), value)
			}
		}
	}
	return node
}
