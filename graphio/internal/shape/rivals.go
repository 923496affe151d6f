package shape

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// rival returns the columns that are more like the ends of edges than the given ones, or the zero pair.
func (q *inquiry) rival(s *survey, given ends) (best ends) {
	most := 0.0
	for i, a := range q.free {
		for _, b := range q.free[i+1:] {
			// Later columns must be clearly better, as they often repeat the ends in other terms.
			if pair := (ends{a, b}); pair != given && q.beats(s, pair, given) && 0.75*s.affinity(pair).overlap > most && (best == ends{} || !describes(q.Body, pair, best)) {
				best, most = pair, s.affinity(pair).overlap
			}
		}
	}
	return best
}

// A contest sets a pair of columns against the given one.
type contest struct {
	q           *inquiry
	pair, given ends
	affinity             // of the pair
	old         affinity // of the given columns
	a, b, lead  profile  // of the pair, and of the first given column
	rows        int
}

func (q *inquiry) contest(s *survey, pair, given ends) *contest {
	return &contest{q, pair, given, s.affinity(pair), s.affinity(given), q.profiles[pair[0]], q.profiles[pair[1]], q.profiles[given[0]], s.rows}
}

func (q *inquiry) beats(s *survey, pair, given ends) bool {
	return pair[1] < surveyColumns && decide(rivalRules, q.contest(s, pair, given)).answer
}

func (c *contest) fewLoops() bool { return 10*c.loops <= float64(c.rows) }

// rivalRules decide whether a pair of columns beats the given one.
var rivalRules = []rule[*contest, bool]{
	{"nothing in common, or traits of the ends", false, "a,b,7 / b,c,8", func(c *contest) bool {
		return c.shared == 0 || c.a.numeric != c.b.numeric && c.overlap < 0.25 || describes(c.q.Body, c.pair, c.given)
	}},
	{"weights in the range of an end, which meet it by chance", false, "1,2,1 / 1,3,1 / 2,3,1 / 2,4,1 / … 30", func(c *contest) bool {
		return c.a.numeric && c.b.numeric && c.lead.numbersNodes() && c.old.distinct[0] > 12 &&
			(isNear(c.loops, c.expected, 3) || !c.lead.rising && c.expected < 3)
	}},
	{"a verb between two names", true, "Ann,knows,Bob / Bob,knows,Cy", func(c *contest) bool {
		return !c.a.numeric && !c.b.numeric && c.pair == ends{0, 2} && c.old.shared == 0
	}},
	{"the numbered rows of a graph with more nodes than edges", true, "1,5001,5901 / 2,5002,5902 / … 1000", func(c *contest) bool {
		return c.lead.index && c.pair == ends{1, 2} && c.shared >= 50 && c.overlap >= 0.05 && 10*c.old.shared < 9*c.old.distinct[1] && 4*min(c.distinct[0], c.distinct[1]) > c.rows
	}},
	{"a tree, as the parent of each node", false, "1,0,1 / 2,1,0 / 3,0,2 / 4,2,1", func(c *contest) bool { return c.lead.index && c.given == ends{0, 1} && c.q.listsParents() }},
	{"far more names in common", true, "140,a,b / 160,b,c / 180,c,a", func(c *contest) bool {
		return !c.areSmall() && c.fewLoops() && c.overlap >= 0.2 && c.overlap > 2*c.old.overlap && (c.shared > 1 || !c.a.numeric || c.old.shared == 0)
	}},
	{"numbered nodes after an index", true, "10,11,12 / 11,12,13 / 12,13,10 / 13,10,11", func(c *contest) bool {
		return !c.areSmall() && c.loops == 0 && c.lead.index && c.pair[0] == c.given[1] && c.overlap >= 0.4
	}},
	{"other names in common", false, "a,b,c / b,c,a / c,a,b", func(c *contest) bool { return !c.areSmall() }},

	// Small whole numbers meet by chance, as weights do with nodes, so they must show more.
	{"few small numbers in common", false, "1,2,1 / 2,3,2 / 3,4,1", func(c *contest) bool {
		return c.shared < 3 || c.overlap < 0.4 || c.overlap < 0.5 && c.old.shared > 0 && !c.lead.index && 2*c.old.distinct[0] > c.old.distinct[1]
	}},
	{"many in common, despite some loops", true, "900,1,1 / 910,1,2 / 920,2,3 / … 30", func(c *contest) bool {
		return c.loops > c.expected/4 && c.shared >= 20 && c.overlap >= 0.7 && c.overlap > 3*c.old.overlap && c.fewLoops()
	}},
	{"loops as by chance", false, "7,1,1 / 8,2,3 / 9,3,2", func(c *contest) bool { return c.loops > c.expected/4 }},
	{"far more small numbers in common", true, "20,1,2 / 40,2,3 / 60,3,1", func(c *contest) bool { return c.overlap > 2*c.old.overlap }},
	{"an index, a layer or a step in time before the ends", true, "1,1,2 / 2,1,3 / 3,2,3 / 4,3,1", func(c *contest) bool {
		return c.pair[0] == c.given[1] && (c.lead.index && !c.a.index && c.distinct[0] < c.rows ||
			c.overlap > c.old.overlap && 2*c.old.distinct[0] <= c.old.distinct[1] ||
			c.overlap >= c.old.overlap-0.1 && c.old.loops > 0 && c.old.loops >= c.old.expected/3 && c.expected+c.old.loops >= 3)
	}},
	{"anything else", false, "1,2,3 / 2,3,1 / 3,1,2", always[*contest]},
}

func (c *contest) areSmall() bool { return c.a.small && c.b.small }

// listsParents reports whether each row joins a new node to an earlier one, in no order.
func (q *inquiry) listsParents() bool {
	return !q.profiles[1].rising && every(q.Body, func(row table.Row) bool {
		pair := table.Naturals([]string{row.Cells[0], table.Cell(row.Cells, 1)})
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
	return own >= 0.25 && q.rival(s, ends{0, 1}) == ends{}
}
