package neo4jsync

import (
	"context"
	"fmt"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A Network is a graph that was read from Neo4j.
type Network struct {
	Graph gonumgraph.Graph
	// Report is of the graph before Selection.Giant takes a part of it.
	Report gonumgraph.Report
	// Notes are what a user should be told about the reading, each a sentence
	// without its full stop. The server's warnings about a query are among them.
	Notes []string
	// Notices are the same, as values.
	Notices []*notice.Notice

	selection     Selection
	names         *gonumgraph.NodeSet // all that were read
	nodes         []foundNode         // by their index in names
	fetched       []string
	rules         []keyRule
	named, stored bool // as in a collector
	lacking       map[string]*notice.Notice
}

// Read streams the selected graph out of the database. Neo4j gives a reader no
// snapshot, so the graph should not change meanwhile.
//
// The graph is marked as two-mode if its labels make it so: more than one label
// may be selected, the nodes with edges have two different sets of labels, and
// every edge joins one to the other. The attribute "label" then holds the sides.
func (db *DB) Read(ctx context.Context, s Selection) (*Network, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	var c *collector
	err := db.read(ctx, func(t tx) error {
		c = newCollector(s)
		if s.Query != "" {
			return c.readQuery(t)
		}
		return c.readLabels(t)
	})
	if err != nil {
		return nil, err
	}
	n, err := c.network()
	if err == nil {
		n.selection = s
		err = c.narrow(n)
	}
	if err != nil {
		return nil, c.withWarnings(err)
	}
	n.Notices = slices.Concat(c.warnings, c.notes)
	n.Notes = notice.Texts(n.Notices, notice.Go)
	return n, nil
}

func (c *collector) readLabels(t tx) error {
	own, err := c.scope(t)
	if err != nil {
		return err
	}
	match := fmt.Sprintf("MATCH (a%s) WHERE %s", anyOf(c.Labels), own("a"))
	if len(c.keys())+len(c.Attributes) > 0 {
		c.known, err = column[string](t, match+" WITH a LIMIT 1000 UNWIND keys(a) AS name RETURN DISTINCT name", nil)
		if err != nil {
			return err
		}
	}
	return c.readRows(t, match, fmt.Sprintf("(a)-[r%s]->(b%s) WHERE %s", anyOf(c.Types), anyOf(c.Labels), own("b")), values{})
}

// readRows takes a row for each node a that is matched, with its relationships
// r to nodes b as a list: a row costs far more than an item.
func (c *collector) readRows(t tx, match, pattern string, params values) error {
	link, labels := "elementId(b)", "[]"
	switch {
	case c.EdgeType == ownType && !c.stored:
		link = "[elementId(b), r[$weight], type(r)]"
	case c.EdgeType != "":
		link = "[elementId(b), r[$weight], r[$type]]"
	case c.EdgeWeight != "":
		link = "[elementId(b), r[$weight], null]"
	}
	if len(c.Attributes) > 0 || len(c.fetched) > 1 || c.mayHaveSides() {
		labels = "labels(a)"
	}
	params["names"], params["weight"], params["type"] = c.fetched, c.EdgeWeight, c.EdgeType
	query := fmt.Sprintf("%s RETURN elementId(a), [name IN $names | a[name]], %s, [%s | %s]", match, labels, pattern, link)
	err := t.each(query, params, func(row *neo4j.Record) error {
		v := row.Values
		u := c.node(v[0].(string))
		c.describe(u, v[1].([]any), texts(v[2]))
		for _, link := range v[3].([]any) {
			var weight, edgeType any
			if parts, ok := link.([]any); ok {
				link, weight, edgeType = parts[0], parts[1], parts[2]
			}
			c.edge(u, c.node(link.(string)), weight, edgeType)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return c.rereadTimes(t)
}

// scope checks the labels and types, and returns the condition that keeps a
// node of another kind than was meant out of the graph.
func (c *collector) scope(t tx) (func(variable string) string, error) {
	if len(c.Labels) == 1 {
		if run, index, ok := parseSampleLabel(c.Labels[0]); ok {
			sample, err := first[values](t, matchCopy(index)+returnSample, values{"run": run, "index": index})
			if err != nil {
				return nil, err
			}
			if sample != nil {
				return c.sampleScope(t, run, index, sample)
			}
		}
	}
	own := func(variable string) string { return "NOT " + ofRun(variable) }
	for _, label := range c.Labels {
		found, err := first[bool](t, fmt.Sprintf("RETURN EXISTS { MATCH (a%s) WHERE %s }", anyOf([]string{label}), own("a")), nil)
		if err != nil {
			return nil, err
		}
		if !found {
			return nil, unknownLabel(t, label)
		}
	}
	return own, c.checkTypes(t, own)
}

func (c *collector) sampleScope(t tx, run string, index int, sample values) (func(string) string, error) {
	if _, err := findRun(t, matchRun, run); err != nil {
		return nil, err
	}
	if !field[bool](sample, "complete") {
		return nil, incompleteSample(run, index)
	}
	if len(c.keys()) == 0 {
		c.Key = "key"
	}
	*c = *newCollector(c.Selection)
	c.stored = true
	own := func(variable string) string { return variable + ":JDMNode" }
	return own, c.checkTypes(t, own)
}

func unknownLabel(t tx, label string) error {
	all, err := column[string](t, "CALL db.labels() YIELD label RETURN label ORDER BY label", nil)
	if err != nil {
		return err
	}
	if _, _, ok := parseSampleLabel(label); ok && slices.Contains(all, label) {
		return notice.BadInput.Errorf("the label %q belongs to a stored null model: give it alone to read that sample", label)
	}
	all = slices.DeleteFunc(all, func(label string) bool {
		_, _, ok := parseSampleLabel(label)
		return ok || isReserved(label)
	})
	return notice.BadInput.Errorf("no node has the label %q: the labels are %s", label, words.List(all))
}

func (c *collector) checkTypes(t tx, own func(string) string) error {
	among := func(types ...string) string {
		return fmt.Sprintf("MATCH (a%[1]s)-[r%[2]s]->(b%[1]s) WHERE %[3]s AND %[4]s", anyOf(c.Labels), anyOf(types), own("a"), own("b"))
	}
	for _, name := range c.Types {
		found, err := first[bool](t, "RETURN EXISTS { "+among(name)+" }", nil)
		if err != nil {
			return err
		}
		if !found {
			all, err := column[string](t, among()+" RETURN DISTINCT type(r) AS name ORDER BY name", nil)
			if err != nil {
				return err
			}
			return notice.BadInput.Errorf("no relationship among the selected nodes has the type %q: their types are %s", name, words.List(all))
		}
	}
	return nil
}

// texts returns the strings in a list from the driver.
func texts(list any) []string {
	items, _ := list.([]any)
	var all []string
	for _, item := range items {
		if s, ok := item.(string); ok {
			all = append(all, s)
		}
	}
	return all
}
