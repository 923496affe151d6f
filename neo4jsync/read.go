package neo4jsync

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A Selection says which part of a database is the graph. The zero value is all
// of it. Stored runs are never part of it, unless the only label is one that
// [SampleLabel] gives.
type Selection struct {
	// Labels selects the nodes that have any of these labels, isolated or not,
	// and Types the relationships among them that have any of these types.
	Labels, Types []string
	// Query takes the place of Labels and Types, and is run read-only. Each row
	// is an edge, with the columns source and target: both nodes, or both names
	// as strings or integers. A null target gives a node without an edge.
	Query string

	// Key is the property that names the nodes: a string or an integer that each
	// has, and no two share. Without it the names are element ids, which Neo4j
	// may change or reuse.
	Key string
	// Directed keeps the direction of relationships.
	Directed bool
	// EdgeWeight is the relationships' numeric property, or the Query's column,
	// to keep as edge weights.
	EdgeWeight string

	// Attributes names the node attributes to read. Each is a property, if any
	// selected node has it. Failing that, the name of a label gives true or false,
	// and the word "label" gives each node's labels joined by colons: those among
	// Labels, if there are several. One that is none of these is left out, with a
	// note.
	Attributes []string
}

// Validate returns the error that [DB.Read] would give for this selection,
// whatever the database.
func (s Selection) Validate() error {
	if s.Query != "" && len(s.Labels)+len(s.Types) > 0 {
		return errors.New("a query selects the graph by itself: give it without labels and types")
	}
	for _, label := range s.Labels {
		if isReserved(label) {
			return fmt.Errorf("the label %s belongs to stored null models: to read one sample, give its own label, JDM_<run>_<index>", label)
		}
		if err := checkName("label", label); err != nil {
			return err
		}
	}
	for _, name := range s.Types {
		if err := checkName("relationship type", name); err != nil {
			return err
		}
	}
	return nil
}

// A Network is a graph that was read from Neo4j.
type Network struct {
	Graph  gonumgraph.Graph
	Report gonumgraph.Report
	// Notes are what a user should be told about the reading, each a sentence
	// without its full stop.
	Notes []string

	// The keys and properties as Neo4j typed them, by node index.
	keys       []any
	properties map[string][]any
}

// Read streams the selected graph out of the database. Neo4j gives a reader no
// snapshot, so the graph should not change meanwhile.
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
	return c.network()
}

func (c *collector) readLabels(t tx) error {
	own, err := c.scope(t)
	if err != nil {
		return err
	}
	match := fmt.Sprintf("MATCH (a%s) WHERE %s", anyOf(c.Labels), own("a"))
	if c.Key != "" || len(c.Attributes) > 0 {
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
	if c.EdgeWeight != "" {
		link = "[elementId(b), r[$weight]]"
	}
	if len(c.Attributes) > 0 {
		labels = "labels(a)"
	}
	params["key"], params["names"], params["weight"] = c.Key, c.Attributes, c.EdgeWeight
	query := fmt.Sprintf("%s RETURN elementId(a), a[$key], [name IN $names | a[name]], %s, [%s | %s]", match, labels, pattern, link)
	return t.each(query, params, func(row *neo4j.Record) error {
		v := row.Values
		u := c.node(v[0].(string))
		c.describe(u, v[1], v[2].([]any), texts(v[3]))
		for _, link := range v[4].([]any) {
			var weight any
			if pair, ok := link.([]any); ok {
				link, weight = pair[0], pair[1]
			}
			c.edge(u, c.node(link.(string)), weight)
		}
		return nil
	})
}

// scope checks the labels and types, and returns the condition that keeps a
// node of another kind than was meant out of the graph.
func (c *collector) scope(t tx) (func(variable string) string, error) {
	if len(c.Labels) == 1 {
		if run, index, ok := parseSampleLabel(c.Labels[0]); ok {
			sample, err := first[values](t, matchSample+returnSample, values{"run": run, "index": index})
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
	if c.Key == "" {
		c.Key = "key"
	}
	own := func(variable string) string { return variable + ":JDMNode" }
	return own, c.checkTypes(t, own)
}

func unknownLabel(t tx, label string) error {
	all, err := column[string](t, "CALL db.labels() YIELD label RETURN label ORDER BY label", nil)
	if err != nil {
		return err
	}
	if _, _, ok := parseSampleLabel(label); ok && slices.Contains(all, label) {
		return fmt.Errorf("the label %q belongs to a stored null model: give it alone to read that sample", label)
	}
	all = slices.DeleteFunc(all, func(label string) bool {
		_, _, ok := parseSampleLabel(label)
		return ok || isReserved(label)
	})
	return fmt.Errorf("no node has the label %q: the labels are %s", label, words.List(all))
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
			return fmt.Errorf("no relationship among the selected nodes has the type %q: their types are %s", name, words.List(all))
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
