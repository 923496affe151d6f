package jdm

// Ties says which of a directed graph's ties a [Layer] holds.
type Ties string

// The kinds of ties.
const (
	AllTies    Ties = ""
	MutualTies Ties = "mutual" // each counts once, as an undirected edge
	OneWayTies Ties = "one-way"
)

// A Layer is the matrix of some of a graph's edges, with degrees that count those
// edges alone.
type Layer struct {
	// Type is that of the edges, or empty if the graph has none.
	Type string
	Ties Ties
	// One of these is nil.
	Undirected *Matrix
	Directed   *Directed
}

// Entries returns those of the layer's matrix.
func (l Layer) Entries() []Entry {
	if l.Directed != nil {
		return l.Directed.Entries()
	}
	return l.Undirected.Entries()
}
