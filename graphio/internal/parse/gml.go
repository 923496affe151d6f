package parse

import (
	"cmp"
	"errors"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
)

// GML reads the Graph Modelling Language.
func GML(in *text.Input, s *Sink) {
	s.Describe("GML")
	p := gmlParser{lexer: gmlLexer{in: in, line: 1}, sink: s, roster: newRoster(s)}
	graphs, igraph := 0, false
	p.list(0, func(key string, value gmlToken) bool {
		igraph = igraph || strings.EqualFold(key, "creator") && strings.HasPrefix(value.text, "igraph")
		if !strings.EqualFold(key, "graph") || value.kind != gmlOpen {
			return false
		}
		if graphs++; graphs > 1 {
			text.Fail(secondGraph(value.line))
		}
		p.list(value.line, p.graphItem)
		return true
	})
	if graphs == 0 {
		text.Failf(0, "there is no graph [ … ] in the file: if it is not GML, give %v", option.Format)
	}
	p.settleDirection()
	s.lookForSides(igraph)
	p.roster.finish("label", "name")
}

type gmlParser struct {
	lexer  gmlLexer
	sink   *Sink
	roster *roster
	depth  int

	directed bool
	edgeLine int // of the first edge
	fields   []field
	kinds    []gonumgraph.Kind
}

// list reads pairs up to the bracket that closes the one on line opened, or to
// the end of the file if that is 0. It skips each inner list that item has not read.
func (p *gmlParser) list(opened int, item func(key string, value gmlToken) (read bool)) {
	p.depth++
	text.CheckDepth(p.depth, opened)
	defer func() { p.depth-- }()
	for {
		key := p.lexer.next()
		switch {
		case key.kind == gmlEnd && opened == 0, key.kind == gmlClose && opened > 0:
			return
		case key.kind == gmlEnd:
			text.Failf(key.line, "the file ends before the [ of line %d is closed: it is truncated", opened)
		case key.kind != gmlWord || !isGMLKey(key.text):
			text.Failf(key.line, "there is %s where a key should be: check the brackets and quotes before it", words.Quote(key.text))
		}
		value := p.lexer.next()
		switch value.kind {
		case gmlEnd:
			text.Failf(key.line, "the file ends after the key %s: it is truncated", words.Quote(key.text))
		case gmlClose:
			text.Failf(key.line, "the key %s has no value", words.Quote(key.text))
		}
		if !item(key.text, value) && value.kind == gmlOpen {
			p.list(value.line, func(string, gmlToken) bool { return false })
		}
	}
}

func isGMLKey(word string) bool { return !strings.ContainsAny(word[:1], "0123456789+-.") }

func (p *gmlParser) graphItem(key string, value gmlToken) bool {
	switch key = strings.ToLower(key); {
	case value.kind == gmlOpen && key == "node":
		p.node(value.line)
		return true
	case value.kind == gmlOpen && key == "edge":
		p.edge(value.line)
		return true
	case key == "directed":
		p.directed = value.text == "1" || strings.EqualFold(value.text, "true")
	default:
		p.sink.stamp.set(key, value.text)
	}
	return false
}

// record reads a node or an edge into p.fields, but for the keys that identify
// it, whose values it returns.
func (p *gmlParser) record(what string, line int, keys ...string) (ids [2]string) {
	p.fields, p.kinds = p.fields[:0], p.kinds[:0]
	var found [2]bool
	p.list(line, func(key string, value gmlToken) bool {
		if value.kind == gmlOpen {
			return false
		}
		for i, wanted := range keys {
			if strings.EqualFold(key, wanted) {
				if found[i] {
					text.Failf(value.line, "the %s has a second %s", what, wanted)
				}
				ids[i], found[i] = value.text, true
				return false
			}
		}
		kind := gonumgraph.Text
		if what == "node" && value.kind == gmlWord {
			kind = inferKind(value.text)
		}
		p.fields, p.kinds = append(p.fields, field{key, value.text}), append(p.kinds, kind)
		return false
	})
	for i, key := range keys {
		if !found[i] {
			text.Failf(line, "the %s has no %s", what, key)
		}
	}
	return ids
}

func (p *gmlParser) node(line int) {
	ids := p.record("node", line, "id")
	node := p.roster.declare(ids[0], line)
	for i, f := range p.fields {
		p.roster.set(node, f.name, p.kinds[i], f.value)
	}
}

func (p *gmlParser) edge(line int) {
	ends := p.record("edge", line, "source", "target")
	p.edgeLine = cmp.Or(p.edgeLine, line)
	p.sink.edgeWith(p.roster.use(ends[0], line), p.roster.use(ends[1], line), unstated, p.fields, line)
}

// settleDirection applies the key "directed", which may come after the edges.
func (p *gmlParser) settleDirection() {
	s := p.sink
	switch {
	case p.directed:
		s.records[directed], s.records[unstated] = s.records[unstated], 0
	case s.options.Directed && p.edgeLine > 0:
		text.Failf(p.edgeLine, `the graph is undirected, as it does not say "directed 1", so %w`, ErrUndirected)
	}
}

type gmlKind int

const (
	gmlEnd gmlKind = iota
	gmlOpen
	gmlClose
	gmlWord
	gmlString
)

type gmlToken struct {
	kind gmlKind
	text string
	line int
}

type gmlLexer struct {
	in      *text.Input
	line    int
	pending byte // the byte that ended a word
	buf     []byte
}

// read returns 0 at the end; clean text holds no such byte.
func (l *gmlLexer) read() byte {
	if b := l.pending; b != 0 {
		l.pending = 0
		return b
	}
	b, err := l.in.ReadByte()
	if err != nil && !errors.Is(err, io.EOF) {
		text.Fail(err)
	}
	if b == '\n' {
		l.line++
	}
	return b
}

func (l *gmlLexer) next() gmlToken {
	for {
		b := l.read()
		line := l.line
		switch {
		case b == 0:
			return gmlToken{kind: gmlEnd, line: line}
		case b <= ' ':
		case b == '[':
			return gmlToken{gmlOpen, "[", line}
		case b == ']':
			return gmlToken{gmlClose, "]", line}
		case b == '#':
			l.until(func(b byte) bool { return b == '\n' })
		case b == '"':
			if l.until(func(b byte) bool { return b == '"' }) == 0 {
				text.Failf(line, "a quote is opened and never closed: the file is truncated, or a quote in a text is not written &quot;")
			}
			return gmlToken{gmlString, decodeEntities(string(l.buf)), line}
		default:
			l.pending = b
			l.pending = l.until(func(b byte) bool { return b <= ' ' || b == '[' || b == ']' || b == '"' })
			return gmlToken{gmlWord, string(l.buf), line}
		}
	}
}

// until fills buf up to the byte that it returns, or to the end.
func (l *gmlLexer) until(stop func(byte) bool) byte {
	line := l.line
	for l.buf = l.buf[:0]; ; {
		if len(l.buf) > text.MaxLine {
			text.Fail(text.TooLarge(line, "a word or text is longer than the limit of %d MiB", text.MaxLine>>20))
		}
		b := l.read()
		if b == 0 || stop(b) {
			return b
		}
		l.buf = append(l.buf, b)
	}
}

var entity = regexp.MustCompile(`&(#[0-9]+|#[xX][0-9a-fA-F]+|[A-Za-z][A-Za-z0-9]*);`)

// decodeEntities takes numbered entities at their word, which HTML's rules do not.
func decodeEntities(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	return entity.ReplaceAllStringFunc(s, func(e string) string {
		digits, numbered := strings.CutPrefix(strings.ToLower(e[:len(e)-1]), "&#")
		if !numbered {
			// HTML would also decode the start of an unknown name, such as &notes;.
			if decoded := html.UnescapeString(e); utf8.RuneCountInString(decoded) == 1 {
				return decoded
			}
			return e
		}
		base := 10
		if digits[0] == 'x' {
			digits, base = digits[1:], 16
		}
		if r, err := strconv.ParseInt(digits, base, 32); err == nil && utf8.ValidRune(rune(r)) {
			return string(rune(r))
		}
		return e
	})
}
