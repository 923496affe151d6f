package page

import (
	"fmt"
	"html/template"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/jdmnull/jdmnull/sampler"
)

// The hues can be told apart with any common kind of colour blindness.
var (
	ink      = rgb(0x1c2430)
	muted    = rgb(0x5b6675)
	faint    = rgb(0xe4e8ee)
	observed = rgb(0xc8410b)
)

func modelColour(model sampler.Model) color.NRGBA {
	colours := []uint32{0x8a8f98, 0x1f6fb5, 0x1b9e77}
	return rgb(colours[max(slices.Index(sampler.Models(), model), 0)%len(colours)])
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

func translucent(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(0xff * opacity)
	return c
}

// A swatch is one entry of a legend.
type swatch struct {
	Label  string
	colour color.NRGBA
}

// Colour returns the swatch's colour for a style attribute.
func (s swatch) Colour() string {
	return fmt.Sprintf("#%02x%02x%02x%02x", s.colour.R, s.colour.G, s.colour.B, s.colour.A)
}

// Sizes are about those at which the page shows the plots, in CSS pixels.
var (
	smallPlot  = vg.Point{X: 320, Y: 120}
	mediumPlot = vg.Point{X: 330, Y: 230}
	widePlot   = vg.Point{X: 560, Y: 240}
	squarePlot = vg.Point{X: 420, Y: 400}
)

func textStyle(c color.Color) text.Style {
	return text.Style{Color: c, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: 12.5}, Handler: plot.DefaultTextHandler}
}

func line(c color.Color, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: width}
}

func dashed(c color.Color) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: 1, Dashes: []vg.Length{4, 3}}
}

func dot(c color.Color, radius vg.Length) draw.GlyphStyle {
	return draw.GlyphStyle{Color: c, Radius: radius, Shape: draw.CircleGlyph{}}
}

func newPlot(xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		for _, style := range []*text.Style{&axis.Label.TextStyle, &axis.Tick.Label} {
			style.Color, style.Font = muted, textStyle(muted).Font
		}
		axis.LineStyle, axis.Tick.LineStyle = line(muted, 0.75), line(muted, 0.75)
		axis.Padding, axis.Tick.Length, axis.Label.Padding = 0, 4, 4
	}
	return p
}

// A layer draws on a plot. at gives the place of a data point on the canvas.
type layer func(c draw.Canvas, at func(x, y float64) vg.Point)

// Plot implements [plot.Plotter].
func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	l(c, func(x, y float64) vg.Point { return vg.Point{X: toX(x), Y: toY(y)} })
}

// svg returns a plot as an element that scales with its container. The canvas
// escapes all text.
func svg(p *plot.Plot, size vg.Point) template.HTML {
	const margin = 4
	canvas := vgsvg.New(size.X, size.Y)
	p.Draw(draw.Crop(draw.New(canvas), margin, -margin, margin, -margin))
	var document strings.Builder
	_, _ = canvas.WriteTo(&document) // a Builder cannot fail
	// The prologue is for a file of its own, with a fixed size.
	_, root, _ := strings.Cut(document.String(), "<svg")
	_, body, _ := strings.Cut(root, ">")
	return template.HTML(fmt.Sprintf(`<svg viewBox="0 0 %g %g">`, size.X, size.Y) + body)
}
