package gonumgraph

import (
	"fmt"

	"golang.org/x/text/unicode/norm"

	"github.com/jdmnull/jdmnull/notice"
)

// Sides returns the name of the attribute that holds the two sides which the
// graph's source declared, or "" if it declared none.
func (s *NodeSet) Sides() string { return s.sides }

// WithSides returns g marked as two-mode, without copying its edges. The
// attribute must have two values, and every edge must join one to the other; a
// node without edges needs none. The empty name takes the mark away.
func WithSides(g Graph, attribute string) (Graph, error) {
	c := *g.data()
	if attribute != "" {
		if err := c.checkSides(attribute); err != nil {
			return nil, fmt.Errorf("%q does not give two sides: %w", attribute, err)
		}
	}
	nodes := *c.nodes
	nodes.sides = attribute
	c.nodes = nodes.finish()
	return c.wrap(), nil
}

func (c *compact) checkSides(attribute string) error {
	side, err := c.nodes.sideOf(attribute)
	if err != nil {
		return err
	}
	for p := range c.Pairs() {
		if side[p.U]*side[p.V] != -1 {
			return notice.Unsuited.Errorf("the edge from %q to %q does not join one side to the other", c.nodes.Name(int(p.U)), c.nodes.Name(int(p.V)))
		}
	}
	return nil
}

// sideOf returns 1 or −1 for each node by its value, and 0 if it has none.
func (s *NodeSet) sideOf(attribute string) ([]int8, error) {
	a, ok := s.Attribute(attribute)
	if !ok {
		return nil, notice.Unsuited.Errorf("no node has that attribute")
	}
	side := make([]int8, s.n)
	var first, second string
	for i, value := range a.All() {
		switch value = norm.NFC.String(value); {
		case value == "":
		case first == "" || value == first:
			first, side[i] = value, 1
		case second == "" || value == second:
			second, side[i] = value, -1
		default:
			return nil, notice.Unsuited.Errorf("it has the values %q, %q and %q", first, second, value)
		}
	}
	return side, nil
}
