package page

import (
	"html/template"
	"image"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/report/internal/render"
)

// The most nodes that a plot names, and the most characters of a name.
const (
	mostLabels   = 6
	longestLabel = 18
)

func nodeFigure(r *compare.Result, i int) figure {
	return figure{
		Caption: sentence(r.Nodes[i].Description), Plot: nodePlot(r.Nodes[i]),
		Legend: []swatch{{"stands out", observed}, {"does not", translucent(muted, 0.45)}},
	}
}

// nodePlot draws each node's z against its degree, and names the first of those
// that stand out. It is empty if no node has a z.
func nodePlot(table compare.NodeTable) template.HTML {
	degrees, scores := nothing, nothing
	for _, n := range table.Nodes {
		if n.Z != nil {
			degrees, scores = degrees.with(new(float64(n.Degree))), scores.with(n.Z)
		}
	}
	if scores.empty() {
		return ""
	}
	standing, rest := table.Nodes[:table.Discoveries], table.Nodes[table.Discoveries:]
	p := newPlot("degree", "z")
	p.Add(gridLines(), scatter(rest, dot(translucent(muted, 0.45), 2)), scatter(standing, dot(translucent(observed, 0.85), 2.5)), names(standing))
	setDegrees(&p.X, degrees)
	setLinear(&p.Y, scores.with(new(-2.0), new(2.0)).padded(0.07), 0)
	return svg(p, mediumPlot)
}

// scatter draws one dot for all the nodes that would hide each other, so the
// page's size does not grow with the graph's.
func scatter(nodes []compare.NodeFinding, style draw.GlyphStyle) layer {
	return func(c draw.Canvas, at func(x, y float64) vg.Point) {
		taken := map[image.Point]bool{}
		for _, n := range nodes {
			if n.Z == nil {
				continue
			}
			place := at(float64(n.Degree), *n.Z)
			if cell := image.Pt(int(place.X/style.Radius), int(place.Y/style.Radius)); !taken[cell] {
				taken[cell] = true
				c.DrawGlyph(style, place)
			}
		}
	}
}

// names labels the first nodes, but for those whose label would cover another.
func names(nodes []compare.NodeFinding) layer {
	return func(c draw.Canvas, at func(x, y float64) vg.Point) {
		style := textStyle(ink)
		var boxes []image.Rectangle
		for _, n := range nodes[:min(len(nodes), mostLabels)] {
			if n.Z == nil {
				continue
			}
			label := shorten(render.Printable(n.Name))
			width, height := style.Width(label), style.Height(label)
			corner := at(float64(n.Degree), *n.Z).Add(vg.Point{X: 5, Y: -height / 2})
			if corner.X+width > c.Max.X {
				corner.X -= width + 10
			}
			box := image.Rect(int(corner.X), int(corner.Y), int(corner.X+width), int(corner.Y+height))
			if !slices.ContainsFunc(boxes, box.Overlaps) {
				boxes = append(boxes, box)
				c.FillText(style, corner, label)
			}
		}
	}
}

func shorten(name string) string {
	if runes := []rune(name); len(runes) > longestLabel {
		return string(runes[:longestLabel-1]) + "…"
	}
	return name
}
