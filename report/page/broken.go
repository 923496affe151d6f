package page

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A brokenScale is an axis with the empty stretches cut out. An observed value
// may lie thousands of standard deviations from a histogram, which an unbroken
// axis would shrink to a line.
type brokenScale []piece

// A piece is a range of values, and the part of the axis, from 0 to 1, that it takes.
type piece struct{ values, place extent }

// Shares of the axis for a break, and for a piece that has a single value.
const (
	breakShare = 0.05
	pointShare = 0.1
)

// newBrokenScale has room for all the ranges, of which at least one has a width.
func newBrokenScale(ranges []extent) brokenScale {
	scale := joinNear(ranges)
	var wide float64
	room := 1 - breakShare*float64(len(scale)-1)
	for _, p := range scale {
		if p.values.width() > 0 {
			wide++
		} else {
			room -= pointShare
		}
	}
	var start float64
	for i := range scale {
		share := pointShare
		if scale[i].values.width() > 0 {
			share = room / wide
		}
		scale[i].place = extent{start, start + share}
		start += share + breakShare
	}
	return scale
}

// joinNear returns a piece for each run of ranges whose gaps are small beside the
// widest of them.
func joinNear(ranges []extent) brokenScale {
	slices.SortFunc(ranges, func(a, b extent) int { return cmp.Compare(a.low, b.low) })
	var widest float64
	for _, r := range ranges {
		widest = max(widest, r.width())
	}
	scale := brokenScale{{values: ranges[0]}}
	for _, r := range ranges[1:] {
		if last := &scale[len(scale)-1].values; r.low-last.high <= 1.5*widest {
			last.high = max(last.high, r.high)
		} else {
			scale = append(scale, piece{values: r})
		}
	}
	for i, p := range scale {
		if pad := 0.04 * p.values.width(); pad > 0 {
			scale[i].values = extent{p.values.low - pad, p.values.high + pad}
		}
	}
	return scale
}

// Normalize implements [plot.Normalizer].
func (s brokenScale) Normalize(_, _, x float64) float64 {
	p := s[len(s)-1]
	if i := slices.IndexFunc(s, func(p piece) bool { return x <= p.values.high }); i >= 0 {
		p = s[i]
	}
	if p.values.width() == 0 {
		return p.place.low + p.place.width()/2
	}
	return p.place.low + p.place.width()*max(x-p.values.low, 0)/p.values.width()
}

// drawAxis draws the axis line, with a pair of slashes at each break.
func (s brokenScale) drawAxis(c draw.Canvas, _ func(x, y float64) vg.Point) {
	style, y := line(muted, 0.75), c.Min.Y
	for i, p := range s {
		left, right := c.X(p.place.low), c.X(p.place.high)
		if i > 0 {
			left -= c.Size().X * breakShare / 3
			c.StrokeLine2(style, left-2, y-4, left+2, y+4)
		}
		if i < len(s)-1 {
			right += c.Size().X * breakShare / 3
			c.StrokeLine2(style, right-2, y-4, right+2, y+4)
		}
		c.StrokeLine2(style, left, y, right, y)
	}
}
