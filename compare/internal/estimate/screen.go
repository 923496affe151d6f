package estimate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"
)

// DirectFDR returns, for each cell, the lowest false discovery rate at which what
// the observed graph has in it stands out (Tusher, Tibshirani and Chu 2001).
//
// At a threshold, the rate is the mean count at or above it in a graph, over the
// observed count. The mean includes the observed graph, so no rate is below
// 1/(ess + 1). The scores may be anything that treats all the graphs alike.
func DirectFDR(cells []Cell, scores []float64, ess float64) []float64 {
	order := make([]int32, len(cells))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Or(cmp.Compare(scores[j], scores[i]), cmp.Compare(i, j)) })
	rates := make([]float64, len(cells))
	var above Cell
	for rank, i := range order {
		above.Observed += cells[i].Observed
		above.Mean += cells[i].Mean
		rates[i] = 1
		if endsTie := rank+1 == len(order) || scores[order[rank+1]] != scores[i]; endsTie && above.Observed > 0 {
			rates[i] = (ess*above.Mean/above.Observed + 1) / (ess + 1)
		}
	}
	least := 1.0
	for _, i := range slices.Backward(order) {
		least = min(least, rates[i])
		rates[i] = least
	}
	return rates
}

// BinomialSurprise returns −ln P(X ≥ k), for a binomial X of n trials and the
// given positive mean, or 0 unless k exceeds the mean.
func BinomialSurprise(k, n int, mean float64) float64 {
	if float64(k) <= mean*(1+tieShare) {
		return 0
	}
	p := max(mean/float64(n), math.SmallestNonzeroFloat64)
	// The tail in units of its first term. Beyond the mean the terms only fall.
	tail, term := 1.0, 1.0
	for j := k; j < n && term > 1e-12; j++ {
		term *= float64(n-j) / float64(j+1) * p / (1 - p)
		tail += term
	}
	ways := combin.LogGeneralizedBinomial(float64(n), float64(k))
	return -(ways + float64(k)*math.Log(p) + float64(n-k)*math.Log1p(-p) + math.Log(tail))
}

// CountSurprise scores a count on either side of its mean: the Poisson deviance,
// scaled up where the variance is below a Poisson's. For large counts that is z².
// Unlike z it stays modest for a single edge where hardly any is expected, and for
// a count that seldom moves, whose variance is taken to be ¼ higher.
func CountSurprise(count, mean, variance float64) float64 {
	deviance := 2 * (mean - count)
	if count > 0 {
		deviance += 2 * count * math.Log(count/max(mean, math.SmallestNonzeroFloat64))
	}
	return max(deviance, 0) * max(mean/(variance+0.25), 1)
}
