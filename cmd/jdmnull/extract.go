package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/internal/render"
	"github.com/jdmnull/jdmnull/job"
)

func extractCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:      "extract",
		Usage:     "print a graph's joint degree matrix, and what reading dropped or merged",
		ArgsUsage: "SOURCE",
		Description: `Each row counts the edges between nodes of degree k and nodes of degree l, with k <= l.
With --directed it counts the arcs from out-degree k to in-degree l.
The --jdm flag of sample and check reads the JSON and the CSV.

Examples:
  jdmnull extract karate.txt
  jdmnull extract davis.gml --keep side --format json`,
		Flags: slices.Concat([]cli.Flag{
			cliargs.Choice(general, &c.format, "format", "the `FORMAT` of the matrix: table, csv or json (default table)", "table", "csv", "json"),
			general.Bool(&c.job.Sampler.Directed, "directed", "keep direction"),
			general.Text(&c.read.EdgeWeight, "edge-weight", "the `NAME` of the edge weights that --min-weight and --density go by"),
		}, c.groupFlags(general), c.sourceFlags()),
		Action: c.action(runExtract),
	}
}

func runExtract(c *call) error {
	if err := c.setSource(); err != nil {
		return err
	}
	in, err := job.Read(c.ctx, c.job)
	if err != nil {
		return err
	}
	if missing := in.Groups.Missing(); missing > 0 {
		c.console.Notef("the nodes without a value for %q form a group of their own: %d in all", c.job.Keep, missing)
	}
	for _, warning := range in.Groups.Warnings() {
		c.console.Warnf("%s", warning)
	}
	table, format := c.format == "" || c.format == "table", graphio.Format(c.format)
	if c.job.Sampler.Directed {
		m, _, err := extract.DirectedJDM(in.Graph, in.Groups)
		if err != nil {
			return err
		} else if table {
			return render.Matrix(c.stdout, m.Entries(), in.Report, in.Groups != nil, "out", "in")
		}
		return graphio.WriteDirectedJDM(c.stdout, m, &in.Report, format)
	}
	classes, err := extract.Classes(in.Graph, in.Groups)
	if err != nil {
		return err
	} else if table {
		return render.Matrix(c.stdout, classes.Matrix.Entries(), in.Report, in.Groups != nil, "k", "l")
	}
	return graphio.WriteJDM(c.stdout, classes.Matrix, &in.Report, format)
}
