package parse

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
)

// Pajek reads a network file, or the first network of a project file with its
// partitions and vectors as node attributes.
func Pajek(in *text.Input, s *Sink) {
	s.Describe("Pajek")
	s.weights.defaultsToOne = true
	s.weights.numbers.Mark = s.options.DecimalMark
	p := pajekParser{sink: s, labels: map[int]string{}, relations: map[string]string{}}
	p.read = func([]byte) {
		text.Failf(p.line, "a Pajek file starts with *Vertices: if this is another format, give %v", option.Format)
	}
	for line, ok := nextLine(in); ok; line, ok = nextLine(in) {
		switch p.line = in.Line(); {
		case len(line) == 0 || line[0] == '%' || line[0] == '#' || p.pastNetwork:
		case line[0] == '*':
			p.section(string(line))
		default:
			p.read(line)
		}
	}
	p.finish()
}

type pajekParser struct {
	sink *Sink
	line int
	// read takes a line of the current section, and end, if set, checks that it is whole.
	read func(line []byte)
	end  func()
	row  [][]byte

	nodes        *span
	firstMode    int64 // the number of nodes on the left side; 0 if there is one mode
	verticesLine int
	labels       map[int]string
	relations    map[string]string // the name of each, by its number
	relation     string            // of the current section
	// table names the partition or vector to come; inTable says that a *Vertices is not the network's.
	table       string
	inTable     bool
	pastNetwork bool
}

func (p *pajekParser) cells(line []byte) [][]byte {
	p.row = p.row[:0]
	for cell := range bytes.FieldsSeq(line) {
		p.row = append(p.row, cell)
	}
	return p.row
}

func (p *pajekParser) endSection() {
	if p.end != nil {
		p.end()
	}
	p.read, p.end = func([]byte) {}, nil
}

func (p *pajekParser) section(line string) {
	p.endSection()
	cells := strings.Fields(line)
	switch keyword := strings.ToLower(cells[0]); keyword {
	case "*network", "*vertices":
		p.vertices(keyword, cells[1:])
	case "*partition", "*vector":
		p.table, p.inTable = cmp.Or(strings.Trim(line[len(cells[0]):], " \t\""), keyword[1:]), true
	case "*permutation", "*cluster", "*hierarchy", "*description":
		p.table, p.inTable = "", keyword != "*description"
	case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix":
		if p.nodes == nil {
			text.Failf(p.line, "%s comes before *Vertices, which must say how many nodes there are", cells[0])
		}
		p.relation = ""
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line[len(cells[0]):]), ":"); ok {
			if parts := pajekWords(rest); len(parts) > 0 {
				p.relation = p.relationNamed(parts[0], strings.Join(parts[1:], " "))
			}
		}
		p.startEdges(keyword)
	default:
		text.Failf(p.line, "the section %s is not one of *Vertices, *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix", words.Quote(cells[0]))
	}
}

func (p *pajekParser) vertices(keyword string, args []string) {
	size := table.Naturals(args[:min(len(args), 2)])
	if size == nil {
		size = table.Naturals(args[:1])
	}
	switch {
	case keyword == "*vertices" && p.inTable:
		p.inTable = false
		if p.table != "" && p.nodes != nil && len(size) > 0 && size[0] == p.nodes.n {
			p.startTable(p.table)
		}
		return
	case p.nodes != nil:
		p.pastNetwork = true
		p.sink.Note("partly-read", "the file holds another network from line %d on: only the first was read", p.line)
		return
	case keyword == "*network":
		p.inTable = false
		return
	case len(size) == 0 || len(size) == 2 && size[1] > size[0]:
		text.Failf(p.line, "*Vertices should give the number of nodes and, for two modes, the number in the first")
	case len(size) == 2 && size[1] > 0 && size[1] < size[0]:
		p.firstMode = size[1]
		p.sink.Describe(twoMode)
	}
	p.nodes, p.verticesLine, p.read = &span{sink: p.sink, n: size[0]}, p.line, p.vertex
	p.sink.checkSize(size[0], 0, p.line, "declares")
}

func (p *pajekParser) vertex(line []byte) {
	cells := p.cells(line)
	before := p.sink.builder.NumNodes()
	node := p.nodes.parse(cells[0], p.line)
	switch {
	case node < before:
		text.Failf(p.line, "node %s is declared twice: is a line with *Edges or *Arcs missing?", cells[0])
	case len(cells) == 1:
	case cells[1][0] != '"':
		p.labels[node] = string(cells[1])
	default:
		label, ok := cutLabel(line[bytes.IndexByte(line, '"')+1:])
		if !ok {
			text.Failf(p.line, "the label's quote is never closed: is the file truncated?")
		}
		p.labels[node] = decodeEntities(strings.ReplaceAll(string(label), `\"`, `"`))
	}
	p.sink.step(p.line)
}

// cutLabel ends a label at the first quote that ends a word. Pajek has no
// escapes, but some programs write \" inside a label.
func cutLabel(b []byte) ([]byte, bool) {
	last := bytes.LastIndexByte(b, '"')
	for i, c := range b {
		if c == '"' && (i+1 == len(b) || b[i+1] <= ' ') && (i == last || i == 0 || b[i-1] != '\\') {
			return b[:i], true
		}
	}
	return nil, false
}

func (p *pajekParser) finish() {
	p.endSection()
	if p.nodes == nil {
		text.Failf(0, "there is no *Vertices line: if the file is not Pajek, give %v", option.Format)
	}
	p.nodes.complete(p.verticesLine)
	if p.firstMode > 0 {
		p.nodes.divide(func(number int64) bool { return number <= p.firstMode })
	}
	if len(p.relations) > 1 && !p.sink.typed() {
		p.sink.Note("merged-layers", "the file has %d relations, which were read as one: give %v to keep them apart", len(p.relations), option.EdgeType.Is("type"))
	}
	if !p.sink.rename(int(p.nodes.n), "label", p.labels) {
		for node, label := range p.labels {
			p.sink.setAttribute(node, "label", gonumgraph.Text, label)
		}
	}
}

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
