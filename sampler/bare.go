package sampler

import (
	"cmp"
	"context"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/generate"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/ends"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// groupAttribute is the node attribute that carries a bare matrix's groups.
const groupAttribute = "group"

// FromJDM returns a sampler of graphs with the matrix m, or under the [Degree]
// model with its degrees. The nodes are named from 0, class by class. If m has
// groups, the nodes carry them as the attribute "group".
func FromJDM(ctx context.Context, m *jdm.Matrix, options Options) (*Sampler, error) {
	if m == nil {
		return nil, notice.BadOption.Errorf("the matrix is nil")
	}
	options, err := bareOptions(options, "a joint degree matrix", false, m.NumNodes(), m.NumEdges())
	if err != nil {
		return nil, err
	}
	var groups []string
	for _, class := range m.Classes() {
		groups = append(groups, slices.Repeat([]string{class.Group}, class.Size)...)
	}
	return newBare(ctx, m.NumNodes(), balancedRealisation(m), groups, options)
}

// FromDirectedJDM is [FromJDM] for a directed matrix. The nodes are named from 0,
// in the order of m.Bidegrees.
func FromDirectedJDM(ctx context.Context, m *jdm.Directed, options Options) (*Sampler, error) {
	if m == nil {
		return nil, notice.BadOption.Errorf("the matrix is nil")
	}
	options.Directed = true
	options, err := bareOptions(options, "a directed joint degree matrix", true, m.NumNodes(), m.NumEdges())
	if err != nil {
		return nil, err
	}
	var groups []string
	for _, b := range m.Bidegrees() {
		groups = append(groups, slices.Repeat([]string{b.Group}, b.Nodes)...)
	}
	return newBare(ctx, m.NumNodes(), generate.Directed(m), groups, options)
}

// FromDegrees returns a sampler of graphs in which node i, named by that number,
// has degrees[i] neighbours. The model is [Degree].
func FromDegrees(ctx context.Context, degrees []int, options Options) (*Sampler, error) {
	if err := jdm.CheckDegrees(degrees); err != nil {
		return nil, err
	}
	options, err := sequenceOptions(options, "a degree sequence", false, len(degrees), sum(degrees)/2)
	if err != nil {
		return nil, err
	}
	var stubs []wire.Stub
	for node, d := range degrees {
		if d > 0 {
			stubs = append(stubs, wire.Stub{Node: int32(node), Degree: int32(d)})
		}
	}
	wire.Sort(stubs, nil)
	return newBare(ctx, len(degrees), wire.HavelHakimi(nil, stubs), nil, options)
}

// FromBidegrees returns a sampler of directed graphs in which node i, named by
// that number, has the degrees in[i] and out[i]. The model is [Degree], directed.
func FromBidegrees(ctx context.Context, in, out []int, options Options) (*Sampler, error) {
	if err := jdm.CheckBidegrees(in, out); err != nil {
		return nil, err
	}
	options.Directed = true
	options, err := sequenceOptions(options, "a bi-degree sequence", true, len(in), sum(in))
	if err != nil {
		return nil, err
	}
	return newBare(ctx, len(in), wire.KleitmanWang(in, out), nil, options)
}

func sequenceOptions(options Options, input string, directed bool, nodes, edges int) (Options, error) {
	if options.Model = cmp.Or(options.Model, Degree); options.Model.definition().byDegree {
		return options, notice.Unsuited.Errorf("%s does not determine a joint degree matrix: use the degree model", input)
	}
	return bareOptions(options, input, directed, nodes, edges)
}

func bareOptions(options Options, input string, directed bool, nodes, edges int) (Options, error) {
	if options.Model.definition().edgesStay {
		return options, notice.Unsuited.Errorf("%s has no %s", input, noLayers)
	}
	for _, m := range ModelOptions(&options, new(Plan), option.Mutual, option.EdgeTypes, option.Together) {
		switch _, given := m.Given(); {
		case !given || m.Option == option.Directed && directed:
		case m.lacks != "":
			return options, notice.Unsuited.Errorf("%s has no %s", input, m.lacks)
		case m.constraint != nil && !m.Bare:
			return options, notice.Unsuited.Errorf("%s has nothing for %v to keep: give a graph", input, m.Option)
		}
	}
	switch {
	case options.Groups != nil:
		return options, notice.Unsuited.Errorf("%s has no nodes to group: give a graph", input)
	case nodes > gonumgraph.MaxNodes || edges > gonumgraph.MaxEdges:
		return options, notice.TooLarge.Errorf("%s of %d nodes and %d edges is too large: the limits are %d and %d",
			input, nodes, edges, gonumgraph.MaxNodes, gonumgraph.MaxEdges)
	}
	return options.withDefaults()
}

// newBare starts from the edges of some realisation, and the group of each node if there are any.
func newBare(ctx context.Context, nodes int, edges []gonumgraph.Pair, groups []string, options Options) (*Sampler, error) {
	start, err := newGraph(gonumgraph.Numbered(nodes), edges, nil, options.Directed)
	if err != nil {
		return nil, err
	}
	values := map[int]string{}
	for node, group := range groups {
		if group != "" {
			values[node] = group
		}
	}
	if len(values) > 0 {
		if !options.Model.definition().byDegree {
			return nil, notice.Unsuited.Errorf("a matrix with groups does not say how many neighbours each node has in each group: use the jdm model")
		}
		start = gonumgraph.WithAttributes(start, gonumgraph.NewAttribute(groupAttribute, gonumgraph.Text, values))
		if options.Groups, err = extract.ByAttribute(start, groupAttribute); err != nil {
			return nil, err
		}
		options.Groups = options.Groups.Verbatim()
	}
	plan := options.plan()
	for _, c := range plan.constraints() {
		if start, err = reach(start, options, c); err != nil {
			return nil, err
		}
	}
	_, report, err := gonumgraph.From(start, gonumgraph.Options{Directed: options.Directed})
	if err != nil {
		return nil, err
	}
	return newSampler(ctx, start, report, options, true)
}

// reach turns a realisation of a matrix or a sequence into one that satisfies a constraint.
func reach(g gonumgraph.Graph, o Options, constraint ends.Constraint) (gonumgraph.Graph, error) {
	if constraint.Reachable != nil {
		if err := constraint.Reachable(g); err != nil {
			return nil, err
		}
	}
	if constraint.Reach == nil || g.NumEdges() == 0 {
		return g, nil
	}
	s := &Sampler{options: o, start: g, plan: o.plan()}
	s.plan.Nodes = g.NumNodes()
	c, err := s.constrain()
	if err != nil {
		return nil, err
	}
	ties := s.tiesIn(c.space())
	if err := constraint.Reach(ties); err != nil {
		return nil, err
	}
	edges := make([]gonumgraph.Pair, g.NumEdges())
	for e := range edges {
		edges[e] = gonumgraph.Pair{U: ties.Owner[2*e], V: ties.Owner[2*e+1]}
	}
	return newGraph(g.NodeSet(), edges, nil, o.Directed)
}

// balancedRealisation builds a graph with the matrix m in linear time. Each
// class deals its stubs to its nodes in a circle, block after block, so every
// node gets its degree, and the degrees on one side of a block differ by at most
// one. Theorem 1 is then all that such a block needs to be graphical.
func balancedRealisation(m *jdm.Matrix) []gonumgraph.Pair {
	circles, first := []circle{}, 0
	for _, class := range m.Classes() {
		circles = append(circles, circle{first: first, size: class.Size})
		first += class.Size
	}
	edges := make([]gonumgraph.Pair, 0, m.NumEdges())
	for _, b := range m.Blocks() {
		if b.A == b.B {
			edges = wire.HavelHakimi(edges, circles[b.A].deal(2*b.Edges))
			continue
		}
		// A row's stubs are no more than the columns, so they meet no column twice.
		for _, row := range circles[b.A].deal(b.Edges) {
			for range row.Degree {
				edges = append(edges, gonumgraph.Pair{U: row.Node, V: circles[b.B].next()})
			}
		}
	}
	return edges
}

// A circle goes round the nodes of a class.
type circle struct {
	first, size, at int
}

func (c *circle) next() int32 {
	node := c.first + c.at
	c.at = (c.at + 1) % c.size
	return int32(node)
}

// deal hands out n stubs, and returns them in descending order of degree.
func (c *circle) deal(n int) []wire.Stub {
	stubs := make([]wire.Stub, min(n, c.size))
	for i := range n {
		s := &stubs[i%len(stubs)]
		s.Node, s.Degree = c.next(), s.Degree+1
	}
	return stubs
}
