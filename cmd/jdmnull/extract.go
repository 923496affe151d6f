package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/report"
)

func extractCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:      "extract",
		Usage:     "print a graph's joint degree matrix, and what reading dropped or merged",
		ArgsUsage: "SOURCE",
		Description: `Each row counts the edges between nodes of degree k and nodes of degree l, with k <= l.
With --directed it counts the arcs from out-degree k to in-degree l.
The --jdm flag of sample and check reads the JSON and the CSV of a single matrix.

Examples:
  jdmnull extract karate.txt
  jdmnull extract davis.gml --keep side --format json`,
		Flags: slices.Concat([]cli.Flag{
			cliargs.Choice(general, &c.format, "format", "the `FORMAT` of the matrix: table, csv or json (default table)", "table", "csv", "json"),
			general.Bool(&c.job.Sampler.Directed, "directed", "keep direction"),
			general.Bool(&c.job.Sampler.Mutual, "mutual", "one matrix for the mutual ties, and one for the one-way arcs"),
			general.Text(&c.read.EdgeType, "edge-type", "a matrix for each type of edge in the column or property `NAME`"),
			general.Text(&c.read.EdgeWeight, "edge-weight", "the `NAME` of the edge weights that --min-weight and --density go by"),
			general.Text(&c.job.Keep, "keep", "divide the rows by the groups that this node `ATTRIBUTE` defines"),
			c.nodeTableFlag(general),
		}, c.sourceFlags()),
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
	if sides := in.Graph.NodeSet().Sides(); sides != "" && sides != c.job.Keep {
		c.console.Notef("the graph has two sides, which the matrix does not hold: --keep %q gives it them", sides)
	}
	layers, err := extract.Layers(in.Graph, in.Groups, c.job.Sampler.Mutual)
	switch format := graphio.Format(c.format); {
	case err != nil:
		return err
	case format == "" || format == "table":
		return report.Matrices(c.stdout, layers, in.Report, in.Groups != nil)
	case in.Graph.IsTyped() || c.job.Sampler.Mutual:
		return graphio.WriteLayers(c.stdout, layers, &in.Report, format)
	case in.Graph.IsDirected():
		return graphio.WriteDirectedJDM(c.stdout, layers[0].Directed, &in.Report, format)
	default:
		return graphio.WriteJDM(c.stdout, layers[0].Undirected, &in.Report, format)
	}
}
