package ends

import (
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A tree spans the nodes, and so proves the graph connected. A move cuts a few of
// its links, and keeps the graph connected if and only if the orphans find their
// way back. Which tree it is changes only how long that takes.
type tree struct {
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

func (s *Space) node(u int32) int32 {
	if s.nodeOf == nil {
		return u
	}
	return s.nodeOf[u]
}

// around returns the codes of the far ends of node v's ties, in all planes.
func (w *walker) around(v int32) []uint32 {
	if w.firstUnit == nil {
		return w.far[w.slot[v]:w.slot[v+1]]
	}
	return w.far[w.slot[w.firstUnit[v]]:w.slot[w.firstUnit[v+1]]]
}

// growTree searches breadth first from the node with the most ties.
func (w *walker) growTree() {
	t := &w.tree
	if t.via == nil {
		t.via = slices.Repeat([]int32{unseen}, w.nodes)
	}
	t.parent, t.climbed = draw.Sized(t.parent, w.nodes), 0
	root, most := int32(0), 0
	for v := range int32(w.nodes) {
		if t.parent[v] = orphan; len(w.around(v)) > most {
			root, most = v, len(w.around(v))
		}
	}
	t.parent[root] = atRoot
	t.queue = draw.Sized(t.queue, w.nodes+1)
	parent, queue, n := t.parent, t.queue, 1
	queue[0] = root
	for i := 0; i < n; i++ {
		v := queue[i]
		for _, code := range w.around(v) {
			// These stores are made either way, which spares a branch taken at random.
			z := w.node(int32(code >> 1))
			p, fresh := parent[z], 0
			if p == orphan {
				p, fresh = v, 1
			}
			parent[z], queue[n], n = p, z, n+fresh
		}
	}
}

// staysConnected follows a swap that has removed the ties u–x and v–y.
func (w *walker) staysConnected(u, x, v, y int32) bool {
	w.cut(u, x)
	w.cut(v, y)
	return w.mend()
}

// cut takes any link between two units' nodes out of the tree.
func (w *walker) cut(u, v int32) {
	t := &w.tree
	if u, v = w.node(u), w.node(v); t.parent[v] == u {
		u, v = v, u
	}
	if t.parent[u] == v {
		t.link(u, orphan)
		t.orphans = append(t.orphans, u)
	}
}

func (t *tree) link(v, parent int32) {
	t.undo = append(t.undo, [2]int32{v, t.parent[v]})
	t.parent[v] = parent
}

// mend makes the tree span the graph again and reports true, or restores it.
func (w *walker) mend() bool {
	t, mended := &w.tree, true
	for _, v := range t.orphans {
		mended = mended && (t.parent[v] != orphan || w.adopt(v))
	}
	if !mended {
		for _, old := range slices.Backward(t.undo) {
			t.parent[old[0]] = old[1]
		}
	}
	t.orphans, t.undo = t.orphans[:0], t.undo[:0]
	if mended && t.climbed > climbsPerGrowth*len(w.far) {
		w.growTree()
	}
	return mended
}

// adopt searches from an orphan for a node that leads to the root, and links the
// path to it. It fails if the orphan's component has none.
func (w *walker) adopt(start int32) (found bool) {
	t := &w.tree
	for _, code := range w.around(start) { // most need no more of a search than this
		if z := w.node(int32(code >> 1)); t.parent[z] != start && t.rooted(z) {
			t.link(start, z)
			return true
		}
	}
	t.queue = append(t.queue[:0], start)
	queue, before := t.queue, t.climbed
	t.via[start] = orphan
	for i := 0; i < len(queue) && !found; i++ {
		v := queue[i]
		for _, code := range w.around(v) {
			z := w.node(int32(code >> 1))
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
	w.Work += int64(8*len(queue) + t.climbed - before)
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
