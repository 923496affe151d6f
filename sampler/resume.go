package sampler

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
)

// resumed fills what o leaves open from a stored plan.
func (o Options) resumed(p Plan) Options {
	o.Model, o.Band = cmp.Or(o.Model, p.Model), cmp.Or(o.Band, p.Band)
	for _, t := range toggles(&o, &p) {
		*t.option = *t.option || *t.plan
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
func (s *Sampler) resume(ctx context.Context, c constraints) (err error) {
	p, unique := s.options.Resume.clone(), s.plan.Unique
	s.plan, s.notices = p, warning.Recall(p.Warnings...)
	sound := p.Unique == unique && (p.Method == Chain) == (p.Rounds > 0)
	if p.Method != Chain {
		s.builder = construct.New(c.problem(), p.Method == Guided)
		sound = sound && (p.Tries == nil && p.Method == Paper || len(p.Tries) == s.builder.Steps() && slices.Min(p.Tries) > 0)
	}
	if !sound {
		return errors.New("the stored plan is damaged: its rounds or tries do not suit its graph and method; start a new run")
	}
	if p.walks() {
		return s.beginWalk(ctx, c)
	}
	if p.Method == Chain && !unique {
		space, start := s.space(c)
		s.chain = chain.New(space, start, p.Seed, p.Rounds)
		err = s.chain.Begin(ctx)
	}
	return err
}
