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

	"github.com/jdmnull/jdmnull/internal/render"
	"github.com/jdmnull/jdmnull/neo4jsync"
)

func runsCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:  "runs",
		Usage: "list or drop the runs that are stored in Neo4j",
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
			Flags:  append([]cli.Flag{&cli.StringFlag{Name: "format", Usage: "the `FORMAT` of the list: table or json (default table)"}}, neo4jConnectionFlags()...),
			Action: c.action(listRuns),
		}, {
			Name:      "drop",
			Usage:     "delete one run, and nothing else",
			ArgsUsage: "NAME [URI]",
			Description: `Without a URI, NEO4J_URI is used. A drop that was interrupted can be repeated.

Examples:
  jdmnull runs drop friends neo4j://localhost`,
			Flags:  append([]cli.Flag{&cli.StringFlag{Name: "run", Usage: "the run's `NAME`, in place of the operand"}}, neo4jConnectionFlags()...),
			Action: c.action(dropRun),
		}},
	}
}

// runsServer returns the server among the operands, and the other operands.
// The last that could be a server is, provided that enough others are left.
func runsServer(c *call, others int) (*server, []string, error) {
	location, operands := "", c.flags.Args().Slice()
	for i := len(operands) - 1; i >= 0; i-- {
		if neo4jsync.IsURI(operands[i]) || isNeo4j(operands[i]) && len(operands) > others {
			location, operands = operands[i], slices.Concat(operands[:i], operands[i+1:])
			break
		}
	}
	switch {
	case len(operands) < others:
		return nil, nil, usagef("give the NAME of the run; jdmnull runs list shows them")
	case len(operands) > others:
		return nil, nil, usagef("there is an operand too many: a URI starts with neo4j:// or bolt://, and a name with spaces needs quotes")
	}
	s, err := newServer(c, location, false)
	return s, operands, err
}

func listRuns(c *call) error {
	format, err := choice(c, "format", "table", "json")
	if err != nil {
		return err
	}
	s, _, err := runsServer(c, 0)
	if err != nil {
		return err
	}
	db, err := s.connect(c.ctx)
	if err != nil {
		return err
	}
	defer s.Close()
	runs, err := db.Runs(c.ctx)
	switch {
	case err != nil:
		return err
	case format == "json":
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
		if r.FormatVersion > neo4jsync.FormatVersion {
			fmt.Fprintf(table, "%s\tformat version %d\t-\t-\t-\t-\t-\t-\t-\t-\n", name, r.FormatVersion)
			continue
		}
		if r.ESS != nil {
			ess = fmt.Sprintf("%.1f", *r.ESS)
		}
		fmt.Fprintf(table, "%s\t%s\t%d/%d\t%s\t%s\t%s\t%d\t%d\t%d\t%s\n", name, runState(r), r.Written, r.Samples, ess,
			render.Model(r.Plan), r.Plan.Method, r.Plan.Seed, r.Plan.Nodes, r.Plan.Edges, r.Created.Format(time.RFC3339))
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
	if c.flags.IsSet("run") {
		names = 0
	}
	s, operands, err := runsServer(c, names)
	if err != nil {
		return err
	}
	name := append(operands, c.flags.String("run"))[0]
	db, err := s.connect(c.ctx)
	if err != nil {
		return err
	}
	defer s.Close()
	busy := c.console.Busy("dropping")
	size, err := db.Drop(c.ctx, name)
	busy.Stop()
	if err != nil {
		if c.ctx.Err() != nil {
			c.adviseIfStopped("Repeat the command to drop what is left of the run.")
		}
		return err
	}
	c.console.Printf("dropped run %s from %s: %s", name, s, describeSize(size))
	return nil
}
