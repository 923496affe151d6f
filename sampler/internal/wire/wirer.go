package wire

import (
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A Wirer draws blocks, and multiplies its state's weight by theirs. A weight is
// absolute: for every realisation, E[weight · 1(it is drawn)] = 1. It reuses its
// buffers, and is not safe for concurrent use.
type Wirer struct {
	State *draw.State
	// Guided chooses by an estimate of the number of completions; otherwise
	// each edge goes to a uniformly drawn allowed node, as in the paper.
	Guided bool
	// Edges receives the edges.
	Edges []gonumgraph.Pair

	pool    []Stub // the candidates, in descending order of residual degree
	atLeast []int  // atLeast[d] is where those of degree d end in pool
	spare   []Stub
	centres centreList
	groups  []group
	trial   []group

	factors   []draw.Factor
	picks     []draw.Pick
	programme draw.Programme

	undirected undirectedRest
	directed   directedRest
}

// A group is a run of candidates that the centre cannot tell apart.
type group struct {
	start, size int
	degree      int
	take        int // how many of them the centre takes
	// quota is the least that the centre must take from this and the earlier groups.
	quota int
	// odds is the guided method's preference for a member, or 0 if every member
	// must be taken.
	odds float64
}

// A rest tests whether what a centre leaves can be built, where quotas cannot
// express that. Moving a pick to an earlier group never makes the test fail.
type rest interface {
	graphical(groups []group) bool
}

// Wire draws one block. It stops early if the state refuses more work.
func (w *Wirer) Wire(b Block) {
	switch b.Kind {
	case Undirected:
		w.wireUndirected(b.Rows)
	case Bipartite:
		w.wireBipartite(b.Rows, b.Cols)
	case Directed:
		w.wireDirected(b)
	}
}

func (w *Wirer) fillPool(stubs []Stub) {
	w.pool = append(w.pool[:0], stubs...)
	w.atLeast = conjugate(w.atLeast, stubs)
}

// groupPool groups the candidates from position start on, until it has at least
// enough of them, and returns how many it has.
func (w *Wirer) groupPool(start, enough int) int {
	w.groups = w.groups[:0]
	at := start
	for at < w.atLeast[1] && at-start < enough {
		d := int(w.pool[at].Degree)
		w.groups = append(w.groups, group{start: at, size: w.atLeast[d] - at, degree: d})
		at = w.atLeast[d]
	}
	return at - start
}

// connect joins the centre to the groups' picks. Those move to the ends of their
// groups, so the pool stays sorted when their degrees fall by one.
func (w *Wirer) connect(centre int32) {
	for i := range w.groups {
		g := &w.groups[i]
		if g.take == 0 {
			continue
		}
		taken := pickLast(w.State, w.pool[g.start:g.start+g.size], g.take)
		for j := range taken {
			taken[j].Degree--
			w.Edges = append(w.Edges, gonumgraph.Pair{U: centre, V: taken[j].Node})
		}
		w.atLeast[g.degree] -= g.take
	}
}

// pickLast moves n uniformly drawn members to the end and returns them. Without
// a state it takes those that are there.
func pickLast[T any](st *draw.State, members []T, n int) []T {
	if st != nil && n < len(members) {
		for last := len(members) - 1; last >= len(members)-n; last-- {
			j := st.Below(last + 1)
			members[j], members[last] = members[last], members[j]
		}
	}
	return members[len(members)-n:]
}
