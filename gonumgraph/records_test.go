package gonumgraph

import "testing"

func TestWhichWeightsAreOneTieListedTwice(t *testing.T) {
	const third, rounded = 1. / 3, float64(float32(1. / 3))
	for name, c := range map[string]struct {
		forward, backward []float64
		want              float64
	}{
		"equal":         {[]float64{2}, []float64{2}, 2},
		"rounded":       {[]float64{third}, []float64{rounded}, rounded},
		"different":     {[]float64{0.25}, []float64{0.5}, 0.75},
		"whole numbers": {[]float64{1e9}, []float64{1e9 + 1}, 2e9 + 1},
		"one way":       {[]float64{third, rounded}, nil, third + rounded},
		"a third row":   {[]float64{third, 1}, []float64{rounded}, third + rounded + 1},
	} {
		// The pair is the last of the records, or is followed by another.
		for _, followed := range []bool{false, true} {
			r := newRecords(Options{Weighted: true})
			for _, w := range c.forward {
				r.add(TypedEdge{Pair: Pair{0, 1}, Weight: w})
			}
			for _, w := range c.backward {
				r.add(TypedEdge{Pair: Pair{1, 0}, Weight: w})
			}
			if followed {
				r.add(TypedEdge{Pair: Pair{2, 1}, Weight: third})
			}
			if r.merge(3); r.weights[0] != c.want || followed && r.weights[1] != third {
				t.Errorf("%s: got the weights %v, want %v first", name, r.weights, c.want)
			}
		}
	}
}
