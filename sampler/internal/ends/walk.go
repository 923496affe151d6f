package ends

import (
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// An Input is what a walk starts from.
type Input struct {
	Ties
	// Edges lie along the ties. A walk needs them only if it moves weights.
	Edges []Edge
	// Graph has the names of the nodes and types.
	Graph gonumgraph.Graph
	Seed  uint64
}

// A Walk is a chain of swaps and long switches that refuses every move that would
// break a constraint. The moves stay symmetric, so it keeps the uniform distribution
// on the graphs that satisfy them all. It is safe for concurrent use.
type Walk struct {
	*Space
	input   Input   // while the constraints attach
	slot    []int32 // unit u has the slots from slot[u] to slot[u+1]
	movable lists   // by kind, the ends of those that have two owners or more
	renames bool    // whether units with the same kinds of end may change places
	start   *Position
	all     []*Position // nil unless they are few

	newGuards  []func(*Walker) guard
	newWeigher func(*Walker) weigher // nil unless weights move, as is
	table      *weightTable
}

// A Position is one graph of a walk, with its weights.
type Position struct {
	*Walk
	owner  []int32 // the unit at each end
	holder []int32 // the edge that holds each of the table's weights
}

// NewWalk returns a walk from the input, which must satisfy the constraints.
func NewWalk(in Input, constraints ...Constraint) (*Walk, error) {
	w := &Walk{Space: NewSpace(in.Ties), input: in, renames: in.Relation == nil}
	w.start = &Position{Walk: w, owner: slices.Clone(in.Owner)}
	owner := w.start.owner
	w.toUnits(owner)
	w.slot = groupBelow(w.units, owner).start
	byKind := group(in.Kind)
	for k := range int32(byKind.len()) {
		ends := byKind.at(k)
		if !slices.ContainsFunc(ends, func(h int32) bool { return owner[h] != owner[ends[0]] }) {
			ends = nil
		}
		w.movable.add(ends)
	}
	for _, c := range constraints {
		if w.renames = w.renames && !c.TellsNodesApart; c.MovesWeights {
			w.table, w.start.holder = newWeightTable(in.Edges)
		}
		if err := c.attach(w); err != nil {
			return nil, err
		}
	}
	w.input, w.all = Input{}, w.listPositions()
	return w, nil
}

// Start returns the position that the walk was made from.
func (w *Walk) Start() *Position { return w.start }

// Node returns the node at end h.
func (p *Position) Node(h int32) int32 { return p.node(p.owner[h]) }

// Keep returns a copy of the position.
func (p *Position) Keep() *Position {
	return &Position{p.Walk, slices.Clone(p.owner), slices.Clone(p.holder)}
}

// A listing holds the positions found so far, and the steps that they took.
type listing struct {
	found []*Position
	steps int
}

// listPositions returns all the positions, or nil if they are too many to find. Tight
// constraints can leave a small walk a few that lie far apart, which random deals take
// very long to meet. Whether it finishes does not depend on the start.
func (w *Walk) listPositions() []*Position {
	enumerations, all := w.listed()
	if !all || len(enumerations) > 1 {
		return nil
	}
	e, walker, at := enumerations[0], w.NewWalker(), w.start.Keep()
	var l listing
	for graph := range slices.Chunk(e.graphs, len(e.ends)) {
		e.lay(graph, at.owner)
		switch {
		case !walker.load(at):
		case walker.weigher == nil:
			l.found = append(l.found, at.Keep())
		case !walker.weigher.list(&l):
			return nil
		}
	}
	return l.found
}
