package extract_test

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
)

// arcs returns a graph on nodes 0 to n−1.
func arcs(t *testing.T, n int, ends ...int32) gonumgraph.Graph {
	t.Helper()
	var pairs []gonumgraph.Pair
	for p := range slices.Chunk(ends, 2) {
		pairs = append(pairs, gonumgraph.Pair{U: p[0], V: p[1]})
	}
	g, err := gonumgraph.NewDirected(gonumgraph.Numbered(n), pairs, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func grouped(g gonumgraph.Graph, name string, values ...string) *extract.Groups {
	return extract.ByFunc(g, name, func(n graph.Node) string { return values[n.ID()] })
}

func valuesOf(groups *extract.Groups, n int) string {
	values := make([]string, n)
	for i := range values {
		values[i] = groups.Value(groups.Of(i))
	}
	return strings.Join(values, "|")
}

func TestSpellingsOfAValue(t *testing.T) {
	g := arcs(t, 3)
	const composed, decomposed = "\u00e9", "e\u0301"
	both := grouped(g, "town", composed, decomposed, "f")
	if both.Len() != 2 || both.Warnings() != nil || both.Verbatim().Fingerprint() != grouped(g, "town", "c", "a", "b").Fingerprint() {
		t.Errorf("got %s, and verbatim %s", valuesOf(both, 3), valuesOf(both.Verbatim(), 3))
	}
	// Composing this value would move it behind f, and change the seeded samples.
	if one := grouped(g, "town", decomposed, decomposed, "f"); one.Of(0) != 0 {
		t.Errorf("got %s", valuesOf(one, 3))
	}
	alike := grouped(g, "town", "Oslo", "oslo", "Oslo ")
	if w := alike.Warnings(); alike.Len() != 3 || len(w) != 1 || !strings.Contains(w[0], `"town" values "Oslo" and "Oslo " (and 1 more pair)`) {
		t.Errorf("got %q", w)
	}
}

func TestCrossAndWithin(t *testing.T) {
	g := arcs(t, 5, 2, 1, 2, 3, 4, 3)
	sides, ok := extract.Bipartite(g)
	if !ok || valuesOf(sides, 5) != "|left|right|left|right" {
		t.Fatalf("got %s", valuesOf(sides, 5))
	}
	if _, ok := extract.Bipartite(arcs(t, 3, 0, 1, 0, 2, 2, 1)); ok {
		t.Error("a triangle has no two sides")
	}
	crossed, _ := extract.Cross(sides, grouped(g, "team", "", "a", "a", "a", ""))
	within, err := crossed.Within(gonumgraph.Giant(g))
	if want := `left × a|right × a|left × a|right × ""`; err != nil || valuesOf(within, 4) != want || crossed.Name() != "side × team" || crossed.Missing() != 2 {
		t.Errorf("got %+v and %v, want %s", within, err, want)
	}
	finer := grouped(g, "role", "a", "b", "c", "d", "c")
	if got, _ := extract.Cross(sides, finer); got != finer {
		t.Errorf("got %+v, want the finer groups themselves", got)
	}
	other := arcs(t, 6)
	_, errCross := extract.Cross(sides, grouped(other, "x", make([]string, 6)...))
	if _, errWithin := sides.Within(other); errCross == nil || errWithin == nil {
		t.Errorf("another graph gave %v and %v", errCross, errWithin)
	}
}
