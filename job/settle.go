package job

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

// settle fills in what the job leaves open: from the run that it resumes or joins,
// or else by default. A store that cannot be used fails here, before any reading.
func (r *runner) settle(ctx context.Context) error {
	if err := r.Validate(); err != nil {
		return err
	}
	o := &r.Sampler
	if r.FreshSeed {
		o.Seed = uint64(rand.Uint32()) // short enough to copy by hand
	}
	var stored *store.Spec
	if r.Store != nil {
		request := store.Request{Shard: r.Shard, Existing: r.Existing}
		if request.Run = o.Run; !r.FreshSeed {
			request.Run = r.runName()
		}
		var err error
		if stored, err = r.Store.Inspect(ctx, request); err != nil {
			return err
		}
	}
	switch {
	case stored == nil:
	case r.Existing == store.Resume:
		r.adopt(*stored)
	case !slices.ContainsFunc(r.choices(stored.Plan), func(c choice) bool { return c.given != c.stored }):
		// A shard draws as those before it did, whatever the defaults are now.
		o.Resume, r.Samples = &stored.Plan, cmp.Or(r.Samples, stored.Samples)
	}
	o.Run = r.runName()
	fresh := r.Job
	fresh.Existing = store.Refuse // there may have been nothing to resume
	return fresh.Validate()
}

// runName is the same for all the shards of a run. The default needs no quotes in Cypher.
func (r *runner) runName() string {
	return cmp.Or(r.Sampler.Run, fmt.Sprintf("seed_%d", r.Sampler.Seed))
}

// adopt takes from a stored run all that the job leaves open.
func (r *runner) adopt(stored store.Spec) {
	o, plan := &r.Sampler, stored.Plan
	if r.FreshSeed {
		o.Seed = plan.Seed
	}
	if o.Groups == nil && !plan.Bare && plan.Keep != plan.Sides {
		r.Keep = cmp.Or(r.Keep, plan.Keep)
	}
	o.Resume, o.Run, r.Samples = &plan, cmp.Or(o.Run, stored.Run), cmp.Or(r.Samples, stored.Samples)
	o.Model, o.Directed = cmp.Or(o.Model, plan.Model), o.Directed || plan.Directed
}

// A choice is one of those that make up a model, as a job and a stored run have it.
type choice struct {
	option        notice.Option
	given, stored string
	open          bool // the job does not make it
}

func (r *runner) choices(p sampler.Plan) []choice {
	o := r.Sampler
	model := choose(option.Model, o.Model, p.Model)
	if model.open {
		model.given = string(r.defaultModel())
	}
	keep := choose(option.Keep, cmp.Or(r.Keep, o.Groups.Name()), p.Keep)
	if keep.open {
		keep.given = p.Sides
	}
	all := []choice{model, keep}
	// These come before what they imply, so that an error names them.
	for _, m := range sampler.ModelOptions(&o, &p, option.Band, option.Mutual, option.Together, option.Connected) {
		given, made := m.Given()
		stored, _ := m.Stored()
		if !m.Source && m.Option != option.Model && (made || m.Bool() != nil) { // a value that is left open is the run's
			all = append(all, choice{m.Option, given, stored, !made})
		}
	}
	read := o.GraphOptions()
	return append(all,
		choose(option.Directed, read.Directed, p.Directed),
		choose(option.EdgeWeight, read.Weighted, p.EdgeWeights),
		choose(option.EdgeType, read.Typed, p.EdgeTypes),
		choose(option.OneMode, o.OneMode && (p.Sides != "" || p.OneMode), p.OneMode),
	)
}

func choose[T comparable](name notice.Option, given, stored T) choice {
	var zero T
	return choice{name, fmt.Sprint(given), fmt.Sprint(stored), given == zero}
}

func (j Job) defaultModel() sampler.Model {
	if j.Bare != nil && j.Bare.Matrix == nil {
		return sampler.Degree
	}
	return sampler.JDM
}
