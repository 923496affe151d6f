package neo4jsync

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/internal/words"
)

// queryReader holds what is learnt from the rows of a user's query.
type queryReader struct {
	*collector
	source, target, weight int // columns
	sawNodes, sawNames     bool
	ofRuns, noTarget       int // rows
}

func (c *collector) readQuery(t tx) error {
	result, err := t.Run(t.ctx, c.Query, nil)
	if err != nil {
		return err
	}
	columns, err := result.Keys()
	if err != nil {
		return err
	}
	q := queryReader{collector: c}
	if err := q.findColumns(columns); err != nil {
		return err
	}
	for result.Next(t.ctx) {
		if err := q.row(result.Record().Values); err != nil {
			return err
		}
	}
	if err := result.Err(); err != nil {
		return err
	}
	if q.ofRuns > 0 {
		c.note("left out %d rows of the query that belong to stored null models", q.ofRuns)
	}
	if !q.sawNames {
		return nil
	}
	if q.Key != "" {
		return fmt.Errorf("the query returns names, so the key %q has no nodes to name: leave it out, or return the nodes themselves", q.Key)
	}
	if q.noTarget > 0 {
		c.note("%d rows of the query have a null target, and gave a node but no edge", q.noTarget)
	}
	return q.checkAnchored(t)
}

func (q *queryReader) findColumns(columns []string) error {
	q.source, q.target, q.weight = slices.Index(columns, "source"), slices.Index(columns, "target"), slices.Index(columns, q.EdgeWeight)
	if q.source < 0 || q.target < 0 {
		return fmt.Errorf("the query must return the columns source and target, as in RETURN a AS source, b AS target: its columns are %s", words.List(columns))
	}
	if q.EdgeWeight != "" && q.weight < 0 {
		return fmt.Errorf("the query has no column %q for the edge weights: its columns are %s", q.EdgeWeight, words.List(columns))
	}
	return nil
}

func (q *queryReader) row(row []any) error {
	source, target := row[q.source], row[q.target]
	if belongsToRun(source) || belongsToRun(target) {
		q.ofRuns++
		return nil
	}
	if source == nil {
		return errors.New("the query gave a null source: return a node, or a property that every node has, and match by label so as to leave other nodes out")
	}
	u, err := q.end(source)
	if err != nil {
		return err
	}
	if target == nil {
		q.noTarget++
		return nil
	}
	v, err := q.end(target)
	if err != nil {
		return err
	}
	var weight any
	if q.weight >= 0 {
		weight = row[q.weight]
	}
	q.edge(u, v, weight)
	return nil
}

func belongsToRun(value any) bool {
	node, ok := value.(neo4j.Node)
	return ok && slices.ContainsFunc(node.Labels, isReserved)
}

// end returns the number of the node that a source or target stands for.
func (q *queryReader) end(value any) (int, error) {
	if node, ok := value.(neo4j.Node); ok {
		return q.wholeNode(node)
	}
	name, ok := keyName(value)
	switch {
	case !ok:
		return 0, fmt.Errorf("the query gave %s as a source or target: return nodes, strings or integers", show(value))
	case q.sawNodes:
		return 0, errMixedEnds
	}
	q.sawNames, q.named = true, true
	u := q.node(name)
	if known := q.nodes[u].key; known != nil && known != value {
		return 0, fmt.Errorf("the query gave both %s and %s, which would be one name: convert them with toString or toInteger if they are one node", show(known), show(value))
	}
	q.describe(u, value, make([]any, len(q.Attributes)), nil)
	return u, nil
}

var errMixedEnds = errors.New("the query gave both nodes and names as sources and targets: return one kind")

func (q *queryReader) wholeNode(node neo4j.Node) (int, error) {
	if q.sawNames {
		return 0, errMixedEnds
	}
	q.sawNodes = true
	u := q.node(node.ElementId)
	if !q.nodes[u].described {
		properties := make([]any, len(q.Attributes))
		for i, name := range q.Attributes {
			properties[i] = node.Props[name]
		}
		if u == 0 {
			q.known = slices.Collect(maps.Keys(node.Props))
		}
		q.describe(u, node.Props[q.Key], properties, node.Labels)
	}
	return u, nil
}

// checkAnchored refuses a query that returns names and may have met stored
// runs, as a name does not show whose it is.
func (q *queryReader) checkAnchored(t tx) error {
	stored, err := first[bool](t, "RETURN EXISTS { MATCH (:JDMRun) }", nil)
	if err != nil || !stored || strings.Contains(q.Query, "JDMNode") {
		return err
	}
	summary, err := t.exec("EXPLAIN "+q.Query, nil)
	if err != nil {
		return err
	}
	if plan := summary.Plan(); plan != nil && scansAll(plan) {
		return errors.New("the query returns names from a scan of the whole database, which holds stored null models too: " +
			"match by label, return the nodes themselves, or add WHERE NOT a:JDMNode|JDMSample|JDMRun")
	}
	return nil
}

func scansAll(plan neo4j.Plan) bool {
	operator := plan.Operator()
	return strings.Contains(operator, "AllNodesScan") || strings.Contains(operator, "AllRelationshipsScan") ||
		slices.ContainsFunc(plan.Children(), scansAll)
}
