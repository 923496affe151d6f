package page

import (
	"bytes"
	"cmp"
	"crypto/rand"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/report/internal/render"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
)

// listedInPage is the longest list of nodes, groups or pairs.
const listedInPage = 100

// A page is what the template shows.
type page struct {
	render.Summary
	Style                          template.CSS
	Size, Command, Level, Decisive string
	// WholeBands is true if the curves' bands hold at all degrees at once.
	WholeBands                       bool
	Warnings                         []string
	Legend                           []swatch
	Histograms, Profiles, CurvePlots []figure
	// Unplotted says why some statistics have no histogram.
	Unplotted []string
	Matrix    []figure
	Models    []modelSection
}

// A figure is a plot with its words. Outcomes has a verdict for each model.
type figure struct {
	Title, Caption string
	Outcomes       []outcome
	Plot           template.HTML
	Legend         []swatch
}

// An outcome names its model only if there is another.
type outcome struct{ Model, Text string }

func newOutcome(c render.Comparison, r *compare.Result, text string) outcome {
	if c.SideBySide() {
		return outcome{string(r.Plan.Model), text}
	}
	return outcome{Text: text}
}

// A modelSection says how one model's samples were drawn.
type modelSection struct {
	Name    string
	Facts   []render.Fact
	Figures []figure
}

// Write writes the page.
func Write(w io.Writer, c report.Comparison) error {
	shown, err := render.New(c.Source, c.Command, c.Results)
	if err != nil {
		return err
	}
	t, err := template.New("page").Funcs(template.FuncMap{"rowClass": rowClass, "figureOf": figureOf}).Parse(pageHTML)
	if err != nil {
		return err
	}
	return t.Execute(w, newPage(shown))
}

// WriteFile writes the page to a file, which it replaces only once the page is whole.
func WriteFile(path string, c report.Comparison) error {
	var page bytes.Buffer
	if err := Write(&page, c); err != nil {
		return err
	}
	draft := filepath.Join(filepath.Dir(path), ".jdmnull-"+rand.Text())
	defer os.Remove(draft)
	err := os.WriteFile(draft, page.Bytes(), 0o666)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		return fmt.Errorf("cannot write the report %s: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	return nil
}

func newPage(c render.Comparison) page {
	main := c.Main()
	p := page{
		Summary: render.Summarise(c, listedInPage), Style: template.CSS(pageCSS), Command: c.Command,
		Size:   words.Count(main.Plan.Nodes, "node") + " and " + words.Count(main.Plan.Edges, "edge"),
		Level:  fmt.Sprint(compare.Level),
		Legend: []swatch{{"observed", observed}}, Matrix: matrixFigures(main.JDM),
		Decisive: c.Decisive(), Profiles: profiles(c),
	}
	for _, r := range c.Results {
		name := c.ModelName(r)
		p.Legend = append(p.Legend, swatch{name, translucent(modelColour(r.Plan.Model), barOpacity)})
		p.Models = append(p.Models, modelSection{name, render.ResultFacts(r), diagnostics(r)})
		for _, warning := range slices.Concat(r.Summary.Warnings, render.Doubts(r)) {
			if text := name + ": " + render.Printable(warning); !slices.Contains(p.Warnings, text) {
				p.Warnings = append(p.Warnings, text)
			}
		}
	}
	for i := range main.Statistics {
		p.addHistogram(c, c.Findings(i))
	}
	for i := range main.Curves {
		p.addCurve(c, i)
	}
	return p
}

// drawings draw a result's table of a given number, by the name of its kind.
var drawings = map[string]func(*compare.Result, int) figure{"node": nodeFigure, "group": groupFigure}

// figureOf returns an empty one if the section's kind of finding has no drawing.
func figureOf(s render.Section) figure {
	if draw := drawings[s.Kind]; draw != nil {
		return draw(s.Result, s.Index)
	}
	return figure{}
}

func (p *page) addHistogram(c render.Comparison, findings []compare.Finding) {
	main := findings[len(findings)-1]
	f := figure{Title: render.Printable(main.Name), Caption: sentence(main.Description)}
	var histograms []bars
	for m, finding := range findings {
		r := c.Results[m]
		if finding.Histogram != nil {
			histograms = append(histograms, bars{finding.Histogram, modelColour(r.Plan.Model)})
		}
		f.Outcomes = append(f.Outcomes, newOutcome(c, r, render.Outcome(finding.About, finding.Verdict)))
	}
	if len(histograms) == 0 {
		p.Unplotted = append(p.Unplotted, fmt.Sprintf("%s (%s)", f.Title, main.Status))
		return
	}
	var marks []mark
	if main.Observed != nil {
		marks = []mark{{*main.Observed, render.Observed(findings...), observed}}
	}
	f.Plot = histogramPlot(smallPlot, "", histograms, marks...)
	p.Histograms = append(p.Histograms, f)
}

func (p *page) addCurve(c render.Comparison, i int) {
	f := figure{Title: c.Main().Curves[i].Name, Caption: sentence(c.Main().Curves[i].Description)}
	var bands []band
	for _, r := range c.Results {
		p.WholeBands = p.WholeBands || slices.ContainsFunc(r.Curves[i].Points, func(at compare.Point) bool { return at.BandHigh != nil })
		bands = append(bands, band{r.Curves[i], modelColour(r.Plan.Model)})
		f.Outcomes = append(f.Outcomes, newOutcome(c, r, render.Outcome(r.Curves[i].About, r.Curves[i].Verdict)))
	}
	if f.Plot = curvePlot(bands); f.Plot != "" {
		p.CurvePlots = append(p.CurvePlots, f)
	}
	for _, b := range bands {
		if !strings.HasSuffix(b.Name, "rich-club") || b.Status != compare.Tested {
			continue
		}
		if plot := curvePlot([]band{b.overNull()}); plot != "" {
			p.CurvePlots = append(p.CurvePlots, figure{Title: f.Title + " over its null mean", Caption: "Above 1, the nodes above that degree are more closely tied than in the null.", Plot: plot})
		}
	}
}

// diagnostics shows the weights of a method that has them, or the chain's mixing.
func diagnostics(r *compare.Result) []figure {
	if r.Plan.Unique {
		return nil
	}
	var figures []figure
	colour, d := modelColour(r.Plan.Model), r.Diagnostics
	if d.LogWeights != nil {
		figures = append(figures, figure{
			Title: "Importance weights", Plot: histogramPlot(mediumPlot, "natural logarithm of a sample's weight", []bars{{d.LogWeights, colour}}),
			Caption: fmt.Sprintf("The narrower, the better. The sd is %.2f, and the heaviest sample has %.3g%% of all the weight.", r.Summary.LogWeightSD, 100*d.LargestWeight),
		})
	}
	if mixing := r.Plan.Mixing; mixing != nil {
		figures = append(figures, figure{
			Title: "Mixing", Plot: mixingPlot(*mixing, colour),
			Caption: "The overlap should settle near the dashed plateau, which the model itself forces.",
		})
		if d.Overlaps != nil {
			figures = append(figures, figure{
				Title: "Overlap of the samples", Caption: "Samples that have forgotten the network lie around the plateau.",
				Plot: histogramPlot(mediumPlot, "share of edges in common with the network", []bars{{d.Overlaps, colour}}, mark{mixing.Plateau, "plateau", ink}),
			})
		}
	}
	return figures
}

func sentence(phrase string) string { return render.Sentence(render.Printable(phrase)) }

// rowClass returns the row's last verdict, by which its first cell is marked. On a
// narrow screen that is all that shows without scrolling.
func rowClass(row []render.Cell) string {
	for _, cell := range slices.Backward(row) {
		if cell.Outcome {
			return cell.Text
		}
	}
	return ""
}
