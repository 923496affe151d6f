package extract

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"slices"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/alike"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// Groups divides the nodes of one graph, and of its samples, by a value such as
// a department or the side of a two-mode graph. Nodes without a value form one
// group, whose value is the empty string. A nil *Groups is a single group.
// Values that differ only in Unicode form are one value.
type Groups struct {
	graph   gonumgraph.Graph // what they were made from
	name    string
	values  []string // ascending
	of      []int32
	missing int

	verbatim *Groups // nil unless some value came in two Unicode forms
}

// ByAttribute groups the nodes of g by a node attribute.
func ByAttribute(g gonumgraph.Graph, name string) (*Groups, error) {
	attribute, ok := g.NodeSet().Attribute(name)
	if !ok {
		var names []string
		for _, a := range g.NodeSet().Attributes() {
			names = append(names, a.Name())
		}
		if len(names) == 0 {
			return nil, notice.Unsuited.Errorf("no node has the attribute %q: the nodes have no attributes", name)
		}
		return nil, notice.Unsuited.Errorf("no node has the attribute %q: the attributes are %s", name, words.List(names))
	}
	values := make([]string, g.NumNodes())
	for i, value := range attribute.All() {
		values[i] = value
	}
	return newGroups(g, name, values), nil
}

// ByFunc groups the nodes of g by what value returns for each, which is the
// empty string for a node that has none. The name appears in results.
func ByFunc(g gonumgraph.Graph, name string, value func(graph.Node) string) *Groups {
	values := make([]string, g.NumNodes())
	for i := range values {
		values[i] = value(g.NodeSet().Node(i))
	}
	return newGroups(g, name, values)
}

// newGroups makes one value of those that differ only in Unicode form. A value
// that comes in one form keeps it, and so its place in the order of groups.
func newGroups(of gonumgraph.Graph, name string, values []string) *Groups {
	verbatim := groupsOf(of, name, values)
	forms := make(map[string]int, verbatim.Len())
	for _, value := range verbatim.values {
		forms[norm.NFC.String(value)]++
	}
	if len(forms) == verbatim.Len() {
		return verbatim
	}
	for i, value := range values {
		if composed := norm.NFC.String(value); forms[composed] > 1 {
			values[i] = composed
		}
	}
	g := groupsOf(of, name, values)
	g.verbatim = verbatim
	return g
}

func groupsOf(of gonumgraph.Graph, name string, values []string) *Groups {
	index := map[string]int32{}
	g := &Groups{graph: of, name: name, of: make([]int32, len(values))}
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

// Warnings says whether some values differ only in case or outer spaces.
func (g *Groups) Warnings() []string {
	if g == nil {
		return nil
	}
	return alike.Spellings(words.Quote(g.name)+" values", g.values)
}

// Verbatim returns the groups with each Unicode form of a value kept apart. A
// stored run may have been made so: its fingerprint tells.
func (g *Groups) Verbatim() *Groups {
	if g == nil || g.verbatim == nil {
		return g
	}
	return g.verbatim
}

// Check returns an error if the groups belong to another graph. They serve the
// graph that they were made from, any graph on its [gonumgraph.NodeSet], and
// that graph or a labelled sample when read again, with or without direction.
// Equal names are not enough, as unrelated graphs number their nodes alike.
func (g *Groups) Check(of gonumgraph.Graph) error {
	if g == nil || g.graph != nil && g.graph.NodeSet() == of.NodeSet() {
		return nil
	}
	if g.graph == nil || len(g.of) != of.NumNodes() {
		return notice.BadOption.Errorf("the groups by %q cover %d nodes and the graph has %d: make them from this graph", g.name, len(g.of), of.NumNodes())
	}
	for i := range g.of {
		if theirs, ours := g.graph.NodeSet().Name(i), of.NodeSet().Name(i); theirs != ours {
			return notice.BadOption.Errorf("the groups by %q were made from another graph, which has the node %q where this one has %q: make them from this graph", g.name, theirs, ours)
		}
	}
	if _, isSample := of.Label(); isSample {
		return nil
	}
	theirs, ours := g.graph.Undirected().Out(), of.Undirected().Out()
	for i := range g.of {
		if !slices.Equal(theirs.Of(i), ours.Of(i)) {
			return notice.BadOption.Errorf("the groups by %q were made from another graph, in which node %q has other neighbours: make them from this graph", g.name, of.NodeSet().Name(i))
		}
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
