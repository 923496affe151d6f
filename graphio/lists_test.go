package graphio_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/jdmnull/jdmnull/graphio"
)

func inFormat(format graphio.Format, o options) options {
	o.Format = format
	return o
}

const apocHeader = `"_id","_labels","name","born","_start","_end","_type","weight"` + "\n"
const apocPeople = apocHeader + `"0",":Person","Ann","1964",,,,` + "\n" + `"1",":Person:Cook","Lee, Bob","",,,,` + "\n"

var apocQuirks = []quirk{
	{name: "named by name", file: apocPeople + `,,,,"1","0","KNOWS","2.5"` + "\n", options: options{Directed: true, EdgeWeight: "weight"},
		want: "Lee, Bob>Ann:2.5 Ann.born=1964 Ann.labels=:Person Lee, Bob.labels=:Person:Cook"},
	{name: "typed columns", file: "_id:id;_labels:label;n:long;_start:id;_end:id;_type:label\n1;;5;;;\n2;;;;;\n3;;;;;\n;;;1;2;R\n", want: "1-2 (3) 1.n=5"},
	{name: "relationships alone", file: "_id,_labels,_start,_end,_type\n,,4,5,R\n", want: "4-5"},
	{name: "undeclared", file: apocPeople + `,,,,"1","7","KNOWS",` + "\n", want: `f:4: an edge uses the node "7"`},
	{name: "columns moved", file: "_TYPE,_END,_START,name,_ID\n,,,a,1\n,,,b,2\nR,1,2,,\n", options: directed, want: "b>a"},
	{name: "a stray line", file: apocPeople + "```\n", want: "f:4: the row is neither"},
	{name: "one end", file: apocPeople + `,,,,"1",,,` + "\n", want: "f:4: the row is neither"},
	{name: "cut", file: "_id,_labels,_start,_end,_type\n,,4,5,R\n,,4,6", want: "f:3: …truncated"},
}

var nodeLinkQuirks = []quirk{
	{name: "networkx", file: `{"directed": true, "graph": {"a": [1]}, "nodes": [{"id": "a", "x": 1.5, "y": NaN, "z": [1]}, {"id": "b NaN"}, {"id": 3}],` +
		"\n" + `"edges": [{"source": "b NaN", "target": "a", "weight": 2}]}`, options: options{Directed: true, EdgeWeight: "weight"}, want: "b NaN>a:2 (3) a.x=1.5"},
	{name: "links first", file: `{"links":[{"source":2,"target":1}],"nodes":[{"id":1},{"id":2},{"id":0}]}`, want: "1-2 (0)"},
	{name: "undirected", file: `{"nodes":[{"id":1},{"id":2}],"links":[{"source":2,"target":1}],"directed":false}`, options: directed, want: "f:1: the file declares its edges undirected"},
	{name: "d3 by place", file: `{"nodes":[{"name":"x"},{"name":"y"}],"links":[{"source":1,"target":0,"value":3}]}`, options: weighted, want: "x-y:3"},
	{name: "d3 by name", file: `{"nodes":[{"name":"x"},{"name":"y"}],"links":[{"source":"y","target":"x"}]}`, want: "x-y"},
	{name: "d3 after a layout", file: `{"nodes":[{"id":"x"},{"id":"y"}],"links":[{"source":{"id":"x"},"target":{"id":"y"}}]}`, want: "x-y"},
	{name: "old networkx", file: `{"nodes":[{"id":"x"},{"id":"y"},{"id":"z"}],"links":[{"source":2,"target":0}]}`, want: "x-z (y)", note: "places in the list"},
	{name: "ids or places", file: `{"nodes":[{"id":"2"},{"id":"0"},{"id":"1"}],"links":[{"source":2,"target":0}]}`, want: "f: …may be ids or places"},
	{name: "tuples", file: `{"nodes":[{"id":[0, 1]},{"id":[0,0]}],"links":[{"source":[0,0],"target":[0,1]}]}`, want: "[0,0]-[0,1]"},
	{name: "Cytoscape", file: `{"data":{},"elements":{"nodes":[{"data":{"id":"1","name":"p"}},{"data":{"id":"2","name":"q"}}],"edges":[{"data":{"source":"1","target":"2"}}]}}`, want: "p-q"},
	{name: "vis.js", file: `{"edges":[{"from":"a","to":"b"}]}`, want: "a-b"},
	{name: "undeclared", file: "{\"nodes\":[{\"id\":\"a\"}],\n\"links\":[\n{\"source\":\"a\",\"target\":\"b\"}]}", want: `f:3: an edge uses the node "b"`},
	{name: "no target", file: `{"links":[{"source":"a","dst":"b"}]}`, want: `f:1: link 1 lacks…"dst"`},
	{name: "no links", file: `{"nodes":[{"id":1}],"adjacency":[[]]}`, want: `f: the JSON has no list of "links"`},
	{name: "pairs", file: `{"nodes":[],"links":[[1,2]]}`, want: "f:1: each node and link must be an object"},
	{name: "malformed", file: "{\"links\":[{\"source\":1,\"target\":2},\n{\"source\":1 \"target\":3}]}", want: "f:…malformed"},
	{name: "two graphs", file: "{\"links\":[{\"source\":1,\"target\":2}]}\n{}", want: "f:2: there is more"},
	{name: "deep", file: strings.Repeat(`{"elements":`, 2000), options: options{Format: graphio.NodeLink}, want: "f:1: the nesting"},
}

var metis = options{Format: graphio.METIS}

var metisQuirks = []quirk{
	{name: "by content", file: "% c\n5 3\n2 3\n1 4\n1\n2\n\n", want: "1-2 1-3 2-4 (5)"},
	{name: "an empty line is a node", file: "3 1\n3\n\n1\n", options: metis, want: "1-3 (2)"},
	{name: "weights", file: "3 2 011 2\n5 6 2 1.5 3 4\n7 8 1 1.5\n9 0 1 4\n", options: weighted, want: "1-2:1.5 1-3:4 1.weight=5 2.weight=7 3.weight=9 1.weight2=6 2.weight2=8 3.weight2=0"},
	{name: "undirected", file: "2 1\n2\n1\n", options: inFormat(graphio.METIS, directed), want: "f:2: the file declares its edges undirected"},
	{name: "one way", file: "3 2\n2 3\n1\n2\n", options: metis, want: "f:4: node 3 and the nodes before it disagree"},
	{name: "two weights", file: "2 1 1\n2 5\n1 6\n", options: metis, want: "f:3: node 2 and"},
	{name: "from 0", file: "2 1\n1\n0\n", options: metis, want: "f:3: node 0 is not declared"},
	{name: "cut", file: "4 3\n2 3 4\n1\n", want: "f:3: the file ends after 2 of the 4 nodes"},
	{name: "wrong count", file: "2 5\n2\n1\n", options: metis, want: "f:1: the line declares 5 edges"},
	{name: "huge", file: "999999999 1\n2\n1\n", options: metis, want: "f:1: the file declares 999999999 nodes"},
}

var dimacsQuirks = []quirk{
	{name: "colouring", file: "c a graph\nc\np edge 4 2\nn 1 9\ne 1 2\nc more\ne 3 2\n", want: "1-2 2-3 (4) 1.value=9"},
	{name: "paths", file: "p sp 3 2\na 2 1 7\na 2 3 8\n", options: options{Directed: true, EdgeWeight: "weight"}, want: "2>1:7 2>3:8"},
	{name: "costs", file: "p min 2 1\na 1 2 0 4 9\n", options: options{EdgeWeight: "cost"}, want: "1-2:9"},
	{name: "assignment", file: "p asn 3 2\nn 1\na 1 2 5\na 1 3 5\n", want: "1-2 1-3 1.side=left 2.side=right 3.side=right"},
	{name: "PACE", file: "p tw 3 2\n1 2\n2 3\n", want: "1-2 2-3"},
	{name: "both ways", file: "p edge 2 1\ne 1 2\ne 2 1\n", want: "1-2"},
	{name: "counted twice", file: "p edge 3 4\ne 1 2\ne 2 3\n", want: "1-2 2-3", note: "twice"},
	{name: "cut", file: "p edge 3 3\ne 1 2\ne 2 3\n", want: "f:3: the file ends after 2 of the 3"},
	{name: "undeclared", file: "p edge 3 1\ne 1 4\n", want: "f:2: node 4 is not declared"},
	{name: "formula", file: "p cnf 3 1\n1 -2 0\n", options: options{Format: graphio.DIMACS}, want: "f:1: …not a graph"},
	{name: "huge", file: "p edge 999999999 1\ne 1 2\n", want: "f:1: the file declares 999999999 nodes"},
}

var sif = options{Format: graphio.SIF}

var sifQuirks = []quirk{
	{name: "spaces", file: "a pp b c\nd\n", options: sif, want: "a-b a-c (d)"},
	{name: "tabs", file: "a x\tbinds to\tb\t\nc d\n", options: inFormat(graphio.SIF, directed), want: "a x>b (c d)"},
	{name: "commas", file: "a,pp,b\nb,pp,c\n", options: sif, want: "a-b b-c"},
	{name: "header", file: "source\tinteraction\ttarget\na\t-1\tb\n", options: sif, want: "a-b"},
	{name: "extended", file: "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\na\tpp\tb\tx\n", options: sif, want: "f:1: this is a table"},
	{name: "commas or spaces", file: "a x,pp,b\n", options: sif, want: "f: …ReadOptions.Delimiter"},
	{name: "mixed separators", file: "a\tpp\tb\nb\tpp\tc\na pp c\n", options: sif, want: "f:3: …spaces between"},
	{name: "an edge list", file: "a b 1\nb c 1\nc a 2\n", options: sif, want: "f: the second column holds nodes"},
	{name: "cut", file: "a pp b\nb pp", options: sif, want: "f:2: …truncated"},
}

var tgfQuirks = []quirk{
	{name: "labels", file: "1 First node\n2 Second\n3 Third\n#\n2 1 2.5\n", options: options{Directed: true, EdgeWeight: "weight"}, want: "Second>First node:2.5 (Third)"},
	{name: "no labels", file: "a\nb\n#\na b is near\n", want: "a-b"},
	{name: "repeated labels", file: "1 x\n2 x\n#\n1 2\n", want: "1-2 1.label=x 2.label=x", note: "named by their ids"},
	{name: "cut", file: "1 a\n2 b\n", options: options{Format: graphio.TGF}, want: "f:2: …truncated"},
	{name: "undeclared", file: "1 a\n2 b\n#\n1 2\n1 3\n", want: `f:5: an edge uses the node "3"`},
}

const dlTwoMatrices = "DL\nN=3 NM=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nLEVEL LABELS:\nLIKE\nWORK\nDATA:\n0 1 0 0 0 0 0 0 0\n0 1 0 0 0 1 0 0 0\n"

var dlQuirks = []quirk{
	{name: "full", file: "dl n=3\nlabels:\nann,\"b b\"\ncy\ndata:\n0 2 0\n0 0\n0 1.5 0 0\n", options: options{Directed: true, EdgeWeight: "weight"}, want: "ann>b b:2 cy>ann:1.5"},
	{name: "labels by line", file: "DL N = 2\nROW LABELS:\na a\ndata\nCOLUMN LABELS:\na a\ndata\nDATA:\n0 1\n1 0\n", want: "a a-data"},
	{name: "embedded", file: "dl n=3 labels embedded\ndata:\nx y z\nz 1 0 0\nx 0 0 0\ny 0 0 0\n", options: directed, want: "z>x (y)"},
	{name: "lower half", file: "dl n=3 format=lowerhalf diagonal=absent data:\n1\n0 1\n", want: "1-2 2-3"},
	{name: "upper half", file: "dl n=3, format=uh\ndata:\n0 0 1\n0 1\n0\n", want: "1-3 2-3"},
	{name: "no diagonal", file: "dl n=3 diagonal absent\ndata:\n0 1\n0 0\n0 1\n", options: directed, want: "1>3 3>2"},
	{name: "two modes", file: "dl nr=1, nc=2\nrow labels:\np\ncol labels:\ne f\ndata:\n1 0\n", want: "e-p (f) e.side=right f.side=right p.side=left"},
	{name: "edge list", file: "dl n=4 format=edgelist1\ndata:\n1 2 3\n2,3\n3 4 0\n", options: weighted, want: "1-2:3 2-3:1 (4)"},
	{name: "edge list with labels", file: "dl n=3 format=el1\nlabels embedded:\ndata:\n7 b\n", want: "7-b (unnamed 3)"},
	{name: "two-mode list", file: "dl nr=1 nc=1 format=edgelist2\ndata:\n1 1\n", want: "L1-R1 L1.side=left R1.side=right"},
	{name: "node lists", file: "dl n=3 nm=2 format=nodelist1\ndata:\n1 2\n!\n3 1 2\n", options: options{Sheet: "2"}, want: "1-3 2-3"},
	{name: "missing", file: "dl n=2\ndata:\n. 1\n1E+38 0\n", options: directed, want: "1>2", note: "2 missing values"},
	{name: "two matrices", file: dlTwoMatrices, want: `f: …ReadOptions.Sheet="LIKE"…ReadOptions.EdgeType=type`},
	{name: "one of two", file: dlTwoMatrices, options: options{Sheet: "like"}, want: "1-2 (3)"},
	{name: "too many labels", file: "dl n=2 format=el1 labels embedded\ndata:\na b\nA b\n", want: `f:4: "A" is one label more`},
	{name: "too few labels", file: "dl n=3\nlabels:\na b\ndata:\n", want: "f:4: the header has 2 labels"},
	{name: "too much", file: "dl n=2\ndata:\n0 1 1\n1 0 1\n", want: "f:4: there is more data"},
	{name: "blocks", file: "dl n=2 format=blockmatrix\ndata:\n", want: `f:2: the DL format "blockmatrix"`},
	{name: "huge", file: "dl n=999999999\ndata:\n0 1\n", want: "f:3: the data ends"},
}

const networkXStamp = "#make.py\n# GMT Mon Jan  5 10:00:00 2026\n# \n"

var adjacencyQuirks = []quirk{
	{name: "stamped", file: networkXStamp + "1 2 3\n2\n3 1\n4\n", options: directed, want: "1>2 1>3 3>1 (4)"},
	{name: "colons", file: "a: b c\nb: a\n", options: options{Format: graphio.AdjacencyList}, want: "a-b a-c", note: "no line for 1 node"},
	{name: "cut", file: networkXStamp + "1 2 3\n2\n", want: "f:5: …truncated"},
	{name: "no-break spaces", file: networkXStamp + "a\u00a0b\nb c\nc\n", want: "f:4: the line has a no-break space"},
	{name: "spaces in names", file: networkXStamp + "Ann Lee Ann Ray\nAnn Ray\n", want: `f:5: "Ann" starts a second line`},
	{name: "an edge list", file: "a b 1\na c 2\n", options: options{Format: graphio.AdjacencyList}, want: "f:2: …edge list"},
}

var multilineQuirks = []quirk{
	{name: "weights", file: networkXStamp + "0 0\n1 2\n2 {'weight': 2.5, 'note': 'a, b'}\n3 {'weight': np.float64(4.0)}\n2 0\n3 0\n", options: weighted, want: "1-2:2.5 1-3:4 (0)"},
	{name: "tabs", file: "a a\t1\nb b\t{}\nb b\t0\n", want: "a a-b b"},
	{name: "no attributes", file: "a 2\nb\nc\nb 0\nc 0\n", options: options{Format: graphio.MultilineAdjacencyList}, want: "a-b a-c"},
	{name: "cut", file: "a 2\nb {}\n", want: "f:2: the file lacks 1 of the neighbours"},
	{name: "a line lost", file: "a 2\nb {}\nb 0\n", want: "f:3: line 1 declares more"},
}

func TestAPOC(t *testing.T)          { checkQuirks(t, apocQuirks) }
func TestNodeLink(t *testing.T)      { checkQuirks(t, nodeLinkQuirks) }
func TestMETIS(t *testing.T)         { checkQuirks(t, metisQuirks) }
func TestDIMACS(t *testing.T)        { checkQuirks(t, dimacsQuirks) }
func TestSIF(t *testing.T)           { checkQuirks(t, sifQuirks) }
func TestTGF(t *testing.T)           { checkQuirks(t, tgfQuirks) }
func TestDL(t *testing.T)            { checkQuirks(t, dlQuirks) }
func TestAdjacencyList(t *testing.T) { checkQuirks(t, slices.Concat(adjacencyQuirks, multilineQuirks)) }

func TestEdgeListsAreNotTakenForOtherFormats(t *testing.T) {
	for _, file := range []string{
		"1 2\n2 3\n3 1\n#\n1 3\n",       // TGF
		"4 4\n2 4\n1 3\n2 4\n1 3\n",     // METIS
		"3 2\n1 2\n2 3\n",               // METIS
		"dl n\nn o\no dl\n",             // DL
		"c p\np e\ne c\n",               // DIMACS
		"1 2\n2 3 {'weight': 1}\n3 1\n", // a multi-line list
	} {
		if result, err := graphio.Read(t.Context(), strings.NewReader(file), "f", header(graphio.No)); err != nil || result.Format != graphio.EdgeList {
			t.Errorf("%q: %q, %v", file, result.Format, err)
		}
	}
	if result, err := graphio.Read(t.Context(), strings.NewReader("5 1\n1 2\n2 3\n3 5\n"), "a.graph", options{}); err != nil || result.Report.Edges != 4 {
		t.Errorf("an edge list named .graph: %+v, %v", result.Report, err)
	}
}

func TestListsGiveTypes(t *testing.T) {
	for format, file := range map[graphio.Format]string{
		graphio.APOC:                   "_id,_labels,_start,_end,_type,type\n,,1,2,LIKE,x\n,,1,2,WORK,x\n,,2,3,WORK,x\n",
		graphio.NodeLink:               `{"links":[{"source":1,"target":2,"type":"LIKE"},{"source":1,"target":2,"type":"WORK"},{"source":2,"target":3,"type":"WORK"}]}`,
		graphio.SIF:                    "1 LIKE 2\n2 WORK 1 3\n",
		graphio.TGF:                    "1\n2\n3\n#\n1 2 LIKE\n1 2 WORK\n2 3 WORK\n",
		graphio.DL:                     dlTwoMatrices,
		graphio.MultilineAdjacencyList: "1 2\n2 {'type': 'LIKE'}\n2 {'type': 'WORK'}\n2 1\n3 {'type': 'WORK'}\n3 0\n",
		graphio.Workbook:               workbook("", "Sheet1", sheetXML("from|to|type", "1|2|LIKE", "1|2|WORK", "2|3|WORK")),
	} {
		result, err := graphio.Read(t.Context(), strings.NewReader(file), "f", options{Format: format, EdgeType: "type"})
		if err != nil {
			t.Fatalf("%s: %v", format, err)
		}
		g := result.Graph
		if got := fmt.Sprint(g.Types(), show(g.Layer(0)), "; ", show(g.Layer(1))); got != "[LIKE WORK]1-2 (3); 1-2 2-3" {
			t.Errorf("%s: %s", format, got)
		}
	}
}

func TestListsDeclareSides(t *testing.T) {
	for file, want := range map[string]string{
		`{"nodes":[{"id":1,"bipartite":0},{"id":2,"bipartite":1}],"links":[{"source":1,"target":2}]}`: "bipartite",
		"p asn 2 1\nn 1\na 1 2 5\n":                                 "side",
		"dl nr=1 nc=2\ndata:\n1 1\n":                                "side",
		"dl n=2\ndata:\n0 1\n1 0\n":                                 "",
		npy("|b1", "(9, 4)", strings.Repeat("\x01\x00\x01\x00", 9)): "side",
	} {
		result, err := graphio.Read(t.Context(), strings.NewReader(file), "f", options{})
		if err != nil || result.Graph.NodeSet().Sides() != want {
			t.Errorf("%q: %v, want the sides %q", file, err, want)
		}
	}
}

// treeFiles gives each file of the seven trees, which are made up.
func treeFiles(t *testing.T, check func(t *testing.T, name, file string)) {
	paths, err := filepath.Glob(filepath.Join("testdata", "trees", "[a-z]*"))
	if err != nil || len(paths) < 12 {
		t.Fatalf("%v: %v", paths, err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(filepath.Base(path), func(t *testing.T) { check(t, filepath.Base(path), string(data)) })
	}
}

func isTheTrees(result graphio.Result) bool {
	got := show(result.Graph)
	return strings.HasPrefix(got+" ", "ash-birch ash-cedar birch-cedar cedar-elm elm-fir elm-oak fir-oak oak-yew ") && result.Report.Nodes == 7 ||
		got == "1-2 1-3 2-3 3-4 4-5 4-6 5-6 6-7"
}

func TestTreesInEveryFormatHoweverSaved(t *testing.T) {
	treeFiles(t, func(t *testing.T, name, file string) {
		forms := map[string]string{"plain": file, "gzip": gzipped(file)}
		if filepath.Ext(name) != ".zip" {
			forms["zip"] = zipped(name, file)
		}
		if !strings.Contains(file, "\x00") {
			wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(file)
			forms["UTF-16"], forms["BOM"], forms["unended"] = wide, "\ufeff"+file, strings.TrimSuffix(file, "\n")
			forms["CRLF"], forms["CR"] = strings.ReplaceAll(file, "\n", "\r\n"), strings.ReplaceAll(file, "\n", "\r")
			forms["tabs"] = strings.ReplaceAll(file, " ", "\t")
		}
		for form, file := range forms {
			if result, err := graphio.Read(t.Context(), strings.NewReader(file), name, options{}); err != nil || !isTheTrees(result) {
				t.Errorf("%s: %v, %+v", form, err, result.Report)
			}
		}
	})
}

// Formats that say where they end must not give another graph when they are cut.
func TestTreesCutShort(t *testing.T) {
	treeFiles(t, func(t *testing.T, name, file string) {
		if !slices.Contains([]string{".json", ".npy", ".col", ".graph", ".dl", ".xlsx", ".zip"}, filepath.Ext(name)) {
			return
		}
		whole, _ := graphio.Read(t.Context(), strings.NewReader(file), name, options{})
		for n := 0; n < len(file); n += 1 + len(file)/500 {
			result, err := graphio.Read(t.Context(), strings.NewReader(file[:n]), name, options{Format: whole.Format})
			if err == nil && !isTheTrees(result) && len(result.Notes) == 0 {
				t.Fatalf("the first %d bytes give %s", n, show(result.Graph))
			}
		}
	})
}
