package estimate

import (
	"cmp"
	"slices"

	"github.com/jdmnull/jdmnull/internal/parallel"
)

// Holm adjusts p-values so that those at most α hold a true null with a chance
// of at most α, however the tests depend on each other.
func Holm(p []float64) []float64 {
	adjusted, most := make([]float64, len(p)), 0.0
	for rank, i := range ascending(p) {
		most = max(most, min(p[i]*float64(len(p)-rank), 1))
		adjusted[i] = most
	}
	return adjusted
}

// BenjaminiHochberg adjusts p-values so that true nulls are expected to make up
// at most a share α of those at most α.
func BenjaminiHochberg(p []float64) []float64 {
	adjusted, least := make([]float64, len(p)), 1.0
	for rank, i := range slices.Backward(ascending(p)) {
		least = min(least, p[i]*(float64(len(p))/float64(rank+1)))
		adjusted[i] = least
	}
	return adjusted
}

func ascending(p []float64) []int {
	return slices.SortedFunc(parallel.Count(len(p)), func(i, j int) int { return cmp.Compare(p[i], p[j]) })
}
