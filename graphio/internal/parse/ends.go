package parse

import (
	"cmp"
	"slices"
	"strings"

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

// findEnds goes by the options and by known names, and leaves the rest to an [inquiry].
func (l *layout) findEnds(options Options, whole bool, declared declaration) error {
	source, target, named := namedEnds(l.header)
	switch {
	case named && (l.chosen || !l.areTimes(source, target)):
		l.source, l.target = source, target
	case l.chosen || len(l.body) == 0:
		if len(l.header) > 2 && l.header[0] == "" {
			l.source, l.target = 1, 2
		}
	case declared.konect || l.dictionary == 2 || l.width() < 2 || l.header == nil && l.spaced && l.isRagged():
	case l.width() == 2:
		return cmp.Or(l.checkJoined(), newInquiry(l, Options{}).checkOnlyPair())
	default:
		if err := l.checkJoined(); err != nil {
			return err
		}
		q := newInquiry(l, options)
		if named {
			q.ruleOut(source, target)
		}
		return q.find(whole)
	}
	var sourceErr, targetErr error
	if options.SourceColumn != "" {
		l.source, sourceErr = l.column(option.SourceColumn, options.SourceColumn)
	}
	if options.TargetColumn != "" {
		l.target, targetErr = l.column(option.TargetColumn, options.TargetColumn)
	}
	if err := cmp.Or(sourceErr, targetErr); err != nil || l.source != l.target {
		return err
	}
	return text.Errorf(l.first.Line, "column %s is both the source and the target: give %v and %v", l.name(l.source), option.SourceColumn, option.TargetColumn)
}

// areTimes reports whether columns such as "from" and "to" say when an edge was there.
func (l *layout) areTimes(source, target int) bool {
	isTime := func(cell string) bool {
		year, ok := table.Natural(cell)
		return dateTime.MatchString(cell) || table.IsMissing(cell) || ok && year >= 1500 && year <= 2100
	}
	return min(source, target) > 1 && len(l.body) > 0 && table.Key(l.header[source]) == "from" && every(columnOf(l.body, source), isTime) && every(columnOf(l.body, target), isTime)
}

// An inquiry finds the two ends of the edges among a table's columns.
type inquiry struct {
	*layout
	head     *survey
	profiles []profile
	free     []int // the columns that may be ends
	// unfit holds the columns that their cells, or the options, rule out.
	unfit map[int]bool
}

func newInquiry(l *layout, options Options) *inquiry {
	q := &inquiry{layout: l, head: surveyOf(l.body), unfit: map[int]bool{}}
	for column := range min(l.width(), surveyColumns) {
		p := profileOf(l.body, column)
		q.profiles = append(q.profiles, p)
		q.unfit[column] = p.cells == 0 && column > 1 || p.arrows || p.dated || p.fractional && p.cells > 1 || column > 0 && p.slots
	}
	a, b := q.profiles[0], q.profiles[1]
	if shared := q.head.affinity(ends{0, 1}).shared; shared > 0 && !a.arrows && a.dated == b.dated && a.numeric == b.numeric && (a.fractional == b.fractional || !a.small && !b.small) {
		q.unfit[0], q.unfit[1] = false, false // nodes may be named like dates or numbers
	} else if a.epoch && len(table.Cell(l.body[0].Cells, 1)) < 9 {
		q.unfit[0] = true
	}
	for _, choice := range []string{options.EdgeWeight, options.EdgeType, options.TieColumn} {
		if column, err := l.column(notice.Option{}, choice); choice != "" && err == nil {
			q.unfit[column] = true
		}
	}
	for column := range q.profiles {
		if !q.unfit[column] && !q.namedOtherwise(column) {
			q.free = append(q.free, column)
		}
	}
	return q
}

func (q *inquiry) ruleOut(columns ...int) {
	for _, column := range columns {
		q.unfit[column] = true
	}
	q.free = slices.DeleteFunc(q.free, func(column int) bool { return q.unfit[column] })
}

// checkOnlyPair refuses a table of two columns of which one is a measure.
func (q *inquiry) checkOnlyPair() error {
	for column, p := range q.profiles {
		if q.unfit[column] && p.fractional && p.cells > 3 && !q.profiles[1-column].fractional {
			return text.Errorf(q.first.Line, "column %s holds measures, not nodes, in %s: give a table with both ends of each edge; if these are nodes, name both columns with %v and %v",
				q.name(column), preview(q.sample), option.SourceColumn, option.TargetColumn)
		}
	}
	return nil
}

// namedOtherwise reports whether the header calls a column something that is no end.
func (q *inquiry) namedOtherwise(column int) bool {
	name, p := table.Cell(q.header, column), q.profiles[column]
	switch {
	case column >= len(q.header):
		return q.header != nil
	case table.IsNumber(name) && !isSerial(q.header): // a size, which says nothing of a column
		return false
	case isUnnamed(name):
		return column == 0 && (len(q.header) < 3 || q.header[1] != "") || p.unique
	}
	return p.numeric && measureWords.is(name) || sortWords.is(name) || p.unique && namesRecords(name) && column != 1 || p.index && namesRecords(name)
}

// find sets the ends, or refuses. Where the first rows of a long table speak
// against the first two columns, it leaves the verdict to [inquiry.confirm].
func (q *inquiry) find(whole bool) error {
	if pair, ok := namedPair(q.header, func(column int) bool { return !q.unfit[column] }); ok {
		return q.weighPair(pair)
	}
	if len(q.free) < 2 {
		if !q.unfit[0] && !q.unfit[1] && !q.profiles[0].numeric && !q.profiles[1].numeric {
			return nil
		}
		return q.ask(q.overlapping()...)
	}
	first := ends(q.free)
	if pair, ok := q.partners(first); ok {
		q.source, q.target = pair[0], pair[1]
		return nil
	}
	rival, beaten := q.rival(q.head, first)
	switch a := q.head.affinity(first); {
	case !beaten && a.shared == 0 && q.startsWithSetting(whole):
		return q.ask(ends(q.free[1:]))
	case !beaten && a.shared == 0 && q.secondIsTrait():
		return q.ask(ends{q.free[0], q.free[2]})
	case !whole && first == ends{0, 1} && (beaten || q.mayHaveRival()):
		q.doubted = q
	case beaten && q.profiles[first[0]].numbersNodes() && a.distinct[0] > 12 && a.loops == 0:
		return q.ask(rival, first)
	case beaten:
		return q.ask(rival)
	case first == ends{0, 1}:
	case namesTwoKinds(table.Cell(q.header, first[0]), table.Cell(q.header, first[1])), a.overlap >= 0.4 && a.loops <= a.expected/2:
	case len(q.overlapping()) > 0: // as in id,parent,age
		return q.ask(append(q.overlapping(), first)...)
	case a.shared == 0 && (q.header == nil || len(q.free) > 2 && table.Cell(q.header, 0) != "" || len(q.body) < 2 && table.Cell(q.header, 0) != ""):
		return q.ask(first)
	}
	q.source, q.target = first[0], first[1]
	return nil
}

// partners finds the two levels of an ecological web by their names, unless the
// first columns share their nodes. Of a family, a genus and a species it takes the finest.
func (q *inquiry) partners(first ends) (pair ends, ok bool) {
	for level, names := range []vocabulary{plantWords, animalWords} {
		most := 0
		for _, column := range q.free {
			name, p := table.Cell(q.header, column), q.profiles[column]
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
func (q *inquiry) startsWithSetting(whole bool) bool {
	if len(q.free) < 3 {
		return false
	}
	first, second := table.Cell(q.header, q.free[0]), table.Cell(q.header, q.free[1])
	a, b, c := q.profiles[q.free[0]], q.profiles[q.free[1]], q.profiles[q.free[2]]
	if b.numeric || c.numeric || c.cells < len(q.body) || 5*c.distinct > 4*c.cells || traitWords.is(table.Cell(q.header, q.free[2])) ||
		describes(q.body, ends{q.free[2], q.free[2]}, ends{q.free[1], q.free[1]}) {
		return false
	}
	if settingWords.is(first) {
		return a.distinct < min(b.distinct, c.distinct)
	}
	return whole && kindOf(first) < 0 && !namesOneKind(first, second) && 3*a.distinct <= min(b.distinct, c.distinct)
}

// secondIsTrait reports whether the second free column sorts the names of the first
// into a few classes, while the third varies with each: as in name,party,committee.
func (q *inquiry) secondIsTrait() bool {
	if len(q.free) < 3 {
		return false
	}
	traits := func(of int) bool { return describes(q.body, ends{q.free[of], q.free[of]}, ends{q.free[0], q.free[0]}) }
	a, b, c := q.profiles[q.free[0]], q.profiles[q.free[1]], q.profiles[q.free[2]]
	return a.distinct > 5 && 2*a.distinct <= a.cells && !c.numeric && b.distinct < min(a.distinct, c.distinct) && 2*c.distinct <= c.cells && traits(1) && !traits(2)
}

// overlapping returns the first two columns if the first was set aside as the
// number of a record, and yet its values return in the second.
func (q *inquiry) overlapping() []ends {
	name := table.Cell(q.header, 0)
	isIndex := (isUnnamed(name) || recordWords.is(name)) && q.profiles[0].numeric
	if !isIndex && namesRecords(name) && !slices.Contains(q.free, 0) && slices.Contains(q.free, 1) && q.head.affinity(ends{0, 1}).shared > 0 && (name != "" || len(q.free) < 2) {
		return []ends{{0, 1}}
	}
	return nil
}

// weighPair sets two columns that are named as a pair against those before them.
func (q *inquiry) weighPair(pair ends) error {
	// Of friend1, friend2 and friend3, no two are the ends.
	stem := stemOf(q.header[pair[0]])
	if pair[0] > 0 && len(strings.Join(stem, "")) > 1 && slices.Equal(stem, stemOf(q.header[pair[1]])) && slices.Equal(stem, stemOf(table.Cell(q.header, pair[1]+1))) &&
		slices.Contains(tokens(q.header[pair[1]+1]), "3") && (len(q.free) < 2 || q.free[1] >= pair[0]) {
		return q.ask()
	}
	if len(q.free) >= 2 && q.free[1] < pair[0] {
		first := ends(q.free)
		own, named := q.head.affinity(first), q.head.affinity(pair)
		switch {
		case describes(q.body, pair, first) && (own.shared > 0 || named.loops > 0), own.overlap >= 0.25 && !q.beats(q.head, pair, first):
			pair = first
		case pair[1] >= surveyColumns || q.beats(q.head, pair, first):
		case len(q.header[pair[0]]) == 1 && q.header[pair[0]] != "i" && q.header[pair[0]] != "u": // such as x and y
			pair = first
		default:
			return q.ask(pair, first)
		}
	}
	q.source, q.target = pair[0], pair[1]
	return nil
}

// ask refuses the table, with the options for each reading that has something for it.
func (q *inquiry) ask(readings ...ends) error {
	remedy := notice.New("", "name them with %v and %v; if this is no list of edges, give %v", option.SourceColumn, option.TargetColumn, option.Format)
	if len(readings) > 0 {
		offers := make([]*notice.Notice, len(readings))
		for i, e := range readings {
			offers[i] = q.offer(e)
		}
		remedy = notice.New("", "%v; for other columns, give theirs", text.Join(offers, "; "))
	}
	if q.spaced && q.header == nil && q.width() == 4 && !q.profiles[0].numeric && !q.profiles[1].numeric && describes(q.body, ends{1, 3}, ends{0, 2}) {
		remedy = notice.New("", "if the names hold spaces, put each in double quotes")
	}
	return text.Ambiguous(q.first.Line, "it is not clear which columns are the two ends of an edge, in %s: %s", preview(q.sample), remedy)
}
