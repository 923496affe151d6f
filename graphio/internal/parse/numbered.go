package parse

import (
	"strconv"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A span is the nodes numbered from 1 to n. They enter the graph when they are
// mentioned, so that a declared number costs nothing until the file has borne it out.
type span struct {
	sink         *Sink
	n            int64
	prefix, side string
	buf          []byte
}

// spans returns the nodes of a matrix's rows and columns: the same, unless it is two-mode.
func (s *Sink) spans(rows, columns int64, isTwoMode bool) (left, right *span) {
	if !isTwoMode {
		both := &span{sink: s, n: rows}
		return both, both
	}
	s.Describe(twoMode)
	return &span{sink: s, n: rows, prefix: leftPrefix, side: leftSide}, &span{sink: s, n: columns, prefix: rightPrefix, side: rightSide}
}

func (sp *span) node(number int64) int {
	sp.buf = strconv.AppendInt(append(sp.buf[:0], sp.prefix...), number, 10)
	return sp.sink.sideNode(sp.buf, sp.side)
}

// parse returns the node whose number is in a cell.
func (sp *span) parse(cell []byte, line int) int {
	number, ok := table.Natural(cell)
	switch {
	case !ok:
		text.Failf(line, "%s is not the number of a node", words.Quote(cell))
	case number < 1 || number > sp.n:
		text.Failf(line, "node %d is not declared: the file's nodes are numbered from 1 to %d", number, sp.n)
	}
	return sp.node(number)
}

// complete adds the nodes that were declared on the given line and never mentioned.
// It refuses a number that the file is far from using.
func (sp *span) complete(line int) {
	if listed := int64(sp.sink.builder.NumNodes()); sp.n > MaxImplied+10*listed {
		text.Fail(text.TooLarge(line, "the file declares %d nodes and mentions at most %d: correct the number, which may exceed ten times those mentioned by %d",
			sp.n, listed, MaxImplied))
	}
	for number := range sp.n {
		sp.node(number + 1)
		sp.sink.step(line)
	}
}

// parseEnds returns the nodes whose numbers start a line.
func parseEnds(left, right *span, cells [][]byte, line int) (u, v int) {
	if len(cells) < 2 {
		text.Failf(line, "the line has one number, %s, and an edge needs two: is the file truncated?", words.Quote(cells[0]))
	}
	return left.parse(cells[0], line), right.parse(cells[1], line)
}

// divide declares two sides among nodes that are numbered together.
func (sp *span) divide(isLeft func(number int64) bool) {
	sp.sink.sides = sideAttribute
	for number := int64(1); number <= sp.n; number++ {
		side := rightSide
		if isLeft(number) {
			side = leftSide
		}
		sp.sink.setAttribute(sp.node(number), sideAttribute, gonumgraph.Text, side)
	}
}

// endsEarly refuses a file that has fewer of something than it declares.
func endsEarly(line int, seen, declared int64, what string, declaredLine int) error {
	return text.Errorf(line, "the file ends after %d of the %d %s that line %d declares: it is truncated", seen, declared, what, declaredLine)
}
