package compare

import (
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
)

// whyFixed says why the model forces the observed value of a statistic on every
// sample, or returns "". It goes by proof alone, never by what samples gave.
func (s *setting) whyFixed(statistic Statistic) string {
	if s.plan.Unique && (!s.plan.EdgeWeights || !statistic.seesWeights) {
		return "the model has only one realisation"
	}
	if statistic.fixed == nil {
		return ""
	}
	return statistic.fixed(s)
}

// byTheMatrix is the rule for functions of the joint degree matrix.
func byTheMatrix(s *setting) string {
	if s.plan.KeepsMatrix() {
		return "the joint degree matrix determines it"
	}
	return ""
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
