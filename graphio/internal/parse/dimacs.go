package parse

import (
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// DIMACS reads the formats of the DIMACS challenges for colouring, cliques, paths,
// flows and assignment, and that of PACE, whose edges have no letter.
func DIMACS(in *text.Input, s *Sink) error {
	s.Describe("DIMACS")
	p := dimacsParser{sink: s}
	if err := eachLine(in, p.line); err != nil {
		return err
	}
	switch {
	case p.nodes == nil:
		return text.Errorf(0, "there is no line such as \"p edge 7 8\": the file is truncated, or not DIMACS")
	case p.seen == p.declared, p.seen == 2*p.declared && p.bothWays():
	case 2*p.seen == p.declared && p.problem == "edge" && !p.bothWays() && !in.Unended():
		s.Note("maybe-truncated", "line %d declares twice the %s that follow, as some benchmarks do: check that the file is whole", p.problemLine, words.Count(int(p.seen), "edge"))
	case p.seen < p.declared:
		return endsEarly(in.Line(), p.seen, p.declared, "edges", p.problemLine)
	default:
		return text.Errorf(p.problemLine, "the line declares %d edges, and the file has %d: correct the number", p.declared, p.seen)
	}
	if err := p.nodes.complete(p.problemLine); err != nil {
		return err
	}
	if p.problem == "asn" { // an assignment problem lists the nodes of one side
		s.Describe(twoMode)
		p.nodes.divide(func(number int64) bool { return p.left[p.nodes.node(number)] })
	}
	return nil
}

type dimacsParser struct {
	sink           *Sink
	nodes          *span
	problem        string
	problemLine    int
	declared, seen int64
	balance        int64 // the sum of target less source
	left           map[int]bool
}

func (p *dimacsParser) bothWays() bool { return p.balance == 0 }

func (p *dimacsParser) line(line string, number int) error {
	cells := numberWords(line)
	if len(cells) == 0 || strings.IndexByte("cC#%", cells[0][0]) >= 0 {
		return nil
	}
	letter := strings.ToLower(cells[0])
	switch _, bare := table.Natural(letter); {
	case letter == "p":
		return p.declare(cells[1:], number)
	case p.nodes == nil:
		return text.Errorf(number, "%s comes before the line with p, which gives the numbers of nodes and edges", words.Quote(line))
	case bare:
		return p.edge(cells, undirected, number)
	case letter == "e":
		return p.edge(cells[1:], undirected, number)
	case letter == "a":
		return p.edge(cells[1:], directed, number)
	case letter == "n":
		return p.node(cells[1:], number)
	case letter == "d", letter == "v", letter == "x": // geometry, and the generator's parameters
		return nil
	}
	return text.Errorf(number, "a line of DIMACS starts with c, p, n, e or a, not with %s", words.Quote(cells[0]))
}

func (p *dimacsParser) declare(cells []string, line int) error {
	size := table.Naturals(cells[min(1, len(cells)):])
	switch p.problem = strings.ToLower(table.Cell(cells, 0)); {
	case p.nodes != nil:
		return text.Errorf(line, "there is a second line with p: keep one graph in a file")
	case p.problem == "cnf", p.problem == "wcnf", p.problem == "sat", p.problem == "hs":
		return text.Errorf(line, "the problem %s is a formula or a hypergraph, not a graph", words.Quote(p.problem))
	case len(size) != 2:
		return text.Errorf(line, "the line should give the problem and the numbers of nodes and edges, as in \"p edge 7 8\"")
	}
	p.nodes, _ = p.sink.spans(size[0], size[0], false)
	p.declared, p.problemLine, p.left = size[1], line, map[int]bool{}
	return p.sink.checkSize(size[0], size[1], line, "declares")
}

func (p *dimacsParser) edge(cells []string, d direction, line int) error {
	if len(cells) < 2 {
		return text.Errorf(line, "an edge needs two nodes: is the file truncated?")
	}
	var ends [2]int
	for i := range ends {
		var err error
		if ends[i], err = p.nodes.parse([]byte(cells[i]), line); err != nil {
			return err
		}
		number, _ := table.Natural(cells[i])
		p.balance += number * int64(2*i-1)
	}
	p.seen++
	var fields []field
	switch values := cells[2:]; {
	case p.problem == "min" && len(values) == 3:
		fields = []field{{"low", values[0]}, {"capacity", values[1]}, {"cost", values[2]}}
	case len(values) > 1:
		return text.Errorf(line, "the edge has %d values, where one weight may stand; a decimal mark must be a point", len(values))
	case len(values) == 1:
		fields = []field{{naturalWeight, values[0]}}
	}
	return p.sink.edgeWith(ends[0], ends[1], d, fields, line)
}

func (p *dimacsParser) node(cells []string, line int) error {
	node, err := p.nodes.parse([]byte(table.Cell(cells, 0)), line)
	if err != nil {
		return err
	}
	if p.left[node] = true; len(cells) > 1 {
		p.sink.setAttribute(node, "value", inferKind(cells[1]), cells[1])
	}
	return p.sink.step(line)
}
