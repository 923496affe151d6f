package page

import (
	"html/template"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/report/internal/render"
)

// The triads that do not join all three nodes follow from the rest.
var unjoinedTriads = []string{"003", "012", "102"}

// A profile is the z of some patterns under one model, scaled to length 1, so that
// networks of any size can be compared (Milo et al., Superfamilies of evolved and
// designed networks, 2004).
type profile struct {
	values  []*float64 // nil where there is no z
	differs []bool
	colour  color.NRGBA
}

// profiles returns a figure for the triads and one for the motifs, of the whole
// graph and of each type.
func profiles(c render.Comparison) []figure {
	type set struct{ prefix, edgeType string }
	var sets []set
	places := map[set][]int{}
	for i, f := range c.Main().Statistics {
		for _, prefix := range []string{"triad-", "motif-"} {
			s := set{prefix, f.Type}
			if !strings.HasPrefix(f.Name, prefix) || slices.Contains(unjoinedTriads, patternOf(f)) {
				continue
			}
			if places[s] = append(places[s], i); len(places[s]) == 2 {
				sets = append(sets, s)
			}
		}
	}
	var figures []figure
	for _, s := range sets {
		f := figure{Title: map[string]string{"triad-": "Triads", "motif-": "Motifs on four nodes"}[s.prefix]}
		if s.edgeType != "" {
			f.Title += " of type " + render.Printable(s.edgeType)
		}
		var labels []string
		for _, i := range places[s] {
			labels = append(labels, patternOf(c.Main().Statistics[i]))
		}
		var lines []profile
		for _, r := range c.Results {
			if line, ok := newProfile(r, places[s]); ok {
				lines, f.Legend = append(lines, line), append(f.Legend, swatch{c.ModelName(r), line.colour})
			}
		}
		if lines != nil {
			f.Caption, f.Plot = "Above 0 a pattern is more common than in the null. A large dot has a verdict; a gap has no z.", profilePlot(labels, lines)
			figures = append(figures, f)
		}
	}
	return figures
}

func patternOf(f compare.Finding) string {
	_, rest, _ := strings.Cut(f.Name, "-")
	pattern, _, _ := strings.Cut(rest, ":")
	return render.Printable(pattern)
}

func newProfile(r *compare.Result, places []int) (profile, bool) {
	p, length := profile{colour: modelColour(r.Plan.Model)}, 0.0
	for _, i := range places {
		if z := r.Statistics[i].Z; z != nil {
			length = math.Hypot(length, *z)
		}
	}
	for _, i := range places {
		f, value := r.Statistics[i], (*float64)(nil)
		if f.Z != nil {
			value = new(*f.Z / length)
		}
		p.values, p.differs = append(p.values, value), append(p.differs, f.Verdict == compare.Higher || f.Verdict == compare.Lower)
	}
	return p, length > 0
}

func profilePlot(labels []string, lines []profile) template.HTML {
	p := newPlot("", "z, scaled to length 1")
	last := float64(len(labels) - 1)
	p.Add(gridLines(), layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		c.StrokeLines(dashed(ink), []vg.Point{at(-0.5, 0), at(last+0.5, 0)})
	}))
	for _, l := range lines {
		p.Add(layer(l.draw))
	}
	var ticks plot.ConstantTicks
	for i, label := range labels {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: label})
	}
	p.X.Min, p.X.Max, p.X.Tick.Marker = -0.5, last+0.5, ticks
	setLinear(&p.Y, extent{-1.05, 1.05}, 0)
	return svg(p, widePlot)
}

func (p profile) draw(c draw.Canvas, at func(x, y float64) vg.Point) {
	for i, value := range p.values {
		if value == nil {
			continue
		}
		here, style := at(float64(i), *value), dot(p.colour, 2)
		if i > 0 && p.values[i-1] != nil {
			c.StrokeLines(line(p.colour, 1.5), []vg.Point{at(float64(i-1), *p.values[i-1]), here})
		}
		if p.differs[i] {
			style.Radius = 4.5
		}
		c.DrawGlyph(style, here)
	}
}
