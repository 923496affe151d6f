package estimate

import (
	"math"
	"slices"
)

// largestPooled bounds the values of a Pool, so that the sum of their squares
// is finite. A larger one counts as undefined.
const largestPooled = 1e140

func poolable(x float64) bool { return math.Abs(x) <= largestPooled }

// A Pool sets each node's observed value beside the values of all nodes of its
// class in all samples. Its memory does not grow with their number, and its
// results do not depend on the order in which they are added or merged.
type Pool struct {
	classOf  []int32
	observed []float64
	classes  []class
	// levels are the distinct observed values, class by class, each ascending.
	levels []float64
	own    Counts // of the observed graph

	weight sum
	spread []spreadSums // for each class
	tails  []tailSums   // for each level
}

type class struct {
	members     []int32
	first, end  int     // of its levels
	centre, tie float64 // a typical observed value, and the tolerance of ties
}

// spreadSums hold the weighted number of a class's values, and the sums of their
// distances from its centre and of the squares of those.
type spreadSums struct {
	count, gaps, squares sum
	least, most          float64
}

// tailSums hold the weighted number of values at most, and at least, a level.
type tailSums struct{ below, above sum }

// Counts is what one graph adds to a Pool.
type Counts struct {
	spread []spread
	tails  []tail
}

type (
	spread struct{ count, gaps, squares, least, most float64 }
	tail   struct{ below, above int32 }
)

// NewPool takes each node's class, numbered from 0, and observed value.
func NewPool(classOf []int32, observed []float64) *Pool {
	p := &Pool{classOf: classOf, observed: observed, classes: make([]class, slices.Max(classOf)+1)}
	for i, c := range classOf {
		p.classes[c].members = append(p.classes[c].members, int32(i))
	}
	var sorted []float64
	for i := range p.classes {
		c := &p.classes[i]
		if sorted = c.sort(sorted, observed); len(sorted) > 0 {
			c.centre = sorted[len(sorted)/2]
			c.tie = tieShare * max(-sorted[0], sorted[len(sorted)-1])
		}
		c.first = len(p.levels)
		p.levels = append(p.levels, slices.Compact(sorted)...)
		c.end = len(p.levels)
	}
	p.own = p.Count(observed)
	p.spread = slices.Repeat([]spreadSums{{least: math.Inf(1), most: math.Inf(-1)}}, len(p.classes))
	p.tails = make([]tailSums, len(p.levels))
	return p
}

// sort returns the members' values in ascending order, in the space of buffer.
func (c *class) sort(buffer, values []float64) []float64 {
	buffer = buffer[:0]
	for _, i := range c.members {
		if poolable(values[i]) {
			buffer = append(buffer, values[i])
		}
	}
	slices.Sort(buffer)
	return buffer
}

// Count takes each node's value in one sample. It may run at the same time as
// any other method.
func (p *Pool) Count(values []float64) Counts {
	counts := Counts{make([]spread, len(p.classes)), make([]tail, len(p.levels))}
	var sorted []float64
	for i, c := range p.classes {
		sorted = c.sort(sorted, values)
		s := spread{count: float64(len(sorted)), least: math.Inf(1), most: math.Inf(-1)}
		for _, x := range sorted {
			gap := x - c.centre
			s.gaps, s.squares = s.gaps+gap, s.squares+gap*gap
			s.least, s.most = min(s.least, x), x
		}
		counts.spread[i] = s
		under, upTo := 0, 0
		for at := c.first; at < c.end; at++ {
			for under < len(sorted) && sorted[under] < p.levels[at]-c.tie {
				under++
			}
			for upTo < len(sorted) && sorted[upTo] <= p.levels[at]+c.tie {
				upTo++
			}
			counts.tails[at] = tail{int32(upTo), int32(len(sorted) - under)}
		}
	}
	return counts
}

// Add adds one sample, whose log weight is within ±MaxLogWeight.
func (p *Pool) Add(counts Counts, logWeight float64) {
	w := newWeight(logWeight)
	p.weight.add(1, w)
	for i, s := range counts.spread {
		to := &p.spread[i]
		to.count.add(s.count, w)
		to.gaps.add(s.gaps, w)
		to.squares.add(s.squares, w)
		to.least, to.most = min(to.least, s.least), max(to.most, s.most)
	}
	for i, t := range counts.tails {
		p.tails[i].below.add(float64(t.below), w)
		p.tails[i].above.add(float64(t.above), w)
	}
}

// A Pooled is one node's comparison with its class.
type Pooled struct {
	Observed, Mean, SD float64
	ClassSize          int
	// Gaps is true if the class lacks a value here and there in the samples.
	Gaps bool
	// Tested is false, and Tails empty, if the node has no value, its class has
	// none in the samples, or has one and the same in every graph.
	Tested bool
	Tails
}

// Node returns the comparison of node i, given the effective number of samples.
//
// Under the null the node is as likely to take any place among the nodes of its
// class in all the graphs, the observed one included, which has the weight of one
// effective sample as in [Distribution.Tails].
func (p *Pool) Node(i int, ess float64) Pooled {
	c, s, own := p.classes[p.classOf[i]], p.spread[p.classOf[i]], p.own.spread[p.classOf[i]]
	node := Pooled{Observed: math.NaN(), Mean: math.NaN(), SD: math.NaN(), ClassSize: len(c.members)}
	if poolable(p.observed[i]) {
		node.Observed = p.observed[i]
	}
	if s.least > s.most {
		return node
	}
	effective := func(count sum) float64 { return ess * count.over(p.weight) }
	node.Gaps = s.count.over(p.weight) < float64(len(c.members))*(1-1e-14)
	node.Mean, node.SD = s.moments(c, effective(s.count))
	if math.IsNaN(node.Observed) || max(s.most, own.most)-min(s.least, own.least) <= c.tie {
		return node
	}
	at, _ := slices.BinarySearch(p.levels[c.first:c.end], node.Observed)
	at += c.first
	all := effective(s.count) + own.count
	node.Tested, node.Tails = true, Tails{
		Lower:   min((effective(p.tails[at].below)+float64(p.own.tails[at].below))/all, 1),
		Upper:   min((effective(p.tails[at].above)+float64(p.own.tails[at].above))/all, 1),
		AtFloor: s.least > node.Observed+c.tie || s.most < node.Observed-c.tie,
	}
	return node
}

// moments returns the mean and standard deviation of the class's values, of
// which there are n in effect.
func (s spreadSums) moments(c class, n float64) (mean, sd float64) {
	if s.most-s.least <= max(c.tie, tieShare*math.Abs(s.most)) {
		return s.most, 0
	}
	shift := s.gaps.over(s.count)
	variance := max(s.squares.over(s.count)-shift*shift, 0)
	return min(max(c.centre+shift, s.least), s.most), math.Sqrt(variance * n / (n - 1))
}
