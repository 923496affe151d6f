package parse

import (
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// The attribute that tells the two sides of a two-mode graph apart.
const (
	sideAttribute = "side"
	leftSide      = "left"
	rightSide     = "right"
	twoMode       = `two-mode (node attribute "side")`
)

// The prefixes that keep two sides apart where both use the same names.
const (
	leftPrefix  = "L"
	rightPrefix = "R"
)

// sideNode returns the node with this name, and puts it on the side, if there is one and the node is new.
func (s *Sink) sideNode(name []byte, side string) int {
	next := s.builder.NumNodes()
	node := s.builder.NodeBytes(name)
	if node == next && side != "" {
		s.sides = sideAttribute
		s.setAttribute(node, sideAttribute, gonumgraph.Text, side)
	}
	return node
}

// lookForSides has the sink declare the sides in networkx's node attribute
// "bipartite", or else in igraph's boolean "type". Numbered says that booleans
// are 0 and 1, as in igraph's GML and DOT.
func (s *Sink) lookForSides(numbered bool) {
	truths := []string{"false", "true"}
	if numbered {
		truths = []string{"0", "1"}
	}
	s.review = func(nodes *gonumgraph.NodeSet) {
		switch {
		case len(distinctValues(nodes, "bipartite")) > 1:
			s.sides = "bipartite"
		case slices.Equal(distinctValues(nodes, "type"), truths):
			s.sides = "type"
		default:
			return
		}
		s.Describe("two-mode (node attribute %q)", s.sides)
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

// declareSides marks the graph as two-mode, if it is what the file says.
func (s *Sink) declareSides(g gonumgraph.Graph) gonumgraph.Graph {
	if s.sides == "" {
		return g
	}
	marked, err := gonumgraph.WithSides(g, s.sides)
	if err != nil {
		s.Note("sides-ignored", "the sides that the file declares are only an attribute of the nodes: %v", err)
		return g
	}
	return marked
}
