package chain

import (
	"cmp"
	"slices"
	"sort"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// A tangle says which units of a space are one node. A site is a node in one plane.
type tangle struct {
	site     []int32 // of each unit
	node     []int32 // of each site
	units    []int32 // site by site, in ascending order
	first    []int32 // site x has the units from first[x] to first[x+1]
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

// Entangle makes the chain keep a graph simple in which several units are one
// node. The ties are those of the start, end for end. Trades then no longer reach
// every realisation, so a leg ends with long switches, unless a test says otherwise.
func (s *Space) Entangle(t ends.Ties, start []int32, longSwitches bool) {
	key := make([]uint64, len(s.label))
	for h, u := range start {
		if key[u] = uint64(t.Owner[h]); t.Plane != nil {
			key[u] |= uint64(t.Plane[h/2]) << 32
		}
	}
	g := &tangle{site: make([]int32, len(key)), units: make([]int32, len(key))}
	for u := range g.units {
		g.units[u] = int32(u)
	}
	slices.SortFunc(g.units, func(u, v int32) int { return cmp.Or(cmp.Compare(key[u], key[v]), cmp.Compare(u, v)) })
	for i, u := range g.units {
		if i == 0 || key[u] != key[g.units[i-1]] {
			g.node, g.first = append(g.node, int32(uint32(key[u]))), append(g.first, int32(i))
		}
		g.site[u] = int32(len(g.node) - 1)
	}
	g.first = append(g.first, int32(len(key)))
	s.tangle = g
	if longSwitches {
		// Sites serve as the nodes, so that ends keep their planes without a search.
		t.Nodes = len(g.node)
		for h, u := range start {
			t.Owner[h] = g.site[u]
		}
		g.switches = ends.NewSpace(t)
	}
	for i := range s.moves {
		s.moves[i].kind = tradeUneven
	}
	if !t.Ordered {
		s.layOutSites()
		return
	}
	// A site is a unit of tails, a unit of heads, or one of each.
	s.twin = make([]int32, len(key))
	for u, x := range g.site {
		units := g.unitsOf(x)
		s.twin[u] = units[0] + units[len(units)-1] - int32(u)
	}
}

func (g *tangle) unitsOf(site int32) []int32 { return g.units[g.first[site]:g.first[site+1]] }

// hasSwitches reports whether a leg ends with long switches.
func (s *Space) hasSwitches() bool { return s.tangle != nil && s.tangle.switches != nil }

// switchLong makes the long switches of a leg with the given number of rounds.
func (s *state) switchLong(rounds int) error {
	if !s.hasSwitches() {
		return nil
	}
	// The lists of ends are made anew, so their room can hold the sites meanwhile.
	g, sites := s.tangle, s.ends
	for h, u := range s.owner {
		sites[h] = g.site[u]
	}
	g.switches.Switch(&s.State, sites, rounds)
	for h, u := range s.owner {
		if g.site[u] != sites[h] {
			// The new owner is the site's unit in the old one's class.
			class := s.classes[sort.Search(len(s.classes), func(c int) bool { return s.classes[c] > u })-1]
			units := g.unitsOf(sites[h])
			at, _ := slices.BinarySearch(units, class)
			s.owner[h] = units[at]
		}
	}
	s.index(nil)
	return s.Err()
}
