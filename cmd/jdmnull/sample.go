package main

import (
	"context"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/internal/runfolder"
)

const defaultSampleCount = 100

func sampleCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:  "sample",
		Usage: "write random graphs with the same joint degree matrix, or the same degrees",
		UsageText: `jdmnull sample SOURCE --out DEST [flags]
jdmnull sample --jdm FILE --out DEST [flags]
jdmnull sample --degrees FILE --out DEST [flags]`,
		Description: `SOURCE is a file, - for standard input, or a Neo4j URI. Samples have importance weights:
use them in every average.

Examples:
  jdmnull sample karate.txt -n 100 --seed 1 --out nulls
  jdmnull sample davis.gml --keep side --out bipartite --out-format graphml
  jdmnull sample karate.txt --model degree -n 3 --out -`,
		Flags:  slices.Concat(jobFlags(), bareFlags("In place of SOURCE")),
		Action: c.action(runSample),
	}
}

func runSample(c *call) error {
	j, err := newJob(c, defaultSampleCount)
	if err != nil {
		return err
	}
	defer j.Close()
	if j.dest == nil {
		return usagef("give --out: a folder, - for JSON Lines on standard output, or a Neo4j URI")
	}
	if err := refuseIdleAttributes(j); err != nil {
		return err
	}
	if err := j.load(); err != nil {
		return err
	}
	s, err := j.newSampler(j.models[0])
	if err != nil {
		return err
	}
	out, err := j.begin(s)
	if err != nil {
		return err
	}
	if err := drawRemaining(c, out); err != nil {
		return err
	}
	summary, err := out.finish(nil)
	if err != nil {
		return err
	}
	j.tellStored()
	tellSummary(c, s.Plan(), summary)
	return nil
}

// refuseIdleAttributes refuses a node table that would be neither kept nor written.
func refuseIdleAttributes(j *job) error {
	writesAll := runfolder.HoldsAttributes(graphio.Format(j.c.flags.String("out-format")))
	if writesAll || j.c.flags.IsSet("keep") || len(j.dest.attributes()) > 0 {
		return nil
	}
	return j.c.refuse("here: name one of its columns in --keep, or give an --out-format that holds attributes (graphml, gml or dot)", "attributes")
}

func drawRemaining(c *call, out *output) error {
	left := 0
	for range out.remaining {
		left++
	}
	out.job.tellStart(out.Plan(), left)
	progress := c.console.Start("sampling", left)
	defer progress.Stop()
	// A sample is stored by the worker that drew it, so no graph waits for its turn.
	store := func(ctx context.Context, index int) (struct{}, error) {
		_, err := out.Sample(ctx, index)
		progress.Add(1)
		return struct{}{}, err
	}
	for _, err := range parallel.Ordered(c.ctx, out.job.options.Workers, out.remaining, store) {
		if err != nil {
			return err
		}
	}
	return nil
}
