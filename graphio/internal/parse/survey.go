package parse

import (
	"maps"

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

func newSurvey(room int) *survey { return &survey{room: room} }

func surveyOf(rows []table.Row) *survey {
	s := newSurvey(len(rows))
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
	a.overlap = float64(a.shared) / float64(max(1, a.distinct[0]+a.distinct[1]-a.shared))
	a.loops = float64(s.loops[min(e[0], e[1])][max(e[0], e[1])])
	a.expected = float64(scale) * float64(meetings) / float64(max(1, s.rows))
	return a
}
