package graphio_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/notice"
)

func TestRefusalsHaveACodeAndFlags(t *testing.T) {
	for _, c := range []struct {
		file    string
		options options
		code    notice.Code
		flags   string
	}{
		{"a,b\nc\n", options{}, notice.BadInput, "an edge needs two"},
		{"k,l,edges\n1,1,1\n", options{}, notice.BadInput, "read it with --jdm"},
		{"a b\n", options{EdgeWeight: "ReadOptions.Header"}, notice.BadInput, `--edge-weight "ReadOptions.Header": `},
		{threeTies, options{}, notice.Ambiguous, `give --tie-column "likes" for the 2 rows where it is not 0, or --tie-column "helps"`},
		{"a;b;1,234\nb;c;1\n", weighted, notice.Ambiguous, "give --decimal point or --decimal comma"},
		{"*Vertices 99999999999\n", options{}, notice.TooLarge, "the limit is"},
		{"a b\n", options{TextOptions: graphio.TextOptions{Encoding: "runes"}}, notice.BadOption, "give --encoding a name"},
	} {
		_, err := graphio.Read(t.Context(), strings.NewReader(c.file), "f", c.options)
		if n := notice.Of(err); n.Code != c.code || !strings.Contains(n.Text(notice.Flags), c.flags) {
			t.Errorf("%q: got %s, %q; want %s, %q", c.file, n.Code, n.Text(notice.Flags), c.code, c.flags)
		}
	}
}

func TestNotesAreNotices(t *testing.T) {
	o := header(graphio.Yes)
	result, err := graphio.Read(t.Context(), strings.NewReader("graph {a -- b}"), "f", o)
	if err != nil || len(result.Notices) != 1 {
		t.Fatalf("got %v, %v", result.Notices, err)
	}
	n := result.Notices[0]
	if n.Code != "unused-option" || n.Text(notice.Flags) != "--header does not apply to the format dot" || !slices.Equal(result.Notes, []string{n.Error()}) {
		t.Errorf("got %s, %q and the notes %q", n.Code, n.Text(notice.Flags), result.Notes)
	}
	if unused := o.UnusedOptions(graphio.DOT); !slices.Equal(unused, n.Remedy) {
		t.Errorf("got the unused options %v", unused)
	}
}
