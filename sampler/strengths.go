package sampler

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// gridOffset shifts each strength's grid by a hash of the seed, the node's name,
// the type's name and the role. The edges play no part, so every graph of an
// ensemble would give the same grid.
func gridOffset(g gonumgraph.Graph, seed uint64) func(node, channel int32) float64 {
	types := g.Types()
	return func(node, channel int32) float64 {
		name := g.NodeSet().Name(int(node))
		key := binary.LittleEndian.AppendUint64([]byte{byte(channel & 1)}, seed)
		key = append(binary.AppendUvarint(key, uint64(len(name))), name...)
		if types != nil {
			key = append(key, types[channel/2]...)
		}
		hash := sha256.Sum256(key)
		return float64(binary.LittleEndian.Uint64(hash[:])>>11) / (1 << 53)
	}
}

// keepStrengths gives the walk's strands their observed weights. A weight moves
// within its type and layer, and between the groups where it was found.
func (s *Sampler) keepStrengths(w *walk, owner []int32) *ends.Strengths {
	decks := map[[4]int32]int32{}
	for i := range w.strands {
		strand := &w.strands[i]
		e := gonumgraph.TypedEdge{Pair: gonumgraph.Pair{U: owner[strand.End], V: owner[strand.End^1]}, Type: strand.Channels[0] / 2}
		a, b := int32(s.groups.Of(int(e.U))), int32(s.groups.Of(int(e.V)))
		if !s.plan.Directed {
			e.U, e.V, a, b = min(e.U, e.V), max(e.U, e.V), min(a, b), max(a, b)
		}
		key := [4]int32{e.Type, 0, a, b}
		if w.vertices != nil {
			key[1] = w.vertices[strand.End].layer
		}
		if _, ok := decks[key]; !ok {
			decks[key] = int32(len(decks))
		}
		at, _ := slices.BinarySearchFunc(w.atStart, e, compareEdges)
		strand.Weight, strand.Deck = w.atStart[at].Weight, decks[key]
		w.heaviest = max(w.heaviest, strand.Weight)
	}
	return &ends.Strengths{Strands: w.strands, Band: s.plan.Band, Offset: gridOffset(s.start, s.plan.Seed)}
}
