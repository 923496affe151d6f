package spectra

import (
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// A Drawer fixes the classes of a table, in order, and divides its state's
// weight by the probability of what it draws. It reuses its buffers, and is not
// safe for concurrent use.
type Drawer struct {
	State *draw.State
	// Guided chooses by an estimate of the number of completions; otherwise
	// each entry is uniform in its range, as in the paper.
	Guided bool

	table    *Table
	partners []partner
	unmet    []int
	own      ownBlock
	scratch  []wire.Stub
	guide    guide
}

// Draw fixes class c of t, whose earlier classes must be fixed. It stops early
// if the state refuses more work.
func (d *Drawer) Draw(t *Table, c int) {
	class := &t.layout.classes[c]
	d.table = t
	clear(t.counts[class.from:class.to])
	switch {
	case len(class.nodes) == 1:
		d.State.Spend(5 * (class.to - class.from))
		for i := class.from; i < class.to; i++ {
			d.record(i, class.nodes[0], t.layout.sides[i].ends)
		}
		return
	case class.degree == 1 && d.Guided:
		d.dealLeaves(class)
		return
	}
	d.meetPartners(c)
	if d.Guided {
		d.guide.begin(len(d.partners))
	}
	for i, node := range class.nodes {
		if !d.drawNode(node, class.degree, len(class.nodes)-1-i) {
			return
		}
	}
	for i := class.from; i < class.to; i++ {
		d.scratch = wire.Sort(t.side(i), d.scratch)
	}
}

// dealLeaves fixes a class of degree 1. Every deal of its nodes to the partners
// is graphical and has as many completions as any other.
func (d *Drawer) dealLeaves(class *class) {
	st := d.State
	st.Spend(10 * len(class.nodes))
	t := d.table
	// The sides of such a class hold one stub a node, and lie next to each other.
	stubs := t.stubs[t.layout.sides[class.from].offset:][:len(class.nodes)]
	for i, node := range class.nodes {
		stubs[i] = wire.Stub{Node: node, Degree: 1}
	}
	draw.Shuffle(&st.Source, stubs)
	st.Weight.MulExp(st.Factorials[len(stubs)])
	for i := class.from; i < class.to; i++ {
		t.counts[i] = int32(t.layout.sides[i].ends)
		st.Weight.MulExp(-st.Factorials[t.counts[i]])
	}
}

func (d *Drawer) meetPartners(c int) {
	l := d.table.layout
	class := &l.classes[c]
	n := len(class.nodes)
	d.State.Spend(60 * (class.to - class.from))
	d.partners, d.unmet = d.partners[:0], draw.Sized(d.unmet, n*class.degree)
	storage := d.unmet
	for i := class.from; i < class.to; i++ {
		s := &l.sides[i]
		p := partner{side: i, left: s.ends, size: len(l.classes[s.other].nodes), stale: true, own: s.other == c}
		if p.own {
			p.size--
		}
		p.most = min(p.size, class.degree, s.ends)
		switch {
		case p.own:
			d.own.reset(s.ends, p.most)
			if v := float64(s.ends) * (1 - float64(s.ends)/(float64(n)*float64(n-1))); v > 0 {
				p.eta = -1 / (2 * v)
			}
		case s.other < c:
			fixed := d.table.side(s.mirror)
			p.most = min(p.most, len(fixed))
			squares := len(fixed)
			if fixed[0].Degree > 1 { // else any spectra are graphical
				p.unmet, storage = storage[:p.most], storage[p.most:]
				squares = setUnmet(p.unmet, fixed)
			}
			if d.Guided {
				p.eta = wire.Eta(p.size, n, s.ends, squares)
			}
		}
		d.partners = append(d.partners, p)
	}
}

// setUnmet fills unmet with the running sums of the degrees, and returns the
// sum of their squares.
func setUnmet(unmet []int, fixed []wire.Stub) (squares int) {
	sum := 0
	for j, s := range fixed {
		sum += int(s.Degree)
		squares += int(s.Degree) * int(s.Degree)
		if j < len(unmet) {
			unmet[j] = sum
		}
	}
	return squares
}

// drawNode fixes the spectrum of a node that has r more of its class after it.
func (d *Drawer) drawNode(node int32, degree, r int) bool {
	if r == 0 {
		for i := range d.partners {
			d.give(&d.partners[i], node, d.partners[i].left)
		}
		return true
	}
	if !d.State.Spend(40 + 4*len(d.partners) + 40*degree) {
		return false
	}
	refresh := d.Guided && d.guide.due(d.State, d.partners, r)
	lows, highs, kept := 0, 0, 0
	for i := range d.partners {
		p := &d.partners[i]
		if p.left == 0 {
			continue
		}
		if kept < i {
			d.partners[kept] = *p
			p = &d.partners[kept]
			if factors := d.guide.factors; d.Guided {
				factors[kept], factors[i] = factors[i], factors[kept]
			}
		}
		// An untouched partner's range moves only once stubs outnumber nodes.
		moved := p.stale || p.left > r || p.own
		if moved {
			p.stale = false
			if p.setRange(r); p.own {
				d.own.narrow(p, r)
			}
		}
		if d.Guided && (moved || refresh) {
			d.guide.weigh(d.State, kept, p, r)
		}
		lows, highs, kept = lows+p.low, highs+p.high, kept+1
	}
	d.partners = d.partners[:kept]
	if d.Guided && d.guide.programme.Solve(d.State, d.guide.factors[:kept], degree-lows) {
		d.chooseGuided(node, lows > 0)
	} else {
		d.choosePaper(node, degree, lows, highs)
	}
	return d.State.Err() == nil
}

// choosePaper draws each entry uniformly among the values that let the later
// entries make up the degree.
func (d *Drawer) choosePaper(node int32, left, lows, highs int) {
	for i := 0; left > 0; i++ {
		p := &d.partners[i]
		lows, highs = lows-p.low, highs-p.high
		k, most := max(p.low, left-highs), min(p.high, left-lows)
		if most > k {
			d.State.Weight.Mul(float64(most - k + 1))
			k += d.State.Below(most - k + 1)
		}
		d.give(p, node, k)
		left -= k
	}
}

func (d *Drawer) chooseGuided(node int32, anyLow bool) {
	g := &d.guide
	g.picks = g.programme.Draw(d.State, g.picks[:0])
	for _, pick := range g.picks {
		p := &d.partners[pick.Factor]
		d.give(p, node, p.low+pick.Extra)
	}
	for i := 0; anyLow && i < len(d.partners); i++ {
		if p := &d.partners[i]; !p.stale {
			d.give(p, node, p.low)
		}
	}
}

func (d *Drawer) give(p *partner, node int32, k int) {
	if k == 0 {
		return
	}
	if p.give(k); p.own {
		d.own.give(k)
	}
	d.record(p.side, node, k)
}

func (d *Drawer) record(side int, node int32, k int) {
	t := d.table
	t.stubs[t.layout.sides[side].offset+int(t.counts[side])] = wire.Stub{Node: node, Degree: int32(k)}
	t.counts[side]++
}
