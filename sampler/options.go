package sampler

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A Method is a way to draw samples.
type Method string

// The methods.
const (
	// Auto is Guided where that gives an effective sample size of half the
	// samples at a modest cost, and Chain elsewhere.
	Auto Method = "auto"
	// Guided builds independent samples with nearly even weights, and estimates
	// the number of realisations.
	Guided Method = "guided"
	// Chain trades neighbours between nodes. Its samples have equal weights, and
	// give exact p-values however few the rounds.
	Chain Method = "chain"
	// Paper is the algorithm of Bassler et al. (2015). Its weights are correct,
	// but too uneven for averages on all but tiny graphs.
	Paper Method = "paper"
)

// option returns the option that chooses m.
func (m Method) option() notice.Option { return option.Method.Is(string(m)) }

// Limits on Options.Tries and Options.Rounds.
const (
	maxTries  = 1 << 20
	maxRounds = 1 << 20
)

// Options configure a [Sampler]. The zero value asks for the JDM model by the
// Auto method, with seed 0.
type Options struct {
	Model  Model
	Method Method
	// Seed decides the samples. Every value is a seed, 0 included.
	Seed uint64
	// Run is the name in each sample's label. It does not change the samples.
	Run string
	// Workers is the most samples drawn at once; 0 means one for each processor.
	Workers int

	// Directed keeps in- and out-degrees and, under the JDM model, the number of
	// arcs from each out-degree to each in-degree.
	Directed bool
	// Mutual keeps the model for the mutual ties and for the one-way arcs, each
	// apart. It implies Directed.
	Mutual bool
	// EdgeTypes keeps the model for each type of edge, independently of the others.
	// The graph must have types: see [gonumgraph.FromTyped].
	EdgeTypes bool
	// Together moves all the edges on a pair of nodes as one, and keeps the model
	// for each combination of types and directions. It implies EdgeTypes.
	Together bool
	// EdgeWeights deals the observed edge weights at random onto each sample's
	// edges: between the same two classes under the JDM model, and between the
	// same two groups under the Degree model.
	EdgeWeights bool
	// Groups keeps the mixing between groups of nodes. The JDM model then has
	// classes of one degree and group. The Degree model keeps each node's number
	// of neighbours in each group.
	Groups *extract.Groups
	// OneMode ignores the sides that a two-mode graph declares. They are otherwise
	// kept as groups, crossed with any Groups.
	OneMode bool
	// Strengths keeps each node's sum of edge weights to within the share Band,
	// for which 0 means 0.1. It implies EdgeWeights.
	Strengths bool
	Band      float64
	// Connected keeps every sample connected; weakly, if it is directed.
	Connected bool

	// Tries is the number of candidates that Guided draws at each step; 0 has
	// a pilot run choose them step by step. With Auto it selects Guided.
	Tries int
	// Rounds is the length of each leg of the Chain; 0 means a default that
	// depends on what the model keeps alone. With Auto it selects Chain.
	Rounds int

	// Resume is the plan of a stored run. The sampler takes from it every setting
	// that is left open here, but for Seed and Groups, and runs no pilot. It then
	// gives that run's plan and samples, whatever the defaults have become. If the
	// input or a setting differs, it is as a new run's, and [Plan.Match] says how.
	Resume *Plan
}

// Validate returns the error that [New] would give for these options, whatever
// the graph.
func (o Options) Validate() error {
	_, err := o.withDefaults()
	return err
}

// GraphOptions says how a graph must be read for a sampler with these options.
func (o Options) GraphOptions() gonumgraph.Options {
	if o.Resume != nil {
		o = o.resumed(*o.Resume)
	}
	return gonumgraph.Options{Directed: o.Directed || o.Mutual, Weighted: o.EdgeWeights || o.Strengths, Typed: o.EdgeTypes || o.Together}
}

func (o Options) withDefaults() (Options, error) {
	if o.Resume != nil {
		o = o.resumed(*o.Resume)
	}
	o.Model, o.Method = cmp.Or(o.Model, JDM), cmp.Or(o.Method, Auto)
	o.Directed, o.EdgeTypes, o.EdgeWeights = o.Directed || o.Mutual, o.EdgeTypes || o.Together, o.EdgeWeights || o.Strengths
	if err := o.Model.Validate(); err != nil {
		return o, err
	}
	o, err := o.withLimits()
	if err != nil {
		return o, err
	}
	model := o.Model.definition()
	switch {
	case o.Resume != nil && o.Resume.Revision > latestRevision:
		return o, fmt.Errorf("the run was drawn by revision %d of the sampler, and this is revision %d: resume it with the later jdmnull", o.Resume.Revision, latestRevision)
	case !slices.Contains([]Method{Auto, Guided, Chain, Paper}, o.Method):
		return o, fmt.Errorf("there is no method %q: choose auto, guided, chain or paper", o.Method)
	case model.edgesStay && !o.EdgeTypes && !o.EdgeWeights:
		return o, fmt.Errorf("the %s model moves only types and weights: give Options.EdgeTypes or Options.EdgeWeights", o.Model)
	case model.edgesStay && o.Mutual:
		return o, fmt.Errorf("the %s model leaves every arc where it is, and moves its types and weights by themselves: use Options.Directed in place of Options.Mutual", o.Model)
	case o.Workers < 0:
		return o, fmt.Errorf("the number of workers is %d: give 1 or more, or 0 for one a processor", o.Workers)
	case o.Tries < 0 || o.Tries > maxTries:
		return o, fmt.Errorf("the number of tries is %d: give 1 to %d, or 0 to have them chosen", o.Tries, maxTries)
	case o.Rounds < 0 || o.Rounds > maxRounds:
		return o, fmt.Errorf("the number of rounds is %d: give 1 to %d, or 0 for the default", o.Rounds, maxRounds)
	case o.Tries > 0 && o.Rounds > 0:
		return o, errors.New("tries belong to the guided method and rounds to the chain: give only one of them")
	case o.Tries > 0 && (o.Method == Chain || o.Method == Paper):
		return o, fmt.Errorf("the %s method has no tries: leave them out, or use the guided method", o.Method)
	case o.Rounds > 0 && (o.Method == Guided || o.Method == Paper):
		return o, fmt.Errorf("the %s method has no rounds: leave them out, or use the chain", o.Method)
	case o.Tries > 0:
		o.Method = Guided
	case o.Rounds > 0:
		o.Method = Chain
	}
	if plan := o.plan(); o.Method != Auto && !slices.Contains(plan.methods(), o.Method) {
		return o, fmt.Errorf("the %s method cannot draw this model (%s): use the %s method", o.Method, plan.Describe(), words.Join(plan.methods(), "or"))
	}
	return o, nil
}

// A toggle is a yes-or-no option of the model, which a plan records.
type toggle struct {
	subject      string // of a sentence about it
	option, plan *bool
}

// toggles lists them, as fields of o and p.
func toggles(o *Options, p *Plan) []toggle {
	return []toggle{
		{"direction", &o.Directed, &p.Directed},
		{"edge weights", &o.EdgeWeights, &p.EdgeWeights},
		{"edge types", &o.EdgeTypes, &p.EdgeTypes},
		{"mutual ties", &o.Mutual, &p.Mutual},
		{"combinations of types", &o.Together, &p.Together},
		{"strengths", &o.Strengths, &p.Strengths},
		{"connectedness", &o.Connected, &p.Connected},
	}
}

// plan returns the part of a plan that the options settle by themselves.
func (o Options) plan() Plan {
	p := Plan{Model: o.Model, Method: o.Method, Seed: o.Seed, Band: o.Band, Revision: firstRevision}
	for _, t := range toggles(&o, &p) {
		*t.plan = *t.option
	}
	if p.layered() || p.Strengths || p.Connected {
		p.Revision = latestRevision
	}
	return p
}
