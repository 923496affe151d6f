package spectra

import (
	"sort"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// A partner is a class towards which the class being fixed has stubs left.
type partner struct {
	side int
	left int // stubs left
	// low and high bound the next node's edges towards it, unless stale.
	low, high int
	stale     bool
	own       bool
	size      int // the nodes that one node could reach in it
	most      int // the edges that one node can have towards it
	// If the partner is fixed, its j neediest nodes still want at least
	// unmet[j−1] edges from the nodes to come.
	unmet []int
	eta   float64
}

// setRange finds the values k for which the balanced completion, in which the r
// later nodes share the other stubs evenly, is graphical. By Theorem 2 of the
// paper, no other completion allows more.
func (p *partner) setRange(r int) {
	p.low, p.high = max(0, p.left-r*p.most), min(p.left, p.most)
	// Gale–Ryser for j nodes reads min(k, j) + min(left − k, r·j) ≥ unmet,
	// which bounds k on both sides without any search.
	for i, unmet := range p.unmet {
		j := i + 1
		p.low, p.high = max(p.low, unmet-r*j), min(p.high, j+p.left-unmet)
	}
}

// give records that a node has k edges towards the partner.
func (p *partner) give(k int) {
	p.left -= k
	p.stale = true
	for i := range p.unmet {
		p.unmet[i] -= min(k, i+1)
	}
}

// ownBlock narrows the range towards a node's own class by Erdős–Gallai.
type ownBlock struct {
	ends  int
	nodes []int // how many of the fixed nodes have each degree in the block
	top   int   // the largest of those degrees
	runs  []wire.Run
}

func (b *ownBlock) reset(ends, most int) {
	b.ends, b.top = ends, 0
	b.nodes = draw.Sized(b.nodes, most+1)
	clear(b.nodes)
}

func (b *ownBlock) give(k int) {
	b.nodes[k]++
	b.top = max(b.top, k)
}

// narrow relies on the feasible values being a range (Corollary 1) that holds
// the balanced one.
func (b *ownBlock) narrow(p *partner, r int) {
	if p.low == p.high {
		return
	}
	balanced := p.left / (r + 1)
	if !b.graphical(p.low, p.left, r) {
		p.low += sort.Search(balanced-p.low, func(i int) bool { return b.graphical(p.low+i, p.left, r) })
	}
	if !b.graphical(p.high, p.left, r) {
		p.high -= sort.Search(p.high-balanced, func(i int) bool { return b.graphical(p.high-i, p.left, r) })
	}
}

// graphical tests the balanced completion after a node takes k of left stubs.
func (b *ownBlock) graphical(k, left, r int) bool {
	even, above := (left-k)/r, (left-k)%r
	top := max(b.top, k, even+min(above, 1))
	if wire.SurelyGraphical(b.ends, top) {
		return true
	}
	b.runs = b.runs[:0]
	for d := top; d > 0; d-- {
		count := b.nodes[d]
		if d == k {
			count++
		}
		switch d {
		case even:
			count += r - above
		case even + 1:
			count += above
		}
		if count > 0 {
			b.runs = append(b.runs, wire.Run{Degree: d, Count: count})
		}
	}
	return wire.ErdosGallai(b.runs)
}
