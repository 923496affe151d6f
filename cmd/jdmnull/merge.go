package main

import "github.com/urfave/cli/v2"

func mergeCommand(c *call) *cli.Command {
	return &cli.Command{Name: "merge", Usage: "join the shards of a run", Flags: resultFlags(), Action: c.action(func(c *call) error { return mergeCompare(c, nil) })}
}
