package parse

import (
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// A profile says what the cells of one column are like.
type profile struct {
	cells                 int
	numeric, small        bool // small: some number is one that weights and counts often are
	fractional, dated     bool
	unique, rising, index bool // index: counts up by one
	arrows, epoch         bool
	slots                 bool // friend1, friend2: the names of columns that were stacked
	distinct              int
	least, most           int64 // if all are whole numbers
}

var (
	arrow    = regexp.MustCompile(`^(<?[-=]+>?|→)$`)
	dateTime = regexp.MustCompile(`^([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.]([0-9]{1,2}|[A-Za-z]{3})[-/.]([0-9]{2}|[0-9]{4})|[0-9]{1,2}:[0-9]{2}(:[0-9.]+)?)($|[ T])`)
	fraction = regexp.MustCompile(`^[-+]?[0-9]*[.,][0-9]*[1-9]`)
)

func isFraction(cell string) bool {
	return strings.ContainsAny(cell, ".,") && fraction.MatchString(cell) && table.IsNumber(cell) && !table.IsCount(cell) // 1.2e+01 is whole
}

func profileOf(rows []table.Row, column int) profile {
	cells := slices.DeleteFunc(columnOf(rows, column), table.IsMissing)
	if len(cells) == 0 {
		return profile{}
	}
	p := profile{cells: len(cells), numeric: allNumbers(cells), distinct: len(setOf(cells)), dated: every(cells, dateTime.MatchString), arrows: every(cells, arrow.MatchString)}
	p.slots = p.distinct <= 10 && 4*p.distinct <= p.cells && every(cells, func(cell string) bool { return choiceWords.is(cell) && serialName.MatchString(cell) })
	p.unique = p.distinct == p.cells
	p.fractional = p.numeric && 2*countFunc(cells, isFraction) > len(cells)
	p.small = p.numeric && slices.ContainsFunc(cells, func(cell string) bool {
		return len(strings.TrimSuffix(cell, ".0")) < 2 || strings.HasSuffix(cell, "e+00")
	})
	if values := naturals(cells); values != nil {
		first, last := values[0], values[len(values)-1]
		p.least, p.most = slices.Min(values), slices.Max(values)
		p.rising = slices.IsSorted(values)
		p.index = p.rising && p.unique && len(values) > 3 && last-first == int64(len(values)-1)
		p.epoch = p.rising && first < last && (first >= 8e8 && last < 22e8 || first >= 8e11 && last < 22e11)
	}
	return p
}

// numbersNodes reports whether a column has most numbers of its range, and repeats them, as ids do.
func (p profile) numbersNodes() bool {
	return p.most > 0 && p.least < 1500 && !p.unique && (2*int64(p.distinct) > p.most-p.least || !p.rising)
}

// describes reports whether the columns traits say something of the names in the
// columns named: a name has the same value wherever it recurs, and some do.
func describes(rows []table.Row, traits, named ends) bool {
	values := map[string]string{}
	for _, row := range rows {
		for end := range named {
			name, value := table.Cell(row.Cells, named[end]), table.Cell(row.Cells, traits[end])
			if earlier, ok := values[name]; ok && earlier != value {
				return false
			}
			values[name] = value
		}
	}
	return !traits.meets(named) && 2*len(values) <= 3*len(rows)
}
