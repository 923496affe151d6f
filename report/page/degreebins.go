package page

import (
	"cmp"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/jdm"
)

// mostBins is the most rows and columns of a heat map.
const mostBins = 24

// A binnedMatrix is a joint degree matrix with neighbouring degrees pooled, so
// that a few high degrees leave most of the picture to the other nodes.
type binnedMatrix struct {
	// starts has the lowest degree of each bin. No bin is empty.
	starts []int
	pooled bool
	// edges is symmetric; an edge within a bin counts once.
	edges [][]float64
	// ends is the number of edge ends in each bin, and allEnds their sum.
	ends    []float64
	allEnds float64
}

func binMatrix(entries []jdm.Entry) binnedMatrix {
	var degrees []int
	for _, e := range entries {
		degrees = append(degrees, e.K, e.L)
	}
	slices.Sort(degrees)
	degrees = slices.Compact(degrees)
	m := binnedMatrix{starts: degrees, pooled: len(degrees) > mostBins}
	for ratio := 1.01; len(m.starts) > mostBins; ratio += 0.01 {
		m.starts = geometricStarts(degrees, ratio)
	}
	m.ends = make([]float64, len(m.starts))
	for range m.starts {
		m.edges = append(m.edges, make([]float64, len(m.starts)))
	}
	for _, e := range entries {
		a, b, edges := lastReached(m.starts, e.K), lastReached(m.starts, e.L), float64(e.Edges)
		m.edges[a][b] += edges
		m.edges[b][a] = m.edges[a][b]
		m.ends[a] += edges
		m.ends[b] += edges
		m.allEnds += 2 * edges
	}
	return m
}

// geometricStarts opens a bin at each degree that is ratio times the last start.
func geometricStarts(degrees []int, ratio float64) []int {
	starts := []int{degrees[0]}
	for _, degree := range degrees[1:] {
		if float64(degree) >= math.Round(ratio*float64(starts[len(starts)-1])) {
			starts = append(starts, degree)
		}
	}
	return starts
}

// lastReached returns the index of the last of the sorted bounds that is at most value.
func lastReached[T cmp.Ordered](bounds []T, value T) int {
	i, found := slices.BinarySearch(bounds, value)
	if !found {
		i--
	}
	return i
}

// expected returns the mean number of edges between two bins if all edge ends
// were paired at random.
func (m binnedMatrix) expected(a, b int) float64 {
	if a == b {
		return m.ends[a] * (m.ends[a] - 1) / 2 / (m.allEnds - 1)
	}
	return m.ends[a] * m.ends[b] / (m.allEnds - 1)
}
