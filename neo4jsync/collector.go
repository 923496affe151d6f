package neo4jsync

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A collector builds a Network from rows. It knows nodes by element id while
// they arrive, and names them at the end.
type collector struct {
	Selection
	known   []string // some of the nodes' properties, for messages
	named   bool     // the rows give names, not nodes
	builder *gonumgraph.Builder
	nodes   []foundNode
	notes   []string

	badWeights int
	firstBad   struct {
		u, v   int
		weight any
	}
}

type foundNode struct {
	id         string
	described  bool // false while it is only the end of an edge
	key        any
	properties []any // in the order of Attributes
	labels     []string
}

func newCollector(s Selection) *collector {
	s.Attributes = append([]string{}, slices.Compact(slices.Sorted(slices.Values(s.Attributes)))...)
	return &collector{
		Selection: s,
		builder:   gonumgraph.NewBuilder(gonumgraph.Options{Directed: s.Directed, Weighted: s.EdgeWeight != ""}),
	}
}

func (c *collector) note(format string, args ...any) {
	c.notes = append(c.notes, fmt.Sprintf(format, args...))
}

func (c *collector) node(id string) int {
	u := c.builder.Node(id)
	if u == len(c.nodes) {
		c.nodes = append(c.nodes, foundNode{id: id})
	}
	return u
}

func (c *collector) describe(u int, key any, properties []any, labels []string) {
	if c.Key == "" && !c.named {
		key = c.nodes[u].id
	}
	c.nodes[u] = foundNode{c.nodes[u].id, true, key, properties, labels}
}

// edge counts bad weights, to be reported once the nodes have names.
func (c *collector) edge(u, v int, weight any) {
	if c.EdgeWeight == "" || u == v {
		c.builder.AddEdge(u, v)
		return
	}
	if w, ok := number(weight); !ok || c.builder.AddWeightedEdge(u, v, w) != nil {
		if c.badWeights++; c.badWeights == 1 {
			c.firstBad.u, c.firstBad.v, c.firstBad.weight = u, v, weight
		}
	}
}

func (c *collector) network() (*Network, error) {
	if err := c.nameNodes(); err != nil {
		return nil, err
	}
	if bad := c.firstBad; c.badWeights > 0 {
		return nil, fmt.Errorf("%d relationships have no finite number as %q, such as the one from %s to %s, which has %s: give each a weight, or select with a query that uses coalesce",
			c.badWeights, c.EdgeWeight, show(c.nodes[bad.u].key), show(c.nodes[bad.v].key), show(bad.weight))
	}
	c.setAttributes()
	g, report, err := c.builder.Build()
	if err != nil {
		return nil, err
	}
	if report.Edges == 0 {
		return nil, errors.New(strings.Join(append(c.notes, fmt.Sprintf(
			"the selection has %d nodes and no relationship between two of them: select the nodes at both ends", report.Nodes)), "; "))
	}
	if c.Key == "" && !c.named {
		c.note("nodes are named by element id, which Neo4j may change or reuse: name them by a key property to repeat a run, or to join its copies to their originals later")
	}
	if c.Query == "" && len(c.Labels) == 0 && report.Isolated > 0 {
		c.note("no label was given, so every node counts, %d of them without a selected relationship", report.Isolated)
	}
	n := &Network{Graph: g, Report: report, Notes: c.notes}
	c.keepValues(n)
	return n, nil
}

// nameNodes renames each node from its element id to its key.
func (c *collector) nameNodes() error {
	var missing, repeated []string
	times := make(map[string]int, len(c.nodes))
	for u, node := range c.nodes {
		name, ok := keyName(node.key)
		switch {
		case !node.described:
			return errors.New("the graph changed while it was being read: try again when nothing writes to it")
		case node.key == nil:
			missing = append(missing, node.id)
			continue
		case !ok:
			return fmt.Errorf("the key %q of the node with element id %s is %s: a key must be a string or an integer", c.Key, node.id, show(node.key))
		}
		if times[name]++; times[name] == 2 {
			repeated = append(repeated, name)
		}
		c.builder.Rename(u, name)
	}
	switch {
	case len(missing) > 0 && len(missing) == len(c.nodes):
		return fmt.Errorf("the key %q is missing from every selected node%s", c.Key, c.knownProperties())
	case len(missing) > 0:
		return fmt.Errorf("the key %q is missing from %d of the %d nodes (element ids %s): choose a property that every selected node has",
			c.Key, len(missing), len(c.nodes), words.List(missing[:min(len(missing), 3)]))
	case len(repeated) > 0:
		return fmt.Errorf("the key %q is repeated: more than one node has the value %s; choose a property that is unique among the selected nodes",
			c.Key, words.List(repeated[:min(len(repeated), 3)]))
	}
	return nil
}

func (c *collector) setAttributes() {
	for i, name := range c.Attributes {
		found := false
		for u, node := range c.nodes {
			if value := node.properties[i]; value != nil {
				kind, text := attributeOf(value)
				c.builder.SetAttribute(u, name, kind, text)
				found = true
			}
		}
		if !found && !c.setFromLabels(name) {
			c.note("no selected node has a property or a label %q%s", name, c.knownProperties())
		}
	}
}

func (c *collector) knownProperties() string {
	if c.named {
		return ": the query returns names, not nodes"
	}
	return ": their properties include " + words.List(slices.Sorted(slices.Values(c.known)))
}

// setFromLabels reports whether labels could give the attribute.
func (c *collector) setFromLabels(name string) bool {
	if slices.ContainsFunc(c.nodes, func(n foundNode) bool { return slices.Contains(n.labels, name) }) {
		for u, node := range c.nodes {
			c.builder.SetAttribute(u, name, gonumgraph.Boolean, strconv.FormatBool(slices.Contains(node.labels, name)))
		}
		c.note("%q is whether a node has that label", name)
		return true
	}
	if name != "label" || c.named {
		return false
	}
	for u, node := range c.nodes {
		labels := slices.Sorted(slices.Values(node.labels))
		if len(c.Labels) > 1 {
			labels = slices.DeleteFunc(labels, func(label string) bool { return !slices.Contains(c.Labels, label) })
		}
		c.builder.SetAttribute(u, name, gonumgraph.Text, strings.Join(labels, ":"))
	}
	return true
}

// keepValues puts the keys and properties in the order of the graph's nodes.
func (c *collector) keepValues(n *Network) {
	n.keys, n.properties = make([]any, len(c.nodes)), map[string][]any{}
	for _, name := range c.Attributes {
		n.properties[name] = make([]any, len(c.nodes))
	}
	for _, node := range c.nodes {
		name, _ := keyName(node.key)
		index, _ := n.Graph.NodeSet().Index(name)
		n.keys[index] = node.key
		for i, name := range c.Attributes {
			n.properties[name][index] = node.properties[i]
		}
	}
}
