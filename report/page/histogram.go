package page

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

// barOpacity lets one model's histogram show through another's.
const barOpacity = 0.68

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
	for i, h := range histograms {
		h = h.narrowedBeside(histograms)
		ranges = append(ranges, extent{h.Edges[0], h.Edges[len(h.Edges)-1]})
		if !h.ofCounts() {
			finest = 0
		}
		p.Add(h.layer(i, len(histograms)))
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

// narrowedBeside gives the one bin of a constant no more width than the others'
// bins have: its own is arbitrary, and could dwarf them.
func (b bars) narrowedBeside(others []bars) bars {
	if len(b.Shares) > 1 {
		return b
	}
	middle, width := (b.Edges[0]+b.Edges[1])/2, b.Edges[1]-b.Edges[0]
	for _, other := range others {
		width = min(width, other.Edges[1]-other.Edges[0])
	}
	b.Histogram = &compare.Histogram{Edges: []float64{middle - width/2, middle + width/2}, Shares: b.Shares}
	return b
}

// ofCounts reports whether the bins are laid around whole numbers.
func (b bars) ofCounts() bool {
	return !slices.ContainsFunc(b.Edges, func(edge float64) bool { return edge+0.5 != math.Round(edge+0.5) })
}

// layer draws the bars, as histogram i of n. A statistic that takes few values
// gets narrow bars, beside those of the other histograms. No bar is too low to see.
func (b bars) layer(i, n int) layer {
	const narrow, fewBins = 20, 4 // of five bins or more, each may pool several values
	return func(c draw.Canvas, at func(x, y float64) vg.Point) {
		var path vg.Path
		peak := slices.Max(b.Shares)
		for bin, share := range b.Shares {
			if share <= 0 {
				continue
			}
			bar := vg.Rectangle{Min: at(b.Edges[bin], 0), Max: at(b.Edges[bin+1], max(share/peak, 0.015))}
			if len(b.Shares) <= fewBins && bar.Size().X > narrow*vg.Length(n) {
				bar.Min.X += bar.Size().X/2 + narrow*(vg.Length(i)-vg.Length(n)/2)
				bar.Max.X = bar.Min.X + narrow
			}
			gap := min(bar.Size().X/12, 0.5)
			bar.Min.X, bar.Max.X = bar.Min.X+gap, bar.Max.X-gap
			path = append(path, bar.Path()...)
		}
		c.SetColor(translucent(b.colour, barOpacity))
		c.Fill(path)
	}
}

func (m mark) draw(c draw.Canvas, at func(x, y float64) vg.Point) {
	foot, head := at(m.value, 0), at(m.value, 1.05)
	c.StrokeLine2(line(m.colour, 2), foot.X, foot.Y, head.X, head.Y)
	style := textStyle(m.colour)
	width := style.Width(m.label)
	c.FillText(style, vg.Point{X: max(min(head.X-width/2, c.Max.X-width), c.Min.X), Y: head.Y + 2}, m.label)
}
