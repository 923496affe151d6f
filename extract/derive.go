package extract

import (
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/notice"
)

// Cross returns the groups of nodes that agree in both a and b, such as a
// two-mode graph's sides and an attribute. Their name and values read "a × b".
// If b already tells a's groups apart, or a is nil, it returns b itself.
func Cross(a, b *Groups) (*Groups, error) {
	switch {
	case a == nil:
		return b, nil
	case b == nil:
		return a, nil
	}
	if err := a.Check(b.graph); err != nil {
		return nil, err
	}
	values, missing := make([]string, len(a.of)), 0
	joined := map[[2]int32]string{}
	for i := range values {
		x, y := a.values[a.of[i]], b.values[b.of[i]]
		if x == "" || y == "" {
			missing++
		}
		key := [2]int32{a.of[i], b.of[i]}
		if _, ok := joined[key]; !ok {
			joined[key] = times(x, y)
		}
		values[i] = joined[key]
	}
	if len(joined) == b.Len() {
		return b, nil
	}
	g := groupsOf(b.graph, times(a.name, b.name), values)
	g.missing = missing
	return g, nil
}

// times joins two values so that different pairs stay different.
func times(x, y string) string {
	if x == "" && y == "" {
		return ""
	}
	quote := func(s string) string {
		if s == "" || strings.ContainsAny(s, `×"`) {
			return strconv.Quote(s)
		}
		return s
	}
	return quote(x) + " × " + quote(y)
}

// Within returns the groups of the nodes in part, a graph whose nodes are among
// those that g covers, such as [gonumgraph.Giant] returns.
func (g *Groups) Within(part gonumgraph.Graph) (*Groups, error) {
	if g.Check(part) == nil {
		return g, nil
	}
	values, verbatim := make([]string, part.NumNodes()), g.Verbatim()
	for i := range values {
		name := part.NodeSet().Name(i)
		at, ok := g.graph.NodeSet().Index(name)
		if !ok {
			return nil, notice.BadOption.Errorf("the groups by %q were made from another graph, which has no node %q: make them from this graph", g.name, name)
		}
		values[i] = verbatim.Value(verbatim.Of(at))
	}
	return newGroups(part, g.name, values), nil
}

// Bipartite reports whether the nodes of g fall into two sides with no edge
// inside either, whatever g declares. If so it returns them as the groups "left"
// and "right", with each component's first node on the left. A node without
// edges is on neither side.
func Bipartite(g gonumgraph.Graph) (sides *Groups, ok bool) {
	const left, right = "left", "right"
	lists := []gonumgraph.Adjacency{g.Out()}
	if g.IsDirected() {
		lists = append(lists, g.In())
	}
	side := make([]string, g.NumNodes())
	var stack []int
	for root := range side {
		if side[root] != "" || g.Out().Degree(root)+g.In().Degree(root) == 0 {
			continue
		}
		side[root] = left
		for stack = append(stack, root); len(stack) > 0; {
			u, other := stack[len(stack)-1], left
			if stack = stack[:len(stack)-1]; side[u] == left {
				other = right
			}
			for _, list := range lists {
				for _, v := range list.Of(u) {
					if side[v] == "" {
						side[v], stack = other, append(stack, int(v))
					} else if side[v] != other {
						return nil, false
					}
				}
			}
		}
	}
	return groupsOf(g, "side", side), true
}
