package sampler

import (
	"cmp"
	"fmt"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/notice"
)

// chooseGroups settles the groups that the samples keep: the caller's, crossed
// with the sides that the graph declares.
func (s *Sampler) chooseGroups() (err error) {
	o, p := s.options, &s.plan
	if err := o.Groups.Check(s.start); err != nil {
		return err
	}
	// A stored run's groups are taken as they were made, if the options ask for them.
	if r := o.Resume; r != nil && r.Groups != "" && (r.Sides == "" && o.Groups.Name() == r.Keep || r.Sides != "" && !o.OneMode && (o.Groups != nil || r.Keep == r.Sides)) {
		if s.groups, err = r.KeptGroups(s.start, o.Groups); err == nil {
			p.Keep, p.Groups = r.Keep, r.Groups
			return nil
		}
	}
	s.groups, p.Keep = o.Groups, o.Groups.Name()
	if name := s.NodeSet().Sides(); o.OneMode {
		p.OneMode = name != ""
	} else if name != "" {
		p.Keep, p.Sides = cmp.Or(p.Keep, name), name
		if s.groups, err = crossWithSides(s.start, name, o.Groups); err != nil {
			return err
		}
	}
	p.Groups = s.groups.Fingerprint()
	return nil
}

func crossWithSides(g gonumgraph.Graph, name string, groups *extract.Groups) (*extract.Groups, error) {
	sides, err := extract.ByAttribute(g, name)
	if err != nil {
		return nil, err
	}
	return extract.Cross(sides, groups)
}

// KeptGroups returns the groups of the observed graph g that the plan keeps,
// sides included, or nil if it keeps none. It starts from the given groups or, if
// those are nil, from the attribute that the plan names.
func (p Plan) KeptGroups(g gonumgraph.Graph, given *extract.Groups) (*extract.Groups, error) {
	if p.Groups == "" {
		return nil, nil
	}
	const missing = "the samples keep %q, which the observed graph must have too: %w"
	err := given.Check(g)
	if err != nil {
		return nil, err
	}
	if given == nil {
		if given, err = extract.ByAttribute(g, p.Keep); err != nil {
			return nil, fmt.Errorf(missing, p.Keep, err)
		}
	}
	for _, groups := range []*extract.Groups{given, given.Verbatim()} {
		if groups.Fingerprint() != p.Groups && p.Sides != "" {
			if groups, err = crossWithSides(g, p.Sides, groups); err != nil {
				return nil, fmt.Errorf(missing, p.Sides, err)
			}
		}
		if groups.Fingerprint() == p.Groups {
			return groups, nil
		}
	}
	return nil, notice.OtherRun.Errorf("the samples keep %q, but were made with other values of it: give those values, or sample again", p.Keep)
}
