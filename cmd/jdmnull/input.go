package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
)

const modelCategory = "What the samples keep"

// groupFlags returns the flags that divide nodes into groups.
func groupFlags(category string) []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Category: category, Name: "keep", Usage: "keep the mixing between the groups that this node `ATTRIBUTE` defines"},
		&cli.StringFlag{Category: category, Name: "attributes", Usage: "a table in `FILE` with a row for each node: its name, then its attributes"},
	}
}

// An input is the observed graph, with the node table and groups that the flags ask for.
type input struct {
	source source
	// What to keep of the graph. These follow the flags until load is called.
	directed         bool
	edgeWeight, keep string

	// The rest is set by load.
	graph  gonumgraph.Graph
	report gonumgraph.Report
	groups *extract.Groups // nil without --keep
}

func newInput(c *call) (*input, error) {
	source, err := newSource(c)
	if err != nil {
		return nil, err
	}
	if c.flags.String("attributes") == "-" && c.flags.Args().First() == "-" {
		return nil, usagef("SOURCE and --attributes cannot both be standard input")
	}
	return &input{
		source: source, directed: c.flags.Bool("directed"),
		edgeWeight: c.flags.String("edge-weight"), keep: c.flags.String("keep"),
	}, nil
}

// load reads the graph, with the named node attributes besides the kept one,
// and tells the user what was read.
func (in *input) load(c *call, attributes ...string) error {
	if in.keep != "" && !slices.Contains(attributes, in.keep) {
		attributes = append(slices.Clip(attributes), in.keep)
	}
	busy := c.console.Busy("reading")
	defer busy.Stop()
	got, err := in.source.load(c.ctx, loadOptions{in.directed, in.edgeWeight, attributes, c.memory})
	if err != nil {
		return err
	}
	in.graph, in.report = got.graph, got.report
	tellRead(c, in.source, graphio.Info{Description: got.description + ": " + describeReport(got.report), Notes: got.notes})
	if c.flags.IsSet("attributes") {
		if err := in.addAttributes(c, file{c.flags.String("attributes"), c.stdin}); err != nil {
			return err
		}
	}
	if in.keep != "" {
		in.groups, err = extract.ByAttribute(in.graph, in.keep)
	}
	return err
}

func (in *input) addAttributes(c *call, table file) error {
	r, err := table.open()
	if err != nil {
		return err
	}
	defer r.Close()
	graph, info, err := graphio.ReadAttributes(c.ctx, r, table.String(), in.graph, graphio.TextOptions{Encoding: c.flags.String("encoding")})
	if err != nil {
		return err
	}
	in.graph = graph
	tellRead(c, table, info)
	return nil
}

func tellRead(c *call, from fmt.Stringer, info graphio.Info) {
	c.console.Printf("%s: %s", from, info.Description)
	for _, note := range info.Notes {
		c.console.Notef("%s", note)
	}
}

func describeReport(r gonumgraph.Report) string {
	parts := []string{count(r.Nodes, "node") + ", " + count(r.Edges, "edge")}
	if r.Isolated > 0 {
		parts = append(parts, count(r.Isolated, "isolated node"))
	}
	if r.SelfLoops > 0 {
		parts = append(parts, count(r.SelfLoops, "self loop")+" dropped")
	}
	if r.Merged > 0 {
		parts = append(parts, count(r.Merged, "repeated edge")+" merged")
	}
	return strings.Join(parts, "; ")
}
