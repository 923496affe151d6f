// Package estimate turns weighted samples into means, errors and p-values. A
// value that is undefined is NaN, coming in and going out.
package estimate

import (
	"cmp"
	"math"
	"slices"
)

// Two values tie if they differ by no more than this share of their size, which
// allows for sums taken in another order. Whole numbers have no such error until
// they outgrow a float64. Where terms cancel to 0, what is left is noise of this
// share of the largest value.
const (
	tieShare      = 1e-10
	wholeTieShare = 0x1p-51
	noiseShare    = 1e-14
)

func defined(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

type point struct{ value, weight float64 }

// A Distribution is the values of one statistic over weighted samples, without
// the samples in which it is undefined. If none is left, only Len may be called.
type Distribution struct {
	points       []point // ascending; the largest weight is 1
	sum, squares float64 // of the weights
	whole        bool    // all values are whole numbers
}

// NewDistribution takes each sample's value and the logarithm of its weight.
func NewDistribution(values, logWeights []float64) Distribution {
	d := Distribution{points: make([]point, 0, len(values)), whole: true}
	top := math.Inf(-1)
	for i, x := range values {
		if defined(x) {
			d.points = append(d.points, point{x, logWeights[i]})
			d.whole = d.whole && x == math.Trunc(x)
			top = max(top, logWeights[i])
		}
	}
	for i := range d.points {
		w := math.Exp(d.points[i].weight - top)
		d.points[i].weight = w
		d.sum += w
		d.squares += w * w
	}
	slices.SortFunc(d.points, func(a, b point) int {
		return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.weight, b.weight))
	})
	return d
}

// Len returns the number of samples that have a value.
func (d Distribution) Len() int { return len(d.points) }

// ESS returns their effective number.
func (d Distribution) ESS() float64 { return d.sum * d.sum / d.squares }

func (d Distribution) least() float64  { return d.points[0].value }
func (d Distribution) most() float64   { return d.points[len(d.points)-1].value }
func (d Distribution) middle() float64 { return d.points[len(d.points)/2].value }

// tolerance returns how far a value may lie from x and tie with it. Near 0 the
// scale is that of the distribution, not of x.
func (d Distribution) tolerance(x float64) float64 {
	quarter := len(d.points) / 4
	scale := max(math.Abs(x), math.Abs(d.points[quarter].value), math.Abs(d.points[len(d.points)-1-quarter].value))
	if d.whole && x == math.Trunc(x) {
		return wholeTieShare * scale
	}
	return max(tieShare*scale, noiseShare*max(-d.least(), d.most()))
}

// Constant reports whether all values tie.
func (d Distribution) Constant() bool { return d.most()-d.least() <= d.tolerance(d.middle()) }

// Moments returns the mean, the standard deviation and the standard error of the
// mean. With weights w that add up to 1, and c = 1 − Σw²,
//
//	mean = Σ w x,   sd² = Σ w (x − mean)² / c,   se² = Σ w² (x − mean)² / c.
//
// For equal weights these are the usual s² and s²/n. One sample has no sd, and
// values that do not vary tell nothing of the error.
func (d Distribution) Moments() (mean, sd, se float64) {
	switch {
	case d.Len() == 1:
		return d.middle(), math.NaN(), math.NaN()
	case d.Constant():
		return d.middle(), 0, math.NaN()
	}
	// Work about the middle value and in units of a power of two, so that large
	// counts keep their digits and no square overflows.
	_, unit := math.Frexp(max(math.Abs(d.least()), math.Abs(d.most())))
	centre := math.Ldexp(d.middle(), -unit)
	var shift, spread, noise float64
	for _, p := range d.points {
		shift += p.weight * (math.Ldexp(p.value, -unit) - centre)
	}
	shift /= d.sum
	for _, p := range d.points {
		w, gap := p.weight/d.sum, math.Ldexp(p.value, -unit)-centre-shift
		spread += w * gap * gap
		noise += w * w * gap * gap
	}
	c := 1 - 1/d.ESS()
	return math.Ldexp(centre+shift, unit), math.Ldexp(math.Sqrt(spread/c), unit), math.Ldexp(math.Sqrt(noise/c), unit)
}

// Support returns the effective number of samples that the variance rests on:
// (Σv)²/Σv², where v is each sample's part of it. That is a third of the samples
// for a normal distribution, and 1 if all but one give the same value. It is NaN
// if the values do not vary.
func (d Distribution) Support() float64 {
	mean, sd, _ := d.Moments()
	if !(sd > 0) {
		return math.NaN()
	}
	var parts, squares float64
	for _, p := range d.points {
		gap := p.value/sd - mean/sd
		part := p.weight * gap * gap
		parts, squares = parts+part, squares+part*part
	}
	return parts * parts / squares
}

// Range returns the narrowest range of values that leaves out at most the given
// share of the weight at each end.
func (d Distribution) Range(share float64) (low, high float64) {
	first, last := 0, len(d.points)-1
	for out := d.points[first].weight; out <= share*d.sum; out += d.points[first].weight {
		first++
	}
	for out := d.points[last].weight; out <= share*d.sum; out += d.points[last].weight {
		last--
	}
	return d.points[first].value, d.points[last].value
}

// Tails are one-sided p-values.
type Tails struct {
	Lower, Upper float64
	// AtFloor is true if no sample lies in one of the tails.
	AtFloor bool
}

// TwoSided returns twice the smaller tail, up to 1.
func (t Tails) TwoSided() float64 { return min(2*min(t.Lower, t.Upper), 1) }

// Tails returns the share of the weight at or below, and at or above, the
// observed value, with the observed graph counted in both as one more sample.
//
// That is valid if the graph has the weight that the sampler would give it
// (Harrison 2012). This is not known, but a graph that is uniform over the
// ensemble has the mean weight Σw²/Σw, which is that of one effective sample.
// With equal weights the result is the exact rank p-value.
func (d Distribution) Tails(observed float64) Tails {
	own, tolerance := d.squares/d.sum, d.tolerance(observed)
	var below, above float64
	for _, p := range d.points {
		if p.value <= observed+tolerance {
			below += p.weight
		}
		if p.value >= observed-tolerance {
			above += p.weight
		}
	}
	return Tails{
		Lower:   min((own+below)/(own+d.sum), 1),
		Upper:   min((own+above)/(own+d.sum), 1),
		AtFloor: d.least() > observed+tolerance || d.most() < observed-tolerance,
	}
}
