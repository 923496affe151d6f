package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/runfolder"
	"github.com/jdmnull/jdmnull/store"
)

func mergeCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:  "merge",
		Usage: "join the shards of a run",
		UsageText: `jdmnull merge DIR... [--out DIR] [flags]
jdmnull merge URI --run NAME [flags]`,
		Description: `The result is exactly that of a single run. Missing shards are named, and shards of another
graph, seed or options are refused. For shards of compare, merge prints the results.

Examples:
  jdmnull merge nulls
  jdmnull merge part0 part1 part2 --out nulls --report nulls.html`,
		Flags: slices.Concat([]cli.Flag{
			general.Text(&c.out, "out,o", "the `DIR` for the whole run (default the first DIR)"),
			general.Text(&c.job.Sampler.Run, "run", "the `NAME` of the run in Neo4j"),
		}, c.resultFlags(), c.neo4jConnectionFlags()),
		Action: c.action(runMerge),
	}
}

func runMerge(c *call) error {
	if err := c.checkReport(); err != nil {
		return err
	}
	s, err := c.mergeStore()
	if err != nil {
		return err
	}
	c.console.Progress("merging", 0, 0)
	result, err := job.Merge(c.ctx, s, c.job.Sampler.Run)
	c.console.Progress("", 0, 0)
	if err == nil {
		c.console.Printf("run %s is complete in %s", result.Run, s)
	}
	if err != nil || result.Comparison != nil {
		return cmp.Or(err, c.show(result.Comparison))
	}
	c.tellSummary(result.Plan, result.Summary)
	return c.refuse("on a run of sample, which measures nothing: use compare on the merged run", cliargs.Names(c.resultFlags())...)
}

func (c *call) mergeStore() (store.Store, error) {
	switch places := append([]string{c.out}, c.operands...); {
	case len(c.operands) == 0:
		return nil, usagef("give the folders of the shards, or a Neo4j URI")
	case slices.Contains(places, "-"):
		return nil, usagef("merge works on folders or in Neo4j, not on standard input or output")
	case !slices.ContainsFunc(places, isNeo4j):
		folder := runfolder.Folder{Path: cmp.Or(c.out, c.operands[0]), Shards: c.operands}
		return folder, cmp.Or(c.refuse("on a folder, which holds one run", "run"), c.refuseConnection())
	case len(c.operands) > 1 || c.out != "":
		return nil, usagef("a run in Neo4j is merged where it is: give one URI, and no folder or --out")
	case c.job.Sampler.Run == "":
		return nil, usagef("give --run NAME: jdmnull runs list shows the names")
	}
	return c.newNeo4jStore(c.operands[0])
}
