package sampler

import (
	"errors"
	"fmt"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
)

// connectedStart turns a realisation of a matrix or a sequence into a connected one.
func connectedStart(g gonumgraph.Graph, o Options) (gonumgraph.Graph, error) {
	const impossible = "there is no connected graph with these degrees: "
	for v := range g.NumNodes() {
		if g.Out().Degree(v)+g.In().Degree(v) == 0 {
			return nil, fmt.Errorf(impossible+"node %d has none; leave out such nodes, or Options.Connected", v)
		}
	}
	if n := g.NumNodes(); g.NumEdges() < n-1 {
		return nil, fmt.Errorf(impossible+"%s need %s, and they give %d; leave out Options.Connected",
			words.Count(n, "node"), words.Count(n-1, "edge"), g.NumEdges())
	}
	s := &Sampler{options: o, start: g, plan: o.plan()}
	s.plan.Nodes = g.NumNodes()
	c, err := s.constrain()
	if err != nil {
		return nil, err
	}
	ties, _ := s.tiesIn(c.space())
	if !ends.Connect(ties) {
		return nil, errors.New("no connected graph with this matrix was found, and there may be none: give one that has it, or leave out Options.Connected")
	}
	edges := make([]gonumgraph.Pair, g.NumEdges())
	for e := range edges {
		edges[e] = gonumgraph.Pair{U: ties.Owner[2*e], V: ties.Owner[2*e+1]}
	}
	return newGraph(g.NodeSet(), edges, nil, o.Directed)
}
