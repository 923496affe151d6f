package graphio_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/jdm"
)

// paw is the matrix of a triangle with a tail. The files marked with a library's
// name are what that library gives for it.
const paw = "1,3:1 2,2:1 2,3:2"

var jdmQuirks = []struct {
	name, file string
	convention graphio.Convention
	want       string
}{
	{"JSON", `{"nodes":4,"jdm":[{"k":1,"l":3,"edges":1},{"k":2,"l":2,"edges":1},{"k":3,"l":2,"edges":2}]}`, "", paw},
	{"CSV", "My matrix\nEdges;K;L\n1;1;3\n1;2;2\n2;2;3\n", "", paw},
	{"CSV with both triangles", "k,l,edges\n1,3,1\n3,1,1\n2,2,1\n2,3,2\n3,2,2\n", "", paw},
	{"igraph", "0 0 1\n0 1 2\n1 2 0\n", "", paw},
	{"one triangle", "0,0,1\n,1,2\n,,0\n", graphio.Igraph, paw},
	{"nested lists", "[[0, 0, 1], [0, 1, 2], [1, 2, 0]]", "", paw},
	{"pandas", ",0,1,2\n0,0,0,1\n1,0,1,2\n2,1,2,0\n", "", paw},
	{"R", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,0,1\n\"2\",0,1,2\n\"3\",1,2,0\n", "", paw},
	{"degrees as labels", "k,1,4\n1,0,4\n4,4,0\n", "", "1,4:4"},
	{"networkx", "{2: {2: 2, 3: 2}, 3: {2: 2, 1: 1}, 1: {3: 1}}", "", paw},
	{"networkx as JSON", `{"2": {"2": 2, "3": 2}, "3": {"2": 2, "1": 1}, "1": {"3": 1}}`, graphio.NetworkX, paw},
	{"graph-tool", "[[0. 0. 0. 0.]\n [0. 0. 0. 1.]\n [0. 0. 2. 2.]\n [0. 1. 2. 0.]]", graphio.GraphTool, paw},
	{"numpy", "array([[0, 2],\n [2, 0]], dtype=int32)", "", "1,2:2"},
	{"no diagonal, so no doubt", "{1: {2: 2}, 2: {1: 2}}", "", "1,2:2"},

	{"two fit", "0 0\n0 6\n", "", "f: …more than one convention…paper…6 edges…networkx…3 edges…graph-tool"},
	{"dictionary counted once", "{2: {2: 6}}", graphio.Paper, "2,2:6"},
	{"named", "0 0\n0 6\n", graphio.GraphTool, "1,1:3"},
	{"another fits", "0 0 0 0\n0 0 0 1\n0 0 2 2\n0 1 2 0\n", "", "f: not graphical…fits another: give JDMOptions.Convention=graph-tool"},
	{"odd diagonal", "{2: {2: 3}}", "", "f:1: …odd…fits another: give JDMOptions.Convention=paper"},
	{"none fits", "0 1\n1 0\n", "", "f: not graphical: condition 1…no other fits"},
	{"asymmetric", "0 2\n4 0\n", "", "f:2: the entry in row 2, column 1 is 4, and its mirror image 2"},
	{"half mirrored", "0 2 3\n2 0 0\n0 0 0\n", "", "f:1: …symmetric"},
	{"twice", "k,l,edges\n1,1,1\n1,1,1\n", "", "f:3: …given twice"},
	{"not square", "1,3,1\n2,2,1\n", "", "f:2: …square…k,l,edges"},
	{"fraction", "0 0.5\n0.5 0\n", "", `f:1: "0.5" is not a whole number`},
	{"negative", "k,l,edges\n1,1,-1\n", "", "f:2: …negative"},
	{"field lacking", "{\"jdm\":[\n{\"k\":1,\"l\":1}]}", "", `f:2: the entry has no "edges"`},
	{"truncated", "{\"jdm\":[\n{\"k\":1,\"l\":1,\"edges\":1}", "", "f:2: …truncated"},
	{"newer", `{"format_version":3,"jdm":[]}`, "", `f:1: the file has format version "3"`},
	{"directed", "out_degree,in_degree,edges\n1,1,1\n", "", "f: the matrix is directed"},
	{"absurd", "k,l,edges\n1,1,1000000000000\n", "", "f: the matrix has 2000000000000 nodes"},
	{"empty", "0 0\n0 0\n", "", "f: the matrix has no edges"},
	{"deep", strings.Repeat("[", 2000), "", "f:1: the nesting"},
}

func TestReadJDM(t *testing.T) {
	for _, q := range jdmQuirks {
		t.Run(q.name, func(t *testing.T) {
			m, _, err := graphio.ReadJDM(t.Context(), strings.NewReader(q.file), "f", graphio.JDMOptions{Convention: q.convention})
			checkOutcome(t, q.want, err, func() string {
				var entries []string
				for _, e := range m.Entries() {
					entries = append(entries, fmt.Sprintf("%d,%d:%d", e.K, e.L, e.Edges))
				}
				return strings.Join(entries, " ")
			})
			var condition *jdm.ConditionError
			if strings.Contains(q.want, "not graphical") && !errors.As(err, &condition) {
				t.Errorf("%v does not wrap a *jdm.ConditionError", err)
			}
		})
	}
}

func TestJDMRoundTrip(t *testing.T) {
	var entries []jdm.Entry
	for _, group := range awkwardNames {
		entries = append(entries, jdm.Entry{K: 1, L: 1, KGroup: group, Edges: 2})
	}
	m, err := jdm.New(entries)
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []graphio.Format{graphio.JSON, graphio.CSV} {
		var b bytes.Buffer
		if err := graphio.WriteJDM(&b, m, nil, format); err != nil {
			t.Fatal(err)
		}
		if back, _, err := graphio.ReadJDM(t.Context(), &b, "f", graphio.JDMOptions{}); err != nil || !back.Equal(m) {
			t.Errorf("%s: got %v, %v, want %v", format, back, err, m)
		}
	}
}

// TestJDMVersion1 pins the files that every release must go on reading.
func TestJDMVersion1(t *testing.T) {
	m, err := jdm.New([]jdm.Entry{{K: 2, L: 1, Edges: 2}})
	if err != nil {
		t.Fatal(err)
	}
	for format, want := range map[graphio.Format]string{
		graphio.JSON: `{"nodes":4,"edges":2,"isolated":1,"self_loops_dropped":5,"repeated_edges_merged":6,"format_version":1,"jdm":[{"k":1,"l":2,"edges":2}]}` + "\n",
		graphio.CSV:  "k,l,edges\n1,2,2\n",
	} {
		var b bytes.Buffer
		checkOutcome(t, want, graphio.WriteJDM(&b, m, &gonumgraph.Report{Nodes: 4, Edges: 2, Isolated: 1, SelfLoops: 5, Merged: 6}, format), b.String)
		if back, _, err := graphio.ReadJDM(t.Context(), strings.NewReader(want), "f", graphio.JDMOptions{}); err != nil || !back.Equal(m) {
			t.Errorf("%s: got %v, %v", format, back, err)
		}
	}
}

var degreeQuirks = []quirk{
	{name: "column", file: "# note\n2\n1\n\n1\n0\n", want: "{[2 1 1 0] [] []}"},
	{name: "row", file: "2, 1, 1\n", want: "{[2 1 1] [] []}"},
	{name: "list", file: "[2, 1,\n 1]", want: "{[2 1 1] [] []}"},
	{name: "numpy", file: "1.000000000000000000e+00\n1.0\n", want: "{[1 1] [] []}"},
	{name: "header", file: "Degree\n1\n1\n", want: "{[1 1] [] []}"},
	{name: "table", file: "node,degree\n7,1\n8,1\n", want: "{[1 1] [] []}", note: "other columns"},
	{name: "pairs", file: "0 1\n1 0\n", options: directed, want: "{[] [0 1] [1 0]}"},
	{name: "named pairs", file: "out-degree;in-degree\n0;1\n1;0\n", options: directed, want: "{[] [1 0] [0 1]}"},
	{name: "list of pairs", file: "[(0, 1), (1, 0)]", options: directed, want: "{[] [0 1] [1 0]}"},
	{name: "pairs without direction", file: "0 1\n1 0\n", want: "f:1: …DegreeOptions.Directed"},
	{name: "direction without pairs", file: "1\n1\n", options: directed, want: "f:1: …DegreeOptions.Directed needs two"},
	{name: "a list has no header", file: "[1, 1]", options: header(graphio.Yes), want: "f: …leave out"},
	{name: "total", file: "node,degree\na,1\nb,1\nTotal,2\n", want: "f:4: …a total"},
	{name: "distribution", file: "degree,count\n1,2\n", want: "f:1: …distribution"},
	{name: "word", file: "1\nx\n", want: `f:2: "x" is not a whole number`},
	{name: "negative", file: "1\n-1\n", want: "f:2: …negative"},
	{name: "empty", file: "degree\n", want: "f: the file has no degrees"},
}

func TestReadDegrees(t *testing.T) {
	for _, q := range degreeQuirks {
		t.Run(q.name, func(t *testing.T) {
			s, info, err := graphio.ReadDegrees(t.Context(), strings.NewReader(q.file), "f", graphio.DegreeOptions{TextOptions: q.options.TextOptions, Directed: q.options.Directed})
			checkOutcome(t, q.want, err, func() string { return fmt.Sprint(s) })
			checkNotes(t, info, q.note)
		})
	}
}

var nodeTableQuirks = []quirk{
	{name: "plain", file: "node,club\n1,Mr. Hi\n2,Officer\n", want: "1-2 1.club=Mr. Hi 2.club=Officer"},
	{name: "names not first", file: "year;Id\n2;1\n1;2\n", want: "1-2 1.year=2 2.year=1"},
	{name: "names under Label", file: "Id,Label,k\nx,1,a\ny,2,\n", want: "1-2 1.Id=x 2.Id=y 1.k=a"},
	{name: "pandas index", file: ",k\n1,2\n2,1\n", want: "1-2 1.k=2 2.k=1"},
	{name: "neo4j-admin", file: "age:int,person:ID\n5,1\n6,2\n", want: "1-2 1.age=5 2.age=6"},
	{name: "no header", file: "1 4\n2 5\n", want: "1-2 1.group=4 2.group=5"},
	{name: "title", file: "Members,2024\nnode,k\n1,a\n2,b\n", want: "1-2 1.k=a 2.k=b", note: "1 row above"},
	{name: "rows without a node", file: "node,k\n1,a\n2,b\n02,c\n", want: "1-2 1.k=a 2.k=b", note: `1 row that matched no node, such as "02"`},
	{name: "nodes without a row", file: "node,k\n1,a\n", want: "1-2 1.k=a", note: "no row for 1 node"},
	{name: "no match", file: "node,k\nx,1\n", want: `f: no row…"1", "2"…"x"`},
	{name: "rows that disagree", file: "node,k\n1,a\n1,b\n", want: "f:3: …on line 2"},
	{name: "one column", file: "node\n1\n", want: "f:1: …one column"},
}

func oneEdge(t testing.TB) gonumgraph.Graph {
	return build(t, gonumgraph.Options{}, []string{"1", "2"})
}

func TestReadAttributes(t *testing.T) {
	for _, q := range nodeTableQuirks {
		t.Run(q.name, func(t *testing.T) {
			g, info, err := graphio.ReadAttributes(t.Context(), strings.NewReader(q.file), "f", oneEdge(t), graphio.TextOptions{})
			checkOutcome(t, q.want, err, func() string { return show(g) })
			checkNotes(t, info, q.note)
		})
	}
}
