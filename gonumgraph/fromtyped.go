package gonumgraph

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/jdmnull/jdmnull/notice"
)

// A Tie is a [graph.Edge] of a simple graph or a [graph.Line] of a multigraph.
type Tie interface {
	From() graph.Node
	To() graph.Node
}

// FromTyped is [From] with each edge's type, or in a multigraph each line's,
// given by typeOf. It implies Options.Typed, and refuses what [CheckTypes]
// refuses. An EdgeWeightFunc sees the lines of one type at a time.
func FromTyped(g graph.Graph, options Options, typeOf func(Tie) string) (Graph, Report, error) {
	if typeOf == nil {
		return nil, Report{}, notice.BadOption.Errorf("the function that gives an edge's type is nil")
	}
	options.Typed = true
	return from(g, options, typeOf)
}

func typeAttribute(tie Tie) string {
	if a, ok := tie.(encoding.Attributer); ok {
		for _, attr := range a.Attributes() {
			if attr.Key == typeKey {
				return attr.Value
			}
		}
	}
	return ""
}

// addTies is addLines with types.
func (b *Builder) addTies(g graph.Graph, uid, vid int64, u, v int, typeOf func(Tie) string) error {
	if typeOf == nil {
		typeOf = typeAttribute
	}
	var merge func(graph.WeightedLines) float64
	weight := 1.0
	if w, ok := g.(graph.Weighted); ok && b.options.Weighted {
		weight, _ = w.Weight(uid, vid)
		if e, ok := w.WeightedEdge(uid, vid).(multi.WeightedEdge); ok && u != v {
			merge = e.WeightFunc
		}
	}
	var types []string
	lines := map[string][]graph.WeightedLine{}
	for _, tie := range storedTies(g, uid, vid) {
		typ := typeOf(tie)
		line, ok := tie.(graph.WeightedLine)
		if ok && merge != nil {
			if lines[typ] = append(lines[typ], line); len(lines[typ]) == 1 {
				types = append(types, typ)
			}
			continue
		}
		if ok {
			weight = line.Weight()
		}
		if err := b.AddTypedEdge(u, v, typ, weight); err != nil {
			return err
		}
	}
	for _, typ := range types {
		b.records.folded += len(lines[typ]) - 1
		if err := b.AddTypedEdge(u, v, typ, merge(iterator.NewOrderedWeightedLines(lines[typ]))); err != nil {
			return err
		}
	}
	return nil
}

// storedTies returns the ties from uid to vid as the user stored them. An
// undirected graph reverses those that were set the other way round, and a
// user's type that embeds one of Gonum's then comes back as Gonum's alone.
func storedTies(g graph.Graph, uid, vid int64) []Tie {
	found := ties(g, uid, vid)
	if _, directed := g.(graph.Directed); directed || !slices.ContainsFunc(found, isPlain) {
		return found
	}
	for i, tie := range ties(g, vid, uid) {
		if i < len(found) && isPlain(found[i]) && !isPlain(tie) {
			found[i] = tie
		}
	}
	return found
}

func isPlain(tie Tie) bool {
	switch tie.(type) {
	case simple.Edge, simple.WeightedEdge, multi.Line, multi.WeightedLine:
		return true
	}
	return false
}

// ties returns the one edge, or the lines in order of ID.
func ties(g graph.Graph, uid, vid int64) []Tie {
	m, ok := g.(graph.Multigraph)
	if !ok {
		return []Tie{g.Edge(uid, vid)}
	}
	lines := graph.LinesOf(m.Lines(uid, vid))
	slices.SortFunc(lines, func(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) })
	found := make([]Tie, len(lines))
	for i, l := range lines {
		found[i] = l
	}
	return found
}
