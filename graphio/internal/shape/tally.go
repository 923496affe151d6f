package shape

import (
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// The ends at which a node may stand, as bits.
const (
	asSource = 1 << iota
	asTarget
)

// A Tally holds what the reader has seen of all the rows of an edge list.
type Tally struct {
	Rows        int
	ends        []uint8 // by node
	count       [2]int  // of the nodes at each end
	both, loops int
	firstSource int      // rows that have the first row's source
	firstRecurs bool     // a node of the first edge is in another
	highest     [2]int64 // number, among the names
	worded      bool     // some name is no number

	// doubted and survey are set while the ends are in doubt.
	doubted *inquiry
	survey  *survey
}

// AddRow counts a row that is an edge.
func (s *Tally) AddRow(cells [][]byte) {
	if s.Rows++; s.survey != nil {
		s.surveyRow(cells)
	}
}

func (s *Tally) surveyRow(cells [][]byte) {
	if addRow(s.survey, cells); s.Rows%(1<<14) == 0 && s.doubted.isSettled(s.survey) {
		s.survey = nil
	}
}

// ConfirmEnds refuses a list whose rows have shown other ends than its sample did.
func (s *Tally) ConfirmEnds() {
	if s.survey == nil {
		return
	}
	if rival := s.doubted.rival(s.survey, ends{0, 1}); rival != (ends{}) {
		s.doubted.ask(rival)
	}
}

// AddEnd counts a node at an end of an edge: 0 for the source, 1 for the target.
func (s *Tally) AddEnd(node, end int, name []byte) {
	if node >= len(s.ends) || s.ends[node]&(1<<end) == 0 {
		s.addNew(node, end, name)
	}
}

// AddEdge counts loops, and the first row's nodes, which are 0 and 1.
func (s *Tally) AddEdge(u, v int, isFirst bool) {
	if min(u, v) < 2 {
		s.firstRecurs = !isFirst
		s.firstSource += 1 - min(u, v)
	}
	if u == v {
		s.loops++
	}
}

func (s *Tally) addNew(node, end int, name []byte) {
	for node >= len(s.ends) {
		s.ends = append(s.ends, 0)
	}
	if s.ends[node] != 0 {
		s.both++
	}
	s.ends[node] |= 1 << end
	s.count[end]++
	if number, ok := table.Natural(name); ok {
		s.highest[end] = max(s.highest[end], number)
	} else {
		s.worded = true
	}
}

func (l *Layout) endNames() (source, target string) {
	return table.Cell(l.Header, l.Source), table.Cell(l.Header, l.Target)
}

// IDSpaces returns the id spaces that a header of neo4j-admin gives the two ends, which may be empty.
func (l *Layout) IDSpaces() (source, target string) {
	source, target = l.endNames()
	if start, end := neo4jStart.FindStringSubmatch(source), neo4jEnd.FindStringSubmatch(target); start != nil && end != nil {
		return start[1], end[1]
	}
	return "", ""
}

// NumbersTwoKinds reports whether the header names two kinds of node, while in the
// first rows both ends are numbers and some number is at both.
func (l *Layout) NumbersTwoKinds() bool {
	if !namesTwoKinds(l.endNames()) {
		return false
	}
	sources, targets := table.Column(l.Body, l.Source), table.Column(l.Body, l.Target)
	isSource := table.Set(sources)
	return table.AllNumbers(sources) && table.AllNumbers(targets) && slices.ContainsFunc(targets, func(name string) bool { return isSource[name] })
}

// ConfirmOneMode refuses a list that was read as one-mode and may not be.
func (l *Layout) ConfirmOneMode() {
	source, target := l.endNames()
	switch {
	case l.both == 0 && namesTwoKinds(source, target):
		l.account.Note("maybe-two-mode", "no name is in both %s and %s: to keep them as the two sides of the graph, give %v", words.Quote(source), words.Quote(target), option.Format.Is("two-mode-list"))
	case l.both > 0 && !l.worded && l.seemsTwoMode(source, target):
		offer := notice.New("", "if they are different kinds of node, give %v", option.Format.Is("two-mode-list"))
		if !namesTwoKinds(source, target) {
			offer = notice.New("", "%v; if a number is the same node in both, give %v", offer, option.Format.Is("edgelist"))
		}
		text.Fail(text.Ambiguous(l.First.Line, "columns %s and %s seem to number their nodes separately, in %s: %s", l.Name(l.Source), l.Name(l.Target), table.Preview(l.table.Sample), offer))
	case l.Header == nil && l.both > 0 && !l.worded && l.Rows >= 30 && l.hasTwoRanges():
		l.account.Note("maybe-two-mode", "the numbers go up to %d in column %s and to %d in column %s: if those are different kinds of node, give %v",
			l.highest[0], l.Name(l.Source), l.highest[1], l.Name(l.Target), option.Format.Is("two-mode-list"))
	}
}

// seemsTwoMode is for a list with some numbers at both ends. Where two sides are
// numbered separately, a number meets itself about as often as chance has it; a
// one-mode network has no loops, or many more.
func (l *Layout) seemsTwoMode(source, target string) bool {
	fewer, more := min(l.count[0], l.count[1]), max(l.count[0], l.count[1])
	expected := float64(l.Rows) * float64(l.both) / float64(fewer) / float64(more)
	byChance := isNear(float64(l.loops), expected, 4)
	countUp := l.fill(9, 10)
	switch {
	case l.Header != nil && namesOneKind(source, target):
		return false
	case namesTwoKinds(source, target):
		return true
	case isID(source) && isID(target), kindOf(source) > 0 || kindOf(target) > 0:
		return byChance || expected < 3 && l.loops == 0 && countUp
	case min(len(source), len(target)) > 2 && fewer < more && (byChance && countUp || l.hasTwoRanges()):
		return byChance || l.loops == 0 && expected < 5
	}
	return byChance && countUp && 5*fewer <= 4*more && l.loops > 1
}

// fill reports whether each end has at least that fraction of the numbers up to its highest.
func (s *Tally) fill(part, whole int64) bool {
	return whole*int64(s.count[0]) >= part*s.highest[0] && whole*int64(s.count[1]) >= part*s.highest[1]
}

// isID knows names such as nurse_id.
func isID(name string) bool { return idWords.in(name) && len(stemOf(name)) > 0 }

// hasTwoRanges reports whether each end has most numbers up to its highest, and
// those differ clearly. A list that puts the smaller number first has that too.
func (l *Layout) hasTwoRanges() bool {
	rising := countFunc(l.Body, func(row table.Row) bool {
		pair := table.Naturals([]string{table.Cell(row.Cells, l.Source), table.Cell(row.Cells, l.Target)})
		return pair != nil && pair[0] < pair[1]
	})
	return l.Rows >= 15 && l.fill(3, 4) &&
		5*min(l.highest[0], l.highest[1]) <= 4*max(l.highest[0], l.highest[1]) && rising > 0 && rising+l.loops < len(l.Body)
}

// ConfirmFirstRow checks the verdict on the first row against all the names.
func (l *Layout) ConfirmFirstRow(nodes *gonumgraph.NodeSet) {
	ends := []string{table.Cell(l.First.Cells, l.Source), table.Cell(l.First.Cells, l.Target)}
	both := words.Quote(ends[0]) + " and " + words.Quote(ends[1])
	recurs := slices.ContainsFunc(ends, func(name string) bool { _, ok := nodes.Index(name); return ok })
	switch {
	case l.table.Options.Header != "":
	case l.verdict == likelyEdge && !l.firstRecurs:
		text.Fail(text.Ambiguous(l.First.Line, "%s occur in no other row, so this may be a header or an edge: give %v or %v", both, option.Header.Is("yes"), option.Header.Is("no")))
	case l.verdict == likelyHeader && recurs:
		text.Fail(text.Ambiguous(l.First.Line, "the row of %s looks like a header, but names a node: give %v or %v", both, option.Header.Is("yes"), option.Header.Is("no")))
	case l.verdict == isHeader && recurs:
		l.account.Note("doubtful-header", "line %d was read as a header, though it names a node: if it is an edge, give %v", l.First.Line, option.Header.Is("no"))
	case l.verdict == isEdge && l.mayNumberColumns():
		l.account.Note("doubtful-header", "line %d was read as an edge, and no other has the node 0: if it is a data frame's header, give %v", l.First.Line, option.Header.Is("yes"))
	case l.verdict == isEdge && l.firstRowCounts(nodes):
		text.Fail(text.Ambiguous(l.First.Line, "%s may be an edge, or the numbers of nodes and edges: give %v to pass over the line, or %v", both, option.Header.Is("yes"), option.Header.Is("no")))
	}
}

// mayNumberColumns reports whether the first row is 0,1 above nodes that count from 1.
func (l *Layout) mayNumberColumns() bool {
	return l.Header == nil && !l.spaced && l.Rows > 20 && l.First.Cells[0] == "0" && isSerial(l.First.Cells) && l.firstSource == 1
}

// firstRowCounts reports whether the first row could be the size of what follows.
func (l *Layout) firstRowCounts(nodes *gonumgraph.NodeSet) bool {
	size := table.Naturals(l.First.Cells)
	if !l.given.KONECT && len(size) == 3 && size[0] == size[1] { // a matrix's, which would pass for a loop
		return size[2] == int64(l.Rows-1) && l.firstSource == 1
	}
	if l.given.KONECT || len(size) != 2 || size[1] != int64(l.Rows-1) {
		return false
	}
	n := int64(nodes.Len())
	return !mentions(l.Body[1:], l.First.Cells[1], "") && size[1] > size[0] && size[0] >= n-2 && size[0] < n
}
