// Package ends moves the ends of ties between nodes, for any layered model.
//
// Every end has a kind, and a move permutes the owners of ends of one kind, so
// each node keeps its number of ends of each kind and each tie its two kinds.
// A move is made if the graph stays simple. Every move is as likely as its
// reverse, so the uniform distribution is kept.
package ends

import (
	"slices"
	"sync"
)

// Ties are a graph and its model. Tie e has the ends 2e and 2e+1.
type Ties struct {
	Nodes int
	// Owner is the node at each end.
	Owner []int32
	// Kind numbers the kind of each end, from 0. Two ends share a kind if they may
	// exchange owners, so it tells apart at least layers, and tails from heads.
	Kind []int32
	// Relation numbers, from 0, the relation of each tie; nil puts all in one. A pair of
	// nodes holds one tie in each relation, so layers that exclude each other share a
	// relation and independent layers do not.
	Relation []int32
	// Ordered lets a pair hold one tie each way in a relation. End 2e is the tail.
	Ordered bool
}

// A Space is what all graphs of a model have in common. It is safe for
// concurrent use.
//
// It works on units: a node has one for each relation that it has ties in. Relations
// are thereby disjoint parts of one simple graph.
type Space struct {
	nodes, units   int
	kind, relation []int32
	ordered        bool

	// With several relations, node v has the units from firstUnit[v] to
	// firstUnit[v+1], in order of relation. With one, these are nil and units are nodes.
	firstUnit, nodeOf, relationOf []int32

	twins  lists      // the sets of units with equally many ends of every kind
	owners lists      // the units of each rare kind; none for the others
	knots  [][2]int32 // each rare kind with itself, and with those that it has ties to

	listed    func() (enumerations []enumeration, all bool)
	switchers sync.Pool
}

// A kind is rare if it has at most rareEnds ends, on at most maxCell units.
const rareEnds = 32

// NewSpace returns the space of t. It keeps t.Kind and t.Relation, but not t.Owner.
func NewSpace(t Ties) *Space {
	s := &Space{nodes: t.Nodes, units: t.Nodes, kind: t.Kind, relation: t.Relation, ordered: t.Ordered}
	s.switchers.New = func() any { return s.newSwitcher() }
	owner := t.Owner
	if t.Relation != nil {
		s.numberUnits(owner)
		owner = slices.Clone(owner)
		s.toUnits(owner)
	}
	s.listed = func() ([]enumeration, bool) { return nil, false }
	if s.NumTies() <= listedTies {
		start := slices.Clone(owner)
		s.listed = sync.OnceValues(func() ([]enumeration, bool) { return s.enumerateRelations(start) })
	}
	byKind := group(t.Kind)
	s.findTwins(owner, byKind)
	s.findKnots(owner, byKind)
	return s
}

// NumTies returns the number of ties.
func (s *Space) NumTies() int { return len(s.kind) / 2 }

func (s *Space) numberUnits(owner []int32) {
	byNode := groupBelow(s.nodes, owner)
	s.firstUnit = make([]int32, s.nodes+1)
	for v := range int32(s.nodes) {
		relations := byNode.at(v)
		for i, h := range relations {
			relations[i] = s.relation[h/2]
		}
		slices.Sort(relations)
		for _, p := range slices.Compact(relations) {
			s.nodeOf, s.relationOf = append(s.nodeOf, v), append(s.relationOf, p)
		}
		s.firstUnit[v+1] = int32(len(s.nodeOf))
	}
	s.units = len(s.nodeOf)
}

func (s *Space) node(u int32) int32 {
	if s.nodeOf == nil {
		return u
	}
	return s.nodeOf[u]
}

// toUnits turns the node at each end into its unit, and toNodes turns it back.
func (s *Space) toUnits(owner []int32) {
	if s.relation == nil {
		return
	}
	for h, v := range owner {
		i, _ := slices.BinarySearch(s.relationOf[s.firstUnit[v]:s.firstUnit[v+1]], s.relation[h/2])
		owner[h] = s.firstUnit[v] + int32(i)
	}
}

func (s *Space) toNodes(owner []int32) {
	if s.relation == nil {
		return
	}
	for h, u := range owner {
		owner[h] = s.nodeOf[u]
	}
}

// findTwins refines the units by their ends, kind after kind. A unit's class is
// a node in the trie of the sorted lists of kinds.
func (s *Space) findTwins(owner []int32, byKind lists) {
	type branch struct{ kind, child int32 } // the last one made
	class, trie := make([]int32, s.units), []branch{{kind: -1}}
	for _, h := range byKind.items {
		c := class[owner[h]]
		if trie[c].kind != s.kind[h] {
			trie[c] = branch{s.kind[h], int32(len(trie))}
			trie = append(trie, branch{kind: -1})
		}
		class[owner[h]] = trie[c].child
	}
	byClass := group(class)
	for c := int32(1); int(c) < byClass.len(); c++ {
		if units := byClass.at(c); len(units) > 1 {
			s.twins.add(units)
		}
	}
}

func (s *Space) findKnots(owner []int32, byKind lists) {
	var units []int32
	for k := range int32(byKind.len()) {
		units = units[:0]
		if ends := byKind.at(k); len(ends) <= rareEnds {
			for _, h := range ends {
				units = append(units, owner[h])
			}
		}
		slices.Sort(units)
		if units = slices.Compact(units); len(units) > maxCell {
			units = units[:0]
		}
		s.owners.add(units)
	}
	for k := range int32(byKind.len()) {
		if len(s.owners.at(k)) == 0 {
			continue
		}
		s.knots = append(s.knots, [2]int32{k, k})
		for _, h := range byKind.at(k) {
			if far := s.kind[h^1]; far > k && len(s.owners.at(far)) > 0 {
				s.knots = append(s.knots, [2]int32{k, far})
			}
		}
	}
	slices.SortFunc(s.knots, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
	s.knots = slices.Compact(s.knots)
}
