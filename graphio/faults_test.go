package graphio_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/jdmnull/jdmnull/graphio"
)

// A source may fail after the head from which the file was judged.
func TestALateFaultInTheSourceIsReturned(t *testing.T) {
	errLost := errors.New("the disk is gone")
	failing := func(start, row string) io.Reader {
		return io.MultiReader(strings.NewReader(start+strings.Repeat(row, 200_000/len(row))), iotest.ErrReader(errLost))
	}
	for format, file := range map[graphio.Format]io.Reader{
		graphio.EdgeList:        failing("", "1,2\n"),
		graphio.AdjacencyMatrix: failing("", "0,1,1\n"),
		graphio.Nominations:     failing("", "1,2,3\n"),
		graphio.MatrixMarket:    failing("2 2 999999\n", "1 2\n"),
		graphio.Pajek:           failing("*Vertices 2\n*Edges\n", "1 2\n"),
		graphio.GML:             failing("graph [\n", "edge [ source 1 target 2 ]\n"),
		graphio.GraphML:         failing("<graphml><graph>\n", "<edge source='1' target='2'/>\n"),
		graphio.DOT:             failing("graph {\n", "1 -- 2;\n"),
		graphio.APOC:            failing("_id,_start,_end\n", ",1,2\n"),
		graphio.NodeLink:        failing(`{"links": [`, `{"source": 1, "target": 2},`+"\n"),
		graphio.DL:              failing("dl n=2 format=el1\ndata:\n", "1 2\n"),
	} {
		if _, err := graphio.Read(t.Context(), file, "f", options{Format: format}); !errors.Is(err, errLost) {
			t.Errorf("%s: got %v", format, err)
		}
	}
	_, _, degreesErr := graphio.ReadDegrees(t.Context(), failing("", "2\n"), "f", graphio.DegreeOptions{})
	_, _, jdmErr := graphio.ReadJDM(t.Context(), failing("k,l,edges\n", "1,2,0\n"), "f", graphio.JDMOptions{})
	_, _, tableErr := graphio.ReadAttributes(t.Context(), failing("id,club\n", "1,red\n"), "f", oneEdge(t), graphio.TextOptions{})
	for _, err := range []error{degreesErr, jdmErr, tableErr} {
		if !errors.Is(err, errLost) {
			t.Errorf("got %v", err)
		}
	}
}
