package compare_test

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/generate"
	"github.com/jdmnull/jdmnull/sampler"
)

// screenTrials is ten times as many with JDMNULL_LONG=1.
func screenTrials(usual int) int {
	if os.Getenv("JDMNULL_LONG") != "" {
		return 10 * usual
	}
	return usual
}

// inTurn deals the nodes to k groups.
func inTurn(g gonumgraph.Graph, k int) *extract.Groups {
	return extract.ByFunc(g, "turn", func(n graph.Node) string {
		i, _ := g.NodeSet().IndexOfID(n.ID())
		return strconv.Itoa(i % k)
	})
}

// nullGraphs returns graphs that are independent draws from g's model.
func nullGraphs(t *testing.T, g gonumgraph.Graph, model sampler.Options) func(trial int) gonumgraph.Graph {
	model.Method, model.Tries, model.Seed = sampler.Chain, 0, 77
	s := must(sampler.New(t.Context(), g, model))
	return func(trial int) gonumgraph.Graph { return must(s.Sample(t.Context(), trial)).Graph }
}

// anyFinds returns the share of the trials with a find among pairs, three groups
// and twelve groups.
func anyFinds(t *testing.T, model sampler.Options, trials int, observed func(int) gonumgraph.Graph) (shares [3]float64) {
	for trial := range trials {
		g := observed(trial)
		model.Seed = uint64(1000 + trial)
		few := run(t, g, model, 39, allPairs, compare.Groups(inTurn(g, 3)))
		many := run(t, g, model, 39, compare.Groups(inTurn(g, 12)))
		for i, about := range []*compare.Screening{few.AboutPairs, few.AboutGroups, many.AboutGroups} {
			shares[i] += float64(min(about.Discoveries, 1)) / float64(trials)
		}
	}
	return shares
}

func TestScreensFindLittleInNullGraphs(t *testing.T) {
	skipIfShort(t)
	trials := screenTrials(100)
	limit := compare.Level + 2.5*math.Sqrt(compare.Level*(1-compare.Level)/float64(trials))
	for name, model := range map[string]sampler.Options{
		"chain":    {Model: sampler.Degree, Method: sampler.Chain},
		"weighted": {Method: sampler.Guided, Tries: 1},
		"directed": {Model: sampler.Degree, Method: sampler.Chain, Directed: true},
	} {
		g := must(generate.ChungLu(40, 90, model.Directed))
		shares := anyFinds(t, model, trials, nullGraphs(t, g, model))
		if t.Logf("%s: %.3f", name, shares); slices.Max(shares[:]) > limit {
			t.Errorf("%s: pairs, few groups and many groups are found in %.3f of the trials", name, shares)
		}
	}
	// Graphs that keep their groups apart, and so share more neighbours, must fail.
	g := must(generate.ChungLu(40, 90, false))
	biased := anyFinds(t, sampler.Options{Model: sampler.Degree, Method: sampler.Chain}, 10, func(trial int) gonumgraph.Graph {
		return edited(g, func(edges map[gonumgraph.Pair]bool) {
			for u := int32(trial); u < 36; u += 12 {
				for v := u % 3; v < 36; v += 3 {
					join(edges, u, v)
				}
			}
		})
	})
	if slices.Min(biased[:2]) <= limit {
		t.Errorf("biased graphs have finds in only %.3f of the trials", biased)
	}
}

// edited returns a copy of an undirected graph with other edges.
func edited(g gonumgraph.Graph, edit func(map[gonumgraph.Pair]bool)) gonumgraph.Graph {
	edges := map[gonumgraph.Pair]bool{}
	for p := range g.Pairs() {
		edges[p] = true
	}
	edit(edges)
	var list []gonumgraph.Pair
	for p := range edges {
		list = append(list, p)
	}
	return must(gonumgraph.NewUndirected(g.NodeSet(), list, nil))
}

func edge(u, v int32) gonumgraph.Pair { return gonumgraph.Pair{U: min(u, v), V: max(u, v)} }

func join(edges map[gonumgraph.Pair]bool, u, v int32) {
	if u != v {
		edges[edge(u, v)] = true
	}
}

// swap turns a–b and c–d into a–c and b–d, if that leaves the graph simple.
func swap(edges map[gonumgraph.Pair]bool, a, b, c, d int32) bool {
	if a == c || b == d || a == d || b == c || !edges[edge(a, b)] || !edges[edge(c, d)] || edges[edge(a, c)] || edges[edge(b, d)] {
		return false
	}
	delete(edges, edge(a, b))
	delete(edges, edge(c, d))
	edges[edge(a, c)], edges[edge(b, d)] = true, true
	return true
}

// plantPairs makes ten pairs of nodes of degree 14 to 40 share half of the
// neighbours of one, and keeps all degrees.
func plantPairs(g gonumgraph.Graph, random *rand.Rand) (_ gonumgraph.Graph, planted [][2]int) {
	adj := g.Out()
	nodes := slices.DeleteFunc(random.Perm(g.NumNodes()), func(i int) bool { return adj.Degree(i) < 14 || adj.Degree(i) > 40 })
	pick := func(i int) int32 { return adj.Of(i)[random.IntN(adj.Degree(i))] }
	g = edited(g, func(edges map[gonumgraph.Pair]bool) {
		for pair := range slices.Chunk(nodes[:20], 2) {
			a, b := pair[0], pair[1]
			planted = append(planted, [2]int{min(a, b), max(a, b)})
			for done, tries := 0, 0; 2*done < min(adj.Degree(a), adj.Degree(b)) && tries < 1e4; tries++ {
				c, old := pick(b), pick(a)
				if d := pick(int(c)); int(d) != b && !edges[edge(int32(b), old)] && swap(edges, int32(a), old, c, d) {
					done++
				}
			}
		}
	})
	return g, planted
}

// plantedOn lists the graphs on whose degrees structure is planted: a heavy-tailed
// one, or the files in JDMNULL_GRAPHS.
func plantedOn(t *testing.T) (graphs []gonumgraph.Graph) {
	for path := range strings.FieldsSeq(os.Getenv("JDMNULL_GRAPHS")) {
		graphs = append(graphs, must(graphio.ReadFile(t.Context(), path, graphio.ReadOptions{})).Graph)
	}
	if graphs == nil {
		graphs = append(graphs, must(generate.ChungLu(1000, 3500, false)))
	}
	return graphs
}

// A recovery sums up, over trials, the share of the planted that were found and
// the share of the finds that were false.
type recovery struct{ trials, found, wrong, wrongSquares float64 }

func (r *recovery) add(hits, planted, mistakes, finds int) {
	wrong := float64(mistakes) / float64(max(finds, 1))
	*r = recovery{r.trials + 1, r.found + float64(hits)/float64(planted), r.wrong + wrong, r.wrongSquares + wrong*wrong}
}

func (r recovery) check(t *testing.T) {
	t.Helper()
	found, wrong := r.found/r.trials, r.wrong/r.trials
	se := math.Sqrt((r.wrongSquares/r.trials - wrong*wrong) / r.trials)
	t.Logf("found %.3f, with a false share of %.3f ± %.3f", found, wrong, se)
	if found < 0.85 || wrong > compare.Level+2*se {
		t.Error("too few are found, or too many wrongly")
	}
}

var degreeChain = sampler.Options{Model: sampler.Degree, Method: sampler.Chain, Seed: 1}

func TestPlantedPairsAreFound(t *testing.T) {
	skipIfShort(t)
	for _, source := range plantedOn(t) {
		var r recovery
		draw, random, model := nullGraphs(t, source, degreeChain), rand.New(rand.NewPCG(1, 2)), degreeChain
		for trial := range screenTrials(6) {
			g, planted := plantPairs(draw(trial), random)
			model.Seed++
			result, hits, wrong := run(t, g, model, 99, allPairs), 0, 0
			for _, p := range result.Pairs[:result.AboutPairs.Discoveries] {
				u, _ := g.NodeSet().Index(p.A)
				v, _ := g.NodeSet().Index(p.B)
				// Two of a planted pair's shared neighbours truly share that pair.
				between := func(p [2]int) bool {
					return g.Out().Has(u, p[0]) && g.Out().Has(u, p[1]) && g.Out().Has(v, p[0]) && g.Out().Has(v, p[1])
				}
				switch {
				case slices.Contains(planted, [2]int{u, v}):
					hits++
				case !slices.ContainsFunc(planted, between):
					wrong++
				}
			}
			r.add(hits, len(planted), wrong, result.AboutPairs.Discoveries)
		}
		r.check(t)
	}
}

// Five of 40 groups get three times their edges within and a dozen more, at the cost of edges to all others.
func TestPlantedGroupsAreFound(t *testing.T) {
	skipIfShort(t)
	const k, planted = 40, 5
	for _, source := range plantedOn(t) {
		extra := 12 + 2*source.NumEdges()/(k*k)
		var r recovery
		draw, random, model := nullGraphs(t, source, degreeChain), rand.New(rand.NewPCG(3, 4)), degreeChain
		for trial := range screenTrials(6) {
			null := draw(trial)
			g := edited(null, func(edges map[gonumgraph.Pair]bool) {
				end := func(group int) (u, v int32) {
					for {
						if i := group + k*random.IntN(null.NumNodes()/k); null.Out().Degree(i) > 0 {
							return int32(i), null.Out().Of(i)[random.IntN(null.Out().Degree(i))]
						}
					}
				}
				for done := 0; done < planted*extra; {
					a, b := end(done % planted)
					if c, d := end(done % planted); swap(edges, a, b, c, d) {
						done++
					}
				}
			})
			model.Seed++
			result, hits := run(t, g, model, 99, compare.Groups(inTurn(g, k))), 0
			for _, f := range result.Groups {
				if f.Verdict == compare.Higher && f.A == f.B && must(strconv.Atoi(f.A)) < planted {
					hits++
				}
			}
			r.add(hits, planted, result.AboutGroups.Discoveries-hits, result.AboutGroups.Discoveries)
		}
		r.check(t)
	}
}
