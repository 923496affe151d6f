package main

import (
	"fmt"
	"math"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/jdmnull/jdmnull/sampler"
)

// count returns a number of things in words, as in "1,024 edges".
func count(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return message.NewPrinter(language.English).Sprintf("%d %s", n, thing)
}

// longRun is a number of edges, in all the samples, that takes a minute or so.
const longRun = 1e8

// tellStart shows the seed even of a run that never reaches its summary. Before
// a long run it also gives the warnings that are known already.
func (j *job) tellStart(plan sampler.Plan, left int) {
	text := fmt.Sprintf("drawing %s by the %s method, with seed %d", count(left, "sample"), plan.Method, plan.Seed)
	if stored := j.shard.Len(j.samples) - left; stored > 0 {
		text += fmt.Sprintf("; resuming after %s", count(stored, "stored sample"))
	}
	j.c.console.Printf("%s", text)
	if float64(left)*float64(plan.Edges) >= longRun {
		for _, warning := range plan.Warnings {
			j.c.console.Warnf("%s", warning)
		}
	}
}

// tellStored says where the job's samples went.
func (j *job) tellStored() {
	switch _, streams := j.dest.(*stream); {
	case streams:
	case j.shard.Whole():
		j.c.console.Printf("run %s is complete in %s", j.options.Run, j.dest)
	default:
		j.c.console.Printf("shard %s of run %s is complete in %s; jdmnull merge joins the shards and sums up the whole run", j.shard, j.options.Run, j.dest)
	}
}

// tellSummary says how samples were drawn and how far they can be trusted.
func tellSummary(c *call, plan sampler.Plan, s sampler.Summary) {
	row := func(name, text string) { c.console.Printf("  %-13s %s", name, text) }
	row("model", describeModel(plan))
	row("method", describeMethod(plan))
	row("seed", fmt.Sprint(plan.Seed))
	row("samples", describeWeights(plan, s))
	row("realisations", describeCount(plan, s))
	if plan.Mixing != nil && !plan.Unique {
		row("mixing", describeMixing(plan, s))
	}
	for _, warning := range s.Warnings {
		c.console.Warnf("%s", warning)
	}
}

func describeModel(plan sampler.Plan) string {
	text := string(plan.Model)
	if plan.Directed {
		text += ", directed"
	}
	if plan.Keep != "" {
		text += fmt.Sprintf(", keeping %q", plan.Keep)
	}
	if plan.EdgeWeights {
		text += ", with edge weights"
	}
	return text
}

func describeMethod(plan sampler.Plan) string {
	text := string(plan.Method)
	if plan.Method == sampler.Chain {
		text += ", " + count(plan.Rounds, "round")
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

func describeCount(plan sampler.Plan, s sampler.Summary) string {
	switch {
	case plan.Unique:
		return "only one realisation: every sample has the same edges"
	case s.LogCount == nil:
		return "not estimated by the chain"
	case s.LogCountSE == nil:
		return fmt.Sprintf("perhaps %s (ln %.2f; too few effective samples to trust it)", fromLog(*s.LogCount), *s.LogCount)
	}
	return fmt.Sprintf("about %s (ln %.2f ± %.2f)", fromLog(*s.LogCount), *s.LogCount, *s.LogCountSE)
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
		100*s.Overlap, 100*plan.Mixing.Plateau, count(plan.Mixing.RoundsNeeded, "round"), 100*s.HubOverlap)
}
