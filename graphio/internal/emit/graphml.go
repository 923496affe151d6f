package emit

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

var graphmlTypes = map[gonumgraph.Kind]string{
	gonumgraph.Text: "string", gonumgraph.Integer: "long", gonumgraph.Real: "double", gonumgraph.Boolean: "boolean",
}

// GraphML writes each name as its node's id.
func GraphML(nodes *gonumgraph.NodeSet) Encoder {
	e := graphmlEncoder{names: spellNames(nodes, xmlText)}
	attributes := nodes.Attributes()
	// igraph keeps the ids in an attribute of that name, and drops them if there is one already.
	for i, key := range freeKeys(attributes, func(name string) string { return name }, "id") {
		e.keys = spell(xmlText, fmt.Appendf(e.keys, `<key id="d%d" for="node" attr.name="`, i), "attribute", key)
		e.keys = fmt.Appendf(e.keys, "\" attr.type=%q/>\n", graphmlTypes[kindOf(attributes[i])])
	}
	for i := range nodes.Len() {
		e.nodes = append(append(append(e.nodes, `<node id="`...), e.names.of(int32(i))...), `">`...)
		for key, a := range attributes {
			if value, ok := a.Value(i); ok {
				e.nodes = spell(xmlText, fmt.Appendf(e.nodes, `<data key="d%d">`, key), "attribute value", value)
				e.nodes = append(e.nodes, "</data>"...)
			}
		}
		e.nodes = append(e.nodes, "</node>\n"...)
	}
	return e.encode
}

func xmlText(dst []byte, s string) ([]byte, error) {
	for _, r := range s {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			return nil, refuse(s, string(r))
		}
	}
	b := bytes.NewBuffer(dst)
	err := xml.EscapeText(b, []byte(s))
	return b.Bytes(), err
}

type graphmlEncoder struct {
	names       pieces
	keys, nodes []byte
}

func (e graphmlEncoder) encode(w io.Writer, g gonumgraph.Graph) {
	label, labelled, run, types := spellGraph(g, xmlText)
	b, weighted, typed := &buffer{w: w}, g.IsWeighted(), g.IsTyped()
	key := func(name, domain, kind string) {
		b.add(`<key id="` + name + `" for="` + domain + `" attr.name="` + name + `" attr.type="` + kind + "\"/>\n")
	}
	b.add(xml.Header).add(`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	if key("creator", "graph", "string"); labelled {
		key("run", "graph", "string")
		key("index", "graph", "long")
		key("log_weight", "graph", "double")
	}
	if weighted {
		key("weight", "edge", "double")
	}
	if typed {
		key("type", "edge", "string")
	}
	b.put(e.keys).add(`<graph edgedefault="`)
	if !g.IsDirected() {
		b.add("un")
	}
	if b.add("directed\">\n<data key=\"creator\">" + creator + "</data>\n"); labelled {
		b.add(`<data key="run">`).put(run).add("</data>\n")
		b.add(`<data key="index">`).integer(label.Index).add("</data>\n")
		b.add(`<data key="log_weight">`).number(label.LogWeight).add("</data>\n")
	}
	b.block(e.nodes)
	for p := range g.TypedEdges() {
		end := "\"/>\n"
		if b.add(`<edge source="`).put(e.names.of(p.U)).add(`" target="`).put(e.names.of(p.V)); weighted || typed {
			b.add(`">`)
			end = "</edge>\n"
		}
		if weighted {
			b.add(`<data key="weight">`).number(p.Weight).add("</data>")
		}
		if typed {
			b.add(`<data key="type">`).put(types.of(p.Type)).add("</data>")
		}
		b.add(end).spill()
	}
	b.add("</graph>\n</graphml>\n").flush()
}
