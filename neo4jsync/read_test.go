package neo4jsync_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// office stores five people and a firm, and returns their labels.
func office(t *testing.T, server *neo4jtest.Server) (person, firm string) {
	person, firm = server.Label(t), server.Label(t)
	server.Query(t, fmt.Sprintf(`CREATE
		(a:%[1]s {name: 'a', id: 1, team: 'x', score: 0.5, part: 1}), (b:%[1]s:Boss {name: 'b', id: 2, team: 'x', score: 1.5}),
		(c:%[1]s {name: 'c', id: 3, team: 'y', score: 2.5}), (d:%[1]s {name: 'd', id: 4, team: 'y', score: 3.5}),
		(e:%[1]s {name: 'e', id: 5, team: 'z', score: 4.5}), (f:%[2]s {name: 'f', id: 6}),
		(a)-[:KNOWS {w: 2}]->(b), (b)-[:KNOWS {w: 2}]->(a), (b)-[:KNOWS {w: 0.5}]->(c), (c)-[:KNOWS]->(c),
		(d)-[:LIKES]->(c), (a)-[:WORKS_AT {w: 0.0 / 0.0}]->(f), (e)-[:KNOWS {w: 1}]->(f)`, person, firm))
	return person, firm
}

// describe writes a small graph as its nodes, a bar, and its edges.
func describe(g gonumgraph.Graph) string {
	var nodes, edges []string
	for i := range g.NumNodes() {
		nodes = append(nodes, g.NodeSet().Name(i))
	}
	for p, w := range g.Pairs() {
		edge := nodes[p.U] + nodes[p.V]
		if g.IsWeighted() {
			edge += fmt.Sprint("=", w)
		}
		edges = append(edges, edge)
	}
	return strings.Join(nodes, "") + " | " + strings.Join(edges, " ")
}

type selection = neo4jsync.Selection

func TestSelections(t *testing.T) {
	server, db := shared(t)
	person, firm := office(t, server)
	people, knows := []string{person}, []string{"KNOWS"}
	optional := fmt.Sprintf("MATCH (a:%[1]s) OPTIONAL MATCH (a)-[r:KNOWS]->(b:%[1]s) ", person)
	for name, c := range map[string]struct {
		selection
		want string
	}{
		"one label and type": {selection{Labels: people, Types: knows, Key: "name"}, "abcde | ab bc"},
		"any type":           {selection{Labels: people, Key: "name"}, "abcde | ab bc cd"},
		"several of each":    {selection{Labels: []string{person, firm}, Types: []string{"LIKES", "WORKS_AT"}, Key: "name"}, "abcdef | af cd"},
		"integer keys":       {selection{Labels: people, Types: knows, Key: "id"}, "12345 | 12 23"},
		"directed":           {selection{Labels: people, Key: "name", Directed: true}, "abcde | ab ba bc dc"},
		"weighted":           {selection{Labels: people, Types: knows, Key: "name", EdgeWeight: "w"}, "abcde | ab=2 bc=0.5"},
		"query of nodes":     {selection{Query: optional + "RETURN a AS source, b AS target", Key: "name"}, "abcde | ab bc"},
		"query of names":     {selection{Query: optional + "RETURN b.id AS target, a.id AS source, r.w AS w", EdgeWeight: "w", Directed: true}, "12345 | 12=2 21=2 23=0.5"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := describe(must(db.Read(t.Context(), c.selection))(t).Graph); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}

	n := must(db.Read(t.Context(), selection{Labels: people, Types: knows}))(t)
	if want := (gonumgraph.Report{Nodes: 5, Edges: 2, Isolated: 2, SelfLoops: 1, Merged: 1}); n.Report != want {
		t.Errorf("the report is %+v, want %+v", n.Report, want)
	}
	if len(n.Notes) != 1 || !strings.Contains(n.Notes[0], "element id") {
		t.Errorf("without a key the notes are %q", n.Notes)
	}
}

func TestBadSelections(t *testing.T) {
	server, db := shared(t)
	person, firm := office(t, server)
	people, match := []string{person}, "MATCH (a:"+person+")-[:KNOWS]->(b) "
	before := server.Dump(t, person)
	for name, c := range map[string]struct {
		selection
		want []string
	}{
		"unknown label":   {selection{Labels: []string{person, "Persn"}}, []string{`no node has the label "Persn"`, `"Boss"`}},
		"unknown type":    {selection{Labels: people, Types: []string{"KNOWS", "WORKS_AT"}}, []string{`"WORKS_AT"`, `are "KNOWS", "LIKES"`}},
		"no edges":        {selection{Labels: []string{firm}}, []string{"1 nodes and no relationship"}},
		"unknown key":     {selection{Labels: people, Key: "title"}, []string{`"title" is missing from every`, `"name"`}},
		"missing key":     {selection{Labels: people, Key: "part"}, []string{"missing from 4 of the 5"}},
		"repeated key":    {selection{Labels: people, Key: "team"}, []string{"repeated", `"x"`, `"y"`}},
		"float key":       {selection{Labels: people, Key: "score"}, []string{"a string or an integer"}},
		"missing weight":  {selection{Labels: people, Key: "name", EdgeWeight: "w"}, []string{`from "d" to "c", which has null`}},
		"NaN weight":      {selection{Labels: []string{person, firm}, Types: []string{"WORKS_AT"}, EdgeWeight: "w"}, []string{"NaN"}},
		"our label":       {selection{Labels: []string{"JDMNode"}}, []string{"stored null models"}},
		"query and label": {selection{Labels: people, Query: "RETURN 1"}, []string{"without labels"}},
		"writing query":   {selection{Query: match + "SET a.hit = 1 RETURN a AS source, b AS target"}, []string{"read-only"}},
		"wrong columns":   {selection{Query: match + "RETURN a, b"}, []string{"source and target", `"a", "b"`}},
		"no weights":      {selection{Query: match + "RETURN a AS source, b AS target", EdgeWeight: "w"}, []string{`no column "w"`}},
		"syntax":          {selection{Query: "MATCH (a RETURN a"}, []string{"Invalid input"}},
		"null source":     {selection{Query: "RETURN null AS source, 1 AS target"}, []string{"null source"}},
		"nodes and names": {selection{Query: match + "RETURN a AS source, b.name AS target"}, []string{"both nodes and names"}},
		"7 and '7'":       {selection{Query: "RETURN 7 AS source, '7' AS target"}, []string{`both 7 and "7"`}},
		"key for names":   {selection{Query: "RETURN 1 AS source, 2 AS target", Key: "id"}, []string{"returns names"}},
	} {
		t.Run(name, func(t *testing.T) { fails(t, errorOf(db.Read(t.Context(), c.selection)), c.want...) })
	}
	neo4jtest.Same(t, server.Dump(t, person), before)
}

func TestAttributesComeFromPropertiesAndLabels(t *testing.T) {
	server, db := shared(t)
	person, firm := office(t, server)
	n := must(db.Read(t.Context(), selection{Labels: []string{person, firm}, Key: "name", Attributes: []string{"team", "Boss", "label", "taem"}}))(t)
	for name, want := range map[string][]string{
		"team":  {"x", "x", "y", "y", "z"},
		"Boss":  {"false", "true", "false", "false", "false", "false"},
		"label": {person, person, person, person, person, firm},
		"taem":  nil,
	} {
		attribute, _ := n.Graph.NodeSet().Attribute(name)
		var got []string
		for _, value := range attribute.All() {
			got = append(got, value)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
	if notes := strings.Join(n.Notes, "\n"); !strings.Contains(notes, `label "taem": their properties include "id", "name"`) {
		t.Errorf("the notes are %s", notes)
	}
}

func TestStoredRunsAreNotPartOfTheGraph(t *testing.T) {
	server, db := shared(t)
	g := karate(t)
	label, run := server.Load(t, g), server.RunName(t, "")
	s := newSampler(t, g, sampler.Options{})
	must(db.Write(t.Context(), s, neo4jsync.WriteOptions{Run: run, Samples: 1}))(t)
	// Even copies that someone has given the user's label stay out.
	server.Query(t, "MATCH (n:JDMNode {run: $run, sample: 0}) SET n:"+label, "run", run)

	for _, s := range []selection{
		{Labels: []string{label}, Key: "name"},
		{Query: "MATCH (a:" + label + ")-->(b) RETURN a AS source, b AS target", Key: "name"},
	} {
		sameGraph(t, must(db.Read(t.Context(), s))(t).Graph, g)
	}
	fails(t, errorOf(db.Read(t.Context(), selection{Query: "MATCH (a)-->(b) RETURN elementId(a) AS source, elementId(b) AS target LIMIT 1"})),
		"holds stored null models")

	own := neo4jsync.SampleLabel(run, 0)
	sameGraph(t, must(db.Read(t.Context(), selection{Labels: []string{own}}))(t).Graph, must(s.Sample(t.Context(), 0))(t).Graph)
	fails(t, errorOf(db.Read(t.Context(), selection{Labels: []string{label, own}})), "give it alone")
	server.Query(t, "MATCH (s:JDMSample {run: $run, index: 0}) SET s.complete = false", "run", run)
	fails(t, errorOf(db.Read(t.Context(), selection{Labels: []string{own}})), "not complete")
}

func TestAwkwardNamesStayNames(t *testing.T) {
	server, db := shared(t)
	for _, awkward := range []string{" two words ", "`) DETACH DELETE a //", "a``b`", `'"\`, "Ünï 名前 אב 🙂", "$run %s {x}:|&!;"} {
		t.Run(awkward, func(t *testing.T) {
			owner, run := server.Label(t), server.RunName(t, awkward)
			name := owner + awkward
			server.Query(t, "CREATE (a:$($labels))-[r:$($name)]->(b:$($labels)) SET a[$name] = $name, b[$name] = 'b', r[$name] = 3",
				"labels", []string{owner, name}, "name", name)
			before := server.Dump(t, owner)

			n := must(db.Read(t.Context(), selection{Labels: []string{name}, Types: []string{name}, Key: name, EdgeWeight: name, Attributes: []string{name}}))(t)
			if got, want := describe(n.Graph), name+"b | "+name+"b=3"; got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			s := newSampler(t, n.Graph, sampler.Options{})
			must(db.Write(t.Context(), s, neo4jsync.WriteOptions{Run: run, Samples: 1, Origin: n, Properties: []string{name}}))(t)
			back := must(db.Read(t.Context(), selection{Labels: []string{neo4jsync.SampleLabel(run, 0)}, Key: name}))(t)
			sameGraph(t, back.Graph, s.Observed())
			must(db.Drop(t.Context(), run))(t)
			neo4jtest.Same(t, server.Dump(t, owner), before)
		})
	}
}

func TestNamesThatCannotBeQuotedAreRefused(t *testing.T) {
	for name, want := range map[string]string{
		`a\u0060) DELETE a //`: `a\u0060) DELETE`, `\u005Cu0060`: `\u005Cu0060`, "": "empty", "a\x00b": `a\x00b`, "a\nb": `a\nb`, "\xff": `\xff`,
	} {
		fails(t, selection{Labels: []string{name}}.Validate(), "label", want)
		fails(t, selection{Types: []string{name}}.Validate(), "relationship type", want)
		fails(t, neo4jsync.WriteOptions{Run: name, Samples: 1}.Validate(), "run name", want)
	}
	fails(t, neo4jsync.WriteOptions{Run: strings.Repeat("x", 201), Samples: 1}.Validate(), "limit is 200")
}

func TestAKeyMayHoldAnEscape(t *testing.T) {
	server, db := shared(t)
	label := server.Label(t)
	const key = `k\u0060`
	server.Query(t, "CREATE (a:"+label+")-[:KNOWS]->(b:"+label+") SET a[$key] = 'a', b[$key] = 'b'", "key", key)
	if got := describe(must(db.Read(t.Context(), selection{Labels: []string{label}, Key: key}))(t).Graph); got != "ab | ab" {
		t.Errorf("got %s", got)
	}
}
