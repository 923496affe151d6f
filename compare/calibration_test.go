// These tests take one worker and many trials: the race detector would only slow them.
//go:build !race

package compare_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler"
)

var trials = flag.Int("trials", 200, "the number of comparisons behind each rate of the calibration tests")

// A rate counts how often something happens.
type rate struct{ hits, of float64 }

func (r *rate) add(hit bool) {
	if r.of++; hit {
		r.hits++
	}
}

func (r rate) value() float64 { return r.hits / r.of }

// excess returns by how many standard errors the rate lies above the nominal one,
// counting each trial once, since what is counted within one is not independent.
func (r rate) excess(nominal float64) float64 {
	return (r.value() - nominal) / math.Sqrt(nominal*(1-nominal)/float64(*trials))
}

// above reports whether a rate of independent trials is clearly above the nominal one.
func (r rate) above(nominal float64) bool {
	return r.value()-nominal > 3*math.Sqrt(nominal*(1-nominal)/r.of)
}

func anyVerdict(result *compare.Result) bool {
	differs := func(v compare.Verdict) bool { return v == compare.Higher || v == compare.Lower || v == compare.Differs }
	return slices.ContainsFunc(result.Statistics, func(f compare.Finding) bool { return differs(f.Verdict) }) ||
		slices.ContainsFunc(result.Curves, func(c compare.Curve) bool { return differs(c.Verdict) })
}

// falseAlarms are the rates at which a comparison finds something.
type falseAlarms struct {
	statistics           map[string]*rate // p ≤ 0.05
	family, node, anyFDR rate
	share                float64 // the mean ESS, over the samples
}

// worst returns the statistic with the highest rate.
func (a falseAlarms) worst() (name string, r rate) {
	for n, other := range a.statistics {
		if other.hits > r.hits || other.hits == r.hits && n > name {
			name, r = n, *other
		}
	}
	return name, r
}

// countAlarms compares one graph after another, each with samples of a seed of
// its own, and counts what is found.
func countAlarms(t *testing.T, model sampler.Options, samples int, observed func(trial int) gonumgraph.Graph) falseAlarms {
	options := compare.Options{Samples: samples, Workers: 1, Statistics: append(
		named("triangles", "clustering", "mean-distance", "modularity"), must(compare.PerNode("closeness"))...)}
	a := falseAlarms{statistics: map[string]*rate{}}
	for trial := range *trials {
		model.Seed = uint64(trial)
		result := must(compare.Graph(t.Context(), observed(trial), model, options))
		a.share += result.Summary.ESS / float64(samples**trials)
		for _, f := range result.Statistics {
			if a.statistics[f.Name] == nil {
				a.statistics[f.Name] = new(rate)
			}
			a.statistics[f.Name].add(f.P != nil && *f.P <= 0.05)
		}
		a.family.add(anyVerdict(result))
		a.anyFDR.add(result.Nodes[0].Discoveries > 0)
		for _, n := range result.Nodes[0].Nodes {
			a.node.add(n.P != nil && *n.P <= 0.05)
		}
	}
	return a
}

// fromTheNull returns graphs that are uniform under the model, each from a chain
// of its own that runs far longer than it needs to.
func fromTheNull(t *testing.T, g gonumgraph.Graph, model sampler.Model) func(int) gonumgraph.Graph {
	s := must(sampler.New(t.Context(), g, sampler.Options{Model: model, Rounds: 200, Seed: math.MaxUint64}))
	return func(trial int) gonumgraph.Graph { return must(s.Sample(t.Context(), trial)).Graph }
}

func TestCalibrationOfPValues(t *testing.T) {
	skipIfShort(t)
	for _, c := range []struct {
		name, file string
		model      sampler.Options
		long       bool // run only if more trials are asked for
	}{
		{"guided", "florentine.txt", sampler.Options{Tries: 1}, false},
		{"chain", "florentine.txt", sampler.Options{Rounds: 12}, false},
		{"guided", "karate.txt", sampler.Options{Tries: 1}, true},
		{"chain", "karate.txt", sampler.Options{Method: sampler.Chain}, true},
		{"chain of one round", "karate.txt", sampler.Options{Rounds: 1}, true},
		{"guided", "lesmis.csv", sampler.Options{Tries: 1}, true},
		{"guided, degree model", "karate.txt", sampler.Options{Model: sampler.Degree, Tries: 1}, true},
	} {
		if c.long && *trials <= 200 {
			continue
		}
		t.Run(c.file+" "+c.name, func(t *testing.T) {
			a := countAlarms(t, c.model, 199, fromTheNull(t, load(c.file), c.model.Model))
			name, worst := a.worst()
			t.Logf("ESS %.0f%%; p ≤ 0.05: triangles %.3f, at worst %.3f (%s), a node %.3f; any verdict %.3f; any node found %.3f",
				100*a.share, a.statistics["triangles"].value(), worst.value(), name, a.node.value(), a.family.value(), a.anyFDR.value())
			for _, r := range []rate{worst, a.family, a.node, a.anyFDR} {
				if r.excess(0.05) > 3 {
					t.Errorf("a rate of %.3f is above 0.05", r.value())
				}
			}
		})
	}
}

// rarely differs from 0 in about one graph in sixty.
var rarely = compare.Func("rarely", func(g graph.Undirected) float64 {
	hash := must(strconv.ParseUint(gonumgraph.Fingerprint(g.(gonumgraph.Graph))[:8], 16, 64))
	return float64(hash % 60 / 59 * 100)
})

// calibrate compares graphs from the null with so many samples each, in all the
// default statistics and curves, one that rarely varies, and one for each node.
func calibrate(t *testing.T, g gonumgraph.Graph, model sampler.Options, samples, trials int) {
	long := model
	long.Method, long.Tries, long.Seed = sampler.Auto, 0, math.MaxUint64
	if long.Model != sampler.Edges && !long.Strengths {
		long.Rounds = 200
	}
	null := must(sampler.New(t.Context(), g, long))
	statistics := slices.Concat(compare.Defaults(null.Plan()), []compare.Statistic{rarely}, must(compare.PerNode("closeness")))
	var verdicts, bands, nodes, mixing rate
	for trial := range trials {
		model.Seed = uint64(trial)
		result := must(compare.Graph(t.Context(), must(null.Sample(t.Context(), trial)).Graph, model, compare.Options{Samples: samples, Workers: 1, Statistics: statistics}))
		verdicts.add(anyVerdict(result))
		bands.add(result.Curves[0].P != nil && *result.Curves[0].P <= compare.Level)
		nodes.add(result.Nodes[0].Discoveries > 0)
		mixing.add(result.Diagnostics.Mixing != nil && len(result.Diagnostics.Mixing.Moved) > 0)
	}
	t.Logf("%d trials: any verdict %.3f; outside the band %.3f; any node %.3f; a warning of mixing %.3f", trials, verdicts.value(), bands.value(), nodes.value(), mixing.value())
	if verdicts.above(0.05) || bands.above(0.05) || nodes.above(0.05) || mixing.above(0.01) {
		t.Error("a rate is too high")
	}
}

func isLong() bool { return os.Getenv("JDMNULL_LONG") != "" }

func TestCalibrationOfVerdicts(t *testing.T) {
	skipIfShort(t)
	sizes := [][2]int{{59, 40}}
	if isLong() {
		sizes = [][2]int{{59, 1000}, {199, 400}, {999, 150}}
	}
	for _, size := range sizes {
		for _, method := range []sampler.Method{sampler.Guided, sampler.Chain} {
			t.Run(fmt.Sprint(size[0], " ", method), func(t *testing.T) {
				calibrate(t, load("florentine.txt"), sampler.Options{Method: method}, size[0], size[1])
			})
			t.Run(fmt.Sprint(size[0], " ", method, " directed"), func(t *testing.T) {
				calibrate(t, society(14, 26), sampler.Options{Model: sampler.Degree, Directed: true, Method: method}, size[0], size[1])
			})
		}
	}
}

func TestCalibrationOfOtherModels(t *testing.T) {
	skipIfShort(t)
	if !isLong() {
		t.Skip("set JDMNULL_LONG=1")
	}
	for _, name := range slices.Sorted(maps.Keys(layeredModels)) {
		model, count := layeredModels[name], *trials/4
		if model.Strengths || model.Connected { // whose own check of mixing is slow
			count /= 4
		}
		t.Run(name, func(t *testing.T) { calibrate(t, society(16, 36), model, 59, count) })
	}
}

// The tests above can fail: they do for graphs that are not from the null.
func TestCalibrationSeesBiasedGraphs(t *testing.T) {
	skipIfShort(t)
	florentine := load("florentine.txt")
	null := fromTheNull(t, florentine, sampler.JDM)
	mostClustered := func(trial int) (best gonumgraph.Graph) {
		for i := range 6 {
			if g := null(6*trial + i); best == nil || closedWedges(g) > closedWedges(best) {
				best = g
			}
		}
		return best
	}
	a := countAlarms(t, sampler.Options{Tries: 1}, 79, mostClustered)
	if _, worst := a.worst(); worst.excess(0.05) < 3 || !a.family.above(0.05) {
		t.Errorf("the most clustered of six graphs stood out at a rate of only %.3f, and got a verdict at %.3f", worst.value(), a.family.value())
	}
}

func closedWedges(g gonumgraph.Graph) (count float64) {
	for p := range g.Pairs() {
		for _, w := range g.Out().Of(int(p.U)) {
			if g.Out().Has(int(p.V), int(w)) {
				count++
			}
		}
	}
	return count
}

// enumerate returns every graph with the degrees and the JDM of g.
func enumerate(g gonumgraph.Graph) (graphs []gonumgraph.Graph) {
	n, matrix := int32(g.NumNodes()), must(extract.Classes(g, nil)).Matrix
	left := make([]int, n)
	for i := range left {
		left[i] = g.Out().Degree(i)
	}
	var extend func(u, v int32, edges []gonumgraph.Pair)
	extend = func(u, v int32, edges []gonumgraph.Pair) {
		switch {
		case u == n:
			if h := must(gonumgraph.NewUndirected(g.NodeSet(), edges, nil)); must(extract.Classes(h, nil)).Matrix.Equal(matrix) {
				graphs = append(graphs, h)
			}
		case left[u] == 0:
			extend(u+1, u+2, edges)
		case v < n:
			extend(u, v+1, edges)
			if left[v] > 0 {
				left[u], left[v] = left[u]-1, left[v]-1
				extend(u, v+1, append(edges, gonumgraph.Pair{U: u, V: v}))
				left[u], left[v] = left[u]+1, left[v]+1
			}
		}
	}
	extend(0, 1, nil)
	return graphs
}

func TestCalibrationOfStandardErrors(t *testing.T) {
	skipIfShort(t)
	g := sketch(9, "01 02 03 04 12 15 16 27 38 45 67 58", false)
	triangles := func(g graph.Undirected) float64 { return closedWedges(g.(gonumgraph.Graph)) / 3 }
	graphs, truth := enumerate(g), 0.0
	for _, h := range graphs {
		truth += triangles(h.Undirected()) / float64(len(graphs))
	}
	options := compare.Options{Samples: 200, Workers: 1, Statistics: named("triangles")}
	nominal := func(r rate) bool { return math.Abs(r.excess(0.95)) < 3 }
	fails := func(r rate) bool { return !nominal(r) }
	// A short run of uneven weights seldom meets the large ones, and errs low.
	nearly := func(r rate) bool { return r.excess(0.9) > -3 }
	for _, c := range []struct {
		name   string
		model  sampler.Options
		change func(*sampler.Sample)
		passes func(rate) bool
	}{
		{"guided", sampler.Options{Tries: 1}, func(*sampler.Sample) {}, nominal},
		{"chain", sampler.Options{Method: sampler.Chain}, func(*sampler.Sample) {}, nominal},
		{"paper", sampler.Options{Method: sampler.Paper}, func(*sampler.Sample) {}, nearly},
		{"wrong weights", sampler.Options{Tries: 1}, func(s *sampler.Sample) { s.LogWeight += 0.2 * triangles(s.Graph.Undirected()) }, fails},
	} {
		var covered rate
		for trial := range *trials {
			c.model.Seed = uint64(trial)
			ensemble := altered{must(sampler.New(t.Context(), g, c.model)), c.change}
			if f := must(compare.Run(t.Context(), g, ensemble, options)).Statistics[0]; f.SE != nil {
				covered.add(within(f.Mean, truth, 1.96**f.SE))
			}
		}
		t.Logf("%s: mean ± 1.96 se covers %.4f, the mean of %d realisations, at a rate of %.3f in %.0f trials", c.name, truth, len(graphs), covered.value(), covered.of)
		if !c.passes(covered) {
			t.Errorf("%s: a rate of %.3f", c.name, covered.value())
		}
	}
}
