package report

import (
	"html/template"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/jdmnull/jdmnull/compare"
)

// bars is a histogram in one colour.
type bars struct {
	*compare.Histogram
	colour color.NRGBA
}

// A mark is a labelled value on a histogram's axis.
type mark struct {
	value  float64
	label  string
	colour color.NRGBA
}

// histogramPlot draws one or more histograms, each scaled to its own peak, and the marks.
func histogramPlot(size vg.Point, xLabel string, histograms []bars, marks ...mark) template.HTML {
	p := newPlot(xLabel, "")
	var ranges []extent
	finest := 1.0
	for _, h := range histograms {
		ranges = append(ranges, extent{h.Edges[0], h.Edges[len(h.Edges)-1]})
		if !h.ofCounts() {
			finest = 0
		}
		p.Add(layer(h.draw))
	}
	for _, m := range marks {
		ranges = append(ranges, extent{m.value, m.value})
		p.Add(layer(m.draw))
	}
	scale := newBrokenScale(ranges)
	p.Add(layer(scale.drawAxis))
	p.HideY()
	p.Y.Min, p.Y.Max = 0, 1.25
	p.X.Min, p.X.Max, p.X.Scale = scale[0].values.low, scale[len(scale)-1].values.high, scale
	p.X.Tick.Marker, p.X.Width = scale.ticks(size.X, finest), 0
	return svg(p, size)
}

// ticks returns as many as have room for their labels on an axis of this length.
func (s brokenScale) ticks(length vg.Length, finest float64) plot.ConstantTicks {
	var all plot.ConstantTicks
	for _, p := range s {
		for most := 6; most > 0 && p.values.width() > 0; most-- {
			ticks := roundTicks(p.values, most, finest)
			if most == 1 || haveRoom(ticks, length*vg.Length(p.place.width()/p.values.width())) {
				all = append(all, ticks...)
				break
			}
		}
	}
	// Labels on the two sides of a break can still meet.
	var kept plot.ConstantTicks
	end := vg.Length(math.Inf(-1))
	for _, tick := range all {
		middle, half := length*vg.Length(s.Normalize(0, 0, tick.Value)), labelRoom(tick)/2
		if middle-half > end {
			kept, end = append(kept, tick), middle+half
		}
	}
	return kept
}

func labelRoom(tick plot.Tick) vg.Length { return textStyle(muted).Width(tick.Label) + 12 }

func haveRoom(ticks []plot.Tick, perUnit vg.Length) bool {
	return len(ticks) < 2 || !slices.ContainsFunc(ticks, func(tick plot.Tick) bool {
		return labelRoom(tick) >= perUnit*vg.Length(ticks[1].Value-ticks[0].Value)
	})
}

// ofCounts reports whether the bins are laid around whole numbers.
func (b bars) ofCounts() bool {
	return !slices.ContainsFunc(b.Edges, func(edge float64) bool { return edge+0.5 != math.Round(edge+0.5) })
}

func (b bars) draw(c draw.Canvas, at func(x, y float64) vg.Point) {
	var path vg.Path
	peak := slices.Max(b.Shares)
	for i, share := range b.Shares {
		if share > 0 {
			bar := vg.Rectangle{Min: at(b.Edges[i], 0), Max: at(b.Edges[i+1], share/peak)}
			gap := min(bar.Size().X/12, 0.5)
			bar.Min.X, bar.Max.X = bar.Min.X+gap, bar.Max.X-gap
			path = append(path, bar.Path()...)
		}
	}
	c.SetColor(translucent(b.colour, 0.68))
	c.Fill(path)
}

func (m mark) draw(c draw.Canvas, at func(x, y float64) vg.Point) {
	foot, head := at(m.value, 0), at(m.value, 1.05)
	c.StrokeLine2(line(m.colour, 2), foot.X, foot.Y, head.X, head.Y)
	style := textStyle(m.colour)
	width := style.Width(m.label)
	c.FillText(style, vg.Point{X: max(min(head.X-width/2, c.Max.X-width), c.Min.X), Y: head.Y + 2}, m.label)
}
