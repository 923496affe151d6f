package shape

import (
	"slices"
	"strings"
	"sync"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

// ends are two columns.
type ends [2]int

func (e ends) meets(other ends) bool {
	return slices.Contains(e[:], other[0]) || slices.Contains(e[:], other[1])
}

// An inquiry finds the two ends of the edges among a table's columns.
type inquiry struct {
	*Layout
	head     *survey
	profiles []profile
	unfit    map[int]bool // the columns that their cells, or the options, rule out
	free     []int        // the columns that may be ends

	lead      ends // the first two of those
	own       affinity
	headRival func() ends // the best rival of those in the sample
	pair      ends        // named as two ends are
	paired    bool
	proposed  []ends
}

// newInquiry takes the columns that are known to hold something else.
func newInquiry(l *Layout, others ...int) *inquiry {
	q := &inquiry{Layout: l, head: surveyOf(l.Body), unfit: map[int]bool{}}
	q.profileColumns()
	for _, column := range others {
		q.unfit[column] = true
	}
	for column := range q.profiles {
		if !q.unfit[column] && !q.namedOtherwise(column) {
			q.free = append(q.free, column)
		}
	}
	if len(q.free) >= 2 {
		q.lead, q.own = ends(q.free), q.head.affinity(ends(q.free))
	}
	q.headRival = sync.OnceValue(func() ends { return q.rival(q.head, q.lead) })
	q.pair, q.paired = namedPair(q.Header, func(column int) bool { return !q.unfit[column] })
	return q
}

func (q *inquiry) profileColumns() {
	for column := range min(q.Width(), surveyColumns) {
		p := profileOf(q.Body, column)
		q.profiles = append(q.profiles, p)
		q.unfit[column] = p.cells == 0 && column > 1 || p.arrows || p.dated || p.fractional && p.cells > 1 || column > 0 && p.slots
	}
	a, b := q.profiles[0], q.profiles[1]
	if shared := q.head.affinity(ends{0, 1}).shared; shared > 0 && !a.arrows && a.dated == b.dated && a.numeric == b.numeric && (a.fractional == b.fractional || !a.small && !b.small) {
		q.unfit[0], q.unfit[1] = false, false // nodes may be named like dates or numbers
	} else if a.epoch && len(table.Cell(q.Body[0].Cells, 1)) < 9 {
		q.unfit[0] = true
	}
}

// checkOnlyPair refuses a table of two columns of which one is a measure.
func (q *inquiry) checkOnlyPair() {
	for column, p := range q.profiles {
		if q.unfit[column] && p.fractional && p.cells > 3 && !q.profiles[1-column].fractional {
			text.Failf(q.First.Line, "column %s holds measures, not nodes, in %s: give a table with both ends of each edge; if these are nodes, name both columns with %v and %v",
				q.Name(column), table.Preview(q.table.Sample), option.SourceColumn, option.TargetColumn)
		}
	}
}

// namedOtherwise reports whether the header calls a column something that is no end.
func (q *inquiry) namedOtherwise(column int) bool {
	name, p := table.Cell(q.Header, column), q.profiles[column]
	switch {
	case column >= len(q.Header):
		return q.Header != nil
	case table.IsNumber(name) && !isSerial(q.Header): // a size, which says nothing of a column
		return false
	case isUnnamed(name):
		return column == 0 && (len(q.Header) < 3 || q.Header[1] != "") || p.unique
	}
	return p.numeric && measureWords.is(name) || sortWords.is(name) || p.unique && NamesRecords(name) && column != 1 || p.index && NamesRecords(name)
}

// pairIsLate reports whether two columns that may be ends come before a named pair.
func (q *inquiry) pairIsLate() bool { return q.paired && len(q.free) >= 2 && q.free[1] < q.pair[0] }

// isSeries reports whether the named pair starts a series such as friend1, friend2, friend3.
func (q *inquiry) isSeries() bool {
	stem, third := stemOf(q.Header[q.pair[0]]), table.Cell(q.Header, q.pair[1]+1)
	return q.pair[0] > 0 && len(strings.Join(stem, "")) > 1 && slices.Equal(stem, stemOf(q.Header[q.pair[1]])) && slices.Equal(stem, stemOf(third)) &&
		slices.Contains(tokens(third), "3") && !q.pairIsLate()
}

func (q *inquiry) isBeaten() bool { return q.headRival() != ends{} }

// partners finds the two levels of an ecological web by their names, unless the
// first columns share their nodes. Of a family, a genus and a species it takes the finest.
func (q *inquiry) partners(first ends) (pair ends, ok bool) {
	for level, names := range []vocabulary{plantWords, animalWords} {
		most := 0
		for _, column := range q.free {
			name, p := table.Cell(q.Header, column), q.profiles[column]
			if stem := stemOf(name); names.in(name) && p.distinct > most && every(stem, func(word string) bool { return names.has(word) || taxonWords.has(word) }) {
				if pair[level], most = column, p.distinct; slices.Contains(first[:], column) && !taxonWords.in(name) {
					break
				}
			}
		}
		if most == 0 {
			return pair, false
		}
	}
	return ends{min(pair[0], pair[1]), max(pair[0], pair[1])}, q.head.affinity(first).shared == 0 || pair.meets(first)
}

// startsWithSetting reports whether the first free column seems to say where or when
// the next two met: they hold names, and it is named so or has far fewer.
func (q *inquiry) startsWithSetting() bool {
	if len(q.free) < 3 {
		return false
	}
	first, second := table.Cell(q.Header, q.free[0]), table.Cell(q.Header, q.free[1])
	a, b, c := q.profiles[q.free[0]], q.profiles[q.free[1]], q.profiles[q.free[2]]
	if b.numeric || c.numeric || c.cells < len(q.Body) || 5*c.distinct > 4*c.cells || traitWords.is(table.Cell(q.Header, q.free[2])) ||
		describes(q.Body, ends{q.free[2], q.free[2]}, ends{q.free[1], q.free[1]}) {
		return false
	}
	if settingWords.is(first) {
		return a.distinct < min(b.distinct, c.distinct)
	}
	return q.table.Whole && kindOf(first) < 0 && !namesOneKind(first, second) && 3*a.distinct <= min(b.distinct, c.distinct)
}

// secondIsTrait reports whether the second free column sorts the names of the first
// into a few classes, while the third varies with each: as in name,party,committee.
func (q *inquiry) secondIsTrait() bool {
	if len(q.free) < 3 {
		return false
	}
	traits := func(of int) bool { return describes(q.Body, ends{q.free[of], q.free[of]}, ends{q.free[0], q.free[0]}) }
	a, b, c := q.profiles[q.free[0]], q.profiles[q.free[1]], q.profiles[q.free[2]]
	return a.distinct > 5 && 2*a.distinct <= a.cells && !c.numeric && b.distinct < min(a.distinct, c.distinct) && 2*c.distinct <= c.cells && traits(1) && !traits(2)
}

// overlapping returns the first two columns if the first was set aside as the
// number of a record, and yet its values return in the second.
func (q *inquiry) overlapping() []ends {
	name := table.Cell(q.Header, 0)
	isIndex := (isUnnamed(name) || recordWords.is(name)) && q.profiles[0].numeric
	if !isIndex && NamesRecords(name) && !slices.Contains(q.free, 0) && slices.Contains(q.free, 1) && q.head.affinity(ends{0, 1}).shared > 0 && (name != "" || len(q.free) < 2) {
		return []ends{{0, 1}}
	}
	return nil
}

// ask refuses the table, with the options for each reading that has something for it.
func (q *inquiry) ask(readings ...ends) {
	remedy := notice.New("", "name them with %v and %v; if this is no list of edges, give %v", option.SourceColumn, option.TargetColumn, option.Format)
	if len(readings) > 0 {
		offers := make([]*notice.Notice, len(readings))
		for i, e := range readings {
			offers[i] = q.offer(e)
		}
		remedy = notice.New("", "%v; for other columns, give theirs", text.Join(offers, "; "))
	}
	if q.spaced && q.Header == nil && q.Width() == 4 && !q.profiles[0].numeric && !q.profiles[1].numeric && describes(q.Body, ends{1, 3}, ends{0, 2}) {
		remedy = notice.New("", "if the names hold spaces, put each in double quotes")
	}
	text.Fail(text.Ambiguous(q.First.Line, "it is not clear which columns are the two ends of an edge, in %s: %s", table.Preview(q.table.Sample), remedy))
}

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
		q.doubted, q.survey = q, &survey{room: 1 << 10} // few enough to stay in the cache
	}
	q.Source, q.Target = q.proposed[0][0], q.proposed[0][1]
}

// propose ends the condition of a rule.
func (q *inquiry) propose(pairs ...ends) bool {
	q.proposed = pairs
	return true
}
