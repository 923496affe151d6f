package render

import (
	"fmt"
	"math"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
)

func curvesGrid(c Comparison, notes *footnotes) Grid {
	var g Grid
	g.addTextColumn("", "curve")
	for _, r := range c.Results {
		g.addTextColumn(c.group(r), "against the null's 95% band")
		g.addColumns(c.group(r), "p", "joint p")
		g.addTextColumn(c.group(r), "verdict")
	}
	for i, main := range c.Main().Curves {
		row := []Cell{nameCell(&g, main.About, notes)}
		for _, r := range c.Results {
			curve := r.Curves[i]
			row = append(row, cells(againstBand(curve), pText(curve.P), pText(curve.PJoint))...)
			row = append(row, curveOutcome(&g, r, curve, notes))
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}

func curveOutcome(g *Grid, r *compare.Result, c compare.Curve, notes *footnotes) Cell {
	return Cell{Text: Printable(Outcome(c.About, c.Verdict)), Outcome: true, Notes: notes.about(g, r, c.About)}
}

// Band returns the band that holds for the whole curve or, in a result that has
// none, the point's own range.
func Band(p compare.Point) (low, high *float64) {
	if p.BandLow != nil && p.BandHigh != nil {
		return p.BandLow, p.BandHigh
	}
	return p.Low, p.High
}

// againstBand counts the points of a curve that lie outside its band, and for a
// rich club gives the ratio to the null that is furthest from 1 among them.
func againstBand(curve compare.Curve) string {
	if curve.Status != compare.Tested && curve.Status != compare.Constant {
		return ""
	}
	var above, below, points int
	extreme := compare.Point{Ratio: new(1.0)}
	for _, p := range curve.Points {
		low, high := Band(p)
		if p.Observed == nil || low == nil || high == nil {
			continue
		}
		points++
		switch rounding := 1e-9 * math.Abs(*p.Observed); {
		case *p.Observed > *high+rounding:
			above++
		case *p.Observed < *low-rounding:
			below++
		default:
			continue
		}
		if p.Ratio != nil && math.Abs(*p.Ratio-1) > math.Abs(*extreme.Ratio-1) {
			extreme = p
		}
	}
	var sides []string
	if above > 0 {
		sides = append(sides, fmt.Sprintf("above at %d", above))
	}
	if below > 0 {
		sides = append(sides, fmt.Sprintf("below at %d", below))
	}
	if sides == nil {
		return "inside at " + words.Count(points, "degree")
	}
	text := strings.Join(sides, " and ") + " of " + words.Count(points, "degree")
	if strings.HasSuffix(curve.Name, "rich-club") && extreme.Observed != nil {
		text += fmt.Sprintf("; %s× the null at %d", Decimal(*extreme.Ratio, 2), extreme.Degree)
	}
	return text
}

// curveRow fits a curve into the grid of the statistics, where each model has so
// many numbers. The first of those cells says how it runs.
func curveRow(g *Grid, c Comparison, at, numbers int, notes *footnotes) []Cell {
	row := []Cell{nameCell(g, c.Main().Curves[at].About, notes), {}}
	for _, r := range c.Results {
		part := make([]Cell, numbers)
		part[0] = Cell{Text: againstBand(r.Curves[at]), Spans: numbers - 1}
		part[numbers-1].Text = pText(r.Curves[at].PJoint)
		row = append(append(row, part...), curveOutcome(g, r, r.Curves[at], notes))
	}
	return row
}
