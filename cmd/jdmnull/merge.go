package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/internal/runfolder"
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
			&cli.StringFlag{Name: "out", Aliases: []string{"o"}, Usage: "the `DIR` for the whole run (default the first DIR)"},
			&cli.StringFlag{Name: "run", Usage: "the `NAME` of the run in Neo4j"},
		}, resultFlags(), neo4jConnectionFlags()),
		Action: c.action(runMerge),
	}
}

func runMerge(c *call) error {
	dest, err := mergeDestination(c)
	if err != nil {
		return err
	}
	defer dest.Close()
	if f, ok := dest.(*folder); ok {
		if err := mergeFolders(c, f.path); err != nil {
			return err
		}
	}
	run, err := dest.open(c.ctx, nil)
	if err != nil {
		return err
	}
	c.console.Printf("run %s is complete in %s", run.spec().name, dest)
	measurements, err := run.measurements(c.ctx)
	if err != nil {
		return err
	}
	results, err := run.results(c.ctx)
	if err != nil {
		return err
	}
	if len(measurements) > 0 || results != nil {
		return mergeCompare(c, run)
	}
	tally, err := run.tally(c.ctx)
	if err != nil {
		return err
	}
	tellSummary(c, run.Plan(), tally.Summary(run.Plan()))
	return c.refuse("on a run of sample, which measures nothing: use compare on the merged run", flagNames(resultFlags())...)
}

func mergeDestination(c *call) (destination, error) {
	locations := c.flags.Args().Slice()
	out := c.flags.String("out")
	switch {
	case len(locations) == 0:
		return nil, usagef("give the folders of the shards, or a Neo4j URI")
	case out == "-" || slices.Contains(locations, "-"):
		return nil, usagef("merge works on folders or in Neo4j, not on standard input or output")
	case len(locations) == 1 && isNeo4j(locations[0]) && out == "":
		if !c.flags.IsSet("run") {
			return nil, usagef("give --run NAME: jdmnull runs list shows the names")
		}
		return newNeo4jDestination(c, locations[0])
	case isNeo4j(out) || slices.ContainsFunc(locations, isNeo4j):
		return nil, usagef("a run in Neo4j is merged where it is: give one URI, and no folder or --out")
	}
	return newFolder(c, cmp.Or(out, locations[0])), firstError(c.refuse("on a folder, which holds one run", "run"), refuseConnection(c))
}

func mergeFolders(c *call, into runfolder.Folder) error {
	var sources []runfolder.Folder
	for _, path := range c.flags.Args().Slice() {
		sources = append(sources, runfolder.Folder(path))
	}
	busy := c.console.Busy("merging")
	defer busy.Stop()
	return runfolder.Merge(c.ctx, into, sources)
}
