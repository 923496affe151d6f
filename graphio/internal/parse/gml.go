package parse

import (
	"cmp"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
)

// GML reads the Graph Modelling Language.
func GML(in *text.Input, s *Sink) error {
	s.Describe("GML")
	p := gmlParser{lexer: gmlLexer{in: in, line: 1}, sink: s, roster: newRoster(s), stamp: stamp{}}
	graphs, igraph := 0, false
	err := p.list(0, func(key string, value gmlToken) (bool, error) {
		igraph = igraph || strings.EqualFold(key, "creator") && strings.HasPrefix(value.text, "igraph")
		if !strings.EqualFold(key, "graph") || value.kind != gmlOpen {
			return false, nil
		}
		if graphs++; graphs > 1 {
			return true, secondGraph(value.line)
		}
		return true, p.list(value.line, p.graphItem)
	})
	switch {
	case err != nil:
		return err
	case graphs == 0:
		return text.Errorf(0, "there is no graph [ … ] in the file: if it is not GML, give %v", option.Format)
	}
	if err := p.settleDirection(); err != nil {
		return err
	}
	s.applyStamp(p.stamp)
	s.lookForSides(igraph)
	return p.roster.finish("label", "name")
}

type gmlParser struct {
	lexer  gmlLexer
	sink   *Sink
	roster *roster
	stamp  stamp
	depth  int

	directed bool
	edgeLine int // of the first edge
	fields   []field
	kinds    []gonumgraph.Kind
}

// list reads pairs up to the bracket that closes the one on line opened, or to
// the end of the file if that is 0. It skips each inner list that item has not read.
func (p *gmlParser) list(opened int, item func(key string, value gmlToken) (read bool, err error)) error {
	if p.depth++; p.depth > MaxDepth {
		return tooDeep(opened)
	}
	defer func() { p.depth-- }()
	for {
		key, err := p.lexer.next()
		switch {
		case err != nil:
			return err
		case key.kind == gmlEnd && opened == 0, key.kind == gmlClose && opened > 0:
			return nil
		case key.kind == gmlEnd:
			return text.Errorf(key.line, "the file ends before the [ of line %d is closed: it is truncated", opened)
		case key.kind != gmlWord || !isGMLKey(key.text):
			return text.Errorf(key.line, "there is %s where a key should be: check the brackets and quotes before it", words.Quote(key.text))
		}
		value, err := p.lexer.next()
		switch {
		case err != nil:
			return err
		case value.kind == gmlEnd:
			return text.Errorf(key.line, "the file ends after the key %s: it is truncated", words.Quote(key.text))
		case value.kind == gmlClose:
			return text.Errorf(key.line, "the key %s has no value", words.Quote(key.text))
		}
		read, err := item(key.text, value)
		if err == nil && !read && value.kind == gmlOpen {
			err = p.list(value.line, func(string, gmlToken) (bool, error) { return false, nil })
		}
		if err != nil {
			return err
		}
	}
}

func isGMLKey(word string) bool { return !strings.ContainsAny(word[:1], "0123456789+-.") }

func (p *gmlParser) graphItem(key string, value gmlToken) (bool, error) {
	switch key = strings.ToLower(key); {
	case value.kind == gmlOpen && key == "node":
		return true, p.node(value.line)
	case value.kind == gmlOpen && key == "edge":
		return true, p.edge(value.line)
	case key == "directed":
		p.directed = value.text == "1" || strings.EqualFold(value.text, "true")
	default:
		p.stamp.set(key, value.text)
	}
	return false, nil
}

// record reads a node or an edge into p.fields, but for the keys that identify
// it, whose values it returns.
func (p *gmlParser) record(what string, line int, keys ...string) (ids [2]string, err error) {
	p.fields, p.kinds = p.fields[:0], p.kinds[:0]
	var found [2]bool
	err = p.list(line, func(key string, value gmlToken) (bool, error) {
		if value.kind == gmlOpen {
			return false, nil
		}
		for i, wanted := range keys {
			if strings.EqualFold(key, wanted) {
				if found[i] {
					return false, text.Errorf(value.line, "the %s has a second %s", what, wanted)
				}
				ids[i], found[i] = value.text, true
				return false, nil
			}
		}
		kind := gonumgraph.Text
		if what == "node" && value.kind == gmlWord {
			kind = inferKind(value.text)
		}
		p.fields, p.kinds = append(p.fields, field{key, value.text}), append(p.kinds, kind)
		return false, nil
	})
	for i, key := range keys {
		if !found[i] {
			err = cmp.Or(err, text.Errorf(line, "the %s has no %s", what, key))
		}
	}
	return ids, err
}

func (p *gmlParser) node(line int) error {
	ids, err := p.record("node", line, "id")
	if err != nil {
		return err
	}
	node, err := p.roster.declare(ids[0], line)
	if err != nil {
		return err
	}
	for i, f := range p.fields {
		p.roster.set(node, f.name, p.kinds[i], f.value)
	}
	return nil
}

func (p *gmlParser) edge(line int) error {
	ends, err := p.record("edge", line, "source", "target")
	if err != nil {
		return err
	}
	p.edgeLine = cmp.Or(p.edgeLine, line)
	return p.sink.stampedEdge(p.stamp, p.roster.use(ends[0], line), p.roster.use(ends[1], line), unstated, p.fields, line)
}

// settleDirection applies the key "directed", which may come after the edges.
func (p *gmlParser) settleDirection() error {
	s := p.sink
	switch {
	case p.directed:
		s.records[directed], s.records[unstated] = s.records[unstated], 0
	case s.options.Directed && p.edgeLine > 0:
		return text.Errorf(p.edgeLine, `the graph is undirected, as it does not say "directed 1", so %w`, ErrUndirected)
	}
	return nil
}
