package main

import (
	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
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
