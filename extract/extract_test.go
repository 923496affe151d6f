package extract_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/jdm"
)

func TestClassesCountEveryEdge(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	b := gonumgraph.NewBuilder(gonumgraph.Options{})
	for range 150 {
		b.AddEdge(b.Node(fmt.Sprint(rng.IntN(60))), b.Node(fmt.Sprint(rng.IntN(30))))
	}
	b.Node("100")
	g, _, _ := b.Build()
	team := func(n graph.Node) string { return []string{"red", "", "blue"}[n.ID()%3] }
	p, err := extract.Classes(g, extract.ByFunc(g, "team", team))
	if err != nil {
		t.Fatal(err)
	}
	classes := p.Matrix.Classes()
	for i, c := range p.ClassOf {
		degree := g.Out().Degree(i)
		if (c < 0) != (degree == 0) || c >= 0 && (classes[c].Degree != degree || classes[c].Group != team(g.NodeSet().Node(i))) {
			t.Fatalf("node %d of degree %d is in class %d", i, degree, c)
		}
	}
	got, want := map[jdm.Block]int{}, map[jdm.Block]int{}
	for e := range g.Pairs() {
		a, b := int(p.ClassOf[e.U]), int(p.ClassOf[e.V])
		want[jdm.Block{A: min(a, b), B: max(a, b)}]++
	}
	for _, b := range p.Matrix.Blocks() {
		got[jdm.Block{A: b.A, B: b.B}] = b.Edges
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestGroupsByAttribute(t *testing.T) {
	b := gonumgraph.NewBuilder(gonumgraph.Options{})
	b.AddEdge(b.Node("a"), b.Node("b"))
	b.SetAttribute(0, "team", gonumgraph.Text, "red")
	g, _, _ := b.Build()
	groups, err := extract.ByAttribute(g, "team")
	if err != nil || groups.Len() != 2 || groups.Missing() != 1 || groups.Value(groups.Of(0)) != "red" {
		t.Fatalf("got %+v, %v", groups, err)
	}
	// Stored runs hold this hash, so it must never change.
	if got, want := groups.Fingerprint(), "47dc540c94ceb704a23875c11273e16b"; got != want {
		t.Errorf("the fingerprint is %s, want %s", got, want)
	}
	if _, err := extract.ByAttribute(g, "Team"); err == nil || !strings.Contains(err.Error(), `the attributes are "team"`) {
		t.Errorf("got %v, want a list of the attributes", err)
	}
}

func TestGroupsServeOnlyTheirGraph(t *testing.T) {
	path := func(directed bool, names string) gonumgraph.Graph {
		b := gonumgraph.NewBuilder(gonumgraph.Options{Directed: directed})
		for i := range names[1:] {
			b.AddEdge(b.Node(names[i:i+1]), b.Node(names[i+1:i+2]))
		}
		g, _, _ := b.Build()
		return g
	}
	g := path(false, "abc")
	groups := extract.ByFunc(g, "name", func(n graph.Node) string { return fmt.Sprint(n) })
	rewired, _ := gonumgraph.NewUndirected(g.NodeSet(), []gonumgraph.Pair{{U: 0, V: 2}}, nil)
	for _, own := range []gonumgraph.Graph{g, rewired, path(true, "cba"), gonumgraph.WithLabel(path(false, "acb"), gonumgraph.Label{})} {
		if err := groups.Check(own); err != nil {
			t.Error(err)
		}
	}
	for names, want := range map[string]string{"abcd": "cover 3 nodes", "abd": `"c" where this one has "d"`, "acb": `"a" has other neighbours`} {
		if _, err := extract.Classes(path(false, names), groups); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", names, err, want)
		}
	}
}

func ExampleJDM() {
	path := simple.NewUndirectedGraph()
	for i := range int64(3) {
		path.SetEdge(path.NewEdge(simple.Node(i), simple.Node(i+1)))
	}
	m, _, _ := extract.JDM(path)
	for _, e := range m.Entries() {
		fmt.Printf("degrees %d and %d: %d\n", e.K, e.L, e.Edges)
	}
	// Output:
	// degrees 1 and 2: 2
	// degrees 2 and 2: 1
}
