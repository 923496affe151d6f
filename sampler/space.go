package sampler

import (
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// newChain makes the chain of trades the sampler's engine.
func (s *Sampler) newChain(c margins) *chain.Chain {
	space, start := c.space()
	if s.plan.coupled() {
		t, _ := s.tiesIn(space, start)
		space.Couple(t, start, !s.withoutSwitches)
	}
	if s.layering != nil && !s.plan.Model.definition().byDegree {
		space.RepeatSmall(s.defaultRounds(c))
	}
	moves := chain.New(space, start, s.plan.Seed, s.plan.Rounds)
	s.engine = trades{s, moves}
	return moves
}

func (s *Sampler) defaultRounds(c margins) int {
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
func (s *Sampler) tiesIn(space *chain.Space, start []int32) (ends.Ties, func(tie int) []tieEdge) {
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
		single := []tieEdge{{}}
		return t, func(int) []tieEdge { return single }
	}
	layerOf := make([]int32, len(start)/2)
	for h, v := range t.Owner {
		t.Owner[h], layerOf[h/2] = l.vertices[v].node, l.vertices[v].layer
	}
	if l.layers[len(l.layers)-1].relation > 0 {
		t.Relation = make([]int32, len(layerOf))
		for e, at := range layerOf {
			t.Relation[e] = l.layers[at].relation
		}
	}
	return t, func(e int) []tieEdge { return l.layers[layerOf[e]].edges }
}
