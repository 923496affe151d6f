// Package switches lists the options that narrow a model and have a flag without a
// value, for the code that sets a job beside a stored run or repeats it.
package switches

import "github.com/jdmnull/jdmnull/sampler"

// A Switch is one such option, as a job gives it and as a run's plan has it.
type Switch struct {
	Option        string
	Given, Stored bool
}

// Of returns them all. What a graph is read with (direction, weights and types) and
// Options.OneMode also depend on the source, and are not among them.
func Of(o sampler.Options, p sampler.Plan) []Switch {
	return []Switch{
		{"Options.Mutual", o.Mutual, p.Mutual},
		{"Options.Together", o.Together, p.Together},
		{"Options.Connected", o.Connected, p.Connected},
		{"Options.Strengths", o.Strengths, p.Strengths},
	}
}
