package sampler

import (
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// newChain makes the chain of trades the sampler's engine.
func (s *Sampler) newChain(c *margins) *chain.Chain {
	space, start := c.space()
	if s.plan.coupled() {
		space.Couple(s.tiesIn(space, start), start, !s.withoutSwitches)
	}
	if s.layering != nil && !s.plan.Model.definition().byDegree {
		space.RepeatSmall(s.defaultRounds(c))
	}
	moves := chain.New(space, start, s.plan.Seed, s.plan.Rounds)
	s.engine = trades{s, moves}
	return moves
}

func (s *Sampler) defaultRounds(c *margins) int {
	if s.layering == nil {
		return c.rounds
	}
	taken := 0.0
	if c.partition.Matrix != nil && s.plan.exclusive() {
		taken = s.layering.crowding(s.plan.Nodes, c.partition)
	}
	return chain.RoundsForLayers(c.edges, s.plan.Model.definition().byDegree, taken)
}

// tiesIn returns a space's start as ties on the graph's nodes. It puts the start's
// tails first. It does not serve a model whose edges stay.
func (s *Sampler) tiesIn(space *chain.Space, start []int32) ends.Ties {
	l := s.layering
	for h := 0; h < len(start) && l != nil; h += 2 {
		if l.vertices[space.Label(start[h])].head {
			start[h], start[h+1] = start[h+1], start[h]
		}
	}
	t := ends.Ties{Nodes: s.plan.Nodes, Owner: make([]int32, len(start)), Kind: space.Kinds(start), Ordered: s.plan.Directed && !s.plan.exclusive()}
	for h, u := range start {
		t.Owner[h] = space.Label(u)
	}
	if l == nil {
		return t
	}
	if l.layers[len(l.layers)-1].relation > 0 {
		t.Relation = make([]int32, len(start)/2)
		for e := range t.Relation {
			t.Relation[e] = l.layers[l.vertices[t.Owner[2*e]].layer].relation
		}
	}
	for h, v := range t.Owner {
		t.Owner[h] = l.vertices[v].node
	}
	return t
}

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
