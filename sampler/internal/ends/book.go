package ends

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// Strengths say which weights the ties carry, and how far their sums may move.
//
// A node has an account for each channel: the sum of the weights there. A grid
// cuts the logarithm of each account into cells of width ln(1 + Band), and the
// account stays in its cell.
type Strengths struct {
	Strands []Strand
	Band    float64
	// Offset shifts an account's grid, by a share of a cell. It must not depend
	// on the graph: the cells then divide the graphs into ensembles.
	Offset func(node, channel int32) float64
}

// A Strand is a weighted edge that lies along a tie. Ends of one kind must have
// the same channels, each once.
type Strand struct {
	// End is one end of the tie. Channels are those at End and at the other end.
	End      int32
	Channels [2]int32
	// Weight is positive and finite. It moves among the strands of one Deck.
	Weight float64
	Deck   int32
}

// ErrBorder is the error for a strength so close to the border of two cells that
// rounding could put it in either. About one in 10¹⁵ is, at a band of 0.1.
var ErrBorder = errors.New("a strength lies on the border between two cells of the grid")

// A book holds what no move changes about the weights. Strand s has the ports 2s
// and 2s+1, where it meets the accounts at its two ends.
type book struct {
	weights  []weight // by deck, then size
	bySize   []int32  // their indices by size alone
	equal    []span   // the runs of two or more equal weights in a deck
	endOf    []int32  // for each port
	ports    lists    // for each end, by channel
	leads    []bool   // whether a port is the first of its end
	cells    []cell   // for each account
	observed []uint64 // each account's sum at the start
}

// A weight is mantissa · 2^exponent, with a mantissa of precision+1 bits.
type weight struct {
	mantissa uint64
	exponent int32
	deck     span
}

const precision = 60

func split(w float64) weight {
	fraction, exponent := math.Frexp(w)
	return weight{mantissa: uint64(math.Ldexp(fraction, precision+1)), exponent: int32(exponent - precision - 1)}
}

func (w *weight) value() float64 { return math.Ldexp(float64(w.mantissa), int(w.exponent)) }

// A cell holds the sums from low to low+width, in whole units of 2^exponent. Whole
// numbers add up exactly and in any order, and each cell has a unit that suits
// it, however far apart the weights are. Its top is below 2^precision units.
type cell struct {
	low, width uint64
	exponent   int32
}

// load is w in the cell's units, rounded down; or, if w alone is too much for the
// cell, some number that is too.
func (c *cell) load(w *weight) uint64 { return w.mantissa >> uint32(max(c.exponent-w.exponent, 0)) }

func (c *cell) holds(sum uint64) bool { return sum-c.low <= c.width }

// add is sum + load, held back from overflow.
func add(sum, load uint64) uint64 { return min(sum+load, 1<<62) }

// newBook also sets the start's accounts and weights.
func newBook(start *Position, s Strengths) (*book, error) {
	b := &book{endOf: make([]int32, 2*len(s.Strands)), leads: make([]bool, 2*len(s.Strands))}
	start.holder = b.sortWeights(s.Strands)
	channel := func(port int32) int32 { return s.Strands[port/2].Channels[port&1] }
	owners := make([]int32, len(b.endOf))
	for port := range b.endOf {
		b.endOf[port] = s.Strands[port/2].End ^ int32(port&1)
		owners[port] = start.owner[b.endOf[port]]
	}
	byChannel := func(p, q int32) int { return cmp.Compare(channel(p), channel(q)) }
	b.ports = group(b.endOf)
	for h := range int32(b.ports.len()) {
		slices.SortFunc(b.ports.at(h), byChannel)
		b.leads[b.ports.at(h)[0]] = true
	}
	start.account = make([]int32, len(b.endOf))
	byUnit := group(owners)
	var held []weight
	for u := range int32(byUnit.len()) {
		ports := byUnit.at(u)
		slices.SortFunc(ports, byChannel)
		for i, port := range ports {
			start.account[port], held = int32(len(b.cells)), append(held, split(s.Strands[port/2].Weight))
			if i+1 < len(ports) && channel(ports[i+1]) == channel(port) {
				continue
			}
			c, sum, err := findCell(held, s.Band, s.Offset(start.node(u), channel(port)))
			if err != nil {
				return nil, err
			}
			b.cells, b.observed, held = append(b.cells, c), append(b.observed, sum), held[:0]
		}
	}
	return b, nil
}

// sortWeights returns the strand that each weight came from.
func (b *book) sortWeights(strands []Strand) []int32 {
	holder := identity(len(strands))
	compare := func(i, j int32) int {
		return cmp.Or(cmp.Compare(strands[i].Deck, strands[j].Deck), cmp.Compare(strands[i].Weight, strands[j].Weight))
	}
	slices.SortFunc(holder, func(i, j int32) int { return cmp.Or(compare(i, j), cmp.Compare(i, j)) })
	b.weights = make([]weight, len(strands))
	var deck, run int32
	for i, s := range holder {
		b.weights[i] = split(strands[s].Weight)
		next := int32(i + 1)
		last := int(next) == len(holder)
		if last || compare(s, holder[next]) != 0 {
			if next-run > 1 {
				b.equal = append(b.equal, span{run, next})
			}
			run = next
		}
		if last || strands[s].Deck != strands[holder[next]].Deck {
			for j := deck; j < next; j++ {
				b.weights[j].deck = span{deck, next}
			}
			deck = next
		}
	}
	b.bySize = identity(len(strands))
	slices.SortFunc(b.bySize, func(i, j int32) int {
		return cmp.Or(cmp.Compare(strands[holder[i]].Weight, strands[holder[j]].Weight), cmp.Compare(i, j))
	})
	return holder
}

// findCell returns the cell of a grid that holds the sum of the weights, and that
// sum. Each cell leaves a unit free at its top for each weight, more than rounding
// can lose, so that no weights are in two cells.
func findCell(weights []weight, band, offset float64) (cell, uint64, error) {
	top := slices.MaxFunc(weights, func(a, b weight) int { return cmp.Compare(a.exponent, b.exponent) }).exponent
	rough := 0.0
	for _, w := range weights {
		rough += math.Ldexp(float64(w.mantissa), int(w.exponent-top))
	}
	width := math.Log1p(band) / math.Ln2
	guess := math.Floor((math.Log2(rough)+float64(top))/width - offset)
	for _, n := range []float64{guess, guess - 1, guess + 1} {
		lowPower, lowFraction := border(n+offset, width)
		highPower, highFraction := border(n+1+offset, width)
		c := cell{exponent: int32(highPower + 1 - precision)}
		c.low = uint64(math.Ceil(math.Ldexp(lowFraction, lowPower-int(c.exponent))))
		c.width = uint64(math.Ldexp(highFraction, precision-1)) - uint64(len(weights)) - c.low
		var sum uint64
		for i := range weights {
			sum = add(sum, c.load(&weights[i]))
		}
		if c.holds(sum) {
			return c, sum, nil
		}
	}
	return cell{}, 0, ErrBorder
}

// border returns 2^(x·width) as fraction · 2^power, which cannot overflow.
func border(x, width float64) (power int, fraction float64) {
	log := float64(x * width) // the conversion forbids a fused multiply-add
	return int(math.Floor(log)), math.Exp2(log - math.Floor(log))
}

// Weights returns the weight of each strand, or nil without strengths.
func (p *Position) Weights() []float64 {
	if p.book == nil {
		return nil
	}
	weights := make([]float64, len(p.holder))
	for i, s := range p.holder {
		weights[s] = p.book.weights[i].value()
	}
	return weights
}

// StrengthError returns the largest relative change of an account since the start.
func (p *Position) StrengthError() float64 {
	largest := 0.0
	for a, sum := range p.sums(nil) {
		observed := p.book.observed[a]
		largest = max(largest, float64(max(sum, observed)-min(sum, observed))/float64(observed))
	}
	return largest
}

func (p *Position) sums(buffer []uint64) []uint64 {
	sums := draw.Sized(buffer, len(p.book.cells))
	clear(sums)
	for i, s := range p.holder {
		for _, a := range p.account[2*s:][:2] {
			sums[a] += p.book.cells[a].load(&p.book.weights[i])
		}
	}
	return sums
}
