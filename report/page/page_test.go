package page

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/report/internal/render"
	"github.com/jdmnull/jdmnull/sampler"
)

// comparisonOf compares an edge list under both models, with all statistics.
func comparisonOf(t *testing.T, edges string, method sampler.Method, samples int) render.Comparison {
	t.Helper()
	read, err := graphio.Read(t.Context(), strings.NewReader("source,target\n"+edges), "g.csv", graphio.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	perNode, _ := compare.PerNode("betweenness")
	c := render.Comparison{Origin: render.Origin{Source: "g.csv", Command: "jdmnull compare g.csv"}}
	for _, model := range []sampler.Model{sampler.Degree, sampler.JDM} {
		r, err := compare.Graph(t.Context(), read.Graph, sampler.Options{Model: model, Method: method},
			compare.Options{Samples: samples, Statistics: append(compare.Defaults(sampler.Plan{}), perNode...)})
		if err != nil {
			t.Fatal(err)
		}
		c.Results = append(c.Results, r)
	}
	return c
}

// barbell is two cliques of five that a node of the given name joins.
func barbell(bridge string) string {
	edges := fmt.Sprintf("a0,%s\nb0,%[1]s\n", bridge)
	for i := range 5 {
		for j := range i {
			edges += fmt.Sprintf("a%d,a%d\nb%[1]d,b%[2]d\n", i, j)
		}
	}
	return edges
}

func pageOf(t *testing.T, c render.Comparison) string {
	t.Helper()
	var page bytes.Buffer
	if err := Write(&page, report.Comparison{Source: c.Source, Command: c.Command, Results: c.Results}); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

var (
	svgElement = regexp.MustCompile(`(?s)<svg .*?</svg>`)
	reference  = regexp.MustCompile(`(?:href|src)="([^"]*)"|url\(|@import`)
	notANumber = regexp.MustCompile(`NaN|\bInf\b|[-+]Inf|ZgotmplZ|%!`)
)

// plotTexts returns the text in a page's plots, which must be well-formed.
func plotTexts(t *testing.T, page string) (texts []string) {
	t.Helper()
	for _, element := range svgElement.FindAllString(page, -1) {
		for decoder := xml.NewDecoder(strings.NewReader(element)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatal(err)
			}
			if text, ok := token.(xml.CharData); ok {
				texts = append(texts, string(text))
			}
		}
	}
	return texts
}

func TestEveryPageIsSoundAndSelfContained(t *testing.T) {
	for name, edges := range map[string]string{
		"one edge": "a,b\n", "a star": "a,b\na,c\na,d\n", "a ring": "a,b\nb,c\nc,d\nd,e\ne,f\nf,a\n", "an isolated node": "a,b\nb,c\nc,d\nd,e\nf,f\n", "a barbell": barbell("x"),
	} {
		for method, samples := range map[sampler.Method]int{sampler.Guided: 60, sampler.Chain: 60, sampler.Paper: 1} {
			page := pageOf(t, comparisonOf(t, edges, method, samples))
			if bad := notANumber.FindString(page); bad != "" {
				t.Errorf("%s by %s: the page has %s", name, method, bad)
			}
			for _, match := range reference.FindAllStringSubmatch(page, -1) {
				if id, ok := strings.CutPrefix(match[1], "#"); match[1] != "data:," && (!ok || !strings.Contains(page, `id="`+id+`"`)) {
					t.Errorf("%s by %s: the page refers to %s", name, method, match[0])
				}
			}
			if !slices.Contains(plotTexts(t, page), "degree") {
				t.Errorf("%s by %s: no plot has an axis of degrees", name, method)
			}
		}
	}
}

func TestNamesStayTextInThePageAndItsPlots(t *testing.T) {
	const name = "</svg><script>&"
	c := comparisonOf(t, barbell(name), sampler.Guided, 60)
	c.Source, c.Command = name, name
	c.Main().Plan.Keep, c.Main().Statistics[0].Name, c.Main().Statistics[0].Description = name, name, `"`+name
	c.Results[0].Statistics[0].Name = name
	table := &c.Main().Nodes[0]
	table.Nodes[0].Name, table.Nodes[0].Z, table.Discoveries = name, new(9.0), 1
	page := pageOf(t, c)
	if strings.Contains(page, "<script") {
		t.Error("the page has a script")
	}
	if !slices.Contains(plotTexts(t, page), name) || !strings.Contains(page, `<td class="text">&lt;/svg&gt;&lt;script&gt;&amp;</td>`) {
		t.Error("the name is missing from the plot or the table")
	}
}

func TestAFarValueLeavesRoomForTheHistograms(t *testing.T) {
	s := newBrokenScale([]extent{{473000, 475000}, {1612010, 1612010}, {169000, 172000}})
	var places []float64
	for _, x := range []float64{169000, 172000, 473000, 475000, 1612010} {
		places = append(places, s.Normalize(0, 0, x))
	}
	if !slices.IsSorted(places) || places[0] < 0 || places[4] > 1 || places[1]-places[0] < 0.3 || places[3]-places[2] < 0.3 {
		t.Errorf("the places are %v", places)
	}
	if near := newBrokenScale([]extent{{20, 40}, {45, 45}}); len(near) != 1 {
		t.Errorf("a near value broke the axis: %v", near)
	}
}

func TestHubsArePooledAndNoEdgeIsLost(t *testing.T) {
	var entries []jdm.Entry
	total := 0.0
	for k := 1; k <= 300; k++ {
		entries = append(entries, jdm.Entry{K: k, L: k, Edges: k}, jdm.Entry{K: k, L: 100000, Edges: 2})
		total += float64(k + 2)
	}
	m := binMatrix(entries)
	if n := len(m.starts); n > mostBins || n < mostBins-4 || !slices.Equal(m.starts[:3], []int{1, 2, 3}) || m.starts[n-1] != 100000 {
		t.Errorf("the bins start at %v", m.starts)
	}
	var edges, expected float64
	for a := range m.starts {
		for b := range a + 1 {
			edges, expected = edges+m.edges[a][b], expected+m.expected(a, b)
		}
	}
	if edges != total || math.Abs(expected-total) > 1e-6 {
		t.Errorf("the cells hold %v edges and expect %v, want %v", edges, expected, total)
	}
}

func TestEveryCountHasAColour(t *testing.T) {
	for _, counts := range [][]float64{{1}, {1, 0, 2}, {999, 1000, 1001}, {15, 700, 800, 900, 1000, 2000, 3e7}} {
		s := countScale(counts)
		if s.step(0) != 0 || s.step(counts[0]) != 1 || s.step(slices.Max(counts)) != len(s.swatches)-1 || len(s.swatches) < min(len(counts), 3) {
			t.Errorf("the steps for %v are %v", counts, s.bounds)
		}
	}
}
