package compare

import (
	"slices"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
)

var twoModeStatistics = []Statistic{
	{
		name: "checkerboards", description: "number of checkerboard units: two edges whose four ends no other edge joins",
		shape: scalar, measure: one((*netstat.Graph).Checkerboards), needs: Needs{Sides: true},
		bind: func(s *setting, _ *Statistic) error {
			_, err := s.sides()
			return err
		},
	}, {
		name: "nodf", description: "nestedness by overlap and decreasing fill, from 0 to 100",
		shape: scalar, undefined: "each side has one node", needs: Needs{Sides: true},
		bind: func(s *setting, bound *Statistic) error {
			sides, err := s.sides()
			if err != nil {
				return err
			}
			var sizes [2]int
			for i := range s.plan.Nodes {
				sizes[sides.Of(i)]++
			}
			bound.measure = one(func(g *netstat.Graph) float64 { return g.NODF(sizes[0], sizes[1]) })
			return nil
		},
	},
}

// sides returns the two groups between which every edge of every sample runs.
func (s *setting) sides() (*extract.Groups, error) {
	candidates, g := []*extract.Groups{s.groups}, s.observed.Original()
	if declared, err := extract.ByAttribute(g, g.NodeSet().Sides()); err == nil {
		candidates = slices.Insert(candidates, 0, declared)
	}
	for _, sides := range candidates {
		if sides.Len() == 2 && s.across(sides) && byTheGroups(s, sides) != "" {
			return sides, nil
		}
	}
	return nil, notice.Unsuited.Errorf("it needs a model that keeps two sides, with every edge between them: give %v, or %v an attribute that tells them, and leave out %v",
		option.TwoMode, option.Keep, option.OneMode)
}

func (s *setting) across(sides *extract.Groups) bool {
	for p := range s.observed.Original().Pairs() {
		if sides.Of(int(p.U)) == sides.Of(int(p.V)) {
			return false
		}
	}
	return true
}

// onSide returns whether each node is on the named side, or true for all if none
// is named.
func (s *setting) onSide(side string) (func(node int) bool, error) {
	if side == "" {
		return func(int) bool { return true }, nil
	}
	sides, err := s.sides()
	if err != nil {
		return nil, notice.Unsuited.Errorf("%v is given, so %w", option.Side, err)
	}
	if side != sides.Value(0) && side != sides.Value(1) {
		own := sides.Of(0)
		return nil, notice.Unsuited.Errorf("there is no side %q: give %v as %q, which has the node %q, or as %q",
			side, option.Side, sides.Value(own), s.observed.Original().NodeSet().Name(0), sides.Value(1-own))
	}
	return func(node int) bool { return sides.Value(sides.Of(node)) == side }, nil
}
