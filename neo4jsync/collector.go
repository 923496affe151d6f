package neo4jsync

import (
	"errors"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A collector builds a Network from rows. It knows nodes by element id while
// they arrive, and names them at the end.
type collector struct {
	Selection
	fetched []string  // the properties that are read, ascending
	known   []string  // some of the nodes' properties, for messages
	named   bool      // the rows give names, not nodes
	stored  bool      // the graph is a stored sample
	rules   []keyRule // once the nodes are named
	builder *gonumgraph.Builder
	nodes   []foundNode
	notes   []*notice.Notice
	lacking map[string]*notice.Notice // the note of each attribute that no node has
	// warnings are the server's, about a query.
	warnings []*notice.Notice

	badWeights, badTypes badEdges
}

type foundNode struct {
	id         string
	described  bool   // false while it is only the end of an edge
	key        any    // what its copies get
	ownKey     string // the value of its key property, if there is one
	properties []any  // in the order of fetched
	labels     []string
}

// badEdges counts relationships that lack something, to be reported once the
// nodes have names.
type badEdges struct {
	count, u, v int // and the first of them
	value       any
}

func (b *badEdges) add(u, v int, value any) {
	if b.count++; b.count == 1 {
		b.u, b.v, b.value = u, v, value
	}
}

func newCollector(s Selection) *collector {
	s.Attributes = slices.Compact(slices.Sorted(slices.Values(s.Attributes)))
	if s.EdgeWeight == "" && (s.MinWeight != nil || s.Density != 0) {
		s.EdgeWeight = "weight"
	}
	fetched := append([]string{}, s.Attributes...)
	for _, key := range s.keys() {
		for _, rule := range readings(key) {
			fetched = append(fetched, rule.property)
		}
	}
	if s.mayHaveSides() {
		fetched = append(fetched, labelWord)
	}
	slices.Sort(fetched)
	return &collector{
		Selection: s, fetched: slices.Compact(fetched), lacking: map[string]*notice.Notice{},
		builder: gonumgraph.NewBuilder(gonumgraph.Options{Directed: s.Directed, Weighted: s.EdgeWeight != "", Typed: s.EdgeType != ""}),
	}
}

func (c *collector) note(code notice.Code, format string, args ...any) {
	c.notes = append(c.notes, notice.New(code, format, args...))
}

// withWarnings adds what the server warned of, which is often the cause.
func (c *collector) withWarnings(err error) error {
	for _, warning := range c.warnings {
		err = notice.New("", "%w; %v", err, warning)
	}
	return err
}

func (c *collector) node(id string) int {
	u := c.builder.Node(id)
	if u == len(c.nodes) {
		c.nodes = append(c.nodes, foundNode{id: id})
	}
	return u
}

func (c *collector) describe(u int, properties []any, labels []string) {
	c.nodes[u] = foundNode{id: c.nodes[u].id, described: true, properties: properties, labels: labels}
}

// property returns the value of a property that was fetched.
func (c *collector) property(n foundNode, name string) any {
	at, _ := slices.BinarySearch(c.fetched, name)
	return n.properties[at]
}

func (c *collector) edge(u, v int, weight, edgeType any) {
	if u == v {
		c.builder.AddEdge(u, v) // to be counted, and dropped
		return
	}
	w, ok := number(weight)
	if c.EdgeWeight != "" && !ok {
		c.badWeights.add(u, v, weight)
		return
	}
	switch err := c.builder.AddTypedEdge(u, v, typeName(edgeType), w); {
	case errors.Is(err, gonumgraph.ErrNoType):
		c.badTypes.add(u, v, edgeType)
	case err != nil:
		c.badWeights.add(u, v, weight)
	}
}

func (c *collector) checkEdges() error {
	example := func(b badEdges) string {
		return fmt.Sprintf("such as the one from %s to %s, which has %s", show(c.nodes[b.u].key), show(c.nodes[b.v].key), show(b.value))
	}
	switch {
	case c.badWeights.count > 0:
		return notice.BadInput.Errorf("%d relationships have no finite number as %q, %s: give each a weight, or select with a query that uses coalesce",
			c.badWeights.count, c.EdgeWeight, example(c.badWeights))
	case c.badTypes.count > 0:
		return notice.BadInput.Errorf("%d relationships have no string, number or boolean as %q, %s: give each a value, select with a query that uses coalesce, or give %v for their own types",
			c.badTypes.count, c.EdgeType, example(c.badTypes), option.SelectedType.Is("type"))
	}
	return nil
}

func (c *collector) network() (*Network, error) {
	if err := c.nameNodes(); err != nil {
		return nil, err
	}
	if err := c.checkEdges(); err != nil {
		return nil, err
	}
	c.setAttributes()
	g, report, err := c.builder.Build()
	if err != nil {
		return nil, err
	}
	if report.Edges == 0 {
		err := notice.BadInput.Errorf("the selection has %d nodes and no relationship between two of them: select the nodes at both ends", report.Nodes)
		for _, note := range slices.Backward(c.notes) {
			err = notice.New("", "%v; %w", note, err)
		}
		return nil, err
	}
	n := &Network{Graph: g, Report: report, nodes: make([]foundNode, len(c.nodes)), fetched: c.fetched, rules: c.rules, named: c.named, stored: c.stored, lacking: c.lacking}
	for _, node := range c.nodes {
		name, _ := keyName(node.key)
		index, _ := g.NodeSet().Index(name)
		n.nodes[index] = node
	}
	n.names = g.NodeSet()
	if c.stored {
		return n, nil
	}
	if len(c.rules) == 0 && !c.named {
		c.note("element-ids", "nodes are named by element id, which Neo4j may change or reuse: name them by a key property to repeat a run, or to join its copies to their originals later")
	}
	if c.Query == "" && len(c.Labels) == 0 && report.Isolated > 0 {
		c.note("all-nodes", "no label was given, so every node counts, %d of them without a selected relationship", report.Isolated)
	}
	warnings, err := gonumgraph.CheckTypes(g)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", words.Quote(c.EdgeType), err)
	}
	for _, warning := range warnings {
		c.note("spelling", "%s", warning)
	}
	c.markSides(n)
	return n, nil
}
