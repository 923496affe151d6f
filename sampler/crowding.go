package sampler

import (
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
)

// leastCore is the fewest nodes whose crowding sets the rounds of a whole graph.
const leastCore = 8

// crowding returns the share of the pairs that ties have taken where they are most
// crowded: in the whole graph, or in a core of nodes whose degrees are within a factor
// of two. A core's share counts by how many of its ends it keeps to itself, so that the
// hubs of a sparse graph do not. It goes by the matrix, not by the observed edges.
func (l *layering) crowding(nodes int, p extract.Partition) float64 {
	type unit struct{ node, relation int32 }
	unitOf := func(v int) unit { return unit{l.vertices[v].node, l.layers[l.vertices[v].layer].relation} }
	relations := int(l.layers[len(l.layers)-1].relation + 1)
	classes, blocks := p.Matrix.Classes(), p.Matrix.Blocks()
	degrees, relationOf, allEnds := map[unit]int{}, make([]int32, len(classes)), 0
	for v, class := range p.ClassOf {
		degrees[unitOf(v)] += classes[class].Degree
		relationOf[class], allEnds = unitOf(v).relation, allEnds+classes[class].Degree
	}
	degreeAt := make([]int, len(p.ClassOf))
	for v := range degreeAt {
		degreeAt[v] = degrees[unitOf(v)]
	}
	most, top := float64(allEnds/2)/(float64(nodes)*float64(nodes-1)/2)/float64(relations), slices.Max(degreeAt)
	for least := leastCore / 2; least <= top; least = int(math.Ceil(math.Sqrt2 * float64(least))) {
		inCore := func(degree int) bool { return least <= degree && degree < 2*least }
		members, ends, within := make([]float64, relations), make([]float64, relations), make([]float64, relations)
		for at, degree := range degrees {
			if inCore(degree) {
				members[at.relation]++
				ends[at.relation] += float64(degree)
			}
		}
		share := make([]float64, len(classes)) // of each class that is in the core
		for v, class := range p.ClassOf {
			if inCore(degreeAt[v]) {
				share[class] += 1 / float64(classes[class].Size)
			}
		}
		for _, b := range blocks {
			within[relationOf[b.A]] += float64(2 * float64(b.Edges) * share[b.A] * share[b.B])
		}
		for relation, k := range members {
			if k >= leastCore {
				most = max(most, min(1, within[relation]/(k*(k-1)))*within[relation]/ends[relation])
			}
		}
	}
	return most
}
