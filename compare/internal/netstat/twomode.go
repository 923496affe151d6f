package netstat

// Checkerboards returns, for a two-mode graph, the number of checkerboard units
// (Stone and Roberts 1990): the sum over the pairs of one side of (a − s)(b − s),
// for degrees a and b and s shared neighbours. Either side gives the same.
//
// A unit is two edges that do not meet and that no third joins. Each path of
// three edges joins two, and each 4-cycle has two pairs that are joined twice.
func (m *Graph) Checkerboards() float64 {
	r := m.ranked()
	apart := pairs(len(r.to) / 2)
	for u := range int32(r.len()) {
		apart -= pairs(int(r.degree(u)))
	}
	return float64(apart - m.threeSteps() + 2*int64(m.FourCycles()))
}

// NODF returns the nestedness of a two-mode graph whose sides have the given
// sizes, from 0 to 100, with rows and columns in order of degree (Almeida-Neto et
// al. 2008). Two nodes of a side score the share of the smaller one's neighbours
// that the larger has too, or 0 if their degrees are equal.
//
// So an edge from v adds 1/degree(v) for each neighbour of its far end that has a
// higher degree than v, and no pair need be visited.
func (m *Graph) NODF(rows, columns int) float64 {
	r := m.ranked()
	nested := make([]int64, r.len())
	for u := int32(0); int(u) < r.len() && !m.stopped(int(r.degree(u))); u++ {
		neighbours, larger := r.all(u), 0 // neighbours rise in degree
		for _, v := range neighbours {
			for larger < len(neighbours) && r.degree(neighbours[larger]) <= r.degree(v) {
				larger++
			}
			nested[v] += int64(len(neighbours) - larger)
		}
	}
	total := 0.0
	for v, shared := range nested {
		if shared > 0 {
			total += float64(shared) / float64(r.degree(int32(v)))
		}
	}
	return 100 * total / float64(pairs(rows)+pairs(columns))
}
