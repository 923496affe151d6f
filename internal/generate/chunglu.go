package generate

import (
	"iter"
	"math/rand/v2"
	"strconv"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// ChungLuRecords yields the edge records of a Chung–Lu graph whose degrees follow a
// power law of exponent 2.5. A few records are loops or repeats.
func ChungLuRecords(nodes, records int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		rng := rand.New(rand.NewPCG(uint64(nodes), uint64(records)))
		names := rng.Perm(nodes) // so that a node's name says nothing of its degree
		end := func() int {
			x := rng.Float64()
			return names[int(float64(nodes)*x*x*x)]
		}
		for range records {
			if !yield(end(), end()) {
				return
			}
		}
	}
}

// ChungLu returns the simple graph of ChungLuRecords.
func ChungLu(nodes, records int, directed bool) (gonumgraph.Graph, error) {
	b := gonumgraph.NewBuilder(gonumgraph.Options{Directed: directed})
	for u, v := range ChungLuRecords(nodes, records) {
		b.AddEdge(b.Node(strconv.Itoa(u)), b.Node(strconv.Itoa(v)))
	}
	g, _, err := b.Build()
	return g, err
}
