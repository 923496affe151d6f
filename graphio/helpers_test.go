package graphio_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
)

type options = graphio.ReadOptions

var (
	weighted = options{EdgeWeight: "weight"}
	directed = options{Directed: true}
)

func header(choice graphio.Choice) options {
	return options{TextOptions: graphio.TextOptions{Header: choice}}
}

// A quirk is a file that shows one thing. Where want starts with the file's name
// "f", it is the start of the error, with … for any text.
type quirk struct {
	name, file, want string
	options          options
	note             string // part of a note; there must be none if this is empty
}

// show spells a graph as its edges, then its isolated nodes, then its attributes.
func show(g gonumgraph.Graph) string {
	var parts []string
	nodes, link := g.NodeSet(), "-"
	if g.IsDirected() {
		link = ">"
	}
	for p, w := range g.Pairs() {
		edge := nodes.Name(int(p.U)) + link + nodes.Name(int(p.V))
		if g.IsWeighted() {
			edge += fmt.Sprintf(":%v", w)
		}
		parts = append(parts, edge)
	}
	for i := range g.NumNodes() {
		if g.Out().Degree(i)+g.In().Degree(i) == 0 {
			parts = append(parts, "("+nodes.Name(i)+")")
		}
	}
	for _, a := range nodes.Attributes() {
		for i, value := range a.All() {
			parts = append(parts, fmt.Sprintf("%s.%s=%s", nodes.Name(i), a.Name(), value))
		}
	}
	return strings.Join(parts, " ")
}

// checkOutcome compares a result, or an error if want starts with "f:".
func checkOutcome(t *testing.T, want string, err error, got func() string) {
	t.Helper()
	if !strings.HasPrefix(want, "f:") {
		if err != nil {
			t.Fatalf("got error %v, want %s", err, want)
		}
		if got() != want {
			t.Fatalf("got  %q\nwant %q", got(), want)
		}
		return
	}
	var placed *graphio.Error
	if err == nil {
		t.Fatalf("got %s, want error %s", got(), want)
	} else if !errors.As(err, &placed) {
		t.Fatalf("got %T %v, want a *graphio.Error", err, err)
	}
	rest := err.Error()
	for i, part := range strings.Split(want, "…") {
		before, after, ok := strings.Cut(rest, part)
		if !ok || i == 0 && before != "" {
			t.Fatalf("got error  %v\nwant error %s", err, want)
		}
		rest = after
	}
}

func checkNotes(t *testing.T, info graphio.Info, want string) {
	t.Helper()
	if notes := strings.Join(info.Notes, "; "); !strings.Contains(notes, want) || want == "" && notes != "" {
		t.Errorf("got notes %q, want %q", notes, want)
	}
}

func checkQuirks(t *testing.T, quirks []quirk) {
	for _, q := range quirks {
		t.Run(q.name, func(t *testing.T) {
			result, err := graphio.Read(t.Context(), strings.NewReader(q.file), "f", q.options)
			checkOutcome(t, q.want, err, func() string { return show(result.Graph) })
			checkNotes(t, result.Info, q.note)
		})
	}
}

func gzipped(s string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(s)) // a bytes.Buffer cannot fail
	_ = w.Close()
	return b.String()
}
