package estimate

import "math"

// Histogram returns the edges of bins of equal width, and each bin's share of
// the weight. Both are nil if a float64 cannot hold the edges.
func (d Distribution) Histogram() (edges, shares []float64) {
	start, width, bins := d.bins()
	if !defined(start + width*float64(bins)) {
		return nil, nil
	}
	edges, shares = make([]float64, bins+1), make([]float64, bins)
	for i := range edges {
		edges[i] = start + width*float64(i)
		if i > 0 && edges[i] <= edges[i-1] {
			return nil, nil
		}
	}
	for _, p := range d.points {
		shares[max(min(int((p.value-start)/width), bins-1), 0)] += p.weight
	}
	for i := range shares {
		shares[i] /= d.sum
	}
	return edges, shares
}

func (d Distribution) bins() (start, width float64, bins int) {
	if d.Constant() {
		width = math.Abs(d.middle()) / 50
		if d.whole {
			width = max(1, 4*d.tolerance(d.middle()))
		}
		return d.middle() - width/2, width, 1
	}
	span := d.most() - d.least()
	bins = min(max(int(math.Sqrt(d.ESS())), 8), 40)
	step := d.step()
	if step == 0 {
		return d.least(), span / float64(bins), bins
	}
	// Bins that held two possible values and three by turns would look like a comb.
	places := math.Round(span/step) + 1
	each := math.Ceil(places / float64(bins))
	return d.least() - step/2, each * step, int(math.Ceil(places / each))
}

// step returns the spacing of the values if they lie on a grid, as counts and
// their multiples do, and otherwise 0.
func (d Distribution) step() float64 {
	span, tolerance := d.most()-d.least(), d.tolerance(d.middle())
	if !defined(span) {
		return 0
	}
	step := span
	for i, p := range d.points[1:] {
		if gap := p.value - d.points[i].value; gap > tolerance {
			step = min(step, gap)
		}
	}
	onGrid := span/step < 1e6
	for _, p := range d.points {
		onGrid = onGrid && math.Abs(math.Remainder((p.value-d.least())/step, 1)) < 1e-4
	}
	switch {
	case onGrid:
		return step
	case d.whole:
		return 1
	}
	return 0
}
