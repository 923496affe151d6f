package neo4jsync_test

import (
	"context"
	"errors"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// A club is the karate club in the database, and the PageRank of its members
// against the null.
type club struct {
	*neo4jtest.Server
	db      *neo4jsync.DB
	label   string
	origin  *neo4jsync.Network
	sampler *sampler.Sampler
	result  *compare.Result
}

func newClub(t *testing.T) club {
	var c club
	c.Server, c.db = shared(t)
	c.label = c.Load(t, karate(t))
	c.origin = must(c.db.Read(t.Context(), selection{Labels: []string{c.label}, Key: "name"}))(t)
	c.sampler = newSampler(t, c.origin.Graph, sampler.Options{})
	c.result = must(compare.Run(t.Context(), c.origin.Graph, c.sampler, compare.Options{Samples: 20, Statistics: must(compare.PerNode("pagerank"))(t)}))(t)
	return c
}

func (c club) run(t *testing.T) (string, *neo4jsync.Run) {
	name := c.RunName(t, "")
	return name, must(c.db.Write(t.Context(), c.sampler, options{Run: name, Samples: 1, Origin: c.origin}))(t)
}

func TestPropertiesAreWrittenAndTakenAway(t *testing.T) {
	c := newClub(t)
	before := c.Dump(t, c.label)
	name, run := c.run(t)
	const prefix = "a`} = 1 DETACH DELETE n // ü"
	for range 2 { // its own are replaced
		if n := must(run.WriteProperties(t.Context(), c.origin, prefix, c.result))(t); n != 68 {
			t.Errorf("wrote %d properties, want 68", n)
		}
	}
	for _, f := range c.result.Nodes[0].Nodes {
		row := c.Query(t, "MATCH (n:"+c.label+" {name: $name}) RETURN n[$prefix + '_pagerank_z'], n[$prefix + '_pagerank_fdr'], size(keys(n))", "name", f.Name, "prefix", prefix)[0]
		if row[0] != *f.Z || row[1] != *f.FDR || row[2] != int64(3) {
			t.Fatalf("node %s has %v, want %v, %v and 3", f.Name, row, *f.Z, *f.FDR)
		}
	}
	written := c.Dump(t, c.label)
	other, otherRun := c.run(t)
	fails(t, errorOf(otherRun.WriteProperties(t.Context(), c.origin, prefix, c.result)), "did not write", "another prefix")
	must(c.db.Drop(t.Context(), other))(t)
	neo4jtest.Same(t, c.Dump(t, c.label), written)

	if size := must(c.db.Drop(t.Context(), name))(t); size.Properties != 68 {
		t.Errorf("the drop took %d properties, want 68", size.Properties)
	}
	gone(t, c.Server, name)
	neo4jtest.Same(t, c.Dump(t, c.label), before)
}

func TestPropertiesOfTheUsersStay(t *testing.T) {
	c := newClub(t)
	name, run := c.run(t)
	prefix := neo4jtest.Unique("p")
	z, member := prefix+"_pagerank_z", "MATCH (n:"+c.label+" {name: $name}) "

	c.Query(t, member+"SET n."+z+" = 'mine'", "name", "34")
	before := c.Dump(t, c.label)
	fails(t, errorOf(run.WriteProperties(t.Context(), c.origin, prefix, c.result)), `node "34"`, z)
	neo4jtest.Same(t, c.Dump(t, c.label), before)
	c.Query(t, member+"REMOVE n."+z, "name", "34")

	stranger := c.Label(t)
	c.Query(t, "CREATE (:"+stranger+" {"+z+": 1.5})")
	must(run.WriteProperties(t.Context(), c.origin, prefix, c.result))(t)
	c.Query(t, member+"SET n."+z+" = 0.25", "name", "1")
	c.Query(t, member+"CREATE (twin:"+stranger+") SET twin = properties(n)", "name", "2")
	c.Query(t, member+"SET n.name = 'renamed' ", "name", "3")
	// As after a restore, this node has another element id.
	c.Query(t, member+"CREATE (moved:"+c.label+") SET moved = properties(n) DETACH DELETE n", "name", "4")
	strangers := c.Dump(t, stranger)

	must(c.db.Drop(t.Context(), name))(t)
	neo4jtest.Same(t, c.Dump(t, stranger), strangers)
	if left := c.Query(t, "MATCH (n:"+c.label+") WHERE size(keys(n)) > 1 RETURN n.name, n."+z+", size(keys(n))"); len(left) != 1 || left[0][1] != 0.25 || left[0][2] != int64(2) {
		t.Errorf("the drop left %v, want only the value that was changed", left)
	}
}

func TestPropertiesOfAnInterruptedWriteAreTakenAway(t *testing.T) {
	c := newClub(t)
	before := c.Dump(t, c.label)
	for at, verdict := range map[int]neo4jtest.Verdict{1: neo4jtest.CutAfter, 2: neo4jtest.CutBefore, 3: neo4jtest.CutAfter} {
		name, _ := c.run(t)
		ctx, cancel := context.WithCancel(t.Context())
		run := must(through(t, c.Server, 20, func(commit int) neo4jtest.Verdict {
			if commit < at {
				return neo4jtest.Pass
			}
			cancel()
			return verdict
		}).Open(ctx, name))(t)
		if _, err := run.WriteProperties(ctx, c.origin, "p", c.result); !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v, want an interruption", err)
		}
		cancel()
		if size := must(c.db.Drop(t.Context(), name))(t); size.Properties >= 68 || at > 1 && size.Properties == 0 {
			t.Errorf("%d properties were written by commit %d", size.Properties, at)
		}
		neo4jtest.Same(t, c.Dump(t, c.label), before)
	}
}

func TestPropertiesNeedTheNodesThatWereRead(t *testing.T) {
	c := newClub(t)
	check := func(origin *neo4jsync.Network, prefix string, statistics ...string) error {
		return c.db.CheckProperties(t.Context(), "run", origin, prefix, statistics)
	}
	names := must(c.db.Read(t.Context(), selection{Query: "RETURN 1 AS source, 2 AS target"}))(t)
	fails(t, check(nil, "p", "pagerank"), "not read from Neo4j")
	fails(t, check(names, "p", "pagerank"), "returns names")
	fails(t, check(c.origin, "", "pagerank"), "cannot be empty")
	fails(t, check(c.origin, "p"), "no per-node statistics")
	c.Query(t, "MATCH (n:"+c.label+" {name: '1'}) SET n.name = 'other'")
	fails(t, check(c.origin, "p", "pagerank"), "have changed")
}
