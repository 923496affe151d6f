package parse

import (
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
		p.read = func(line []byte) error { return p.list(p.cells(line), d) }
	default:
		p.read = func(line []byte) error { return p.edge(p.cells(line), d) }
	}
}

func (p *pajekParser) edge(cells [][]byte, d direction) error {
	if relation := cells[0]; len(cells) > 1 && relation[len(relation)-1] == ':' {
		p.relations[":"+string(relation[:len(relation)-1])] = true
		cells = cells[1:]
	}
	if len(cells) > 3 && p.sink.weighted() && !table.IsNumber(string(cells[2])) && len(cells[2]) <= 2 {
		cells = cells[:2] // a drawing parameter, such as c Blue, with no weight before it
	}
	return p.sink.numberedEdge(p.nodes, p.nodes, cells, d, p.line)
}

func (p *pajekParser) list(cells [][]byte, d direction) error {
	u, err := p.nodes.parse(cells[0], p.line)
	if err != nil {
		return err
	}
	for _, cell := range cells[1:] {
		v, err := p.nodes.parse(cell, p.line)
		if err != nil {
			return err
		}
		if err := p.sink.edgeWith(u, v, d, nil, p.line); err != nil {
			return err
		}
	}
	return nil
}

func (p *pajekParser) startMatrix() {
	rows, columns := p.nodes.n, p.nodes.n-p.firstMode
	if p.firstMode > 0 {
		rows = p.firstMode
	}
	p.startValues("*Matrix", rows*columns, func(i int64, cell []byte) error {
		isEdge, err := p.sink.isEntry(cell, p.line)
		if !isEdge {
			return err
		}
		return p.sink.edgeWithValue(p.nodes.node(1+i/columns), p.nodes.node(1+p.firstMode+i%columns), unstated, cell, p.line)
	})
}

func (p *pajekParser) startTable(name string) {
	p.startValues(words.Quote(name), p.nodes.n, func(i int64, cell []byte) error {
		p.sink.setAttribute(p.nodes.node(i+1), name, inferKind(string(cell)), string(cell))
		return p.sink.step(p.line)
	})
}

// startValues starts a section of exactly n values, in lines of any length.
func (p *pajekParser) startValues(what string, n int64, take func(i int64, cell []byte) error) {
	var seen int64
	p.read = func(line []byte) error {
		for _, cell := range p.cells(line) {
			if seen == n {
				return text.Errorf(p.line, "%s has more than its %d values", what, n)
			}
			if err := take(seen, cell); err != nil {
				return err
			}
			seen++
		}
		return nil
	}
	p.end = func() error {
		if seen < n {
			return text.Errorf(p.line, "%s ends after %d of its %d values: is the file truncated?", what, seen, n)
		}
		return nil
	}
}
