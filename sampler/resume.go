package sampler

import (
	"cmp"
	"context"
	"slices"

	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
)

// resumed fills what o leaves open from a stored plan.
func (o Options) resumed(p Plan) Options {
	for _, m := range table(&o, &p) {
		m.field.resume()
	}
	o.OneMode = o.OneMode || p.Sides == ""
	if cmp.Or(o.Method, Auto) == Auto && o.Tries == 0 && o.Rounds == 0 {
		o.Method = p.Method
	}
	if o.Method == Chain && o.Tries == 0 {
		o.Rounds = cmp.Or(o.Rounds, p.Rounds)
	}
	return o
}

// resumes reports whether the input and options are those of the stored plan.
func (s *Sampler) resumes() bool {
	stored, p := s.options.Resume, s.plan
	if stored == nil {
		return false
	}
	p.Rounds, p.Tries = s.options.Rounds, stored.Tries
	if tries := s.options.Tries; tries > 0 {
		p.Tries = slices.Repeat([]int{tries}, len(stored.Tries))
	}
	return p.Match(*stored) == nil
}

// resume prepares for the stored plan, and makes none of the choices again.
func (s *Sampler) resume(ctx context.Context, c *margins) error {
	p, unique := s.options.Resume.clone(), s.plan.Unique
	s.plan, s.notices = p, warning.Recall(p.Warnings...)
	sound := p.Unique == unique && (p.Method == Chain) == (p.Rounds > 0)
	if p.Method != Chain {
		builder := construct.New(c.problem(), p.Method == Guided)
		s.engine = construction{s, builder}
		sound = sound && (p.Tries == nil && p.Method == Paper || len(p.Tries) == builder.Steps() && slices.Min(p.Tries) > 0)
	}
	if !sound {
		return notice.Damaged.Errorf("the stored plan is damaged: its rounds or tries do not suit its graph and method; start a new run")
	}
	switch {
	case p.walks():
		_, err := s.beginWalk(ctx, c)
		return err
	case p.Method == Chain && !unique:
		return s.newChain(c).Begin(ctx)
	}
	return nil
}
