package netstat

import (
	"math/bits"
	"slices"
)

// trianglesAndCliques returns the number of triangles on each edge, at its place
// among the higher neighbours in r.to, and the number of cliques of four nodes.
//
// A clique is a triangle among the higher neighbours of its lowest node. Those
// are at most √(2·edges), so their adjacency matrix is a small table of bits, in
// which one AND finds up to 64 cliques.
func (m *Graph) trianglesAndCliques() (onEdge []int32, cliques int64) {
	r := m.ranked()
	onEdge = make([]int32, len(r.to))
	column := make([]int32, r.len()) // 1 + the place among the higher neighbours in hand
	var matrix []uint64
	for u := range int32(r.len()) {
		higher := r.higher(u)
		words, own := (len(higher)+63)/64, onEdge[r.split[u]:]
		matrix = slices.Grow(matrix[:0], words*len(higher))[:words*len(higher)]
		clear(matrix)
		for j, w := range higher {
			column[w] = int32(j) + 1
		}
		// Going down, the rows that row i points to are complete.
		for i, v := range slices.Backward(higher) {
			if m.stopped(len(r.higher(v)) * words) {
				return onEdge, cliques
			}
			row := matrix[i*words:][:words]
			for k, w := range r.higher(v) {
				if j := column[w] - 1; j >= 0 {
					row[j/64] |= 1 << (j % 64)
					own[i]++
					own[j]++
					onEdge[int(r.split[v])+k]++
				}
			}
			cliques += closeRows(matrix, row)
		}
		for _, w := range higher {
			column[w] = 0
		}
	}
	return onEdge, cliques
}

// closeRows counts the bits that a row shares with each row that it points to,
// in a matrix whose bits all lie above the diagonal.
func closeRows(matrix, row []uint64) (shared int64) {
	for word, rest := range row {
		for ; rest != 0; rest &= rest - 1 {
			other := matrix[(64*word+bits.TrailingZeros64(rest))*len(row):]
			for k := word; k < len(row); k++ {
				shared += int64(bits.OnesCount64(row[k] & other[k]))
			}
		}
	}
	return shared
}
