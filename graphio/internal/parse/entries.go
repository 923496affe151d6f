package parse

import (
	"fmt"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// isEntry reports whether a cell of a matrix is an edge, which it is unless it is 0 or empty.
func (s *Sink) isEntry(cell []byte, line int) bool {
	if len(cell) == 0 || len(cell) == 1 && cell[0] == '0' {
		return false
	}
	if truth, ok := table.Booleans[string(cell)]; ok {
		return truth
	}
	x, ok := s.weights.numbers.Value(cell)
	if !ok && (s.weighted() || !table.IsNumber(string(cell))) {
		text.Fail(text.At(line, fmt.Errorf("the matrix entry %w", s.weights.numbers.Explain(cell))))
	}
	return ok && x != 0 || !ok && table.HasNonZeroDigit(cell)
}
