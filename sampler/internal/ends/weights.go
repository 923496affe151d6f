package ends

import (
	"cmp"
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// An Edge is a typed edge that lies along a tie. A channel is a type and a role in it.
// Ends of one kind must have the same channels, each once.
type Edge struct {
	// End is one end of the tie. Channels are those at End and at the other end.
	End      int32
	Channels [2]int32
	// Weight is positive and finite. It moves among the edges of one Block.
	Weight float64
	Block  int32
}

// A weightTable holds what no move changes about the weights. Edge e has the
// half-edges 2e, at its End, and 2e+1.
type weightTable struct {
	weights []weight // by block, then size
	bySize  []int32  // their indices by size alone
	equal   []span   // the runs of two or more equal weights in a block
	endOf   []int32  // for each half
	channel []int32  // for each half
	halves  lists    // for each end, by channel
	leads   []bool   // whether a half is the first of its end
}

// newWeightTable also returns the edge that each weight came from.
func newWeightTable(edges []Edge) (t *weightTable, holder []int32) {
	t = &weightTable{endOf: make([]int32, 2*len(edges)), channel: make([]int32, 2*len(edges)), leads: make([]bool, 2*len(edges))}
	for half := range t.endOf {
		t.endOf[half], t.channel[half] = edges[half/2].End^int32(half&1), edges[half/2].Channels[half&1]
	}
	t.halves = group(t.endOf)
	for h := range int32(t.halves.len()) {
		slices.SortFunc(t.halves.at(h), t.byChannel)
		t.leads[t.halves.at(h)[0]] = true
	}
	return t, t.sortWeights(edges)
}

func (t *weightTable) byChannel(p, q int32) int { return cmp.Compare(t.channel[p], t.channel[q]) }

func (t *weightTable) sortWeights(edges []Edge) []int32 {
	holder := identity(len(edges))
	compare := func(i, j int32) int {
		return cmp.Or(cmp.Compare(edges[i].Block, edges[j].Block), cmp.Compare(edges[i].Weight, edges[j].Weight))
	}
	slices.SortFunc(holder, func(i, j int32) int { return cmp.Or(compare(i, j), cmp.Compare(i, j)) })
	t.weights = make([]weight, len(edges))
	var block, run int32
	for i, s := range holder {
		t.weights[i] = split(edges[s].Weight)
		next := int32(i + 1)
		last := int(next) == len(holder)
		if last || compare(s, holder[next]) != 0 {
			if next-run > 1 {
				t.equal = append(t.equal, span{run, next})
			}
			run = next
		}
		if last || edges[s].Block != edges[holder[next]].Block {
			for j := block; j < next; j++ {
				t.weights[j].block = span{block, next}
			}
			block = next
		}
	}
	t.bySize = identity(len(edges))
	slices.SortFunc(t.bySize, func(i, j int32) int {
		return cmp.Or(cmp.Compare(edges[holder[i]].Weight, edges[holder[j]].Weight), cmp.Compare(i, j))
	})
	return holder
}

// Weights returns the weight of each edge, or nil if weights do not move.
func (p *Position) Weights() []float64 {
	if p.table == nil {
		return nil
	}
	weights := make([]float64, len(p.holder))
	for i, s := range p.holder {
		weights[s] = p.table.weights[i].value()
	}
	return weights
}

// shuffleEqual ranks equal weights at random, so that who is near whom does not
// depend on how the graph came to be.
func (w *Walker) shuffleEqual() {
	for _, run := range w.table.equal {
		draw.Shuffle(&w.Source, w.holder[run.from:run.to])
		for i := run.from; i < run.to; i++ {
			w.held[w.holder[i]] = i
		}
	}
}

// rankEnds sorts each kind's ends by the weight at their first halves. A coin
// orders the two ends of an edge.
func (w *Walker) rankEnds() {
	w.shuffleEqual()
	t, start := w.table, w.movable.start
	w.scratch = append(w.scratch[:0], start...)
	next := w.scratch
	var coins uint64
	for n, i := range t.bySize {
		if coins >>= 1; n%64 == 0 {
			coins = w.Uint64()
		}
		first := 2*w.holder[i] + int32(coins&1)
		for _, half := range [2]int32{first, first ^ 1} {
			h := t.endOf[half]
			if kind := w.kind[h]; t.leads[half] && next[kind] < start[kind+1] {
				w.ranked[next[kind]] = h
				next[kind]++
			}
		}
	}
}
