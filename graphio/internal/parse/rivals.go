package parse

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// rival returns the columns that are more like the ends of edges than the given ones.
func (q *inquiry) rival(s *survey, given ends) (best ends, found bool) {
	most := 0.0
	for i, a := range q.free {
		for _, b := range q.free[i+1:] {
			// Later columns must be clearly better, as they often repeat the ends in other terms.
			if pair := (ends{a, b}); pair != given && q.beats(s, pair, given) && 0.75*s.affinity(pair).overlap > most && (!found || !describes(q.body, pair, best)) {
				best, most, found = pair, s.affinity(pair).overlap, true
			}
		}
	}
	return best, found
}

// beats weighs the evidence for two pairs of columns. Small whole numbers meet by
// chance, as weights do with nodes, so they must show more than other names.
func (q *inquiry) beats(s *survey, pair, given ends) bool {
	if pair[1] >= surveyColumns {
		return false
	}
	r, g := s.affinity(pair), s.affinity(given)
	a, b, lead := q.profiles[pair[0]], q.profiles[pair[1]], q.profiles[given[0]]
	switch {
	case r.shared == 0, a.numeric != b.numeric && r.overlap < 0.25, describes(q.body, pair, given):
		return false
	case a.numeric && b.numeric && lead.numbersNodes() && g.distinct[0] > 12 &&
		(r.loops > 0 && r.loops >= r.expected/3 && r.loops <= 3*r.expected+1 || !lead.rising && r.expected < 3):
		return false // weights in the range of an end, which meet it as chance has it
	case !a.numeric && !b.numeric && pair == ends{0, 2} && g.shared == 0:
		return true // Ann knows Bob
	case lead.index && pair == ends{1, 2} && r.shared >= 50 && r.overlap >= 0.05 && 10*g.shared < 9*g.distinct[1] && 4*min(r.distinct[0], r.distinct[1]) > s.rows:
		return true // the rows of a graph that has more nodes than edges, and no tree
	case lead.index && given == ends{0, 1} && q.listsParents():
		return false
	case !a.small || !b.small:
		return 10*r.loops <= float64(s.rows) && r.overlap >= 0.2 && r.overlap > 2*g.overlap && (r.shared > 1 || !a.numeric || g.shared == 0) ||
			r.loops == 0 && lead.index && pair[0] == given[1] && r.overlap >= 0.4
	case r.shared < 3 || r.overlap < 0.4 || r.overlap < 0.5 && g.shared > 0 && !lead.index && 2*g.distinct[0] > g.distinct[1]:
		return false
	case r.loops > r.expected/4:
		return r.shared >= 20 && r.overlap >= 0.7 && r.overlap > 3*g.overlap && 10*r.loops <= float64(s.rows)
	case r.overlap > 2*g.overlap:
		return true
	case pair[0] != given[1]:
		return false
	}
	// What is left is a first column of small numbers: an index, a layer or a step in time.
	return lead.index && !a.index && r.distinct[0] < s.rows ||
		r.overlap > g.overlap && 2*g.distinct[0] <= g.distinct[1] ||
		r.overlap >= g.overlap-0.1 && g.loops > 0 && g.loops >= g.expected/3 && r.expected+g.loops >= 3
}

// listsParents reports whether each row joins a new node to an earlier one, in no order.
func (q *inquiry) listsParents() bool {
	return !q.profiles[1].rising && every(q.body, func(row table.Row) bool {
		pair := naturals([]string{row.Cells[0], table.Cell(row.Cells, 1)})
		return pair != nil && pair[1] < pair[0]
	})
}

// mayHaveRival reports whether the rest of a long table could show other ends. The
// first rows of a large graph seldom name a node twice, and so show little.
func (q *inquiry) mayHaveRival() bool {
	a, b := q.profiles[0], q.profiles[1]
	return slices.ContainsFunc(q.free[2:], func(column int) bool {
		c := q.profiles[column]
		return 4*c.distinct >= max(a.distinct, b.distinct) && (c.numeric == a.numeric || c.numeric == b.numeric) && c.least/10 <= max(a.most, b.most)
	})
}

// isSettled reports whether a part of a long table has borne out the first two
// columns: they share many names, and no others share more.
func (q *inquiry) isSettled(s *survey) bool {
	own := s.affinity(ends{0, 1}).overlap
	for i, a := range q.free {
		for _, b := range q.free[i+1:] {
			if s.affinity(ends{a, b}).overlap > 1.5*own {
				return false
			}
		}
	}
	return own >= 0.25 && q.confirm(s) == nil
}

// confirm judges the first two columns by a survey of the whole table.
func (q *inquiry) confirm(all *survey) error {
	if rival, beaten := q.rival(all, ends{0, 1}); beaten {
		return q.ask(rival)
	}
	return nil
}
