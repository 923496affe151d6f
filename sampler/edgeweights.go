package sampler

import (
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A weightDealer deals the observed edge weights onto a sample's edges, each
// between the pair of classes where it was found. Every deal is equally likely
// and every realisation has as many, so importance weights do not change.
type weightDealer struct {
	classOf  []int32
	directed bool
	blockOf  map[[2]int32]int32
	start    []int32 // block d is weights[start[d]:start[d+1]]
	weights  []float64
}

func newWeightDealer(g gonumgraph.Graph, classOf []int32) *weightDealer {
	d := &weightDealer{classOf: classOf, directed: g.IsDirected(), blockOf: map[[2]int32]int32{}, start: []int32{0}}
	var blocks [][]float64
	for p, w := range g.Pairs() {
		block, ok := d.blockOf[d.key(p)]
		if !ok {
			block, blocks = int32(len(blocks)), append(blocks, nil)
			d.blockOf[d.key(p)] = block
		}
		blocks[block] = append(blocks[block], w)
	}
	for _, block := range blocks {
		d.weights = append(d.weights, block...)
		d.start = append(d.start, int32(len(d.weights)))
	}
	return d
}

func (d *weightDealer) key(p gonumgraph.Pair) [2]int32 {
	a, b := d.classOf[p.U], d.classOf[p.V]
	if d.directed {
		return [2]int32{a, b}
	}
	return [2]int32{min(a, b), max(a, b)}
}

// deal returns a weight for each edge of the sample drawn from stream.
func (d *weightDealer) deal(edges []gonumgraph.Pair, stream draw.Stream) []float64 {
	stream.Purpose = draw.ForEdgeWeights
	var source draw.Source
	source.Start(stream)
	blocks, next := slices.Clone(d.weights), slices.Clone(d.start)
	for i := range len(d.start) - 1 {
		draw.Shuffle(&source, blocks[d.start[i]:d.start[i+1]])
	}
	weights := make([]float64, len(edges))
	for i, p := range edges {
		block := d.blockOf[d.key(p)]
		weights[i] = blocks[next[block]]
		next[block]++
	}
	return weights
}
