package gonumgraph_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
	dotfmt "gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

type record struct {
	u, v   string
	weight float64
}

func build(t *testing.T, options gonumgraph.Options, records ...record) (gonumgraph.Graph, gonumgraph.Report) {
	t.Helper()
	b := gonumgraph.NewBuilder(options)
	for _, r := range records {
		if err := b.AddWeightedEdge(b.Node(r.u), b.NodeBytes([]byte(r.v)), r.weight); err != nil {
			t.Fatal(err)
		}
	}
	g, report, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g, report
}

func from(t *testing.T, src graph.Graph, options gonumgraph.Options) (gonumgraph.Graph, gonumgraph.Report) {
	t.Helper()
	g, report, err := gonumgraph.From(src, options)
	if err != nil {
		t.Fatal(err)
	}
	return g, report
}

func describe(g gonumgraph.Graph) string {
	var parts []string
	for p, w := range g.Pairs() {
		parts = append(parts, fmt.Sprintf("%s-%s:%g", g.NodeSet().Name(int(p.U)), g.NodeSet().Name(int(p.V)), w))
	}
	return strings.Join(parts, " ")
}

func TestNamesAreOrderedAndDistinct(t *testing.T) {
	want := []string{"-9223372036854775808", "-1", "0", "7", "10", "9223372036854775807", "", "+7", "-0", "007", "9223372036854775808", "a"}
	var records []record
	for _, name := range slices.Backward(want) {
		records = append(records, record{name, name, 1})
	}
	for _, names := range [][]string{want, want[:6], want[1:3]} {
		g, _ := build(t, gonumgraph.Options{}, slices.DeleteFunc(slices.Clone(records), func(r record) bool { return !slices.Contains(names, r.u) })...)
		for i, name := range names {
			byName, _ := g.NodeSet().Index(name)
			byID, _ := g.NodeSet().IndexOfID(g.NodeSet().ID(i))
			if got := g.NodeSet().Name(i); got != name || byName != i || byID != i {
				t.Errorf("node %d is %q, found at %d and %d, want %q", i, got, byName, byID, name)
			}
		}
		if _, ok := g.NodeSet().Index("00"); ok || g.Node(99) != nil {
			t.Errorf("%q: found a node that is not there", names)
		}
	}
}

func TestMergingAndItsReport(t *testing.T) {
	records := []record{{"a", "b", 2}, {"b", "a", 2}, {"a", "c", 1}, {"a", "c", 1}, {"b", "c", 1}, {"c", "b", 3}, {"d", "d", 5}}
	for _, c := range []struct {
		options gonumgraph.Options
		edges   string
		merged  int
	}{
		{gonumgraph.Options{}, "a-b:1 a-c:1 b-c:1", 3},
		{gonumgraph.Options{Weighted: true}, "a-b:2 a-c:2 b-c:4", 3},
		{gonumgraph.Options{Directed: true}, "a-b:1 a-c:1 b-a:1 b-c:1 c-b:1", 1},
		{gonumgraph.Options{Directed: true, Weighted: true}, "a-b:2 a-c:2 b-a:2 b-c:1 c-b:3", 1},
	} {
		g, report := build(t, c.options, records...)
		want := gonumgraph.Report{Nodes: 4, Edges: 6 - c.merged, Isolated: 1, SelfLoops: 1, Merged: c.merged}
		if describe(g) != c.edges || report != want {
			t.Errorf("%+v: got %s and %+v, want %s and %+v", c.options, describe(g), report, c.edges, want)
		}
		plain, _ := build(t, gonumgraph.Options{Weighted: c.options.Weighted}, records...)
		if got := describe(g.Undirected()); got != describe(plain) {
			t.Errorf("%+v: the undirected view is %s, want %s", c.options, got, describe(plain))
		}
		_, isDirected := g.(graph.Directed)
		_, isUndirected := g.(graph.Undirected)
		_, isWeighted := g.(graph.Weighted)
		if isDirected != c.options.Directed || isUndirected == isDirected || isWeighted != c.options.Weighted {
			t.Errorf("%+v: the type %T misleads Gonum", c.options, g)
		}
	}
}

func TestOrderOfInputDoesNotMatter(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var records []record
	for range 400 {
		records = append(records, record{fmt.Sprint("n", rng.IntN(15)), fmt.Sprint(rng.IntN(15)), float64(rng.IntN(9)) / 10})
	}
	prints := map[string]bool{}
	for _, options := range []gonumgraph.Options{{}, {Directed: true}, {Weighted: true}} {
		for range 3 {
			rng.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
			g, _ := build(t, options, records...)
			prints[gonumgraph.Fingerprint(g)] = true
		}
	}
	if len(prints) != 3 {
		t.Errorf("got %d fingerprints, want one for each of the 3 options", len(prints))
	}
}

// Stored runs name their graph by this hash, so it must never change.
func TestFingerprintIsFrozen(t *testing.T) {
	g, _ := build(t, gonumgraph.Options{Weighted: true}, record{"a", "2", 0.5}, record{"2", "1", 3})
	if got, want := gonumgraph.Fingerprint(g), "17607460d8022585f61139607faa6a78"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

type person struct {
	id   int64
	name string
}

func (p person) ID() int64     { return p.id }
func (p person) DOTID() string { return p.name }

func TestFromKeepsNodesAndCounts(t *testing.T) {
	zoe, al, bo := person{-5, "zoe"}, person{1 << 40, "al"}, person{3, "bo"}
	src := multi.NewDirectedGraph()
	src.AddNode(bo)
	for _, l := range [][2]graph.Node{{zoe, al}, {zoe, al}, {al, zoe}, {al, al}} {
		src.SetLine(src.NewLine(l[0], l[1]))
	}
	g, report := from(t, src, gonumgraph.Options{})
	if want := (gonumgraph.Report{Nodes: 3, Edges: 1, Isolated: 1, SelfLoops: 1, Merged: 2, DirectionDropped: true}); report != want {
		t.Errorf("got %+v, want %+v", report, want)
	}
	if g.Node(-5) != zoe || g.Node(3) != bo || !g.HasEdgeBetween(1<<40, -5) || describe(g) != "al-zoe:1" {
		t.Errorf("got %v with edges %s", graph.NodesOf(g.Nodes()), describe(g))
	}
	src.AddNode(person{4, "bo"})
	if g, report = from(t, src, gonumgraph.Options{}); describe(g) != "-5-1099511627776:1" || !strings.Contains(report.NamesDropped, `3 and 4 have the same DOTID, "bo"`) {
		t.Errorf("with a repeated name, got %s and %+v, want IDs for names", describe(g), report)
	}
	src.AddNode(person{-9, ""})
	if g, report = from(t, src, gonumgraph.Options{Directed: true}); report.DirectionDropped || !strings.Contains(report.NamesDropped, "node -9 has no DOTID") {
		t.Errorf("with an empty name, got %+v", report)
	}
	if _, report = from(t, g, gonumgraph.Options{}); !report.DirectionDropped {
		t.Errorf("from a Graph, got %+v", report)
	}
}

func TestEdgeWeightFuncReachesDOT(t *testing.T) {
	src := multi.NewWeightedUndirectedGraph()
	for _, w := range []float64{1, 2, 4} {
		src.SetWeightedLine(src.NewWeightedLine(multi.Node(1), multi.Node(2), w))
	}
	count := func(lines graph.WeightedLines) float64 { return float64(lines.Len()) / 2 }
	for want, f := range map[string]func(graph.WeightedLines) float64{"1 -- 2 [weight=7]": nil, "1 -- 2 [weight=1.5]": count} {
		src.EdgeWeightFunc = f
		g, report := from(t, src, gonumgraph.Options{Weighted: true})
		if text, _ := dot.Marshal(g, "", "", ""); !strings.Contains(string(text), want) || report.Merged != 2 {
			t.Errorf("got %s and %+v, want %s and 2 merged", text, report, want)
		}
	}
}

func TestCopyIntoEveryBuilder(t *testing.T) {
	g, _ := build(t, gonumgraph.Options{Weighted: true}, record{"a", "b", 2}, record{"b", "c", 3}, record{"d", "d", 1})
	for _, dst := range []interface {
		graph.Graph
		graph.NodeAdder
	}{
		simple.NewUndirectedGraph(), simple.NewDirectedGraph(), simple.NewWeightedUndirectedGraph(0, 0), simple.NewWeightedDirectedGraph(0, 0),
		multi.NewUndirectedGraph(), multi.NewDirectedGraph(), multi.NewWeightedUndirectedGraph(), multi.NewWeightedDirectedGraph(),
	} {
		dst.AddNode(g.Node(0))
		if err := gonumgraph.Copy(dst, g); err != nil {
			t.Fatal(err)
		}
		_, weighted := dst.(graph.Weighted)
		back, _ := from(t, dst, gonumgraph.Options{Weighted: weighted})
		want, _ := from(t, g, gonumgraph.Options{Weighted: weighted})
		if gonumgraph.Fingerprint(back) != gonumgraph.Fingerprint(want) || dst.Edge(1, 0) == nil {
			t.Errorf("%T: got %s, want %s", dst, describe(back), describe(want))
		}
	}
}

func TestLabelSurvivesDOT(t *testing.T) {
	g, _ := build(t, gonumgraph.Options{}, record{"<b>", `say "hi"`, 1})
	text, err := dot.Marshal(gonumgraph.WithLabel(g, gonumgraph.Label{Run: "<my run>", Index: 3, LogWeight: 76.5}), "", "", "")
	if err != nil {
		t.Fatal(err)
	}
	file, err := dotfmt.ParseBytes(text)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`graph [run="<my run>" index=3 log_weight=76.5]`, `"<b>" -- "say \"hi\""`} {
		if !strings.Contains(file.String(), want) {
			t.Errorf("%s lacks %s", file, want)
		}
	}
}

func TestAttributes(t *testing.T) {
	b := gonumgraph.NewBuilder(gonumgraph.Options{})
	b.SetAttribute(b.Node("y"), "age", gonumgraph.Integer, "3")
	b.SetAttribute(b.Node("x"), "age", gonumgraph.Real, "4.5")
	b.Rename(b.Node("z"), "a")
	g, _, _ := b.Build()
	more := gonumgraph.WithAttributes(g, gonumgraph.NewAttribute("ace", gonumgraph.Boolean, map[int]string{0: "true"}))
	age, _ := more.NodeSet().Attribute("age")
	x, _ := age.Value(1)
	if _, has := age.Value(0); has || x != "4.5" || age.Kind() != gonumgraph.Real {
		t.Errorf("got %+v", age)
	}
	if len(g.NodeSet().Attributes()) != 1 || more.NodeSet().Attributes()[0].Name() != "ace" {
		t.Errorf("got %+v before and %+v after", g.NodeSet().Attributes(), more.NodeSet().Attributes())
	}
}

func TestBadInputIsRefused(t *testing.T) {
	strict := func(weights []float64, pairs ...gonumgraph.Pair) error {
		_, err := gonumgraph.NewUndirected(gonumgraph.Numbered(3), pairs, weights)
		return err
	}
	convert := func(g graph.Graph, options gonumgraph.Options) error {
		_, _, err := gonumgraph.From(g, options)
		return err
	}
	b := gonumgraph.NewBuilder(gonumgraph.Options{Weighted: true})
	nan := b.AddWeightedEdge(b.Node("a"), b.Node("b"), math.NaN())
	b.Rename(0, "b")
	_, _, twins := b.Build()
	for want, err := range map[string]error{
		"given twice":          strict(nil, gonumgraph.Pair{U: 0, V: 1}, gonumgraph.Pair{U: 1, V: 0}),
		"self loop":            strict(nil, gonumgraph.Pair{U: 1, V: 1}),
		"there are 3 nodes":    strict(nil, gonumgraph.Pair{U: 1, V: 3}),
		"one weight for each":  strict([]float64{}, gonumgraph.Pair{U: 0, V: 1}),
		"has weight NaN":       nan,
		"names must be":        twins,
		"is nil":               convert(nil, gonumgraph.Options{}),
		"is undirected":        convert(simple.NewUndirectedGraph(), gonumgraph.Options{Directed: true}),
		"not a graph.Weighted": convert(simple.NewUndirectedGraph(), gonumgraph.Options{Weighted: true}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleFrom() {
	calls := multi.NewDirectedGraph()
	for _, call := range [][2]int64{{10, 20}, {20, 10}, {20, 30}, {30, 30}} {
		calls.SetLine(calls.NewLine(multi.Node(call[0]), multi.Node(call[1])))
	}
	g, report, _ := gonumgraph.From(calls, gonumgraph.Options{})
	fmt.Println(report.Edges, report.SelfLoops, report.Merged, report.DirectionDropped, g.HasEdgeBetween(30, 20))
	// Output:
	// 2 1 1 true true
}
