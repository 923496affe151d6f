package parse

import (
	"context"
	"hash/maphash"
	"io"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// METIS reads the graph format of METIS and Chaco: the numbers of nodes and edges,
// and then on line i the neighbours of node i.
func METIS(in *text.Input, s *Sink) {
	s.Describe("METIS")
	p := newMETIS(s)
	for line, number := range linesOf(in) {
		p.line(line, number)
	}
	switch {
	case p.nodes == nil:
		text.Fail(errEmpty)
	case len(p.owed) > 0, p.row < p.nodes.n && p.edges < p.declared:
		text.Fail(endsEarly(in.Line(), p.row, p.nodes.n, "nodes", p.headerLine))
	case p.declared != p.edges && p.declared != p.edges+p.loops && p.declared != p.edges+p.loops/2 && p.declared != 2*p.edges+p.loops:
		text.Failf(p.headerLine, "the line declares %d edges, and the file has %d: correct the number", p.declared, p.edges)
	}
	p.nodes.complete(p.headerLine)
}

type metisParser struct {
	sink       *Sink
	nodes      *span
	headerLine int
	values     []string // the names of the numbers that start a node's line
	stride     int      // 2 if each neighbour has a weight

	row, declared, edges, loops int64
	// owed holds, for each node still to come, the sum of a hash of the edges
	// that earlier nodes have to it. Its own line must give the same sum.
	owed     map[int64]uint64
	seed     maphash.Seed
	returned int // edges that were seen from both ends
}

func newMETIS(s *Sink) *metisParser {
	return &metisParser{sink: s, owed: map[int64]uint64{}, seed: maphash.MakeSeed(), stride: 1}
}

func (p *metisParser) line(line string, number int) {
	if strings.HasPrefix(line, "%") || strings.HasPrefix(line, "#") {
		return
	}
	cells := numberWords(line)
	switch {
	case len(cells) == 0 && (p.nodes == nil || p.row == p.nodes.n):
		return
	case p.nodes == nil:
		p.header(cells, number)
		return
	case p.row == p.nodes.n:
		text.Failf(number, "there are more lines than the %d nodes that line %d declares; an empty line counts as a node", p.nodes.n, p.headerLine)
	case len(cells) < len(p.values) || (len(cells)-len(p.values))%p.stride != 0:
		text.Failf(number, "the line lacks a weight that line %d declares: is the file truncated?", p.headerLine)
	}
	p.row++
	u := p.nodes.node(p.row)
	for i, name := range p.values {
		p.sink.setAttribute(u, name, inferKind(cells[i]), cells[i])
	}
	for cells = cells[len(p.values):]; len(cells) > 0; cells = cells[p.stride:] {
		p.neighbour(u, cells[0], table.Cell(cells[:p.stride], 1), number)
	}
	if p.owed[p.row] != 0 {
		text.Failf(number, "node %d and the nodes before it disagree on the edges between them: METIS lists each edge at both ends, with one weight, and an empty line counts as a node", p.row)
	}
	delete(p.owed, p.row)
	p.sink.step(number)
}

func (p *metisParser) header(cells []string, line int) {
	numbers := table.Naturals(cells)
	flags := strings.TrimLeft(table.Cell(cells, 2), "0")
	if len(numbers) < 2 || len(numbers) > 4 || len(flags) > 3 || strings.Trim(flags, "01") != "" || len(numbers) == 4 && numbers[3] > 1000 {
		text.Failf(line, "the line should give the numbers of nodes and edges, and perhaps a code such as 011 and the number of weights for a node")
	}
	numbers = append(numbers, 0, 0)
	if numbers[2]/100 == 1 {
		p.values = append(p.values, "size")
	}
	if numbers[2]/10%10 == 1 {
		p.values = append(p.values, "weight")
		for i := int64(2); i <= numbers[3]; i++ {
			p.values = append(p.values, "weight"+strconv.FormatInt(i, 10))
		}
	}
	p.stride += int(numbers[2] % 10)
	p.nodes, _ = p.sink.spans(numbers[0], numbers[0], false)
	p.declared, p.headerLine = numbers[1], line
	p.sink.checkSize(numbers[0], numbers[1], line, "declares")
}

func (p *metisParser) neighbour(u int, cell, weight string, line int) {
	v := p.nodes.parse([]byte(cell), line)
	type end struct {
		node   int64
		weight string
	}
	switch other, _ := table.Natural(cell); {
	case other < p.row:
		p.owed[p.row] -= maphash.Comparable(p.seed, end{other, weight})
		p.returned++
		return
	case other > p.row:
		p.owed[other] += maphash.Comparable(p.seed, end{p.row, weight})
		p.edges++
	default:
		p.loops++
	}
	p.sink.edgeWith(u, v, undirected, p.sink.unnamed([]byte(weight)), line)
}

// IsMETIS reports whether the head reads as METIS, and not as well as a table of
// edges. If the file's name says METIS, one of the two will do.
func IsMETIS(head []byte, named bool) bool {
	p := newMETIS(NewSink(context.Background(), Options{}, &text.Account{}))
	widths := map[int]bool{}
	err := text.Catch(func() {
		for line, number := range linesOf(text.FromBytes(head)) {
			if p.nodes != nil && line != "" && line[0] != '%' && line[0] != '#' {
				widths[len(numberWords(line))] = true
			}
			// Give up on an edge list soon, as every file of numbers comes here.
			if !named && p.row == 1000 && len(widths) == 1 {
				text.Fail(io.EOF)
			}
			p.line(line, number)
		}
	})
	isTable := len(widths) == 1 && (widths[2] || widths[3])
	if named {
		return p.nodes != nil && (err == nil && (p.returned > 0 || !isTable) || isRagged(head))
	}
	return err == nil && p.returned > 0 && !isTable
}

// isRagged reports whether the lines of the head have more widths than those of an edge list.
func isRagged(head []byte) bool {
	widths := map[int]bool{}
	for line := range strings.Lines(string(head)) {
		if cells := numberWords(line); len(table.Naturals(cells)) > 0 {
			widths[len(cells)] = true
		}
	}
	return len(widths) > 2
}
