package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/job"
)

func sampleCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:  "sample",
		Usage: "write random graphs with the same joint degree matrix, or the same degrees",
		UsageText: `jdmnull sample SOURCE --out DEST [flags]
jdmnull sample --jdm FILE --out DEST [flags]
jdmnull sample --degrees FILE --out DEST [flags]`,
		Description: `SOURCE is a file, - for standard input, or a Neo4j URI. With --out - the samples go to standard
output as JSON Lines. They have importance weights: use those in every average.

Examples:
  jdmnull sample karate.txt -n 100 --seed 1 --out nulls
  jdmnull sample davis.gml --keep side --out bipartite --out-format graphml
  jdmnull sample karate.txt --model degree -n 3 --out -`,
		Flags:  slices.Concat(c.jobFlags(), c.bareFlags("In place of SOURCE")),
		Action: c.action(runSample),
	}
}

func runSample(c *call) error {
	setInput := c.setSource
	if c.matrix+c.degrees != "" {
		setInput = c.setBare
	} else if err := c.recallSelection(); err != nil {
		return err
	}
	if err := setInput(); err != nil {
		return err
	}
	if c.out == "" {
		return usagef("give --out: a folder, - for JSON Lines on standard output, or a Neo4j URI")
	}
	if err := c.setStore(); err != nil {
		return err
	}
	result, err := job.Sample(c.ctx, c.job)
	if err = c.tellStored(result, err); err == nil {
		c.tellSummary(result.Plan, result.Summary)
	}
	return err
}
