package extract

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// Groups divides the nodes of one graph, and of its samples, by a value such as
// a department or the side of a two-mode graph. Nodes without a value form one
// group, whose value is the empty string. A nil *Groups is a single group.
type Groups struct {
	name    string
	values  []string // ascending
	of      []int32
	missing int
}

// ByAttribute groups the nodes of g by a node attribute.
func ByAttribute(g gonumgraph.Graph, name string) (*Groups, error) {
	attribute, ok := g.NodeSet().Attribute(name)
	if !ok {
		var names []string
		for _, a := range g.NodeSet().Attributes() {
			names = append(names, strconv.Quote(a.Name()))
		}
		if len(names) == 0 {
			return nil, fmt.Errorf("no node has the attribute %q: the nodes have no attributes", name)
		}
		return nil, fmt.Errorf("no node has the attribute %q: the attributes are %s", name, strings.Join(names, ", "))
	}
	values := make([]string, g.NumNodes())
	for i, value := range attribute.All() {
		values[i] = value
	}
	return newGroups(name, values), nil
}

// ByFunc groups the nodes of g by what value returns for each, which is the
// empty string for a node that has none. The name appears in results.
func ByFunc(g gonumgraph.Graph, name string, value func(graph.Node) string) *Groups {
	values := make([]string, g.NumNodes())
	for i := range values {
		values[i] = value(g.NodeSet().Node(i))
	}
	return newGroups(name, values)
}

func newGroups(name string, values []string) *Groups {
	index := map[string]int32{}
	g := &Groups{name: name, of: make([]int32, len(values))}
	for _, value := range values {
		if _, ok := index[value]; !ok {
			index[value] = 0
			g.values = append(g.values, value)
		}
	}
	slices.Sort(g.values)
	for i, value := range g.values {
		index[value] = int32(i)
	}
	for i, value := range values {
		g.of[i] = index[value]
		if value == "" {
			g.missing++
		}
	}
	return g
}

// Name returns the name of what the nodes are grouped by.
func (g *Groups) Name() string {
	if g == nil {
		return ""
	}
	return g.name
}

// Len returns the number of groups.
func (g *Groups) Len() int {
	if g == nil {
		return 1
	}
	return len(g.values)
}

// Of returns the group of the node with index i. Groups are numbered from 0 in
// order of value.
func (g *Groups) Of(i int) int {
	if g == nil {
		return 0
	}
	return int(g.of[i])
}

// Value returns the value that the nodes of a group share.
func (g *Groups) Value(group int) string {
	if g == nil {
		return ""
	}
	return g.values[group]
}

// Missing returns the number of nodes without a value.
func (g *Groups) Missing() int {
	if g == nil {
		return 0
	}
	return g.missing
}

// Check returns an error if the groups were made for another number of nodes.
func (g *Groups) Check(of gonumgraph.Graph) error {
	if g != nil && len(g.of) != of.NumNodes() {
		return fmt.Errorf("the groups by %q cover %d nodes and the graph has %d: make them from this graph", g.name, len(g.of), of.NumNodes())
	}
	return nil
}

// Fingerprint returns a hash of each node's group number, which is the same in
// every release. It is empty for nil.
func (g *Groups) Fingerprint() string {
	if g == nil {
		return ""
	}
	buf := make([]byte, 0, len(g.of))
	for _, group := range g.of {
		buf = binary.AppendUvarint(buf, uint64(group))
	}
	sum := sha256.Sum256(buf)
	return hex.EncodeToString(sum[:16])
}
