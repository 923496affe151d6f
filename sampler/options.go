package sampler

import (
	"cmp"
	"fmt"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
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

// GraphOptions says how a graph must be read for a sampler with these options.
func (o Options) GraphOptions() gonumgraph.Options { return o.implied().plan().GraphOptions() }

// The values of Plan.Revision. Any change to seeded output needs a new one, and so does a
// new option, so that earlier releases refuse its runs.
const (
	firstRevision   = 1 // one layer of edges, and no directed JDM
	layeredRevision = 2
	latestRevision  = 2
)

// table has a row for each option of the model. Its flag, its checks, its place in a plan,
// resuming, matching and its words all follow from that row.
func table(o *Options, p *Plan) []ModelOption {
	return []ModelOption{{
		Option: option.Model, field: both(&o.Model, &p.Model), Bare: true, complete: func() error { return o.Model.Validate() },
		Usage:   "the `MODEL`: jdm (default) keeps the joint degree matrix, degree only the degrees, edges all but types and weights",
		subject: "model",
	}, {
		Option: option.Directed, field: both(&o.Directed, &p.Directed), Bare: true, Source: true,
		Usage:   "keep direction",
		subject: "direction", phrase: "directed", lacks: "direction to keep: give in- and out-degrees, or a directed graph",
	}, {
		Option: option.Mutual, field: both(&o.Mutual, &p.Mutual), implies: &o.Directed,
		Usage:   "keep direction, and mutual ties apart from one-way ones",
		subject: "mutual ties", phrase: "keeping mutual ties", lacks: noLayers,
	}, {
		Option: option.EdgeTypes, field: both(&o.EdgeTypes, &p.EdgeTypes), Source: true,
		Usage:   "keep the model for each type of edge in the column or property `NAME`",
		subject: "edge types", phrase: unless(p.Together, "by edge type"), lacks: noLayers,
	}, {
		Option: option.Together, field: both(&o.Together, &p.Together), implies: &o.EdgeTypes,
		Usage:   "the types on one pair of nodes move as one, as signs should",
		subject: "combinations of types", phrase: "with a pair's types together", lacks: noLayers,
	}, {
		Option: option.EdgeWeights, field: both(&o.EdgeWeights, &p.EdgeWeights), Source: true,
		Usage:   "put the edge weights of this `NAME` on each sample's edges",
		subject: "edge weights", phrase: unless(p.Strengths, "with edge weights"), lacks: noWeights,
	}, {
		Option: option.Strengths, field: both(&o.Strengths, &p.Strengths), implies: &o.EdgeWeights, revision: 2,
		constraint: func(name notice.Option) ends.Constraint { return ends.KeepStrengths(name, p.Band) },
		Usage:      "keep each node's sum of edge weights",
		subject:    "strengths", phrase: fmt.Sprintf("keeping strengths within %.6g%%", 100*p.Band), lacks: noWeights,
	}, {
		Option: option.Band, field: both(&o.Band, &p.Band), complete: o.completeBand,
		Usage:   "the `SHARE` by which a strength may move (default 0.1)",
		subject: "band",
	}, {
		Option: option.Connected, field: both(&o.Connected, &p.Connected), Bare: true, revision: 2, constraint: ends.KeepConnected,
		Usage:   "keep every sample connected",
		subject: "connectedness", phrase: "connected",
	}, {
		// It needs no subject, as it shows in the plan's groups.
		Option: option.OneMode, field: both(&o.OneMode, &p.OneMode), Source: true,
		Usage:  "do not keep the two sides that the source declares",
		phrase: "as one mode",
	}}
}

const (
	noLayers  = "edges, mutual ties or types to keep: give a graph"
	noWeights = "edge weights to deal: give a weighted graph"
)

func unless(hidden bool, phrase string) string {
	if hidden {
		return ""
	}
	return phrase
}

// The default of Options.Band, and the limits within which cells are exact.
const (
	defaultBand = 0.1
	minBand     = 1e-6
	maxBand     = 1e3
)

func (o *Options) completeBand() error {
	if o.Strengths {
		o.Band = cmp.Or(o.Band, defaultBand)
	}
	switch {
	case o.Band == 0:
	case !o.Strengths:
		return notice.BadOption.Errorf("a band says how far strengths may move: give %v too, or leave out %v", option.Strengths, option.Band)
	case !(o.Band >= minBand && o.Band <= maxBand):
		return notice.BadOption.Errorf("the band is %g: give %v as a share from %g to %g, such as 0.1 for 10%%", o.Band, option.Band, minBand, maxBand)
	case o.EdgeTypes && o.Model.definition().edgesStay:
		return notice.BadOption.Errorf("the edges model moves the types, but %v keeps each node's strength in each type: leave out the types, or use the jdm or degree model", option.Strengths)
	}
	return nil
}
