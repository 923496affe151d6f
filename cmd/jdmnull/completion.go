package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/cliargs"
)

func completionCommand(c *call) *cli.Command {
	command := &cli.Command{
		Name:      "completion",
		Usage:     "print a script that makes a shell complete commands, flags and their values",
		UsageText: "jdmnull completion SHELL",
		Description: `Examples, each for the shell's start-up file:
  eval "$(jdmnull completion bash)"
  eval "$(jdmnull completion zsh)"
  jdmnull completion fish | source`,
	}
	for _, shell := range cliargs.Shells() {
		command.Subcommands = append(command.Subcommands, &cli.Command{
			Name:        shell,
			Usage:       "print the script for " + shell,
			UsageText:   "jdmnull completion " + shell,
			Description: command.Description,
			Action: c.action(func(c *call) error {
				script, err := cliargs.Script(shell)
				if err == nil {
					_, err = c.stdout.Write(script)
				}
				return err
			}),
		})
	}
	return command
}

// complete answers a completion script.
func complete(c *call, typed []string) {
	choices := map[string][]string{
		"method": words(knownMethods()), "model": words(knownModels()),
		"stats": compare.Names(), "nodes": compare.PerNodeNames(),
		"format": {"table", "csv", "json"}, "out-format": outFormats(), "shard": {"auto"},
		"in-format": words(graphio.ReadFormats()), "jdm-convention": words(graphio.Conventions()),
		"header": {"yes", "no"}, "comments": {"yes", "no"}, "decimal": {"point", "comma"},
		"delimiter": {"comma", "semicolon", "tab", "pipe", "space"},
	}
	for _, word := range cliargs.Complete(rootCommand(c), typed, choices) {
		fmt.Fprintln(c.stdout, word)
	}
}
