package graphio_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
)

func ExampleReadFile() {
	result, err := graphio.ReadFile(context.Background(), "../testdata/lesmis.csv", graphio.ReadOptions{EdgeWeight: "weight"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Description)
	fmt.Println(result.Report.Nodes, "nodes,", result.Report.Edges, "edges")
	// Output:
	// edge list, comma-separated, header, columns "source" and "target" of 3, edge weights from column "weight"
	// 77 nodes, 254 edges
}

func ExampleRead() {
	_, err := graphio.Read(context.Background(), strings.NewReader("Ann,Bob\nCy,Di\n"), "pairs.csv", graphio.ReadOptions{})
	fmt.Println(err)
	// Output:
	// pairs.csv:1: "Ann" and "Bob" occur in no other row, so this may be a header or an edge: give ReadOptions.Header=yes or ReadOptions.Header=no
}

func ExampleReadJDM() {
	m, info, err := graphio.ReadJDM(context.Background(), strings.NewReader("{1: {2: 2}, 2: {1: 2}}"), "path.py", graphio.JDMOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(info.Description)
	if err := graphio.WriteJDM(os.Stdout, m, nil, graphio.CSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// joint degree matrix, nested dictionary, convention networkx (diagonal doubled)
	// k,l,edges
	// 1,2,2
}

func ExampleWrite() {
	b := gonumgraph.NewBuilder(gonumgraph.Options{})
	b.AddEdge(b.Node("Ann"), b.Node("=1+1"))
	g, _, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	g = gonumgraph.WithLabel(g, gonumgraph.Label{Run: "demo", Index: 4, LogWeight: 0.5})
	if err := graphio.Write(os.Stdout, g, graphio.CSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// source,target,directed,run,index,log_weight
	// '=1+1,Ann,false,demo,4,0.5
}
