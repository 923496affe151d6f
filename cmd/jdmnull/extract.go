package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/jdm"
)

func extractCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:      "extract",
		Usage:     "print a graph's joint degree matrix, and what reading dropped or merged",
		ArgsUsage: "SOURCE",
		Description: `Each row counts the edges between nodes of degree k and nodes of degree l, with k <= l.
Direction is ignored. The --jdm flag of sample and check reads the JSON and the CSV.

Examples:
  jdmnull extract karate.txt
  jdmnull extract davis.gml --keep side --format json`,
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "format", Usage: "the `FORMAT` of the matrix: table, csv or json (default table)"},
		}, groupFlags(""), sourceFlags()),
		Action: c.action(runExtract),
	}
}

func runExtract(c *call) error {
	const table graphio.Format = "table"
	format, err := choice(c, "format", table, graphio.CSV, graphio.JSON)
	if err != nil {
		return err
	}
	in, err := newInput(c)
	if err != nil {
		return err
	}
	if in.keep == "" {
		err = c.refuse("without --keep", "attributes")
	}
	if err := firstError(err, refuseConnection(c, c.flags.Args().First())); err != nil {
		return err
	}
	if err := in.load(c); err != nil {
		return err
	}
	if missing := missingValues(in.groups); missing > 0 {
		c.console.Notef("the nodes without a value for %q form a group of their own: %d in all", in.keep, missing)
	}
	classes, err := extract.Classes(in.graph, in.groups)
	if err != nil {
		return err
	}
	if format == table {
		return writeMatrixTable(c.stdout, classes.Matrix, in.report, in.groups != nil)
	}
	return graphio.WriteJDM(c.stdout, classes.Matrix, &in.report, format)
}

func missingValues(groups *extract.Groups) int {
	if groups == nil {
		return 0
	}
	return groups.Missing()
}

func writeMatrixTable(w io.Writer, m *jdm.Matrix, report gonumgraph.Report, grouped bool) error {
	buffer := bufio.NewWriter(w)
	fmt.Fprintf(buffer, "%s, %s; isolated nodes: %d, self loops dropped: %d, repeated edges merged: %d\n\n",
		count(report.Nodes, "node"), count(report.Edges, "edge"), report.Isolated, report.SelfLoops, report.Merged)
	table := tabwriter.NewWriter(buffer, 0, 0, 2, ' ', tabwriter.AlignRight)
	if grouped {
		fmt.Fprint(table, "k\tk group\tl\tl group\tedges\t\n")
	} else {
		fmt.Fprint(table, "k\tl\tedges\t\n")
	}
	for _, e := range m.Entries() {
		if grouped {
			fmt.Fprintf(table, "%d\t%q\t%d\t%q\t%d\t\n", e.K, e.KGroup, e.L, e.LGroup, e.Edges)
		} else {
			fmt.Fprintf(table, "%d\t%d\t%d\t\n", e.K, e.L, e.Edges)
		}
	}
	return firstError(table.Flush(), buffer.Flush())
}
