package ends

import (
	"math/bits"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// KeepConnected keeps the graph in one piece, direction and types ignored.
func KeepConnected(name notice.Option) Constraint {
	return Constraint{
		Option: name, Keeps: "connectedness", Remedy: notice.New("", "leave out %v", name),
		Check:     func(g gonumgraph.Graph) error { return checkConnected(g, name) },
		Reach:     func(t Ties) error { return connect(t, name) },
		Reachable: func(g gonumgraph.Graph) error { return checkConnectable(g, name) },
		Rounds:    connectedRounds,
		attach: func(w *Walk) error {
			w.newGuards = append(w.newGuards, newTree)
			return nil
		},
	}
}

// connectedRounds goes by the swaps. A round proposes to move each end once, so where
// both ends of an edge can move, log₂(edges)/2 rounds leave less than one edge in place.
// Under a JDM only one may, and in small graphs and in those that are nearly trees, most
// swaps are refused.
func connectedRounds(nodes, edges int, free bool) int {
	size := bits.Len(uint(edges))
	rounds := size/2 + 2
	if !free {
		rounds *= 2
	}
	if 4*edges < 5*nodes {
		rounds *= 2
	}
	return max(rounds, 80-6*size)
}

func checkConnected(g gonumgraph.Graph, name notice.Option) error {
	f, components := newForest(g.NumNodes()), g.NumNodes()
	for p := range g.Pairs() {
		if f.join(p.U, p.V) {
			components--
		}
	}
	if components == 1 {
		return nil
	}
	return notice.Unsuited.Errorf("the graph has %s, but %v needs it in one piece: use %v to take the largest, which has %s",
		words.Count(components, "component"), name, option.Giant, words.Count(int(-slices.Min(f)), "node"))
}

func checkConnectable(g gonumgraph.Graph, name notice.Option) error {
	const impossible = "there is no connected graph with these degrees: "
	for v := range g.NumNodes() {
		if g.Out().Degree(v)+g.In().Degree(v) == 0 {
			return notice.Unsuited.Errorf(impossible+"node %d has none; leave out such nodes, or %v", v, name)
		}
	}
	if n := g.NumNodes(); g.NumEdges() < n-1 {
		return notice.Unsuited.Errorf(impossible+"%s need %s, and they give %d; leave out %v", words.Count(n, "node"), words.Count(n-1, "edge"), g.NumEdges(), name)
	}
	return nil
}

// connectPasses is the number of spanning forests that connect tries.
const connectPasses = 32

// connect swaps ends of t, in place, until it is connected. A tie on a cycle joins two
// components by a swap with any tie of the other (Viger and Latapy 2005). Where only
// degrees are kept, that fails only if no graph is connected. Elsewhere it may miss one.
func connect(t Ties, name notice.Option) error {
	var source draw.Source
	source.Start(draw.Stream{})
	owner, byKind, order := t.Owner, group(t.Kind), identity(len(t.Owner)/2)
	for range connectPasses {
		f := newForest(t.Nodes)
		var spare []int32 // the ties outside the spanning forest
		for _, e := range order {
			if !f.join(owner[2*e], owner[2*e+1]) {
				spare = append(spare, e)
			}
		}
		// A kind's ends before its cursor are in the component of its first.
		cursor := make([]int, byKind.len())
		for _, e := range spare {
			for _, h := range [2]int32{2 * e, 2*e + 1} {
				ends, at := byKind.at(t.Kind[h]), &cursor[t.Kind[h]]
				for *at < len(ends) && f.find(owner[ends[*at]]) == f.find(owner[ends[0]]) {
					*at++
				}
				if *at == len(ends) {
					continue
				}
				k := ends[0]
				if f.find(owner[k]) == f.find(owner[h]) {
					k = ends[*at]
				}
				f.join(owner[h], owner[k])
				owner[h], owner[k] = owner[k], owner[h]
				break
			}
		}
		if f.size(f.find(0)) == t.Nodes {
			return nil
		}
		for k := range int32(byKind.len()) {
			draw.Shuffle(&source, byKind.at(k))
		}
		draw.Shuffle(&source, order)
	}
	return notice.Unsuited.Errorf("no connected graph with this matrix was found, and there may be none: give one that has it, or leave out %v", name)
}

// A tree spans the nodes, and so proves the graph connected. A move cuts a few of
// its links, and keeps the graph connected if and only if the orphans find their
// way back. Which tree it is changes only how long that takes.
type tree struct {
	*Walker
	parent  []int32
	orphans []int32
	undo    [][2]int32 // a node and its parent before the move
	climbed int        // steps towards the root since the tree was grown

	queue, via []int32 // a search, and where it reached each node from
}

// The values that stand for no node, in parent and via.
const (
	atRoot = -1
	orphan = -2
	unseen = -3
)

// Mending deepens the tree, so it is grown anew after this many steps for each end.
const climbsPerGrowth = 6

func newTree(w *Walker) guard {
	w.byNode = make([]int32, w.nodes)
	return &tree{Walker: w, parent: w.byNode, queue: make([]int32, w.nodes+1), via: slices.Repeat([]int32{unseen}, w.nodes)}
}

// load grows the tree, breadth first from the node with the most ties.
func (t *tree) load() bool {
	t.climbed = 0
	root, most := int32(0), 0
	for v := range int32(t.nodes) {
		if t.parent[v] = orphan; len(t.around(v)) > most {
			root, most = v, len(t.around(v))
		}
	}
	t.parent[root] = atRoot
	parent, queue, n := t.parent, t.queue[:t.nodes+1], 1
	queue[0] = root
	for i := 0; i < n; i++ {
		v := queue[i]
		for _, code := range t.around(v) {
			// These stores are made either way, which spares a branch taken at random.
			z := t.node(int32(code >> 1))
			p, fresh := parent[z], 0
			if p == orphan {
				p, fresh = v, 1
			}
			parent[z], queue[n], n = p, z, n+fresh
		}
	}
	return n == t.nodes
}

func (t *tree) link(v, parent int32) {
	t.undo = append(t.undo, [2]int32{v, t.parent[v]})
	t.parent[v] = parent
}

// follow cuts the links along the ties that have gone. It then makes the tree span the
// graph again and reports true, or restores it.
func (t *tree) follow(gone, _ []int32) bool {
	space, parent := t.Space, t.parent
	for i := 1; i < len(gone); i += 2 {
		u, v := space.node(gone[i-1]), space.node(gone[i])
		if parent[v] == u {
			u, v = v, u
		}
		if parent[u] == v {
			t.link(u, orphan)
			t.orphans = append(t.orphans, u)
		}
	}
	if len(t.orphans) == 0 {
		return true
	}
	mended := true
	for _, v := range t.orphans {
		mended = mended && (t.parent[v] != orphan || t.adopt(v))
	}
	if !mended {
		for _, old := range slices.Backward(t.undo) {
			t.parent[old[0]] = old[1]
		}
	}
	t.orphans, t.undo = t.orphans[:0], t.undo[:0]
	if mended && t.climbed > climbsPerGrowth*len(t.far) {
		t.load()
	}
	return mended
}

// adopt searches from an orphan for a node that leads to the root, and links the
// path to it. It fails if the orphan's component has none.
func (t *tree) adopt(start int32) (found bool) {
	for _, code := range t.around(start) { // most need no more of a search than this
		if z := t.node(int32(code >> 1)); t.parent[z] != start && t.rooted(z) {
			t.link(start, z)
			return true
		}
	}
	t.queue = append(t.queue[:0], start)
	queue, before := t.queue, t.climbed
	t.via[start] = orphan
	for i := 0; i < len(queue) && !found; i++ {
		v := queue[i]
		for _, code := range t.around(v) {
			z := t.node(int32(code >> 1))
			if t.via[z] != unseen {
				continue
			}
			if found = t.parent[z] != v && t.rooted(z); found {
				for ; v != orphan; v, z = t.via[v], v {
					t.link(v, z)
				}
				break
			}
			t.via[z], queue = v, append(queue, z)
		}
	}
	for _, v := range queue {
		t.via[v] = unseen
	}
	t.queue = queue
	t.Work += int64(8*len(queue) + t.climbed - before)
	return found
}

func (t *tree) rooted(v int32) bool {
	parent, steps := t.parent, 0
	for ; v >= 0; v = parent[v] {
		steps++
	}
	t.climbed += steps
	return v == atRoot
}
