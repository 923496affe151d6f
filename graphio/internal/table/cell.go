package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/jdmnull/jdmnull/internal/words"
)

// Unwritable holds the characters that no cell can carry through a reader.
const Unwritable = "\r\x00"

// Quote returns s as a CSV cell that a spreadsheet keeps as text. Beyond what
// encoding/csv quotes, it quotes what a [Scanner] would trim, or take for a
// comment, a dictionary or another delimiter.
func Quote(s string) string {
	s = words.EscapeCell(s)
	if strings.ContainsAny(s, ",;|\t\n\"#%{") || strings.TrimFunc(s, IsBlank) != s {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

// Column returns the cells of a column that are not empty.
func Column(rows []Row, column int) []string {
	var cells []string
	for _, row := range rows {
		if cell := Cell(row.Cells, column); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// AllNumbers reports whether there are cells, and each is a number.
func AllNumbers(cells []string) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !IsNumber(cell) })
}

// Naturals returns the values of cells that are all whole numbers, or nil.
func Naturals(cells []string) []int64 {
	values := make([]int64, len(cells))
	for i, cell := range cells {
		var ok bool
		if values[i], ok = Natural(cell); !ok {
			return nil
		}
	}
	return values
}

// IsDistinct reports whether no cell repeats another.
func IsDistinct(cells []string) bool { return len(Set(cells)) == len(cells) }

// Set returns the distinct cells.
func Set(cells []string) map[string]bool {
	set := make(map[string]bool, len(cells))
	for _, cell := range cells {
		set[cell] = true
	}
	return set
}

// Preview shows the first rows of a table as they were cut into cells.
func Preview(rows []Row) string {
	const mostRows, mostCells = 3, 6
	var shown []string
	for _, row := range rows[:min(len(rows), mostRows)] {
		cells := words.List(row.Cells[:min(len(row.Cells), mostCells)])
		if len(row.Cells) > mostCells {
			cells += ", …"
		}
		shown = append(shown, "["+cells+"]")
	}
	return "the rows " + strings.Join(shown, " ")
}

// NaturalWeight is the name that stands for a format's own weight.
const NaturalWeight = "weight"

// Pick returns the index of the wanted name: spelled exactly, or in another
// letter case, or else "value" for the natural weight.
func Pick(wanted string, n int, name func(int) string) int {
	best, bestRank := -1, 0
	for i := range n {
		rank := 0
		switch {
		case name(i) == wanted:
			return i
		case strings.EqualFold(name(i), wanted):
			rank = 2
		case strings.EqualFold(wanted, NaturalWeight) && strings.EqualFold(name(i), "value"):
			rank = 1
		}
		if rank > bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

// Fold removes what people overlook in a name: letter case, spacing, the form
// of an accent, a full stop, and how a number is written.
func Fold(name string) string {
	name = strings.TrimSuffix(strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " "), ".")
	if name != "" && name[0] <= '9' && len(name) < 16 {
		if x, err := strconv.ParseFloat(name, 64); err == nil && x == float64(int32(x)) {
			return strconv.Itoa(int(x))
		}
	}
	return name
}

// Booleans are the truth values that a matrix may hold.
var Booleans = map[string]bool{"TRUE": true, "True": true, "true": true, "FALSE": false, "False": false, "false": false}

// HasNonZeroDigit tells a number from 0, whatever its decimal mark.
func HasNonZeroDigit(cell []byte) bool {
	return slices.ContainsFunc(cell, func(b byte) bool { return b >= '1' && b <= '9' })
}

// IsUnknown reports whether a cell that is not empty stands for a missing entry.
func IsUnknown(cell string) bool {
	return cell == "-" || cell == "." || cell == "?" || cell != "" && IsMissing(cell)
}

// IsInfinity knows what the diagonal of a matrix of similarities may hold.
func IsInfinity(cell string) bool { return Key(cell) == "inf" || Key(cell) == "infinity" }

// Integer matches a whole number without leading zeros.
var Integer = regexp.MustCompile(`^(0|-?[1-9][0-9]{0,17})$`)
