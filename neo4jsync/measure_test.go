package neo4jsync_test

import (
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

type measure = neo4jsync.Measure

var triangles = measure{Name: "in Cypher", Query: "MATCH (a:{{graph}})-[:JDM_LINK]-()-[:JDM_LINK]-()-[:JDM_LINK]-(a) RETURN count(*) / 6"}

func TestCypherTrianglesEqualTheBuiltInOnes(t *testing.T) {
	server, db := shared(t)
	g := karate(t)
	for _, method := range []sampler.Method{sampler.Paper, sampler.Chain} {
		name := server.RunName(t, "")
		run := must(db.Write(t.Context(), newSampler(t, g, sampler.Options{Method: method}), options{Run: name, Samples: 6}))(t)
		same := func() {
			t.Helper()
			statistics := append(must(compare.Named("triangles"))(t), run.Statistics(triangles)...)
			found := must(compare.Run(t.Context(), g, run, compare.Options{Samples: 6, Statistics: statistics}))(t).Statistics
			got, want := found[1], found[0]
			if got.About = want.About; *got.Observed != 45 || !reflect.DeepEqual(got, want) {
				t.Errorf("%s: got %+v, want %+v", method, got, want)
			}
		}
		same()
		// An observed copy that has been changed is written again.
		server.Query(t, "MATCH (a:JDMNode {run: $run, sample: -1})-[r]->() WITH r LIMIT 9 DELETE r", "run", name)
		same()
		sameGraph(t, must(db.Read(t.Context(), selection{Labels: []string{"JDM_" + name + "_observed"}}))(t).Graph, g)
		must(db.Drop(t.Context(), name))(t)
		gone(t, server, name)
	}
}

func TestAMeasureOfTheWrongCopyIsRefused(t *testing.T) {
	server, db := shared(t)
	g, name := karate(t), server.RunName(t, "")
	s := newSampler(t, g, sampler.Options{Method: sampler.Paper})
	w := must(db.Create(t.Context(), s.Plan(), s.NodeSet(), options{Run: name, Samples: 1}))(t)
	against := func(e sampler.Ensemble) error {
		return errorOf(compare.Run(t.Context(), g, e, compare.Options{Samples: 1, Statistics: w.Statistics(triangles)}))
	}
	fails(t, against(s), "sample 0", "not complete")
	succeeds(t, w.Write(t.Context(), must(s.Sample(t.Context(), 0))(t)))
	succeeds(t, against(s))
	fails(t, against(newSampler(t, g, sampler.Options{Method: sampler.Paper, Seed: 9})), "is not that of the run")
	server.Query(t, "MATCH (a:JDMNode {run: $run, sample: 0})-[r]->() WITH r LIMIT 1 DELETE r", "run", name)
	fails(t, against(s), "was changed")
}

func TestQueriesThatAreNoMeasure(t *testing.T) {
	server, db := shared(t)
	label, name := server.Load(t, karate(t)), server.RunName(t, "")
	s, before := newSampler(t, karate(t), sampler.Options{}), server.Dump(t, label)
	const match = "MATCH (a:{{graph}}) "
	for query, want := range map[string]string{
		"MATCH (a:" + label + ") RETURN count(a) // {{graph}}":   "no {{graph}}",
		match + "MATCH (b:" + label + ") SET b.hit = 1 RETURN 1": "would change",
		match + "CALL db.createLabel('Hit') RETURN count(a)":     "would change",
		match + "RETURN 1":                    "several rows",
		match + "RETURN count(a), 2":          "2 columns",
		match + "WHERE false RETURN 1":        "no row",
		match + "RETURN toString(count(a))":   `returns "34"`,
		match + "RETURN count(a) > 1":         "returns true",
		match + "RETURN avg(a.absent)":        "returns null",
		match + "RETURN count(a) * 0.0 / 0.0": "NaN",
		match + "RETURN count(a) RETRUN":      "(line 1, column ",
	} {
		err := db.TryMeasures(t.Context(), s.Observed(), s.Plan(), options{Run: name, Samples: 1}, measure{"m", query})
		fails(t, err, want, `"m"`, "RETURN count(*) / 6")
		if strings.Contains(err.Error(), "EXPLAIN") {
			t.Errorf("the error shows a query that the user did not write: %v", err)
		}
	}
	if left := server.Count(t, "MATCH (r:JDMRun) WHERE $run IN [r.run, r.trialOf] RETURN count(r)", "run", name); left > 0 {
		t.Errorf("the trials left %d runs", left)
	}
	neo4jtest.Same(t, server.Dump(t, label), before)
}

func TestArrowsThatMatterAreRefusedOnAnUndirectedGraph(t *testing.T) {
	server, db := shared(t)
	g, name := karate(t), server.RunName(t, "")
	run := must(db.Write(t.Context(), newSampler(t, g, sampler.Options{}), options{Run: name, Samples: 1}))(t)
	try := func(query string) (*compare.Result, error) {
		return compare.Run(t.Context(), g, run, compare.Options{Samples: 1, Statistics: run.Statistics(measure{"m", query})})
	}
	if got := *must(try("MATCH (:{{graph}})-[r]->() RETURN count(r.logWeight)"))(t).Statistics[0].Observed; got != 78 {
		t.Errorf("an arrow that counts each link once gives %v, want 78", got)
	}
	before := server.DumpRun(t, name)
	for _, query := range []string{
		"MATCH (:{{graph}})-->()-->() RETURN count(*)", // which is the same with all links turned
		"MATCH (:{{graph}} {key: '1'})<-[:JDM_LINK]-() RETURN count(*)",
	} {
		fails(t, errorOf(try(query)), "without an arrow")
	}
	neo4jtest.Same(t, server.DumpRun(t, name), before)
}

func TestNoRunNameChangesAMeasure(t *testing.T) {
	server, db := shared(t)
	g := goldenGraph(t)
	s := newSampler(t, g, sampler.Options{})
	for _, awkward := range []string{"`) RETURN 99 //", `' OR true OR '"\`, "*/ RETURN 99 /* {{graph}} $x \\n"} {
		run := must(db.Write(t.Context(), s, options{Run: server.RunName(t, awkward), Samples: 1}))(t)
		result := must(compare.Run(t.Context(), g, run, compare.Options{Samples: 1, Statistics: run.Statistics(measure{awkward,
			"PROFILE /* it's {{graph}} */ MATCH (a:{{graph}}:`{{graph}}`) // \"{{graph}}\n WHERE '{{graph}}' IN labels(a) AND \"{{graph}}\" IN labels(a) RETURN count(a);"})}))(t)
		if f := result.Statistics[0]; f.Name != awkward || *f.Observed != 7 || *f.Mean != 7 {
			t.Errorf("%s counts %v and %v nodes, want 7", f.Name, *f.Observed, *f.Mean)
		}
	}
}

func TestAMeasureSeesCopiedPropertiesAndIsToldOfOthers(t *testing.T) {
	server, db := shared(t)
	var (
		mu    sync.Mutex
		notes string
	)
	db.Notify = func(message string) {
		mu.Lock()
		defer mu.Unlock()
		notes += message + "\n"
	}
	person, _ := office(t, server)
	n := must(db.Read(t.Context(), selection{Labels: []string{person}, Key: "id", Attributes: []string{"score"}}))(t)
	name := server.RunName(t, "")
	must(db.Write(t.Context(), newSampler(t, n.Graph, sampler.Options{}), options{Run: name, Samples: 1, Origin: n, Properties: []string{"score"}}))(t)
	run := must(db.Open(t.Context(), name))(t)
	observed := func(query string) float64 {
		notes = ""
		return *must(compare.Run(t.Context(), n.Graph, run, compare.Options{Samples: 1, Statistics: run.Statistics(measure{"m", query})}))(t).Statistics[0].Observed
	}
	if got := observed("MATCH (a:{{graph}}) RETURN sum(a.score + a.key)"); got != 27.5 || notes != "" {
		t.Errorf("got %v, want 27.5 and no notes: %s", got, notes)
	}
	if observed("MATCH (a:{{graph}}), (p:" + person + " {id: a.key}) RETURN count(p.team)"); notes != "" {
		t.Errorf("a join to the originals is doubted: %s", notes)
	}
	if observed("MATCH (a:{{graph}}:" + person + ")--(b) WHERE b:`A b` RETURN count(*)"); strings.Count(notes, "the copies have no label") != 2 {
		t.Errorf("the notes do not doubt two labels:\n%s", notes)
	}
	observed("MATCH (a:{{graph}})-[:KNOWS|JDM_LNIK]-(b) WHERE a.key < b.key AND a.team = b.team AND a.score > 0.5 RETURN count(*)")
	for _, want := range []string{`no relationships of type "KNOWS"`, `no relationship type "JDM_LNIK"`, `no property "team"`} {
		if !strings.Contains(notes, want) || strings.Contains(notes, "score") {
			t.Errorf("the notes lack %s, or doubt the score:\n%s", want, notes)
		}
	}
}

func TestParseMeasures(t *testing.T) {
	got := must(neo4jsync.ParseMeasures("// two = 2\r\nit's a = MATCH (a:{{graph}}) WHERE a.x = ';' /* ; */\r\nRETURN 1;\r\n\r\n/* b */ b=RETURN '{{graph}}';; // end"))(t)
	if want := []measure{{"it's a", "MATCH (a:{{graph}}) WHERE a.x = ';' /* ; */\r\nRETURN 1"}, {"b", "RETURN '{{graph}}'"}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	for text, want := range map[string]string{
		"":                                    "no measure",
		"MATCH (a:{{graph}}) RETURN count(a)": "has no name",
		"MATCH (a:{{graph}}) WHERE a.x = 1 RETURN count(a)": "has no name",
		"=RETURN '{{graph}}'":                               "no name",
		"a=RETURN '{{graph}}'; a=RETURN '{{graph}}'":        "two measures",
		"a=EXPLAIN RETURN '{{graph}}'":                      "EXPLAIN",
	} {
		fails(t, errorOf(neo4jsync.ParseMeasures(text)), want)
	}
}
