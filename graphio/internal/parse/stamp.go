package parse

import (
	"strconv"

	"github.com/jdmnull/jdmnull/gonumgraph"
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
