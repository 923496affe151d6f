package ends

import (
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/notice"
)

// A Constraint restricts a model to some of its graphs. A [Walk] asks it about every move.
// Its file holds all that is particular to it.
type Constraint struct {
	// Option is the one that asks for it.
	Option notice.Option
	// Keeps follows "the same", and InEachLayer is true if that holds of each layer apart.
	Keeps       string
	InEachLayer bool
	// Remedy says what to do if little can move.
	Remedy *notice.Notice
	// MovesWeights is true if the weights move with the walk, which one constraint at most
	// may ask. Any other goes by which pairs of nodes are joined, and so holds by itself
	// where those stay.
	MovesWeights bool
	// TellsNodesApart is true if two nodes that the model finds alike may not change places.
	TellsNodesApart bool

	// Check, if not nil, returns an error unless the start satisfies it.
	Check func(start gonumgraph.Graph) error
	// Reach, if not nil, swaps ends of the ties of a realisation of a matrix or a sequence
	// until they satisfy it. Reachable, if not nil, may first refuse the realisation's degrees.
	Reach     func(t Ties) error
	Reachable func(g gonumgraph.Graph) error
	// Rounds returns the default length of a leg. A model is free if it has one kind of
	// end, or one of tails and one of heads.
	Rounds func(nodes, edges int, free bool) int
	// Shared and Worker are the memory that it takes once, and for each worker.
	Shared, Worker Bytes

	// attach gives a walk the constraint's guard, or its weigher if it moves weights.
	attach func(w *Walk) error
}

// Bytes are an estimate of memory.
type Bytes struct {
	PerEdge, PerNode int64
}

// A guard follows one walker, and refuses the moves that break a constraint. Its answers
// must depend on the graph alone, or the moves would not be symmetric.
type guard interface {
	// load begins at the walker's position, and reports whether the constraint holds there.
	load() bool
	// follow reports whether it still holds, now that the ties that have gone were replaced
	// by those that have come. Each is two units. [Walker.around] shows the new graph.
	// A guard that refuses stays as it was. If a later one does, it follows the move back.
	follow(gone, come []int32) bool
}

// A weigher is the guard of the constraint that moves weights. It is asked before a move,
// and told of the move once all the other guards have agreed.
type weigher interface {
	load()
	// swapWeights makes a round of its own moves, which leave the ties alone.
	swapWeights()
	admitsSwap(h, k int32) bool
	swapped(h, k int32)
	// admitsSwitch also deals anew the weights of the ties in a long switch.
	admitsSwitch(ends, from []int32) bool
	switched()
	// list adds each way to lay the weights on the walker's graph, and reports false at a limit.
	list(l *listing) bool
	// drift returns the largest relative change, since the start, of what it keeps.
	drift() float64
}

// agreeing asks the guards to follow a move, and returns how many did before one refused.
func (w *Walker) agreeing(gone, come []int32) (n int) {
	for n < len(w.guards) && w.guards[n].follow(gone, come) {
		n++
	}
	return n
}

// takeBack has the first n guards follow a move back, once the walker has undone it.
func (w *Walker) takeBack(n int, gone, come []int32) {
	for _, g := range w.guards[:n] {
		g.follow(come, gone)
	}
}
