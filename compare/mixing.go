package compare

import (
	"context"
	"slices"
	"sync"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// The chain's mixing is checked on the statistics themselves. A few samples come
// with a longer one, of several times the rounds. If the usual rounds suffice,
// both kinds have one distribution.
const (
	// Fewer samples than these could not tell the two kinds apart.
	fewestToCheck = 20
	// falseAlarm bounds the chance of a warning about a chain that has mixed. The
	// bound is loose, and the chance about a twentieth of it.
	falseAlarm = 0.05
	// longerBy is the multiple of the rounds that [sampler.Sampler.Longer] takes, and
	// advisedRounds the one that a warning names.
	longerBy, advisedRounds = 4, 10
)

// longerSamples returns the number of indices, from 0, that have a longer sample.
func longerSamples(plan sampler.Plan, samples int) int {
	if plan.Method != sampler.Chain || plan.Unique || samples < fewestToCheck || roundsTooFew(plan) {
		return 0
	}
	// One in twenty adds a fifth to the cost, and a hundred find a shift of half an
	// sd. A short run takes a larger share, unless the graph makes that slow.
	fewest := 8
	if plan.Edges <= smallGraph {
		fewest = max(fewest, min(samples/5, 20))
	}
	return min(max(samples/20, fewest), 100)
}

// roundsTooFew reports whether the chain's own check has found so.
func roundsTooFew(plan sampler.Plan) bool {
	return plan.Mixing != nil && plan.Rounds < plan.Mixing.RoundsNeeded
}

// checksMixing reports whether a column is measured on the longer samples. A
// caller's function sees the ensemble's own samples and no others.
func checksMixing(s Statistic, c *column) bool {
	return c.Shape == scalar && c.Fixed == "" && !s.custom
}

// A lengthener is a sampler, or an ensemble that embeds one.
type lengthener interface {
	Longer(ctx context.Context, index int) (sampler.Sample, error)
}

// chainOf returns a function that gives the sampler behind an ensemble. That of a
// stored run is made again, so that it gets the same check as when it was drawn.
// It is nil if no sampler has the ensemble's plan, as where a caller made its own.
func (s *setting) chainOf(ensemble sampler.Ensemble) func() lengthener {
	return sync.OnceValue(func() lengthener {
		if own, ok := ensemble.(lengthener); ok {
			return own
		}
		again, err := sampler.New(s.ctx, s.observed.Original(), sampler.Options{Resume: &s.plan, Seed: s.plan.Seed, Groups: s.groups})
		if err != nil || s.plan.Match(again.Plan()) != nil {
			return nil
		}
		return again
	})
}

// readLonger returns each statistic's value in a longer sample, if it is checked.
func (m *measurer) readLonger(ctx context.Context, index int) ([][]float64, error) {
	values := make([][]float64, len(m.statistics))
	if index >= m.Longer {
		return values, nil
	}
	chain := m.chain()
	if chain == nil {
		return values, nil
	}
	sample, err := chain.Longer(ctx, index)
	if err != nil {
		return nil, err
	}
	g := m.setting.measured(ctx, sample.Graph)
	for i, statistic := range m.statistics {
		if c := &m.Columns[i]; checksMixing(statistic, c) && ctx.Err() == nil {
			values[i] = statistic.measure(g, c.axis())[:1]
		}
	}
	return values, ctx.Err()
}

// checkMixing returns nil if there were no longer samples, or some are missing
// because a record is from before they were drawn.
func (s *summariser) checkMixing() *MixingCheck {
	var checked []*column
	for i, c := range s.Columns {
		if len(c.Longer) > 0 {
			checked = append(checked, &s.Columns[i])
		}
	}
	if len(checked) == 0 || slices.ContainsFunc(checked, func(c *column) bool { return len(c.Longer) != s.Longer }) {
		return nil
	}
	check := &MixingCheck{Samples: s.Longer, Rounds: longerBy * s.Plan.Rounds, Moved: []Shift{}}
	for _, c := range checked {
		usual, longer := s.values(c, 0), make([]float64, s.Longer)
		for index := range longer {
			longer[index] = c.Longer[s.longerBefore(s.rowOf[index])]
		}
		if estimate.Drift(usual, longer)*float64(len(checked)) <= falseAlarm {
			check.Moved = append(check.Moved, Shift{c.Name, plainMean(usual), plainMean(longer)})
		}
	}
	return check
}

// longerBefore returns the number of draws before a row that have a longer sample.
func (r *record) longerBefore(row int) (count int) {
	for _, d := range r.Draws[:row] {
		if d.Index < r.Longer {
			count++
		}
	}
	return count
}

func plainMean(values []float64) *float64 {
	mean, _, _ := estimate.NewDistribution(values, make([]float64, len(values))).Moments()
	return number(mean)
}

// warning is for all statistics of a chain that some have shown to be slow, or else nil.
func (c *MixingCheck) warning(plan sampler.Plan) *notice.Notice {
	if c == nil || len(c.Moved) == 0 {
		return nil
	}
	moved := c.Moved[0].Name
	if len(c.Moved) > 1 {
		moved += " and " + words.Count(len(c.Moved)-1, "other statistic")
	}
	return notice.New("not-mixed", "the chain has not mixed in %s, since samples of %d differ in %s: p is valid, but the null mean, its spread and z may be far off; use %v or more",
		words.Count(plan.Rounds, "round"), c.Rounds, moved, option.Rounds.IsInt(advisedRounds*plan.Rounds))
}
