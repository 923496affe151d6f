package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/jdmnull/jdmnull/internal/parallel"
)

// Rows are the graphs of a comparison, taken alike: row 0 is the observed graph,
// with the weight of one effective sample as in [Distribution.Tails], and the
// samples follow. No score depends on which row is the observed one, so the
// p-values below are exact if the rows are exchangeable.
type Rows struct {
	weights []float64
	total   float64
}

// NewRows takes the logarithm of each sample's weight.
func NewRows(logWeights []float64) Rows {
	r := Rows{weights: make([]float64, 1, len(logWeights)+1)}
	top, squares := slices.Max(logWeights), 0.0
	for _, logWeight := range logWeights {
		w := math.Exp(logWeight - top)
		r.weights, r.total, squares = append(r.weights, w), r.total+w, squares+w*w
	}
	r.weights[0] = squares / r.total
	r.total += r.weights[0]
	return r
}

// reaches reports whether a score is at least another, but for rounding.
func reaches(score, other float64) bool { return score >= other*(1-1e-9) }

// share returns that of the weight in the rows whose score reaches the given one.
func (r Rows) share(scores []float64, score float64) float64 {
	weight := 0.0
	for i, s := range scores {
		if reaches(s, score) {
			weight += r.weights[i]
		}
	}
	return min(weight/r.total, 1)
}

// StepDown returns each column's p-value, adjusted by the step-down maximum of
// Westfall and Young (Resampling-Based Multiple Testing, 1993). Those at most
// alpha hold a true null with a chance of at most alpha, however many the columns.
func (r Rows) StepDown(columns []Column, alpha float64) []float64 {
	scores := r.promote(columns, alpha)
	order := slices.SortedStableFunc(parallel.Count(len(columns)), func(i, j int) int { return cmp.Compare(scores[i][0], scores[j][0]) })
	p, largest := make([]float64, len(columns)), make([]float64, len(r.weights))
	for _, c := range order {
		for i, s := range scores[c] {
			largest[i] = max(largest[i], s)
		}
		p[c] = r.share(largest, scores[c][0])
	}
	most := 0.0
	for _, c := range slices.Backward(order) {
		most = max(most, p[c])
		p[c] = most
	}
	return p
}

// promote returns the sizes of the columns' scores, with one row's raised.
//
// A column that rarely varies is scored by rank alone, so among few samples it
// could not tell 355 components from the usual one. Hence a row that lies alone
// beyond all others in such a column, by more steps than any other row does in
// any, gets the highest score there. That costs the other columns one rank at
// most, and is done only if alpha has room for it.
func (r Rows) promote(columns []Column, alpha float64) [][]float64 {
	scores, steps := make([][]float64, len(columns)), make([]float64, len(r.weights))
	for c, column := range columns {
		scores[c] = make([]float64, len(column.scores))
		for i, s := range column.scores {
			scores[c][i] = math.Abs(s)
		}
		for _, o := range column.outliers {
			steps[o.row] = max(steps[o.row], o.steps)
		}
	}
	row := slices.Index(steps, slices.Max(steps))
	steps[row] = 0
	if r.weights[0]+r.weights[row] > alpha*r.total {
		return scores
	}
	rival := slices.Max(steps)
	for c, column := range columns {
		for _, o := range column.outliers {
			if o.row == row && !reaches(rival, o.steps) {
				scores[c][row] = math.Inf(1)
			}
		}
	}
	return scores
}

// An Envelope tests a whole curve by the largest score of its points (Myllymäki,
// Mrkvička, Grabarnik, Seijo and Hahn, Global envelope tests for spatial
// processes, 2017).
type Envelope struct {
	// P is the curve's own p-value. AtFloor is true if no sample strays further.
	P       float64
	AtFloor bool
	// Low and High bound each point: the observed curve leaves them somewhere just
	// if P is at most alpha. They are NaN if the samples are too few for that.
	Low, High []float64
	// Above and Below say on which sides it leaves them.
	Above, Below bool
	// Column stands for the curve in [Rows.StepDown].
	Column Column
}

// Envelope takes a function that returns the values of one point, as
// [Rows.Column] takes them.
func (r Rows) Envelope(points int, values func(point int) []float64, alpha float64) Envelope {
	scales, largest := make([]scale, points), make([]float64, len(r.weights))
	own := make([]float64, points)
	for at := range scales {
		var scores []float64
		scales[at], scores = r.standardise(values(at), true)
		for i, s := range scores {
			largest[i] = max(largest[i], math.Abs(s))
		}
		own[at] = scores[0]
	}
	e := Envelope{P: r.share(largest, largest[0]), AtFloor: largest[0] > 0 && reaches(largest[0], slices.Max(largest))}
	limit := r.critical(largest, alpha)
	for at, s := range scales {
		low, high := s.within(limit)
		e.Low, e.High = append(e.Low, low), append(e.High, high)
		if math.Abs(own[at]) > 0 && !math.IsNaN(limit) && !reaches(limit, math.Abs(own[at])) {
			e.Above, e.Below = e.Above || own[at] > 0, e.Below || own[at] < 0
		}
	}
	// The largest of many scores is larger than one, and skewed. Its logarithm,
	// standardised in turn, weighs in the joint test as much as a single number.
	for i, s := range largest {
		largest[i] = math.Log1p(s)
	}
	_, e.Column.scores = r.standardise(largest, false)
	for i, s := range e.Column.scores {
		e.Column.scores[i] = max(s, 0)
	}
	return e
}

// critical returns the score that the observed graph must exceed for a p-value of
// at most alpha, or NaN if none would do.
func (r Rows) critical(scores []float64, alpha float64) float64 {
	weight := r.weights[0]
	if weight/r.total > alpha {
		return math.NaN()
	}
	for _, i := range slices.Backward(ascending(scores)) {
		if i == 0 {
			continue
		}
		if weight += r.weights[i]; weight/r.total > alpha {
			return scores[i]
		}
	}
	return 0
}
