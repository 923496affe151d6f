package graphio_test

import (
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
)

const banner = "%%MatrixMarket matrix "

var mtxQuirks = []quirk{
	{name: "pattern", file: banner + "coordinate pattern symmetric\n% note\n4 4 2\n2 1\n3 2\n", want: "1-2 2-3 (4)"},
	{name: "real", file: banner + "coordinate real general\n2 2 1\n2 1 1.5e0\n", options: options{Directed: true, EdgeWeight: "weight"}, want: "2>1:1.5"},
	{name: "size in a comment", file: "%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 1\n2 1\n", want: "1-2 (3)"},
	{name: "rectangular", file: banner + "coordinate pattern general\n1 2 1\n1 1\n", want: "L1-R1 (R2) L1.side=left R1.side=right R2.side=right"},
	{name: "array", file: banner + "array real general\n2 2\n0\n3\n0\n0\n", options: directed, want: "2>1"},
	{name: "symmetric array", file: banner + "array real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n", options: weighted, want: "1-2:1 2-3:2"},
	{name: "stored zero", file: banner + "coordinate real general\n2 2 1\n2 1 0\n", want: "1-2", note: "value 0"},
	{name: "symmetric is undirected", file: banner + "coordinate pattern symmetric\n2 2 1\n2 1\n", options: directed, want: "f:3: …ReadOptions.Directed"},
	{name: "pattern has no weights", file: banner + "coordinate pattern general\n2 2 1\n2 1\n", options: weighted, want: "f: …no weights"},
	{name: "undeclared", file: banner + "coordinate pattern general\n2 2 1\n3 1\n", want: "f:3: node 3 is not declared"},
	{name: "too few", file: banner + "coordinate pattern general\n2 2 2\n2 1\n", want: "f:3: …truncated"},
	{name: "too many", file: banner + "coordinate pattern general\n2 2 1\n2 1\n1 2\n", want: "f:4: there are more entries"},
	{name: "absurd", file: banner + "coordinate pattern general\n99999999999 99999999999 1\n2 1\n", want: "f:2: the file declares"},
	{name: "unfounded", file: banner + "coordinate pattern general\n2000000000 2000000000 1\n2 1\n", want: "f:2: the file declares 2000000000 nodes"},
	{name: "beyond memory", file: banner + "coordinate pattern general\n9 9 900000000\n", options: options{MemoryLimit: 1 << 30}, want: "f:2: …of memory"},
}

var pajekQuirks = []quirk{
	{name: "labels", file: "% note\n*vertices 3\n1 \"a b\" 0.1 0.2\n2 c\n3 \"d \\\"e\\\" f\" ic Red\n*edges\n1 2\n", want: `a b-c (d "e" f)`},
	{name: "labels repeat", file: "*Vertices 2\n1 x\n2 x\n*Edges\n1 2\n", want: "1-2 1.label=x 2.label=x", note: "named by their ids"},
	{name: "lists", file: "*Vertices 3\n*Arcslist\n1 2 3\n*Edgeslist\n2 3\n", options: directed, want: "1>2 1>3 2>3 3>2", note: "two opposite arcs"},
	{name: "matrix", file: "*Vertices 2\n*Matrix\n0 0\n2.5 0\n", options: options{Directed: true, EdgeWeight: "weight"}, want: "2>1:2.5"},
	{name: "two-mode matrix", file: "*Vertices 3 1\n*Matrix\n0 1\n", want: "1-3 (2) 1.side=left 2.side=right 3.side=right"},
	{name: "default weight", file: "*Vertices 3\n*Edges\n1 2 4 c Blue\n2 3 c Red\n", options: weighted, want: "1-2:4 2-3:1"},
	{name: "project", file: "*Network n\n*Vertices 2\n*Edges\n1 2\n*Partition club\n*Vertices 2\n7\n8\n*Network m\n*Vertices 9\n*Edges\n8 9\n", want: "1-2 1.club=7 2.club=8", note: "only the first"},
	{name: "relations", file: "*Vertices 3\n*Arcs :1 \"likes\"\n1 2\n*Arcs :2 \"hates\"\n2 3\n", want: "1-2 2-3", note: "2 relations"},
	{name: "edges are undirected", file: "*Vertices 2\n*Arcs\n*Edges\n1 2\n", options: directed, want: "f:4: …ReadOptions.Directed"},
	{name: "undeclared", file: "*Vertices 2\n*Edges\n1 3\n", want: "f:3: node 3 is not declared"},
	{name: "cut in an edge", file: "*Vertices 2\n*Edges\n1 2\n2", want: "f:4: …truncated"},
	{name: "cut in a matrix", file: "*Vertices 2\n*Matrix\n0 1\n", want: "f:3: …truncated"},
	{name: "no edges", file: "*Vertices 2\n1 a\n", want: "f: the file has no edges"},
	{name: "unknown section", file: "*Vertices 2\n*Edgs\n1 2\n", want: "f:2: the section"},
	{name: "absurd", file: "*Vertices 99999999999999\n", want: "f:1: the file declares"},
	{name: "unfounded", file: "*Vertices 2000000000\n*Edges\n1 2\n", want: "f:1: the file declares 2000000000 nodes"},
}

const twoNodes = "graph [ node [ id 1 ] node [ id 2 ]\n"

var gmlQuirks = []quirk{
	{name: "labels and attributes", file: "Creator \"x\"\n# note\ngraph\n[\nedge [ source 1 target 2 ]\nnode [ id 1 label \"a &amp; [b] &#233;\" age 3 graphics [ x 1 ] ]\nnode [id 2 label \"R&D\"]\nnode [ id 3 label \"\nz\" ]\n]\n",
		want: "R&D-a & [b] é (\nz) a & [b] é.age=3"},
	{name: "directed, said last", file: twoNodes + "edge [ source 2 target 1 ] directed 1 ]", options: directed, want: "2>1"},
	{name: "undirected", file: twoNodes + "edge [ source 2 target 1 ] ]", options: directed, want: "f:2: …ReadOptions.Directed"},
	{name: "value by name", file: twoNodes + "edge [ source 2 target 1 value 3 weight 4 ] ]", options: options{EdgeWeight: "value"}, want: "1-2:3"},
	{name: "value as the natural weight", file: twoNodes + "edge [ source 2 target 1 value 3 ] ]", options: weighted, want: "1-2:3"},
	{name: "no such weight", file: twoNodes + "edge [ source 2 target 1 value 3 ] ]", options: options{EdgeWeight: "km"}, want: `f: ReadOptions.EdgeWeight="km"…"value"`},
	{name: "weight lacking", file: twoNodes + "edge [ source 2 target 1 ]\nedge [ source 1 target 2 value 3 ] ]", options: weighted, want: `f:2: an edge has no "value"`},
	{name: "infinite weight", file: twoNodes + "edge [ source 2 target 1 weight +INF ] ]", options: weighted, want: "f:2: …not finite"},
	{name: "undeclared", file: twoNodes + "edge [ source 2 target 3 ] ]", want: `f:2: an edge uses the node "3"`},
	{name: "declared twice", file: twoNodes + "node [ id 2 ] ]", want: "f:2: …declared twice"},
	{name: "no target", file: twoNodes + "edge [ source 2 ] ]", want: "f:2: the edge has no target"},
	{name: "truncated", file: twoNodes + "edge [ source 2 target 1 ]", want: "f:2: …truncated"},
	{name: "two graphs", file: twoNodes + "] graph [ ]", want: "f:2: …more than one graph"},
	{name: "deep", file: "graph [" + strings.Repeat(" a [", graphio.MaxDepth), want: "f:1: the nesting"},
}

func graphml(keys, content string) string {
	return "<graphml>" + keys + "<graph edgedefault='undirected'>\n" + content + "\n</graph></graphml>\n"
}

func gexf(content string) string {
	return "<gexf xmlns='http://gexf.net/1.3'><graph>\n" + content + "\n</graph></gexf>\n"
}

const (
	abNodes = "<node id='a'/><node id='b'/>"
	abEdge  = "<edge source='a' target='b'/>"
)

var xmlQuirks = []quirk{
	{name: "GraphML attributes", file: graphml("<key id='d' for='node' attr.name='ok' attr.type='boolean'><default>False</default></key>",
		"<node id='a'><data key='d'>1</data></node><node id='b'><data key='x'><![CDATA[<y>]]></data><data key='g'><shape/></data></node>"+abEdge), want: "a-b a.ok=true b.ok=false b.x=<y>"},
	{name: "GEXF attributes", file: gexf("<attributes class='node'><attribute id='0' title='age' type='integer'/></attributes><nodes><node id='0' label='a'><attvalues><attvalue for='0' value='3'/></attvalues></node>" +
		"<node id='1' label='b'/><node id='2' label='c'/></nodes><edges><edge source='0' target='1' weight='2'/><edge source='1' target='2'/></edges>"), options: weighted, want: "a-b:2 b-c:1 a.age=3"},
	{name: "GEXF ids that are names", file: gexf("<nodes><node id='a' label='A'/><node id='b' label='B'/></nodes><edges>" + abEdge + "</edges>"), want: "a-b a.label=A b.label=B"},
	{name: "GEXF is undirected", file: gexf("<nodes>" + abNodes + "</nodes><edges>" + abEdge + "</edges>"), options: directed, want: "f:2: …ReadOptions.Directed"},
	{name: "GEXF undeclared", file: gexf("<edges>" + abEdge + "</edges>"), want: `f:2: an edge uses the node "a"`},
	{name: "igraph's names", file: graphml("<key id='v' attr.name='name'/>", "<node id='n0'><data key='v'>a</data></node><node id='n1'><data key='v'>b</data></node><edge source='n0' target='n1'/>"), want: "a-b"},
	{name: "default weight", file: graphml("<key id='w' for='edge' attr.name='weight'><default>7</default></key>", abNodes+abEdge+"<edge source='a' target='b'><data key='w'> 2 </data></edge>"), options: weighted, want: "a-b:9"},
	{name: "nested", file: graphml("", "<node id='g'><graph>"+abNodes+"</graph></node>"+abEdge), want: "a-b (g)"},
	{name: "one edge directed", file: graphml("", abNodes+"<edge source='b' target='a' directed='true'/>"), options: directed, want: "b>a"},
	{name: "undeclared", file: graphml("", "<node id='a'/>\n"+abEdge), want: `f:3: an edge uses the node "b"`},
	{name: "hyperedge", file: graphml("", "<hyperedge/>"), want: "f:2: a hyperedge"},
	{name: "malformed", file: graphml("", "<node id='a&b'/>"), want: "f:2: the XML is malformed"},
	{name: "truncated", file: "<graphml><graph>\n" + abNodes + abEdge, want: "f:2: …truncated"},
	{name: "entities are not expanded", file: "<!DOCTYPE g [<!ENTITY e SYSTEM 'other.txt'>]>" + graphml("", "<node id='&e;'/>"), want: "f:2: the XML is malformed"},
	{name: "deep", file: "<graphml>" + strings.Repeat("<a>", graphio.MaxDepth), want: "f:1: the nesting"},
	{name: "other XML", file: "<?xml version='1.0'?><svg/>", want: "f: this is XML, but"},
}

var dotQuirks = []quirk{
	{name: "chains and subgraphs", file: "/* note */ digraph \"G\" {\n a -> {b c} -> d:port; \"e \\\"f\\\"\" }\n", options: directed, want: `a>b a>c b>d c>d (e "f")`},
	{name: "quotes make no difference", file: `graph { a -- "b"; "a" -- c }`, want: "a-b a-c"},
	{name: "defaults have a scope", file: "graph { a; { node [k=1] a; b } c [k=2]; edge [weight=2] a -- b; b -- d [weight=3] }", options: weighted, want: "a-b:2 b-d:3 (c) b.k=1 c.k=2"},
	{name: "subgraph by name", file: "graph { subgraph s { a b } c -- subgraph s {} }", want: "a-c b-c"},
	{name: "strict restates", file: "strict graph { a -- b [weight=1]; a -- b [weight=5]; b -- a }", options: weighted, want: "a-b:5"},
	{name: "place of a weight", file: "graph {\n\"--\" -- b [weight=1] // --\nb -- c [weight=x]\n}", options: weighted, want: `f:3: the edge weight "x"`},
	{name: "undirected", file: "graph {\na -- b }", options: directed, want: "f:2: …ReadOptions.Directed"},
	{name: "arc in a graph", file: "graph {\na -> b }", want: "f:2: a graph joins"},
	{name: "edge in a digraph", file: "digraph {\na -- b }", want: "f:2: a graph joins"},
	{name: "malformed", file: "graph {\na -- ; }", want: "f:2: the DOT is malformed"},
	{name: "truncated", file: "graph {\na -- b", want: "f:2: …truncated"},
	{name: "empty", file: "", options: options{Format: graphio.DOT}, want: "f:1: the DOT is malformed"},
	{name: "a node named graph", file: "graph a {}\na b {}\n", options: options{Format: graphio.EdgeList}, want: "a-b a-graph"},
	{name: "deep", file: "graph " + strings.Repeat("{", graphio.MaxDepth+1), want: "f:1: the nesting"},
}

func TestMatrixMarket(t *testing.T) { checkQuirks(t, mtxQuirks) }
func TestPajek(t *testing.T)        { checkQuirks(t, pajekQuirks) }
func TestGML(t *testing.T)          { checkQuirks(t, gmlQuirks) }
func TestXML(t *testing.T)          { checkQuirks(t, xmlQuirks) }
func TestDOT(t *testing.T)          { checkQuirks(t, dotQuirks) }

func TestDOTExpansion(t *testing.T) {
	var nodes strings.Builder
	for r := '一'; r < '一'+2000; r++ {
		nodes.WriteString(string(r) + " ")
	}
	checkQuirks(t, []quirk{{name: "product", file: "graph { {" + nodes.String() + "} -- {" + nodes.String() + "} }", want: "f:1: subgraphs…expand"}})
}

// A computed matrix, such as one of correlations, is often symmetric only up to rounding.
func TestRoundingDoesNotDoubleAWeight(t *testing.T) {
	const entries, want = "0 0.3\n0.30000000000000004 0\n", "1-2:0.30000000000000004"
	checkQuirks(t, []quirk{
		{name: "table", file: entries, options: options{Format: graphio.AdjacencyMatrix, EdgeWeight: "weight"}, want: want},
		{name: "array", file: banner + "array real general\n2 2\n" + entries, options: weighted, want: want},
		{name: "coordinates", file: banner + "coordinate real general\n2 2 2\n1 2 0.3\n2 1 0.30000000000000004\n", options: weighted, want: want},
		{name: "Pajek", file: "*Vertices 2\n*Matrix\n" + entries, options: weighted, want: want},
		{name: "list", file: "1 2 0.3\n2 1 0.30000000000000004\n", options: options{EdgeWeight: "3"}, want: want},
		{name: "GML", file: "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 0.30000000000000004 ] edge [ source 2 target 1 weight 0.3 ] ]", options: weighted, want: want},
		{name: "DL", file: "dl n=2\ndata:\n" + entries, options: weighted, want: want},
	})
}
