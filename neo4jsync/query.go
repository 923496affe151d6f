package neo4jsync

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// queryReader holds what is learnt from the rows of a user's query.
type queryReader struct {
	*collector
	source, target, weight, edgeType int // columns
	sawNodes, sawNames               bool
	ofRuns, noTarget                 int // rows
	// shunsRuns is true if the query mentions the copies' label, to leave them out.
	shunsRuns bool
}

var mentionsCopies = regexp.MustCompile(`JDMNode|['"]JDM['"]`)

func (c *collector) readQuery(t tx) error {
	query, err := plainQuery(c.Query)
	if err != nil {
		return err
	}
	// The plan comes first, as its warnings may explain why the rows are refused.
	plan, err := t.exec("EXPLAIN "+query, nil)
	if err != nil {
		return withoutExplain(err)
	}
	for _, warning := range warningsOf(plan) {
		c.warnings = append(c.warnings, notice.New(warning.Code, "Neo4j warns about the query: %v", warning))
	}
	q := queryReader{collector: c, shunsRuns: mentionsCopies.MatchString(withoutComments(query))}
	if _, err := t.stream(query, nil, q.findColumns, func(row *neo4j.Record) error { return q.row(row.Values) }); err != nil {
		if code(err) != "" {
			return err
		}
		return c.withWarnings(err)
	}
	if q.ofRuns > 0 {
		c.note("stored-runs", "left out %d rows of the query that belong to stored null models", q.ofRuns)
	}
	if !q.sawNames {
		return c.rereadTimes(t)
	}
	if keys := q.keys(); len(keys) > 0 {
		return notice.BadInput.Errorf("the query returns names, so the key %s has no nodes to name: leave it out, or return the nodes themselves", words.List(keys))
	}
	if q.noTarget > 0 {
		c.note("null-targets", "%d rows of the query have a null target, and gave a node but no edge", q.noTarget)
	}
	return q.checkAnchored(t, query, plan.Plan())
}

func (q *queryReader) findColumns(columns []string) error {
	q.source, q.target = slices.Index(columns, "source"), slices.Index(columns, "target")
	q.weight, q.edgeType = slices.Index(columns, q.EdgeWeight), slices.Index(columns, q.EdgeType)
	switch {
	case q.source < 0 || q.target < 0:
		return notice.BadInput.Errorf("the query must return the columns source and target, as in RETURN a AS source, b AS target: its columns are %s", words.List(columns))
	case q.EdgeWeight != "" && q.weight < 0:
		return notice.BadInput.Errorf("the query has no column %q for the edge weights: its columns are %s", q.EdgeWeight, words.List(columns))
	case q.EdgeType != "" && q.edgeType < 0:
		return notice.BadInput.Errorf("the query has no column %q for the edge types, as in RETURN a AS source, b AS target, type(r) AS type: its columns are %s", q.EdgeType, words.List(columns))
	}
	return nil
}

func (q *queryReader) row(row []any) error {
	source, target := row[q.source], row[q.target]
	// A finding has no name and no edge, and gets past a query that leaves out only the copies.
	if belongsToRun(source) || belongsToRun(target) || q.shunsRuns && source == nil && target == nil {
		q.ofRuns++
		return nil
	}
	if source == nil {
		return notice.BadInput.Errorf("the query gave a null source: return a node, or a property that every node has, and match by label so as to leave other nodes out")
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
	var weight, edgeType any
	if q.weight >= 0 {
		weight = row[q.weight]
	}
	if q.edgeType >= 0 {
		edgeType = row[q.edgeType]
	}
	q.edge(u, v, weight, edgeType)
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
		return 0, notice.BadInput.Errorf("the query gave %s as a source or target: return nodes, strings or integers", show(value))
	case q.sawNodes:
		return 0, errMixedEnds
	}
	q.sawNames, q.named = true, true
	u := q.node(name)
	if known := q.nodes[u].key; known != nil && known != value {
		return 0, notice.BadInput.Errorf("the query gave both %s and %s, which would be one name: convert them with toString or toInteger if they are one node", show(known), show(value))
	}
	q.describe(u, make([]any, len(q.fetched)), nil)
	q.nodes[u].key = value
	return u, nil
}

var errMixedEnds = notice.BadInput.Errorf("the query gave both nodes and names as sources and targets: return one kind")

func (q *queryReader) wholeNode(node neo4j.Node) (int, error) {
	if q.sawNames {
		return 0, errMixedEnds
	}
	q.sawNodes = true
	u := q.node(node.ElementId)
	if !q.nodes[u].described {
		properties := make([]any, len(q.fetched))
		for i, name := range q.fetched {
			properties[i] = node.Props[name]
		}
		if u == 0 {
			q.known = slices.Collect(maps.Keys(node.Props))
		}
		q.describe(u, properties, node.Labels)
	}
	return u, nil
}

// checkAnchored refuses a query that returns names and may have met stored
// runs, as a name does not show whose it is.
func (q *queryReader) checkAnchored(t tx, query string, plan neo4j.Plan) error {
	const remedy = "match by label, return the nodes themselves, or add WHERE none(l IN labels(a) WHERE l STARTS WITH 'JDM')"
	if plan == nil || !scansAll(plan) {
		return nil
	}
	if !q.shunsRuns {
		stored, err := first[bool](t, "RETURN EXISTS { MATCH (:JDMRun) }", nil)
		if err == nil && stored {
			err = notice.BadInput.Errorf("the query returns names from a scan of the whole database, which holds stored null models too: %s", remedy)
		}
		return err
	}
	if q.noTarget == 0 || !strings.Contains(query, "JDMNode") || strings.Contains(query, "JDMFinding") {
		return nil
	}
	stored, err := first[bool](t, "RETURN EXISTS { MATCH (:JDMFinding|JDMNodeFinding) }", nil)
	if stored {
		q.note("stored-runs", "the query leaves out the copies of stored runs, but may take their findings for nodes without edges: %s", remedy)
	}
	return err
}

func scansAll(plan neo4j.Plan) bool {
	operator := plan.Operator()
	return strings.Contains(operator, "AllNodesScan") || strings.Contains(operator, "AllRelationshipsScan") ||
		slices.ContainsFunc(plan.Children(), scansAll)
}
