package words

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var negativeNumber = regexp.MustCompile(`^-[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?$`)

// EscapeCell puts an apostrophe before a cell that a spreadsheet would run, and
// before one that would otherwise be mistaken for an escaped cell. Negative
// numbers are left as they are. It does not quote: pass the result to a CSV writer.
func EscapeCell(cell string) string {
	if needsEscape(cell) {
		return "'" + cell
	}
	return cell
}

// UnescapeCell undoes [EscapeCell].
func UnescapeCell(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "'"); ok && needsEscape(rest) {
		return rest
	}
	return cell
}

func needsEscape(cell string) bool {
	cell = strings.TrimLeft(cell, "'")
	if cell != "" && (cell[0] == '\t' || cell[0] == '\r') {
		return true
	}
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(cell, unicode.IsSpace))
	return strings.ContainsRune("=+-@＝＋－＠", first) && !negativeNumber.MatchString(cell)
}
