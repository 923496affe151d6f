package chain

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// Where a pair of nodes holds one tie of any layer, a trade must know all the
// neighbours of two nodes, not only those of two units. The state is then held as
// links, node by node, so that those can be read in one sweep.

// A link is one end of a tie.
type link struct {
	far  int32 // the node at the other end
	mate int32 // the other end's link
	end  int32
}

// A linkLayout says where each unit's and each node's links lie.
type linkLayout struct {
	ofUnit, ofNode []int32
	class          []int32 // of each link
	top            int     // the most links of a node
	// hashed is true if nodes have so many units that sweeping all their links for
	// the trade of each would cost more than a table of the pairs, and the graph is
	// so sparse that it can do without tradeCrossed.
	hashed bool
}

// maxSweeps is how often a round may read the average link before a table is better.
const maxSweeps = 8

func (s *Space) layOutLinks() {
	g := s.coupling
	p := &linkLayout{ofUnit: make([]int32, len(g.node)), ofNode: make([]int32, len(g.first))}
	at, reads := int32(0), 0
	for x := range int32(g.numNodes()) {
		for _, u := range g.unitsOf(x) {
			p.ofUnit[u] = at
			at += int32(s.degree(u))
		}
		p.ofNode[x+1] = at
		p.top = max(p.top, int(at-p.ofNode[x]))
		reads += len(g.unitsOf(x)) * int(at-p.ofNode[x])
	}
	p.hashed = reads > maxSweeps*int(at) && 10*int(at) < g.numNodes()*g.numNodes()
	if !p.hashed {
		units := make([]int32, at)
		for u, from := range p.ofUnit {
			for i := range int32(s.degree(int32(u))) {
				units[from+i] = int32(u)
			}
		}
		p.class = s.Kinds(units)
	}
	s.layout = p
}

// linked is the part of a state that exclusive trades work on.
type linked struct {
	links     []link
	marks     []mark // for each node; nil with a table
	mark      uint32 // the present trade's
	shared    []int32
	crossings []crossing
	table     pairTable
}

// A mark says of a node whether it is a neighbour of the two nodes that trade.
type mark struct {
	pivot, other uint32 // the trade at which it was last found to be
	link         int32  // the pivot's to it
}

// link makes the links from the owners and lists of ends.
func (s *state) link() {
	p, node := s.layout, s.coupling.node
	if s.links == nil {
		s.links = make([]link, len(s.owner))
		if p.hashed {
			s.table = make(pairTable, 2<<bits.Len(uint(len(s.owner)-len(s.owner)/4)))
		} else {
			s.marks, s.shared = make([]mark, len(p.ofNode)), make([]int32, p.top)
		}
	}
	clear(s.table)
	next := s.order
	copy(next, p.ofUnit)
	for h := int32(0); int(h) < len(s.owner); h += 2 {
		u, v := s.owner[h], s.owner[h+1]
		i, j := next[u], next[v]
		next[u], next[v] = i+1, j+1
		s.links[i], s.links[j] = link{node[v], j, h}, link{node[u], i, h + 1}
		if p.hashed {
			s.table.add(node[u], node[v])
		}
	}
}

// settle brings the owners and lists of ends up to date with the links, if any.
func (s *state) settle() {
	if s.layout == nil {
		return
	}
	for u, at := range s.layout.ofUnit {
		ends := s.endsOf(int32(u))
		for i, l := range s.links[at:][:len(ends)] {
			ends[i], s.owner[l.end] = l.end, int32(u)
		}
	}
}

// tradeExclusive is tradePairs where a trade pools only the neighbours that the
// other node has no tie to, in any layer.
func (s *state) tradeExclusive(pairs []pairing) {
	node, pivot, pivotMark := s.coupling.node, int32(-1), uint32(0)
	for _, p := range pairs {
		if !s.Spend(16 * s.degree(p.other)) {
			return
		}
		x, y := node[p.pivot], node[p.other]
		if s.layout.hashed {
			s.tradeByTable(p.pivot, p.other, x, y)
			continue
		}
		if s.mark++; s.mark == 0 {
			clear(s.marks)
			s.mark, pivot = 1, -1
		}
		marks, mark, from := s.marks, s.mark, s.layout.ofNode
		// A node counts as its own neighbour, which forbids loops.
		if p.pivot != pivot {
			pivot, pivotMark = p.pivot, mark
			marks[x].pivot = mark
			for i := from[x]; i < from[x+1]; i++ {
				m := &marks[s.links[i].far]
				m.pivot, m.link = mark, i
			}
		}
		// The links to the pivot's neighbours are shared. The unit's others are free.
		marks[y].other = mark
		shared, k := s.shared, int32(0)
		for j := from[y]; j < from[y+1]; j++ {
			m := &marks[s.links[j].far]
			m.other, shared[k] = mark, j
			k += one(m.pivot == pivotMark)
		}
		if k > 1 && s.layout.class != nil {
			s.tradeCrossed(s.layout.class[s.layout.ofUnit[pivot]], x, y, shared[:k])
		}
		free, n, at := s.pool[:s.degree(p.other)], int32(0), s.layout.ofUnit[p.other]
		for i, l := range s.links[at:][:len(free)] {
			free[n] = at + int32(i)
			n += one(marks[l.far].pivot != pivotMark)
		}
		// As in tradeWithPivot: the first steps of a shuffle of the free links
		// followed by the pivot's, in which a link that must stay is drawn again.
		first, degree := s.layout.ofUnit[pivot], s.degree(pivot)
		for free = free[:n]; len(free) > 0; {
			j := s.Below(len(free) + degree)
			if j < len(free) {
				free[j], free = free[0], free[1:]
			} else if i := first + int32(j-len(free)); marks[s.links[i].far].other != mark {
				leaving, arriving := &marks[s.links[i].far], &marks[s.links[free[0]].far]
				leaving.pivot, arriving.pivot, arriving.other, arriving.link = 0, pivotMark, 0, i
				s.exchange(i, free[0], x, y)
				free = free[1:]
			}
		}
	}
}

// A crossing is a neighbour that two nodes reach by ends of different classes.
type crossing struct {
	class   int32 // the one that is not being traded
	i, j    int32 // the links from the two nodes
	isFirst bool  // the first node has the end that is being traded
}

// tradeCrossed trades the shared neighbours that one of the nodes x and y reaches
// by an end of the given class, and the other by an end of another. Among those
// with the same other class, it deals anew which node has which end. Without it a
// dense graph could hardly move, and a complete one, such as a tournament, not at all.
func (s *state) tradeCrossed(class, x, y int32, shared []int32) {
	all, classOf, firsts := s.crossings[:0], s.layout.class, 0
	for _, j := range shared {
		far := s.links[j].far
		if far == x {
			continue
		}
		i := s.marks[far].link
		if a, b := classOf[i], classOf[j]; (a == class) != (b == class) {
			all, firsts = append(all, crossing{a + b - class, i, j, a == class}), firsts+int(one(a == class))
		}
	}
	if s.crossings = all; firsts == 0 || firsts == len(all) {
		return
	}
	slices.SortStableFunc(all, func(a, b crossing) int { return cmp.Compare(a.class, b.class) })
	for len(all) > 0 {
		n := 0
		for firsts = 0; n < len(all) && all[n].class == all[0].class; n++ {
			firsts += int(one(all[n].isFirst))
		}
		// After a shuffle, those in front are to be first. Each that is not changes
		// places with one behind that is.
		draw.Shuffle(&s.Source, all[:n])
		behind := all[firsts:n]
		for _, a := range all[:firsts] {
			if a.isFirst {
				continue
			}
			behind = behind[slices.IndexFunc(behind, func(c crossing) bool { return c.isFirst }):]
			b := behind[0]
			s.marks[s.links[a.i].far].link, s.marks[s.links[b.i].far].link = b.i, a.i
			s.exchange(a.i, b.j, x, y)
			s.exchange(b.i, a.j, x, y)
			behind = behind[1:]
		}
		all = all[n:]
	}
}

// tradeByTable makes the trade of tradeExclusive, without the crossings, for the
// units u and v of the nodes x and y.
func (s *state) tradeByTable(u, v, x, y int32) {
	free, at := s.pool[:0], s.layout.ofUnit[v]
	for i, l := range s.links[at:][:s.degree(v)] {
		if l.far != x && !s.table.has(x, l.far) {
			free = append(free, at+int32(i))
		}
	}
	for len(free) > 0 {
		j := s.Below(len(free) + s.degree(u))
		if j < len(free) {
			free[j], free = free[0], free[1:]
			continue
		}
		i := s.layout.ofUnit[u] + int32(j-len(free))
		if leaving, arriving := s.links[i].far, s.links[free[0]].far; leaving != y && s.table.add(y, leaving) {
			s.table.remove(x, leaving)
			s.table.remove(y, arriving)
			s.table.add(x, arriving)
			s.exchange(i, free[0], x, y)
			free = free[1:]
		}
	}
}

// exchange swaps link i, of node x, with link j, of node y.
func (s *state) exchange(i, j, x, y int32) {
	links := s.links
	a, b := links[i], links[j]
	links[i], links[j] = b, a
	links[b.mate].far, links[b.mate].mate = x, i
	links[a.mate].far, links[a.mate].mate = y, j
}

// A pairTable is a set of unordered pairs of different nodes, by linear probing.
// Its length is a power of two, and 0 is an empty cell.
type pairTable []uint64

func (t pairTable) home(key uint64) int { return int(key*0x9e3779b97f4a7c15>>32) & (len(t) - 1) }

// find returns the pair's key, and its cell or the empty one where it belongs.
func (t pairTable) find(x, y int32) (key uint64, at int) {
	key = uint64(min(x, y))<<32 | uint64(max(x, y))
	for at = t.home(key); t[at] != key && t[at] != 0; {
		at = (at + 1) & (len(t) - 1)
	}
	return key, at
}

func (t pairTable) has(x, y int32) bool {
	_, at := t.find(x, y)
	return t[at] != 0
}

// add reports whether the pair is new.
func (t pairTable) add(x, y int32) bool {
	key, at := t.find(x, y)
	isNew := t[at] == 0
	t[at] = key
	return isNew
}

// remove closes the gap with the later keys that passed over it (Knuth's Algorithm R).
func (t pairTable) remove(x, y int32) {
	_, gap := t.find(x, y)
	mask := len(t) - 1
	for at := (gap + 1) & mask; t[at] != 0; at = (at + 1) & mask {
		if (at-t.home(t[at]))&mask >= (at-gap)&mask {
			t[gap], gap = t[at], at
		}
	}
	t[gap] = 0
}
