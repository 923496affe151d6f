package page

import (
	"html/template"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/report/internal/render"
)

// A colourScale gives a value the swatch of the last bound that it reaches.
type colourScale struct {
	bounds   []float64
	swatches []swatch
}

func (s *colourScale) add(bound float64, label string, colour uint32) {
	s.bounds, s.swatches = append(s.bounds, bound), append(s.swatches, swatch{label, rgb(colour)})
}

func (s colourScale) step(value float64) int {
	return lastReached(s.bounds, value)
}

const noEdgesColour = 0xffffff

// countScale has steps at round numbers, which share the cells about evenly: the
// counts of one matrix may span six powers of ten, and those of another hardly one.
func countScale(counts []float64) colourScale {
	blues := []uint32{0xdbe9f6, 0xb3d2ea, 0x80b4db, 0x4e92c7, 0x2a70b0, 0x154e8c, 0x0a2f5e}
	counts = slices.DeleteFunc(slices.Sorted(slices.Values(counts)), func(count float64) bool { return count == 0 })
	bounds := make([]float64, len(blues))
	for i := range bounds {
		// The darkest step is the smallest, so that the peaks show.
		count := counts[int(0.96*float64(i*len(counts))/float64(len(blues)-1))]
		unit := math.Pow10(int(math.Log10(count)))
		bounds[i] = unit * math.Floor(count/unit)
	}
	bounds = slices.Compact(bounds)
	var s colourScale
	s.add(0, "none", noEdgesColour)
	for i, bound := range bounds {
		s.add(bound, render.Number(bound)+"+", blues[(i+1)*len(blues)/len(bounds)-1])
	}
	return s
}

func ratioScale() colourScale {
	var s colourScale
	s.add(0, "none", noEdgesColour)
	s.add(math.SmallestNonzeroFloat64, "under ¼", 0x5e4b9a)
	s.add(0.25, "¼–½", 0x9a8fc4)
	s.add(0.5, "½–0.8", 0xcdc9e4)
	s.add(0.8, "0.8–1.25", 0xe9e7e2)
	s.add(1.25, "1.25–2", 0xfad29a)
	s.add(2, "2–4", 0xe8963a)
	s.add(4, "4+", 0xa85406)
	return s
}

// matrixFigures shows the joint degree matrix as counts, and against chance.
func matrixFigures(entries []jdm.Entry) []figure {
	if len(entries) == 0 {
		return nil
	}
	m := binMatrix(entries)
	counts, ratios := countScale(slices.Concat(m.edges...)), ratioScale()
	return []figure{{
		Title: "Edges", Caption: "The number of edges between nodes of two degrees.", Legend: counts.swatches,
		Plot: heatMap(m, counts, func(a, b int) float64 { return m.edges[a][b] }),
	}, {
		Title: "Degree correlations", Caption: "The same, over the number if edge ends were paired at random.", Legend: ratios.swatches,
		Plot: heatMap(m, ratios, func(a, b int) float64 {
			if m.edges[a][b] == 0 {
				return 0
			}
			return m.edges[a][b] / m.expected(a, b)
		}),
	}}
}

func heatMap(m binnedMatrix, scale colourScale, value func(a, b int) float64) template.HTML {
	label := "degree"
	if m.pooled {
		label = "degree (lowest of each bin)"
	}
	p, n := newPlot(label, label), len(m.starts)
	p.Add(layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		paths, gap := make([]vg.Path, len(scale.swatches)), vg.Point{X: 0.3, Y: 0.3}
		for a := range n {
			for b := range n {
				cell := vg.Rectangle{Min: at(float64(a), float64(b)).Add(gap), Max: at(float64(a+1), float64(b+1)).Sub(gap)}
				step := scale.step(value(a, b))
				paths[step] = append(paths[step], cell.Path()...)
			}
		}
		for step, path := range paths[1:] {
			if len(path) > 0 {
				c.SetColor(scale.swatches[step+1].colour)
				c.Fill(path)
			}
		}
	}))
	widest := labelRoom(plot.Tick{Label: render.Number(float64(m.starts[n-1]))})
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0, float64(n), binTicks(m.starts, int(math.Ceil(float64(widest/squarePlot.X)*float64(n))))
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0, float64(n), binTicks(m.starts, 1)
	return svg(p, squarePlot)
}

// binTicks marks each bin, and labels one in every so many.
func binTicks(starts []int, every int) plot.ConstantTicks {
	ticks := make(plot.ConstantTicks, len(starts))
	for i, degree := range starts {
		if ticks[i].Value = float64(i) + 0.5; i%every == 0 {
			ticks[i].Label = render.Number(float64(degree))
		}
	}
	return ticks
}
