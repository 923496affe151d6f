package wire

import (
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// wireUndirected is the construction of Del Genio, Kim, Toroczkai and Bassler (2010).
func (w *Wirer) wireUndirected(stubs []Stub) {
	w.fillPool(stubs)
	sum := total(stubs)
	for at := 0; at < w.atLeast[1]; at++ {
		centre := w.pool[at]
		sum -= 2 * int(centre.Degree)
		candidates := w.groupPool(at+1, len(stubs))
		if w.Guided && len(w.groups) > 1 {
			w.undirectedOdds(candidates, sum)
		}
		var r rest
		if !SurelyGraphical(sum, w.groups[0].degree) {
			r = &w.undirected
		}
		if !w.choose(int(centre.Degree), candidates, r) {
			return
		}
		w.connect(centre.Node)
	}
}

// undirectedOdds sets ω = d/(n − d)·exp(η(1 − 2d)) for n candidates that will be
// left with sum edge ends; η comes from McKay and Wormald's count.
func (w *Wirer) undirectedOdds(n, sum int) {
	var before, squares float64
	for _, g := range w.groups {
		before += float64(g.size * g.degree)
		squares += float64(g.size*g.degree) * float64(g.degree)
	}
	mean, eta := before/float64(n), 0.0
	if v := float64(sum) * (1 - float64(sum)/(float64(n)*float64(n-1))); v > 0 {
		spread := (squares - before*mean) / v
		eta = max(-0.3, -spread/(2*v))
	}
	for i := range w.groups {
		if g := &w.groups[i]; g.degree < n {
			d := float64(g.degree)
			g.odds = d / float64(n-g.degree) * draw.Tilt(2*eta*(mean-d))
		}
	}
}

type undirectedRest struct {
	runs []Run
}

func (r *undirectedRest) graphical(groups []group) bool {
	r.runs = r.runs[:0]
	for _, g := range groups {
		r.runs = append(r.runs, Run{g.degree, g.size - g.take}, Run{g.degree - 1, g.take})
	}
	return ErdosGallai(r.runs)
}

// HavelHakimi appends one realisation of a graphical sequence of stubs, sorted
// as in a block, in time linear in its edges.
func HavelHakimi(edges []gonumgraph.Pair, stubs []Stub) []gonumgraph.Pair {
	if len(stubs) == 0 {
		return edges
	}
	w := Wirer{Edges: edges}
	w.fillPool(stubs)
	for at := 0; at < w.atLeast[1]; at++ {
		centre := w.pool[at]
		w.groupPool(at+1, int(centre.Degree))
		takeFirst(w.groups, int(centre.Degree))
		w.connect(centre.Node)
	}
	return w.Edges
}
