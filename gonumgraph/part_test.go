package gonumgraph_test

import (
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

func TestGiant(t *testing.T) {
	g, _ := buildTyped(t, gonumgraph.Options{Directed: true, Weighted: true},
		typedRecord{record{"x", "y", 1}, "far"}, typedRecord{record{"y", "z", 1}, "far"}, typedRecord{record{"a", "b", 1}, "far"},
		typedRecord{record{"c", "e", 2}, "p"}, typedRecord{record{"d", "e", 3}, "q"})
	g = gonumgraph.WithAttributes(g, gonumgraph.NewAttribute("age", gonumgraph.Integer, map[int]string{0: "1", 3: "40"}))
	giant := gonumgraph.Giant(g)
	age, _ := giant.NodeSet().Attribute("age")
	d, _ := giant.NodeSet().Index("d")
	if value, _ := age.Value(d); describeTyped(giant) != "p(c-e:2) q(d-e:3)" || giant.NumNodes() != 3 || value != "40" || !giant.HasEdgeBetween(3, 4) {
		t.Errorf("got %s, in which d is %q", describeTyped(giant), value)
	}
	if gonumgraph.Giant(giant).NodeSet() != giant.NodeSet() {
		t.Error("a connected graph was copied")
	}
}

// The giant alone has distinct DOTIDs, but is named by ID like the whole graph.
func TestTypingAPartKeepsItsNames(t *testing.T) {
	src := simple.NewUndirectedGraph()
	src.AddNode(person{4, "a"})
	src.SetEdge(src.NewEdge(person{1, "b"}, person{2, "a"}))
	src.SetEdge(src.NewEdge(person{2, "a"}, person{3, "c"}))
	g, _ := from(t, src, gonumgraph.Options{})
	typed, _, err := gonumgraph.FromTyped(gonumgraph.Giant(g), gonumgraph.Options{}, func(gonumgraph.Tie) string { return "t" })
	if err != nil || describeTyped(typed) != "t(1-2:1 2-3:1)" {
		t.Errorf("got %s and %v", describeTyped(typed), err)
	}
}

func TestThresholds(t *testing.T) {
	g, _ := build(t, gonumgraph.Options{Weighted: true}, record{"a", "x", 5}, record{"a", "y", 3}, record{"b", "x", 3}, record{"b", "y", -1}, record{"a", "z", 2})
	sided, err := gonumgraph.WithSides(withSides(g, "llrrr"), "side")
	if err != nil {
		t.Fatal(err)
	}
	densest := func(g gonumgraph.Graph, density float64) string {
		kept, tied, err := gonumgraph.Densest(g, density)
		if err != nil {
			return err.Error()
		}
		return fmt.Sprint(describe(kept), ", ", tied, " tied")
	}
	least := func(x float64) string {
		kept, err := gonumgraph.MinWeight(g, x)
		if err != nil {
			return err.Error()
		}
		return fmt.Sprint(describe(kept), " on ", kept.NumNodes())
	}
	flat, _ := build(t, gonumgraph.Options{Weighted: true}, record{"a", "b", 1}, record{"b", "c", 1})
	for _, c := range [][2]string{
		{densest(g, 0.2), "a-x:5, 2 tied"},
		{densest(g, 0.3), "a-x:5 a-y:3 b-x:3, 0 tied"},
		{densest(sided, 0.5), "a-x:5 a-y:3 b-x:3, 0 tied"},
		{densest(g, 0.5), describe(g) + ", 0 tied"},
		{densest(g, 0.05), "a density of 0.05 allows no edge"},
		{densest(g, 10), "the density is 10"},
		{densest(flat, 0.4), "a density of 0.4 allows 1 edge, but 2 tie"},
		{least(3), "a-x:5 a-y:3 b-x:3 on 5"},
		{least(6), "no edge has a weight of 6 or more: the heaviest has 5"},
	} {
		if !strings.HasPrefix(c[0], c[1]) {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func withSides(g gonumgraph.Graph, letters string) gonumgraph.Graph {
	values := map[int]string{}
	for i, letter := range letters {
		values[i] = strings.TrimSpace(string(letter))
	}
	return gonumgraph.WithAttributes(g, gonumgraph.NewAttribute("side", gonumgraph.Text, values))
}

func TestSides(t *testing.T) {
	g, _ := build(t, gonumgraph.Options{}, record{"a", "b", 1}, record{"b", "c", 1}, record{"d", "d", 1})
	sided, err := gonumgraph.WithSides(withSides(g, "lrl "), "side")
	if err != nil || gonumgraph.Giant(sided).NodeSet().Sides() != "side" || withSides(sided, "llr").NodeSet().Sides() != "" {
		t.Errorf("the sides must outlive Giant, and not their attribute: %v", err)
	}
	for letters, want := range map[string]string{"lrr": `from "b" to "c"`, "lr": `from "b" to "c"`, "lrm": `"l", "r" and "m"`} {
		if _, err := gonumgraph.WithSides(withSides(g, letters), "side"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", letters, err, want)
		}
	}
}
