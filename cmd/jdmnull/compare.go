package main

import (
	"cmp"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/job"
)

func compareCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:  "compare",
		Usage: "set a graph beside its null ensemble",
		UsageText: `jdmnull compare SOURCE [flags]
jdmnull compare [SOURCE] --from RUN [flags]`,
		Description: `SOURCE is a file, - for standard input, or a Neo4j URI. Each statistic is measured on it, and on
random graphs with the same degrees and degree correlations. --out keeps those and the results.

Examples:
  jdmnull compare karate.txt
  jdmnull compare karate.txt --model degree,jdm --report karate.html
  jdmnull compare lesmis.csv --stats triangles,modularity --nodes betweenness --format csv
  jdmnull compare karate.txt --attributes karate-clubs.csv --stats homophily:club`,
		Flags:  c.compareFlags(),
		Action: c.action(runCompare),
	}
}

func (c *call) compareFlags() []cli.Flag {
	return slices.Concat(c.measureFlags(), c.resultFlags(), c.jobFlags(), []cli.Flag{
		sampling.Text(&c.from, "from", "draw nothing, and use the stored `RUN`: a folder, or a Neo4j URI with --run"),
		c.writePropertyFlag(),
	})
}

func runCompare(c *call) (err error) {
	for _, step := range []func() error{c.refuseIdleCompareFlags, c.setMeasures, c.setCypherMeasures, c.recallSelection, c.setSource, c.checkWriteProperty, c.checkReport, c.setStore} {
		if err := step(); err != nil {
			return err
		}
	}
	if c.from != "" {
		if c.measures.From, err = c.newStore(c.from); err != nil {
			return err
		}
	}
	c.measures.Command = c.repeatLine
	result, err := job.Compare(c.ctx, c.job, c.measures)
	if err = c.tellStored(result, err); err == nil {
		err = c.writeProperties(result)
	}
	return cmp.Or(err, c.show(result.Comparison))
}

func (c *call) refuseIdleCompareFlags() error {
	operand, stored := c.flags.Args().First(), c.from != ""
	switch info, err := os.Stat(operand); {
	case err == nil && info.IsDir() && !isNeo4j(operand):
		return usagef("%s is a folder: give the observed graph as SOURCE, and a stored run as --from %[1]s", operand)
	case c.from == "-":
		return usagef("--from takes a folder or a Neo4j URI, not standard input")
	case c.out == "-" && !stored:
		return usagef("standard output is for the results: give --out a folder or a Neo4j URI, or use jdmnull sample --out -")
	}
	reaching, results := []string{"run", "out-env-file", "out-database"}, cliargs.Names(c.resultFlags())
	return cmp.Or(
		c.refuseIf(stored && !isNeo4j(c.from), "on a folder: it is for a run in Neo4j", reaching...),
		c.refuseIf(stored, "with --from, whose samples are drawn already", "seed", "method", "tries", "rounds"),
		c.refuseIf(stored, "with --from, which only reads a run", without(cliargs.Names(c.destinationFlags()), reaching...)...),
		c.refuseIf(!stored && c.out == "", "without --out", without(cliargs.Names(c.destinationFlags()), "shard")...),
		c.refuseIf(c.neo4j.dryRun, "with --dry-run, which measures nothing", results...),
		c.refuseIf(!c.job.Shard.Whole(), "on a shard, which has no results: give it to jdmnull merge", results...))
}
