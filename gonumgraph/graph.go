package gonumgraph

import (
	"iter"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
)

// Limits on the size of a graph.
const (
	MaxNodes = 1<<31 - 2
	MaxEdges = 1<<30 - 1
)

// A Graph is an immutable simple graph, safe for concurrent use.
//
// Its dynamic type is honest towards Gonum's type switches: it is a
// [graph.Directed] or a [graph.Undirected], never both, and a [graph.Weighted]
// only if it has edge weights. Only this package implements Graph, so methods
// may be added.
//
// A typed graph has at most one edge of each type on a pair. To Gonum, and to
// every method that does not speak of types, it is the union of its types: one
// edge a pair, whose weight is the sum of theirs.
type Graph interface {
	graph.Graph
	// The DOT graph attributes are the Label's: run, index and log_weight.
	dot.Attributers

	// Edges returns each edge once, in the order of Pairs.
	Edges() graph.Edges

	// Undirected returns the graph as a [graph.Undirected]. Two opposite arcs
	// become one edge, under the rule of [Builder.AddWeightedEdge].
	Undirected() Undirected
	// Directed returns the graph as a [graph.Directed], which PageRank and HITS
	// need. An undirected edge becomes two opposite arcs.
	Directed() Directed

	IsDirected() bool
	IsWeighted() bool
	NumNodes() int
	NumEdges() int

	// NodeSet returns the nodes, which a graph shares with its samples.
	NodeSet() *NodeSet
	// Out returns each node's successors and In its predecessors, by index.
	// In an undirected graph both are its neighbours.
	Out() Adjacency
	In() Adjacency
	// Pairs yields each edge once with its edge weight, or 1, in order of U and
	// then V. In an undirected graph U < V.
	Pairs() iter.Seq2[Pair, float64]

	IsTyped() bool
	// Types returns the edge types in ascending order, or nil if there are none.
	Types() []string
	// TypedEdges yields the edges in order of type, U and V. An untyped graph
	// yields its Pairs, with type 0.
	TypedEdges() iter.Seq[TypedEdge]
	NumTypedEdges() int
	// TypesBetween returns the types of the edges from one Gonum ID to another.
	// Edge gives them, joined by commas, as its attribute "type".
	TypesBetween(uid, vid int64) []string
	// Layer builds the untyped graph of all nodes and the edges of Types()[t].
	// An untyped graph is its own layer 0.
	Layer(t int) Graph

	// Label says which sample this is, if it is one.
	Label() (Label, bool)

	data() *compact
}

// Undirected is a [Graph] without direction.
type Undirected interface {
	Graph
	graph.Undirected
}

// Directed is a [Graph] with direction.
type Directed interface {
	Graph
	graph.Directed
}

// A Pair is an edge between two nodes, given by index; an arc runs from U to V.
type Pair struct {
	U, V int32
}

// Adjacency lists the neighbours of each node by index, for algorithms that
// cannot afford Gonum's iterators. The slices that it returns belong to the
// graph and must not be changed.
type Adjacency struct {
	start   []int32
	to      []int32
	weights []float64
}

// Of returns the neighbours of node i in ascending order.
func (a Adjacency) Of(i int) []int32 { return a.to[a.start[i]:a.start[i+1]:a.start[i+1]] }

// Degree returns the number of neighbours of node i.
func (a Adjacency) Degree(i int) int { return int(a.start[i+1] - a.start[i]) }

// Weights returns the edge weights that go with Of(i), or nil if there are none.
func (a Adjacency) Weights(i int) []float64 {
	if a.weights == nil {
		return nil
	}
	return a.weights[a.start[i]:a.start[i+1]:a.start[i+1]]
}

// Has reports whether j is a neighbour of i, in logarithmic time.
func (a Adjacency) Has(i, j int) bool { return a.find(i, j) >= 0 }

// find returns the position of j in the list of i, counted over all lists, or -1.
func (a Adjacency) find(i, j int) int {
	lo, hi := int(a.start[i]), int(a.start[i+1])
	for lo < hi {
		switch mid := (lo + hi) / 2; {
		case int(a.to[mid]) < j:
			lo = mid + 1
		case int(a.to[mid]) > j:
			hi = mid
		default:
			return mid
		}
	}
	return -1
}

func (a Adjacency) weightAt(position int) float64 {
	if a.weights == nil {
		return 1
	}
	return a.weights[position]
}
