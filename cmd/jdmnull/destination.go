package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/neo4jsync"
	"github.com/jdmnull/jdmnull/runfolder"
	"github.com/jdmnull/jdmnull/store"
)

// setStore completes the job of sample or compare, and gives it the store of --out.
func (c *call) setStore() (err error) {
	c.job.FreshSeed = !c.flags.IsSet("seed")
	switch {
	case c.resume && c.replace:
		return usagef("give --resume or --replace, not both")
	case c.out != "" && len(c.measures.Models) > 1:
		return usagef("--out holds the samples of one model: run once for each of them")
	case c.resume:
		c.job.Existing = store.Resume
	case c.replace:
		c.job.Existing = store.Replace
	}
	if err := c.job.Validate(); err != nil || c.out == "" {
		return err
	}
	c.job.Store, err = c.newStore(c.out)
	return err
}

func (c *call) newStore(location string) (store.Store, error) {
	idle := c.refuse("here: it is for writing to Neo4j", cliargs.Names(c.neo4jDestinationFlags())...)
	switch {
	case location == "-":
		return store.Lines(c.stdout), cmp.Or(c.refuse("with --out -, which writes JSON Lines: give a folder", "out-format", "run", "resume", "replace"), idle)
	case isNeo4j(location):
		return c.newNeo4jStore(location)
	case c.outFormat == formatNeo4jImport:
		return c.newImportStore(location)
	}
	return runfolder.Folder{Path: location, Format: c.outFormat}, idle
}

func (c *call) howToResume(run string) string {
	if c.out == "-" || c.outFormat == formatNeo4jImport {
		return ""
	}
	flags := "--resume"
	if c.replace {
		flags += " in place of --replace"
	}
	if isNeo4j(c.out) && c.job.Sampler.Run == "" {
		flags = "--run " + run + " and " + flags
	}
	return fmt.Sprintf("\nThe finished samples are kept in %s: to go on, repeat the command with %s.", c.job.Store, flags)
}

// tellStored says where a job's samples went, given what it returned.
func (c *call) tellStored(result job.Result, err error) error {
	if dry, ok := errors.AsType[*neo4jsync.DryRunError](err); ok {
		_, err := fmt.Fprintf(c.stdout, "%v in %s; nothing was written\n", dry, c.job.Store)
		return cmp.Or(err, errDone)
	}
	if err != nil || c.out == "" || c.out == "-" {
		return err
	}
	c.advice.Store(nil)
	c.tellImport()
	if c.job.Shard.Whole() {
		c.console.Printf("run %s is complete in %s", result.Run, c.job.Store)
	} else {
		c.console.Printf("shard %s of run %s is complete in %s; jdmnull merge joins the shards and sums up the whole run", c.job.Shard, result.Run, c.job.Store)
	}
	return nil
}
