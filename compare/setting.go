package compare

import (
	"context"
	"fmt"
	"sync"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// A setting is an observed graph together with the model that it is set against.
type setting struct {
	ctx      context.Context
	plan     sampler.Plan
	observed *netstat.Graph
	groups   *extract.Groups // those that the model keeps
	sources  int
	// sharesCycles is true once it is known that four-cycles are counted.
	sharesCycles bool
	// The model cannot tell the nodes of a class apart, and keeps the number of
	// edges between each two parts.
	classes, parts func() []int32
}

func newSetting(ctx context.Context, observed graph.Graph, plan sampler.Plan, options Options) (*setting, error) {
	if err := plan.Model.Validate(); err != nil {
		return nil, err
	}
	if plan.Bare {
		return nil, notice.Unsuited.Errorf("the samples were drawn from a bare matrix or degree sequence: draw them from the graph that they are to be compared with")
	}
	g, _, err := gonumgraph.From(observed, plan.GraphOptions())
	if err != nil {
		return nil, fmt.Errorf("the observed graph does not suit the samples: %w", err)
	}
	if fingerprint := gonumgraph.Fingerprint(g); fingerprint != plan.Graph || g.NumNodes() != plan.Nodes {
		return nil, notice.OtherRun.Errorf("the samples were made from another graph, with %d nodes and %d edges (fingerprint %s), where this one has %d and %d (%s): give that graph, with the same node names, or sample again",
			plan.Nodes, plan.Edges, plan.Graph, g.NumNodes(), g.NumEdges(), fingerprint)
	}
	if g.NumNodes() == 0 {
		return nil, notice.Unsuited.Errorf("the graph has no nodes")
	}
	groups, err := plan.KeptGroups(g, options.Groups)
	if err != nil {
		return nil, err
	}
	s := &setting{ctx: ctx, plan: plan, groups: groups, sources: options.Sources}
	s.observe(s.measured(ctx, gonumgraph.WithoutLabel(g)))
	return s, nil
}

func (s *setting) observe(g *netstat.Graph) {
	s.observed = g
	s.classes = sync.OnceValue(func() []int32 { return s.plan.Classes(g.Original(), s.groups) })
	s.parts = sync.OnceValue(func() []int32 { return s.plan.Parts(g.Original(), s.groups) })
}

// measured prepares to measure the observed graph or a sample.
func (s *setting) measured(ctx context.Context, g gonumgraph.Graph) *netstat.Graph {
	m := netstat.New(ctx, g, s.plan.Seed, s.sources)
	if typesMoveApart(s.plan) {
		m.CountTypes()
	}
	if s.sharesCycles {
		m.ShareCycles()
	}
	return m
}

// prepare checks the statistics against the graph and the model, and completes
// them. It leaves out those of the defaults that do not suit.
func (s *setting) prepare(statistics []Statistic) ([]Statistic, error) {
	var ready []Statistic
	for _, statistic := range statistics {
		if err := statistic.needs.lack(s.plan.GraphOptions()); err != nil {
			return nil, statistic.refusal(err)
		}
		var err error
		if statistic.bind != nil {
			err = statistic.bind(s, &statistic)
		}
		if err == nil {
			ready = append(ready, statistic)
		} else if !statistic.byDefault {
			return nil, statistic.refusal(err)
		}
	}
	return ready, nil
}
