package estimate

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

func even(values ...float64) Distribution {
	return NewDistribution(values, make([]float64, len(values)))
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-11*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestEqualWeightsGiveTheUsualMomentsAtAnyScale(t *testing.T) {
	values := []float64{3, 1, 4, 1, 5, 9, 2, 6}
	wantMean, wantSD := stat.MeanStdDev(values, nil)
	for _, c := range []struct{ scale, shift float64 }{{1, 0}, {1e300, 0}, {1e-300, 0}, {1, 1e14}} {
		moved := []float64{math.NaN(), math.Inf(1)}
		for _, x := range values {
			moved = append(moved, x*c.scale+c.shift)
		}
		mean, sd, se := even(moved...).Moments()
		near(t, "mean", mean, wantMean*c.scale+c.shift)
		near(t, "sd", sd, wantSD*c.scale)
		near(t, "se", se, wantSD*c.scale/math.Sqrt(8))
	}
}

func TestUnequalWeights(t *testing.T) {
	// Weights of 1/4, 1/4 and 1/2, each far beyond a float64.
	d := NewDistribution([]float64{0, 4, 8}, []float64{5000, 5000, 5000 + math.Ln2})
	mean, sd, se := d.Moments()
	near(t, "ESS", d.ESS(), 8.0/3)
	near(t, "mean", mean, 5)
	near(t, "variance", sd*sd, (25.0/4+1.0/4+9.0/2)/(5.0/8))
	near(t, "squared error", se*se, (25.0/16+1.0/16+9.0/4)/(5.0/8))
	near(t, "the tail of 8", d.Tails(8).Upper, (1+d.ESS()/2)/(1+d.ESS()))
	near(t, "the floor", d.Tails(9).Upper, 1/(1+d.ESS()))
}

func TestTails(t *testing.T) {
	tenth := 0.1
	for name, c := range map[string]struct {
		d        Distribution
		observed float64
		want     Tails
	}{
		"ties count in both":    {even(1, 2, 2, 3), 2, Tails{0.8, 0.8, false}},
		"at the largest":        {even(1, 2, 2, 3), 3, Tails{1, 0.4, false}},
		"beyond all":            {even(1, 2, 2, 3), 0, Tails{0.2, 1, true}},
		"rounding is a tie":     {even(0.3, 0.3, 0.3, 0.3), tenth + 0.2, Tails{1, 1, false}},
		"rounding about 0":      {even(-1, 1e-17, 2e-17, 1), 0, Tails{0.8, 0.8, false}},
		"large counts differ":   {even(1e13, 1e13, 1e13, 1e13), 1e13 + 1, Tails{1, 0.2, true}},
		"undefined is left out": {even(1, math.NaN(), 2, 2, 3), 3, Tails{1, 0.4, false}},
	} {
		if got := c.d.Tails(c.observed); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestRange(t *testing.T) {
	if low, high := even(floats.Span(make([]float64, 200), 1, 200)...).Range(0.025); low != 6 || high != 195 {
		t.Errorf("1 to 200: got %v to %v", low, high)
	}
	if low, high := NewDistribution([]float64{1, 2, 3, 4}, []float64{-9, 0, 0, -1}).Range(0.025); low != 2 || high != 4 {
		t.Errorf("with a light first value: got %v to %v", low, high)
	}
}

func TestHistogram(t *testing.T) {
	// Values that are even on a grid must give bins that are even too.
	for _, step := range []float64{1, 3, 0.0057} {
		var values []float64
		for i := range 900 {
			values = append(values, 7+float64(i%60)*step)
		}
		edges, shares := even(values...).Histogram()
		near(t, "first edge", edges[0], 7-step/2)
		near(t, "total", floats.Sum(shares), 1)
		if len(edges) != len(shares)+1 || slices.Min(shares) != slices.Max(shares) {
			t.Errorf("step %v: shares %v", step, shares)
		}
	}
	if edges, shares := even(2, 2).Histogram(); !slices.Equal(edges, []float64{1.5, 2.5}) || shares[0] != 1 {
		t.Errorf("one value: got %v, %v", edges, shares)
	}
	if edges, _ := even(-math.MaxFloat64, math.MaxFloat64).Histogram(); edges != nil {
		t.Errorf("a span beyond a float64: got %v", edges)
	}
}

func TestCorrections(t *testing.T) {
	p := []float64{0.04, 0.001, 0.03, 0.9, 0.6}
	if got := Holm(p); !floats.EqualApprox(got, []float64{0.12, 0.005, 0.12, 1, 1}, 1e-15) {
		t.Errorf("Holm gives %v", got)
	}
	if got := BenjaminiHochberg(p); !floats.EqualApprox(got, []float64{0.2 / 3, 0.005, 0.2 / 3, 0.9, 0.75}, 1e-15) {
		t.Errorf("Benjamini and Hochberg give %v", got)
	}
}

func TestSumIsAccurateInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	type term struct {
		x float64
		w weight
	}
	for range 50 {
		base, terms := random.Int64N(2e9)-1e9, make([]term, 100)
		exact := new(big.Float).SetPrec(1000)
		var unit, want sum
		unit.add(1, weight{1, base})
		for i := range terms {
			x, e := random.NormFloat64(), random.IntN(150)
			terms[i] = term{x, weight{1, base + int64(e)}}
			exact.Add(exact, big.NewFloat(math.Ldexp(x, e)))
			want.add(x, terms[i].w)
		}
		value, _ := exact.Float64()
		near(t, "sum", want.over(unit), value)

		random.Shuffle(len(terms), func(i, j int) { terms[i], terms[j] = terms[j], terms[i] })
		var got sum
		for part := range slices.Chunk(terms, 1+random.IntN(30)) {
			var s sum
			for _, term := range part {
				s.add(term.x, term.w)
			}
			got.merge(s)
		}
		if got != want {
			t.Fatalf("in another order the sum is %v, not %v", got, want)
		}
	}
}

func TestPoolAgreesWithKeepingEveryValue(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	classes := []int32{0, 1, 1, 2, 2, 2, 2}
	draw := func() []float64 {
		values := make([]float64, len(classes))
		for i := range values {
			values[i] = 1e6 + float64(random.IntN(6))
		}
		return values
	}
	observed := draw()
	pool := NewPool(classes, observed)
	var graphs [][]float64
	var weights []float64
	for range 40 {
		graphs, weights = append(graphs, draw()), append(weights, 0.1+random.Float64())
		pool.Add(pool.Count(graphs[len(graphs)-1]), 9000+math.Log(weights[len(weights)-1]))
	}
	own := floats.Dot(weights, weights) / floats.Sum(weights)
	for i, class := range classes {
		var values, pooled []float64
		var below, above, all float64
		for g, w := range append(weights, own) {
			for j, x := range append(graphs, observed)[g] {
				if classes[j] != class {
					continue
				}
				all, below, above = all+w, below+w*min(max(observed[i]-x+1, 0), 1), above+w*min(max(x-observed[i]+1, 0), 1)
				if g < len(graphs) {
					values, pooled = append(values, x-1e6), append(pooled, w)
				}
			}
		}
		got := pool.Node(i, floats.Sum(weights)/own)
		mean, variance := stat.PopMeanVariance(values, pooled)
		n := floats.Sum(pooled) / own
		near(t, "mean", got.Mean, 1e6+mean)
		near(t, "sd", got.SD, math.Sqrt(variance*n/(n-1)))
		near(t, "lower tail", got.Lower, below/all)
		near(t, "upper tail", got.Upper, above/all)
	}
}

func TestPoolWithoutSpreadOrValues(t *testing.T) {
	nan := math.NaN()
	pool := NewPool([]int32{0, 1, 2, 3}, []float64{0.1, 0.7, nan, 1})
	for i := range 9 {
		pool.Add(pool.Count([]float64{0.1, 0.1, float64(i), nan}), 0)
	}
	if same := pool.Node(0, 9); same.Tested || same.SD != 0 {
		t.Errorf("one value in all graphs: %+v", same)
	}
	if apart := pool.Node(1, 9); apart.SD != 0 || apart.Tails != (Tails{1, 0.1, true}) {
		t.Errorf("one value in all samples: %+v", apart)
	}
	if absent := pool.Node(2, 9); absent.Tested || absent.Mean != 4 {
		t.Errorf("no observed value: %+v", absent)
	}
	if alone := pool.Node(3, 9); alone.Tested || !math.IsNaN(alone.Mean) {
		t.Errorf("no value in the samples: %+v", alone)
	}
	state := pool.State()
	for _, bad := range [][]byte{nil, state[:len(state)-1], append(state, 0)} {
		if NewPool(pool.classOf, pool.observed).Merge(bad) == nil {
			t.Errorf("a state of %d bytes was taken for one of %d", len(bad), len(state))
		}
	}
}
