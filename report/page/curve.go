package page

import (
	"html/template"
	"image/color"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/report/internal/render"
	"github.com/jdmnull/jdmnull/sampler"
)

// A band is a curve under one model.
type band struct {
	compare.Curve
	colour color.NRGBA
}

// overNull divides each point that has a ratio by its null mean.
func (b band) overNull() band {
	points := b.Points
	b.Points = nil
	for _, p := range points {
		if low, high := render.Band(p); p.Ratio != nil && low != nil && high != nil && p.Mean != nil && *p.Mean > 0 {
			null := compare.Null{Mean: new(1.0), Low: new(*low / *p.Mean), High: new(*high / *p.Mean)}
			b.Points = append(b.Points, compare.Point{Degree: p.Degree, Observed: p.Ratio, Null: null})
		}
	}
	return b
}

// curvePlot draws the observed points over each model's mean and 95% band. It is
// empty if there is no point.
func curvePlot(bands []band) template.HTML {
	p := newPlot("degree", "")
	p.Add(gridLines())
	degrees, values := nothing, nothing
	for _, b := range bands {
		for _, point := range b.Points {
			degrees, values = degrees.with(new(float64(point.Degree))), values.with(point.Observed).with(render.Band(point))
		}
		p.Add(layer(b.draw))
	}
	if values.empty() {
		return ""
	}
	p.Add(layer(bands[0].drawObserved))
	setDegrees(&p.X, degrees)
	setLinear(&p.Y, values.with(new(0.0)).padded(0.04), 0)
	return svg(p, mediumPlot)
}

func gridLines() *plotter.Grid { return &plotter.Grid{Horizontal: line(faint, 0.75)} }

// crowded reports whether the points are too many for large dots.
func (b band) crowded() bool { return len(b.Points) > 60 }

// draw leaves out the means that have no band: they cannot be trusted.
func (b band) draw(c draw.Canvas, at func(x, y float64) vg.Point) {
	if b.Status == compare.Fixed && b.crowded() {
		return // a line through all the observed points would only hide them
	}
	var lows, means, highs []vg.Point
	for _, p := range b.Points {
		if low, high := render.Band(p); low != nil && p.Mean != nil && high != nil {
			x := float64(p.Degree)
			lows, means, highs = append(lows, at(x, *low)), append(means, at(x, *p.Mean)), append(highs, at(x, *high))
		}
	}
	if len(means) == 1 {
		c.StrokeLines(line(translucent(b.colour, 0.25), 12), []vg.Point{lows[0], highs[0]})
		c.StrokeLine2(line(b.colour, 1.25), means[0].X-6, means[0].Y, means[0].X+6, means[0].Y)
		return
	}
	slices.Reverse(highs)
	c.FillPolygon(translucent(b.colour, 0.25), append(lows, highs...))
	c.StrokeLines(line(b.colour, 1.25), means)
}

func (b band) drawObserved(c draw.Canvas, at func(x, y float64) vg.Point) {
	style := dot(observed, 2.75)
	if b.crowded() {
		style.Radius = 1.4
	}
	for _, p := range b.Points {
		if p.Observed != nil {
			c.DrawGlyph(style, at(float64(p.Degree), *p.Observed))
		}
	}
}

// mixingPlot draws the chain's overlap with its start, round by round, against the plateau.
func mixingPlot(mixing sampler.Mixing, colour color.NRGBA) template.HTML {
	p := newPlot("round", "% of edges shared with the network")
	rounds := float64(max(len(mixing.Overlap)-1, 1))
	p.Add(gridLines(), layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		c.StrokeLines(dashed(ink), []vg.Point{at(0, 100*mixing.Plateau), at(rounds, 100*mixing.Plateau)})
		var points []vg.Point
		for round := 0; round < len(mixing.Overlap); round += 1 + len(mixing.Overlap)/1000 {
			points = append(points, at(float64(round), 100*mixing.Overlap[round]))
		}
		c.StrokeLines(line(colour, 2), points)
	}))
	setLinear(&p.X, extent{0, rounds}, 1)
	setLinear(&p.Y, extent{0, 104}, 0)
	return svg(p, mediumPlot)
}
