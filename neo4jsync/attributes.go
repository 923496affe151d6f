package neo4jsync

import (
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
)

// LabelAttribute is the name, in Selection.Attributes, of the nodes' labels. The
// word "label" is too, unless they have a property of that name.
const LabelAttribute = ":label"

const labelWord = "label"

func (c *collector) setAttributes() {
	for _, name := range c.Attributes {
		found := false
		for u, node := range c.nodes {
			if value := c.property(node, name); value != nil {
				kind, text := attributeOf(value)
				c.builder.SetAttribute(u, name, kind, text)
				found = true
			}
		}
		if !found && !c.setFromLabels(name) {
			c.note("no-attribute", "no selected node has a property or a label %q%s", name, c.knownProperties())
			c.lacking[name] = c.notes[len(c.notes)-1]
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
		c.note("label-attribute", "%q is whether a node has that label", name)
		return true
	}
	if name != labelWord && name != LabelAttribute || c.named {
		return false
	}
	for u, node := range c.nodes {
		c.builder.SetAttribute(u, name, gonumgraph.Text, c.labelsOf(node))
	}
	return true
}

// labelsOf joins a node's labels: those that were selected, or else given keys,
// if there are several, and otherwise all.
func (c *collector) labelsOf(node foundNode) string {
	labels := slices.Sorted(slices.Values(node.labels))
	switch {
	case len(c.Labels) > 1:
		labels = slices.DeleteFunc(labels, func(label string) bool { return !slices.Contains(c.Labels, label) })
	case len(c.rules) > 1 && c.rules[len(c.rules)-1].label != "":
		labels = slices.DeleteFunc(labels, func(label string) bool {
			return !slices.ContainsFunc(c.rules, func(r keyRule) bool { return r.label == label })
		})
	}
	return strings.Join(labels, ":")
}

// mayHaveSides is false where the selection says that the nodes are of one kind.
func (s Selection) mayHaveSides() bool { return len(s.Labels) != 1 || len(s.keys()) > 1 }

// markSides marks the graph as two-mode if its labels say so: the nodes that have
// edges fall into two kinds by their labels, neither a special case of the other,
// and every edge joins one kind to the other.
func (c *collector) markSides(n *Network) {
	if c.named || !c.mayHaveSides() {
		return
	}
	var (
		name    = labelWord
		kindOf  = make(map[int]string, len(n.nodes))
		kinds   []string
		example [][]string // of each kind, the labels of a node
	)
	for i, node := range n.nodes {
		if slices.Contains(c.Attributes, LabelAttribute) || c.property(node, labelWord) != nil || slices.Contains(node.labels, labelWord) {
			name = LabelAttribute
		}
		kindOf[i] = c.labelsOf(node)
		if len(kinds) <= 2 && n.Graph.Out().Degree(i)+n.Graph.In().Degree(i) > 0 && !slices.Contains(kinds, kindOf[i]) {
			kinds, example = append(kinds, kindOf[i]), append(example, strings.Split(kindOf[i], ":"))
		}
	}
	within := func(a, b []string) bool {
		return !slices.ContainsFunc(a, func(label string) bool { return label != "" && !slices.Contains(b, label) })
	}
	if len(kinds) == 2 && !within(example[0], example[1]) && !within(example[1], example[0]) {
		if _, asked := n.Graph.NodeSet().Attribute(name); !asked {
			for i, kind := range kindOf {
				if !slices.Contains(kinds, kind) {
					delete(kindOf, i) // it has no edges, and needs no side
				}
			}
		}
		if g, err := gonumgraph.WithSides(gonumgraph.WithAttributes(n.Graph, gonumgraph.NewAttribute(name, gonumgraph.Text, kindOf)), name); err == nil {
			n.Graph = g
			return
		}
	}
	mixed := len(kinds) > 1 && (len(c.rules) > 1 || len(c.Labels) > 1 && c.EdgeType != "")
	if mixed && !slices.Contains(c.Attributes, name) && !slices.Contains(c.Attributes, LabelAttribute) {
		c.note("several-labels", "the nodes have several labels, and a sample may join any two: %v keeps the number of edges between each two labels", option.Keep.Is(name))
	}
}
