package sampler

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/sampler/internal/chain"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// The values of Plan.Revision. Any change to seeded output needs a new one.
const (
	firstRevision  = 1 // one layer of edges, and no directed JDM
	latestRevision = 2
)

// A Sampler draws the samples of one input, options and seed. It is safe for
// concurrent use.
type Sampler struct {
	options  Options
	plan     Plan
	report   gonumgraph.Report
	start    gonumgraph.Graph // the observed graph, or some realisation if bare
	groups   *extract.Groups  // the caller's, crossed with any sides
	layering *layering        // nil if the model has one layer of edges, as they are
	weights  *weightDealer    // nil without edge weights

	// One of these draws the samples, unless the chain has nothing to do.
	builder *construct.Builder
	chain   *chain.Chain
	only    gonumgraph.Graph // the one realisation, as a plain graph, if there is no other
	walk    *walk

	withoutSwitches bool // for the test that shows the need for long switches
}

var _ Ensemble = (*Sampler)(nil)

// New returns a sampler of graphs like g. It reads g as a simple graph, and
// [Sampler.Report] says what that dropped or merged. It runs the guided method's
// pilot or the chain's first leg, which takes as long as a few samples, or a few
// dozen on a small graph.
func New(ctx context.Context, g graph.Graph, options Options) (*Sampler, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	simple, report, err := gonumgraph.From(g, options.GraphOptions())
	if err != nil {
		return nil, err
	}
	return newSampler(ctx, simple, report, options, false)
}

func newSampler(ctx context.Context, start gonumgraph.Graph, report gonumgraph.Report, options Options, bare bool) (*Sampler, error) {
	if start.NumEdges() == 0 {
		return nil, errors.New("there is nothing to sample: the graph has no edges between different nodes")
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	s := &Sampler{options: options, start: start, report: report, plan: options.plan()}
	s.plan.Nodes, s.plan.Edges, s.plan.Graph, s.plan.Bare = start.NumNodes(), start.NumTypedEdges(), gonumgraph.Fingerprint(start), bare
	if err := s.plan.checkLimits(start); err != nil {
		return nil, err
	}
	c, err := s.constrain()
	if err != nil {
		return nil, err
	}
	switch method := options.Method; {
	case s.resumes():
		if err := s.resume(ctx, c); err != nil {
			return nil, err
		}
		return s, nil
	case s.plan.walks():
		err = s.prepareWalk(ctx, c)
	case method == Paper:
		s.builder = construct.New(c.problem(), false)
	case method == Guided:
		err = s.prepareGuided(ctx, c)
	case method == Chain:
		err = s.prepareChain(ctx, c)
	default:
		err = s.prepareAuto(ctx, c)
	}
	if err != nil {
		return nil, err
	}
	s.plan.Warnings = append(s.warnings(c), s.plan.Warnings...)
	return s, nil
}

// constrain finds what the model keeps of the start.
func (s *Sampler) constrain() (c constraints, err error) {
	if err := s.chooseGroups(); err != nil {
		return nil, err
	}
	if s.plan.OneMode { // the samples will have edges within the sides
		if s.start, err = gonumgraph.WithSides(s.start, ""); err != nil {
			return nil, err
		}
	}
	plain, groups, model := s.start, s.groups, s.plan.Model.definition()
	if s.plan.layered() {
		if s.layering, err = newLayering(s.start, s.groups, s.plan); err != nil {
			return nil, err
		}
		plain, groups = s.layering.plain, s.layering.groups
		s.layering.plain, s.layering.groups = nil, nil // c holds them while they are needed
	}
	if c, err = model.constrain(plain, groups); err != nil {
		return nil, err
	}
	if s.plan.Unique = c.frozen() == c.numEdges(); s.plan.Unique {
		s.only = plain
	}
	if s.plan.EdgeWeights && s.layering != nil {
		s.weights = newWeightDealer(plain, s.layering.parts)
	} else if s.plan.EdgeWeights {
		s.weights = newWeightDealer(plain, partsOf(plain, model.byDegree, groups))
	}
	return c, nil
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
	s.plan = p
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

// Plan says what the sampler draws and how.
func (s *Sampler) Plan() Plan { return s.plan.clone() }

// Report describes the input as a simple graph.
func (s *Sampler) Report() gonumgraph.Report { return s.report }

// Groups returns the groups whose mixing is kept, sides included, or nil.
func (s *Sampler) Groups() *extract.Groups { return s.groups }

// NodeSet returns the nodes that every sample has.
func (s *Sampler) NodeSet() *gonumgraph.NodeSet { return s.start.NodeSet() }

// Observed returns the input as a simple graph, or nil if it was a matrix or a
// sequence.
func (s *Sampler) Observed() gonumgraph.Graph {
	if s.plan.Bare {
		return nil
	}
	return s.start
}

// Samples yields samples 0 to n−1 in order, while the next few are drawn in
// parallel. Memory does not grow with n. An error, such as the end of ctx, is
// the last thing yielded.
func (s *Sampler) Samples(ctx context.Context, n int) iter.Seq2[Sample, error] {
	return s.Select(ctx, parallel.Count(n))
}

// Select is [Sampler.Samples] for any indices, such as those of a shard.
func (s *Sampler) Select(ctx context.Context, indices iter.Seq[int]) iter.Seq2[Sample, error] {
	return parallel.Ordered(ctx, s.options.Workers, indices, s.Sample)
}

// Sample draws the sample with the given index, from 0.
func (s *Sampler) Sample(ctx context.Context, index int) (Sample, error) {
	if err := checkCall(ctx, index); err != nil {
		return Sample{}, err
	}
	return s.draw(ctx, draw.Stream{Seed: s.plan.Seed, Purpose: draw.ForSample, Index: index}, s.plan.Rounds)
}

// Longer draws a sample of the chain whose leg is four times as long, on a stream
// of its own. A statistic whose mean differs between these samples and the usual
// ones needs more rounds. They are not exchangeable with the observed graph.
func (s *Sampler) Longer(ctx context.Context, index int) (Sample, error) {
	if s.plan.Method != Chain {
		return Sample{}, fmt.Errorf("the %s method has no rounds to lengthen", s.plan.Method)
	}
	if err := checkCall(ctx, index); err != nil {
		return Sample{}, err
	}
	return s.draw(ctx, draw.Stream{Seed: s.plan.Seed, Purpose: draw.ForSample, Index: index, Repeat: 1}, 4*s.plan.Rounds)
}

func (s *Sampler) draw(ctx context.Context, stream draw.Stream, rounds int) (Sample, error) {
	index := stream.Index
	var sample Sample
	var err error
	switch {
	case s.walk != nil:
		return s.drawWalk(ctx, stream, rounds)
	case s.chain != nil:
		err = s.chain.Sample(ctx, stream, rounds, func(edges []gonumgraph.Pair, withStart, withHub float64) error {
			return s.finish(&sample, Draw{Index: index, Overlap: withStart, HubOverlap: withHub}, edges, stream)
		})
	case s.builder == nil:
		err = s.finish(&sample, Draw{Index: index, Overlap: 1, HubOverlap: 1}, pairsOf(s.only), stream)
	case s.plan.Method == Paper && s.plan.KeepsMatrix():
		var spectra *Spectra
		if spectra, err = s.Spectra(ctx, index); err == nil {
			return spectra.Sample(ctx, 0)
		}
	default:
		err = s.builder.Build(ctx, stream, s.plan.Tries, func(edges []gonumgraph.Pair, logWeight float64) error {
			return s.finish(&sample, Draw{Index: index, LogWeight: logWeight}, edges, stream)
		})
	}
	return sample, err
}

func checkCall(ctx context.Context, index int) error {
	if index < 0 {
		return fmt.Errorf("there is no sample %d: indices start at 0", index)
	}
	return context.Cause(ctx)
}

// finish makes a sample of edges. Building the graph proves that it is simple.
func (s *Sampler) finish(sample *Sample, d Draw, edges []gonumgraph.Pair, stream draw.Stream) (err error) {
	if s.plan.Unique {
		d.LogWeight = 0 // exactly, without the rounding of a long sum
	}
	var weights []float64
	if s.weights != nil {
		weights = s.weights.deal(edges, stream)
	}
	if s.layering != nil {
		*sample, err = s.assemble(d, s.layering.restore(edges, weights, stream))
		return err
	}
	g, err := newGraph(s.NodeSet(), edges, weights, s.plan.Directed)
	*sample, err = s.labelled(d, g, err)
	return err
}

// assemble makes a sample of typed edges that have their weights.
func (s *Sampler) assemble(d Draw, edges []gonumgraph.TypedEdge) (Sample, error) {
	g, err := gonumgraph.New(s.NodeSet(), s.start.Types(), edges, s.plan.GraphOptions())
	return s.labelled(d, g, err)
}

func (s *Sampler) labelled(d Draw, g gonumgraph.Graph, err error) (Sample, error) {
	if err != nil {
		return Sample{}, fmt.Errorf("sample %d is faulty, which is a bug in jdmnull: %w", d.Index, err)
	}
	return Sample{d, gonumgraph.WithLabel(g, gonumgraph.Label{Run: s.options.Run, Index: d.Index, LogWeight: d.LogWeight})}, nil
}

func newGraph(nodes *gonumgraph.NodeSet, edges []gonumgraph.Pair, weights []float64, directed bool) (gonumgraph.Graph, error) {
	if directed {
		return gonumgraph.NewDirected(nodes, edges, weights)
	}
	return gonumgraph.NewUndirected(nodes, edges, weights)
}

func pairsOf(g gonumgraph.Graph) []gonumgraph.Pair {
	pairs := make([]gonumgraph.Pair, 0, g.NumEdges())
	for p := range g.Pairs() {
		pairs = append(pairs, p)
	}
	return pairs
}
