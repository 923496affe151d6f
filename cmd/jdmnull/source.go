package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// A source is where the observed graph comes from. Making one only checks flags.
type source interface {
	// String names the source in messages and reports. It never holds a password.
	fmt.Stringer
	load(ctx context.Context, options loadOptions) (loaded, error)
}

// loadOptions say what to keep of a graph besides its nodes and edges.
type loadOptions struct {
	directed   bool
	edgeWeight string // the name of the edge weights; empty for none
	// attributes are the node attributes that are needed. A source may load more.
	attributes []string
	// memory is the number of bytes that loading may take, or 0 if it is not known.
	memory int64
}

// loaded is a graph fresh from its source.
type loaded struct {
	graph  gonumgraph.Graph
	report gonumgraph.Report
	// description says in a line how it was read, without the source's name or the counts.
	description string
	notes       []string
}

// isNeo4j reports whether a SOURCE or DEST stands for a server. Any URI does, so
// that a wrong scheme is explained rather than taken for a path.
func isNeo4j(location string) bool { return location == "neo4j" || strings.Contains(location, "://") }

// sourceFlags returns the flags of every kind of SOURCE.
func sourceFlags() []cli.Flag {
	return slices.Concat(graphFileFlags(), textFlags(), neo4jSourceFlags(), neo4jConnectionFlags())
}

// newSource returns the source that the command's one operand names.
func newSource(c *call) (source, error) {
	switch n := c.flags.NArg(); {
	case n == 0:
		return nil, usagef("give a SOURCE: a file, - for standard input, or a Neo4j URI")
	case n > 1:
		return nil, usagef("give one SOURCE, not %d: quote a name that has spaces, and separate a flag's values by commas", n)
	}
	location := c.flags.Args().First()
	if !isNeo4j(location) {
		if err := c.refuse("on a file: it is for a Neo4j SOURCE", flagNames(neo4jSourceFlags())...); err != nil {
			return nil, err
		}
		return newFileSource(c, location)
	}
	fileFlags := flagNames(graphFileFlags(), textFlags())
	if c.flags.IsSet("attributes") {
		fileFlags = slices.DeleteFunc(fileFlags, func(name string) bool { return name == "encoding" })
	}
	if err := c.refuse("on Neo4j: it says how to read a file", fileFlags...); err != nil {
		return nil, err
	}
	return newNeo4jSource(c, location)
}

// refuseConnection refuses the flags for reaching a server unless one of the
// locations is a server.
func refuseConnection(c *call, locations ...string) error {
	if slices.ContainsFunc(locations, isNeo4j) {
		return nil
	}
	return c.refuse("without a Neo4j URI", flagNames(neo4jConnectionFlags())...)
}
