package sampler

import (
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

func TestDeclaredSidesAreKept(t *testing.T) {
	t.Parallel()
	g := must(gonumgraph.WithSides(network(t, "davis.gml", ""), "side"))(t)
	parity := groupsMod(g, 2)
	for _, c := range []struct {
		options Options
		groups  int
	}{
		{Options{}, 2},
		{Options{Groups: parity}, 4},
		{Options{OneMode: true}, 1},
		{Options{OneMode: true, Groups: parity}, 2},
	} {
		c.options.Method = Chain
		s := must(New(t.Context(), g, c.options))(t)
		plan := s.Plan()
		if got := triangles(must(s.Sample(t.Context(), 0))(t).Graph); s.Groups().Len() != c.groups || (got > 0) != c.options.OneMode {
			t.Errorf("%+v: %d groups and %v triangles", c.options, s.Groups().Len(), got)
		}
		if must(plan.KeptGroups(g, c.options.Groups))(t).Fingerprint() != plan.Groups {
			t.Errorf("%+v: the plan does not find its groups", c.options)
		}
		// A run from before sides were kept does not say that it ignores them.
		plan.OneMode = false
		for _, o := range []Options{{Groups: c.options.Groups}, {Groups: s.Groups()}} {
			o.Resume = &plan
			if err := plan.Match(must(New(t.Context(), g, o))(t).Plan()); err != nil {
				t.Errorf("%+v does not resume: %v", c.options, err)
			}
		}
		if other := must(New(t.Context(), g, Options{Resume: &plan, Groups: c.options.Groups, OneMode: true}))(t); (plan.Match(other.Plan()) == nil) != c.options.OneMode {
			t.Errorf("%+v resumes as one mode, or fails to", c.options)
		}
	}
}
