package compare

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler"
)

// A setting is an observed graph together with the model that it is set against.
type setting struct {
	ctx      context.Context
	plan     sampler.Plan
	observed *netstat.Graph
	groups   *extract.Groups // those that the model keeps
	classes  func() []int32  // of nodes that the model cannot tell apart
	parts    func() []int32  // between which the model keeps the number of edges
}

func newSetting(ctx context.Context, observed graph.Graph, plan sampler.Plan, options Options) (*setting, error) {
	if err := plan.Model.Validate(); err != nil {
		return nil, err
	}
	if plan.Bare {
		return nil, errors.New("the samples were drawn from a bare matrix or degree sequence: draw them from the graph that they are to be compared with")
	}
	g, _, err := gonumgraph.From(observed, gonumgraph.Options{Directed: plan.Directed, Weighted: plan.EdgeWeights})
	if err != nil {
		return nil, fmt.Errorf("the observed graph does not suit the samples: %w", err)
	}
	if fingerprint := gonumgraph.Fingerprint(g); fingerprint != plan.Graph || g.NumNodes() != plan.Nodes {
		return nil, fmt.Errorf("the samples were made from another graph, with %d nodes and %d edges (fingerprint %s), where this one has %d and %d (%s): give that graph, with the same node names, or sample again",
			plan.Nodes, plan.Edges, plan.Graph, g.NumNodes(), g.NumEdges(), fingerprint)
	}
	if g.NumNodes() == 0 {
		return nil, errors.New("the graph has no nodes")
	}
	groups, err := keptGroups(g, plan, options.Groups)
	if err != nil {
		return nil, err
	}
	return &setting{
		ctx: ctx, plan: plan, groups: groups,
		observed: netstat.New(ctx, g, plan.Seed, options.Sources),
		classes:  sync.OnceValue(func() []int32 { return plan.Classes(g, groups) }),
		parts:    sync.OnceValue(func() []int32 { return plan.Parts(g, groups) }),
	}, nil
}

// keptGroups returns the groups that the plan was made with: the given ones, or
// else those of the attribute that the plan names.
func keptGroups(g gonumgraph.Graph, plan sampler.Plan, groups *extract.Groups) (*extract.Groups, error) {
	if plan.Groups == "" {
		return nil, nil
	}
	if groups == nil {
		var err error
		if groups, err = extract.ByAttribute(g, plan.Keep); err != nil {
			return nil, fmt.Errorf("the samples keep %q, which the observed graph must have too: %w", plan.Keep, err)
		}
	}
	if groups.Fingerprint() != plan.Groups {
		return nil, fmt.Errorf("the samples keep %q, but were made with other values of it: give those values, or sample again", plan.Keep)
	}
	return groups, nil
}
