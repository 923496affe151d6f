package sampler

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// The default of Options.Band, and the limits within which cells are exact.
const (
	defaultBand = 0.1
	minBand     = 1e-6
	maxBand     = 1e3
)

// checkPositive returns an error unless every weight of g can be in a strength.
func checkPositive(g gonumgraph.Graph) error {
	var first gonumgraph.TypedEdge
	bad := 0
	for e := range g.TypedEdges() {
		if !(e.Weight > 0) || math.IsInf(e.Weight, 0) {
			if bad++; bad == 1 {
				first = e
			}
		}
	}
	if bad == 0 {
		return nil
	}
	edge := fmt.Sprintf("from %s to %s", words.Quote(g.NodeSet().Name(int(first.U))), words.Quote(g.NodeSet().Name(int(first.V))))
	if g.IsTyped() {
		edge = fmt.Sprintf("of type %s %s", words.Quote(g.Types()[first.Type]), edge)
	}
	remedy := "scale the weights down"
	if first.Weight == 0 {
		remedy = "leave out the edges of weight 0, as a small ReadOptions.MinWeight does"
	} else if first.Weight < 0 {
		remedy = "give the sign as the edge's type (ReadOptions.EdgeType) and the size as its weight"
	}
	return fmt.Errorf("the edge %s has weight %g, but Options.Strengths needs positive, finite weights (%s in all without): %s",
		edge, first.Weight, words.Count(bad, "edge"), remedy)
}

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
			key = append(key, types[channelType(channel)]...)
		}
		hash := sha256.Sum256(key)
		return float64(binary.LittleEndian.Uint64(hash[:])>>11) / (1 << 53)
	}
}

func keepStrengths(g gonumgraph.Graph, p Plan, strands []ends.Strand) *ends.Strengths {
	return &ends.Strengths{Strands: strands, Band: p.Band, Offset: gridOffset(g, p.Seed)}
}

// strengthRounds is the default length of a leg. Weights find their places
// slowly, so it is what about two million swaps of each sort come to, within limits.
func strengthRounds(edges int) int {
	return 100 * max(10, min(20_000/edges, 40))
}
