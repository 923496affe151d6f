package parse

import (
	"regexp"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
)

// sifHeader matches the middle of a first line that names the columns.
var sifHeader = regexp.MustCompile(`(?i)^(interaction|relation(ship)?|(edge|interaction|relation(ship)?)[ _.-]?type|type|sign)$`)

// SIF reads Cytoscape's simple interaction format: on each line a node alone, or
// a node, a type of edge and one or more targets.
func SIF(in *text.Input, s *Sink) {
	s.Describe("SIF")
	l := newList(in, s)
	types, first := map[string]bool{}, true
	l.each(func(names []string, _ string, line int) {
		isHeader := first && len(names) > 2 && sifHeader.MatchString(names[1]) && shape.NamesEnds([]string{names[0], names[2]})
		switch first = false; {
		case isHeader && len(names) > 3:
			text.Failf(line, "this is a table with a header and further columns, not SIF: give %v, %v and %v", option.Format.Is("edgelist"), option.SourceColumn.Is("1"), option.TargetColumn.Is("3"))
		case isHeader:
			s.Describe("with a header")
			return
		case len(names) == 2:
			text.Failf(line, "the line has %s and %s, but SIF needs a node, a type and a target: is the file truncated, or not SIF?", words.Quote(names[0]), words.Quote(names[1]))
		}
		u := s.builder.Node(names[0])
		if len(names) == 1 {
			return
		}
		if len(types) < 1000 {
			types[names[1]] = true
		}
		fields := s.withOwnType(nil, "interaction", names[1])
		for _, target := range names[2:] {
			s.edgeWith(u, s.builder.Node(target), unstated, fields, line)
		}
	})
	s.review = func(nodes *gonumgraph.NodeSet) {
		shared := 0
		for name := range types {
			if has(nodes, name) {
				shared++
			}
		}
		if shared > 2 && 2*shared > len(types) {
			text.Failf(0, "the second column holds nodes, where SIF has the type of edge: if each line is a source and a target, give %v", option.Format.Is("edgelist"))
		}
		l.review(nodes)
	}
}
