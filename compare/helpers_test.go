package compare_test

import (
	"context"
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/sampler"
)

// must is for calls that a test does not expect to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func load(name string) gonumgraph.Graph {
	return must(graphio.ReadFile(context.Background(), "../testdata/"+name, graphio.ReadOptions{})).Graph
}

// sketch returns the graph on nodes 0 to n−1 with edges such as "01 12", which
// weigh 1, 2, 3 and so on.
func sketch(n int, edges string, directed bool) gonumgraph.Graph {
	var pairs []gonumgraph.Pair
	weights := []float64{}
	for i, e := range strings.Fields(edges) {
		pairs, weights = append(pairs, gonumgraph.Pair{U: int32(e[0] - '0'), V: int32(e[1] - '0')}), append(weights, float64(i+1))
	}
	if directed {
		return must(gonumgraph.NewDirected(gonumgraph.Numbered(n), pairs, weights))
	}
	return must(gonumgraph.NewUndirected(gonumgraph.Numbered(n), pairs, weights))
}

func named(names ...string) []compare.Statistic { return must(compare.Named(names...)) }

// run compares, and verifies that the result holds no NaN or infinity, and its notices.
func run(t *testing.T, g gonumgraph.Graph, model sampler.Options, samples int, statistics ...compare.Statistic) *compare.Result {
	t.Helper()
	result, err := compare.Graph(t.Context(), g, model, compare.Options{Samples: samples, Statistics: statistics})
	if err == nil {
		_, err = json.Marshal(result)
	}
	if err != nil {
		t.Fatal(err)
	}
	checkNotices(t, result)
	return result
}

func find(result *compare.Result, name string) compare.Finding {
	for _, f := range result.Statistics {
		if f.Name == name {
			return f
		}
	}
	panic("no finding named " + name)
}

func show[T any](value T) string { return string(must(json.Marshal(value))) }

func within(got *float64, want, tolerance float64) bool {
	return got != nil && math.Abs(*got-want) <= tolerance
}

func warns(a compare.About, text string) bool {
	return strings.Contains(strings.Join(a.Warnings, "\n"), text)
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got the error %v, want one with %q", err, text)
	}
}

// altered is an ensemble whose samples pass through a function.
type altered struct {
	sampler.Ensemble
	change func(*sampler.Sample)
}

func (a altered) Sample(ctx context.Context, index int) (sampler.Sample, error) {
	sample, err := a.Ensemble.Sample(ctx, index)
	if err == nil {
		a.change(&sample)
	}
	return sample, err
}

// skipIfShort skips a test that takes a second or more.
func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it is slow")
	}
}
