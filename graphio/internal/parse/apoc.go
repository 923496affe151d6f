package parse

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// apocType matches what the option useTypes adds to the name of a column.
var apocType = regexp.MustCompile(`:(id|label|int|long|short|byte|float|double|boolean|char|string|point|duration|(local)?(date)?(time)?)(\[\])?$`)

// APOC reads what Neo4j's apoc.export.csv procedures write: one table with the
// columns _id, _labels and the nodes' properties, and then _start, _end, _type
// and those of the relationships. A row fills one half or the other.
func APOC(in *text.Input, s *Sink) {
	t := table.Open(in, s.options.Table)
	s.Describe("APOC export, %s", t.Separated())
	s.weights.numbers = t.NewNumbers(s.options.DecimalMark)
	p := apocParser{sink: s, nodes: newRoster(s)}
	at := t.FindRow(p.takeHeader)
	if at < 0 {
		text.Failf(1, "there is no header with _id, _start and _end, as APOC writes it")
	}
	t.DropTitle(at, s.Account)
	t.Skip(1)
	for t.Scan() {
		row := t.Row()
		switch {
		case table.Width(row) > len(p.header):
			text.Failf(t.Line(), "the row has more cells than the header: export the graph again, with quotes")
		case len(row) == p.end+1 && len(row) < len(p.header) && t.Unended():
			text.Failf(t.Line(), "the last row has fewer cells than the header: the file is truncated")
		}
		p.row(row, t.Line())
	}
	if p.hasNodes { // relationships may be exported alone
		p.nodes.finish("name", "label")
	}
}

type apocParser struct {
	sink           *Sink
	nodes          *roster
	header         []string
	id, start, end int
	hasNodes       bool
	fields         []field
}

func (p *apocParser) takeHeader(cells []string) bool {
	p.header = make([]string, len(cells))
	for i, cell := range cells {
		if p.header[i] = apocType.ReplaceAllString(cell, ""); strings.HasPrefix(cell, "_") {
			p.header[i] = strings.ToLower(p.header[i])
		}
	}
	p.id, p.start, p.end = slices.Index(p.header, "_id"), slices.Index(p.header, "_start"), slices.Index(p.header, "_end")
	return min(p.id, p.start, p.end) >= 0
}

func (p *apocParser) row(row [][]byte, line int) {
	id, start, end := string(table.Cell(row, p.id)), string(table.Cell(row, p.start)), string(table.Cell(row, p.end))
	switch {
	case id != "" && start == "" && end == "" && len(row) > 1:
		p.hasNodes = true
		node := p.nodes.declare(id, line)
		for _, f := range p.properties(row) {
			p.nodes.set(node, f.name, inferKind(f.value), f.value)
		}
		return
	case start == "" || end == "":
		text.Failf(line, "the row is neither a node with an _id nor a relationship with a _start and an _end: is the file truncated?")
	}
	var fields []field
	if p.sink.wantsFields() {
		fields = p.properties(row)
	}
	p.sink.edgeWith(p.nodes.use(start, line), p.nodes.use(end, line), directed, fields, line)
}

// properties returns the other cells that are filled, valid until the next call.
func (p *apocParser) properties(row [][]byte) []field {
	p.fields = p.fields[:0]
	for i, cell := range row {
		if len(cell) == 0 || i == p.id || i == p.start || i == p.end {
			continue
		}
		switch f := (field{p.header[i], string(cell)}); f.name {
		case "_labels":
			p.fields = append(p.fields, field{"labels", f.value}) // as in APOC's GraphML
		case "_type": // it goes before a property named "type"
			p.fields = slices.Insert(p.fields, 0, field{naturalType, f.value}, f)
		default:
			p.fields = append(p.fields, f)
		}
	}
	return p.fields
}

// IsAPOC reports whether one of the first lines is a header that APOC writes.
func IsAPOC(head []byte) bool {
	const mostTitles = 5
	lines := bytes.SplitN(head, []byte("\n"), mostTitles+2)
	return slices.ContainsFunc(lines[:min(len(lines), mostTitles+1)], func(line []byte) bool {
		return bytes.Contains(line, []byte("_")) && new(apocParser).takeHeader(numberWords(strings.ReplaceAll(string(line), "|", ",")))
	})
}
