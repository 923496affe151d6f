package graphio

import (
	"fmt"
	"io"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/emit"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/notice"
)

// WriteFormats returns the formats that [NewWriter] takes. Each is also the
// usual extension of its files.
func WriteFormats() []Format { return []Format{CSV, GraphML, GML, DOT, JSONLines} }

var encoders = map[Format]func(*gonumgraph.NodeSet) emit.Encoder{
	CSV: emit.CSV, GraphML: emit.GraphML, GML: emit.GML, DOT: emit.DOT, JSONLines: emit.JSONLines,
}

// A Writer writes graphs that share their nodes, such as the samples of a run.
// The bytes depend on the graph alone. It is safe for concurrent use.
type Writer struct {
	nodes  *gonumgraph.NodeSet
	encode emit.Encoder
}

// NewWriter prepares to write graphs on the given nodes in one of
// [WriteFormats]. It refuses, by name, a node that the format cannot hold.
func NewWriter(format Format, nodes *gonumgraph.NodeSet) (*Writer, error) {
	prepare, ok := encoders[format]
	if !ok {
		return nil, formatError(format, WriteFormats())
	}
	w := &Writer{nodes: nodes}
	if err := text.Catch(func() { w.encode = prepare(nodes) }); err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", format, err)
	}
	return w, nil
}

// Write writes g, with its label if it has one, and with the attributes of the
// writer's nodes. It buffers its output. To read it back, set Directed,
// EdgeWeight to "weight" and EdgeType to "type", where g has them; a graph
// without edges is written, but [Read] refuses it. An edge type that the format
// cannot hold is refused by name, before anything is written.
func (w *Writer) Write(dst io.Writer, g gonumgraph.Graph) error {
	if !sameNames(g.NodeSet(), w.nodes) {
		return notice.BadOption.Errorf("the graph has other nodes than the writer was made for: make a writer from its NodeSet")
	}
	return text.Catch(func() { w.encode(dst, g) })
}

func sameNames(a, b *gonumgraph.NodeSet) bool {
	if a.Len() != b.Len() {
		return false
	}
	for i := 0; a != b && i < a.Len(); i++ {
		if a.Name(i) != b.Name(i) {
			return false
		}
	}
	return true
}

// Write writes one graph. For many on the same nodes, a [Writer] is faster.
func Write(dst io.Writer, g gonumgraph.Graph, format Format) error {
	w, err := NewWriter(format, g.NodeSet())
	if err != nil {
		return err
	}
	return w.Write(dst, g)
}
