package neo4jsync_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// A cutter is a database behind a proxy that cuts connections.
type cutter struct {
	*neo4jsync.DB
	toServer, toClient atomic.Int64 // cuts made
}

func behindCuts(t *testing.T, server *neo4jtest.Server, plan func(connection int) cutAfter) *cutter {
	t.Helper()
	c := &cutter{}
	uri := cuttingProxy(t, server, plan, func(cut cutAfter) {
		if cut.ToServer > 0 {
			c.toServer.Add(1)
		} else {
			c.toClient.Add(1)
		}
	})
	c.DB = must(neo4jsync.Connect(t.Context(), neo4jsync.Config{URI: uri, Password: server.Password}))(t)
	t.Cleanup(func() { _ = c.Close(context.Background()) })
	c.SetPatience(time.Minute)
	return c
}

// seededCuts cuts every connection, by turns one way and the other: the first
// during the login, and the others at any point of up to 20,000 bytes.
func seededCuts(seed uint64) func(int) cutAfter {
	random := rand.New(rand.NewPCG(seed, 0))
	return func(connection int) cutAfter {
		offset := 1 + random.Int64N([]int64{300, 1500, 1500, 5000, 20_000}[min(connection-1, 4)])
		if (connection+int(seed))%2 == 0 {
			return cutAfter{ToServer: offset}
		}
		return cutAfter{ToClient: offset}
	}
}

func TestCutsAtSeededOffsetsChangeNothing(t *testing.T) {
	server, direct := shared(t)
	direct.SetBatch(25)
	label := server.Load(t, karate(t))
	own := server.Dump(t, label)
	// Each step does its work, and returns what can be seen of it.
	steps := func() []func(*neo4jsync.DB) []string {
		var (
			name   = server.RunName(t, "")
			origin *neo4jsync.Network
			result *compare.Result
		)
		return []func(*neo4jsync.DB) []string{
			func(db *neo4jsync.DB) (seen []string) {
				for _, s := range []selection{
					{Query: "MATCH (a:" + label + ")-->(b) RETURN a AS source, b AS target", Key: "name"},
					{Labels: []string{label}, Key: "name"},
				} {
					origin = must(db.Read(t.Context(), s))(t)
					seen = append(seen, describe(origin.Graph), fmt.Sprint(origin.Report))
				}
				return seen
			},
			func(db *neo4jsync.DB) []string {
				must(db.Write(t.Context(), newSampler(t, origin.Graph, sampler.Options{}), options{Run: name, Samples: 2, Origin: origin}))(t)
				return server.DumpRun(t, name)
			},
			func(db *neo4jsync.DB) []string {
				run := must(db.Open(t.Context(), name))(t)
				statistics := append(run.Statistics(triangles), must(compare.PerNode("pagerank"))(t)...)
				result = must(compare.Run(t.Context(), origin.Graph, run, compare.Options{Samples: 2, Statistics: statistics}))(t)
				succeeds(t, run.SetComparison(t.Context(), must(json.Marshal(result))(t)))
				return server.DumpRun(t, name)
			},
			func(db *neo4jsync.DB) []string {
				must(must(db.Open(t.Context(), name))(t).WriteProperties(t.Context(), origin, "null", result))(t)
				return server.Dump(t, label)
			},
			func(db *neo4jsync.DB) []string {
				size := must(db.Drop(t.Context(), name))(t)
				gone(t, server, name)
				neo4jtest.Same(t, server.Dump(t, label), own)
				return []string{fmt.Sprintf("%#v", size)}
			},
		}
	}
	var want [][]string
	for _, step := range steps() {
		want = append(want, step(direct))
	}
	seeds := uint64(2)
	if os.Getenv("JDMNULL_LONG") == "1" {
		seeds = 30
	}
	var toServer, toClient [5]int64
	for seed := range seeds {
		for i, step := range steps() {
			db := behindCuts(t, server, seededCuts(5*seed+uint64(i)))
			db.SetBatch(25)
			neo4jtest.Same(t, step(db.DB), want[i])
			toServer[i] += db.toServer.Load()
			toClient[i] += db.toClient.Load()
		}
	}
	t.Logf("cuts while reading, writing, measuring, writing properties and dropping: %v to the server, %v to the client", toServer, toClient)
	for i := range want {
		if toServer[i] < 2 || toClient[i] < 2 {
			t.Errorf("step %d was not cut both ways", i)
		}
	}
}

func TestASampleLargerThanAnyConnectionIsWritten(t *testing.T) {
	server := neo4jtest.Shared(t)
	s, name := newSampler(t, neo4jtest.HeavyTailed(t, 300, 1000), sampler.Options{Method: sampler.Chain}), server.RunName(t, "")
	db := behindCuts(t, server, func(int) cutAfter { return cutAfter{ToServer: 15_000} })
	db.SetBatch(100)
	must(db.Write(t.Context(), s, options{Run: name, Samples: 1}))(t)
	neo4jtest.Same(t, server.DumpRun(t, name), unbroken(t, server, s, 1))
	if db.toServer.Load() < 3 {
		t.Errorf("only %d cuts were made", db.toServer.Load())
	}
}

func TestPatience(t *testing.T) {
	server := neo4jtest.Shared(t)
	long := selection{Query: "UNWIND range(1, 3000) AS i RETURN i AS source, i + 1 AS target"}
	const silence = 100 * time.Millisecond

	t.Run("starts afresh when the server answers", func(t *testing.T) {
		db := behindCuts(t, server, func(connection int) cutAfter {
			if connection > 1 {
				time.Sleep(2 * silence) // so each try takes longer than the patience
			}
			return cutAfter{ToClient: []int64{20_000, 10_000, 15_000, 0}[min(connection-1, 3)]}
		})
		db.SetPatience(silence)
		if n := must(db.Read(t.Context(), long))(t); n.Report.Edges != 3000 || db.toClient.Load() != 3 {
			t.Errorf("read %d edges through %d cuts, want 3000 and 3", n.Report.Edges, db.toClient.Load())
		}
	})
	t.Run("ends when the server stays away", func(t *testing.T) {
		db := behindCuts(t, server, func(connection int) cutAfter {
			return cutAfter{ToClient: []int64{20_000, 1}[min(connection-1, 1)]}
		})
		db.SetPatience(silence)
		fails(t, errorOf(db.Read(t.Context(), long)), "gave up", "has not answered")
	})
	t.Run("ends when no try gets further", func(t *testing.T) {
		db := behindCuts(t, server, func(int) cutAfter { return cutAfter{ToClient: 20_000} })
		fails(t, errorOf(db.Read(t.Context(), long)), "gave up", "got no further", "proxy")
	})
}

func TestADropCountsBatchesWhoseAnswersWereLost(t *testing.T) {
	server, db := shared(t)
	s := newSampler(t, karate(t), sampler.Options{})
	for _, verdict := range []neo4jtest.Verdict{neo4jtest.CutBefore, neo4jtest.CutAfter} {
		for parity := range 2 {
			name := server.RunName(t, "")
			must(db.Write(t.Context(), s, options{Run: name, Samples: 2}))(t)
			cut := through(t, server, smallBatch, func(commit int) neo4jtest.Verdict {
				if commit%2 == parity {
					return verdict
				}
				return neo4jtest.Pass
			})
			if got, want := must(cut.Drop(t.Context(), name))(t), neo4jsync.SizeOf(s.Plan(), 2); got != want {
				t.Errorf("dropped %#v, want %#v", got, want)
			}
			gone(t, server, name)
		}
	}
}
