package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/job"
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
		Flags:  slices.Concat(c.bareFlags(general), []cli.Flag{general.Bool(&c.job.Sampler.Directed, "directed", "the sequence has in- and out-degrees, or the matrix must be directed")}, c.textFlags()),
		Action: c.action(runCheck),
	}
}

func runCheck(c *call) error {
	if c.matrix+c.degrees == "" {
		return usagef("give --jdm FILE or --degrees FILE")
	}
	if err := c.setBare(); err != nil {
		return err
	}
	nodes, edges, err := job.Check(c.ctx, c.job)
	if errors.As(err, new(*jdm.ConditionError)) || errors.As(err, new(*jdm.SequenceError)) {
		fmt.Fprintln(c.stdout, "not graphical")
	}
	if err == nil {
		_, err = fmt.Fprintf(c.stdout, "graphical: %s, %s\n", words.Count(nodes, "node"), words.Count(edges, "edge"))
	}
	return err
}
