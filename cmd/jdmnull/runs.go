package main

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/neo4jsync"
)

func runsCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:  "runs",
		Usage: "list or drop the runs that are stored in Neo4j",
		UsageText: `jdmnull runs list [URI] [flags]
jdmnull runs drop NAME [URI] [flags]`,
		Description: `Without a URI, NEO4J_URI is used.

Examples:
  jdmnull runs list neo4j://localhost
  jdmnull runs drop friends neo4j://localhost`,
		Subcommands: []*cli.Command{{
			Name:      "list",
			Usage:     "show each stored run, and whether it is complete",
			ArgsUsage: "[URI]",
			Description: `Without a URI, NEO4J_URI is used.

Examples:
  jdmnull runs list neo4j://localhost
  jdmnull runs list --env-file aura.txt --format json`,
			Flags:  append([]cli.Flag{cliargs.Choice(general, &c.format, "format", "the `FORMAT` of the list: table or json (default table)", "table", "json")}, c.neo4jConnectionFlags()...),
			Action: c.action(listRuns),
		}, {
			Name:      "drop",
			Usage:     "delete one run, and nothing else",
			ArgsUsage: "NAME [URI]",
			Description: `Without a URI, NEO4J_URI is used. A drop that was interrupted can be repeated.

Examples:
  jdmnull runs drop friends neo4j://localhost`,
			Flags:  append([]cli.Flag{general.Text(&c.job.Sampler.Run, "run", "the run's `NAME`, in place of the operand")}, c.neo4jConnectionFlags()...),
			Action: c.action(dropRun),
		}},
	}
}

// runsDatabase connects to the server among the operands, and leaves the other
// operands. The last that could be a server is, provided that enough others are left.
func (c *call) runsDatabase(others int) (*neo4jsync.Store, error) {
	location := ""
	for i, operand := range slices.Backward(c.operands) {
		if neo4jsync.IsURI(operand) || isNeo4j(operand) && len(c.operands) > others {
			location, c.operands = operand, slices.Concat(c.operands[:i], c.operands[i+1:])
			break
		}
	}
	switch {
	case len(c.operands) < others:
		return nil, usagef("give the NAME of the run; jdmnull runs list shows them")
	case len(c.operands) > others:
		return nil, usagef("there is an operand too many: a URI starts with neo4j:// or bolt://, and a name with spaces needs quotes")
	}
	s, err := c.newServer(location, false)
	if err != nil {
		return nil, err
	}
	db, err := s.connect(c.ctx)
	return &neo4jsync.Store{DB: db}, err
}

func listRuns(c *call) error {
	s, err := c.runsDatabase(0)
	if err != nil {
		return err
	}
	runs, err := s.DB.Runs(c.ctx)
	switch {
	case err != nil:
		return err
	case c.format == "json":
		return json.NewEncoder(c.stdout).Encode(runs)
	case len(runs) == 0:
		c.console.Printf("%s holds no runs", s)
		return nil
	}
	return writeRunsTable(c.stdout, runs)
}

func writeRunsTable(w io.Writer, runs []neo4jsync.RunInfo) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "run\tstate\tsamples\tESS\tmodel\tmethod\tseed\tnodes\tedges\tcreated")
	for _, r := range runs {
		name, ess := r.Name, "-"
		if strings.ContainsFunc(name, unicode.IsControl) {
			name = strconv.Quote(name)
		}
		if r.FormatVersion > neo4jsync.LatestFormatVersion {
			fmt.Fprintf(table, "%s\tformat version %d\t-\t-\t-\t-\t-\t-\t-\t-\n", name, r.FormatVersion)
			continue
		}
		if r.ESS != nil {
			ess = fmt.Sprintf("%.1f", *r.ESS)
		}
		fmt.Fprintf(table, "%s\t%s\t%d/%d\t%s\t%s\t%s\t%d\t%d\t%d\t%s\n", name, runState(r), r.Written, r.Samples, ess,
			r.Plan.Describe(), r.Plan.Method, r.Plan.Seed, r.Plan.Nodes, r.Plan.Edges, r.Created.Format(time.RFC3339))
	}
	return table.Flush()
}

func runState(r neo4jsync.RunInfo) string {
	switch {
	case r.Dropping:
		return "partly dropped"
	case r.Complete && r.Written == r.Samples:
		return "complete"
	}
	return "incomplete"
}

func dropRun(c *call) error {
	names := 1
	if c.job.Sampler.Run != "" {
		names = 0
	}
	s, err := c.runsDatabase(names)
	if err != nil {
		return err
	}
	name := append(c.operands, c.job.Sampler.Run)[0]
	c.console.Progress("dropping", 0, 0)
	size, err := s.DB.Drop(c.ctx, name)
	if err == nil {
		c.console.Printf("dropped run %s from %s: %s", name, s, size)
	} else if c.ctx.Err() != nil {
		c.advice.Store(new("\nRepeat the command to drop what is left of the run."))
	}
	return err
}
