package construct

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
)

// A Pilot measures constructions before the first sample, on streams of its
// own. What it finds depends on the problem and the seed alone.
type Pilot struct {
	Builder *Builder
	Seed    uint64
	Workers int
}

// The pilot's stages, which keep their streams apart.
const (
	stageCost = iota
	stageSurvey
	stageTrial
)

func (p Pilot) run(ctx context.Context, stage, index int, tries []int, budget int64, observe observer) (float64, int64, error) {
	w := p.Builder.begin(ctx, draw.Stream{Seed: p.Seed, Purpose: draw.ForPilot, Index: index, Repeat: stage}, budget)
	defer p.Builder.workers.Put(w)
	logWeight, err := w.build(tries, observe)
	return logWeight, w.state.Work, err
}

// Cost returns the work of a construction with one try, or draw.ErrBudget as
// soon as that exceeds a budget other than 0.
func (p Pilot) Cost(ctx context.Context, budget int64) (int64, error) {
	_, work, err := p.run(ctx, stageCost, 0, nil, budget, nil)
	return work, err
}

// Trial returns the log weights of n constructions.
func (p Pilot) Trial(ctx context.Context, tries []int, n int) ([]float64, error) {
	logWeights := make([]float64, 0, n)
	for w, err := range parallel.Ordered(ctx, p.Workers, parallel.Count(n), func(ctx context.Context, i int) (float64, error) {
		logWeight, _, err := p.run(ctx, stageTrial, i, tries, 0, nil)
		return logWeight, err
	}) {
		if err != nil {
			return nil, err
		}
		logWeights = append(logWeights, w)
	}
	return logWeights, nil
}

// A Survey holds, for each step, the work of one candidate and the relative
// variance of the candidates' scores.
type Survey []struct {
	work, variance float64
}

// Survey draws the given number of candidates at each step of a few
// constructions.
func (p Pilot) Survey(ctx context.Context, constructions, candidates int) (Survey, error) {
	steps := p.Builder.Steps()
	tries := slices.Repeat([]int{candidates}, steps)
	mean := make(Survey, steps)
	for one, err := range parallel.Ordered(ctx, p.Workers, parallel.Count(constructions), func(ctx context.Context, i int) (Survey, error) {
		one, scores := make(Survey, steps), make([]float64, 0, candidates)
		_, _, err := p.run(ctx, stageSurvey, i, tries, 0, func(step int, score float64, work int64) {
			one[step].work += float64(work) / float64(candidates)
			if scores = append(scores, score); len(scores) == candidates {
				one[step].variance, scores = stat.Variance(scores, nil), scores[:0]
			}
		})
		return one, err
	}) {
		if err != nil {
			return nil, err
		}
		for i := range mean {
			mean[i].work += one[i].work / float64(constructions)
			mean[i].variance += one[i].variance / float64(constructions)
		}
	}
	// The scores are close to log-normal. Their logarithms give a steadier
	// estimate than the scores do, whose variance lies in rare large values.
	for i := range mean {
		mean[i].variance = math.Expm1(min(mean[i].variance, 20))
	}
	return mean, nil
}

// An Allotment is a number of tries for each step, with the work of a sample
// and the variance of its log weight that are expected of it.
type Allotment struct {
	Tries          []int
	Work, Variance float64
}

// Allot returns the cheapest tries that bring the variance of the log weight
// down to target, or if those take more than maxEffort times the work of one
// try, the best that do not.
func (s Survey) Allot(target, maxEffort float64) Allotment {
	best := s.allot(0)
	maxWork := maxEffort * best.Work
	// Effort grows by a tenth at a time, from where no step gets a second try.
	for effort := 1.0; best.Variance > target; effort *= 1.1 {
		next := s.allot(effort)
		if next.Work > maxWork {
			break
		}
		best = next
	}
	return best
}

// allot gives each step tries in proportion to √(variance/work), which minimises
// Σ variance/tries for the work spent.
func (s Survey) allot(effort float64) Allotment {
	a := Allotment{Tries: make([]int, len(s))}
	for i, step := range s {
		tries := max(1, math.Round(effort*math.Sqrt(step.variance/step.work)))
		a.Tries[i] = int(tries)
		a.Work += tries * step.work
		a.Variance += math.Log1p(step.variance / tries)
	}
	return a
}
