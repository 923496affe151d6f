package parse

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

func (p *pajekParser) startEdges(keyword string) {
	d := directed
	if strings.HasPrefix(keyword, "*edges") {
		d = undirected
	}
	switch {
	case keyword == "*matrix":
		p.startMatrix()
	case strings.HasSuffix(keyword, "list"):
		p.read = func(line []byte) { p.list(line, d) }
	default:
		p.read = func(line []byte) { p.edge(line, d) }
	}
}

// relationNamed returns a relation's type: the name that it has where it first
// appears, or else its number.
func (p *pajekParser) relationNamed(number, name string) string {
	if _, ok := p.relations[number]; !ok {
		p.relations[number] = cmp.Or(name, number)
	}
	return p.relations[number]
}

var pajekWord = regexp.MustCompile(`"[^"]*"|\S+`)

// pajekWords splits text at spaces outside quotes.
func pajekWords(s string) []string {
	parts := pajekWord.FindAllString(s, -1)
	for i, part := range parts {
		parts[i] = decodeEntities(strings.Trim(part, `"`))
	}
	return parts
}

// cutRelation returns the cells of a line and its relation, which is that of the
// section unless the line starts with another, as in "2: 5 7".
func (p *pajekParser) cutRelation(line []byte) (cells [][]byte, relation string) {
	cells = p.cells(line)
	if number, ok := bytes.CutSuffix(cells[0], []byte(":")); ok && len(cells) > 1 {
		return cells[1:], p.relationNamed(string(number), "")
	}
	return cells, p.relation
}

func (p *pajekParser) edge(line []byte, d direction) {
	cells, relation := p.cutRelation(line)
	u, v := parseEnds(p.nodes, p.nodes, cells, p.line)
	value, parameters := table.Cell(cells, 2), cells[min(3, len(cells)):]
	if len(cells) > 3 && p.sink.wantsFields() && !table.IsNumber(string(value)) && len(value) <= 2 {
		value, parameters = nil, cells[2:] // a drawing parameter, such as c Blue, with no weight before it
	}
	fields := p.fields(value, relation)
	if p.sink.typed() && len(parameters) > 0 {
		parts := pajekWords(string(bytes.Join(parameters, []byte(" "))))
		for i := 0; i+1 < len(parts); i += 2 {
			if parts[i] == "l" {
				parts[i] = "label"
			}
			fields = append(fields, field{parts[i], parts[i+1]})
		}
	}
	p.sink.edgeWith(u, v, d, fields, p.line)
}

// fields returns the attributes of an edge with this value and relation, which may be empty.
func (p *pajekParser) fields(value []byte, relation string) []field {
	return p.sink.withOwnType(p.sink.unnamed(value), "relation", relation)
}

func (p *pajekParser) list(line []byte, d direction) {
	cells, relation := p.cutRelation(line)
	fields := p.fields(nil, relation)
	u := p.nodes.parse(cells[0], p.line)
	for _, cell := range cells[1:] {
		p.sink.edgeWith(u, p.nodes.parse(cell, p.line), d, fields, p.line)
	}
}

func (p *pajekParser) startMatrix() {
	rows, columns := p.nodes.n, p.nodes.n-p.firstMode
	if p.firstMode > 0 {
		rows = p.firstMode
	}
	p.startValues("*Matrix", rows*columns, func(i int64, cell []byte) {
		if p.sink.isEntry(cell, p.line) {
			p.sink.edgeWith(p.nodes.node(1+i/columns), p.nodes.node(1+p.firstMode+i%columns), unstated, p.fields(cell, p.relation), p.line)
		}
	})
}

func (p *pajekParser) startTable(name string) {
	p.startValues(words.Quote(name), p.nodes.n, func(i int64, cell []byte) {
		p.sink.setAttribute(p.nodes.node(i+1), name, inferKind(string(cell)), string(cell))
		p.sink.step(p.line)
	})
}

// startValues starts a section of exactly n values, in lines of any length.
func (p *pajekParser) startValues(what string, n int64, take func(i int64, cell []byte)) {
	var seen int64
	p.read = func(line []byte) {
		for _, cell := range p.cells(line) {
			if seen == n {
				text.Failf(p.line, "%s has more than its %d values", what, n)
			}
			take(seen, cell)
			seen++
		}
	}
	p.end = func() {
		if seen < n {
			text.Failf(p.line, "%s ends after %d of its %d values: is the file truncated?", what, seen, n)
		}
	}
}
