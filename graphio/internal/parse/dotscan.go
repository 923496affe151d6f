package parse

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

const (
	// dotBytesPerByte is the memory that Gonum's syntax tree takes for a byte of source.
	dotBytesPerByte = 30
	// maxChain bounds a -- b -- c …, over which Gonum's parser recurses.
	maxChain = 2_000_000
)

// dotLines holds the line of each edge operator, as Gonum's syntax tree has no places.
type dotLines struct {
	operators []int32
	current   int
	size      int // of the source
}

func (l *dotLines) nextOperator() int {
	if len(l.operators) > 0 {
		l.current, l.operators = int(l.operators[0]), l.operators[1:]
	}
	return l.current
}

var dotErrorPlace = regexp.MustCompile(`(?s)^([0-9]+):[0-9]+: error: (.*)`)

func parseDOT(in *text.Input, memoryLimit int64) (*ast.Graph, dotLines) {
	source := in.ReadAll(MaxDOTSize, "DOT: convert it to an edge list")
	if need := int64(len(source)) * dotBytesPerByte; memoryLimit > 0 && need > memoryLimit {
		text.Fail(text.TooLarge(0, "as DOT the file takes about %.3g GB of memory to read, but %.3g GB is available: convert it to an edge list",
			float64(need)/1e9, float64(memoryLimit)/1e9))
	}
	source = append(bytes.TrimRight(source, "\n"), '\n') // a comment on the last line needs its end
	scan := dotScanner{source: source, line: 1}
	scan.run()
	file, err := dot.ParseBytes(source)
	if err != nil {
		place := dotErrorPlace.FindStringSubmatch(err.Error())
		if place == nil { // the parser's one other check
			text.Failf(scan.arrowLine, wrongOperator)
		}
		line, _ := strconv.Atoi(place[1])
		text.Failf(min(line, scan.line-1), "the DOT is malformed: %.200s", strings.ReplaceAll(place[2], "graphx", "graph"))
	}
	if len(file.Graphs) > 1 {
		text.Fail(secondGraph(0))
	}
	return file.Graphs[0], dotLines{operators: scan.operators, size: len(source)}
}

// A dotScanner checks the nesting before the parser runs, and finds the edge operators.
type dotScanner struct {
	source    []byte
	line      int
	operators []int32
	arrowLine int // of the first ->
	open      []brace
	chain     int // operators in the statements that are under way
}

type brace struct{ line, chain int }

const wrongOperator = "a graph joins its nodes with --, and a digraph with ->"

func (s *dotScanner) run() {
	for rest := s.source; len(rest) > 0; {
		n := s.token(rest)
		switch {
		case n <= 0:
			text.Failf(s.line, "a quote, comment or <…> is opened and never closed: is the file truncated?")
		case s.chain > maxChain:
			text.Fail(text.TooLarge(s.line, "more than the limit of %d edges follow one another without a semicolon", maxChain))
		}
		text.CheckDepth(len(s.open), s.line)
		s.line += bytes.Count(rest[:n], []byte("\n"))
		rest = rest[n:]
	}
	if len(s.open) > 0 {
		text.Failf(s.line-1, "the file ends before the { of line %d is closed: it is truncated", s.open[len(s.open)-1].line)
	}
}

// token returns the length of what b starts with, or 0 if that has no end.
func (s *dotScanner) token(b []byte) int {
	switch pair := string(b[:min(len(b), 2)]); {
	case b[0] == '#' || pair == "//":
		return bytes.IndexByte(b, '\n')
	case pair == "/*":
		if end := bytes.Index(b[2:], []byte("*/")); end >= 0 {
			return end + 4
		}
		return 0
	case pair == "--" || pair == "->":
		s.operators = append(s.operators, int32(s.line))
		s.chain++
		if pair == "->" && s.arrowLine == 0 {
			s.arrowLine = s.line
		}
		return 2
	case b[0] == '"' || b[0] == '<':
		return quotedLength(b)
	case b[0] == '{':
		s.open = append(s.open, brace{s.line, s.chain})
	case b[0] == ';' && len(s.open) > 0:
		s.chain = s.open[len(s.open)-1].chain
	case b[0] == '}' && len(s.open) > 0:
		s.chain, s.open = s.open[len(s.open)-1].chain, s.open[:len(s.open)-1]
	}
	return 1
}

func quotedLength(b []byte) int {
	for i, depth := 1, 1; i < len(b); i++ {
		switch c, html := b[i], b[0] == '<'; {
		case !html && c == '\\':
			i++
		case html && c == '<':
			depth++
		case html && c == '>', !html && c == '"':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
