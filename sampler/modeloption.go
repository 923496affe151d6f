package sampler

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// A ModelOption is one of the [Options] that say what the samples keep, beside its record
// in a [Plan]. It serves a front end, which need not list them itself.
type ModelOption struct {
	// Option names it.
	Option notice.Option
	// Usage is its line of help, with the name of any value in back quotes.
	Usage string
	// Bare is true if it also serves a matrix or a sequence that comes without a graph.
	Bare bool
	// Source is true if what it comes to also depends on the graph's source, and on how that is read.
	Source bool

	field    field
	implies  *bool        // an earlier option
	complete func() error // gives it its defaults, and checks it
	revision int          // the first that has it, if that is not for the layers to say
	// constraint, if not nil, has a walk keep to it.
	constraint func(name notice.Option) ends.Constraint

	subject string // of a sentence that says how two plans differ
	phrase  string // in a plan's description
	lacks   string // what a matrix or a sequence has none of, and what to give
}

// ModelOptions returns the options of o and their records in p. Any that are named come
// first, and the rest in the order of the command's help.
func ModelOptions(o *Options, p *Plan, first ...notice.Option) []ModelOption {
	all := table(o, p)
	for i, name := range first {
		if at := slices.IndexFunc(all, func(m ModelOption) bool { return m.Option == name }); at > i {
			m := all[at]
			all = slices.Insert(slices.Delete(all, at, at+1), i, m)
		}
	}
	return all
}

// Given returns its value in the options, and false if they leave it open.
func (m ModelOption) Given() (value string, ok bool) { return m.field.given() }

// Stored returns its value in the plan, and false if that has none.
func (m ModelOption) Stored() (value string, ok bool) { return m.field.stored() }

// Bool returns its field in the options if it is yes or no, and otherwise nil.
func (m ModelOption) Bool() *bool { return optionOf[bool](m.field) }

// Number returns its field in the options if it is a number above 0, and otherwise nil.
func (m ModelOption) Number() *float64 { return optionOf[float64](m.field) }

// A field is an option and its record, of whatever type.
type field interface {
	given() (string, bool)
	stored() (string, bool)
	record()
	resume()
}

type fieldOf[T comparable] struct {
	option, plan *T
}

func both[T comparable](option, plan *T) field { return fieldOf[T]{option, plan} }

func optionOf[T comparable](f field) *T {
	typed, _ := f.(fieldOf[T])
	return typed.option
}

func (f fieldOf[T]) given() (string, bool)  { return fmt.Sprint(*f.option), *f.option != *new(T) }
func (f fieldOf[T]) stored() (string, bool) { return fmt.Sprint(*f.plan), *f.plan != *new(T) }
func (f fieldOf[T]) record()                { *f.plan = *f.option }
func (f fieldOf[T]) resume()                { *f.option = cmp.Or(*f.option, *f.plan) }

// constraints returns the plan's. Messages name the first.
func (p *Plan) constraints() (all []ends.Constraint) {
	for _, m := range table(new(Options), p) {
		if _, ok := m.Stored(); ok && m.constraint != nil {
			all = append(all, m.constraint(m.Option))
		}
	}
	return all
}

// implied returns o with what its options imply, and what it takes from a stored plan.
func (o Options) implied() Options {
	if o.Resume != nil {
		o = o.resumed(*o.Resume)
	}
	for _, m := range slices.Backward(table(&o, new(Plan))) {
		if _, ok := m.Given(); ok && m.implies != nil {
			*m.implies = true
		}
	}
	return o
}

// plan returns the part of a plan that the options settle by themselves.
func (o Options) plan() Plan {
	p := Plan{Method: o.Method, Seed: o.Seed, Revision: firstRevision}
	for _, m := range table(&o, &p) {
		m.field.record()
		if _, ok := m.Stored(); ok {
			p.Revision = max(p.Revision, m.revision)
		}
	}
	if p.layered() {
		p.Revision = max(p.Revision, layeredRevision)
	}
	p.OneMode = false // until a graph declares sides
	return p
}
