package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/jdm"
)

func checkCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:  "check",
		Usage: "say whether any simple graph has a joint degree matrix or a degree sequence",
		UsageText: `jdmnull check --jdm FILE [flags]
jdmnull check --degrees FILE [--directed] [flags]`,
		Description: `If none has, check says which condition fails, with the numbers, and exits with 1.

Examples:
  jdmnull extract karate.txt --format json > karate.json
  jdmnull check --jdm karate.json
  echo 3 3 2 2 2 | jdmnull check --degrees -`,
		Flags: slices.Concat(bareFlags(""), []cli.Flag{
			&cli.BoolFlag{Name: "directed", Usage: "the sequence has in- and out-degrees"},
		}, textFlags()),
		Action: c.action(runCheck),
	}
}

func runCheck(c *call) error {
	if !c.flags.IsSet("jdm") && !c.flags.IsSet("degrees") {
		return usagef("give --jdm FILE or --degrees FILE")
	}
	b, err := newBareInput(c)
	if err != nil {
		return err
	}
	err = b.load(c)
	if errors.As(err, new(*jdm.ConditionError)) || errors.As(err, new(*jdm.SequenceError)) {
		fmt.Fprintln(c.stdout, "not graphical")
	}
	if err != nil {
		return err
	}
	nodes, edges := b.size()
	_, err = fmt.Fprintf(c.stdout, "graphical: %s, %s\n", count(nodes, "node"), count(edges, "edge"))
	return err
}
