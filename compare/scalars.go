package compare

import (
	"context"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/internal/table"
	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/notice"
)

// scalar is the shape of a single number.
const scalar shape = "scalar"

var scalarKind = kind{
	Kind:  table.Kind[About]{Name: "statistic", Label: "JDMFinding", Joint: true},
	shape: scalar, tables: scalarTables,
	fits: func(r *record, c *column) bool { return (len(c.Observed) == 1 || c.isSmallWorld()) && r.holdsSeries(c) },
	open: func(_ *record, c *column) accumulator { return scalarSeries{series{c}} },
}

type scalarSeries struct{ series }

func (a scalarSeries) judge(_ context.Context, s *summariser) error {
	s.result.Statistics = append(s.result.Statistics, s.finding(a.column))
	f := &s.result.Statistics[len(s.result.Statistics)-1]
	if a.revision(s.Plan) > s.Revision {
		s.warn(&f.About, notice.New("opposite-arcs", warning.OppositeArcs))
	}
	if f.P != nil {
		scores := s.rows.Column(s.row(a.column, 0))
		s.trials = append(s.trials, trial{
			column: scores, side: side(scores.Higher()), least: min(*f.PLower, *f.PUpper), atFloor: f.AtFloor,
			about: &f.About, p: &f.PJoint, verdict: &f.Verdict,
		})
	}
	return nil
}

func (s *summariser) finding(c *column) Finding {
	f := Finding{About: s.about(c), Observed: number(c.Observed[0])}
	if c.Fixed != "" {
		f.Null = fixedNull(c.Observed[0])
		return f
	}
	d := s.distribution(c, 0)
	if d.Len() == 0 {
		if f.Status != Undefined {
			f.Status, f.Reason = Undefined, "no sample has a value: "+c.Undefined
		}
		return f
	}
	f.Null, f.Warnings = s.null(d), s.say(s.warnings(d.Len(), d.ESS())...)
	if s.summary.Collapsed {
		return f
	}
	if d.Support() < enoughSupport && !tooFew(d.ESS()) {
		s.warn(&f.About, thinSpread())
	}
	s.warn(&f.About, s.caveats(c)...)
	if f.Histogram = histogram(d); f.Status == Tested {
		f.test(d)
	}
	return f
}

// test sets the observed value against the distribution that f.Null describes.
func (f *Finding) test(d estimate.Distribution) {
	if d.Len() > 1 && d.Constant() {
		f.Status, f.Reason = Constant, sameInAllSamples
	}
	tails := d.Tails(*f.Observed)
	f.P, f.PLower, f.PUpper, f.AtFloor = number(tails.TwoSided()), number(tails.Lower), number(tails.Upper), tails.AtFloor
	f.Z = zScore(f.Observed, f.Mean, f.SD)
	f.Ratio = ratio(f.Observed, f.Mean)
}

func scalarTables(r *Result) (tables []listing) {
	for _, f := range r.Statistics {
		cells := append(f.cells(), table.Observed.Of(f.Observed), table.Number("ratio", "ratio").Of(f.Ratio), table.Z.Of(f.Z),
			table.P.Of(f.P), table.Number("p_lower", "").Of(f.PLower), table.Number("p_upper", "").Of(f.PUpper),
			table.Number("p_adjusted", "pAdjusted").Of(f.PAdjusted), jointP.Of(f.PJoint), f.Verdict.cell())
		if in := f.Interval; in != nil {
			cells = append(cells, table.Number("interval_low", "interval").Listed().Of(&in.Low), table.Number("interval_high", "interval").Listed().Of(&in.High))
		}
		tables = append(tables, listing{About: f.About, Whole: cells})
	}
	return tables
}

var jointP = table.Number("p_joint", "pJoint")

func (n Null) cells() []table.Cell {
	return []table.Cell{table.Mean.Of(n.Mean), table.SD.Of(n.SD), table.Number("se", "se").Of(n.SE), table.Number("low", "low").Of(n.Low), table.Number("high", "high").Of(n.High)}
}

func (v Verdict) cell() table.Cell { return table.Verdict.Is(string(v)) }
