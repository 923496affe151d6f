package sampler

import (
	"cmp"
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// splitBlocks divides g's edges by the groups of their ends.
func splitBlocks(g gonumgraph.Graph, groups *extract.Groups) ([]wire.Block, [][]gonumgraph.Pair) {
	var edges [][]gonumgraph.Pair
	if groups.Len() == 1 {
		edges = append(edges, pairsOf(g))
	} else {
		edges = edgesByGroups(g, groups)
	}
	blocks := make([]wire.Block, len(edges))
	degree := make([]int32, g.NumNodes())
	for i, list := range edges {
		b := &blocks[i]
		switch {
		case groups.Of(int(list[0].U)) != groups.Of(int(list[0].V)):
			b.Kind = wire.Bipartite
		case g.IsDirected():
			b.Kind = wire.Directed
		default:
			b.Rows = stubsOf(list, degree, true, true)
			continue
		}
		b.Rows, b.Cols = stubsOf(list, degree, true, false), stubsOf(list, degree, false, true)
	}
	return blocks, edges
}

// edgesByGroups returns the lists in order of their groups, so that they do not
// depend on where the edges lie. Without direction, U has the lower group.
func edgesByGroups(g gonumgraph.Graph, groups *extract.Groups) [][]gonumgraph.Pair {
	lists := map[int64][]gonumgraph.Pair{}
	for p := range g.Pairs() {
		a, b := groups.Of(int(p.U)), groups.Of(int(p.V))
		if a > b && !g.IsDirected() {
			a, b, p = b, a, gonumgraph.Pair{U: p.V, V: p.U}
		}
		key := int64(a)<<32 | int64(b)
		lists[key] = append(lists[key], p)
	}
	var edges [][]gonumgraph.Pair
	for _, key := range slices.Sorted(maps.Keys(lists)) {
		edges = append(edges, lists[key])
	}
	return edges
}

// stubsOf counts the chosen ends of edges, in degree, which it leaves at zero.
func stubsOf(edges []gonumgraph.Pair, degree []int32, tails, heads bool) []wire.Stub {
	var stubs []wire.Stub
	count := func(node int32) {
		if degree[node]++; degree[node] == 1 {
			stubs = append(stubs, wire.Stub{Node: node})
		}
	}
	for _, e := range edges {
		if tails {
			count(e.U)
		}
		if heads {
			count(e.V)
		}
	}
	for i, s := range stubs {
		stubs[i].Degree, degree[s.Node] = degree[s.Node], 0
	}
	slices.SortFunc(stubs, func(a, b wire.Stub) int { return cmp.Or(cmp.Compare(b.Degree, a.Degree), cmp.Compare(a.Node, b.Node)) })
	return stubs
}
