package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
)

// A trial is the head of a file, split by one delimiter.
type trial struct {
	delimiter byte
	rows      [][]string
	firstLine int
	good      int // rows that the delimiter splits plausibly
	even      int // the most good rows that have one width
}

var (
	// ownHeader starts the tables that this module writes, whose names may look like anything.
	ownHeader      = regexp.MustCompile(`^(source,target|k,l,edges)[,\n]`)
	severalNumbers = regexp.MustCompile(`^-?[0-9]+([ \t]+|[,;|] ?)-?[0-9]+($|[ \t,;|])`)
	decimalComma   = regexp.MustCompile(`^[-+]?[0-9.]+,[0-9]+([eE][-+]?[0-9]+)?$`)
	listComma      = regexp.MustCompile(`,[^ 0-9]|[^0-9],[^ ]`)
)

func try(head []byte, delimiter byte, noComments bool) trial {
	t := trial{delimiter: delimiter}
	s := NewScanner(text.FromBytes(head), delimiter)
	s.NoComments = noComments
	s.TightRows = hasHashtags(head, delimiter)
	widths := map[int]int{}
	for len(t.rows) < sniffRows && s.tryScan() {
		if len(t.rows) == 0 {
			t.firstLine = s.line
		}
		row := Strings(s.row)
		t.rows = append(t.rows, row)
		if plausible(row, delimiter) {
			t.good++
			widths[len(row)]++
			t.even = max(t.even, widths[len(row)])
		}
	}
	return t
}

func plausible(row []string, delimiter byte) bool {
	switch {
	case len(row) < 2:
		return false
	case delimiter == Space:
		return !strings.HasSuffix(row[0], ",") && !strings.HasSuffix(row[0], ";") && row[1] != "," && row[1] != ";"
	case delimiter != ',' && decimalComma.MatchString(row[0]):
		return true
	}
	return !severalNumbers.MatchString(row[0]) && !strings.Contains(row[0], " {'")
}

// sniffDelimiter takes the delimiter that splits the most rows. Among equals it
// prefers the one that is least likely to be part of a name or a number.
func sniffDelimiter(head []byte, noComments bool) byte {
	if ownHeader.Match(head) {
		return ','
	}
	comma, space := try(head, ',', noComments), try(head, Space, noComments)
	best := try(head, '\t', noComments)
	for _, t := range []trial{try(head, ';', noComments), try(head, '|', noComments), comma} {
		if t.good > best.good {
			best = t
		}
	}
	switch {
	case best.good == 0 && space.good == 0 && len(comma.rows) > len(space.rows):
		return ','
	case 2*best.good <= space.even || best.good == 0,
		best.delimiter == '\t' && best.good < space.even && space.even == len(space.rows),
		best.delimiter == ',' && space.good >= best.good && space.commasAreDecimal():
		return Space
	case best.delimiter != ',' && best.delimiter != '\t' && comma.even >= best.even && best.firstCellsAreLists():
		text.Fail(text.Ambiguous(best.firstLine, "every row can be split at commas and at %ss: say which with %v", delimiterNames[best.delimiter], option.Delimiter))
	}
	return best.delimiter
}

// commasAreDecimal reports whether every comma is within a number that is
// not an end of an edge: after two other cells, or in the long row of a matrix.
func (t trial) commasAreDecimal() bool {
	for _, row := range t.rows {
		for i, cell := range row {
			if strings.Contains(cell, ",") && (i < 2 && len(row) < 4 || !decimalComma.MatchString(cell) && !isDictionary([]byte(cell))) {
				return false
			}
		}
	}
	return true
}

// firstCellsAreLists reports whether each first cell has a comma that is neither
// punctuation nor a decimal mark.
func (t trial) firstCellsAreLists() bool {
	return !slices.ContainsFunc(t.rows, func(row []string) bool { return !listComma.MatchString(row[0]) })
}
