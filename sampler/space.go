package sampler

import (
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// space returns the space that the chain moves in, and the start in it.
func (s *Sampler) space(c constraints) (*chain.Space, []int32) {
	space, start := c.space()
	if s.plan.entangled() {
		t, _ := s.tiesIn(space, start)
		space.Entangle(t, start, !s.withoutSwitches)
	}
	if s.layering != nil && !s.plan.Model.definition().byDegree {
		space.RepeatSmall(s.defaultRounds(c))
	}
	return space, start
}

func (s *Sampler) defaultRounds(c constraints) int {
	if s.layering == nil {
		return c.defaultRounds()
	}
	taken := 0.0
	if matrix, ok := c.(keptMatrix); ok && s.plan.exclusive() {
		taken = s.layering.crowding(s.plan.Nodes, matrix.Partition)
	}
	return chain.RoundsForLayers(c.numEdges(), s.plan.Model.definition().byDegree, taken)
}

// tiesIn returns a space's start as ties on the graph's nodes, and what each stands
// for. It puts the start's tails first. It does not serve a model whose edges stay.
func (s *Sampler) tiesIn(space *chain.Space, start []int32) (ends.Ties, func(tie int) []strand) {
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
		single := []strand{{}}
		return t, func(int) []strand { return single }
	}
	layerOf := make([]int32, len(start)/2)
	for h, v := range t.Owner {
		t.Owner[h], layerOf[h/2] = l.vertices[v].node, l.vertices[v].layer
	}
	if l.layers[len(l.layers)-1].plane > 0 {
		t.Plane = make([]int32, len(layerOf))
		for e, at := range layerOf {
			t.Plane[e] = l.layers[at].plane
		}
	}
	return t, func(e int) []strand { return l.layers[layerOf[e]].strands }
}
