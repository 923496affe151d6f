package estimate

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestDirectFDRByHand(t *testing.T) {
	// With nine samples, the thresholds 9, 5 and 2 have 1, 4 and 5 observed, and
	// 0.1 + 0.9 × (0.5, 1, 11) in the mean graph. The first is lowered to the second.
	cells := []Cell{{Observed: 1, Mean: 10}, {Observed: 1, Mean: 0.5}, {Observed: 3}, {Mean: 0.5}, {Mean: 40}}
	got := DirectFDR(cells, []float64{2, 9, 5, 5, 1}, 9)
	for i, want := range []float64{1, 0.325, 0.325, 0.325, 1} {
		if math.Abs(got[i]-want) > 1e-12 {
			t.Errorf("cell %d has a rate of %g, want %g", i, got[i], want)
		}
	}
}

func TestBinomialSurprise(t *testing.T) {
	for _, c := range []struct {
		k, n int
		mean float64
	}{{1, 1, 0.001}, {3, 10, 2.9}, {12, 40, 0.9}, {40, 40, 39}, {520, 1000, 500}} {
		tail := 0.0
		for j := c.k; j <= c.n; j++ {
			tail += distuv.Binomial{N: float64(c.n), P: c.mean / float64(c.n)}.Prob(float64(j))
		}
		if got := BinomialSurprise(c.k, c.n, c.mean); math.Abs(got+math.Log(tail)) > 1e-9 {
			t.Errorf("%+v: got %g, want %g", c, got, -math.Log(tail))
		}
	}
	if far, none := BinomialSurprise(900, 900, 0.9), BinomialSurprise(5, 5, 5); math.Abs(far-900*math.Log(1000)) > 1e-6 || none != 0 {
		t.Errorf("a tail too small for a float64 gives %g, and a certain count %g", far, none)
	}
}

func TestTallyMergesToTheSameBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var whole, merged Tally
	var parts [3]Tally
	var weights, sevens float64
	for i := range 50 {
		counts, logWeight := []float64{7, float64(1 + i), float64(8 + random.IntN(9)), 2}, 900+3*random.NormFloat64()
		whole.Add(counts, logWeight)
		parts[random.IntN(3)].Add(counts, logWeight)
		weights, sevens = weights+math.Exp(logWeight-900), sevens+counts[1]*math.Exp(logWeight-900)
	}
	text := func(tally *Tally) []byte {
		text, _ := tally.MarshalText()
		return text
	}
	for _, part := range slices.Backward(parts[:]) {
		var read Tally
		if err := read.UnmarshalText(text(&part)); err != nil {
			t.Fatal(err)
		}
		merged.Merge(&read)
	}
	if !bytes.Equal(text(&merged), text(&whole)) {
		t.Error("the merged tally differs")
	}
	if cells := merged.Cells([]float64{3, 5}); cells[0] != (Cell{3, 5, 0}) || cells[1].Number != 7 || math.Abs(cells[1].Mean-sevens/weights) > 1e-9 {
		t.Errorf("got %v, want a mean of %g in cell 7", cells, sevens/weights)
	}
	for end := range len(text(&whole)) - 3 {
		if new(Tally).UnmarshalText(text(&whole)[:end]) == nil {
			t.Errorf("a tally that is cut at byte %d is taken", end)
		}
	}
}
