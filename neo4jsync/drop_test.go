package neo4jsync_test

import (
	"context"
	"errors"
	"testing"

	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

func gone(t *testing.T, server *neo4jtest.Server, run string) {
	t.Helper()
	if left := server.DumpRun(t, run); len(left) > 0 {
		t.Fatalf("%d things are left of the run, such as %s", len(left), left[0])
	}
}

func TestUsersDataAndOtherRunsAreUntouched(t *testing.T) {
	server, db := shared(t)
	db.SetBatch(50)
	label, name := server.Load(t, karate(t)), server.RunName(t, "")
	// These share the run's name, its properties and a sample's label.
	server.Query(t, "MATCH (n:"+label+") SET n.run = $run, n.sample = 0, n.index = 0, n:$($label)", "run", name, "label", neo4jsync.SampleLabel(name, 0))
	own := server.Dump(t, label)

	n := must(db.Read(t.Context(), selection{Labels: []string{label}, Key: "name", Attributes: []string{"name"}}))(t)
	s := newSampler(t, n.Graph, sampler.Options{})
	for _, run := range []string{name, name + "_1"} {
		must(db.Write(t.Context(), s, options{Run: run, Samples: 2, Origin: n, Properties: []string{"name"}}))(t)
	}
	neighbour := server.DumpRun(t, name+"_1")
	neo4jtest.Same(t, server.Dump(t, label), own)

	must(db.Drop(t.Context(), name))(t)
	gone(t, server, name)
	neo4jtest.Same(t, server.Dump(t, label), own)
	neo4jtest.Same(t, server.DumpRun(t, name+"_1"), neighbour)
	must(db.Drop(t.Context(), name+"_1"))(t)
	if err := errorOf(db.Drop(t.Context(), name)); !errors.Is(err, neo4jsync.ErrNoRun) {
		t.Errorf("a second drop gave %v, want ErrNoRun", err)
	}
}

func TestDropKeepsLinksToTheUsersNodes(t *testing.T) {
	server, db := shared(t)
	label, name := server.Label(t), server.RunName(t, "")
	must(db.Write(t.Context(), newSampler(t, karate(t), sampler.Options{}), options{Run: name, Samples: 1}))(t)
	server.Query(t, "MATCH (a:JDMNode {run: $run, sample: 0})-->(b) WITH a, b LIMIT 1 CREATE (a)-[:SIMILAR]->(b), (a)-[:COPY_OF]->(:"+label+")", "run", name)
	before := server.DumpRun(t, name)
	fails(t, errorOf(db.Drop(t.Context(), name)), `type "COPY_OF" join`)
	neo4jtest.Same(t, server.DumpRun(t, name), before)

	server.Query(t, "MATCH (:"+label+")<-[r]-() DELETE r")
	must(db.Drop(t.Context(), name))(t)
	gone(t, server, name)
}

func TestAnInterruptedDropCanBeRepeated(t *testing.T) {
	server, db := shared(t)
	name := server.RunName(t, "")
	s := newSampler(t, karate(t), sampler.Options{})
	must(db.Write(t.Context(), s, options{Run: name, Samples: 2}))(t)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	slow := through(t, server, 10, func(commit int) neo4jtest.Verdict {
		if commit < 7 {
			return neo4jtest.Pass
		}
		cancel()
		return neo4jtest.CutBefore
	})
	if removed, err := slow.Drop(ctx, name); !errors.Is(err, context.Canceled) || removed.Relationships == 0 || removed.Relationships > 3*10 {
		t.Fatalf("three batches of 10 removed %+v, and gave %v", removed, err)
	}
	if complete := server.CheckSound(t, name); complete > 0 {
		t.Errorf("%d samples of a half-dropped run are marked complete", complete)
	}
	fails(t, errorOf(db.Open(t.Context(), name)), "drop it again")
	fails(t, errorOf(db.Write(t.Context(), s, options{Run: name, Samples: 2, Existing: neo4jsync.Resume})), "drop it again")
	must(db.Drop(t.Context(), name))(t)
	gone(t, server, name)
}
