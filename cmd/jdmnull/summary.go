package main

import (
	"fmt"

	"github.com/jdmnull/jdmnull/internal/render"
	wording "github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/sampler"
)

// count returns a number of things in words, as in "1,024 edges".
func count(n int, thing string) string { return wording.Count(n, thing) }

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
	for _, fact := range render.Facts(plan, s) {
		c.console.Printf("  %-13s %s", fact.Name, fact.Text)
	}
	for _, warning := range s.Warnings {
		c.console.Warnf("%s", warning)
	}
}
