package neo4jsync_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/sampler"
)

// library stores readers and books, one of each called Emma.
func library(t *testing.T, server *neo4jtest.Server) (reader, book string) {
	reader, book = server.Label(t)+"R", server.Label(t)
	server.Query(t, fmt.Sprintf(`CREATE (a:%[1]s:%[3]s {name: 'Emma', id: 1}), (b:%[1]s:%[3]s:Member {name: 'Ann', id: 2}), (:%[1]s:%[3]s {name: 'Bo', id: 3}),
		(x:%[2]s {name: 'Emma', isbn: 1}), (y:%[2]s {name: 'Ulysses', isbn: 2}),
		(a)-[:READ {weight: 5}]->(x), (a)-[:OWNS {weight: 1}]->(x), (b)-[:READ {weight: 2}]->(y), (a)-[:READ {weight: 1}]->(y), (a)-[:KNOWS]->(b)`,
		reader, book, strings.TrimSuffix(reader, "R")))
	return reader, book
}

func TestKeysByLabel(t *testing.T) {
	server, db := shared(t)
	reader, book := library(t, server)
	both, short := []string{reader, book}, strings.NewReplacer(reader, "R", book, "B")
	names := func(s selection) string {
		nodes := must(db.Read(t.Context(), s))(t).Graph.NodeSet()
		var all []string
		for i := range nodes.Len() {
			all = append(all, short.Replace(nodes.Name(i)))
		}
		slices.Sort(all)
		return strings.Join(all, " ")
	}
	query := "MATCH (a:" + reader + ")-[:READ]->(b) RETURN a AS source, b AS target"
	for want, s := range map[string]selection{
		"B:Emma B:Ulysses R:Ann R:Bo R:Emma": {Labels: both, Keys: []string{reader + ".name", book + ".name"}},
		"B:1 B:2 R:1 R:2":                    {Query: query, Keys: []string{reader + ".id", book + ".isbn"}},
		"Ann B:1 B:2 Bo Emma":                {Labels: both, Key: "name", Keys: []string{book + ".isbn"}},
		"1 2 3":                              {Labels: both[:1], Key: reader + ".id"},
	} {
		if got := names(s); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for want, keys := range map[string][]string{
		"give each label its key":   {"name"},
		"no key is given":           {reader + ".name"},
		`none has the label "Tome"`: {reader + ".name", "Tome.name"},
		"missing from 2 of the 5":   {reader + ".name", book + ".title"},
		"two keys":                  {reader + ".name", reader + ".id"},
		"the key of every node":     {"name", "id"},
	} {
		fails(t, errorOf(db.Read(t.Context(), selection{Labels: both, Keys: keys})), want)
	}
	server.Query(t, "MATCH (n:"+reader+") SET n[$key] = 'own' + n.id", "key", reader+".id")
	if got := names(selection{Labels: both[:1], Key: reader + ".id"}); got != "own1 own2 own3" {
		t.Errorf("a property of the whole name does not go first: got %s", got)
	}
}

func TestLabelsDeclareSides(t *testing.T) {
	server, db := shared(t)
	reader, book := library(t, server)
	both, keys := []string{reader, book}, []string{reader + ".name", book + ".name"}
	sides := func(s selection) string {
		s.Keys = keys
		return must(db.Read(t.Context(), s))(t).Graph.NodeSet().Sides()
	}
	read := selection{Labels: both, Types: []string{"READ"}}
	if sides(read) != "label" || sides(selection{Query: "MATCH (a:" + reader + ")-[:READ]->(b) RETURN a AS source, b AS target"}) != "label" {
		t.Error("readers and books are not two sides")
	}
	if sides(selection{Labels: both}) != "" {
		t.Error("there are sides, though two readers know each other")
	}
	if n := must(db.Read(t.Context(), selection{Query: "MATCH (a:" + reader + ")-[:KNOWS]->(b) RETURN a AS source, b AS target"}))(t); n.Graph.NodeSet().Sides() != "" {
		t.Error("a reader and a reader who is a member are two sides")
	}
	server.Query(t, "MATCH (n:"+book+") SET n.label = 'novel'")
	if read.Attributes = []string{sides(read), "label"}; sides(read) != ":label" {
		t.Errorf("beside a property of that name, the sides are %q", sides(read))
	}
}

func describeTypes(g gonumgraph.Graph) string {
	var edges []string
	for e := range g.TypedEdges() {
		edges = append(edges, g.NodeSet().Name(int(e.U))+g.NodeSet().Name(int(e.V))+":"+g.Types()[e.Type])
	}
	return strings.Join(edges, " ")
}

func TestEdgeTypes(t *testing.T) {
	server, db := shared(t)
	label := server.Label(t)
	server.Query(t, fmt.Sprintf(`CREATE (a:%[1]s {name: 'a'}), (b:%[1]s {name: 'b'}), (c:%[1]s {name: 'c'}),
		(a)-[:X {sign: 1, part: 1}]->(b), (b)-[:X {sign: 1.0}]->(a), (a)-[:Y {sign: -1}]->(b), (b)-[:Y {sign: -1}]->(c), (c)-[:Z]->(c)`, label))
	labels, query := []string{label}, "MATCH (a:"+label+")-[r]->(b) RETURN a AS source, b AS target, r, r.sign AS sign"
	for _, c := range []struct {
		selection
		want string
	}{
		{selection{Labels: labels, EdgeType: "type"}, "ab:X ab:Y bc:Y"},
		{selection{Labels: labels, EdgeType: "type", Directed: true}, "ab:X ba:X ab:Y bc:Y"},
		{selection{Labels: labels, EdgeType: "sign"}, "ab:-1 bc:-1 ab:1"},
		{selection{Query: query, EdgeType: "sign"}, "ab:-1 bc:-1 ab:1"},
		{selection{Query: query, EdgeType: "r"}, "ab:X ab:Y bc:Y"},
	} {
		c.Key = "name"
		if got := describeTypes(must(db.Read(t.Context(), c.selection))(t).Graph); got != c.want {
			t.Errorf("%+v gives %s, want %s", c.selection, got, c.want)
		}
	}
	fails(t, errorOf(db.Read(t.Context(), selection{Labels: labels, Key: "name", EdgeType: "part"})), "3 relationships", "which has null", "Selection.EdgeType=type")
	fails(t, errorOf(db.Read(t.Context(), selection{Query: query, EdgeType: "type"})), "type(r) AS type")

	many := server.Load(t, karate(t))
	server.Query(t, "MATCH (:"+many+")-[r]->() SET r.id = elementId(r)")
	fails(t, errorOf(db.Read(t.Context(), selection{Labels: []string{many}, EdgeType: "id"})), `"id"`, "78")
}

func TestARunRemembersItsSelection(t *testing.T) {
	server, db := shared(t)
	reader, book := library(t, server)
	s := selection{Labels: []string{reader, book}, Types: []string{"READ"}, Keys: []string{reader + ".id", book + ".isbn"}, MinWeight: new(2.0)}
	n := must(db.Read(t.Context(), s))(t)
	if n.Graph.NumEdges() != 2 || n.Graph.IsWeighted() || n.Graph.NodeSet().Sides() == "" {
		t.Fatalf("the threshold left %s", describe(n.Graph))
	}
	for _, g := range []gonumgraph.Graph{n.Graph, gonumgraph.Giant(n.Graph)} {
		name := server.RunName(t, "")
		must(db.Write(t.Context(), newSampler(t, g, sampler.Options{}), options{Run: name, Samples: 1, Origin: n}))(t)
		sameGraph(t, must(db.Read(t.Context(), *must(db.Open(t.Context(), name))(t).Info().Selection))(t).Graph, g)
	}
}

func TestTheServersWarningsAreShown(t *testing.T) {
	server, db := shared(t)
	person, _ := office(t, server)
	match := "MATCH (a:" + person + ")-[:KNOWS|LKIES]->(b) WHERE NOT b:JDMPairFinding "
	notes := must(db.Read(t.Context(), selection{Query: match + "AND a.taem IS NULL RETURN a AS source, b AS target", Key: "name"}))(t).Notes
	if all := strings.Join(notes, "\n"); len(notes) != 2 || !strings.Contains(all, `no relationship type "LKIES"`) || !strings.Contains(all, `no property "taem"`) {
		t.Errorf("the notes are %q", notes)
	}
	fails(t, errorOf(db.Read(t.Context(), selection{Query: match + "RETURN a.nickname AS source, b.name AS target"})), "null source", `"nickname"`)
	fails(t, errorOf(db.Read(t.Context(), selection{Query: match + "AND a:Persno RETURN a AS source, b AS target", Key: "name"})), "no relationship between", `no label "Persno"`)
	fails(t, errorOf(db.Read(t.Context(), selection{Query: "MATCH (a RETURN a"})), "column 10)\n\"MATCH (a RETURN a\"\n          ^")
}

func TestAQueryMayStartWithProfile(t *testing.T) {
	server, db := shared(t)
	person, _ := office(t, server)
	loadGolden(t, server)
	for _, start := range []string{"PROFILE ", "// why\n profile\n", "CYPHER 5 runtime=slotted PROFILE ", "PROFILE CYPHER runtime=slotted "} {
		n := must(db.Read(t.Context(), selection{Query: start + "MATCH (a:" + person + ")-[:LIKES]->(b) RETURN a.name AS source, b.name AS target"}))(t)
		if got := describe(n.Graph); got != "cd | cd" {
			t.Errorf("after %q the graph is %s", start, got)
		}
	}
	fails(t, errorOf(db.Read(t.Context(), selection{Query: "PROFILE /* JDMNode */ MATCH (a)-->(b) RETURN elementId(a) AS source, elementId(b) AS target LIMIT 1"})), "holds stored null models")
	fails(t, selection{Query: "explain RETURN 1 AS source, 2 AS target"}.Validate(), "returns no rows")
}
