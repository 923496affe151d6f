package gonumgraph

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
)

// Fingerprint returns a hash of g's node names, edges, direction, edge weights
// and types. It is the same in every release, whatever the source of the graph
// and the order in which it was given. IDs, attributes and the label play no
// part.
func Fingerprint(g Graph) string {
	hash := sha256.New()
	buf := make([]byte, 0, 1<<16)
	flush := func(above int) {
		if len(buf) > above {
			hash.Write(buf)
			buf = buf[:0]
		}
	}
	var shape byte
	if g.IsDirected() {
		shape |= 1
	}
	weighted := g.IsWeighted()
	if weighted {
		shape |= 2
	}
	typed := g.IsTyped()
	if typed {
		shape |= 4
	}
	buf = binary.AppendUvarint(append(buf, shape), uint64(g.NumNodes()))
	for i := range g.NumNodes() {
		name := g.NodeSet().Name(i)
		buf = append(binary.AppendUvarint(buf, uint64(len(name))), name...)
		flush(1 << 15)
	}
	if typed {
		types := g.Types()
		buf = binary.AppendUvarint(buf, uint64(len(types)))
		for _, name := range types {
			buf = append(binary.AppendUvarint(buf, uint64(len(name))), name...)
		}
	}
	for e := range g.TypedEdges() {
		buf = binary.LittleEndian.AppendUint64(buf, uint64(e.U)<<32|uint64(e.V))
		if typed {
			buf = binary.AppendUvarint(buf, uint64(e.Type))
		}
		if weighted {
			buf = binary.LittleEndian.AppendUint64(buf, math.Float64bits(e.Weight))
		}
		flush(1 << 15)
	}
	flush(0)
	return hex.EncodeToString(hash.Sum(nil)[:16])
}
