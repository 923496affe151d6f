package ends

import (
	"math/bits"
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

const (
	// A graph of up to smallTies ties is always reshuffled whole, and one of m
	// ties with probability (smallTies/m)².
	smallTies = 16
	// roundWork is the number of ties that a round may place, in all its tries.
	roundWork = 4096
	minTries  = 32
	// partTries is the number of tries for a part of a cell.
	partTries = 4
)

// Switch makes a leg's long switches (Tabourier, Roth and Cointet 2011) on owner,
// the node at each end. They reach the graphs that swaps of two ends cannot. Ends
// must have the kinds that they had in the Ties of the space.
//
// It is its own time reversal: if a leg ends with it, the reversed leg begins
// with it. Its effort grows with rounds, the length of the leg, but on a large
// graph it is a few passes over the ties. If state.Spend refuses, it stops early.
//
// It also renames interchangeable nodes, which lowers the overlap with the start
// without changing the graph's shape: judge the mixing of other moves without it.
func (s *Space) Switch(state *draw.State, owner []int32, rounds int) {
	w := s.switchers.Get().(*switcher)
	defer s.switchers.Put(w)
	s.toUnits(owner)
	enumerations, all := s.listed()
	if !all {
		w.run(state, owner, rounds)
		w.rename(&state.Source, owner)
	}
	for i := range enumerations {
		enumerations[i].draw(&state.Source, owner)
	}
	s.toNodes(owner)
}

// A switcher makes long switches.
type switcher struct {
	cutter
	// allow, if not nil, may refuse a switch that leaves the graph simple. The
	// switch gives each of the ends the owner of the end at the same place in from.
	allow func(ends, from []int32) bool

	ends, from []int32
	byKind     []uint64 // kind<<32 | place in ends
	pool       []int32  // the ends by kind; a try shuffles each kind's
	draws      []span   // for each place in ends, the part of pool that it draws from
	taken      pairSet
	name       []int32
}

type span struct {
	from, to int32
}

func (s *Space) newSwitcher() *switcher { return &switcher{cutter: cutter{Space: s}} }

// run makes passes that are alike and independent, so their order does not
// matter. It reports whether the result is an exact uniform draw.
func (w *switcher) run(state *draw.State, owner []int32, rounds int) bool {
	m := w.NumTies()
	passes := max(1, min(rounds, rounds*smallTies/m))
	for range passes {
		coin := func() bool { return state.Below(m) < smallTies }
		whole := coin()
		whole = whole && coin()
		cells := w.cut(&state.Source, owner, whole)
		tries := max(minTries, rounds*roundWork/passes/max(len(w.items), smallTies))
		// What allow refuses may tie the relations together.
		exact := whole && (w.allow == nil || len(cells) == 1)
		for _, cell := range cells {
			exact = w.mix(state, owner, cell, tries) && exact
		}
		if exact || !state.Spend(m) {
			return exact // more passes would leave a uniform draw uniform
		}
	}
	return false
}

// mix reshuffles a cell whole and reports true, or failing that, parts of it.
// Whether it fails does not depend on how the cell's ties lie.
func (w *switcher) mix(state *draw.State, owner, cell []int32, tries int) bool {
	if w.reshuffle(state, owner, cell, nil, tries) {
		return true
	}
	for range tries / (4 * partTries) {
		k := min(len(cell), 2+bits.TrailingZeros64(state.Uint64())+bits.TrailingZeros64(state.Uint64()))
		for i := range k {
			j := i + state.Below(len(cell)-i)
			cell[i], cell[j] = cell[j], cell[i]
		}
		w.reshuffle(state, owner, cell[:k], cell[k:], partTries)
	}
	return false
}

// reshuffle deals the ends of the moving ties anew within their kinds, until a
// deal is allowed: that is a uniform draw, given the other ties. Only the held
// ties can be in the way.
func (w *switcher) reshuffle(state *draw.State, owner, moving, held []int32, tries int) bool {
	if !state.Spend(64*len(moving) + 8*len(held)) {
		return false
	}
	w.layOut(moving)
	w.taken.reset(len(moving)+len(held), w.ordered)
	for _, e := range held {
		w.taken.add(owner[2*e], owner[2*e+1])
	}
	for ; tries > 0 && state.Spend(8*len(moving)); tries-- {
		if w.deal(&state.Source, owner) && (w.allow == nil || w.allow(w.ends, w.from)) {
			permute(owner, w.ends, w.from, w.pool)
			return true
		}
		w.taken.truncate(len(held))
	}
	return false
}

func (w *switcher) layOut(ties []int32) {
	n := 2 * len(ties)
	w.ends, w.from, w.pool = draw.Sized(w.ends, n), draw.Sized(w.from, n), draw.Sized(w.pool, n)
	w.byKind, w.draws = draw.Sized(w.byKind, n), draw.Sized(w.draws, n)
	for i := range n {
		w.ends[i] = 2*ties[i/2] + int32(i&1)
		w.byKind[i] = uint64(w.kind[w.ends[i]])<<32 | uint64(i)
	}
	slices.Sort(w.byKind)
	for j, to := n-1, n; j >= 0; j-- {
		if w.byKind[j]>>32 != w.byKind[to-1]>>32 {
			to = j + 1
		}
		i := uint32(w.byKind[j])
		w.pool[j], w.draws[i] = w.ends[i], span{int32(j), int32(to)}
	}
}

// deal runs a Fisher–Yates shuffle in each kind, tie by tie, and gives up at the
// first loop or repeated pair.
func (w *switcher) deal(source *draw.Source, owner []int32) bool {
	pool := w.pool
	for i, d := range w.draws {
		if left := int(d.to - d.from); left > 1 {
			j := int(d.from) + source.Below(left)
			pool[d.from], pool[j] = pool[j], pool[d.from]
		}
		w.from[i] = pool[d.from]
		if i&1 == 1 && !w.taken.add(owner[w.from[i-1]], owner[w.from[i]]) {
			return false
		}
	}
	return true
}

// permute sets values[to[i]] to the old values[from[i]] for every i.
func permute(values, to, from, scratch []int32) {
	for i, h := range from {
		scratch[i] = values[h]
	}
	for i, h := range to {
		values[h] = scratch[i]
	}
}

// rename permutes each set of twins. That is a long switch that never fails,
// however many ties they have; it is what turns a directed triangle that every
// realisation has. It commutes with the other switches, which treat twins alike.
func (w *switcher) rename(source *draw.Source, owner []int32) {
	if w.name == nil {
		w.name = identity(w.units)
	}
	for c := range int32(w.twins.len()) {
		units := w.twins.at(c)
		for i, u := range units {
			v := units[source.Below(i+1)]
			w.name[u] = w.name[v]
			w.name[v] = u
		}
	}
	for h, u := range owner {
		owner[h] = w.name[u]
	}
}
