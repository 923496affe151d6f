package compare

import (
	"context"
	"math"

	"github.com/jdmnull/jdmnull/internal/table"
)

// curve is the shape of a number for each degree.
const curve shape = "curve"

var curveKind = kind{
	Kind:  table.Kind[About]{Name: "curve", Label: "JDMCurveFinding", Joint: true},
	shape: curve, tables: curveTables,
	fits: func(r *record, c *column) bool {
		return len(c.Observed) == len(c.Degrees) && len(c.Observed) == len(c.Nodes) && r.holdsSeries(c)
	},
	open: func(_ *record, c *column) accumulator { return curveSeries{series{c}} },
}

type curveSeries struct{ series }

func (a curveSeries) judge(ctx context.Context, s *summariser) error {
	s.result.Curves = append(s.result.Curves, Curve{About: s.about(a.column), Points: make([]Point, len(a.Degrees))})
	c := &s.result.Curves[len(s.result.Curves)-1]
	varies := len(s.Draws) == 1
	for at, observed := range a.Observed {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		p := Point{Degree: a.Degrees[at], Nodes: a.Nodes[at], Observed: number(observed), Null: fixedNull(observed)}
		if a.Fixed == "" {
			d := s.distribution(a.column, at)
			p.Null, varies = s.null(d), varies || d.Len() > 0 && !d.Constant()
		}
		if c.Status == Tested || c.Status == Fixed {
			p.Ratio = ratio(p.Observed, p.Mean)
		}
		c.Points[at] = p
	}
	if c.Status == Tested {
		a.envelop(s, c)
	}
	s.qualify(&c.About, varies)
	return nil
}

// envelop gives a curve its band and p-value, and adds it to the joint test.
func (a curveSeries) envelop(s *summariser, c *Curve) {
	e := s.rows.Envelope(len(c.Points), func(at int) []float64 { return s.row(a.column, at) }, Level)
	for at := range c.Points {
		// No curve can be negative.
		c.Points[at].BandLow, c.Points[at].BandHigh = number(math.Max(e.Low[at], 0)), number(e.High[at])
	}
	c.P = number(e.P)
	// Beside one sample, a curve scores 0 however far it lies.
	atFloor := e.AtFloor || len(s.Draws) == 1
	t := trial{column: e.Column, side: Differs, least: e.P, atFloor: atFloor, about: &c.About, p: &c.PJoint, verdict: &c.Verdict}
	if e.Above != e.Below {
		t.side = side(e.Above)
	}
	s.trials = append(s.trials, t)
}

func curveTables(r *Result) (tables []listing) {
	degrees := table.Column{CSV: "degree", Property: "degrees", Style: table.Count, List: true}
	for _, c := range r.Curves {
		t := table.Of(c.About, c.Points, func(p Point) []table.Cell {
			return append(p.cells(), degrees.OfInt(p.Degree), table.Observed.Listed().Of(p.Observed), table.Mean.Listed().Of(p.Mean),
				table.Number("band_low", "bandLow").Listed().Of(p.BandLow), table.Number("band_high", "bandHigh").Listed().Of(p.BandHigh),
				table.Number("ratio", "ratio").Listed().Of(p.Ratio))
		})
		if c.P != nil {
			t.Whole = []table.Cell{table.Column{CSV: "kind"}.Is("whole-curve"), table.P.Of(c.P), jointP.Of(c.PJoint), c.Verdict.cell()}
		}
		tables = append(tables, t)
	}
	return tables
}
