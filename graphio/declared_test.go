package graphio_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
)

// showDeclared spells a graph's edges type by type, and then its sides.
func showDeclared(g gonumgraph.Graph) string {
	var parts []string
	types, nodes := g.Types(), g.NodeSet()
	for e := range g.TypedEdges() {
		edge := nodes.Name(int(e.U)) + "-" + nodes.Name(int(e.V))
		if types != nil {
			edge = types[e.Type] + ":" + edge
		}
		if g.IsWeighted() {
			edge += fmt.Sprint(":", e.Weight)
		}
		parts = append(parts, edge)
	}
	if nodes.Sides() != "" {
		parts = append(parts, "sides="+nodes.Sides())
	}
	return strings.Join(parts, " ")
}

func checkDeclared(t *testing.T, quirks []quirk) {
	for _, q := range quirks {
		t.Run(q.name, func(t *testing.T) {
			result, err := graphio.Read(t.Context(), strings.NewReader(q.file), "f", q.options)
			checkOutcome(t, q.want, err, func() string { return showDeclared(result.Graph) })
			checkNotes(t, result.Info, q.note)
		})
	}
}

func TestTypesInMarkup(t *testing.T) {
	by := func(name string) options { return options{EdgeType: name} }
	both := options{EdgeType: "type", EdgeWeight: "weight"}
	graphml := func(edges string) string {
		return `<graphml><key id="k" for="edge" attr.name="Kind"><default>kin</default></key><graph><node id="a"/><node id="b"/>` + "\n" + edges + `</graph></graphml>`
	}
	gexf := func(edges string) string {
		return `<gexf><graph><attributes class="edge"><attribute id="0" title="tie"/></attributes><nodes><node id="a"/><node id="b"/></nodes><edges>` + edges + `</edges></graph></gexf>`
	}
	const (
		gml       = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 sign -1 ]\nedge [ source 2 target 1 %s ] ]"
		relations = "*Vertices 3\n*Arcs :1 \"works with\"\n1 2 5\n*Edges :2\n1 2\n1: 2 3\n*Arcslist :3 \"likes\"\n3 1 2\n*Matrix :4 \"owes\"\n0 0 7\n0 0 0\n0 0 0\n"
	)
	checkDeclared(t, []quirk{
		{name: "GraphML", options: by("kind"), want: "kin:a-b work:a-b",
			file: graphml(`<edge source="a" target="b"><data key="k"> work </data></edge><edge source="b" target="a"/>`)},
		{name: "APOC", options: by("type"), want: "KNOWS:a-b", file: graphml(`<edge source="a" target="b" label="KNOWS"/>`)},
		{name: "a property goes first", options: by("type"), want: "old:a-b",
			file: graphml(`<edge source="a" target="b" label="KNOWS"><data key="Type">old</data></edge>`)},
		{name: "no such attribute", options: by("sort"), want: `f: ReadOptions.EdgeType="sort"…"Kind"`, file: graphml(`<edge source="a" target="b"/>`)},
		{name: "GML", options: by("sign"), want: "-1:1-2 1:1-2", file: fmt.Sprintf(gml, "sign 1")},
		{name: "missing", options: by("sign"), want: "f:2: …no type", file: fmt.Sprintf(gml, "")},
		{name: "GEXF", options: by("tie"), want: "x:a-b",
			file: gexf(`<edge source="a" target="b" kind="y"><attvalues><attvalue for="0" value="x"/></attvalues></edge>`)},
		{name: "GEXF kind", options: both, want: "x:a-b:1 y:a-b:2",
			file: gexf(`<edge source="a" target="b" type="directed" kind="x" label="l"/><edge source="a" target="b" kind="y" weight="2"/>`)},
		{name: "GEXF label", options: by("label"), want: "l:a-b", file: gexf(`<edge source="a" target="b" kind="x" label="l"/>`)},
		{name: "GEXF of networkx", options: by("type"), want: "friend:a-b", file: gexf(`<edge source="a" target="b" type="friend"/>`)},
		{name: "DOT", options: by("color"), want: "blue:a-b red:a-b red:b-c", file: `graph { edge [color=red]; a -- b -- c; a -- b [color="blue"] }`},
		{name: "strict DOT", options: both, want: "y:a-b:2", note: "line 2 gives an edge another type",
			file: "strict graph { a -- b [type=x, weight=2]\nb -- a [type=y]; a -- b }"},
		{name: "Pajek", options: both, file: relations, want: "2:1-2:1 likes:1-3:1 likes:2-3:1 owes:1-3:7 works with:1-2:5 works with:2-3:1"},
		{name: "Pajek as one", file: relations, want: "1-2 1-3 2-3", note: "4 relations, which were read as one: give ReadOptions.EdgeType=type"},
		{name: "Pajek signs", options: by("weight"), file: "*Vertices 3\n*Edges\n1 2 1\n2 3 -1\n", want: "-1:2-3 1:1-2"},
		{name: "Pajek labels", options: by("label"), file: "*Vertices 3\n*Edges\n1 2 1 l \"a b\"\n2 3 c Red l c\n", want: "a b:1-2 c:2-3"},
		{name: "Pajek outside a relation", options: by("type"), file: "*Vertices 3\n*Edges :1\n1 2\n*Edges\n2 3\n", want: "f:5: …no type"},
	})
}

func TestDeclaredSides(t *testing.T) {
	gml := func(creator, key, a, b, c string) string {
		return fmt.Sprintf("Creator %q graph [ node [ id 1 %[2]s %[3]s ] node [ id 2 %[2]s %[4]s ] node [ id 3 %[2]s %[5]s ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
			creator, key, a, b, c)
	}
	graphml := func(kind, a, b string) string {
		return fmt.Sprintf(`<graphml><key id="t" for="node" attr.name="type" attr.type=%q/><graph><node id="a"><data key="t">%s</data></node>`+
			`<node id="b"><data key="t">%s</data></node><edge source="a" target="b"/></graph></graphml>`, kind, a, b)
	}
	checkDeclared(t, []quirk{
		{name: "Pajek", file: "*Vertices 3 1\n*Edges\n1 2\n1 3\n", want: "1-2 1-3 sides=side"},
		{name: "Pajek with an edge inside", file: "*Vertices 3 1\n*Edges\n1 2\n2 3\n", want: "1-2 2-3", note: `from "2" to "3"`},
		{name: "rectangular", file: "%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n", want: "L1-R1 sides=side"},
		{name: "square", file: "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", want: "1-2"},
		{name: "networkx", file: gml("", "bipartite", "0", "1", "0"), want: "1-2 2-3 sides=bipartite"},
		{name: "networkx with an edge inside", file: gml("", "bipartite", "0", "1", "1"), want: "1-2 2-3", note: `from "2" to "3"`},
		{name: "igraph GML", file: gml("igraph version 0.10", "type", "0", "1", "0"), want: "1-2 2-3 sides=type"},
		{name: "other GML", file: gml("me", "type", "0", "1", "0"), want: "1-2 2-3"},
		{name: "igraph GraphML", file: graphml("boolean", "false", "true"), want: "a-b sides=type"},
		{name: "types that are words", file: graphml("string", "man", "woman"), want: "a-b"},
		{name: "DOT", file: "graph { a [bipartite=0]; b [bipartite=1]; a -- b }", want: "a-b sides=bipartite"},
		{name: "igraph DOT", file: "/* Created by igraph 1.0 */\ngraph { a [type=0]; b [type=1]; a -- b }", want: "a-b sides=type"},
		{name: "GEXF", want: "a-b sides=bipartite", file: `<gexf><graph><attributes class="node"><attribute id="0" title="bipartite" type="long"/></attributes><nodes>` +
			`<node id="a"><attvalues><attvalue for="0" value="0"/></attvalues></node><node id="b"><attvalues><attvalue for="0" value="1"/></attvalues></node>` +
			`</nodes><edges><edge source="a" target="b"/></edges></graph></gexf>`},
	})
}

// typedStar joins "hub" to two nodes by an edge of each type, and has an isolated node.
func typedStar(t *testing.T, o gonumgraph.Options, types ...string) gonumgraph.Graph {
	t.Helper()
	o.Typed = true
	b := gonumgraph.NewBuilder(o)
	b.SetAttribute(b.Node("alone"), "type", gonumgraph.Text, "hermit")
	for i, name := range types {
		if err := b.AddTypedEdge(b.Node("hub"), b.Node(fmt.Sprint(i%2)), name, awkwardWeights[i%7]); err != nil {
			t.Fatal(err)
		}
	}
	g, _, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestTypesRoundTrip(t *testing.T) {
	types := []string{"+", "-", "directed", "Undirected", "type", "0"}
	for _, name := range awkwardNames {
		if strings.TrimSpace(name) != "" {
			types = append(types, name)
		}
	}
	for _, format := range fileFormats {
		for _, o := range []gonumgraph.Options{{}, {Directed: true}, {Weighted: true}, {Directed: true, Weighted: true}} {
			if err := roundTrip(t, gonumgraph.WithLabel(typedStar(t, o, types...), gonumgraph.Label{Run: "r", Index: 1}), format); err != nil {
				t.Error(err)
			}
		}
		for _, name := range types {
			if err := roundTrip(t, typedStar(t, gonumgraph.Options{Directed: true}, name, name), format); err != nil {
				t.Error(err)
			}
		}
	}
	var b bytes.Buffer
	if err := graphio.Write(&b, typedStar(t, gonumgraph.Options{}, "\x01"), graphio.GraphML); err == nil || !strings.Contains(err.Error(), `edge type "\x01"`) || b.Len() > 0 {
		t.Errorf("got %v after %d bytes", err, b.Len())
	}
	checkOutcome(t, `{"edges":[["hub","0"],["hub","1"],["hub","0"]],"edge_weights":[-2.5,0,1],"edge_types":["a","a","b"],"directed":true,"isolated":["alone"]}`+"\n",
		graphio.Write(&b, typedStar(t, gonumgraph.Options{Directed: true, Weighted: true}, "b", "a", "a"), graphio.JSONLines), b.String)
}
