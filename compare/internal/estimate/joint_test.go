package estimate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// mixedColumns draws a value for each row of statistics of every awkward kind.
func mixedColumns(random *rand.Rand, rows int) [][]float64 {
	kinds := []func() float64{
		random.NormFloat64,
		random.ExpFloat64,
		func() float64 { return float64(random.IntN(3)) },
		func() float64 { return float64(100 * (random.IntN(rows) / (rows - 1))) },
		func() float64 { return float64(random.IntN(20)/19) * random.Float64() },
		func() float64 { return math.Log(random.NormFloat64() + 1) }, // at times undefined
		func() float64 { return math.MaxFloat64 * (random.Float64() - 0.5) },
		func() float64 { return 7 },
	}
	columns := make([][]float64, len(kinds))
	for c, draw := range kinds {
		for range rows {
			columns[c] = append(columns[c], draw())
		}
	}
	return columns
}

func evenRows(rows int) Rows { return NewRows(make([]float64, rows-1)) }

func stepDown(r Rows, values [][]float64, more ...Column) []float64 {
	var columns []Column
	for _, v := range values {
		columns = append(columns, r.Column(v))
	}
	return r.StepDown(append(columns, more...), 0.05)
}

// The test is exact if, of the ways to call one row the observed one, at most 5%
// give a verdict. That needs no trials, and holds for any values.
func TestAtMostOneRowInTwentyGetsAVerdict(t *testing.T) {
	const rows = 60
	r, most := evenRows(rows), 0
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 1))
		values, curve := mixedColumns(random, rows), mixedColumns(random, rows)[:6]
		verdicts, outside := 0, 0
		for range rows {
			for _, v := range slices.Concat(values, curve) {
				first := v[0]
				v[copy(v, v[1:])] = first
			}
			e := r.Envelope(len(curve), func(at int) []float64 { return curve[at] }, 0.05)
			if slices.Min(stepDown(r, values, e.Column)) <= 0.05 {
				verdicts++
			}
			leaves := false
			for at, v := range curve {
				leaves = leaves || v[0] < e.Low[at]-1e-9 || v[0] > e.High[at]+1e-9
			}
			if leaves != (e.P <= 0.05) || leaves != (e.Above || e.Below) {
				t.Fatalf("seed %d: the curve has p = %v, but leaves its band: %v", seed, e.P, leaves)
			}
			if leaves {
				outside++
			}
		}
		if most = max(most, verdicts); verdicts > 3 || outside > 3 {
			t.Errorf("seed %d: of %d rows, %d get a verdict and %d leave the band", seed, rows, verdicts, outside)
		}
	}
	if most < 3 {
		t.Errorf("at most %d rows get a verdict, where there is room for 3", most)
	}
}

func TestRareStatisticsCostOneRankAtMost(t *testing.T) {
	const rows = 60
	random := rand.New(rand.NewPCG(2, 2))
	values := make([][]float64, 41)
	for c := range values {
		values[c] = make([]float64, rows)
		values[c][c] = float64(c * c) // in another row for each
	}
	for i := range rows {
		values[0][i] = random.NormFloat64()
	}
	values[0][0] = 5
	if p := stepDown(evenRows(rows), values)[0]; p != 2.0/rows {
		t.Errorf("beside 40 rare statistics, a z of 5 has p = %v", p)
	}
	// The observed graph differs from a constant by far more than any sample does.
	values[1][1], values[1][0] = 0, 1e4
	if p := stepDown(evenRows(rows), values); p[1] != 1.0/rows || p[2] != 1 {
		t.Errorf("got %v", p[:3])
	}
}

func TestTheBandDoesNotFollowAPointThatRarelyVaries(t *testing.T) {
	const rows = 100
	random := rand.New(rand.NewPCG(5, 5))
	curve := make([][]float64, 12)
	for at := range curve {
		curve[at] = make([]float64, rows)
		for i := range rows {
			if at < 8 {
				curve[at][i] = random.NormFloat64()
			} else if i%20 == at {
				curve[at][i] = 1
			}
		}
	}
	// Five samples have 1 at the last point, and the others 0.
	curve[11][0] = 30
	e := evenRows(rows).Envelope(len(curve), func(at int) []float64 { return curve[at] }, 0.05)
	if e.P != 1.0/rows || !e.Above || e.Below || e.High[11] < 1 || e.High[11] > 5 {
		t.Errorf("p = %v, and the band ends at %v", e.P, e.High[11])
	}
}

func TestTheShortTailOfASkewedStatisticCounts(t *testing.T) {
	const rows = 2000
	random := rand.New(rand.NewPCG(3, 3))
	values := [][]float64{make([]float64, rows), make([]float64, rows)}
	for i := 1; i < rows; i++ {
		values[0][i], values[1][i] = 0.01+random.Float64(), random.NormFloat64()
	}
	// 0 is below every sample, at a z of only −1.8.
	if p := stepDown(evenRows(rows), values); p[0] > 0.005 {
		t.Errorf("got %v", p)
	}
}

func TestRowsCountByTheirWeights(t *testing.T) {
	r := NewRows([]float64{math.Log(4), math.Log(2), 0, 0})
	// The observed graph weighs 22/8, and only the first sample lies as far out.
	if p, want := stepDown(r, [][]float64{{9, 9, 0, 1, 2}})[0], (22./8+4)/(22./8+8); p < want-1e-12 {
		t.Errorf("got %v, want at least %v", p, want)
	}
	logWeights, values := make([]float64, 99), make([]float64, 100)
	for i := range values {
		values[i] = float64(i % 7)
	}
	values[0], values[1], logWeights[0] = 50, 60, math.Log(3)
	if p, want := stepDown(NewRows(logWeights), [][]float64{values})[0], (107./101+3)/(107./101+101); math.Abs(p-want) > 1e-12 {
		t.Errorf("got %v, want %v", p, want)
	}
}

func TestDrift(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	alarms := 0
	for range 100 {
		for _, v := range mixedColumns(random, 66) {
			if Drift(v[6:], v[:6]) <= 0.05 {
				alarms++
			}
		}
	}
	if alarms > 8 {
		t.Errorf("%d of 800 bounds are 0.05 or less", alarms)
	}
	normal := func(n int, mean, sd float64) (values []float64) {
		for range n {
			values = append(values, mean+sd*random.NormFloat64())
		}
		return values
	}
	for name, chance := range map[string]float64{
		"a far shift in 6":  Drift(normal(59, 0, 1), normal(6, -9, 1)),
		"one sd in 50":      Drift(normal(1000, 0, 1), normal(50, 1, 1)),
		"thrice the spread": Drift(normal(1000, 0, 1), normal(50, 0, 3)),
	} {
		if chance > 1e-4 {
			t.Errorf("%s has a chance of %v", name, chance)
		}
	}
}
