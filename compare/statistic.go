package compare

import (
	"context"
	"encoding/json"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/gonumgraph"
)

// A Statistic is something to measure on the observed graph and on each sample:
// one number, which gives a [Finding]; a number for each degree, which gives a
// [Curve]; or a number for each node, which gives a [NodeTable].
type Statistic struct {
	name, description string
	shape             shape
	// measure returns one value, one for each degree of the axis, or one a node.
	measure func(*netstat.Graph, netstat.Axis) []float64
	axis    func(*netstat.Graph) netstat.Axis // of a curve
	// undefined says when a graph has no value.
	undefined string
	// These say what may change the value besides the bare edges.
	seesWeights, seesTypes, seesDirection bool
	// edgeType is set if only the edges of that type are measured.
	edgeType string
	// custom is true for a caller's function, byDefault for what came from Defaults,
	// and probe for what is measured only for the sake of a warning.
	custom, byDefault, probe bool
	needs                    Needs
	// family is a name that stands for several statistics, this one among them.
	family string
	// onRequest keeps a built-in statistic out of the defaults, and slow out of those
	// of a huge graph.
	onRequest, slow bool
	// groups is the fingerprint of the groups that it goes by, if any.
	groups string
	// fallible stands in for measure in a GraphFunc.
	fallible func(context.Context, gonumgraph.Graph) (float64, error)

	// bind sets these, as a column holds them.
	screen  *screen
	subject json.RawMessage

	// Each of these may be nil.
	bind    func(*setting, *Statistic) error // completes a copy for one graph and model, or refuses them
	fixed   func(*setting) string            // why the model fixes it, or ""
	sources func(*netstat.Graph) int         // About.Sources
}

// Name returns the name under which the statistic appears in a Result.
func (s Statistic) Name() string { return s.name }

// Description defines a built-in statistic in a phrase. For others it is what
// [Statistic.WithDescription] was given.
func (s Statistic) Description() string { return s.description }

// WithDescription returns the statistic with a description, which a Result shows. Shards
// that describe one of a caller's statistics differently do not merge.
func (s Statistic) WithDescription(description string) Statistic {
	s.description = description
	return s
}

// values measures g.
func (s Statistic) values(ctx context.Context, g *netstat.Graph, axis netstat.Axis) ([]float64, error) {
	if s.fallible == nil {
		return s.measure(g, axis), nil
	}
	value, err := s.fallible(ctx, g.Original())
	return []float64{value}, err
}

// one turns a function of a graph into a measure of one value.
func one(f func(*netstat.Graph) float64) func(*netstat.Graph, netstat.Axis) []float64 {
	return func(g *netstat.Graph, _ netstat.Axis) []float64 { return []float64{f(g)} }
}

// each turns a function that has a value for each node into a measure.
func each(f func(*netstat.Graph) []float64) func(*netstat.Graph, netstat.Axis) []float64 {
	return func(g *netstat.Graph, _ netstat.Axis) []float64 { return f(g) }
}

// Func returns the statistic that f computes. If the model keeps direction, f
// sees each graph without it. If the model keeps edge weights, each graph is a
// [graph.Weighted]. Every graph is a [gonumgraph.Graph] too. With both, opposite
// arcs add up unless their weights are equal, when they count once: use
// [DirectedFunc] to join them by a rule of your own.
//
// Where the statistic is undefined, f returns NaN or an infinity. It is called
// from several goroutines at once, and must depend on the graph alone: use
// [SeededFunc] if it needs random numbers. The end of a context cannot interrupt
// it.
func Func(name string, f func(graph.Undirected) float64) Statistic {
	return custom(name, scalar, one(func(g *netstat.Graph) float64 { return f(g.Undirected()) }))
}

// DirectedFunc is [Func] for a function of a directed graph. If the model does
// not keep direction, f sees each edge as two opposite arcs.
func DirectedFunc(name string, f func(graph.Directed) float64) Statistic {
	return custom(name, scalar, one(func(g *netstat.Graph) float64 { return f(g.Original().Directed()) }))
}

// SeededFunc is [Func] for a randomised algorithm. Every call gets a new source
// in the same state, which follows from the ensemble's seed. Results then repeat,
// and the observed graph is treated exactly as the samples are.
func SeededFunc(name string, f func(graph.Undirected, rand.Source) float64) Statistic {
	return custom(name, scalar, one(func(g *netstat.Graph) float64 { return f(g.Undirected(), g.Source("caller")) }))
}

// GraphFunc is [Func] for a function that sees all that the model keeps, edge
// types included, and that may be interrupted or fail. A sample's Label says which
// it is; the observed graph has none. An error ends the comparison.
func GraphFunc(name string, f func(context.Context, gonumgraph.Graph) (float64, error)) Statistic {
	s := custom(name, scalar, nil)
	s.fallible = f
	return s
}

// NodeFunc is [Func] for a function that gives each node a value, by Gonum ID.
// A node that the map leaves out has the value 0, as with Gonum's Betweenness.
//
// Nodes of one class are pooled, so f must treat all nodes alike: a value may
// depend on a node's place in the graph and on its kept group, but not on its
// name or other attributes.
func NodeFunc(name string, f func(graph.Undirected) map[int64]float64) Statistic {
	return custom(name, perNode, each(func(g *netstat.Graph) []float64 {
		return byIndex(g.Original().NodeSet(), f(g.Undirected()))
	}))
}

// DirectedNodeFunc is [NodeFunc] for a function of a directed graph, which it
// sees as that of a [DirectedFunc] does.
func DirectedNodeFunc(name string, f func(graph.Directed) map[int64]float64) Statistic {
	return custom(name, perNode, each(func(g *netstat.Graph) []float64 {
		return byIndex(g.Original().NodeSet(), f(g.Original().Directed()))
	}))
}

func custom(name string, shape shape, measure func(*netstat.Graph, netstat.Axis) []float64) Statistic {
	return Statistic{
		name: name, shape: shape, measure: measure, undefined: "the function returned NaN or an infinity",
		custom: true, seesWeights: true, seesTypes: true, seesDirection: true,
	}
}

func byIndex(nodes *gonumgraph.NodeSet, byID map[int64]float64) []float64 {
	values := make([]float64, nodes.Len())
	for i := range values {
		values[i] = byID[nodes.ID(i)]
	}
	return values
}
