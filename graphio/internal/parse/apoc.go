package parse

import (
	"regexp"
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// apocType matches what the option useTypes adds to the name of a column.
var apocType = regexp.MustCompile(`:(id|label|int|long|short|byte|float|double|boolean|char|string|point|duration|(local)?(date)?(time)?)(\[\])?$`)

// APOC reads what Neo4j's apoc.export.csv procedures write: one table with the
// columns _id, _labels and the nodes' properties, and then _start, _end, _type
// and those of the relationships. A row fills one half or the other.
func APOC(in *text.Input, s *Sink) error {
	t, err := table.Open(in, s.options.Table)
	if err != nil {
		return err
	}
	s.Describe("APOC export, %s", t.Separated())
	s.weights.numbers = t.NewNumbers(s.options.DecimalMark)
	p := apocParser{sink: s, nodes: newRoster(s)}
	at := t.FindRow(p.takeHeader)
	if at < 0 {
		return text.Errorf(1, "there is no header with _id, _start and _end, in that order, as APOC writes it")
	}
	t.DropTitle(at, s.Account)
	t.Skip(1)
	for t.Scan() {
		row := t.Row()
		switch {
		case table.Width(row) > len(p.header):
			return text.Errorf(t.Line(), "the row has more cells than the header: export the graph again, with quotes")
		case len(row) <= p.start+2 && p.start+2 < len(p.header) && t.Unended():
			return text.Errorf(t.Line(), "the last row has fewer cells than the header: the file is truncated")
		}
		if err := p.row(row, t.Line()); err != nil {
			return err
		}
	}
	if err := t.Err(); err != nil || !p.hasNodes { // relationships may be exported alone
		return err
	}
	return p.nodes.finish("name", "label")
}

type apocParser struct {
	sink      *Sink
	nodes     *roster
	header    []string
	id, start int
	hasNodes  bool
	fields    []field
}

func (p *apocParser) takeHeader(cells []string) bool {
	p.header = make([]string, len(cells))
	for i, cell := range cells {
		p.header[i] = apocType.ReplaceAllString(cell, "")
	}
	p.id, p.start = slices.Index(p.header, "_id"), slices.Index(p.header, "_start")
	return p.id >= 0 && p.start > p.id && table.Cell(p.header, p.start+1) == "_end"
}

func (p *apocParser) row(row [][]byte, line int) error {
	id, start, end := string(table.Cell(row, p.id)), string(table.Cell(row, p.start)), string(table.Cell(row, p.start+1))
	switch {
	case id != "" && start == "" && end == "":
		return p.node(id, row, line)
	case start == "" || end == "":
		return text.Errorf(line, "the row is neither a node with an _id nor a relationship with a _start and an _end: is the file truncated?")
	}
	p.fields = p.fields[:0]
	for i := p.start + 2; i < table.Width(row) && p.sink.wantsFields(); i++ {
		if value := string(row[i]); value != "" {
			if p.header[i] == "_type" {
				p.fields = append(p.fields, field{naturalType, value})
			}
			p.fields = append(p.fields, field{p.header[i], value})
		}
	}
	return p.sink.edgeWith(p.nodes.use(start, line), p.nodes.use(end, line), directed, p.fields, line)
}

func (p *apocParser) node(id string, row [][]byte, line int) error {
	p.hasNodes = true
	node, err := p.nodes.declare(id, line)
	for i := p.id + 1; err == nil && i < min(p.start, len(row)); i++ {
		name, value := p.header[i], string(row[i])
		if name == "_labels" {
			name = "labels" // as in APOC's GraphML
		}
		if value != "" {
			p.nodes.set(node, name, inferKind(value), value)
		}
	}
	return err
}
