package parse

import (
	"cmp"
	"slices"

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

// sightings count the nodes at each end of an edge list.
type sightings struct {
	ends        []uint8 // by node
	count       [2]int
	both        int
	loops       int
	firstSource int      // rows that have the first row's source
	highest     [2]int64 // number, among the names
	worded      bool     // some name is no number
}

func (s *sightings) add(node, end int, name []byte) {
	if node >= len(s.ends) || s.ends[node]&(1<<end) == 0 {
		s.addNew(node, end, name)
	}
}

func (s *sightings) addNew(node, end int, name []byte) {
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

// findSides keeps the two columns apart if they name different nodes: in a KONECT
// bip file, in two id spaces of neo4j-admin, and in a two-mode list.
func (r *edgeListReader) findSides() {
	source, target := table.Cell(r.header, r.source), table.Cell(r.header, r.target)
	start, end := neo4jStart.FindStringSubmatch(source), neo4jEnd.FindStringSubmatch(target)
	r.prefixes, r.sides = [2]string{leftPrefix, rightPrefix}, [2]string{leftSide, rightSide}
	switch {
	case r.declared.twoMode:
	case start != nil && end != nil && start[1] != end[1]:
		r.sides = [2]string{cmp.Or(start[1], leftSide), cmp.Or(end[1], rightSide)}
		r.prefixes = [2]string{r.sides[0] + ":", r.sides[1] + ":"}
	case r.shape == TwoModeList:
		r.plainNames = []string{}
	case r.shape == AnyShape && namesTwoKinds(source, target) && r.numbersMeet():
		r.sink.Note("read-as-two-mode", "%s and %s are different kinds of node with the same numbers, so their names start with %s and %s", words.Quote(source), words.Quote(target), leftPrefix, rightPrefix)
	default:
		r.prefixes, r.sides = [2]string{}, [2]string{}
		return
	}
	r.sink.Describe(twoMode)
}

// numbersMeet reports whether, in the first rows, both ends are numbers and some number is at both.
func (r *edgeListReader) numbersMeet() bool {
	sources, targets := columnOf(r.body, r.source), columnOf(r.body, r.target)
	isSource := setOf(sources)
	return allNumbers(sources) && allNumbers(targets) && slices.ContainsFunc(targets, func(name string) bool { return isSource[name] })
}

// settleSides takes the prefixes off a two-mode list that has no need of them,
// and refuses a list that was read as one-mode and may not be.
func (r *edgeListReader) settleSides() error {
	source, target := table.Cell(r.header, r.source), table.Cell(r.header, r.target)
	switch {
	case r.plainNames != nil && isDistinct(r.plainNames):
		for node, name := range r.plainNames {
			r.sink.builder.Rename(node, name)
		}
	case r.sides[0] != "" || r.shape != AnyShape || r.declared.konect || r.declared.direction != unstated:
	case r.seen.both == 0 && namesTwoKinds(source, target):
		r.sink.Note("maybe-two-mode", "no name is in both %s and %s: to keep them as the two sides of the graph, give %v", words.Quote(source), words.Quote(target), option.Format.Is("two-mode-list"))
	case r.seen.both > 0 && !r.seen.worded && r.seemsTwoMode(source, target):
		offer := notice.New("", "if they are different kinds of node, give %v", option.Format.Is("two-mode-list"))
		if !namesTwoKinds(source, target) {
			offer = notice.New("", "%v; if a number is the same node in both, give %v", offer, option.Format.Is("edgelist"))
		}
		return text.Ambiguous(r.first.Line, "columns %s and %s seem to number their nodes separately, in %s: %s", r.name(r.source), r.name(r.target), preview(r.layout.sample), offer)
	case r.header == nil && r.seen.both > 0 && !r.seen.worded && r.rows >= 30 && r.hasTwoRanges():
		r.sink.Note("maybe-two-mode", "the numbers go up to %d in column %s and to %d in column %s: if those are different kinds of node, give %v",
			r.seen.highest[0], r.name(r.source), r.seen.highest[1], r.name(r.target), option.Format.Is("two-mode-list"))
	}
	return nil
}

// seemsTwoMode is for a list with some numbers at both ends. Where two sides are
// numbered separately, a number meets itself about as often as chance has it; a
// one-mode network has no loops, or many more.
func (r *edgeListReader) seemsTwoMode(source, target string) bool {
	s := r.seen
	fewer, more := min(s.count[0], s.count[1]), max(s.count[0], s.count[1])
	loops, expected := float64(s.loops), float64(r.rows)*float64(s.both)/float64(fewer)/float64(more)
	byChance := loops > 0 && loops >= expected/4 && loops <= 4*expected+1
	countsUp := func(end int) bool { return 10*int64(s.count[end]) >= 9*s.highest[end] }
	switch isID := func(name string) bool { return idWords.in(name) && len(stemOf(name)) > 0 }; {
	case r.header != nil && namesOneKind(source, target):
		return false
	case namesTwoKinds(source, target):
		return true
	case isID(source) && isID(target), kindOf(source) > 0 || kindOf(target) > 0:
		return byChance || expected < 3 && loops == 0 && countsUp(0) && countsUp(1)
	}
	if min(len(source), len(target)) > 2 && fewer < more && (byChance && countsUp(0) && countsUp(1) || r.hasTwoRanges()) {
		return byChance || loops == 0 && expected < 5
	}
	return byChance && countsUp(0) && countsUp(1) && 5*fewer <= 4*more && s.loops > 1
}

// hasTwoRanges reports whether each end has most numbers up to its highest, and
// those differ clearly. A list that puts the smaller number first has that too.
func (r *edgeListReader) hasTwoRanges() bool {
	s := r.seen
	rising := countFunc(r.body, func(row table.Row) bool {
		pair := naturals([]string{table.Cell(row.Cells, r.source), table.Cell(row.Cells, r.target)})
		return pair != nil && pair[0] < pair[1]
	})
	return r.rows >= 15 && 4*int64(s.count[0]) >= 3*s.highest[0] && 4*int64(s.count[1]) >= 3*s.highest[1] &&
		5*min(s.highest[0], s.highest[1]) <= 4*max(s.highest[0], s.highest[1]) && rising > 0 && rising+s.loops < len(r.body)
}
