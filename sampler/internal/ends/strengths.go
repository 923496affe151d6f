package ends

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// KeepStrengths keeps each strength: a node's sum of the weights in one channel. A grid cuts
// its logarithm into cells of width ln(1 + band), and it stays in its cell.
func KeepStrengths(name notice.Option, band float64) Constraint {
	return Constraint{
		Option: name, Keeps: "strengths", InEachLayer: true, Remedy: notice.New("", "widen %v", option.Band),
		MovesWeights: true, TellsNodesApart: true,
		Shared: Bytes{PerEdge: 80, PerNode: 64}, Worker: Bytes{PerEdge: 48, PerNode: 32},
		Check:  func(g gonumgraph.Graph) error { return checkPositive(g, name) },
		Rounds: strengthRounds,
		attach: func(w *Walk) error { return attachGrid(w, band, GridOffset(w.input.Graph, w.input.Seed)) },
	}
}

// strengthRounds are measured: see docs/weights.md.
func strengthRounds(_, _ int, free bool) int {
	if free {
		return 400
	}
	return 1000
}

// checkPositive returns an error unless every weight of g can be in a strength.
func checkPositive(g gonumgraph.Graph, name notice.Option) error {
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
	remedy := notice.New("", "scale the weights down")
	if first.Weight == 0 {
		remedy = notice.New("", "leave out the edges of weight 0, as a small %v does", option.MinWeight)
	} else if first.Weight < 0 {
		remedy = notice.New("", "give the sign as the edge's type (%v) and the size as its weight", option.EdgeType)
	}
	return notice.Unsuited.Errorf("the edge %s has weight %g, but %v needs positive, finite weights (%s in all without): %v",
		edge, first.Weight, name, words.Count(bad, "edge"), remedy)
}

// GridOffset shifts each strength's grid by a hash of the seed, the node's name,
// the type's name and the role. The edges play no part, so every graph of an
// ensemble would give the same grid.
func GridOffset(g gonumgraph.Graph, seed uint64) func(node, channel int32) float64 {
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

// A grid has the cell of each strength. Those of unit u are numbered from first[u].
type grid struct {
	first    []int32
	channels []int32
	cells    []cell
	observed []uint64 // the sums at the start
}

// attachGrid finds the start's cells. The offset is a share of a cell.
func attachGrid(w *Walk, band float64, offset func(node, channel int32) float64) error {
	g, t, owners := new(grid), w.table, make([]int32, len(w.table.endOf))
	for half, h := range t.endOf {
		owners[half] = w.start.owner[h]
	}
	var held []weight
	byUnit := group(owners)
	for u := range int32(byUnit.len()) {
		halves := byUnit.at(u)
		slices.SortFunc(halves, t.byChannel)
		g.first = append(g.first, int32(len(g.cells)))
		for i, half := range halves {
			if held = append(held, split(w.input.Edges[half/2].Weight)); i+1 < len(halves) && t.byChannel(half, halves[i+1]) == 0 {
				continue
			}
			c, sum, ok := findCell(held, band, offset(w.node(u), t.channel[half]))
			if !ok {
				return notice.Unsuited.Errorf("a strength lies on the border between two cells of the grid: use another %v, or a wider %v", option.Seed, option.Band)
			}
			g.channels, g.cells, g.observed, held = append(g.channels, t.channel[half]), append(g.cells, c), append(g.observed, sum), held[:0]
		}
	}
	w.newWeigher = func(w *Walker) weigher {
		return &strengths{
			Walker: w, grid: *g, weightTable: *t, sum: make([]uint64, len(g.cells)), draft: make([]uint64, len(g.cells)),
			strength: make([]int32, len(t.endOf)), newHeld: make([]int32, len(t.weights)),
		}
	}
	return nil
}

// strengths follows those of one walker.
type strengths struct {
	*Walker
	grid
	weightTable
	strength []int32  // the one that each half counts in
	sum      []uint64 // of each strength

	// The draft of a long switch.
	moved, into  []int32 // the halves of its ties, and their new strengths
	edges, dealt []int32 // its edges, and their new weights
	draft        []uint64
	newHeld      []int32
}

func (s *strengths) load() {
	clear(s.sum)
	for half, h := range s.endOf {
		a := s.first[s.owner[h]]
		for s.channels[a] != s.channel[half] {
			a++
		}
		s.strength[half] = a
		s.sum[a] += s.cells[a].load(s.weightAt(int32(half)))
	}
}

func (s *strengths) weightAt(half int32) *weight { return &s.weights[s.held[half>>1]] }

func (s *strengths) drift() (largest float64) {
	for a, sum := range s.sum {
		largest = max(largest, float64(max(sum, s.observed[a])-min(sum, s.observed[a]))/float64(s.observed[a]))
	}
	return largest
}

// after returns strength a with one weight in place of another, and whether its cell holds that.
func (s *strengths) after(a int32, out, in *weight) (uint64, bool) {
	c := &s.cells[a]
	sum := s.sum[a] - c.load(out) + c.load(in)
	return sum, c.holds(sum)
}

// swapWeights proposes to exchange weights of one block that are near in rank.
func (s *strengths) swapWeights() {
	w := s.Walker
	w.shuffleEqual()
	weights, holder := s.weights, w.holder
proposals:
	for n := len(weights); n > 0 && w.Spend(32); n-- {
		i := w.Below(len(weights))
		j := near(w.Uint64(), i, int(weights[i].block.from), int(weights[i].block.to))
		e, f := holder[i], holder[j]
		touched := [4]int32{s.strength[2*e], s.strength[2*e+1], s.strength[2*f], s.strength[2*f+1]}
		pair := [2]*weight{&weights[i], &weights[j]}
		var sums [4]uint64
		for k, a := range touched {
			var fits bool
			if a == touched[k^2] || a == touched[k^3] { // on both edges
				sums[k] = s.sum[a]
			} else if sums[k], fits = s.after(a, pair[k>>1], pair[k>>1^1]); !fits {
				continue proposals
			}
		}
		for k, a := range touched {
			s.sum[a] = sums[k]
		}
		holder[i], holder[j], w.held[e], w.held[f] = f, e, int32(j), int32(i)
	}
}

// admitsSwap reports whether the owners of two ends can exchange their weights there.
func (s *strengths) admitsSwap(h, k int32) bool {
	others := s.halves.at(k)
	for i, p := range s.halves.at(h) {
		q := others[i]
		atP, atQ := s.weightAt(p), s.weightAt(q)
		if _, fits := s.after(s.strength[p], atP, atQ); !fits {
			return false
		}
		if _, fits := s.after(s.strength[q], atQ, atP); !fits {
			return false
		}
	}
	return true
}

func (s *strengths) swapped(h, k int32) {
	others := s.halves.at(k)
	for i, p := range s.halves.at(h) {
		q := others[i]
		a, b, atP, atQ := s.strength[p], s.strength[q], s.weightAt(p), s.weightAt(q)
		s.sum[a], _ = s.after(a, atP, atQ)
		s.sum[b], _ = s.after(b, atQ, atP)
		s.strength[p], s.strength[q] = b, a
	}
}

// admitsSwitch drafts a long switch with the weights of its ties shuffled within
// their blocks, and reports whether every cell would hold.
func (s *strengths) admitsSwitch(ends, from []int32) bool {
	s.moved, s.into, s.dealt, s.edges = s.moved[:0], s.into[:0], s.dealt[:0], s.edges[:0]
	for i, h := range ends {
		sources := s.halves.at(from[i])
		for j, half := range s.halves.at(h) {
			a := s.strength[sources[j]]
			s.moved, s.into, s.draft[a] = append(s.moved, half), append(s.into, a), s.sum[a]
			if half&1 == 0 {
				s.dealt = append(s.dealt, s.held[half>>1])
			}
		}
	}
	slices.Sort(s.dealt)
	first := 0
	for i, weight := range s.dealt { // shuffles inside out, block by block
		if s.edges = append(s.edges, s.holder[weight]); i > 0 && s.dealt[i-1] < s.weights[weight].block.from {
			first = i
		}
		j := first + s.Below(i+1-first)
		s.dealt[i], s.dealt[j] = s.dealt[j], s.dealt[i]
	}
	for i, e := range s.edges {
		s.newHeld[e] = s.dealt[i]
	}
	for _, half := range s.moved {
		a := s.strength[half]
		s.draft[a] -= s.cells[a].load(s.weightAt(half))
	}
	for i, a := range s.into {
		s.draft[a] = add(s.draft[a], s.cells[a].load(&s.weights[s.newHeld[s.moved[i]>>1]]))
	}
	return !slices.ContainsFunc(s.into, func(a int32) bool { return !s.cells[a].holds(s.draft[a]) })
}

func (s *strengths) switched() {
	for i, a := range s.into {
		s.strength[s.moved[i]], s.sum[a] = a, s.draft[a]
	}
	for i, e := range s.edges {
		s.held[e], s.holder[s.dealt[i]] = s.dealt[i], e
	}
}

// list tries each weight of its block on each edge, in order of the edges' strengths.
func (s *strengths) list(l *listing) bool {
	open, order := make([]int, len(s.cells)), identity(len(s.holder)) // open counts the halves without a weight
	for _, a := range s.strength {
		open[a]++
	}
	slices.SortFunc(order, func(e, f int32) int {
		a, b := s.strength[2*e:][:2], s.strength[2*f:][:2]
		return cmp.Or(cmp.Compare(slices.Min(a), slices.Min(b)), cmp.Compare(slices.Max(a), slices.Max(b)))
	})
	clear(s.sum)
	l.steps += len(s.owner)
	return s.lay(l, order, open, &Position{s.Walk, slices.Clone(s.owner), slices.Repeat([]int32{-1}, len(order))})
}

func (s *strengths) lay(l *listing, edges []int32, open []int, p *Position) bool {
	if len(edges) == 0 {
		l.found = append(l.found, &Position{p.Walk, p.owner, slices.Clone(p.holder)})
		return len(l.found) <= listedGraphs
	}
	e, weights := edges[0], s.weights
	touched, block := s.strength[2*e:][:2], s.weightAt(2*e).block
	for i := block.from; i < block.to; i++ {
		if p.holder[i] >= 0 || i > block.from && p.holder[i-1] < 0 && weights[i-1] == weights[i] {
			continue // taken, or equal to one just tried
		}
		fits := true
		for _, a := range touched {
			c := &s.cells[a]
			s.sum[a], open[a] = s.sum[a]+c.load(&weights[i]), open[a]-1
			fits = fits && (c.holds(s.sum[a]) || open[a] > 0 && s.sum[a] < c.low)
		}
		p.holder[i] = e
		if l.steps++; l.steps > listingSteps || fits && !s.lay(l, edges[1:], open, p) {
			return false
		}
		p.holder[i] = -1
		for _, a := range touched {
			s.sum[a], open[a] = s.sum[a]-s.cells[a].load(&weights[i]), open[a]+1
		}
	}
	return true
}
