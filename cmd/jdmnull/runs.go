package main

import "github.com/urfave/cli/v2"

func runsCommand(c *call) *cli.Command {
	return &cli.Command{
		Name:   "runs",
		Usage:  "list or drop the runs that are stored in Neo4j",
		Action: c.action(func(*call) error { return errNoNeo4j }),
	}
}
