package page

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/report/internal/render"
)

// groupsInMap is the most whose names fit along an axis.
const groupsInMap = 24

// lettersAcross fit along the map without turning the names.
const lettersAcross = 36

func zScale() colourScale {
	var s colourScale
	s.add(math.Inf(-1), "z under −10", 0x5e4b9a)
	s.add(-10, "−10 to −5", 0x9a8fc4)
	s.add(-5, "−5 to −2", 0xcdc9e4)
	s.add(-2, "−2 to 2", 0xe9e7e2)
	s.add(2, "2 to 5", 0xfad29a)
	s.add(5, "5 to 10", 0xe8963a)
	s.add(10, "10+", 0xa85406)
	return s
}

// mappedGroups returns the groups of the strongest findings, in order of value,
// and whether any were left out.
func mappedGroups(findings []compare.GroupFinding) (values []string, more bool) {
	for _, f := range findings {
		for _, value := range []string{f.A, f.B} {
			if slices.Contains(values, value) {
				continue
			}
			if more = len(values) == groupsInMap; !more {
				values = append(values, value)
			}
		}
	}
	slices.SortFunc(values, func(a, b string) int {
		x, _ := strconv.ParseFloat(a, 64)
		y, _ := strconv.ParseFloat(b, 64)
		return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
	})
	return values, more
}

// groupFigure is a heat map of z, with a dot on each finding that stands out.
func groupFigure(r *compare.Result, _ int) figure {
	findings, directed := r.Groups, r.Plan.Directed
	if r.AboutGroups.Status != compare.Tested || len(findings) == 0 {
		return figure{}
	}
	values, more := mappedGroups(findings)
	scale, n := zScale(), len(values)
	f := figure{Caption: "Edges between two groups against the null. A dot marks those that stand out; a blank never varied.", Legend: scale.swatches}
	if more {
		f.Caption += fmt.Sprintf(" These are the %d groups with the strongest findings.", n)
	}
	p := newPlot("", "")
	if directed {
		p = newPlot("to", "from")
	}
	p.Add(layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		for _, f := range findings {
			a, b := slices.Index(values, f.A), slices.Index(values, f.B)
			if a < 0 || b < 0 || f.FDR == nil {
				continue
			}
			drawGroupCell(c, at, f, scale, float64(b), float64(n-1-a))
			if !directed && a != b {
				drawGroupCell(c, at, f, scale, float64(a), float64(n-1-b))
			}
		}
	}))
	across, down := make(plot.ConstantTicks, n), make(plot.ConstantTicks, n)
	for i, value := range values {
		label := shorten(render.Printable(render.GroupName(value)))
		across[i], down[i] = plot.Tick{Value: float64(i) + 0.5, Label: label}, plot.Tick{Value: float64(n-i) - 0.5, Label: label}
	}
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0, float64(n), across
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0, float64(n), down
	if slices.ContainsFunc(across, func(t plot.Tick) bool { return n*utf8.RuneCountInString(t.Label) > lettersAcross }) {
		p.X.Tick.Label.Rotation, p.X.Tick.Label.XAlign, p.X.Tick.Label.YAlign = math.Pi/2, draw.XRight, draw.YCenter
		p.X.Tick.Length, p.X.Tick.Color = 10, color.Transparent // only room, which turned labels lack
	}
	f.Plot = svg(p, squarePlot)
	return f
}

func drawGroupCell(c draw.Canvas, at func(x, y float64) vg.Point, f compare.GroupFinding, scale colourScale, x, y float64) {
	z := 0.0
	switch {
	case f.Z != nil:
		z = *f.Z
	case f.Verdict == compare.Higher: // than a null without spread
		z = math.MaxFloat64
	case f.Verdict == compare.Lower:
		z = -math.MaxFloat64
	}
	gap := vg.Point{X: 0.3, Y: 0.3}
	c.SetColor(scale.swatches[scale.step(z)].colour)
	c.Fill(vg.Rectangle{Min: at(x, y).Add(gap), Max: at(x+1, y+1).Sub(gap)}.Path())
	if f.Verdict == compare.Higher || f.Verdict == compare.Lower {
		mark := dot(ink, 2)
		if math.Abs(z) >= 10 { // the darkest cells
			mark.Color = rgb(0xffffff)
		}
		c.DrawGlyph(mark, at(x+0.5, y+0.5))
	}
}
