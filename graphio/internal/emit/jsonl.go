package emit

import (
	"encoding/json"
	"io"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// JSONLines writes a graph as one line. The fields after "edges" appear only
// where they have something to say.
func JSONLines(nodes *gonumgraph.NodeSet) (Encoder, error) {
	names, err := spellNames(nodes, jsonText)
	return func(w io.Writer, g gonumgraph.Graph) error { return encodeJSON(w, g, names) }, err
}

func jsonText(dst []byte, s string) ([]byte, error) {
	quoted, err := json.Marshal(s)
	return append(dst, quoted...), err
}

func encodeJSON(w io.Writer, g gonumgraph.Graph, names pieces) error {
	label, _, labelled, err := labelOf(g, jsonText)
	if err != nil {
		return err
	}
	b := &buffer{w: w}
	if b.add("{"); labelled {
		b.add(`"index":`).integer(label.Index).add(`,"log_weight":`).number(label.LogWeight).add(",")
	}
	b.add(`"edges":[`)
	comma := ""
	for p := range g.Pairs() {
		if !b.add(comma).add("[").put(names.of(p.U)).add(",").put(names.of(p.V)).add("]").ok() {
			break
		}
		comma = ","
	}
	if b.add("]"); g.IsWeighted() {
		b.add(`,"edge_weights":[`)
		comma = ""
		for _, weight := range g.Pairs() {
			if !b.add(comma).number(weight).ok() {
				break
			}
			comma = ","
		}
		b.add("]")
	}
	if g.IsDirected() {
		b.add(`,"directed":true`)
	}
	open, end := `,"isolated":[`, "}\n"
	for i := 0; i < g.NumNodes() && b.ok(); i++ {
		if isIsolated(g, i) {
			b.add(open).put(names.of(int32(i)))
			open, end = ",", "]}\n"
		}
	}
	return b.add(end).flush()
}
