package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/neo4jsync"
)

// neo4jSourceFlags returns the flags that select a graph in Neo4j.
func (o *options) neo4jSourceFlags() []cli.Flag {
	const g cliargs.Group = "Selecting in Neo4j"
	s := &o.neo4j.selection
	return []cli.Flag{
		g.Texts(&s.Labels, "label", "in Neo4j, take the nodes with this `LABEL`; repeatable (default all)"),
		g.Texts(&s.Types, "type", "take their relationships of this `TYPE`; repeatable (default all)"),
		g.Texts(&s.Keys, "key", "name them by this unique `PROPERTY`, or by a LABEL.PROPERTY for each label (default element ids, which are not stable)"),
		g.Text(&s.Query, "query", "select by read-only `CYPHER` that returns source and target, in place of --label and --type"),
	}
}

// recallSelection reads the graph as the stored run of --from or --resume did,
// where the flags leave that open. Without a SOURCE it is in the run's database.
func (c *call) recallSelection() error {
	run, err := c.storedRun()
	switch {
	case err != nil:
		return err
	case run == nil:
		// Nodes of different kinds are not to be mistaken for each other.
		if len(c.neo4j.selection.Keys) > 1 && c.from == "" && !c.job.Sampler.OneMode {
			c.job.Keep = cmp.Or(c.job.Keep, neo4jsync.LabelAttribute)
		}
		return nil
	case run.Selection == nil && len(c.operands) == 0:
		return usagef("the run %q does not remember a selection, as its graph came from a file or an earlier release wrote it: give the SOURCE", run.Name)
	case run.Selection == nil:
		return nil
	case len(c.operands) == 0:
		c.operands, c.neo4j.besideRun = []string{cmp.Or(c.from, c.out)}, true
	}
	stored, s := run.Selection, &c.neo4j.selection
	// Another query, or labels in the place of a query, is a selection of its own.
	if s.Query == stored.Query || s.Query == "" && len(s.Labels)+len(s.Types) == 0 {
		recall := func(flag string, given *[]string, values ...string) {
			if len(*given) == 0 {
				*given = c.assume(flag, values...)
			}
		}
		recall("label", &s.Labels, stored.Labels...)
		recall("type", &s.Types, stored.Types...)
		recall("key", &s.Keys, append([]string{stored.Key}, stored.Keys...)...)
		s.Query = stored.Query
		c.assume("query", s.Query)
	}
	if !c.hasThreshold() {
		if c.read.MinWeight, c.read.Density = stored.MinWeight, stored.Density; stored.MinWeight != nil {
			c.assume("min-weight", fmt.Sprint(*stored.MinWeight))
		}
		if stored.Density > 0 {
			c.assume("density", fmt.Sprint(stored.Density))
		}
	}
	if stored.Giant {
		c.assume("giant", "true")
	}
	c.read.EdgeWeight, c.read.EdgeType = cmp.Or(c.read.EdgeWeight, stored.EdgeWeight), cmp.Or(c.read.EdgeType, stored.EdgeType)
	c.assume("edge-weight", c.read.EdgeWeight)
	c.assume("edge-type", c.read.EdgeType)
	if c.resume && c.neo4j.properties == nil {
		c.neo4j.properties = c.assume("copy-property", run.Properties...)
	}
	return nil
}

// assume counts a flag as given, with those of the values that are not empty, for
// the line that repeats the command. It returns them.
func (c *call) assume(flag string, values ...string) []string {
	values = slices.DeleteFunc(values, func(value string) bool { return value == "" })
	for _, value := range values {
		_ = c.flags.Set(flag, value) // it was accepted when the run began
	}
	return values
}

// storedRun returns the run in Neo4j that --from or --resume names, or nil if
// there is none or the graph is not from Neo4j.
func (c *call) storedRun() (*neo4jsync.RunInfo, error) {
	location, name := c.from, c.job.Sampler.Run
	if c.resume {
		location = c.out
	}
	if name == "" && c.flags.IsSet("seed") {
		name = fmt.Sprint("seed_", c.job.Sampler.Seed)
	}
	if !isNeo4j(location) || name == "" && c.resume || len(c.operands) > 0 && !isNeo4j(c.operands[0]) {
		return nil, nil
	}
	s, err := c.newServer(location, true)
	if err != nil {
		return nil, err
	}
	db, err := s.connect(c.ctx)
	if err == nil && name == "" {
		name, err = (&neo4jsync.Store{DB: db}).OnlyRun(c.ctx)
	}
	if err != nil {
		return nil, err
	}
	run, err := db.Open(c.ctx, name)
	if errors.Is(err, neo4jsync.ErrNoRun) && c.resume && len(c.operands) > 0 {
		return nil, nil // it is yet to begin
	}
	if err != nil {
		return nil, err
	}
	return new(run.Info()), nil
}

// A neo4jSource connects only once the job has found its options and its store sound.
type neo4jSource struct{ *server }

func (c *call) newNeo4jSource(location string) (job.Source, error) {
	s, err := c.newServer(location, c.neo4j.besideRun)
	return neo4jSource{s}, cmp.Or(cliargs.AsUsage(c.neo4j.selection.Validate()), err)
}

func (s neo4jSource) Load(ctx context.Context, needs job.Needs) (graphio.Result, error) {
	db, err := s.connect(ctx)
	if err != nil {
		return graphio.Result{}, err
	}
	selection, read := s.c.neo4j.selection, s.c.read
	selection.EdgeWeight, selection.EdgeType, selection.MinWeight, selection.Density = read.EdgeWeight, read.EdgeType, read.MinWeight, read.Density
	return neo4jsync.Source{DB: db, Selection: selection, Origin: &s.c.neo4j.origin}.Load(ctx, needs)
}
