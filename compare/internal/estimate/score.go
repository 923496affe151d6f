package estimate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// A statistic rarely varies if one value has this share of the weight.
const usualShare = 0.8

// A Column is one statistic's score in each row: how far out the row lies, as a z.
type Column struct {
	scores   []float64
	outliers []outlier // only if it rarely varies
}

// An outlier is a row that lies beyond all others by so many steps.
type outlier struct {
	row   int
	steps float64
}

// Higher reports whether the observed graph lies above the middle.
func (c Column) Higher() bool { return c.scores[0] > 0 }

// Column scores a statistic, given its value in each row. A row in which it is
// undefined scores 0.
func (r Rows) Column(values []float64) Column {
	s, scores := r.standardise(values, false)
	return Column{scores, s.outliers()}
}

// A level is a value, with the rows that tie at it.
type level struct {
	value, weight, score float64
	rows, row            int // their number, and one of them
}

// A scale turns a statistic's values into scores.
type scale struct {
	levels []level // ascending, in units of 2^unit
	unit   int
	whole  bool
	// sd is 0 if the rows are scored by rank alone.
	mean, sd float64
	usual    int // the level of most weight
}

// standardise scores each row by its z, or by the normal quantile of its rank if
// that is further out, so that the short tail of a skewed statistic counts too.
//
// The z of a statistic that rarely varies would be the largest possible in any
// row that differs, and would cost all others a rank. It is scored by rank alone
// or, if bySteps, on the scale of [scale.fitSteps].
func (r Rows) standardise(values []float64, bySteps bool) (scale, []float64) {
	s, levelOf := r.levels(values)
	scores := make([]float64, len(values))
	if len(s.levels) < 2 {
		return s, scores
	}
	total := 0.0
	for i, l := range s.levels {
		if total += l.weight; l.weight > s.levels[s.usual].weight {
			s.usual = i
		}
	}
	if s.levels[s.usual].weight < usualShare*total {
		s.fit(total)
	} else if bySteps {
		s.fitSteps()
	}
	below := 0.0
	for i := range s.levels {
		l := &s.levels[i]
		above := max(total-below, l.weight)
		below += l.weight
		if tail := max(min(below, above)/total, math.SmallestNonzeroFloat64); tail < 0.5 {
			l.score = math.Copysign(distuv.UnitNormal.Quantile(tail), below-above)
		}
		if z := (l.value - s.mean) / s.sd; s.sd > 0 && math.Abs(z) > math.Abs(l.score) {
			l.score = z
		}
	}
	for i, at := range levelOf {
		if at >= 0 {
			scores[i] = s.levels[at].score
		}
	}
	return s, scores
}

// levels groups the values that tie, and returns each row's level, or −1.
func (r Rows) levels(values []float64) (scale, []int) {
	var order []int
	for i, x := range values {
		if defined(x) {
			order = append(order, i)
		}
	}
	levelOf := slices.Repeat([]int{-1}, len(values))
	if len(order) == 0 {
		return scale{}, levelOf
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(values[i], values[j]), cmp.Compare(r.weights[i], r.weights[j]))
	})
	pooled := Distribution{points: make([]point, len(order)), whole: true}
	for at, i := range order {
		pooled.points[at].value = values[i]
		pooled.whole = pooled.whole && values[i] == math.Trunc(values[i])
	}
	s := scale{whole: pooled.whole}
	_, s.unit = math.Frexp(max(-pooled.least(), pooled.most())) // so that no square overflows
	end := math.Inf(-1)
	for _, i := range order {
		if x := values[i]; x > end {
			s.levels, end = append(s.levels, level{value: math.Ldexp(x, -s.unit), row: i}), x+pooled.tolerance(x)
		}
		levelOf[i] = len(s.levels) - 1
		s.levels[levelOf[i]].weight += r.weights[i]
		s.levels[levelOf[i]].rows++
	}
	return s, levelOf
}

// fit sets the mean and sd to those of all rows but the one furthest out. A clear
// difference then does not inflate the scale that it is measured on.
func (s *scale) fit(total float64) {
	centre, shift := s.levels[s.usual].value, 0.0
	for _, l := range s.levels {
		shift += l.weight / total * (l.value - centre)
	}
	rest := s.withoutFurthest(centre + shift)
	var weight, gaps, squares float64
	varies := -1
	for _, l := range rest {
		if weight, gaps = weight+l.weight, gaps+l.weight*(l.value-centre); l.weight > 0 {
			varies++
		}
	}
	if varies < 1 {
		return
	}
	shift = gaps / weight
	for _, l := range rest {
		squares += l.weight * (l.value - centre - shift) * (l.value - centre - shift)
	}
	s.mean, s.sd = centre+shift, math.Sqrt(squares/weight)
}

// fitSteps sets the mean to the usual value, and the sd to the typical distance
// from it of the rows that differ, again without the one furthest out. If only one
// row differs, nothing tells how far is far, and the sd stays 0.
func (s *scale) fitSteps() {
	centre := s.levels[s.usual].value
	var weight, squares float64
	for i, l := range s.withoutFurthest(centre) {
		if i != s.usual {
			weight, squares = weight+l.weight, squares+l.weight*(l.value-centre)*(l.value-centre)
		}
	}
	if weight > 0 {
		s.mean, s.sd = centre, math.Sqrt(squares/weight)
	}
}

// withoutFurthest returns the levels, less the row that is furthest from a value.
func (s *scale) withoutFurthest(from float64) []level {
	rest := slices.Clone(s.levels)
	far := &rest[len(rest)-1]
	if from-rest[0].value > far.value-from {
		far = &rest[0]
	}
	far.weight *= float64(far.rows-1) / float64(far.rows)
	return rest
}

// outliers returns the rows that are alone at either end, if the statistic rarely
// varies. A step is 1 for counts, and otherwise the least change from the usual.
func (s scale) outliers() []outlier {
	last := len(s.levels) - 1
	if s.sd > 0 || last < 1 {
		return nil
	}
	gap := func(i int) float64 { // between level i and the next
		if i < 0 || i >= last {
			return math.Inf(1)
		}
		return s.levels[i+1].value - s.levels[i].value
	}
	step := min(gap(s.usual-1), gap(s.usual))
	if s.whole {
		step = math.Ldexp(1, -s.unit)
	}
	var found []outlier
	if l := s.levels[0]; l.rows == 1 {
		found = append(found, outlier{l.row, gap(0) / step})
	}
	if l := s.levels[last]; l.rows == 1 {
		found = append(found, outlier{l.row, gap(last-1) / step})
	}
	return found
}

// within returns the range of the values whose score does not exceed limit.
func (s scale) within(limit float64) (low, high float64) {
	inside := func(l level) bool { return reaches(limit, math.Abs(l.score)) }
	first := slices.IndexFunc(s.levels, inside)
	if first < 0 {
		return math.NaN(), math.NaN()
	}
	last := len(s.levels) - 1
	for !inside(s.levels[last]) {
		last--
	}
	low, high = s.levels[first].value, s.levels[last].value
	// Go on to the limit of z, unless a row before that is out by its rank.
	if to := s.mean - limit*s.sd; s.sd > 0 && (first == 0 || s.levels[first-1].value < to) {
		low = min(low, to)
	}
	if to := s.mean + limit*s.sd; s.sd > 0 && (last == len(s.levels)-1 || s.levels[last+1].value > to) {
		high = max(high, to)
	}
	return math.Ldexp(low, s.unit), math.Ldexp(high, s.unit)
}
