package page

import (
	"math"

	"gonum.org/v1/plot"

	"github.com/jdmnull/jdmnull/report/internal/render"
)

// An extent is a range of values.
type extent struct{ low, high float64 }

// nothing is the extent that holds no value.
var nothing = extent{math.Inf(1), math.Inf(-1)}

func (e extent) width() float64 { return e.high - e.low }

func (e extent) empty() bool { return e.low > e.high }

// with widens the extent to hold those of the values that are defined.
func (e extent) with(values ...*float64) extent {
	for _, x := range values {
		if x != nil {
			e = extent{min(e.low, *x), max(e.high, *x)}
		}
	}
	return e
}

// padded adds a share of the width at each end, and gives a single value some room.
func (e extent) padded(share float64) extent {
	pad := share * e.width()
	if pad <= 1e-12*math.Abs(e.high) {
		pad = max(math.Abs(e.high)/10, 1e-3)
	}
	return extent{e.low - pad, e.high + pad}
}

// roundTicks returns at most so many ticks, at multiples of 1, 2 or 5 times a
// power of ten, and no closer than finest.
func roundTicks(e extent, most int, finest float64) []plot.Tick {
	rough := max(e.width()/float64(most), finest)
	unit := math.Pow10(int(math.Floor(math.Log10(rough))))
	step := 10 * unit
	for _, multiple := range []float64{5, 2, 1} {
		if multiple*unit >= rough {
			step = multiple * unit
		}
	}
	decimals := max(-int(math.Floor(math.Log10(step)+1e-9)), 0)
	var ticks []plot.Tick
	for i := range most + 1 {
		if x := (math.Ceil(e.low/step) + float64(i)) * step; x <= e.high {
			ticks = append(ticks, plot.Tick{Value: x, Label: render.Decimal(x, decimals)})
		}
	}
	return ticks
}

func setLinear(axis *plot.Axis, e extent, finest float64) {
	axis.Min, axis.Max, axis.Tick.Marker = e.low, e.high, plot.ConstantTicks(roundTicks(e, 6, finest))
}

// setDegrees makes an axis of degrees, which is logarithmic where some are very high.
// Its scale is that of 1 + degree if some degree is 0.
func setDegrees(axis *plot.Axis, degrees extent) {
	if degrees.high < 30*max(degrees.low, 1) {
		pad := max(0.03*degrees.width(), 0.5)
		setLinear(axis, extent{degrees.low - pad, degrees.high + pad}, 1)
		return
	}
	scale := shiftedLog(max(1-degrees.low, 0))
	axis.Label.Text += " (log scale)"
	axis.Scale, axis.Min, axis.Max = scale, (degrees.low+float64(scale))/1.15-float64(scale), 1.15*degrees.high
	var ticks plot.ConstantTicks
	for power := 1.0; power <= degrees.high; power *= 10 {
		for multiple := 1.0; multiple < 10; multiple++ {
			tick := plot.Tick{Value: multiple * power}
			if multiple == 1 || multiple == 3 && degrees.high < 3000*max(degrees.low, 1) {
				tick.Label = render.Number(tick.Value)
			}
			if tick.Value >= degrees.low && tick.Value <= degrees.high {
				ticks = append(ticks, tick)
			}
		}
	}
	axis.Tick.Marker = ticks
}

// A shiftedLog is the logarithmic scale of its own value plus x.
type shiftedLog float64

// Normalize implements [plot.Normalizer].
func (s shiftedLog) Normalize(low, high, x float64) float64 {
	return plot.LogScale{}.Normalize(low+float64(s), high+float64(s), x+float64(s))
}
