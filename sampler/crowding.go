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
	type site struct{ node, plane int32 }
	siteOf := func(v int) site { return site{l.vertices[v].node, l.layers[l.vertices[v].layer].plane} }
	planes := int(l.layers[len(l.layers)-1].plane + 1)
	classes, blocks := p.Matrix.Classes(), p.Matrix.Blocks()
	degrees, planeOf, allEnds := map[site]int{}, make([]int32, len(classes)), 0
	for v, class := range p.ClassOf {
		degrees[siteOf(v)] += classes[class].Degree
		planeOf[class], allEnds = siteOf(v).plane, allEnds+classes[class].Degree
	}
	degreeAt := make([]int, len(p.ClassOf))
	for v := range degreeAt {
		degreeAt[v] = degrees[siteOf(v)]
	}
	most, top := float64(allEnds/2)/(float64(nodes)*float64(nodes-1)/2)/float64(planes), slices.Max(degreeAt)
	for least := leastCore / 2; least <= top; least = int(math.Ceil(math.Sqrt2 * float64(least))) {
		inCore := func(degree int) bool { return least <= degree && degree < 2*least }
		members, ends, within := make([]float64, planes), make([]float64, planes), make([]float64, planes)
		for at, degree := range degrees {
			if inCore(degree) {
				members[at.plane]++
				ends[at.plane] += float64(degree)
			}
		}
		share := make([]float64, len(classes)) // of each class that is in the core
		for v, class := range p.ClassOf {
			if inCore(degreeAt[v]) {
				share[class] += 1 / float64(classes[class].Size)
			}
		}
		for _, b := range blocks {
			within[planeOf[b.A]] += float64(2 * float64(b.Edges) * share[b.A] * share[b.B])
		}
		for plane, k := range members {
			if k >= leastCore {
				most = max(most, min(1, within[plane]/(k*(k-1)))*within[plane]/ends[plane])
			}
		}
	}
	return most
}
