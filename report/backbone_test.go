package report_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/report/page"
	"github.com/jdmnull/jdmnull/sampler"
)

const hostileGroup = "=<script>\x1b"

// twins compares a ring of triangles, in which two more nodes have the same
// twelve neighbours.
func twins(t *testing.T, model sampler.Model) *compare.Result {
	t.Helper()
	b := gonumgraph.NewBuilder(gonumgraph.Options{})
	ring := func(i int) int { return b.Node(fmt.Sprint("n", i%120)) }
	for i := range 120 {
		b.AddEdge(ring(i), ring(i+1))
		if i%2 == 0 {
			b.AddEdge(ring(i), ring(i+2))
		}
		if i%10 == 0 {
			b.AddEdge(ring(i), b.Node(`Ann, "A"`))
			b.AddEdge(ring(i), b.Node("Bo Li"))
		}
	}
	g, _, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	groups := extract.ByFunc(g, "half", func(n graph.Node) string { return map[bool]string{true: hostileGroup}[n.ID() < 60] })
	statistics, _ := compare.Named("small-world", "motifs")
	r, err := compare.Graph(t.Context(), g, sampler.Options{Model: model, Method: sampler.Chain},
		compare.Options{Samples: 99, Statistics: append(statistics, compare.Pairs(compare.PairOptions{}), compare.Groups(groups))})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestBackboneReadsBack(t *testing.T) {
	r := twins(t, sampler.Degree)
	var out bytes.Buffer
	if err := report.Backbone(&out, r); err != nil {
		t.Fatal(err)
	}
	if want := "source,target,weight,fdr\n\"Ann, \"\"A\"\"\",Bo Li,12,0.01\n"; !strings.HasPrefix(out.String(), want) {
		t.Errorf("got %q, want it to begin %q", &out, want)
	}
	read, err := graphio.Read(t.Context(), &out, "backbone.csv", graphio.ReadOptions{EdgeWeight: "weight"})
	if err != nil {
		t.Fatal(err)
	}
	if i, ok := read.Graph.NodeSet().Index(`Ann, "A"`); !ok || read.Graph.NumEdges() != r.AboutPairs.Discoveries || read.Graph.Out().Weights(i)[0] != 12 {
		t.Errorf("it reads back as %d edges, of %d", read.Graph.NumEdges(), r.AboutPairs.Discoveries)
	}
}

func TestBackboneIsWholeOrRefused(t *testing.T) {
	for want, r := range map[string]*compare.Result{
		"no pairs were measured": {},
		"fixed: so":              {AboutPairs: &compare.Screening{About: compare.About{Status: compare.Fixed, Reason: "so"}}},
		"has 7 edges":            {AboutPairs: &compare.Screening{About: compare.About{Status: compare.Tested}, Discoveries: 7}},
	} {
		var out bytes.Buffer
		if err := report.Backbone(&out, r); err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %q and the error %v, want only one with %q", &out, err, want)
		}
	}
}

func TestEveryFormatSaysWhere(t *testing.T) {
	c := report.Comparison{Results: []*compare.Result{twins(t, sampler.Degree), twins(t, sampler.JDM)}}
	var table, sheet, document, html bytes.Buffer
	for _, err := range []error{report.Table(&table, c, report.TableOptions{}), report.CSV(&sheet, c), report.JSON(&document, report.Comparison{Results: c.Results[:1]}), page.Write(&html, c)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	for name, text := range map[string]string{"table": table.String(), "page": html.String()} {
		for _, want := range []string{"Small world, jdm model", "Groups by half, degree model", "Pairs of nodes, jdm model", "Bo Li", "(none)", "motif-paw"} {
			if !strings.Contains(text, want) {
				t.Errorf("the %s lacks %q", name, want)
			}
		}
		if strings.Contains(text, "\x1b") || name == "page" && (strings.Contains(text, "<script") || strings.Count(text, "A dot marks") != 4) {
			t.Errorf("the %s passes on a name as it is, or lacks a heat map", name)
		}
	}
	var fields struct {
		Pairs, Groups []struct {
			A, B                   string
			Observed, Mean, Z, FDR float64
		}
	}
	if err := json.Unmarshal(document.Bytes(), &fields); err != nil || len(fields.Groups) != 3 || fields.Pairs[0].B != "Bo Li" || fields.Pairs[0].Z < 3 {
		t.Errorf("got %.500s and the error %v", fmt.Sprint(fields), err)
	}
	rows, err := csv.NewReader(&sheet).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range rows {
		cell := func(column string) string { return row[slices.Index(rows[0], column)] }
		got = append(got, fmt.Sprint(cell("name"), "|", cell("model"), "|", cell("b"), "|", cell("verdict"), "|", cell("interval_low") != ""))
	}
	for _, want := range []string{"pairs|degree|Bo Li|higher|false", "groups:half|degree|'" + hostileGroup + "|lower|false", "small-world|degree||higher|true"} {
		if !slices.Contains(got, want) {
			t.Errorf("the CSV lacks the row %q", want)
		}
	}
}
