package sampler

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// A tieEdge is one of the typed edges that a tie stands for.
type tieEdge struct {
	Type int32
	Back bool // it runs from the tie's head to its tail
}

// A layer is a set of ties that stand for the same edges: one type, say, or the
// mutual ties.
type layer struct {
	edges []tieEdge
	// oriented is false if a tie is the same with its ends exchanged.
	oriented bool
	// A pair of nodes holds one tie in each relation, or one arc each way.
	relation int32
}

// A tie is what moves as one.
type tie struct {
	gonumgraph.Pair
	layer   int32
	weights int32 // where those of its edges begin
}

// findTies bundles g's edges into ties, and sorts those into layers.
func (l *layering) findTies(g gonumgraph.Graph, p Plan) []tie {
	type half struct {
		relation, u, v int32
		tieEdge
		weight float64
	}
	halves := make([]half, 0, g.NumTypedEdges())
	for e := range g.TypedEdges() {
		h := half{e.Type, e.U, e.V, tieEdge{Type: e.Type}, e.Weight}
		if p.Together {
			h.relation = 0
		}
		if p.exclusive() && h.u > h.v {
			h.u, h.v, h.Back = h.v, h.u, true
		}
		halves = append(halves, h)
	}
	byPlace := func(a, b half) int {
		return cmp.Or(cmp.Compare(a.relation, b.relation), cmp.Compare(a.u, b.u), cmp.Compare(a.v, b.v))
	}
	slices.SortFunc(halves, byPlace)

	// spell sorts a tie's edges, and returns a name for them.
	spell := func(name []byte, bundle []half) []byte {
		slices.SortFunc(bundle, func(a, b half) int { return cmp.Compare(a.code(), b.code()) })
		for _, h := range bundle {
			name = binary.BigEndian.AppendUint32(name, h.code())
		}
		return name
	}
	var ties []tie
	var name, turnedName []byte
	var turned []half
	layerOf := map[string]int32{}
	for len(halves) > 0 {
		n := 1
		for n < len(halves) && byPlace(halves[0], halves[n]) == 0 {
			n++
		}
		bundle, oriented := halves[:n], p.Directed
		halves, name = halves[n:], spell(name[:0], bundle)
		if p.Directed && p.exclusive() {
			// Of a tie's two readings, the one with the lower name counts.
			turned = turned[:0]
			for _, h := range bundle {
				turned = append(turned, half{h.relation, h.v, h.u, tieEdge{h.Type, !h.Back}, h.weight})
			}
			turnedName = spell(turnedName[:0], turned)
			order := slices.Compare(turnedName, name)
			if oriented = order != 0; order < 0 {
				bundle, name, turnedName = turned, turnedName, name
			}
		}
		at, ok := layerOf[string(name)]
		if !ok {
			at, layerOf[string(name)] = int32(len(l.layers)), int32(len(l.layers))
			l.layers = append(l.layers, layer{oriented: oriented, relation: bundle[0].relation})
			for _, h := range bundle {
				l.layers[at].edges = append(l.layers[at].edges, h.tieEdge)
			}
		}
		ties = append(ties, tie{gonumgraph.Pair{U: bundle[0].u, V: bundle[0].v}, at, int32(len(l.weights))})
		for i := 0; i < n && p.EdgeWeights; i++ {
			l.weights = append(l.weights, bundle[i].weight)
		}
	}
	l.sortLayers(layerOf, ties)
	return ties
}

func (s tieEdge) code() uint32 {
	if s.Back {
		return 2*uint32(s.Type) + 1
	}
	return 2 * uint32(s.Type)
}

// sortLayers numbers the layers in order of name. Their order is that of the
// chain's moves, which must not depend on where the edges lie.
func (l *layering) sortLayers(layerOf map[string]int32, ties []tie) {
	number, sorted := make([]int32, len(l.layers)), make([]layer, 0, len(l.layers))
	for _, name := range slices.Sorted(maps.Keys(layerOf)) {
		number[layerOf[name]], sorted = int32(len(sorted)), append(sorted, l.layers[layerOf[name]])
	}
	l.layers = sorted
	for i := range ties {
		ties[i].layer = number[ties[i].layer]
	}
}
