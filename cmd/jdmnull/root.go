package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
)

// release is the version of the command.
const release = "1.1.0"

func rootCommand(c *call) *cli.Command {
	root := &cli.Command{
		Name:      "jdmnull",
		Usage:     "null models that keep a network's degrees and degree correlations",
		UsageText: "jdmnull COMMAND [SOURCE] [flags]",
		Description: `SOURCE is a file, - for standard input, or a Neo4j URI. Flags go before or after it.

Examples:
  jdmnull compare karate.txt
  jdmnull sample karate.txt -n 100 --out nulls
  jdmnull sample --help`,
		Flags: []cli.Flag{general.Bool(new(bool), "version,v", "print the version")},
		Subcommands: []*cli.Command{
			compareCommand(c), sampleCommand(c), extractCommand(c), checkCommand(c), mergeCommand(c), runsCommand(c),
			completionCommand(c),
		},
	}
	root.Action = c.action(func(c *call) error {
		if !c.flags.IsSet("version") {
			return usagef("give a command: %s", cliargs.CommandList(root))
		}
		_, err := fmt.Fprintln(c.stdout, version())
		return err
	})
	return root
}

func version() string {
	commit := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				commit = fmt.Sprintf("commit %.12s, ", setting.Value)
			}
		}
	}
	return fmt.Sprintf("jdmnull %s (%s%s, %s/%s)", release, commit, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
