package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

var errNoNeo4j = errors.New("this build cannot reach Neo4j")

// neo4jSourceFlags returns the flags that select a graph in Neo4j.
func neo4jSourceFlags() []cli.Flag { return nil }

// neo4jDestinationFlags returns the flags for writing to Neo4j or its import files.
func neo4jDestinationFlags() []cli.Flag { return nil }

// neo4jConnectionFlags returns the flags for reaching a server, whatever its role.
func neo4jConnectionFlags() []cli.Flag { return nil }

func newNeo4jSource(*call, string) (source, error) { return nil, errNoNeo4j }

func newNeo4jDestination(*call, string) (destination, error) { return nil, errNoNeo4j }

func newNeo4jImportDestination(*call, string) (destination, error) { return nil, errNoNeo4j }
