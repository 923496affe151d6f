package sampler

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/generate"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// groupAttribute is the node attribute that carries a bare matrix's groups.
const groupAttribute = "group"

// FromJDM returns a sampler of graphs with the matrix m, or under the [Degree]
// model with its degrees. The nodes are named from 0, class by class. If m has
// groups, the nodes carry them as the attribute "group".
func FromJDM(ctx context.Context, m *jdm.Matrix, options Options) (*Sampler, error) {
	if m == nil {
		return nil, errors.New("the matrix is nil")
	}
	options, err := bareOptions(options, "a joint degree matrix", false, m.NumNodes(), m.NumEdges())
	if err != nil {
		return nil, err
	}
	var groups []string
	for _, class := range m.Classes() {
		groups = append(groups, slices.Repeat([]string{class.Group}, class.Size)...)
	}
	return fromMatrix(ctx, balancedRealisation(m), groups, options)
}

// FromDirectedJDM is [FromJDM] for a directed matrix. The nodes are named from 0,
// in the order of m.Bidegrees.
func FromDirectedJDM(ctx context.Context, m *jdm.Directed, options Options) (*Sampler, error) {
	if m == nil {
		return nil, errors.New("the matrix is nil")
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
	return fromMatrix(ctx, generate.Directed(m), groups, options)
}

// fromMatrix starts from a realisation of a matrix, and the group of each node.
func fromMatrix(ctx context.Context, edges []gonumgraph.Pair, groups []string, options Options) (*Sampler, error) {
	start, err := newGraph(gonumgraph.Numbered(len(groups)), edges, nil, options.Directed)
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
			return nil, errors.New("a matrix with groups does not say how many neighbours each node has in each group: use the jdm model")
		}
		start = gonumgraph.WithAttributes(start, gonumgraph.NewAttribute(groupAttribute, gonumgraph.Text, values))
		if options.Groups, err = extract.ByAttribute(start, groupAttribute); err != nil {
			return nil, err
		}
		options.Groups = options.Groups.Verbatim()
	}
	return newBare(ctx, start, options)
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
	start, err := newGraph(gonumgraph.Numbered(len(degrees)), wire.HavelHakimi(nil, stubs), nil, false)
	if err != nil {
		return nil, err
	}
	return newBare(ctx, start, options)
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
	start, err := newGraph(gonumgraph.Numbered(len(in)), wire.KleitmanWang(in, out), nil, true)
	if err != nil {
		return nil, err
	}
	return newBare(ctx, start, options)
}

func sequenceOptions(options Options, input string, directed bool, nodes, edges int) (Options, error) {
	if options.Model = cmp.Or(options.Model, Degree); options.Model.definition().byDegree {
		return options, fmt.Errorf("%s does not determine a joint degree matrix: use the degree model", input)
	}
	return bareOptions(options, input, directed, nodes, edges)
}

func bareOptions(options Options, input string, directed bool, nodes, edges int) (Options, error) {
	switch {
	case options.Mutual || options.EdgeTypes || options.Together || options.Model.definition().edgesStay:
		return options, fmt.Errorf("%s has no edges, mutual ties or types to keep: give a graph", input)
	case options.Directed != directed:
		return options, fmt.Errorf("%s has no direction to keep: give in- and out-degrees, or a directed graph", input)
	case options.EdgeWeights || options.Strengths:
		return options, fmt.Errorf("%s has no edge weights to deal: give a weighted graph", input)
	case options.Groups != nil:
		return options, fmt.Errorf("%s has no nodes to group: give a graph", input)
	case nodes > gonumgraph.MaxNodes || edges > gonumgraph.MaxEdges:
		return options, fmt.Errorf("%s of %d nodes and %d edges is too large: the limits are %d and %d",
			input, nodes, edges, gonumgraph.MaxNodes, gonumgraph.MaxEdges)
	}
	return options.withDefaults()
}

func newBare(ctx context.Context, start gonumgraph.Graph, options Options) (*Sampler, error) {
	if options.Connected {
		var err error
		if start, err = connectedStart(start, options); err != nil {
			return nil, err
		}
	}
	_, report, err := gonumgraph.From(start, gonumgraph.Options{Directed: options.Directed})
	if err != nil {
		return nil, err
	}
	return newSampler(ctx, start, report, options, true)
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
