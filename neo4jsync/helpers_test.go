package neo4jsync_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/neo4jtest"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/sampler"
)

// must(f())(t) is the value of f, and ends the test if there is an error.
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		succeeds(t, err)
		return value
	}
}

func succeeds(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func errorOf[T any](_ T, err error) error { return err }

// fails checks that there is an error, with each of the phrases.
func fails(t testing.TB, err error, phrases ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", phrases)
	}
	for _, phrase := range phrases {
		if !strings.Contains(err.Error(), phrase) {
			t.Errorf("the error lacks %q: %v", phrase, err)
		}
	}
}

func shared(t testing.TB) (*neo4jtest.Server, *neo4jsync.DB) {
	t.Helper()
	server := neo4jtest.Shared(t)
	return server, neo4jsync.New(server.Driver, "")
}

func karate(t testing.TB) gonumgraph.Graph {
	t.Helper()
	return must(graphio.ReadFile(t.Context(), filepath.Join("..", "testdata", "karate.txt"), graphio.ReadOptions{}))(t).Graph
}

func newSampler(t testing.TB, g gonumgraph.Graph, options sampler.Options) *sampler.Sampler {
	t.Helper()
	return must(sampler.New(t.Context(), g, options))(t)
}

func sameGraph(t testing.TB, got, want gonumgraph.Graph) {
	t.Helper()
	if gonumgraph.Fingerprint(got) != gonumgraph.Fingerprint(want) {
		t.Fatalf("the graphs differ: got %d nodes and %d edges, want %d and %d", got.NumNodes(), got.NumEdges(), want.NumNodes(), want.NumEdges())
	}
}
