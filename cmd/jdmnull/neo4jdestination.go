package main

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/store"
)

const formatNeo4jImport graphio.Format = "neo4j-import"

// neo4jDestinationFlags returns the flags for writing to Neo4j or its import files.
func (o *options) neo4jDestinationFlags() []cli.Flag {
	const g cliargs.Group = "Writing to Neo4j"
	return []cli.Flag{
		g.Texts(&o.neo4j.properties, "copy-property", "put the node property or attribute of this `NAME` on the copies; repeat it for more"),
		g.Bool(&o.neo4j.dryRun, "dry-run", "say how many nodes and relationships would be created, and write nothing"),
		g.Text(&o.neo4j.out.File, "out-env-file", "as --env-file, for a DEST that has credentials of its own, in `FILE`"),
		g.Text(&o.neo4j.out.Database, "out-database", "as --database, for a DEST in a database of another `NAME`"),
	}
}

// checkCopies checks the run's name and the properties to copy, which the job must read.
func (c *call) checkCopies() error {
	c.job.Attributes = c.neo4j.properties
	return cliargs.AsUsage(neo4jsync.WriteOptions{Run: cmp.Or(c.job.Sampler.Run, "unnamed"), Samples: 1, Properties: c.neo4j.properties}.Validate())
}

func (c *call) newNeo4jStore(location string) (store.Store, error) {
	if err := cmp.Or(c.refuse("on Neo4j: it is for a folder", "out-format"), c.checkCopies()); err != nil {
		return nil, err
	}
	if c.job.Sampler.Run == "" && c.job.FreshSeed && c.job.Existing != store.Refuse {
		return nil, usagef("a database holds many runs: give --run NAME to say which one to resume or replace")
	}
	s, err := c.newServer(location, true)
	if err != nil {
		return nil, err
	}
	runs := &c.neo4j.store
	runs.Properties, runs.Origin, runs.DryRun = c.neo4j.properties, &c.neo4j.origin, c.neo4j.dryRun
	runs.DB, err = s.connect(c.ctx)
	return runs, err
}

func (c *call) newImportStore(location string) (store.Store, error) {
	if strings.Contains(location, ",") {
		return nil, usagef("neo4j-admin takes a comma in a path for the start of another: give --out a folder without one")
	}
	return &neo4jsync.ImportStore{Dir: filepath.Clean(location), Properties: c.neo4j.properties, Origin: &c.neo4j.origin, DryRun: c.neo4j.dryRun}, cmp.Or(
		c.refuse("on import files, which are written in one go", "resume", "shard"),
		c.refuse("on import files: it is for a running server", "out-env-file"), c.checkCopies())
}

// tellImport says how to load import files, if the job wrote any.
func (c *call) tellImport() {
	if s, ok := c.job.Store.(*neo4jsync.ImportStore); ok {
		database := cmp.Or(c.neo4j.out.Database, "neo4j")
		words, cypherFile := s.Files.Command(database)
		c.console.Printf("to load the files into an empty database, stop Neo4j and run\n  %s\nthen start it, and make the indexes with\n  %s",
			cliargs.ShellLine(words...), cliargs.ShellLine("cypher-shell", "-d", database, "-f", cypherFile))
	}
}
