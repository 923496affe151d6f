package netstat

import "math/big"

// Reciprocity returns the share of the arcs whose opposite is there too.
func (m *Graph) Reciprocity() float64 {
	arcs := m.g.NumEdges()
	return 2 * float64(arcs-m.undirected().NumEdges()) / float64(arcs)
}

// TriadNames are the sixteen directed graphs on three nodes, in the order and
// notation of Davis and Leinhardt: the numbers of mutual, one-way and empty
// pairs, then a letter for down, up, cyclic or transitive.
var TriadNames = [...]string{"003", "012", "102", "021D", "021U", "021C", "111D", "111U", "030T", "030C", "201", "120D", "120U", "120C", "210", "300"}

const (
	t003 = iota
	t012
	t102
	t021D
	t021U
	t021C
	t111D
	t111U
	t030T
	t030C
	t201
	t120D
	t120U
	t120C
	t210
	t300
)

// A tie is how a node is joined to another.
type tie uint8

const (
	outward tie = iota
	inward
	mutual
)

func (t tie) reversed() tie { return [...]tie{inward, outward, mutual}[t] }

// openTriad gives the triad of a node with two ties whose ends are not joined.
var openTriad = [3][3]int{
	outward: {outward: t021D, inward: t021C, mutual: t111U},
	inward:  {outward: t021C, inward: t021U, mutual: t111D},
	mutual:  {outward: t111U, inward: t111D, mutual: t201},
}

// closedTriad gives the triad whose three corners, each taken without the
// opposite tie, are these open triads.
func closedTriad(corners [3]int) int {
	var has [len(TriadNames)]int
	for _, c := range corners {
		has[c]++
	}
	switch {
	case has[t201] == 3:
		return t300
	case has[t201] == 1:
		return t210
	case has[t111U] == 2:
		return t120U
	case has[t111D] == 2:
		return t120D
	case has[t111U] == 1:
		return t120C
	case has[t021C] == 3:
		return t030C
	}
	return t030T
}

// TriadCensus returns the number of triples of nodes of each kind in TriadNames.
func (m *Graph) TriadCensus() [len(TriadNames)]float64 { return m.triads() }

// countTriads lists only the triangles. The open triads are the pairs of ties at
// a node that no triangle closes, and the rest follows by subtraction.
func (m *Graph) countTriads() (census [len(TriadNames)]float64) {
	var count [len(TriadNames)]int64
	n, adj := m.g.NumNodes(), m.neighbours()
	for i := range n {
		out, in := m.g.Out().Degree(i), m.g.In().Degree(i)
		both := out + in - adj.Degree(i)
		ties := [...]int{outward: out - both, inward: in - both, mutual: both}
		for a, k := range ties {
			count[openTriad[a][a]] += pairs(k)
			for b := range a {
				count[openTriad[a][b]] += int64(k) * int64(ties[b])
			}
		}
	}
	m.closeTriads(&count)

	// A pair lies in n − 2 triads, and a triad's name counts its pairs.
	mutualPairs := m.g.NumEdges() - m.undirected().NumEdges()
	count[t102] = int64(mutualPairs) * int64(n-2)
	count[t012] = int64(m.g.NumEdges()-2*mutualPairs) * int64(n-2)
	for t := t021D; t < len(count); t++ {
		count[t102] -= count[t] * int64(TriadNames[t][0]-'0')
		count[t012] -= count[t] * int64(TriadNames[t][1]-'0')
	}
	empty := new(big.Int).Binomial(int64(n), 3)
	for t, c := range count {
		census[t] = float64(c)
		empty.Sub(empty, big.NewInt(c))
	}
	census[t003], _ = empty.Float64()
	return census
}

// closeTriads counts each triangle, in place of its three corners.
func (m *Graph) closeTriads(count *[len(TriadNames)]int64) {
	out := m.g.Out()
	ties := edgeValues(m, func(i, j int) tie {
		switch {
		case !out.Has(i, j):
			return inward
		case out.Has(j, i):
			return mutual
		}
		return outward
	})
	var triangles [3][3][3]int64
	m.eachTriangle(func(_, uv, uw, vw int32) { triangles[ties[uv]][ties[uw]][ties[vw]]++ })
	for code := range tie(27) {
		uv, uw, vw := code/9, code/3%3, code%3
		corners := [3]int{openTriad[uv][uw], openTriad[uv.reversed()][vw], openTriad[uw.reversed()][vw.reversed()]}
		count[closedTriad(corners)] += triangles[uv][uw][vw]
		for _, c := range corners {
			count[c] -= triangles[uv][uw][vw]
		}
	}
}
