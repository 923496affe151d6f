package gonumgraph

import (
	"cmp"
	"slices"
)

// records are edges as they were given, less the self loops.
type records struct {
	directed bool
	pairs    []Pair
	weights  []float64 // nil unless weights are kept
	loops    int
	folded   int // records that came already merged into another
}

func newRecords(options Options) records {
	r := records{directed: options.Directed}
	if options.Weighted {
		r.weights = []float64{}
	}
	return r
}

func (r *records) add(p Pair, weight float64) {
	if p.U == p.V {
		r.loops++
		return
	}
	r.pairs = append(r.pairs, p)
	if r.weights != nil {
		r.weights = append(r.weights, weight)
	}
}

// oriented puts the smaller end first unless direction is kept.
func (r *records) oriented(p Pair) Pair {
	if r.directed {
		return p
	}
	return Pair{min(p.U, p.V), max(p.U, p.V)}
}

// merge leaves one record for each edge among n nodes.
func (r *records) merge(n int) {
	if r.weights != nil {
		r.mergeWeighted()
		return
	}
	end := make([]int32, n+1)
	for _, p := range r.pairs {
		end[r.oriented(p).U+1]++
	}
	prefixSums(end)
	heads := make([]int32, len(r.pairs))
	for _, p := range r.pairs {
		p = r.oriented(p)
		heads[end[p.U]] = p.V
		end[p.U]++
	}
	r.pairs = r.pairs[:0]
	seenFrom := make([]int32, n)
	from := int32(0)
	for u := range int32(n) {
		for _, v := range heads[from:end[u]] {
			if seenFrom[v] != u+1 {
				seenFrom[v] = u + 1
				r.pairs = append(r.pairs, Pair{u, v})
			}
		}
		from = end[u]
	}
}

// mergeWeighted applies the rule of Builder.AddWeightedEdge. Adding in sorted
// order makes the sums independent of the order of the input, to the last bit.
func (r *records) mergeWeighted() {
	type record struct {
		Pair
		weight   float64
		reversed bool
	}
	sorted := make([]record, len(r.pairs))
	for i, p := range r.pairs {
		sorted[i] = record{r.oriented(p), r.weights[i], r.oriented(p) != p}
	}
	slices.SortFunc(sorted, func(a, b record) int {
		if a.U != b.U {
			return cmp.Compare(a.U, b.U)
		}
		return cmp.Or(cmp.Compare(a.V, b.V), cmp.Compare(a.weight, b.weight))
	})
	r.pairs, r.weights = r.pairs[:0], r.weights[:0]
	for i := 0; i < len(sorted); {
		first, forward, backward := sorted[i], 0, 0
		for ; i < len(sorted) && sorted[i].Pair == first.Pair && sorted[i].weight == first.weight; i++ {
			if sorted[i].reversed {
				backward++
			} else {
				forward++
			}
		}
		if len(r.pairs) == 0 || r.pairs[len(r.pairs)-1] != first.Pair {
			r.pairs, r.weights = append(r.pairs, first.Pair), append(r.weights, 0)
		}
		r.weights[len(r.weights)-1] += float64(float64(max(forward, backward)) * first.weight)
	}
}

func prefixSums(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}
