package gonumgraph

import (
	"cmp"
	"slices"

	"github.com/jdmnull/jdmnull/internal/alike"
)

// records are edges as they were given, less the self loops.
type records struct {
	directed bool
	pairs    []Pair
	weights  []float64 // nil unless weights are kept
	types    []int32   // nil unless types are kept
	loops    int
	folded   int // records that came already merged into another
}

func newRecords(options Options) records {
	r := records{directed: options.Directed}
	if options.Weighted {
		r.weights = []float64{}
	}
	if options.Typed {
		r.types = []int32{}
	}
	return r
}

func (r *records) add(e TypedEdge) {
	if e.U == e.V {
		r.loops++
		return
	}
	r.push(e)
}

func (r *records) push(e TypedEdge) {
	r.pairs = append(r.pairs, e.Pair)
	if r.weights != nil {
		r.weights = append(r.weights, e.Weight)
	}
	if r.types != nil {
		r.types = append(r.types, e.Type)
	}
}

func (r *records) at(i int) TypedEdge {
	e := TypedEdge{r.pairs[i], 0, 1}
	if r.weights != nil {
		e.Weight = r.weights[i]
	}
	if r.types != nil {
		e.Type = r.types[i]
	}
	return e
}

// sortTypes renumbers the types in order of name, and returns the names of
// those that have an edge.
func (r *records) sortTypes(names []string) []string {
	used := make([]bool, len(names))
	for _, t := range r.types {
		used[t] = true
	}
	var sorted []string
	for t, name := range names {
		if used[t] {
			sorted = append(sorted, name)
		}
	}
	slices.Sort(sorted)
	index := make([]int, len(names))
	for t, name := range names {
		index[t], _ = slices.BinarySearch(sorted, name)
	}
	for i, t := range r.types {
		r.types[i] = int32(index[t])
	}
	return sorted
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
	if r.weights != nil || r.types != nil {
		r.mergeSorted()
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

// An edgeKey is the same for the records of one edge.
type edgeKey struct {
	Pair
	typ int32
}

type keyedRecord struct {
	edgeKey
	reversed bool
	weight   float64
}

// mergeSorted leaves one record for each pair and type. Adding in sorted order makes
// the sums independent of the order of the input, to the last bit.
func (r *records) mergeSorted() {
	sorted := make([]keyedRecord, len(r.pairs))
	for i, p := range r.pairs {
		e := r.at(i)
		sorted[i] = keyedRecord{edgeKey{r.oriented(p), e.Type}, r.oriented(p) != p, e.Weight}
	}
	slices.SortFunc(sorted, func(a, b keyedRecord) int {
		if a.U != b.U {
			return cmp.Compare(a.U, b.U)
		}
		return cmp.Or(cmp.Compare(a.V, b.V), cmp.Compare(a.typ, b.typ), cmp.Compare(a.weight, b.weight))
	})
	r.pairs, r.weights, r.types = r.pairs[:0], r.weights[:0], r.types[:0]
	for len(sorted) > 0 {
		key, n := sorted[0].edgeKey, 1
		for n < len(sorted) && sorted[n].edgeKey == key {
			n++
		}
		r.push(TypedEdge{key.Pair, key.typ, mergedWeight(sorted[:n])})
		sorted = sorted[n:]
	}
}

// mergedWeight applies the rule of Builder.AddWeightedEdge to the records of one
// edge, which are in order of weight.
func mergedWeight(all []keyedRecord) (sum float64) {
	// Of two records that mirror each other but for rounding, the larger counts.
	if len(all) == 2 && all[0].reversed != all[1].reversed && alike.Numbers(all[0].weight, all[1].weight) {
		all = all[1:]
	}
	for len(all) > 0 {
		weight, forward, backward := all[0].weight, 0, 0
		for ; len(all) > 0 && all[0].weight == weight; all = all[1:] {
			if all[0].reversed {
				backward++
			} else {
				forward++
			}
		}
		sum += float64(float64(max(forward, backward)) * weight)
	}
	return sum
}

func prefixSums(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}
