package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

var errNoCompare = errors.New("this build cannot compare")

func compareCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "set a graph beside its null ensemble",
		ArgsUsage: "SOURCE",
		Flags:     jobFlags(),
		Action:    c.action(func(*call) error { return errNoCompare }),
	}
}

// resultFlags returns the flags that say how to show results; merge has them too.
func resultFlags() []cli.Flag { return nil }

// mergeCompare is the last step of merge, for a run that holds compare's
// measurements or results. It joins, attaches and shows them.
func mergeCompare(*call, storedRun) error { return errNoCompare }
