package estimate

import (
	"math"
	"slices"
)

// Drift bounds the chance that a few further values, drawn as the usual ones
// were, would rank as far to one side of them as these do, or as far to the two
// ends. It holds for any distribution, ties included, and errs high.
func Drift(usual, further []float64) float64 {
	values := slices.Concat(further, usual)
	even := Rows{weights: slices.Repeat([]float64{1}, len(values))}
	s, levelOf := even.levels(values)
	rows := 0
	for _, l := range s.levels {
		rows += l.rows
	}
	ranks, below := make([]float64, len(s.levels)), 0 // from −1 to 1
	for at, l := range s.levels {
		ranks[at] = float64(2*below+l.rows)/float64(rows) - 1
		below += l.rows
	}
	views := []func(rank float64) float64{
		func(rank float64) float64 { return rank },
		func(rank float64) float64 { return -rank },
		func(rank float64) float64 { return rank * rank },
	}
	chance := 1.0
	for _, view := range views {
		var all, few []float64
		for i, at := range levelOf {
			if at < 0 {
				continue
			}
			if all = append(all, view(ranks[at])); i < len(further) {
				few = append(few, view(ranks[at]))
			}
		}
		chance = min(chance, float64(len(views))*chernoff(all, few))
	}
	return chance
}

// chernoff bounds the chance that as many draws from all as there are few have so
// high a sum. Without replacement the bound holds the more (Hoeffding, Probability
// inequalities for sums of bounded random variables, 1963, theorem 4).
func chernoff(all, few []float64) float64 {
	if len(few) == 0 {
		return 1
	}
	mean := 0.0
	for _, x := range few {
		mean += x / float64(len(few))
	}
	least := 1.0
	for tilt := 0.125; tilt <= 256; tilt *= math.Sqrt2 {
		moment := 0.0
		for _, x := range all {
			moment += math.Exp(tilt*(x-mean)) / float64(len(all))
		}
		least = min(least, moment)
	}
	return math.Pow(least, float64(len(few)))
}
