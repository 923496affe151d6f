package parse

import (
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A stamp collects the graph attributes with which this package marks its files.
type stamp map[string]string

func (st stamp) set(name, value string) {
	switch name {
	case "creator", "run", "index", "log_weight":
		st[name] = value
	}
}

func (st stamp) isOurs() bool { return st["creator"] == "jdmnull" }

// applyStamp notes whether the file is one of ours, and takes its label.
func (s *Sink) applyStamp(st stamp) {
	s.ours = st.isOurs()
	index, indexErr := strconv.Atoi(st["index"])
	logWeight, weightErr := strconv.ParseFloat(st["log_weight"], 64)
	if indexErr == nil && weightErr == nil {
		s.label = &gonumgraph.Label{Run: st["run"], Index: index, LogWeight: logWeight}
	}
}

// stampedEdge is [Sink.edgeWith] for the formats that this package also writes.
// A type that it wrote is taken as it is, be it "NA" or one of a kind.
func (s *Sink) stampedEdge(st stamp, u, v int, d direction, fields []field, line int) {
	if own, ok := fieldOf(fields, s.options.EdgeType); ok && own.name == naturalType && st.isOurs() {
		s.types.source = `"` + naturalType + `"`
		s.edge(u, v, d, own.value, s.weights.of(fields, line), line)
	} else {
		s.edgeWith(u, v, d, fields, line)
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
	if isDirected := string(table.Cell(cells, c.directed)); isDirected != "" {
		r.declared.direction = undirected
		if table.Booleans[isDirected] {
			r.declared.direction = directed
		}
		get := func(column int) string { return words.UnescapeCell(string(table.Cell(cells, column))) }
		r.sink.applyStamp(stamp{"run": get(c.run), "index": get(c.index), "log_weight": get(c.logWeight)})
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
	// As in stampedEdge, a type that this package wrote is taken as it is.
	weight := r.weightOf(cells, nil, line)
	r.sink.edge(u, v, r.declared.direction, words.UnescapeCell(string(table.Cell(cells, r.EdgeType))), weight, line)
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
