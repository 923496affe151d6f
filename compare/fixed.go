package compare

import (
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler"
)

// whyFixed says why the model forces the observed value of a statistic on every
// sample, or returns "". It goes by proof alone, never by what samples gave.
func (s *setting) whyFixed(statistic Statistic) string {
	weights, types := s.plan.EdgeWeights && statistic.seesWeights, s.plan.EdgeTypes && statistic.seesTypes
	switch {
	case edgesStay(s.plan) && !weights && !types:
		return "the edges stay where they are"
	case s.plan.Unique && !weights:
		return "the model has only one realisation"
	}
	if statistic.fixed == nil {
		return ""
	}
	return statistic.fixed(s)
}

// edgesStay reports whether the model moves only types and weights, whatever the graph.
func edgesStay(p sampler.Plan) bool { return sampler.Plan{Model: p.Model}.KeepsEdges() }

// typesMoveApart reports whether edges of different types may land on one pair of
// nodes, or leave it, so that not even the number of joined pairs is kept.
func typesMoveApart(p sampler.Plan) bool {
	return p.EdgeTypes && !p.Together && !edgesStay(p)
}

// keepsMutualTies reports whether mutual ties stay mutual, each in its type.
func keepsMutualTies(p sampler.Plan) bool {
	return p.Mutual || p.Together || edgesStay(p)
}

func byMutualTies(s *setting) string {
	return because(keepsMutualTies(s.plan) && !typesMoveApart(s.plan), "the model keeps the number of mutual ties")
}

func byConnection(s *setting) string {
	return because(s.plan.Connected, "every sample is connected")
}

// byTheNumberOfTypes is the rule for functions of how many types each edge has.
func byTheNumberOfTypes(s *setting) string {
	if edgesStay(s.plan) {
		return "each edge keeps its number of types"
	}
	return byTheCombinations(s)
}

// byTheCombinations is the rule for functions of how many edges have each set of
// types. Edges that stay keep those counts only if they have one type each, or
// there are only two types.
func byTheCombinations(s *setting) string {
	g := s.observed.Original()
	if types := len(g.Types()); s.plan.Together || types == 1 {
		return "the types on a pair of nodes move as one"
	} else if edgesStay(s.plan) && (types == 2 || g.NumTypedEdges() == g.NumEdges()) {
		return byTheNumberOfTypes(s)
	}
	return ""
}

// byTheDirectedMatrix is the rule for functions of the directed joint degree
// matrix. A model of several layers keeps each one's, which do not add up to it.
func byTheDirectedMatrix(s *setting) string {
	p := sampler.Plan{Model: s.plan.Model, Mutual: s.plan.Mutual, EdgeTypes: s.plan.EdgeTypes}
	return because(p.KeepsMatrix(), "the directed joint degree matrix determines it")
}

func because(holds bool, reason string) string {
	if holds {
		return reason
	}
	return ""
}

// byTheMatrix is the rule for functions of the joint degree matrix.
func byTheMatrix(s *setting) string {
	return because(s.plan.KeepsMatrix(), "the joint degree matrix determines it")
}

// byTheGroups is the rule for functions of the mixing between groups, which is
// fixed if no block holds nodes of two groups that have edges.
func byTheGroups(s *setting, groups *extract.Groups) string {
	groupOf := map[int32]int{}
	for i, degree := range s.observed.Degrees() {
		if degree == 0 {
			continue
		}
		block := s.parts()[i]
		if group, ok := groupOf[block]; ok && group != groups.Of(i) {
			return ""
		}
		groupOf[block] = groups.Of(i)
	}
	return "the model keeps the number of edges between each two groups"
}

// withoutTriangles is the rule for statistics that are 0 without triangles. A
// triangle needs edges within a block, or three blocks that are all joined.
func withoutTriangles(s *setting) string {
	if s.observed.Triangles() > 0 {
		return ""
	}
	joined := map[gonumgraph.Pair]bool{}
	for p := range s.observed.Original().Pairs() {
		a, b := s.parts()[p.U], s.parts()[p.V]
		if a == b {
			return ""
		}
		joined[gonumgraph.Pair{U: min(a, b), V: max(a, b)}] = true
	}
	blocks, err := gonumgraph.NewUndirected(gonumgraph.Numbered(s.plan.Nodes), slices.Collect(maps.Keys(joined)), nil)
	if err != nil || netstat.New(s.ctx, blocks, 0, 0).Triangles() > 0 {
		return ""
	}
	return "the model allows no triangle"
}
