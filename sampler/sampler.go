package sampler

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/construct"
)

// A Sampler draws the samples of one input, options and seed. It is safe for
// concurrent use.
type Sampler struct {
	options  Options
	plan     Plan
	notices  []*notice.Notice // the plan's Warnings
	report   gonumgraph.Report
	start    gonumgraph.Graph // the observed graph, or some realisation if bare
	groups   *extract.Groups  // the caller's, crossed with any sides
	layering *layering        // nil if the model has one layer of edges, as they are
	weights  *weightDealer    // nil without edge weights
	engine   engine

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
		return nil, notice.Unsuited.Errorf("there is nothing to sample: the graph has no edges between different nodes")
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	s := &Sampler{options: options, start: start, report: report, plan: options.plan()}
	s.plan.Nodes, s.plan.Edges, s.plan.Graph, s.plan.Bare = start.NumNodes(), start.NumTypedEdges(), gonumgraph.Fingerprint(start), bare
	for _, c := range slices.Backward(s.plan.constraints()) {
		if c.Check == nil {
			continue
		}
		if err := c.Check(start); err != nil {
			return nil, err
		}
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
		s.engine = construction{s, construct.New(c.problem(), false)}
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
	s.notices = append(s.warnings(c), s.notices...)
	s.plan.Warnings = notice.Texts(s.notices, notice.Flags)
	return s, nil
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
