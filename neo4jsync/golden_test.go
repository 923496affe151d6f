package neo4jsync_test

import (
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// goldenGraph is what the golden run was drawn from.
func goldenGraph(t *testing.T) gonumgraph.Graph {
	b := gonumgraph.NewBuilder(gonumgraph.Options{Weighted: true})
	for i, edge := range []string{"ab", "bc", "ac", "cd", "de", "ef", "df"} {
		succeeds(t, b.AddWeightedEdge(b.Node(edge[:1]), b.Node(edge[1:]), float64(i+1)))
	}
	b.SetAttribute(b.Node("g"), "age", gonumgraph.Integer, "30")
	g, _, err := b.Build()
	succeeds(t, err)
	return g
}

func loadGolden(t *testing.T, server *neo4jtest.Server) (name string) {
	name = server.RunName(t, "")
	server.Query(t, string(must(os.ReadFile("testdata/run-v1.cypher"))(t)), "run", name)
	return name
}

func TestTheGoldenRunOpens(t *testing.T) {
	server, db := shared(t)
	name, observed := loadGolden(t, server), goldenGraph(t)
	run := must(db.Open(t.Context(), name))(t)
	info := run.Info()
	if !info.Complete || info.Samples != 2 || info.Plan.Seed != 1 || info.Plan.Graph != gonumgraph.Fingerprint(observed) || *info.ESS != run.Summary().ESS {
		t.Errorf("the run is %+v", info)
	}
	for index, want := range []string{
		"abcdefg | ab=1 ad=5 bf=6 cd=4 ce=3 cf=7 de=2 | 3.988984 | 30",
		"abcdefg | ac=3 ad=5 bc=2 be=1 cd=4 df=7 ef=6 | 3.583519 | 30",
	} {
		s := must(run.Sample(t.Context(), index))(t)
		age, _ := s.Graph.NodeSet().Attribute("age")
		years, _ := age.Value(6)
		if got := fmt.Sprintf("%s | %.6f | %s", describe(s.Graph), s.LogWeight, years); got != want {
			t.Errorf("sample %d is %s, want %s", index, got, want)
		}
	}
	o := options{Run: name, Samples: 3, Existing: neo4jsync.Resume, Properties: []string{"age"}}
	if size := must(db.DryRun(t.Context(), run.Plan(), observed.NodeSet(), o))(t); size != (neo4jsync.Size{Samples: 1, Nodes: 8, Relationships: 7}) {
		t.Errorf("one more sample would take %+v", size)
	}
	must(db.Drop(t.Context(), name))(t)
	gone(t, server, name)
}

func TestARunOfVersion2OpensResumesAndIsDropped(t *testing.T) {
	server, db := shared(t)
	label, name := server.Label(t), server.RunName(t, "")
	server.Query(t, string(must(os.ReadFile("testdata/run-v2.cypher"))(t)), "run", name, "label", label)
	frozen := server.DumpRun(t, name)

	run := must(db.Open(t.Context(), name))(t)
	info := run.Info()
	if !info.Complete || info.FormatVersion != 2 || !info.Plan.Mutual || !info.Plan.EdgeTypes || info.Selection == nil {
		t.Fatalf("the run is %+v", info)
	}
	origin := must(db.Read(t.Context(), *info.Selection))(t)
	paths := measure{"paths", "MATCH (:{{graph}})-[{type: 'ADVISES'}]->()-[{type: 'FRIEND'}]->({key: 4}) RETURN count(*)"}
	found := must(compare.Run(t.Context(), origin.Graph, run, compare.Options{Samples: 2, Statistics: run.Statistics(paths)}))(t).Statistics[0]
	// The observed graph and sample 1 have 1→3→4 and 2→3→4, and sample 0 has 4→1→4.
	if *found.Observed != 2 || *found.Mean != 1.5 {
		t.Errorf("there are %v paths, and %v in the mean sample", *found.Observed, *found.Mean)
	}
	if stored := must(job.Merge(t.Context(), &neo4jsync.Store{DB: db}, name))(t).Comparison; len(stored.Results[0].Statistics) != 4 {
		t.Errorf("the stored comparison is %+v", stored.Results[0])
	}

	server.Query(t, `MATCH (s:JDMSample {run: $run}) SET s.complete = false REMOVE s.logWeight, s.overlap, s.hubOverlap
		WITH s MATCH (n:JDMNode {run: $run, sample: s.index}) DETACH DELETE n`, "run", name)
	s := newSampler(t, origin.Graph, sampler.Options{Seed: 5, Resume: &info.Plan})
	must(db.Write(t.Context(), s, options{Run: name, Samples: 2, Existing: neo4jsync.Resume, Origin: origin}))(t)
	neo4jtest.Same(t, server.DumpRun(t, name), frozen)

	if size := must(db.Drop(t.Context(), name))(t); size.Properties != 12 {
		t.Errorf("the drop took %d properties, want 12", size.Properties)
	}
	gone(t, server, name)
}

func TestNewRunsHaveAllThatTheGoldenRunHas(t *testing.T) {
	server, db := shared(t)
	layout := func(run string) (all []string) {
		for _, row := range server.Query(t, `MATCH (n:JDMNode|JDMSample|JDMRun {run: $run})
			UNWIND [[[l IN labels(n) WHERE NOT l STARTS WITH 'JDM_'][0], n]] + [(n)-[r]->() | [type(r), r]] AS thing
			UNWIND keys(thing[1]) AS key RETURN DISTINCT thing[0], key, valueType(thing[1][key])`, "run", run) {
			all = append(all, fmt.Sprint(row))
		}
		return all
	}
	name := server.RunName(t, "")
	s := newSampler(t, goldenGraph(t), sampler.Options{Method: sampler.Paper, EdgeWeights: true, Seed: 1})
	must(db.Write(t.Context(), s, options{Run: name, Samples: 2, Properties: []string{"age"}}))(t)
	now, golden := layout(name), layout(loadGolden(t, server))
	if lost := slices.DeleteFunc(slices.Clone(golden), func(p string) bool { return slices.Contains(now, p) }); len(lost) > 0 || len(golden) < 20 {
		t.Errorf("of %d properties, new runs lack %s", len(golden), lost)
	}
}

func TestANewerFormatIsRefused(t *testing.T) {
	server, db := shared(t)
	name := loadGolden(t, server)
	server.Query(t, "MATCH (r:JDMRun {run: $run}) SET r.formatVersion = 3", "run", name)
	before, s := server.DumpRun(t, name), newSampler(t, goldenGraph(t), sampler.Options{})
	for _, err := range []error{
		errorOf(db.Open(t.Context(), name)),
		errorOf(db.Drop(t.Context(), name)),
		errorOf(db.Read(t.Context(), selection{Labels: []string{neo4jsync.SampleLabel(name, 0)}})),
		errorOf(db.Write(t.Context(), s, options{Run: name, Samples: 2, Existing: neo4jsync.Resume})),
		errorOf(db.Write(t.Context(), s, options{Run: name, Samples: 2, Existing: neo4jsync.Replace})),
		errorOf(db.DryRun(t.Context(), s.Plan(), s.NodeSet(), options{Run: name, Samples: 2, Existing: neo4jsync.Replace})),
	} {
		fails(t, err, name, "format version 3")
	}
	if !slices.ContainsFunc(must(db.Runs(t.Context()))(t), func(r neo4jsync.RunInfo) bool { return r.Name == name && r.FormatVersion == 3 }) {
		t.Error("the list lacks the run")
	}
	neo4jtest.Same(t, server.DumpRun(t, name), before)
}
