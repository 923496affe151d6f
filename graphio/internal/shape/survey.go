package shape

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

const surveyColumns = 16

// A survey counts how often each name stands in each of a table's first columns.
// Of a column with many names it keeps those whose hash ends in enough zeros, which
// are a fair sample of all: Wegman's adaptive sampling, as analysed in P. Flajolet,
// "On adaptive sampling", Computing 43 (1990).
type survey struct {
	rows, room int // room for names in a column
	masks      [surveyColumns]uint64
	counts     [surveyColumns]map[uint64]int64
	loops      [surveyColumns][surveyColumns]int // rows with one name in both columns
}

func surveyOf(rows []table.Row) *survey {
	s := &survey{room: len(rows)}
	for _, row := range rows {
		addRow(s, row.Cells)
	}
	return s
}

func addRow[T string | []byte](s *survey, cells []T) {
	s.rows++
	var hashes [surveyColumns]uint64
	for column, cell := range cells[:min(len(cells), surveyColumns)] {
		if len(cell) == 0 {
			continue
		}
		h := hash(cell)
		hashes[column] = h
		for earlier := range column {
			if hashes[earlier] == h {
				s.loops[earlier][column]++
			}
		}
		if h&s.masks[column] == 0 {
			s.count(column, h)
		}
	}
}

func (s *survey) count(column int, h uint64) {
	if s.counts[column] == nil {
		s.counts[column] = map[uint64]int64{}
	}
	if s.counts[column][h]++; len(s.counts[column]) > s.room {
		s.masks[column] = s.masks[column]<<1 | 1
		maps.DeleteFunc(s.counts[column], func(h uint64, _ int64) bool { return h&s.masks[column] != 0 })
	}
}

// hash is FNV-1a with its high bits folded in. It has no seed, so that a file is always judged alike.
func hash[T string | []byte](cell T) uint64 {
	h := uint64(14695981039346656037)
	for i := range len(cell) {
		h = (h ^ uint64(cell[i])) * 1099511628211
	}
	h = (h ^ h>>32) * 0x9e3779b97f4a7c15
	return h ^ h>>32
}

// An affinity is the evidence that two columns are the ends of edges: they draw on
// one set of names, and yet a row seldom has the same name in both.
type affinity struct {
	distinct [2]int
	shared   int
	overlap  float64 // shared names as a share of all
	loops    float64
	expected float64 // loops, if the columns were unrelated
}

func (a affinity) names() int { return a.distinct[0] + a.distinct[1] - a.shared }

func (s *survey) affinity(e ends) affinity {
	var a affinity
	if max(e[0], e[1]) >= surveyColumns {
		return a
	}
	mask, meetings := s.masks[e[0]]|s.masks[e[1]], int64(0)
	scale := int(mask + 1)
	for h, x := range s.counts[e[0]] {
		if y := s.counts[e[1]][h]; y > 0 && h&mask == 0 {
			a.shared += scale
			meetings += x * y
		}
	}
	for end, column := range e {
		a.distinct[end] = len(s.counts[column]) * int(s.masks[column]+1)
	}
	a.shared = min(a.shared, a.distinct[0], a.distinct[1])
	a.overlap = float64(a.shared) / float64(max(1, a.names()))
	a.loops = float64(s.loops[min(e[0], e[1])][max(e[0], e[1])])
	a.expected = float64(scale) * float64(meetings) / float64(max(1, s.rows))
	return a
}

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
	cells := slices.DeleteFunc(table.Column(rows, column), table.IsMissing)
	if len(cells) == 0 {
		return profile{}
	}
	p := profile{cells: len(cells), numeric: table.AllNumbers(cells), distinct: len(table.Set(cells)), dated: every(cells, dateTime.MatchString), arrows: every(cells, arrow.MatchString)}
	p.slots = p.distinct <= 10 && 4*p.distinct <= p.cells && every(cells, func(cell string) bool { return choiceWords.is(cell) && serialName.MatchString(cell) })
	p.unique = p.distinct == p.cells
	p.fractional = p.numeric && 2*countFunc(cells, isFraction) > len(cells)
	p.small = p.numeric && slices.ContainsFunc(cells, func(cell string) bool {
		return len(strings.TrimSuffix(cell, ".0")) < 2 || strings.HasSuffix(cell, "e+00")
	})
	if values := table.Naturals(cells); values != nil {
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

// isNear reports whether there are loops, and as many as expected within a factor.
func isNear(loops, expected, factor float64) bool {
	return loops > 0 && loops >= expected/factor && loops <= factor*expected+1
}
