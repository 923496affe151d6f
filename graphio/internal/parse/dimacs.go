package parse

import (
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// DIMACS reads the formats of the DIMACS challenges for colouring, cliques, paths,
// flows and assignment, and that of PACE, whose edges have no letter.
func DIMACS(in *text.Input, s *Sink) {
	s.Describe("DIMACS")
	p := dimacsParser{sink: s}
	for line, number := range linesOf(in) {
		p.line(line, number)
	}
	switch {
	case p.nodes == nil:
		text.Failf(0, "there is no line such as \"p edge 7 8\": the file is truncated, or not DIMACS")
	case p.seen == p.declared, p.seen == 2*p.declared && p.bothWays():
	case 2*p.seen == p.declared && p.problem == "edge" && !p.bothWays() && !in.Unended():
		s.Note("maybe-truncated", "line %d declares twice the %s that follow, as some benchmarks do: check that the file is whole", p.problemLine, words.Count(int(p.seen), "edge"))
	case p.seen < p.declared:
		text.Fail(endsEarly(in.Line(), p.seen, p.declared, "edges", p.problemLine))
	default:
		text.Failf(p.problemLine, "the line declares %d edges, and the file has %d: correct the number", p.declared, p.seen)
	}
	p.nodes.complete(p.problemLine)
	if p.problem == "asn" { // an assignment problem lists the nodes of one side
		s.Describe(twoMode)
		p.nodes.divide(func(number int64) bool { return p.left[p.nodes.node(number)] })
	}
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

func (p *dimacsParser) line(line string, number int) {
	cells := numberWords(line)
	if len(cells) == 0 || strings.IndexByte("cC#%", cells[0][0]) >= 0 {
		return
	}
	letter := strings.ToLower(cells[0])
	switch _, bare := table.Natural(letter); {
	case letter == "p":
		p.declare(cells[1:], number)
	case p.nodes == nil:
		text.Failf(number, "%s comes before the line with p, which gives the numbers of nodes and edges", words.Quote(line))
	case bare:
		p.edge(cells, undirected, number)
	case letter == "e":
		p.edge(cells[1:], undirected, number)
	case letter == "a":
		p.edge(cells[1:], directed, number)
	case letter == "n":
		p.node(cells[1:], number)
	case letter == "d", letter == "v", letter == "x": // geometry, and the generator's parameters
	default:
		text.Failf(number, "a line of DIMACS starts with c, p, n, e or a, not with %s", words.Quote(cells[0]))
	}
}

func (p *dimacsParser) declare(cells []string, line int) {
	size := table.Naturals(cells[min(1, len(cells)):])
	switch p.problem = strings.ToLower(table.Cell(cells, 0)); {
	case p.nodes != nil:
		text.Failf(line, "there is a second line with p: keep one graph in a file")
	case p.problem == "cnf", p.problem == "wcnf", p.problem == "sat", p.problem == "hs":
		text.Failf(line, "the problem %s is a formula or a hypergraph, not a graph", words.Quote(p.problem))
	case len(size) != 2:
		text.Failf(line, "the line should give the problem and the numbers of nodes and edges, as in \"p edge 7 8\"")
	}
	p.nodes, _ = p.sink.spans(size[0], size[0], false)
	p.declared, p.problemLine, p.left = size[1], line, map[int]bool{}
	p.sink.checkSize(size[0], size[1], line, "declares")
}

func (p *dimacsParser) edge(cells []string, d direction, line int) {
	if len(cells) < 2 {
		text.Failf(line, "an edge needs two nodes: is the file truncated?")
	}
	var ends [2]int
	for i := range ends {
		ends[i] = p.nodes.parse([]byte(cells[i]), line)
		number, _ := table.Natural(cells[i])
		p.balance += number * int64(2*i-1)
	}
	p.seen++
	var fields []field
	switch values := cells[2:]; {
	case p.problem == "min" && len(values) == 3:
		fields = []field{{"low", values[0]}, {"capacity", values[1]}, {"cost", values[2]}}
	case len(values) > 1:
		text.Failf(line, "the edge has %d values, where one weight may stand; a decimal mark must be a point", len(values))
	case len(values) == 1:
		fields = []field{{naturalWeight, values[0]}}
	}
	p.sink.edgeWith(ends[0], ends[1], d, fields, line)
}

func (p *dimacsParser) node(cells []string, line int) {
	node := p.nodes.parse([]byte(table.Cell(cells, 0)), line)
	if p.left[node] = true; len(cells) > 1 {
		p.sink.setAttribute(node, "value", inferKind(cells[1]), cells[1])
	}
	p.sink.step(line)
}
