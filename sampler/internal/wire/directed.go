package wire

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A biStub is a node with the arcs that it has yet to receive and to send.
type biStub struct {
	node, in, out int32
}

// compareNeed is the lexicographic order: by in-degree, then by out-degree.
func compareNeed(a, b biStub) int {
	if a.in != b.in {
		return cmp.Compare(b.in, a.in)
	}
	return cmp.Compare(b.out, a.out)
}

// biStubs returns the block's columns in lexicographic order.
func biStubs(b Block) []biStub {
	out := make(map[int32]int32, len(b.Rows))
	for _, s := range b.Rows {
		out[s.Node] = s.Degree
	}
	nodes := make([]biStub, len(b.Cols))
	for i, s := range b.Cols {
		nodes[i] = biStub{s.Node, s.Degree, out[s.Node]}
	}
	slices.SortStableFunc(nodes, compareNeed)
	return nodes
}

// directedRest is the state of a directed block. Two candidates are alike only
// if both their degrees agree, since neither may point at itself later.
type directedRest struct {
	centres *centreList
	pool    []biStub // the candidates, in lexicographic order
	moved   []biStub // the centre, if it still needs arcs, and then its picks
	runs    []biStub // with a count for the node
	test    fulkerson
}

// wireDirected is the construction of Kim, Del Genio, Bassler and Toroczkai (2012).
func (w *Wirer) wireDirected(b Block) {
	r := &w.directed
	r.centres, r.pool = &w.centres, biStubs(b)
	for r.centres.reset(b.Rows); r.centres.count() > 0; {
		centre := r.centres.pop()
		r.setAside(centre.Node)
		w.groupDirected()
		if !w.State.Spend(8*len(r.pool)+60*len(w.groups)) || !w.choose(int(centre.Degree), len(r.pool), r) {
			return
		}
		for _, g := range w.groups {
			taken := pickLast(w.State, r.pool[g.start:g.start+g.size], g.take)
			for i, v := range taken {
				w.Edges = append(w.Edges, gonumgraph.Pair{U: centre.Node, V: v.node})
				if v.in--; v.in > 0 {
					r.moved = append(r.moved, v)
				}
				taken[i].in = 0
			}
		}
		r.putBack()
	}
}

// setAside takes the centre out of the candidates.
func (r *directedRest) setAside(centre int32) {
	r.moved = r.moved[:0]
	if at := slices.IndexFunc(r.pool, func(s biStub) bool { return s.node == centre }); at >= 0 {
		r.moved = append(r.moved, biStub{node: centre, in: r.pool[at].in})
		r.pool = slices.Delete(r.pool, at, at+1)
	}
}

// putBack merges the moved nodes into the pool, from which they were struck.
func (r *directedRest) putBack() {
	slices.SortStableFunc(r.moved, compareNeed)
	kept := slices.DeleteFunc(r.pool, func(s biStub) bool { return s.in == 0 })
	r.pool = kept[:len(kept)+len(r.moved)]
	for i, j := len(kept)-1, len(r.moved)-1; j >= 0; {
		if i >= 0 && compareNeed(kept[i], r.moved[j]) > 0 {
			r.pool[i+j+1] = kept[i]
			i--
		} else {
			r.pool[i+j+1] = r.moved[j]
			j--
		}
	}
}

// groupDirected gives the groups a bipartite block's odds, less the centre that a
// candidate itself will be. Taking an arc now also spares the candidate a
// chance of about out/arcs that it would have come from itself.
func (w *Wirer) groupDirected() {
	pool, centres := w.directed.pool, &w.centres
	n, arcs := centres.count(), float64(centres.sum())
	eta, mean := Eta(n, len(pool), centres.sum(), centres.squares), arcs/float64(len(pool))
	w.groups = w.groups[:0]
	for start, end := 0, 0; start < len(pool); start = end {
		s := pool[start]
		for end < len(pool) && pool[end].in == s.in && pool[end].out == s.out {
			end++
		}
		g := group{start: start, size: end - start, degree: int(s.in)}
		senders, tilt := n, 2*eta*(mean-float64(s.in))
		if s.out > 0 {
			senders--
			tilt += float64(s.out)/arcs - 1/float64(n)
		}
		if g.degree <= senders {
			g.odds = float64(s.in) / float64(senders-g.degree+1) * draw.Tilt(tilt)
		}
		w.groups = append(w.groups, g)
	}
}

// graphical is the Fulkerson test. Once there are more nodes than the largest
// out-degree, they can receive every arc, so only the first few need sorting.
func (r *directedRest) graphical(groups []group) bool {
	top := r.centres.top()
	r.runs = r.runs[:0]
	for _, centre := range r.moved {
		r.runs = append(r.runs, biStub{node: 1, in: centre.in})
	}
	floor := 0
	for _, g := range groups {
		if g.degree < floor {
			break
		}
		s := r.pool[g.start]
		r.runs = append(r.runs, biStub{int32(g.size - g.take), s.in, s.out}, biStub{int32(g.take), s.in - 1, s.out})
		if floor == 0 && g.start+g.size > top {
			floor = g.degree - 1
		}
	}
	slices.SortFunc(r.runs, compareNeed)
	r.test.reset(r.centres)
	for _, run := range r.runs {
		for range run.node {
			if r.test.slackAfter(run.in, run.out) < 0 {
				return false
			}
			if r.test.k > top {
				return true
			}
		}
	}
	return true
}

// KleitmanWang returns one realisation of a graphical bi-degree sequence: each
// node in turn points at the first others in lexicographic order.
func KleitmanWang(in, out []int) []gonumgraph.Pair {
	h := &needHeap{nodes: make([]biStub, len(in)), place: make([]int, len(in))}
	for i := range in {
		h.nodes[i], h.place[i] = biStub{int32(i), int32(in[i]), int32(out[i])}, i
	}
	heap.Init(h)
	var arcs []gonumgraph.Pair
	var aside []biStub
	// A node is set aside by sinking it, and restored afterwards.
	sink := func(at int) biStub {
		s := h.nodes[at]
		h.nodes[at].in = -1
		heap.Fix(h, at)
		return s
	}
	for centre := range int32(len(in)) {
		aside = append(aside[:0], biStub{node: centre, in: sink(h.place[centre]).in})
		for range out[centre] {
			s := sink(0)
			s.in--
			aside, arcs = append(aside, s), append(arcs, gonumgraph.Pair{U: centre, V: s.node})
		}
		for _, s := range aside {
			h.nodes[h.place[s.node]] = s
			heap.Fix(h, h.place[s.node])
		}
	}
	return arcs
}

// needHeap keeps a fixed set of nodes with the neediest first. The embedded
// interface stands in for Push and Pop, which Init and Fix do not call.
type needHeap struct {
	heap.Interface
	nodes []biStub
	place []int
}

func (h *needHeap) Len() int           { return len(h.nodes) }
func (h *needHeap) Less(i, j int) bool { return compareNeed(h.nodes[i], h.nodes[j]) < 0 }

func (h *needHeap) Swap(i, j int) {
	h.nodes[i], h.nodes[j] = h.nodes[j], h.nodes[i]
	h.place[h.nodes[i].node], h.place[h.nodes[j].node] = i, j
}
