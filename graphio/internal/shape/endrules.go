package shape

import "github.com/jdmnull/jdmnull/graphio/internal/table"

// An outcome is what becomes of the pairs of columns that a rule proposes.
type outcome int

const (
	take     outcome = iota
	offer            // refuse the table, with a reading for each pair
	postpone         // take the pair, and leave the verdict to all the rows
)

// endRules decide which columns are the ends, where no known names say so.
var endRules = []rule[*inquiry, outcome]{
	// Two columns are named as a pair.
	{"a series of three, of which no two are the ends", offer, "id,friend1,friend2,friend3 / 1,5,6,7 / 1,6,7,8", func(q *inquiry) bool { return q.paired && q.isSeries() }},
	{"a pair that describes the columns before it", take, "who,whom,home1,home2 / a,b,X,Y / b,c,Y,X / a,c,X,X", func(q *inquiry) bool {
		return q.pairIsLate() && (describes(q.Body, q.pair, q.lead) && (q.own.shared > 0 || q.head.affinity(q.pair).loops > 0) ||
			q.own.overlap >= 0.25 && !q.beats(q.head, q.pair, q.lead)) && q.propose(q.lead)
	}},
	{"names that make a pair", take, "t,i,j / 20,1,2 / 40,2,3", func(q *inquiry) bool {
		return q.paired && (!q.pairIsLate() || q.pair[1] >= surveyColumns || q.beats(q.head, q.pair, q.lead)) && q.propose(q.pair)
	}},
	{"coordinates after the ends", take, "who,whom,x,y / a,b,1,2 / c,d,3,4", func(q *inquiry) bool {
		name := table.Cell(q.Header, q.pair[0])
		return q.paired && len(name) == 1 && name != "i" && name != "u" && q.propose(q.lead)
	}},
	{"a pair after two columns that may be ends", offer, "who,whom,i,j / a,b,1,2 / c,d,3,4", func(q *inquiry) bool { return q.paired && q.propose(q.pair, q.lead) }},

	// Fewer than two columns seem fit.
	{"names under a misleading header", take, "name,type,weight / a,b,1 / b,c,2", func(q *inquiry) bool {
		return len(q.free) < 2 && !q.unfit[0] && !q.unfit[1] && !q.profiles[0].numeric && !q.profiles[1].numeric && q.propose(ends{0, 1})
	}},
	{"no two columns of nodes", offer, "a,0.5,0.1 / b,0.7,0.2", func(q *inquiry) bool { return len(q.free) < 2 && q.propose(q.overlapping()...) }},

	// The first two that are fit, against the others.
	{"the levels of an ecological web", take, "plot,plant,bee / p,ash,Apis / q,elm,Bombus", func(q *inquiry) bool {
		pair, ok := q.partners(q.lead)
		return ok && q.propose(pair)
	}},
	{"a setting, then the two that met there", offer, "site,user,item / s,a,x / s,a,y / s,b,x / s,b,y", func(q *inquiry) bool {
		return q.own.shared == 0 && !q.isBeaten() && q.startsWithSetting() && q.propose(ends(q.free[1:]))
	}},
	{"a trait between the ends, as in name,party,committee", offer, "a,L,x / a,L,y / b,R,x / b,R,z / c,L,y / c,L,z / d,R,x / d,R,y / e,L,x / e,L,z / f,R,y / f,R,z", func(q *inquiry) bool {
		return q.own.shared == 0 && !q.isBeaten() && q.secondIsTrait() && q.propose(ends{q.free[0], q.free[2]})
	}},
	{"a long table with a possible rival", postpone, "1,9001,5001 / 2,9002,5002 / … 2000", func(q *inquiry) bool {
		return !q.table.Whole && q.lead == ends{0, 1} && (q.isBeaten() || q.mayHaveRival()) && q.propose(q.lead)
	}},
	{"a rival, though the first column numbers nodes", offer, "1,a,b / 1,b,a / 2,a,b / 2,b,a / … 30", func(q *inquiry) bool {
		return q.isBeaten() && q.profiles[q.lead[0]].numbersNodes() && q.own.distinct[0] > 12 && q.own.loops == 0 && q.propose(q.headRival(), q.lead)
	}},
	{"a rival", offer, "140,a,b / 160,b,c / 180,c,a", func(q *inquiry) bool { return q.isBeaten() && q.propose(q.headRival()) }},
	{"the first two columns", take, "a,b,7 / b,c,8", func(q *inquiry) bool { return q.lead == ends{0, 1} && q.propose(q.lead) }},
	{"later columns of two kinds, or of shared names", take, "2021-03-01,a,b / 2021-03-02,b,c / 2021-03-03,c,a", func(q *inquiry) bool {
		kinds := namesTwoKinds(table.Cell(q.Header, q.lead[0]), table.Cell(q.Header, q.lead[1]))
		return (kinds || q.own.overlap >= 0.4 && q.own.loops <= q.own.expected/2) && q.propose(q.lead)
	}},
	{"ids that return in the next column", offer, "id,parent,size / 1,0,5 / 2,1,5 / 3,1,9", func(q *inquiry) bool {
		return len(q.overlapping()) > 0 && q.propose(append(q.overlapping(), q.lead)...)
	}},
	{"later columns that share nothing", offer, "2021-03-01,a,x / 2021-03-02,b,y", func(q *inquiry) bool {
		return q.own.shared == 0 && (q.Header == nil || table.Cell(q.Header, 0) != "" && (len(q.free) > 2 || len(q.Body) < 2)) && q.propose(q.lead)
	}},
	{"anything else", take, "date,who,what / 2021-03-01,a,x / 2021-03-02,b,y", func(q *inquiry) bool { return q.propose(q.lead) }},
}

// find sets the ends, or refuses.
func (q *inquiry) find() {
	switch decide(endRules, q).answer {
	case offer:
		q.ask(q.proposed...)
	case postpone:
		q.doubted, q.survey = q, newSurvey(1<<10) // few enough to stay in the cache
	}
	q.Source, q.Target = q.proposed[0][0], q.proposed[0][1]
}

// propose ends the condition of a rule.
func (q *inquiry) propose(pairs ...ends) bool {
	q.proposed = pairs
	return true
}
