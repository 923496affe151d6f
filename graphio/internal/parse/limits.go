package parse

import (
	"fmt"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// Limits on what a file may hold.
const (
	MaxDepth   = 1000
	MaxDOTSize = 1 << 30
	// MaxImplied is how many nodes or edges a file may call into being without
	// listing them, beyond ten for each that it lists.
	MaxImplied = 1_000_000
)

// Peak bytes while reading, garbage included.
const (
	bytesPerNode         = 200
	bytesPerValue        = 150
	bytesPerEdge         = 32
	bytesPerWeightedEdge = 100
)

// memory estimates the peak bytes that reading a graph takes.
func memory(nodes, records int64, weighted bool) int64 {
	if weighted {
		return nodes*bytesPerNode + records*bytesPerWeightedEdge
	}
	return nodes*bytesPerNode + records*bytesPerEdge
}

// step is called for each node or edge. Now and then it checks the context and the size.
func (s *Sink) step(line int) {
	if s.steps++; s.steps < 1<<14 {
		return
	}
	s.steps = 0
	text.Check(s.ctx.Err())
	s.checkSize(int64(s.builder.NumNodes()), int64(s.numRecords()), line, "holds at least")
}

// checkSize refuses a size that no graph can have, or that the memory cannot hold.
func (s *Sink) checkSize(nodes, records int64, line int, verb string) {
	switch {
	case nodes > gonumgraph.MaxNodes:
		text.Fail(text.TooLarge(line, "the file %s %d nodes, and the limit is %d", verb, nodes, gonumgraph.MaxNodes))
	case records > 2*gonumgraph.MaxEdges:
		text.Fail(text.TooLarge(line, "the file %s %d edges, and the limit is %d", verb, records, gonumgraph.MaxEdges))
	}
	need := memory(nodes, records, s.weighted()) + int64(s.values)*bytesPerValue + int64(len(s.held)+2*s.pending)*bytesPerEdge
	if limit := s.options.MemoryLimit; limit > 0 && need > limit {
		size := fmt.Sprintf("%d nodes", nodes)
		if records > 0 {
			size += fmt.Sprintf(" and %d edges", records)
		}
		text.Fail(text.TooLarge(line, "the file %s %s, which take about %.3g GB of memory to read, but %.3g GB is available: check the file, or use a larger machine",
			verb, size, float64(need)/1e9, float64(limit)/1e9))
	}
}

// checkImplied refuses a declared number of nodes that the file is far from using.
func checkImplied(declared, listed int64, line int) {
	if declared > MaxImplied+10*listed {
		text.Fail(text.TooLarge(line, "the file declares %d nodes and mentions at most %d: correct the number, which may exceed ten times those mentioned by %d",
			declared, listed, MaxImplied))
	}
}

func tooDeep(line int) error {
	return text.TooLarge(line, "the nesting is deeper than the limit of %d levels", MaxDepth)
}

func secondGraph(line int) error {
	return text.Errorf(line, "the file holds more than one graph: put each in a file of its own")
}
