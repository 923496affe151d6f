package main

import (
	"encoding/json"
	"testing"
)

func TestExtractGivesAMatrixForEachLayer(t *testing.T) {
	graph := invocation{stdin: "source,target,kind\na,b,x\nb,a,x\nb,c,x\nb,d,x\na,b,y\nc,b,y\n"}
	const header = "type,ties,k_degree,l_degree,edges\n"
	for want, flags := range map[string][]string{
		"x,undirected,1,3,3\ny,undirected,1,2,2\n":               {"--edge-type", "kind"},
		"x,directed,1,1,1\nx,directed,3,1,3\ny,directed,1,2,2\n": {"--edge-type", "kind", "--directed"},
		"x,mutual,1,1,1\nx,one-way,2,1,2\ny,one-way,1,2,2\n":     {"--edge-type", "kind", "--mutual"},
		",mutual,1,2,2\n,one-way,1,1,1\n":                        {"--mutual"},
	} {
		got := graph.run(t, append([]string{"extract", "-", "--format", "csv"}, flags...)...).succeeds(t).stdout
		if got != header+want {
			t.Errorf("%q gave\n%swant\n%s", flags, got, want)
		}
		invocation{stdin: got}.run(t, "check", "--jdm", "-").exits(t, 1, "a matrix for each layer")
	}

	whole := graph.run(t, "extract", "-", "--edge-type", "kind", "--mutual", "--format", "json").succeeds(t).stdout
	invocation{stdin: whole}.run(t, "sample", "--jdm", "-", "--out", "-").exits(t, 1, "a matrix for each layer")
	var file struct{ Layers []json.RawMessage }
	if err := json.Unmarshal([]byte(whole), &file); err != nil || len(file.Layers) != 3 {
		t.Fatalf("got %s and %v", whole, err)
	}
	for i, want := range []string{"graphical: 2 nodes, 1 edge\n", "graphical: 3 nodes, 2 edges\n", "graphical: 3 nodes, 2 edges\n"} {
		if got := (invocation{stdin: string(file.Layers[i])}).run(t, "check", "--jdm", "-").succeeds(t).stdout; got != want {
			t.Errorf("layer %d: got %q, want %q", i, got, want)
		}
	}
}
