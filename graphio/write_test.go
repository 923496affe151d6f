package graphio_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
)

var awkwardNames = []string{
	"7", "007", "-5", "1.0", "1e3", "=1+1", "'=1+1", "+x", "-x", "@x", "'", "a b", " a", "a ", "a,b", "a;b", "a|b", "a\tb", "a\nb", `"`, `"a"`, `a"b`,
	"#a", "# a", "%a", "{'a': 1}", "(a", "<a>", "<script>", "a&amp;b", "&#38;", "]]>", `a\b`, `a\`, `a\\`, `a\"b`, `\N`, "//", "/*", "--", "->",
	"source", "target", "graph", "node", "sep=;", "*Vertices", "NA", "null", "n0", "Zoë", "Zoe\u0308", "日本", "😀", "\u0080", "\u00a0", "\ufeffa", "\u2028",
}

var (
	awkwardWeights = []float64{1, 0, -2.5, 1.234, 1234, 0.1 + 0.2, 1e-9, 1e21, 5e-324, 1.7976931348623157e308}
	fileFormats    = []graphio.Format{graphio.CSV, graphio.GraphML, graphio.GML, graphio.DOT}
)

// build returns a path through the names, and more nodes that are isolated.
func build(t testing.TB, o gonumgraph.Options, path []string, isolated ...string) gonumgraph.Graph {
	t.Helper()
	b := gonumgraph.NewBuilder(o)
	for i := 1; i < len(path); i++ {
		if err := b.AddWeightedEdge(b.Node(path[i-1]), b.Node(path[i]), awkwardWeights[i%len(awkwardWeights)]); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range isolated {
		b.Node(name)
	}
	g, _, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// roundTrip returns the error if the format refuses the graph.
func roundTrip(t *testing.T, g gonumgraph.Graph, format graphio.Format) error {
	t.Helper()
	var b bytes.Buffer
	if err := graphio.Write(&b, g, format); err != nil {
		return err
	}
	o := options{Directed: g.IsDirected()}
	if g.IsWeighted() {
		o.EdgeWeight = "weight"
	}
	if g.IsTyped() {
		o.EdgeType = "type"
	}
	for _, o.Format = range []graphio.Format{format, ""} {
		back, err := graphio.Read(t.Context(), bytes.NewReader(b.Bytes()), "f", o)
		if err != nil || show(back.Graph) != show(g) || gonumgraph.Fingerprint(back.Graph) != gonumgraph.Fingerprint(g) {
			t.Fatalf("%s: %v: %q does not give back %q", format, err, b.Bytes(), show(g))
		}
		want, _ := g.Label()
		if got, _ := back.Graph.Label(); got != want {
			t.Errorf("%s: got label %v, want %v", format, got, want)
		}
		checkNotes(t, back.Info, "")
	}
	return nil
}

func TestRoundTrip(t *testing.T) {
	values := map[int]string{}
	for i, name := range awkwardNames[1:] {
		values[i] = name
	}
	attributes := []gonumgraph.Attribute{
		gonumgraph.NewAttribute("text", gonumgraph.Text, values),
		gonumgraph.NewAttribute("age", gonumgraph.Integer, map[int]string{0: "-3", 2: "40"}),
		gonumgraph.NewAttribute("size", gonumgraph.Real, map[int]string{1: "0.5"}),
	}
	for _, format := range fileFormats {
		for _, o := range []gonumgraph.Options{{}, {Directed: true}, {Weighted: true}, {Directed: true, Weighted: true}} {
			g := build(t, o, awkwardNames, "alone", "=alone")
			g = gonumgraph.WithLabel(gonumgraph.WithAttributes(g, attributes...), gonumgraph.Label{Run: `=a "run"`, Index: 3, LogWeight: 76.61})
			if err := roundTrip(t, g, format); err != nil {
				t.Error(err)
			}
		}
		// Each name also stands first, where a reader looks for signs of the format.
		for _, name := range awkwardNames {
			if err := roundTrip(t, build(t, gonumgraph.Options{Directed: true}, []string{name, "😀😀"}), format); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestNamesThatLookLikeRows(t *testing.T) {
	g := build(t, gonumgraph.Options{}, []string{"1 2", "3 4", "5 6", "7 8", "9 0"})
	if err := roundTrip(t, g, graphio.CSV); err != nil {
		t.Error(err)
	}
}

func TestLabelsDoNotRenameOurNodes(t *testing.T) {
	g := gonumgraph.WithAttributes(oneEdge(t), gonumgraph.NewAttribute("label", gonumgraph.Text, map[int]string{0: "a", 1: "b"}))
	if err := roundTrip(t, g, graphio.GraphML); err != nil {
		t.Fatal(err)
	}
	var b bytes.Buffer
	if err := graphio.Write(&b, g, graphio.GML); err != nil {
		t.Fatal(err)
	}
	back, err := graphio.Read(t.Context(), &b, "f", options{})
	checkOutcome(t, "1-2 1.label_=a 2.label_=b", err, func() string { return show(back.Graph) })
}

func TestRefusedByName(t *testing.T) {
	for format, names := range map[graphio.Format][]string{
		graphio.CSV: {"", "a\rb", "\x00"}, graphio.GraphML: {"\x01"}, graphio.DOT: {`<a\`, "a\rb"}, graphio.GML: {"\xff"}, graphio.JSONLines: {"\xff"},
	} {
		for _, name := range names {
			g := build(t, gonumgraph.Options{}, []string{"x", name})
			if _, err := graphio.NewWriter(format, g.NodeSet()); err == nil || !strings.Contains(err.Error(), strconv.Quote(name)) {
				t.Errorf("%s, %q: got %v", format, name, err)
			}
			if name != "\xff" && roundTrip(t, g, graphio.GML) != nil {
				t.Errorf("GML cannot hold %q either", name)
			}
		}
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	var b bytes.Buffer
	if err := graphio.Write(&b, build(t, gonumgraph.Options{}, awkwardNames), graphio.CSV); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(&b).ReadAll()
	if err != nil || len(rows) != len(awkwardNames) {
		t.Fatalf("got %d rows, %v", len(rows), err)
	}
	for _, row := range rows {
		for _, cell := range row[:2] {
			if strings.ContainsAny(cell[:1], "=+-@") && cell != "-5" {
				t.Errorf("a spreadsheet would run %q", cell)
			}
		}
	}
}

// TestSampleVersion1 pins the bytes of each format, on which stored runs rely.
func TestSampleVersion1(t *testing.T) {
	g := build(t, gonumgraph.Options{Directed: true, Weighted: true}, []string{"b", "a", "c"}, "d")
	g = gonumgraph.WithAttributes(g, gonumgraph.NewAttribute("k", gonumgraph.Integer, map[int]string{0: "5"}))
	g = gonumgraph.WithLabel(g, gonumgraph.Label{Run: "r", Index: 2, LogWeight: 1.5})
	for _, format := range graphio.WriteFormats() {
		want, err := os.ReadFile("testdata/sample." + string(format))
		if err != nil {
			t.Fatal(err)
		}
		var b bytes.Buffer
		checkOutcome(t, string(want), graphio.Write(&b, g, format), b.String)
		if format == graphio.JSONLines && !json.Valid(want) {
			t.Error("the line is not JSON")
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteErrors(t *testing.T) {
	for _, format := range graphio.WriteFormats() {
		w, err := graphio.NewWriter(format, oneEdge(t).NodeSet())
		if err != nil {
			t.Fatal(err)
		}
		if err := w.Write(fullDisk{}, oneEdge(t)); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s: got %v", format, err)
		}
		if w.Write(io.Discard, build(t, gonumgraph.Options{}, []string{"1", "3"})) == nil {
			t.Errorf("%s: wrote a graph under the names of another", format)
		}
	}
}
