package render

import (
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/sampler"
)

// A Fact is one line of a run's summary.
type Fact struct{ Name, Text string }

// Facts say how samples were drawn and how far they can be trusted.
func Facts(plan sampler.Plan, s sampler.Summary) []Fact {
	facts := []Fact{
		{"model", plan.Describe()},
		{"method", describeMethod(plan)},
		{"seed", fmt.Sprint(plan.Seed)},
		{"samples", describeWeights(plan, s)},
		{"realisations", describeCount(plan, s)},
	}
	if plan.Mixing != nil && !plan.Unique {
		facts = append(facts, Fact{"mixing", describeMixing(plan, s)})
	}
	return append(facts, strengthFacts(plan, s)...)
}

func strengthFacts(plan sampler.Plan, s sampler.Summary) []Fact {
	if !plan.Strengths {
		return nil
	}
	return []Fact{{"strengths", fmt.Sprintf("the largest error is %.2g%%; %.3g%% of the weight stays on its pair", 100*s.StrengthError, 100*s.WeightOverlap)}}
}

// ensembles says what the graph was set against. If brief, it leaves what a single
// model keeps to the reading and the footer.
func ensembles(c Comparison, brief bool) string {
	first, main := c.Results[0], c.Main().Plan
	shuffled := main.EdgeWeights && !main.Strengths
	text := words.Count(first.Summary.Samples, "random graph")
	if brief && !c.SideBySide() && !shuffled {
		return text
	}
	text += " with the same " + first.Plan.Keeps()
	for _, r := range c.Results[1:] {
		count := words.Number(r.Summary.Samples)
		if r.Summary.Samples == first.Summary.Samples {
			count = "as many"
		}
		if c.nested() {
			text += ", and " + count + " that keep the degree correlations too"
		} else {
			text += ", and " + count + " with the same " + r.Plan.Keeps()
		}
	}
	if shuffled {
		text += ", and its edge weights dealt at random"
	}
	return text
}

// ResultFacts adds to [Facts] what a comparison has found of the chain.
func ResultFacts(r *compare.Result) []Fact {
	facts := Facts(r.Plan, r.Summary)
	if check := r.Diagnostics.Mixing; check != nil {
		facts = append(facts, Fact{"longer runs", describeCheck(check)})
	}
	return facts
}

func describeCheck(check *compare.MixingCheck) string {
	var moves []string
	for _, m := range check.Moved {
		if m.Mean != nil && m.Longer != nil {
			moves = append(moves, fmt.Sprintf("%s (mean %s, against %s)", Printable(m.Name), Number(*m.Longer), Number(*m.Mean)))
		}
	}
	text := fmt.Sprintf("%s of %s ", words.Count(check.Samples, "sample"), words.Count(check.Rounds, "round"))
	if len(check.Moved) == 0 {
		return text + "agree with the others"
	}
	return text + "differ in " + list(moves)
}

// briefFacts are those under a table.
func briefFacts(r *compare.Result) []Fact {
	plan, s := r.Plan, r.Summary
	plan.Reason = ""
	samples := describeWeights(plan, s)
	switch {
	case plan.Unique:
		samples += "; " + describeCount(plan, s)
	case s.LogCount != nil:
		samples += "; realisations: " + describeCount(plan, s)
	case plan.Mixing != nil:
		samples += fmt.Sprintf("; overlap with the network %.3g%%, plateau %.3g%%", 100*s.Overlap, 100*plan.Mixing.Plateau)
	}
	model := fmt.Sprintf("%s; method %s; seed %d", plan.Describe(), describeMethod(plan), plan.Seed)
	return append([]Fact{{"model", model}, {"samples", samples}}, strengthFacts(plan, s)...)
}

func describeMethod(plan sampler.Plan) string {
	text := string(plan.Method)
	if plan.Method == sampler.Chain {
		text += ", " + words.Count(plan.Rounds, "round")
	}
	if plan.Reason != "" {
		text += " (auto: " + plan.Reason + ")"
	}
	return text
}

func describeWeights(plan sampler.Plan, s sampler.Summary) string {
	if plan.Method == sampler.Chain {
		return fmt.Sprintf("%d of equal weight; ESS %.0f", s.Samples, s.ESS)
	}
	return fmt.Sprintf("%d, weighted; ESS %.1f (%.0f%%)", s.Samples, s.ESS, 100*s.ESS/float64(max(s.Samples, 1)))
}

// samplesForAnError is the fewest samples whose spread is worth showing as the
// count's error. With three, the truth can lie four such errors away.
const samplesForAnError = 10

func describeCount(plan sampler.Plan, s sampler.Summary) string {
	switch {
	case plan.Unique:
		return "only one realisation: every sample has the same edges"
	case s.LogCount == nil:
		return "not estimated by the chain"
	case s.LogCountSE == nil || s.Samples < samplesForAnError:
		return fmt.Sprintf("perhaps %s (ln %.2f; too few effective samples to trust it)", fromLog(*s.LogCount), *s.LogCount)
	}
	return fmt.Sprintf("about %s (ln %.2f ± %.2f)", fromLog(*s.LogCount), *s.LogCount, max(*s.LogCountSE, 0.01))
}

// fromLog writes a number that may be far beyond a float64, given its natural logarithm.
func fromLog(ln float64) string {
	if ln < math.Log(1e6) {
		return fmt.Sprintf("%.0f", math.Exp(ln))
	}
	exponent := math.Floor(ln / math.Ln10)
	mantissa := math.Round(10*math.Exp(ln-exponent*math.Ln10)) / 10
	if mantissa >= 10 {
		mantissa, exponent = 1, exponent+1
	}
	return fmt.Sprintf("%.1fe%.0f", mantissa, exponent)
}

func describeMixing(plan sampler.Plan, s sampler.Summary) string {
	return fmt.Sprintf("overlap with the start %.3g%%, against a plateau of %.3g%% that takes about %s; with the hub %.3g%%",
		100*s.Overlap, 100*plan.Mixing.Plateau, words.Count(plan.Mixing.RoundsNeeded, "round"), 100*s.HubOverlap)
}
