package ends

import (
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A random deal is hardly ever simple in a dense graph, but a small dense graph
// has few realisations. They are listed once, if that stays within these limits.
const (
	listedTies   = 128 // in all relations
	listedUnits  = 12  // in one
	listedGraphs = 1 << 14
	listingSteps = 1 << 20
)

// An enumeration lists every realisation of one relation.
type enumeration struct {
	ends   []int32 // the relation's, tie by tie
	units  []int32
	graphs []uint8 // graph after graph, the index in units of each end's owner
}

func (c *enumeration) draw(source *draw.Source, owner []int32) {
	c.lay(c.graphs[len(c.ends)*source.Below(len(c.graphs)/len(c.ends)):], owner)
}

func (c *enumeration) lay(graph []uint8, owner []int32) {
	for i, h := range c.ends {
		owner[h] = c.units[graph[i]]
	}
}

// enumerateRelations lists the relations that it can, and reports whether those are all.
func (s *Space) enumerateRelations(owner []int32) (enumerations []enumeration, all bool) {
	all = true
	for _, ties := range (&cutter{Space: s}).cut(new(draw.Source), owner, true) {
		if l := s.newLister(owner, ties); l != nil && l.fill(0, 0) {
			enumerations = append(enumerations, l.enumeration)
		} else {
			all = false
		}
	}
	return enumerations, all
}

// A lister tries every sort of tie, and none, on each pair of units in turn. Its
// steps depend on the model alone, and so does whether it finishes.
type lister struct {
	enumeration
	ordered bool
	sorts   []sortOfTie
	stubs   [listedUnits][]int // each unit's ends still to be placed, by kind
	left    [listedUnits]int   // and in all
	tails   [listedUnits]int   // and those that are tails, if ordered
	graph   []uint8
	steps   int
}

// A sortOfTie is the ties with two kinds of end. Kinds are numbered within the relation.
type sortOfTie struct {
	kinds  [2]int
	places []int // in ends, the first ends of those still to be placed
}

func (s *Space) newLister(owner, ties []int32) *lister {
	l := &lister{ordered: s.ordered, graph: make([]uint8, 2*len(ties))}
	var kinds []int32
	for _, e := range ties {
		h := 2 * e
		if !s.ordered && s.kind[h] > s.kind[h+1] {
			h++
		}
		l.ends = append(l.ends, h, h^1)
		l.units, kinds = append(l.units, owner[h], owner[h^1]), append(kinds, s.kind[h], s.kind[h^1])
	}
	slices.Sort(l.units)
	slices.Sort(kinds)
	if l.units, kinds = slices.Compact(l.units), slices.Compact(kinds); len(l.units) > listedUnits {
		return nil
	}
	for u := range l.units {
		l.stubs[u] = make([]int, len(kinds))
	}
	for i := 0; i < len(l.ends); i += 2 {
		var pair [2]int
		for side, h := range l.ends[i : i+2] {
			u := slices.Index(l.units, owner[h])
			pair[side] = slices.Index(kinds, s.kind[h])
			l.stubs[u][pair[side]]++
			l.left[u]++
			l.tails[u] += 1 - side
		}
		at := slices.IndexFunc(l.sorts, func(t sortOfTie) bool { return t.kinds == pair })
		if at < 0 {
			at, l.sorts = len(l.sorts), append(l.sorts, sortOfTie{kinds: pair})
		}
		l.sorts[at].places = append(l.sorts[at].places, i)
	}
	slices.SortFunc(l.sorts, func(a, b sortOfTie) int { return slices.Compare(a.kinds[:], b.kinds[:]) })
	return l
}

// fill lists the ways to go on from the pair (u, v). It reports false at a limit.
func (l *lister) fill(u, v int) bool {
	n, owed := len(l.units), &l.left
	if l.ordered {
		owed = &l.tails
	}
	switch l.steps++; {
	case l.steps > listingSteps || len(l.graphs) > listedGraphs*len(l.ends):
		return false
	case u == n:
		l.graphs = append(l.graphs, l.graph...)
		return true
	case owed[u] == 0 && l.ordered:
		return l.fill(u+1, 0)
	case owed[u] == 0:
		return l.fill(u+1, u+2)
	case owed[u] > n-v:
		return true
	case u == v:
		return l.fill(u, v+1)
	}
	for i := range l.sorts {
		t := &l.sorts[i]
		if !l.place(t, u, v, u, v) || !l.ordered && t.kinds[0] != t.kinds[1] && !l.place(t, v, u, u, v) {
			return false
		}
	}
	return l.fill(u, v+1)
}

// place is fill with a tie of sort t from a to b on the pair, if one is left to go there.
func (l *lister) place(t *sortOfTie, a, b, u, v int) bool {
	if len(t.places) == 0 || l.stubs[a][t.kinds[0]] == 0 || l.stubs[b][t.kinds[1]] == 0 {
		return true
	}
	count := func(by int) {
		l.stubs[a][t.kinds[0]] += by
		l.stubs[b][t.kinds[1]] += by
		l.left[a], l.left[b], l.tails[a] = l.left[a]+by, l.left[b]+by, l.tails[a]+by
	}
	places := t.places
	l.graph[places[0]], l.graph[places[0]+1], t.places = uint8(a), uint8(b), places[1:]
	count(-1)
	ok := l.fill(u, v+1)
	count(1)
	t.places = places
	return ok
}
