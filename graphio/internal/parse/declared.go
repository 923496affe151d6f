package parse

import (
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// stampedEdge is [Sink.edgeWith] for the formats that this package also writes.
// A type that it wrote is taken as it is, be it "NA" or one of a kind.
func (s *Sink) stampedEdge(st stamp, u, v int, d direction, fields []field, line int) error {
	own, ok := fieldOf(fields, s.options.EdgeType)
	if !ok || own.name != naturalType || !st.isOurs() {
		return s.edgeWith(u, v, d, fields, line)
	}
	weight, err := s.weights.of(fields, line)
	if err != nil {
		return err
	}
	s.types.source = `"` + naturalType + `"`
	return s.typedEdge(u, v, d, own.value, weight, line)
}

// lookForSides has the sink declare the sides in networkx's node attribute
// "bipartite", or else in igraph's boolean "type". Numbered says that booleans
// are 0 and 1, as in igraph's GML and DOT.
func (s *Sink) lookForSides(numbered bool) {
	booleans := []string{"false", "true"}
	if numbered {
		booleans = []string{"0", "1"}
	}
	s.review = func(nodes *gonumgraph.NodeSet) error {
		switch {
		case len(distinctValues(nodes, "bipartite")) > 1:
			s.sides = "bipartite"
		case slices.Equal(distinctValues(nodes, "type"), booleans):
			s.sides = "type"
		default:
			return nil
		}
		s.Describe("two-mode (node attribute %q)", s.sides)
		return nil
	}
}

func distinctValues(nodes *gonumgraph.NodeSet, attribute string) []string {
	a, _ := nodes.Attribute(attribute)
	seen := map[string]bool{}
	for _, value := range a.All() {
		seen[value] = true
	}
	return slices.Sorted(maps.Keys(seen))
}
