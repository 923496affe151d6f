package emit

import (
	"io"
	"regexp"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/notice"
)

// DOT writes each name as its node's id.
func DOT(nodes *gonumgraph.NodeSet) Encoder {
	names := spellNames(nodes, dotID)
	var section []byte
	attributes := nodes.Attributes()
	for i := range nodes.Len() {
		section = append(append(section, '\t'), names.of(int32(i))...)
		open, end := " [", ";\n"
		for _, a := range attributes {
			if value, ok := a.Value(i); ok {
				section = dotAttribute(append(section, open...), a, value)
				open, end = ", ", "];\n"
			}
		}
		section = append(section, end...)
	}
	return func(w io.Writer, g gonumgraph.Graph) { encodeDOT(w, g, names, section) }
}

var (
	dotNumeral = regexp.MustCompile(`^-?[0-9]+(\.[0-9]+)?$`)
	// DOT's only escape is \", so a backslash cannot stand everywhere in quotes.
	unquotable = regexp.MustCompile(`(^|[^\\])(\\\\)*\\("|$)|\\\n`)
)

func dotAttribute(dst []byte, a gonumgraph.Attribute, value string) []byte {
	dst = append(spell(dotID, dst, "attribute", a.Name()), '=')
	if a.Kind() != gonumgraph.Text && dotNumeral.MatchString(value) {
		return append(dst, value...)
	}
	return spell(dotID, dst, "attribute value", value)
}

func dotID(dst []byte, s string) ([]byte, error) {
	if err := refuse(s, "\r\x00\uFFFD"); err != nil {
		return nil, err
	}
	switch {
	case !strings.Contains(s, `\`) || !unquotable.MatchString(s):
		return append(dst, `"`+strings.ReplaceAll(s, `"`, `\"`)+`"`...), nil
	case !strings.ContainsAny(s, "<>&"):
		return append(dst, "<"+s+">"...), nil
	}
	return nil, notice.Unsuited.Errorf("the format cannot hold a backslash before a quote or the end of a line, together with <, > or &")
}

func encodeDOT(w io.Writer, g gonumgraph.Graph, names pieces, nodes []byte) {
	label, labelled, run, types := spellGraph(g, dotID)
	b, weighted, typed, keyword, operator := &buffer{w: w}, g.IsWeighted(), g.IsTyped(), "graph", " -- "
	if g.IsDirected() {
		keyword, operator = "digraph", " -> "
	}
	if b.add(keyword + " {\n\tgraph [creator=" + creator); run != nil {
		b.add(", run=").put(run)
	}
	if labelled {
		b.add(", index=").integer(label.Index).add(`, log_weight="`).number(label.LogWeight).add(`"`)
	}
	b.add("];\n").block(nodes)
	for p := range g.TypedEdges() {
		switch b.add("\t").put(names.of(p.U)).add(operator).put(names.of(p.V)); {
		case weighted && typed:
			b.add(` [weight="`).number(p.Weight).add(`", type=`).put(types.of(p.Type)).add("]")
		case weighted:
			b.add(` [weight="`).number(p.Weight).add(`"]`)
		case typed:
			b.add(" [type=").put(types.of(p.Type)).add("]")
		}
		b.add(";\n").spill()
	}
	if b.add("}\n").flush(); b.written > parse.MaxDOTSize {
		text.Fail(notice.TooLarge.Errorf("as DOT the graph is over the limit of %d MiB that can be read back: write the format csv", parse.MaxDOTSize>>20))
	}
}
