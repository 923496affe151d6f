package chain

import (
	"cmp"
	"slices"
	"sort"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// A coupling says which units of a space are one node. A node counts once for
// each relation that it has ties in.
type coupling struct {
	node     []int32 // of each unit
	units    []int32 // node by node, in ascending order
	first    []int32 // node x has the units from first[x] to first[x+1]
	switches switcher
}

// A switcher makes long switches, as [ends.Space] does.
type switcher interface {
	Switch(state *draw.State, owner []int32, rounds int)
}

// Label returns the graph's node behind a unit.
func (s *Space) Label(u int32) int32 { return s.label[u] }

// Kinds returns the class of each of the units.
func (s *Space) Kinds(units []int32) []int32 {
	classOf, kinds := make([]int32, len(s.label)), make([]int32, len(units))
	for c := 1; c < len(s.classes); c++ {
		for u := s.classes[c-1]; u < s.classes[c]; u++ {
			classOf[u] = int32(c - 1)
		}
	}
	for h, u := range units {
		kinds[h] = classOf[u]
	}
	return kinds
}

// Couple makes the chain keep a graph simple in which several units are one
// node. The ties are those of the start, end for end. Trades then no longer reach
// every realisation, so a leg ends with long switches, unless a test says otherwise.
func (s *Space) Couple(t ends.Ties, start []int32, longSwitches bool) {
	key := make([]uint64, len(s.label))
	for h, u := range start {
		if key[u] = uint64(t.Owner[h]); t.Relation != nil {
			key[u] |= uint64(t.Relation[h/2]) << 32
		}
	}
	g := &coupling{node: make([]int32, len(key)), units: make([]int32, len(key))}
	for u := range g.units {
		g.units[u] = int32(u)
	}
	slices.SortFunc(g.units, func(u, v int32) int { return cmp.Or(cmp.Compare(key[u], key[v]), cmp.Compare(u, v)) })
	for i, u := range g.units {
		if i == 0 || key[u] != key[g.units[i-1]] {
			g.first = append(g.first, int32(i))
		}
		g.node[u] = int32(len(g.first) - 1)
	}
	g.first = append(g.first, int32(len(key)))
	s.coupling = g
	if longSwitches {
		// With nodes that count once for each relation, ends keep their relations without a search.
		t.Nodes = g.numNodes()
		for h, u := range start {
			t.Owner[h] = g.node[u]
		}
		g.switches = ends.NewSpace(t)
	}
	for i := range s.moves {
		s.moves[i].kind = tradeUneven
	}
	if !t.Ordered {
		s.layOutLinks()
		return
	}
	// A node is a unit of tails, a unit of heads, or one of each.
	s.twin = make([]int32, len(key))
	for u, x := range g.node {
		units := g.unitsOf(x)
		s.twin[u] = units[0] + units[len(units)-1] - int32(u)
	}
}

func (g *coupling) numNodes() int { return len(g.first) - 1 }

func (g *coupling) unitsOf(node int32) []int32 { return g.units[g.first[node]:g.first[node+1]] }

// hasSwitches reports whether a leg ends with long switches.
func (s *Space) hasSwitches() bool { return s.coupling != nil && s.coupling.switches != nil }

// switchLong makes the long switches of a leg with the given number of rounds.
func (s *state) switchLong(rounds int) error {
	if !s.hasSwitches() {
		return nil
	}
	// The lists of ends are made anew, so their room can hold the nodes meanwhile.
	g, nodes := s.coupling, s.ends
	for h, u := range s.owner {
		nodes[h] = g.node[u]
	}
	g.switches.Switch(&s.State, nodes, rounds)
	for h, u := range s.owner {
		if g.node[u] != nodes[h] {
			// The new owner is the node's unit in the old one's class.
			class := s.classes[sort.Search(len(s.classes), func(c int) bool { return s.classes[c] > u })-1]
			units := g.unitsOf(nodes[h])
			at, _ := slices.BinarySearch(units, class)
			s.owner[h] = units[at]
		}
	}
	s.index(nil)
	return s.Err()
}
