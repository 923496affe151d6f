package neo4jsync_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestASourceServesAJob(t *testing.T) {
	server, db := shared(t)
	g, origin := karate(t), new(neo4jsync.Network)
	source := neo4jsync.Source{DB: db, Selection: selection{Labels: []string{server.Load(t, g)}, Key: "name"}, Origin: origin}
	j := job.Job{Source: source, Sampler: sampler.Options{Seed: 1, Run: server.RunName(t, "")}, Samples: 2, Store: &neo4jsync.Store{DB: db, Origin: origin}}
	if plan := must(job.Sample(t.Context(), j))(t).Plan; plan.Graph != gonumgraph.Fingerprint(g) {
		t.Errorf("the job read another graph: %+v", plan)
	}
	if stored := must(db.Open(t.Context(), j.Sampler.Run))(t).Info().Selection; stored == nil || !slices.Equal(stored.Labels, source.Selection.Labels) {
		t.Errorf("the run remembers the selection %+v", stored)
	}

	_, err := job.Read(t.Context(), job.Job{Source: source, Sampler: sampler.Options{Strengths: true}})
	if fails(t, err, "give Selection.EdgeWeight=NAME"); !errors.As(err, new(*job.OptionError)) {
		t.Errorf("%v is not an OptionError", err)
	}

	var codes []notice.Code
	grouped := job.Job{Source: source, Keep: "club", Watch: func(e job.Event) {
		if e.Kind == job.Note {
			codes = append(codes, e.Notice.Code)
		}
	}}
	fails(t, errorOf(job.Read(t.Context(), grouped)), `no selected node has a property or a label "club"`, `"name"`)
	grouped.NodeTable = &job.File{Path: "clubs.csv", Reader: strings.NewReader("id,club\n1,a\n2,b\n")}
	if groups := must(job.Read(t.Context(), grouped))(t).Groups; groups.Missing() != 32 || !slices.Contains(codes, "no-attribute") {
		t.Errorf("%d nodes have no club, and the notes are %v", groups.Missing(), codes)
	}
}

func TestASourceNeedsADatabase(t *testing.T) {
	fails(t, errorOf(job.Read(t.Context(), job.Job{Source: neo4jsync.Source{}})), "has no DB")
	if name := (neo4jsync.Source{}).String(); name != "Neo4j" {
		t.Errorf("its name is %q", name)
	}
}
