package emit

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// GML numbers the nodes by index, and writes each name as a label.
func GML(nodes *gonumgraph.NodeSet) Encoder {
	attributes := nodes.Attributes()
	keys := freeKeys(attributes, gmlKey, "id", "label")
	kinds := make([]gonumgraph.Kind, len(attributes))
	for i, a := range attributes {
		kinds[i] = kindOf(a)
	}
	var section []byte
	for i := range nodes.Len() {
		section = spell(gmlText, fmt.Appendf(section, "  node [\n    id %d\n    label ", i), "node name", nodes.Name(i))
		for k, a := range attributes {
			if value, ok := a.Value(i); ok {
				section = gmlValue(append(section, "\n    "+keys[k]+" "...), kinds[k], value)
			}
		}
		section = append(section, "\n  ]\n"...)
	}
	return func(w io.Writer, g gonumgraph.Graph) { encodeGML(w, g, section) }
}

var notInKey = regexp.MustCompile(`[^A-Za-z0-9_]`)

func gmlKey(name string) string {
	key := notInKey.ReplaceAllString(name, "_")
	if key == "" || key[0] < 'A' || key[0] == '_' {
		return "a" + key
	}
	return key
}

// gmlText keeps to ASCII, as the format and networkx demand.
func gmlText(dst []byte, s string) ([]byte, error) {
	dst = append(dst, '"')
	for i, r := range s {
		switch {
		case r == '"':
			dst = append(dst, "&quot;"...)
		case r == '&':
			dst = append(dst, "&amp;"...)
		case r < ' ' || r > '~', r == '\\' && i == len(s)-1: // graph-tool would take \" for an escape
			dst = fmt.Appendf(dst, "&#%d;", r)
		default:
			dst = append(dst, byte(r))
		}
	}
	return append(dst, '"'), nil
}

func gmlValue(dst []byte, kind gonumgraph.Kind, value string) []byte {
	switch kind {
	case gonumgraph.Integer:
		return append(dst, value...)
	case gonumgraph.Real:
		x, _ := strconv.ParseFloat(value, 64) // kindOf has tried it
		return gmlReal(dst, x)
	}
	return spell(gmlText, dst, "attribute value", value)
}

// gmlReal writes the decimal point by which GML knows a real number.
func gmlReal(dst []byte, x float64) []byte {
	start := len(dst)
	dst = appendNumber(dst, x)
	if bytes.IndexByte(dst[start:], '.') >= 0 {
		return dst
	}
	if e := bytes.IndexByte(dst[start:], 'e'); e >= 0 {
		return slices.Insert(dst, start+e, '.', '0')
	}
	return append(dst, ".0"...)
}

func encodeGML(w io.Writer, g gonumgraph.Graph, nodes []byte) {
	label, labelled, run, types := spellGraph(g, gmlText)
	b, weighted, typed, directed := &buffer{w: w}, g.IsWeighted(), g.IsTyped(), "0"
	if g.IsDirected() {
		directed = "1"
	}
	if b.add("graph [\n  directed " + directed + "\n  creator \"" + creator + "\"\n"); run != nil {
		b.add("  run ").put(run).add("\n")
	}
	if labelled {
		b.add("  index ").integer(label.Index).add("\n  log_weight ").put(gmlReal(nil, label.LogWeight)).add("\n")
	}
	if typed {
		b.add("  multigraph 1\n") // or networkx refuses a pair with two types
	}
	b.block(nodes)
	for p := range g.TypedEdges() {
		if b.add("  edge [\n    source ").integer(int(p.U)).add("\n    target ").integer(int(p.V)); weighted {
			b.bytes = gmlReal(b.add("\n    weight ").bytes, p.Weight)
		}
		if typed {
			b.add("\n    type ").put(types.of(p.Type))
		}
		b.add("\n  ]\n").spill()
	}
	b.add("]\n").flush()
}
