package sampler

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A vertex is a node's part in one layer.
type vertex struct {
	node, layer int32
	head        bool // it has the heads of oriented ties, whose tails are another vertex's
}

// A layering restates a graph as a plain one, on which a model for one layer of
// edges keeps what is to be kept of all the layers. Each layer has vertices of
// its own, in groups of their own, so the plain graph's size does not depend on
// their number, and the weights of its samples are those of all layers together.
type layering struct {
	layers  []layer
	edges   int       // in all ties
	weights []float64 // nil without edge weights

	// In a weighted plain graph, the weight of an edge is the index of its tie.
	plain    gonumgraph.Graph
	groups   *extract.Groups
	ties     []tie // as edges of the plain graph, if it is weighted
	vertices []vertex
	// parts are the sets of vertices between which weights are dealt.
	parts []int32
	// places are the pairs of nodes behind the first vertices, if edges stay.
	places []gonumgraph.Pair
}

// layered reports whether the plan needs a layering.
func (p Plan) layered() bool { return p.EdgeTypes || p.coupled() || p.Model.definition().edgesStay }

// exclusive reports whether a pair of nodes holds one tie of several layers.
func (p Plan) exclusive() bool { return (p.Mutual || p.Together) && !p.Model.definition().edgesStay }

// coupled reports whether the plain graph must avoid some edges, because two of
// its vertices are one node. Only the chain can see to that, and since swaps then
// do not reach every realisation, it needs long switches.
func (p Plan) coupled() bool { return p.exclusive() || p.Directed && p.Model.definition().byDegree }

func newLayering(g gonumgraph.Graph, groups *extract.Groups, p Plan) (*layering, error) {
	l := &layering{edges: g.NumTypedEdges()}
	ties := l.findTies(g, p)
	model := p.Model.definition()
	var groupOf [][4]int32
	if model.edgesStay {
		groupOf = l.bindToPlaces(ties, groups, p.Directed)
	} else {
		groupOf = l.splitNodes(ties, groups, g.NumNodes(), p.coupled())
	}
	edges, numbers := make([]gonumgraph.Pair, len(ties)), []float64(nil)
	for i, t := range ties {
		if edges[i] = t.Pair; p.EdgeWeights {
			l.ties, numbers = ties, append(numbers, float64(i))
		}
	}
	var err error
	if l.plain, err = newGraph(gonumgraph.Numbered(len(l.vertices)), edges, numbers, p.Directed && !p.coupled() && !model.edgesStay); err != nil {
		return nil, err
	}
	names := map[[4]int32]string{}
	l.groups = extract.ByFunc(l.plain, "layer", func(v graph.Node) string {
		group := groupOf[v.ID()]
		if names[group] == "" {
			names[group] = fmt.Sprintf("%08x", group)
		}
		return names[group]
	})
	if l.parts = partsOf(l.plain, model.byDegree, l.groups); model.edgesStay {
		for v := len(l.places); v < len(l.vertices); v++ {
			l.parts[v] = int32(l.groups.Len() + v) // a weight stays with its type
		}
	}
	return l, nil
}

// splitNodes gives each node a vertex in each of its layers or, by role, one for
// its tails and one for its heads. It moves the ties onto the vertices, and returns
// the group of each.
func (l *layering) splitNodes(ties []tie, groups *extract.Groups, nodes int, byRole bool) (groupOf [][4]int32) {
	slices.SortStableFunc(ties, func(a, b tie) int { return cmp.Compare(a.layer, b.layer) })
	vertexOf := slices.Repeat([]int32{-1}, 2*nodes) // by 2·node + role, within a layer
	var used []int32
	for len(ties) > 0 {
		at, n, headRole := ties[0].layer, 0, int32(0)
		if byRole && l.layers[at].oriented {
			headRole = 1
		}
		for used = used[:0]; n < len(ties) && ties[n].layer == at; n++ {
			for _, end := range [2]int32{2 * ties[n].U, 2*ties[n].V + headRole} {
				if vertexOf[end] < 0 {
					vertexOf[end], used = 0, append(used, end)
				}
			}
		}
		slices.Sort(used)
		for _, end := range used {
			vertexOf[end] = int32(len(l.vertices))
			l.vertices = append(l.vertices, vertex{end / 2, at, end%2 == 1})
			groupOf = append(groupOf, [4]int32{at, end % 2, int32(groups.Of(int(end / 2)))})
		}
		for i, t := range ties[:n] {
			ties[i].Pair = gonumgraph.Pair{U: vertexOf[2*t.U], V: vertexOf[2*t.V+headRole]}
		}
		for _, end := range used {
			vertexOf[end] = -1
		}
		ties = ties[n:]
	}
	return groupOf
}

// bindToPlaces is splitNodes where the edges stay. The plain graph then joins each
// edge, as a place, to the layers that it has a tie of. A layer has a vertex for
// each two groups of nodes, which keeps its ties between those groups.
func (l *layering) bindToPlaces(ties []tie, groups *extract.Groups, directed bool) (groupOf [][4]int32) {
	between := func(p gonumgraph.Pair, side int32) [4]int32 {
		a, b := int32(groups.Of(int(p.U))), int32(groups.Of(int(p.V)))
		if !directed && a > b {
			a, b = b, a
		}
		return [4]int32{a, b, side}
	}
	slices.SortFunc(ties, func(a, b tie) int {
		return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V), cmp.Compare(a.layer, b.layer))
	})
	keyOf := func(t tie) [4]int32 { return between(t.Pair, 1+t.layer) }
	vertexOf := map[[4]int32]int32{}
	for i, t := range ties {
		if vertexOf[keyOf(t)] = 0; i == 0 || t.Pair != ties[i-1].Pair {
			l.places, groupOf = append(l.places, t.Pair), append(groupOf, between(t.Pair, 0))
		}
	}
	l.vertices = make([]vertex, len(l.places))
	for _, key := range slices.SortedFunc(maps.Keys(vertexOf), func(a, b [4]int32) int { return slices.Compare(a[:], b[:]) }) {
		vertexOf[key] = int32(len(l.vertices))
		l.vertices, groupOf = append(l.vertices, vertex{layer: key[2] - 1, head: true}), append(groupOf, [4]int32{key[0], key[1], 1})
	}
	place := int32(0)
	for i, t := range ties {
		if t.Pair != l.places[place] {
			place++
		}
		ties[i].Pair = gonumgraph.Pair{U: place, V: vertexOf[keyOf(t)]}
	}
	return groupOf
}

// restore returns the typed edges that those of a plain graph stand for. Each
// takes the weights of the tie with the given number, if there are any.
func (l *layering) restore(edges []gonumgraph.Pair, numbers []float64, stream draw.Stream) []gonumgraph.TypedEdge {
	var coins draw.Source
	stream.Purpose = draw.ForTurns
	coins.Start(stream)
	typed := make([]gonumgraph.TypedEdge, 0, l.edges)
	for i, e := range edges {
		tail, head := l.vertices[e.U], l.vertices[e.V]
		if tail.head {
			e.U, tail, head = e.V, head, tail
		}
		layer, p := &l.layers[head.layer], gonumgraph.Pair{U: tail.node, V: head.node}
		if l.places != nil {
			p = l.places[e.U]
		}
		var weights []float64
		if numbers != nil {
			// The two ways of a mutual tie may differ in weight. Each keeps its class
			// of tail, and within one class a coin decides.
			t := l.ties[int(numbers[i])]
			weights = l.weights[t.weights:]
			if from := l.parts[t.U]; len(layer.edges) > 1 && !layer.oriented && (from != l.parts[e.U] || from == l.parts[t.V] && coins.Below(2) == 1) {
				p.U, p.V = p.V, p.U
			}
		}
		for k, s := range layer.edges {
			edge := gonumgraph.TypedEdge{Pair: p, Type: s.Type, Weight: 1}
			if s.Back {
				edge.U, edge.V = p.V, p.U
			}
			if weights != nil {
				edge.Weight = weights[k]
			}
			typed = append(typed, edge)
		}
	}
	return typed
}
