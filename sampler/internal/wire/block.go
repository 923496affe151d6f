// Package wire builds one block of a graph from its degree sequence: a simple
// graph within a set of nodes, a bipartite graph between two sets, or a simple
// directed graph.
//
// All three go star by star, largest first. The candidates of a star's centre are
// grouped by what they still need, a method chooses how many to take from each
// group so that the rest can still be built, and they are then taken uniformly.
package wire

import (
	"cmp"
	"slices"
)

// A Stub is a node with the number of edges, at least 1, that it has in a block.
type Stub struct {
	Node, Degree int32
}

// A Kind is the shape of a block.
type Kind int

// The kinds of block.
const (
	Undirected Kind = iota // edges among the Rows; there are no Cols
	Bipartite              // edges from Rows to Cols, which share no node
	Directed               // arcs from Rows to Cols, but none from a node to itself
)

// A Block is a graphical degree sequence, with each side in descending order.
type Block struct {
	Kind       Kind
	Rows, Cols []Stub
}

// NumEdges returns the number of edges that the block needs.
func (b Block) NumEdges() int {
	if b.Kind == Undirected {
		return total(b.Rows) / 2
	}
	return total(b.Rows)
}

func total(stubs []Stub) int {
	sum := 0
	for _, s := range stubs {
		sum += int(s.Degree)
	}
	return sum
}

// Sort puts stubs in descending order of degree, and keeps the order of ties.
// It returns its scratch space for use in the next call.
func Sort(stubs, scratch []Stub) []Stub {
	// Most degrees in most blocks are 1: those only need moving to the end.
	scratch = scratch[:0]
	end := len(stubs)
	for i := len(stubs) - 1; i >= 0; i-- {
		if s := stubs[i]; s.Degree == 1 {
			end--
			stubs[end] = s
		} else {
			scratch = append(scratch, s)
		}
	}
	rest := stubs[:end]
	for i := range rest {
		rest[i] = scratch[end-1-i]
	}
	if len(rest) > 48 {
		slices.SortStableFunc(rest, func(a, b Stub) int { return cmp.Compare(b.Degree, a.Degree) })
		return scratch
	}
	for i := 1; i < len(rest); i++ {
		s, j := rest[i], i
		for ; j > 0 && rest[j-1].Degree < s.Degree; j-- {
			rest[j] = rest[j-1]
		}
		rest[j] = s
	}
	return scratch
}

// Unique reports whether the block has only one realisation. That is so exactly
// when every Fulkerson inequality is an equality (a threshold digraph), with an
// undirected edge read as two arcs.
func (b Block) Unique() bool {
	if b.Kind == Undirected {
		b.Cols = b.Rows
	}
	var centres centreList
	centres.reset(b.Rows)
	var test fulkerson
	test.reset(&centres)
	for _, node := range biStubs(b) {
		if test.slackAfter(node.in, node.out) != 0 {
			return false
		}
	}
	return true
}
