package sampler

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// A numbering gives each distinct key a number from 0, in order of arrival.
type numbering[K comparable] map[K]int32

func (n numbering[K]) of(key K) int32 {
	i, ok := n[key]
	if !ok {
		i = int32(len(n))
		n[key] = i
	}
	return i
}

// A channel is an edge's type and its role at one end: twice the type, plus 1 at
// the head of an arc.
func channelType(channel int32) int32 { return channel / 2 }

// layTies returns g as the ties of the plan's model, and its edges as their
// strands. A tie is all the edges that move as one; an arc's strand begins at its
// tail. A deck holds the weights of one type and layer between two groups.
func layTies(g gonumgraph.Graph, p Plan, groups *extract.Groups) (ends.Ties, []ends.Strand) {
	t := ends.Ties{Nodes: g.NumNodes(), Ordered: p.Directed && !p.Mutual && !p.Together}
	edges := slices.AppendSeq(make([]gonumgraph.TypedEdge, 0, g.NumTypedEdges()), g.TypedEdges())
	byTie := func(a, b gonumgraph.TypedEdge) int {
		if !p.Together && a.Type != b.Type {
			return cmp.Compare(a.Type, b.Type)
		}
		if t.Ordered {
			return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V))
		}
		return cmp.Or(cmp.Compare(min(a.U, a.V), min(b.U, b.V)), cmp.Compare(max(a.U, a.V), max(b.U, b.V)))
	}
	if p.Mutual || p.Together {
		slices.SortStableFunc(edges, byTie)
	}
	// An end's shape is its list of channels, which settles its layer and role.
	var shape []int32
	var channels [2][]int32
	var key []byte
	shapes, strands := numbering[string]{}, make([]ends.Strand, len(edges))
	for i, e := range edges {
		if i == 0 || byTie(edges[i-1], e) != 0 {
			if t.Owner = append(t.Owner, e.U, e.V); p.EdgeTypes && !p.Together {
				t.Plane = append(t.Plane, e.Type)
			}
		}
		s := ends.Strand{End: int32(len(t.Owner) - 2), Channels: [2]int32{2 * e.Type, 2 * e.Type}, Weight: e.Weight}
		if t.Owner[s.End] != e.U {
			s.End++
		}
		if p.Directed {
			s.Channels[1]++
		}
		strands[i] = s
		for side := range channels {
			channels[side] = append(channels[side], s.Channels[side^int(s.End&1)])
			if i+1 == len(edges) || byTie(e, edges[i+1]) != 0 {
				slices.Sort(channels[side])
				key = key[:0]
				for _, c := range channels[side] {
					key = binary.AppendUvarint(key, uint64(c))
				}
				shape, channels[side] = append(shape, shapes.of(string(key))), channels[side][:0]
			}
		}
	}
	group := func(h int32) int32 { return int32(groups.Of(int(t.Owner[h]))) }
	t.Kind = kindsOf(t.Owner, shape, p.Model, group)
	decks := numbering[[4]int32]{}
	for i, s := range strands {
		a, b := group(s.End), group(s.End^1)
		if !p.Directed {
			a, b = min(a, b), max(a, b)
		}
		strands[i].Deck = decks.of([4]int32{s.Channels[0], shape[s.End], a, b})
	}
	return t, strands
}

// kindsOf splits the shapes by the owner's group, and by what else the model
// asks: the owner itself, its degree in that shape, or the group at the far end.
func kindsOf(owner, shape []int32, model Model, group func(h int32) int32) []int32 {
	further := func(h int32) int32 { return group(h ^ 1) }
	if model == Edges {
		further = func(h int32) int32 { return owner[h] }
	} else if model.definition().byDegree {
		degree := map[[2]int32]int32{}
		for h, u := range owner {
			degree[[2]int32{u, shape[h]}]++
		}
		further = func(h int32) int32 { return degree[[2]int32{owner[h], shape[h]}] }
	}
	kind, kinds := make([]int32, len(owner)), numbering[[3]int32]{}
	for h := range int32(len(kind)) {
		kind[h] = kinds.of([3]int32{shape[h], group(h), further(h)})
	}
	return kind
}
