package table

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// Numbers reads the numbers of one file, which all have the same decimal mark.
type Numbers struct {
	// Mark is '.' or ',', or 0 until a number has shown which.
	Mark byte
	// PointMayGroup says that 1.234 alone does not show it.
	PointMayGroup bool
}

var (
	spelling = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ")
	grouped  = map[byte]*regexp.Regexp{
		'.': regexp.MustCompile(`^[-+]?[1-9][0-9]{0,2}([, '][0-9]{3})+(\.[0-9]*)?$`),
		',': regexp.MustCompile(`^[-+]?[1-9][0-9]{0,2}([. '][0-9]{3})+(,[0-9]*)?$`),
	}
	ungroup = map[byte]*strings.Replacer{
		'.': strings.NewReplacer(",", "", " ", "", "'", ""),
		',': strings.NewReplacer(".", "", " ", "", "'", ""),
	}
)

// NewNumbers returns a reader for the table's numbers; mark may be 0.
func (t *Table) NewNumbers(mark byte) *Numbers {
	return &Numbers{Mark: mark, PointMayGroup: t.delimiter == ';'}
}

// Learn notes the decimal mark, if the cell shows it.
func (n *Numbers) Learn(cell string) {
	if n.Mark != 0 || !strings.ContainsAny(cell, ".,") {
		return
	}
	_, point := parseWith(cell, '.')
	if _, comma := parseWith(cell, ','); point && !comma {
		n.Mark = '.'
	} else if comma && !point {
		n.Mark = ','
	}
}

// Value returns a cell's value, if that is finite and its decimal mark is clear.
func (n *Numbers) Value(cell []byte) (float64, bool) {
	if whole, ok := Natural(cell); ok {
		return float64(whole), true
	}
	s := string(cell)
	n.Learn(s)
	x, ok := parseWith(s, cmp.Or(n.Mark, '.'))
	unclear := n.Mark == 0 && (strings.Contains(s, ",") || n.PointMayGroup && strings.Contains(s, "."))
	return x, ok && !unclear && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// Explain says why a cell has no [Numbers.Value].
func (n *Numbers) Explain(cell []byte) error {
	s, mark := string(cell), cmp.Or(n.Mark, '.')
	switch x, ok := parseWith(s, mark); {
	case !ok && IsNumber(s):
		return notice.BadInput.Errorf("%s does not have the decimal mark %q of the other numbers: use one throughout, and give %v or %v",
			words.Quote(s), mark, option.Decimal.Is("point"), option.Decimal.Is("comma"))
	case !ok:
		return notice.BadInput.Errorf("%s is not a number", words.Quote(s))
	case math.IsNaN(x) || math.IsInf(x, 0):
		return notice.BadInput.Errorf("%s is not finite", words.Quote(s))
	}
	return notice.Ambiguous.Errorf("%s may have a decimal mark or a thousands separator: give %v or %v", words.Quote(s), option.Decimal.Is("point"), option.Decimal.Is("comma"))
}

func parseWith(s string, mark byte) (float64, bool) {
	if mark == '.' {
		if x, ok := parseFloat(s); ok {
			return x, true
		}
	}
	s = strings.TrimSpace(spelling.Replace(s))
	if strings.ContainsAny(s, "., '") && grouped[mark].MatchString(s) {
		s = ungroup[mark].Replace(s)
	}
	if mark == ',' {
		if strings.Contains(s, ".") {
			return 0, false
		}
		s = strings.Replace(s, ",", ".", 1)
	}
	return parseFloat(s)
}

func parseFloat(s string) (float64, bool) {
	x, err := strconv.ParseFloat(s, 64)
	return x, (err == nil || errors.Is(err, strconv.ErrRange)) && !strings.ContainsAny(s, "xX_")
}

// IsNumber reports whether a cell is written in digits as a number, with either decimal mark.
func IsNumber(cell string) bool {
	if _, ok := Natural(cell); ok {
		return true
	}
	if !strings.ContainsAny(cell, "0123456789") {
		return false
	}
	if _, ok := parseWith(cell, '.'); ok {
		return true
	}
	_, ok := parseWith(cell, ',')
	return ok
}

// Natural returns the value of a cell of up to 18 digits.
func Natural[T string | []byte](cell T) (int64, bool) {
	var n int64
	for i := range len(cell) {
		digit := cell[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + int64(digit)
	}
	return n, len(cell) > 0 && len(cell) <= 18
}

// Count returns the value of a cell that counts something: a whole number from
// 0 to 2^53, which may be written as a float, as numpy does.
func Count(cell string) (int, error) {
	n, code, fault := count(cell)
	if fault != "" {
		return 0, code.Errorf("%s %s", words.Quote(cell), fault)
	}
	return n, nil
}

// IsCount reports whether [Count] takes a cell.
func IsCount(cell string) bool {
	_, _, fault := count(cell)
	return fault == ""
}

func count(cell string) (n int, code notice.Code, fault string) {
	x, ok := parseWith(cell, '.')
	if !ok {
		x, ok = parseWith(cell, ',')
	}
	switch {
	case !ok || x != math.Trunc(x):
		return 0, notice.BadInput, "is not a whole number"
	case x < 0:
		return 0, notice.BadInput, "is negative, and so counts nothing"
	case x >= min(1<<53, math.MaxInt):
		return 0, notice.TooLarge, "is too large to be a count in any graph"
	case grouped[','].MatchString(cell) && strings.HasSuffix(cell, ".000"), grouped['.'].MatchString(cell) && strings.HasSuffix(cell, ",000"):
		return 0, notice.Ambiguous, "may have a decimal mark or a thousands separator: write it with neither"
	}
	return int(x), "", ""
}

// IsMissing reports whether a cell is a usual way to write that there is no value.
func IsMissing(cell string) bool {
	switch cell {
	case "", "NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", `\N`:
		return true
	}
	return cell[0] == '#' && sheetError.FindString(cell) == cell
}

// sheetError matches what a spreadsheet puts in a cell whose formula failed.
var sheetError = regexp.MustCompile(`^#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!)`)
