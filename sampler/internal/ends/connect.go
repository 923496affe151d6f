package ends

import (
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A forest is a union-find structure. A root holds minus the size of its set.
type forest []int32

func newForest(n int) forest { return slices.Repeat(forest{-1}, n) }

func (f forest) find(u int32) int32 {
	for f[u] >= 0 {
		u = f[u]
	}
	return u
}

func (f forest) size(root int32) int { return int(-f[root]) }

// join reports false if u and v are in one set already.
func (f forest) join(u, v int32) bool {
	if u, v = f.find(u), f.find(v); u == v {
		return false
	}
	if f.size(u) < f.size(v) {
		u, v = v, u
	}
	f[u], f[v] = f[u]+f[v], u
	return true
}

// Components counts the components of a graph, and the nodes of the largest.
func Components(nodes int, owner []int32) (count, largest int) {
	f := newForest(nodes)
	count = nodes
	for h := 0; h < len(owner); h += 2 {
		if f.join(owner[h], owner[h+1]) {
			count--
		}
	}
	return count, int(-slices.Min(f))
}

// connectPasses is the number of spanning forests that Connect tries.
const connectPasses = 32

// Connect swaps ends of t, in place, until it is connected, and reports whether it
// got there. A tie on a cycle joins two components by a swap with any tie of the
// other (Viger and Latapy 2005). Where only degrees are kept, that fails only if
// no graph is connected. Elsewhere it may miss one.
func Connect(t Ties) bool {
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
			return true
		}
		for k := range int32(byKind.len()) {
			draw.Shuffle(&source, byKind.at(k))
		}
		draw.Shuffle(&source, order)
	}
	return false
}
