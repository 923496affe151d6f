package graphio_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/generate"
	"github.com/jdmnull/jdmnull/jdm"
)

// These are the files of a → b → c, which every release must go on reading.
const (
	pathJSON = `{"nodes":3,"edges":2,"isolated":0,"self_loops_dropped":0,"repeated_edges_merged":0,"format_version":2,"directed":true,` +
		`"jdm":[{"k":1,"l":1,"edges":2}],"bidegrees":[{"out":0,"in":1,"nodes":1},{"out":1,"in":0,"nodes":1},{"out":1,"in":1,"nodes":1}]}` + "\n"
	pathCSV = "out_degree,in_degree,edges,nodes\n0,1,0,1\n1,0,0,1\n1,1,2,1\n"
)

func TestReadDirectedJDM(t *testing.T) {
	for file, want := range map[string]string{
		pathJSON:                              "3 nodes, 2 arcs, 0 notes",
		pathCSV:                               "3 nodes, 2 arcs, 0 notes",
		"Edges;In degree;Out degree\n2;1;2\n": "3 nodes, 2 arcs, 1 notes",
		strings.Replace(pathCSV, "0,1,0,1\n", "", 1):              "f: not graphical: condition 4…2 nodes of in-degree 1…count 1",
		strings.Replace(pathCSV, "0,1,0,1", "0,1,3,1", 1):         "f:2: …out-degree 1 or more",
		pathCSV + "1,1,2,0\n":                                     "f:5: …given twice, first on line 4",
		strings.Replace(pathJSON, `"directed":true,`, "", 1):      `f:1: "bidegrees" goes with "directed":true`,
		strings.Replace(pathJSON, `"out":0,`, "", 1):              `f:1: a bi-degree needs "out"`,
		`{"format_version":2,"jdm":[{"k":1,"l":1,"edges":2}]}`:    `f:1: …lacks "directed":true`,
		"k,l,edges\n1,1,2\n":                                      "f: the matrix does not say that it is directed",
		"out_degree,in_degree,edges,nodes,out_group\n1,1,2,2,a\n": "f:2: …groups must be the same",
		"out_degree,in_degree,edges\n1,1,1000000000000\n":         "f: the matrix has 2000000000000 nodes",
	} {
		m, info, err := graphio.ReadAnyJDM(t.Context(), strings.NewReader(file), "f", graphio.JDMOptions{Directed: true})
		checkOutcome(t, want, err, func() string {
			return fmt.Sprintf("%d nodes, %d arcs, %d notes", m.Directed.NumNodes(), m.Directed.NumEdges(), len(info.Notes))
		})
	}
}

func TestDirectedJDMRoundTrip(t *testing.T) {
	var entries []jdm.Entry
	var bidegrees []jdm.Bidegree
	for i, group := range awkwardNames {
		entries = append(entries, jdm.Entry{K: 1, L: 1, KGroup: group, LGroup: awkwardNames[(i+1)%len(awkwardNames)], Edges: 2})
		bidegrees = append(bidegrees, jdm.Bidegree{Out: 1, In: 1, Group: group, Nodes: 2})
	}
	grouped, err := jdm.NewDirected(entries, bidegrees)
	if err != nil {
		t.Fatal(err)
	}
	for format, file := range map[graphio.Format]string{graphio.JSON: pathJSON, graphio.CSV: pathCSV} {
		var b bytes.Buffer
		path, _, _ := graphio.ReadAnyJDM(t.Context(), strings.NewReader(file), "f", graphio.JDMOptions{})
		checkOutcome(t, file, graphio.WriteDirectedJDM(&b, path.Directed, nil, format), b.String)
		b.Reset()
		if err := graphio.WriteDirectedJDM(&b, grouped, nil, format); err != nil {
			t.Fatal(err)
		}
		if back, _, err := graphio.ReadAnyJDM(t.Context(), &b, "f", graphio.JDMOptions{}); err != nil || !back.Directed.Equal(grouped) {
			t.Errorf("%s: got %v, %v, want %v", format, back.Directed, err, grouped)
		}
	}
}

// FuzzDirectedJDM checks that whatever passes for graphical has a simple graph.
func FuzzDirectedJDM(f *testing.F) {
	f.Add(pathJSON)
	f.Add(pathCSV)
	f.Add("out_degree,in_degree,edges,nodes\n2,2,6,3\n")
	f.Fuzz(func(t *testing.T, file string) {
		m, _, err := graphio.ReadAnyJDM(t.Context(), strings.NewReader(file), "f", graphio.JDMOptions{Directed: true})
		if err != nil || m.Directed.NumEdges() > 10_000 {
			return
		}
		if _, err := gonumgraph.NewDirected(gonumgraph.Numbered(m.Directed.NumNodes()), generate.Directed(m.Directed), nil); err != nil {
			t.Error(err)
		}
	})
}
