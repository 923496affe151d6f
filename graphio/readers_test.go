package graphio_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
)

func TestUnusedOptionsAreNoted(t *testing.T) {
	checkQuirks(t, []quirk{
		{name: "header", file: "graph {a -- b}", options: header(graphio.Yes), want: "a-b", note: "ReadOptions.Header does not apply to the format dot"},
		{name: "decimal", file: "graph {a -- b}", options: options{Decimal: "comma"}, want: "a-b", note: "ReadOptions.Decimal does not apply"},
		{
			name: "columns of a matrix", file: ",x,y\na,1,0\nb,0,1\n", options: options{Format: graphio.TwoModeMatrix, SourceColumn: "1"},
			want: "a-x b-y a.side=left b.side=left x.side=right y.side=right", note: "ReadOptions.SourceColumn does not apply",
		},
	})
}

func TestErrUndirected(t *testing.T) {
	for _, file := range []string{"graph {a -- b}", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"} {
		if _, err := graphio.Read(t.Context(), strings.NewReader(file), "f", directed); !errors.Is(err, graphio.ErrUndirected) {
			t.Errorf("%s: got %v", file, err)
		}
	}
}
