package parse

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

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
		if column, err := l.column("", choice); choice != "" && err == nil {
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
			return text.Errorf(q.first.Line, "column %s holds measures, not nodes, in %s: give a table with both ends of each edge; if these are nodes, name both columns with ReadOptions.SourceColumn and ReadOptions.TargetColumn",
				q.name(column), preview(q.sample))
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

// checkJoined refuses a table that has both ends of an edge in one cell.
func (l *layout) checkJoined() error {
	for _, column := range []int{0, table.Find(l.header, "sharedname", "name")} {
		cells := columnOf(l.body, column)
		if len(cells) > 2 && every(cells, joinedEnds.MatchString) && !slices.ContainsFunc(columnOf(l.body, column+1), joinedEnds.MatchString) &&
			(!strings.Contains(cells[0], " (") || table.Find(l.header, "interaction") >= 0) {
			return text.Errorf(l.body[0].Line, "%s seems to hold both ends of an edge: give each end its own column, or export the network as SIF or GraphML", words.Quote(cells[0]))
		}
	}
	return nil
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

// ask refuses the table, with the options for each reading that has something for it.
func (q *inquiry) ask(readings ...ends) error {
	remedy := "name them with ReadOptions.SourceColumn and ReadOptions.TargetColumn; if this is no list of edges, give ReadOptions.Format"
	if len(readings) > 0 {
		offers := make([]string, len(readings))
		for i, e := range readings {
			offers[i] = q.offer(e)
		}
		remedy = strings.Join(offers, "; ") + "; for other columns, give theirs"
	}
	if q.spaced && q.header == nil && q.width() == 4 && !q.profiles[0].numeric && !q.profiles[1].numeric && describes(q.body, ends{1, 3}, ends{0, 2}) {
		remedy = "if the names hold spaces, put each in double quotes"
	}
	return text.Errorf(q.first.Line, "it is not clear which columns are the two ends of an edge, in %s: %s", preview(q.sample), remedy)
}

// offer gives the options that make two columns the ends, with an edge that would result.
func (l *layout) offer(e ends) string {
	row := l.body[0].Cells
	if l.verdict == likelyEdge && len(l.body) > 1 {
		row = l.body[1].Cells
	}
	return fmt.Sprintf("for edges such as %s to %s, give ReadOptions.SourceColumn=%s ReadOptions.TargetColumn=%s",
		words.Quote(table.Cell(row, e[0])), words.Quote(table.Cell(row, e[1])), l.number(e[0]), l.number(e[1]))
}

// preview shows the first rows of a table as they were cut into cells.
func preview(rows []table.Row) string {
	const mostRows, mostCells = 3, 6
	var shown []string
	for _, row := range rows[:min(len(rows), mostRows)] {
		cells := words.List(row.Cells[:min(len(row.Cells), mostCells)])
		if len(row.Cells) > mostCells {
			cells += ", …"
		}
		shown = append(shown, "["+cells+"]")
	}
	return "the rows " + strings.Join(shown, " ")
}
