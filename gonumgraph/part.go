package gonumgraph

import (
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// Giant returns the component of g with the most nodes, whatever the direction
// and types of its edges. Of two that tie, it takes the one with the first name.
// Nodes keep their names, IDs and attributes. A connected graph is its own giant.
func Giant(g Graph) Graph {
	c := g.data()
	seen := make([]bool, c.NumNodes())
	queue := make([]int32, 0, c.NumNodes())
	var giant []int32
	for root := range int32(c.NumNodes()) {
		if seen[root] {
			continue
		}
		first := len(queue)
		seen[root], queue = true, append(queue, root)
		for at := first; at < len(queue); at++ {
			for _, list := range [][]int32{c.out.Of(int(queue[at])), c.in.Of(int(queue[at]))} {
				for _, v := range list {
					if !seen[v] {
						seen[v], queue = true, append(queue, v)
					}
				}
			}
		}
		if len(queue)-first > len(giant) {
			giant = queue[first:]
		}
	}
	if len(giant) == c.NumNodes() {
		return g
	}
	slices.Sort(giant)
	index := slices.Repeat([]int32{-1}, c.NumNodes())
	for i, u := range giant {
		index[u] = int32(i)
	}
	return c.part(c.nodes.subset(giant, index), func(e TypedEdge) (Pair, bool) { return Pair{index[e.U], index[e.V]}, index[e.U] >= 0 })
}

// subset returns the given nodes, which ascend. Index has each one's new place,
// and −1 for the rest.
func (s *NodeSet) subset(members, index []int32) *NodeSet {
	sub := &NodeSet{n: len(members), sides: s.sides}
	ids := make([]int64, len(members))
	for i, u := range members {
		ids[i] = s.ID(int(u))
		if s.names != nil {
			sub.names = append(sub.names, s.names[u])
		}
		if s.originals != nil {
			sub.originals = append(sub.originals, s.originals[u])
		}
	}
	sub.setIDs(ids)
	for _, a := range s.attributes {
		kept := Attribute{name: a.name, kind: a.kind}
		for u, value := range a.All() {
			if u >= 0 && u < len(index) && index[u] >= 0 {
				kept.nodes, kept.values = append(kept.nodes, index[u]), append(kept.values, value)
			}
		}
		sub.attributes = append(sub.attributes, kept)
	}
	return sub.finish()
}

// part returns the edges that place accepts, on the pairs that it gives them.
// Types that are left without an edge go.
func (c *compact) part(nodes *NodeSet, place func(TypedEdge) (Pair, bool)) Graph {
	recs := newRecords(c.options())
	for e := range c.TypedEdges() {
		if p, ok := place(e); ok {
			recs.push(TypedEdge{p, e.Type, e.Weight})
		}
	}
	part := recs.assemble(nodes, recs.sortTypes(c.Types()))
	part.label = c.label
	return part.wrap()
}

var errNoWeights = notice.Unsuited.Errorf("the graph has no edge weights to choose its edges by")

// MinWeight returns all nodes of g and its edges of weight x or more; in a typed
// graph each type's edge is judged by itself. It is an error if none is left.
func MinWeight(g Graph, x float64) (Graph, error) {
	if !g.IsWeighted() {
		return nil, errNoWeights
	}
	heaviest := math.Inf(-1)
	kept := g.data().part(g.NodeSet(), func(e TypedEdge) (Pair, bool) {
		heaviest = max(heaviest, e.Weight)
		return e.Pair, e.Weight >= x
	})
	if kept.NumEdges() == 0 {
		return nil, notice.Unsuited.Errorf("no edge has a weight of %v or more: the heaviest has %v", x, heaviest)
	}
	return kept, nil
}

// Densest returns all nodes of g and its heaviest edges, up to the given share of
// the edges that there is room for: one on each pair, in each direction and type
// that g has, and only between its sides if it declares them.
//
// Edges of equal weight stay or go together, so neither order nor names matter.
// If those at the threshold do not all fit, they all go, and tied counts them.
// It is an error if no edge is left.
func Densest(g Graph, density float64) (kept Graph, tied int, err error) {
	if !g.IsWeighted() {
		return nil, 0, errNoWeights
	}
	if !(density > 0 && density <= 1) {
		return nil, 0, notice.BadOption.Errorf("the density is %v: give a share above 0 and at most 1, such as 0.1", density)
	}
	// The factor keeps 0.29 of 100 from being 28.
	most := math.Floor(density * g.data().room() * (1 + 1e-12))
	if most >= float64(g.NumTypedEdges()) {
		return g, 0, nil
	}
	if most == 0 {
		return nil, 0, notice.Unsuited.Errorf("a density of %v allows no edge among %s: raise it", density, words.Count(g.NumNodes(), "node"))
	}
	weights := make([]float64, 0, g.NumTypedEdges())
	for e := range g.TypedEdges() {
		weights = append(weights, e.Weight)
	}
	slices.Sort(weights)
	cut := len(weights) - int(most)
	if threshold := weights[cut]; weights[cut-1] == threshold {
		first, _ := slices.BinarySearch(weights, threshold)
		for cut < len(weights) && weights[cut] == threshold {
			cut++
		}
		if tied = cut - first; cut == len(weights) {
			return nil, tied, notice.Unsuited.Errorf("a density of %v allows %s, but %d tie for the greatest weight, %v: raise it",
				density, words.Count(int(most), "edge"), tied, threshold)
		}
	}
	kept, err = MinWeight(g, weights[cut])
	return kept, tied, err
}

// room returns the most edges that a graph like c can have.
func (c *compact) room() float64 {
	n := float64(c.NumNodes())
	room := n * (n - 1) / 2
	if c.nodes.sides != "" && c.checkSides(c.nodes.sides) == nil {
		side, _ := c.nodes.sideOf(c.nodes.sides)
		var count [3]float64
		for _, s := range side {
			count[s+1]++
		}
		room = count[0] * count[2]
	}
	if c.directed {
		room *= 2
	}
	return room * float64(max(len(c.Types()), 1))
}
