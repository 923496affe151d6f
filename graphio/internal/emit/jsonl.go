package emit

import (
	"encoding/json"
	"io"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// JSONLines writes a graph as one line. The fields after "edges" appear only
// where they have something to say.
func JSONLines(nodes *gonumgraph.NodeSet) Encoder {
	names := spellNames(nodes, jsonText)
	return func(w io.Writer, g gonumgraph.Graph) { encodeJSON(w, g, names) }
}

func jsonText(dst []byte, s string) ([]byte, error) {
	quoted, err := json.Marshal(s)
	return append(dst, quoted...), err
}

func encodeJSON(w io.Writer, g gonumgraph.Graph, names pieces) {
	label, labelled, _, types := spellGraph(g, jsonText)
	b := &buffer{w: w}
	if b.add("{"); labelled {
		b.add(`"index":`).integer(label.Index).add(`,"log_weight":`).number(label.LogWeight).add(",")
	}
	list := func(key string, item func(gonumgraph.TypedEdge)) {
		b.add(key).add(":[")
		comma := ""
		for e := range g.TypedEdges() {
			b.add(comma)
			item(e)
			b.spill()
			comma = ","
		}
		b.add("]")
	}
	list(`"edges"`, func(e gonumgraph.TypedEdge) { b.add("[").put(names.of(e.U)).add(",").put(names.of(e.V)).add("]") })
	if g.IsWeighted() {
		list(`,"edge_weights"`, func(e gonumgraph.TypedEdge) { b.number(e.Weight) })
	}
	if g.IsTyped() {
		list(`,"edge_types"`, func(e gonumgraph.TypedEdge) { b.put(types.of(e.Type)) })
	}
	if g.IsDirected() {
		b.add(`,"directed":true`)
	}
	open, end := `,"isolated":[`, "}\n"
	for i := range g.NumNodes() {
		if isIsolated(g, i) {
			b.add(open).put(names.of(int32(i))).spill()
			open, end = ",", "]}\n"
		}
	}
	b.add(end).flush()
}
