package wire

import (
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// wireBipartite guides its choices as Harrison and Miller (2013) do, within the
// bounds of Gale and Ryser.
func (w *Wirer) wireBipartite(rows, cols []Stub) {
	from := len(w.Edges)
	flip := cols[0].Degree > 1 && (rows[0].Degree == 1 || len(cols) < len(rows))
	if flip {
		rows, cols = cols, rows
	}
	if cols[0].Degree == 1 {
		w.pool = append(w.pool[:0], cols...)
		w.deal(rows, w.pool)
	} else {
		w.wireCentres(rows, cols)
	}
	if flip {
		reverse(w.Edges[from:])
	}
}

// deal wires columns that need one edge each. Every deal is a realisation, and
// both methods draw them uniformly, so the weight is their number.
func (w *Wirer) deal(rows, cols []Stub) {
	st := w.State
	st.Spend(20 + 8*len(cols))
	if len(rows) > 1 {
		draw.Shuffle(&st.Source, cols)
	}
	logCount := st.Factorials[len(cols)]
	for _, row := range rows {
		for _, col := range cols[:row.Degree] {
			w.Edges = append(w.Edges, gonumgraph.Pair{U: row.Node, V: col.Node})
		}
		cols = cols[row.Degree:]
		logCount -= st.Factorials[row.Degree]
	}
	st.Weight.MulExp(logCount)
}

func (w *Wirer) wireCentres(rows, cols []Stub) {
	w.fillPool(cols)
	centres := &w.centres
	centres.reset(rows)
	for centres.count() > 0 {
		if w.pool[0].Degree == 1 {
			w.deal(rows[centres.next:], w.pool[:w.atLeast[1]])
			return
		}
		if centres.top() == 1 {
			w.dealCentres(rows[centres.next:])
			return
		}
		centre := centres.pop()
		candidates := w.groupPool(0, len(cols))
		// Gale–Ryser: the first k candidates must be left needing no more than
		// the other centres can supply. It is enough to ask that at the groups' ends.
		need := 0
		for i := range w.groups {
			g := &w.groups[i]
			need += g.size * g.degree
			g.quota = need - centres.supply(g.start+g.size)
		}
		if w.Guided {
			w.bipartiteOdds(candidates)
		}
		if !w.choose(int(centre.Degree), candidates, nil) {
			return
		}
		w.connect(centre.Node)
	}
}

// dealCentres finishes a block whose centres left need one edge each.
func (w *Wirer) dealCentres(centres []Stub) {
	from := len(w.Edges)
	w.spare = append(w.spare[:0], centres...)
	w.deal(w.pool[:w.atLeast[1]], w.spare)
	reverse(w.Edges[from:])
}

func reverse(edges []gonumgraph.Pair) {
	for i, e := range edges {
		edges[i] = gonumgraph.Pair{U: e.V, V: e.U}
	}
}

// bipartiteOdds sets ω = d/(n − d + 1)·exp(η(1 − 2d)), with n centres left.
func (w *Wirer) bipartiteOdds(candidates int) {
	n := w.centres.count()
	eta := Eta(n, candidates, w.centres.sum(), w.centres.squares)
	mean := float64(w.centres.sum()) / float64(candidates)
	for i := range w.groups {
		if g := &w.groups[i]; g.degree <= n {
			d := float64(g.degree)
			g.odds = d / float64(n-g.degree+1) * draw.Tilt(2*eta*(mean-d))
		}
	}
}

// Eta is the Canfield–Greenhill–McKay correction for a bipartite block of the
// given number of edges, in which one side has n nodes whose squared degrees
// add up to squares, and the other side has m nodes. The number of realisations
// is about ∏ C(n, d)·exp(η·Σ d²) in the other side's degrees d.
func Eta(n, m, edges, squares int) float64 {
	cells, e := float64(n)*float64(m), float64(edges)
	variance := e * (1 - e/cells) // cells·p(1 − p)
	if n < 2 || variance <= 0 {
		return 0
	}
	expected := variance * float64(n-1) / float64(n) * cells / (cells - 1)
	c := (float64(squares) - e*e/float64(n)) / expected
	return max(-0.5, min((1-c)/(2*variance), 0.5))
}
