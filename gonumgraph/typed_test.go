package gonumgraph_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

type typedRecord struct {
	record
	typ string
}

func buildTyped(t *testing.T, options gonumgraph.Options, records ...typedRecord) (gonumgraph.Graph, gonumgraph.Report) {
	t.Helper()
	options.Typed = true
	b := gonumgraph.NewBuilder(options)
	for _, r := range records {
		if err := b.AddTypedEdge(b.Node(r.u), b.Node(r.v), r.typ, r.weight); err != nil {
			t.Fatal(err)
		}
	}
	g, report, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g, report
}

func describeTyped(g gonumgraph.Graph) string {
	var parts []string
	for t, name := range g.Types() {
		parts = append(parts, name+"("+describe(g.Layer(t))+")")
	}
	return strings.Join(parts, " ")
}

func same(a, b gonumgraph.Graph) bool { return gonumgraph.Fingerprint(a) == gonumgraph.Fingerprint(b) }

func TestLayersAreTheGraphsOfTheirRecords(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var records []typedRecord
	for range 200 {
		records = append(records, typedRecord{record{fmt.Sprint(rng.IntN(12)), fmt.Sprint(rng.IntN(12)), float64(rng.IntN(3))}, fmt.Sprint("t", rng.IntN(4))})
	}
	for _, options := range []gonumgraph.Options{{}, {Directed: true}, {Weighted: true}, {Directed: true, Weighted: true}} {
		g, report := buildTyped(t, options, records...)
		if report.Edges+report.SelfLoops+report.Merged != len(records) || report.Types != 4 || report.Edges != g.NumTypedEdges() {
			t.Errorf("%+v: the report is %+v", options, report)
		}
		union := map[gonumgraph.Pair]float64{}
		for i, name := range g.Types() {
			var own []record
			for _, r := range records {
				if r.typ == name {
					own = append(own, r.record)
				}
			}
			want, _ := build(t, options, own...)
			for _, views := range [][2]gonumgraph.Graph{{g, want}, {g.Undirected(), want.Undirected()}, {g.Directed(), want.Directed()}} {
				if got := describe(views[0].Layer(i)); got != describe(views[1]) {
					t.Errorf("%+v: type %s is %s, want %s", options, name, got, describe(views[1]))
				}
			}
			for p, w := range g.Layer(i).Pairs() {
				union[p] += w
				if !slices.Contains(g.TypesBetween(g.NodeSet().ID(int(p.U)), g.NodeSet().ID(int(p.V))), name) {
					t.Errorf("%+v: %v lacks the type %s", options, p, name)
				}
			}
		}
		for p, w := range g.Pairs() {
			if sum, ok := union[p]; !ok || options.Weighted && sum != w || g.NumEdges() != len(union) {
				t.Errorf("%+v: %v weighs %v in the union, want %v", options, p, w, sum)
			}
		}

		rng.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
		shuffled, _ := buildTyped(t, options, records...)
		untyped, _ := from(t, g, options)
		options.Typed = true
		edges := slices.Collect(g.TypedEdges())
		slices.Reverse(edges)
		again, err := gonumgraph.New(g.NodeSet(), g.Types(), edges, options)
		if err != nil || !same(again, g) || !same(shuffled, g) || same(untyped, g) || untyped.Types() != nil {
			t.Errorf("%+v: the fingerprints disagree: %v", options, err)
		}
		var dst interface {
			graph.Graph
			graph.NodeAdder
		} = multi.NewWeightedUndirectedGraph()
		if options.Directed {
			dst = multi.NewWeightedDirectedGraph()
		}
		if err := gonumgraph.Copy(dst, g); err != nil {
			t.Fatal(err)
		}
		if back, _ := from(t, dst, options); !same(back, g) {
			t.Errorf("%+v: a copy came back as %s, want %s", options, describeTyped(back), describeTyped(g))
		}
	}
}

func TestTypesReachDOT(t *testing.T) {
	g, _ := buildTyped(t, gonumgraph.Options{}, typedRecord{record{"1", "2", 1}, "e\u0301"}, typedRecord{record{"2", "1", 1}, "\u00e9"},
		typedRecord{record{"2", "1", 1}, "a"}, typedRecord{record{"2", "3", 1}, "a"}, typedRecord{record{"3", "3", 1}, "loop"})
	edges, lines := simple.NewUndirectedGraph(), multi.NewUndirectedGraph()
	if err := errors.Join(gonumgraph.Copy(edges, g), gonumgraph.Copy(lines, g)); err != nil || len(g.Types()) != 2 {
		t.Fatal(err, g.Types())
	}
	for _, src := range []graph.Graph{g, edges} {
		if text, _ := dot.Marshal(src, "", "", ""); !strings.Contains(string(text), "1 -- 2 [type=\"a,\u00e9\"];\n2 -- 3 [type=a]") {
			t.Errorf("%T: got %s", src, text)
		}
	}
	if text, _ := dot.MarshalMulti(lines, "", "", ""); strings.Count(string(text), "[type=a]") != 2 {
		t.Errorf("got %s", text)
	}
}

type relation struct {
	multi.WeightedLine
	kind string
}

func TestFromTyped(t *testing.T) {
	src := multi.NewWeightedUndirectedGraph()
	for i, r := range []struct {
		u, v multi.Node
		kind string
	}{{1, 2, "work"}, {2, 1, "work"}, {2, 1, "home"}, {3, 2, "home"}} {
		src.SetWeightedLine(relation{multi.WeightedLine{F: r.u, T: r.v, W: float64(i + 1), UID: int64(i)}, r.kind})
	}
	count := func(lines graph.WeightedLines) float64 { return float64(lines.Len()) }
	for want, f := range map[string]func(graph.WeightedLines) float64{"home(1-2:3 2-3:4) work(1-2:3)": nil, "home(1-2:1 2-3:1) work(1-2:2)": count} {
		src.EdgeWeightFunc = f
		g, report, err := gonumgraph.FromTyped(src, gonumgraph.Options{Weighted: true}, func(tie gonumgraph.Tie) string { return tie.(relation).kind })
		if err != nil || describeTyped(g) != want || report.Merged != 1 {
			t.Errorf("got %s, %+v and %v, want %s", describeTyped(g), report, err, want)
		}
	}
}

func TestBadTypesAreRefused(t *testing.T) {
	var path []record
	for i := range 20 {
		path = append(path, record{fmt.Sprint(i), fmt.Sprint(i + 1), 1})
	}
	g, _ := build(t, gonumgraph.Options{}, path...)
	by := func(typeOf func(gonumgraph.Tie) string) error {
		_, _, err := gonumgraph.FromTyped(g, gonumgraph.Options{}, typeOf)
		return err
	}
	strict := func(types []string, edges ...gonumgraph.TypedEdge) error {
		_, err := gonumgraph.New(g.NodeSet(), types, edges, gonumgraph.Options{Typed: true})
		return err
	}
	edge := func(u, v int32) gonumgraph.TypedEdge { return gonumgraph.TypedEdge{Pair: gonumgraph.Pair{U: u, V: v}} }
	b := gonumgraph.NewBuilder(gonumgraph.Options{Typed: true})
	b.AddEdge(b.Node("a"), b.Node("b"))
	_, _, plain := b.Build()
	_, _, untyped := gonumgraph.From(g, gonumgraph.Options{Typed: true})
	for want, err := range map[string]error{
		"20 edges have 20 different values": by(func(tie gonumgraph.Tie) string { return fmt.Sprint(tie.From()) }),
		`"0" to "1" has no type`:            by(func(gonumgraph.Tie) string { return " " }),
		`"a" to "b" has no type`:            plain,
		"the graph has none":                untyped,
		"ascending":                         strict([]string{"b", "a"}),
		"the graph has 0 types":             strict(nil, edge(0, 1)),
		"given twice":                       strict([]string{"a"}, edge(0, 1), edge(1, 0)),
		"self loop":                         strict([]string{"a"}, edge(1, 1)),
		"there are 21 nodes":                strict([]string{"a"}, edge(1, 21)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for other, want := range map[string]int{"+1": 1, "1.0": 1, "-1": 0, "one": 0} {
		g, _ := buildTyped(t, gonumgraph.Options{}, typedRecord{path[0], "1"}, typedRecord{path[1], other})
		if warnings, _ := gonumgraph.CheckTypes(g); len(warnings) != want {
			t.Errorf("1 and %s: got %q", other, warnings)
		}
	}
	alike, _ := buildTyped(t, gonumgraph.Options{}, typedRecord{path[0], "Work"}, typedRecord{path[1], "work "})
	if warnings, err := gonumgraph.CheckTypes(alike); err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], `"Work" and "work "`) {
		t.Errorf("got %q and %v", warnings, err)
	}
}

func ExampleFromTyped() {
	votes := simple.NewWeightedUndirectedGraph(0, 0)
	for i, w := range []float64{3, -1, 2} {
		votes.SetWeightedEdge(votes.NewWeightedEdge(simple.Node(i), simple.Node(i+1), w))
	}
	g, _, _ := gonumgraph.FromTyped(votes, gonumgraph.Options{}, func(tie gonumgraph.Tie) string {
		if tie.(graph.WeightedEdge).Weight() < 0 {
			return "foe"
		}
		return "friend"
	})
	fmt.Println(g.Types(), g.TypesBetween(2, 1), g.Layer(1).NumEdges())
	// Output: [foe friend] [foe] 2
}

// BenchmarkNew builds the same million edges under more and more types.
func BenchmarkNew(b *testing.B) {
	const n, degree = 100_000, 10
	for _, count := range []int{1, 10, 1000, 100_000} {
		types := make([]string, count)
		for t := range types {
			types[t] = fmt.Sprintf("%06d", t)
		}
		edges := make([]gonumgraph.TypedEdge, n*degree)
		for i := range edges {
			u := int32(i / degree)
			edges[i] = gonumgraph.TypedEdge{Pair: gonumgraph.Pair{U: u, V: (u + 1 + int32(i%degree)*997) % n}, Type: int32(i % count)}
		}
		b.Run(fmt.Sprint("types=", count), func(b *testing.B) {
			for b.Loop() {
				if _, err := gonumgraph.New(gonumgraph.Numbered(n), types, edges, gonumgraph.Options{Typed: true}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
