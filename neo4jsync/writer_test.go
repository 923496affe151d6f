package neo4jsync_test

import (
	"errors"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

type options = neo4jsync.WriteOptions

func TestEveryModelComesBackAsItWasDrawn(t *testing.T) {
	server, db := shared(t)
	db.SetBatch(200)
	lesmis := must(graphio.ReadFile(t.Context(), filepath.Join("..", "testdata", "lesmis.csv"), graphio.ReadOptions{Directed: true, EdgeWeight: "weight"}))(t).Graph
	davis := must(graphio.ReadFile(t.Context(), filepath.Join("..", "testdata", "davis.gml"), graphio.ReadOptions{}))(t).Graph
	sides := must(extract.ByAttribute(davis, "side"))(t)
	for name, s := range map[string]*sampler.Sampler{
		"paper":        newSampler(t, karate(t), sampler.Options{Method: sampler.Paper, Seed: math.MaxUint64}),
		"chain":        newSampler(t, karate(t), sampler.Options{Method: sampler.Chain}),
		"edge weights": newSampler(t, lesmis, sampler.Options{EdgeWeights: true}),
		"directed":     newSampler(t, lesmis, sampler.Options{Model: sampler.Degree, Directed: true, EdgeWeights: true}),
		"strengths":    newSampler(t, lesmis, sampler.Options{Model: sampler.Degree, Strengths: true, Connected: true}),
		"groups":       newSampler(t, davis, sampler.Options{Groups: sides}),
		"bare matrix":  must(sampler.FromJDM(t.Context(), must(extract.Classes(davis, sides))(t).Matrix, sampler.Options{}))(t),
		"bare degrees": must(sampler.FromDegrees(t.Context(), []int{3, 3, 0, 2, 2, 2}, sampler.Options{Model: sampler.Degree}))(t),
	} {
		t.Run(name, func(t *testing.T) {
			name := server.RunName(t, "")
			must(db.Write(t.Context(), s, options{Run: name, Samples: 3}))(t)
			run := must(db.Open(t.Context(), name))(t)
			if !reflect.DeepEqual(run.Plan(), s.Plan()) {
				t.Errorf("the plan is %+v, want %+v", run.Plan(), s.Plan())
			}
			for index := range 3 {
				got, want := must(run.Sample(t.Context(), index))(t), must(s.Sample(t.Context(), index))(t)
				sameGraph(t, got.Graph, want.Graph)
				if label, _ := got.Graph.Label(); got.Draw != want.Draw || label != (gonumgraph.Label{Run: name, Index: index, LogWeight: want.LogWeight}) {
					t.Errorf("got %+v and %+v, want %+v", got.Draw, label, want.Draw)
				}
				if s.Plan().Bare && !reflect.DeepEqual(got.Graph.NodeSet().Attributes(), s.NodeSet().Attributes()) {
					t.Error("the groups of a bare matrix were lost")
				}
			}
			fails(t, errorOf(run.Sample(t.Context(), 3)), "no sample 3")
			if !s.Plan().Bare {
				stored := must(compare.Run(t.Context(), s.Observed(), run, compare.Options{Samples: 3}))(t)
				if fresh := must(compare.Run(t.Context(), s.Observed(), s, compare.Options{Samples: 3}))(t); !reflect.DeepEqual(stored, fresh) {
					t.Errorf("the stored run compares as\n%+v\nwant\n%+v", stored, fresh)
				}
			}
		})
	}
}

func TestWeightsAndCountsInTheDatabase(t *testing.T) {
	server, db := shared(t)
	s := newSampler(t, karate(t), sampler.Options{Method: sampler.Paper, Seed: 7})
	o := options{Run: server.RunName(t, ""), Samples: 4}
	promised := must(db.DryRun(t.Context(), s.Plan(), s.NodeSet(), o))(t)
	if !errors.Is(errorOf(db.Open(t.Context(), o.Run)), neo4jsync.ErrNoRun) {
		t.Fatal("a dry run wrote something")
	}
	must(db.Write(t.Context(), s, o))(t)

	rows := server.Query(t, `MATCH (s:JDMSample {run: $run}) WITH collect(s) AS all, sum(exp(s.logWeight)) AS total, sum(s.weight ^ 2) AS squares
		MATCH (r:JDMRun {run: $run, formatVersion: 1, seed: '7', method: 'paper', model: 'jdm', samples: 4, complete: true})
		UNWIND all AS s
		RETURN s.weight / (exp(s.logWeight) / total), r.ess * squares,
			COUNT { (a:JDMNode {run: $run, sample: s.index})-[:JDM_LINK {logWeight: s.logWeight}]->() WHERE 'JDM_' + $run + '_' + s.index IN labels(a) }`, "run", o.Run)
	if len(rows) != 4 {
		t.Fatalf("%d samples, want 4", len(rows))
	}
	for _, row := range rows {
		if math.Abs(row[0].(float64)-1) > 1e-12 || math.Abs(row[1].(float64)-1) > 1e-12 || row[2] != int64(78) {
			t.Errorf("got %v, want 1, 1 and 78", row)
		}
	}
	want := neo4jsync.Size{Samples: 4, Nodes: 4*34 + 4 + 1, Relationships: 4 * 78}
	if dropped := must(db.Drop(t.Context(), o.Run))(t); promised != want || dropped != want {
		t.Errorf("promised %+v and dropped %+v, want %+v", promised, dropped, want)
	}
}

func TestCopiesKeepTheTypesOfKeysAndProperties(t *testing.T) {
	server, db := shared(t)
	label, run := server.Label(t), server.RunName(t, "")
	server.Query(t, "CREATE (:"+label+" {id: 7, born: date('1990-02-03'), tags: ['a', 'b'], at: point({x: 1, y: 2}), secret: 1})"+
		"-[:KNOWS]->(:"+label+" {id: '8', born: 1991})")
	names := []string{"at", "born", "tags"}
	n := must(db.Read(t.Context(), selection{Labels: []string{label}, Key: "id", Attributes: names}))(t)
	s := newSampler(t, n.Graph, sampler.Options{})
	must(db.Write(t.Context(), s, options{Run: run, Samples: 1, Origin: n, Properties: names}))(t)
	joined := server.Count(t, "MATCH (c:JDMNode {run: $run, sample: 0}), (p:"+label+` {id: c.key})
		WHERE all(name IN $names WHERE coalesce(c[name], 'none') = coalesce(p[name], 'none')) AND c.secret IS NULL AND size(labels(c)) = 2
		RETURN count(*)`, "run", run, "names", names)
	if joined != 2 {
		t.Errorf("%d copies equal their originals, want 2", joined)
	}
	fails(t, errorOf(db.Write(t.Context(), s, options{Run: run, Samples: 1, Existing: neo4jsync.Resume, Properties: names})), "types of the keys")
	fails(t, errorOf(db.Write(t.Context(), s, options{Run: run, Samples: 1, Properties: []string{"key"}})), `"key"`)
	fails(t, errorOf(db.Write(t.Context(), s, options{Run: run, Samples: 1, Properties: []string{"bron"}})), `"bron"`, `"born"`)
	fails(t, errorOf(db.Write(t.Context(), newSampler(t, karate(t), sampler.Options{}), options{Run: run, Samples: 1, Origin: n})), "origin")

	b := gonumgraph.NewBuilder(gonumgraph.Options{})
	b.AddEdge(b.Node("a"), b.Node("\xff"))
	g, _, err := b.Build()
	succeeds(t, err)
	fails(t, errorOf(db.Write(t.Context(), newSampler(t, g, sampler.Options{}), options{Run: run, Samples: 1})), `"\xff" is not UTF-8`)
}

// unbroken returns the dump of a run that is written without incident.
func unbroken(t *testing.T, server *neo4jtest.Server, s *sampler.Sampler, samples int) []string {
	t.Helper()
	name := server.RunName(t, "")
	must(neo4jsync.New(server.Driver, "").Write(t.Context(), s, options{Run: name, Samples: samples}))(t)
	return server.DumpRun(t, name)
}

func TestANameThatIsTaken(t *testing.T) {
	server, db := shared(t)
	name := server.RunName(t, "")
	s, other := newSampler(t, karate(t), sampler.Options{Seed: 1}), newSampler(t, karate(t), sampler.Options{Seed: 2})
	run := must(db.Write(t.Context(), s, options{Run: name, Samples: 2}))(t)
	succeeds(t, run.SetComparison(t.Context(), []byte(`{"samples":2}`)))
	before := server.DumpRun(t, name)

	if err := errorOf(db.Write(t.Context(), s, options{Run: name, Samples: 2})); !errors.Is(err, neo4jsync.ErrRunExists) {
		t.Errorf("got %v, want ErrRunExists", err)
	}
	for want, s := range map[string]*sampler.Sampler{
		"seed: 1 against 2": other,
		"graph":             newSampler(t, neo4jtest.HeavyTailed(t, 34, 78), sampler.Options{Seed: 1}),
		"method":            newSampler(t, karate(t), sampler.Options{Seed: 1, Method: sampler.Chain}),
	} {
		resume := options{Run: name, Samples: 2, Existing: neo4jsync.Resume}
		fails(t, errorOf(db.Write(t.Context(), s, resume)), want)
		fails(t, errorOf(db.DryRun(t.Context(), s.Plan(), s.NodeSet(), resume)), want)
		fails(t, errorOf(db.Write(t.Context(), s, options{Run: name, Samples: 2, Shards: 2})), want)
	}
	fails(t, errorOf(db.Write(t.Context(), s, options{Run: name, Samples: 1, Existing: neo4jsync.Resume})), "samples: 2 against 1")
	fails(t, errorOf(db.Write(t.Context(), s, options{Run: name, Samples: 4, Shards: 2})), "samples: 2 against 4")
	neo4jtest.Same(t, server.DumpRun(t, name), before)

	must(db.Write(t.Context(), s, options{Run: name, Samples: 3, Existing: neo4jsync.Resume}))(t)
	neo4jtest.Same(t, server.DumpRun(t, name), unbroken(t, server, s, 3))
	must(db.Write(t.Context(), other, options{Run: name, Samples: 1, Existing: neo4jsync.Replace}))(t)
	neo4jtest.Same(t, server.DumpRun(t, name), unbroken(t, server, other, 1))
	fails(t, errorOf(run.Sample(t.Context(), 0)), "replaced")
	fails(t, run.SetComparison(t.Context(), []byte("{}")), "replaced")
}

func TestShardsEqualOneRun(t *testing.T) {
	server, db := shared(t)
	for _, method := range []sampler.Method{sampler.Guided, sampler.Chain} {
		s := newSampler(t, karate(t), sampler.Options{Method: method})
		name := server.RunName(t, "")
		var group errgroup.Group
		for shard := 1; shard < 4; shard++ {
			group.Go(func() error {
				return errorOf(db.Write(t.Context(), s, options{Run: name, Samples: 7, Shard: shard, Shards: 4}))
			})
		}
		succeeds(t, group.Wait())
		run := must(db.Finish(t.Context(), name))(t)
		if info := run.Info(); info.Complete || info.Written != 5 || info.Shards != 4 || info.ESS != nil {
			t.Fatalf("without shard 0 the run is %+v", info)
		}
		fails(t, errorOf(run.Sample(t.Context(), 4)), "not complete")

		w := must(db.Create(t.Context(), s.Plan(), s.NodeSet(), options{Run: name, Samples: 7, Shards: 4}))(t)
		for _, index := range []int{4, 0} {
			succeeds(t, w.Write(t.Context(), must(s.Sample(t.Context(), index))(t)))
		}
		slow := neo4jsync.New(server.Driver, "")
		slow.SetBatch(3) // so that the weights take several transactions
		if !must(slow.Finish(t.Context(), name))(t).Info().Complete {
			t.Fatal("the run is not complete after its last shard")
		}
		neo4jtest.Same(t, server.DumpRun(t, name), unbroken(t, server, s, 7))
	}
}

func TestMeasurementsGiveWayToTheComparison(t *testing.T) {
	server, db := shared(t)
	run := must(db.Write(t.Context(), newSampler(t, karate(t), sampler.Options{}), options{Run: server.RunName(t, ""), Samples: 3}))(t)
	stored := func(want ...string) {
		t.Helper()
		var got []string
		for _, record := range append(must(run.Measurements(t.Context()))(t), must(run.Comparison(t.Context()))(t)) {
			got = append(got, string(record))
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	succeeds(t, run.SetMeasurements(t.Context(), 2, 3, []byte("23")))
	succeeds(t, run.SetMeasurements(t.Context(), 1, 2, []byte("12")))
	succeeds(t, run.SetMeasurements(t.Context(), 0, 2, []byte("2")))
	stored("2", "12", "")
	succeeds(t, run.SetComparison(t.Context(), []byte("{}")))
	stored("{}")
	fails(t, run.SetComparison(t.Context(), []byte("{")), "not valid JSON")
}

func TestAChangedSampleIsRefused(t *testing.T) {
	server, db := shared(t)
	run := must(db.Write(t.Context(), newSampler(t, karate(t), sampler.Options{}), options{Run: server.RunName(t, ""), Samples: 3}))(t)
	for index, change := range []string{"DELETE r", "CREATE (a)-[:JDM_LINK]->(b)", "DETACH DELETE a"} {
		server.Query(t, "MATCH (a:JDMNode {run: $run, sample: $index})-[r]->(b) WITH a, r, b LIMIT 1 "+change, "run", run.Info().Name, "index", index)
		fails(t, errorOf(run.Sample(t.Context(), index)), "was changed", "not 34 and 78")
	}
}
