package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/neo4jenv"
	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/neo4jsync"
)

const needsRunInNeo4j = "without a run in Neo4j: give a Neo4j URI as --out, or as --from"

// setCypherMeasures adds the statistics of --measure.
func (c *call) setCypherMeasures() error {
	if err := c.refuseIf(!isNeo4j(c.out) && !isNeo4j(c.from), needsRunInNeo4j, "measure", "write-property"); err != nil {
		return err
	}
	s := &c.neo4j.store
	for _, value := range c.neo4j.measures {
		text, err := measureText(value)
		if err != nil {
			return fmt.Errorf("--measure: %w", err)
		}
		measures, err := neo4jsync.ParseMeasures(text)
		if err != nil {
			return cliargs.AsUsage(err)
		}
		for _, m := range measures {
			named := func(other compare.Statistic) bool { return other.Name() == m.Name }
			if slices.ContainsFunc(slices.Concat(c.measures.Statistics, s.Statistics()), named) || c.stats == nil && slices.Contains(compare.Names(), m.Name) {
				return usagef("there is already a statistic named %q: give the measure a name of its own", m.Name)
			}
			s.Measures = append(s.Measures, m)
		}
	}
	c.measures.Extra = append(c.measures.Extra, s.Statistics()...)
	return nil
}

// measureText puts a file's text in the place of @FILE, alone or after NAME=.
func measureText(value string) (string, error) {
	if path, ok := strings.CutPrefix(value, "@"); ok && !strings.Contains(path, "{{graph}}") {
		return neo4jenv.ReadText(path)
	}
	if name, query, _ := strings.Cut(value, "="); strings.HasPrefix(query, "@") {
		text, err := neo4jenv.ReadText(query[1:])
		return name + "=" + text, err
	}
	return value, nil
}

func (o *options) writePropertyFlag() cli.Flag {
	return writing.Text(&o.neo4j.store.Prefix, "write-property", "put the z and FDR of --nodes on your own nodes in Neo4j, as `PREFIX`_statistic_z and _fdr; runs drop takes them away")
}

func (c *call) checkWriteProperty() error {
	if !c.flags.IsSet("write-property") {
		return nil
	}
	if err := cmp.Or(
		c.refuseIf(!isNeo4j(c.operands[0]), "on a file: it writes on the nodes of a Neo4j SOURCE", "write-property"),
		c.refuseIf(len(c.nodes) == 0, "without --nodes, which says what to measure on each node", "write-property"),
		c.refuseIf(!c.job.Shard.Whole(), "on a shard, which has no results: after jdmnull merge, give it to compare --from", "write-property"),
	); err != nil {
		return err
	}
	s := &c.neo4j.store
	s.PerNode = c.nodes
	_, err := neo4jsync.PropertyNames(s.Prefix, s.PerNode)
	return cliargs.AsUsage(err)
}

func (c *call) writeProperties(result job.Result) error {
	s := &c.neo4j.store
	if s.Prefix == "" {
		return nil
	}
	c.advice.Store(new("\nThe run is kept: compare --from writes the properties again, and runs drop takes away those that were written."))
	c.console.Progress("writing properties", 0, 0)
	written, err := s.WriteProperties(c.ctx, result.Comparison.Results[0])
	if err == nil {
		c.console.Printf("wrote %s on your nodes, as %s_…_z and %[2]s_…_fdr", words.Count(written, "property value"), s.Prefix)
	}
	return err
}
