package parse

import (
	"fmt"
	"strconv"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/alike"
)

// isEntry reports whether a cell of a matrix is an edge, which it is unless it is 0 or empty.
func (s *Sink) isEntry(cell []byte, line int) (bool, error) {
	if len(cell) == 0 || len(cell) == 1 && cell[0] == '0' {
		return false, nil
	}
	if truth, ok := booleans[string(cell)]; ok {
		return truth, nil
	}
	x, ok := s.weights.numbers.Value(cell)
	if !ok && (s.weighted() || !table.IsNumber(string(cell))) {
		return false, text.At(line, fmt.Errorf("the matrix entry %w", s.weights.numbers.Explain(cell)))
	}
	return ok && x != 0 || !ok && hasNonZeroDigit(cell), nil
}

var booleans = map[string]bool{"TRUE": true, "True": true, "true": true, "FALSE": false, "False": false, "false": false}

func hasNonZeroDigit(cell []byte) bool {
	for _, b := range cell {
		if b >= '1' && b <= '9' {
			return true
		}
	}
	return false
}

// isUnknown reports whether a cell that is not empty stands for a missing entry.
func isUnknown(cell string) bool {
	return cell == "-" || cell == "." || cell == "?" || cell != "" && table.IsMissing(cell)
}

func isInfinity(cell string) bool { return table.Key(cell) == "inf" || table.Key(cell) == "infinity" }

func isEntryText(cell string) bool {
	_, isBoolean := booleans[cell]
	return cell == "" || isBoolean || table.IsNumber(cell) || isUnknown(cell)
}

func isZeroText(cell string) bool { return !hasNonZeroDigit([]byte(cell)) && !booleans[cell] }

func isZeroEntry(cell string) bool { return isEntryText(cell) && isZeroText(cell) }

// sameEntry allows for rounding.
func sameEntry(a, b string) bool {
	if a == b {
		return true
	}
	x, xErr := strconv.ParseFloat(a, 64)
	y, yErr := strconv.ParseFloat(b, 64)
	return xErr == nil && yErr == nil && alike.Numbers(x, y)
}
