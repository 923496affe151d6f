package main

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/compare"
)

// homophilyPrefix and an attribute make the name of a statistic.
const homophilyPrefix = "homophily:"

// measureFlags returns the flags that say what compare measures.
func (o *options) measureFlags() []cli.Flag {
	const g cliargs.Group = "What to measure"
	collect := func(to *[]string) func(string) error {
		return func(name string) error { *to = append(*to, name); return nil }
	}
	return []cli.Flag{
		g.List(collect(&o.stats), "stats", "only the statistics in this `LIST`, of: "+strings.Join(compare.ShortNames(), ", ")+", "+homophilyPrefix+"ATTRIBUTE (default the usual ones that apply)", compare.Names()),
		g.List(collect(&o.nodes), "nodes", "also test each node on this `LIST` of measures, of: "+strings.Join(compare.AllPerNodeNames(), ", "), compare.AllPerNodeNames()),
		g.Texts(&o.measures.Homophily, "homophily", "also measure the share of edges within the groups of this node `ATTRIBUTE`; repeat it for more"),
		g.Text(&o.measures.Groups, "groups", "also compare the edges within and between the groups of this node `ATTRIBUTE`"),
		g.Bool(&o.pairs, "pairs", "also find the pairs of nodes that share more neighbours than the null gives"),
		g.Text(&o.pairOptions.Side, "side", "look for pairs only on the side of a two-mode graph that has this `VALUE`"),
		g.Count(&o.pairOptions.MaxListed, "max-listed", "list at most `N` pairs (default 100,000)"),
		g.Count(&o.pairOptions.MaxPairs, "max-pairs", "refuse a graph in which more than `N` pairs may share a neighbour (default 500 million)"),
		g.Texts(&o.neo4j.measures, "measure", "also measure `NAME=CYPHER`, NAME=@FILE or all in @FILE: a query that returns one number, with {{graph}} for a copy's label; needs the samples in Neo4j"),
		g.Count(&o.measures.Sources, "sources", "estimate distances, closeness and betweenness from `N` seeded nodes (default all nodes of a small graph)"),
	}
}

// setMeasures turns the names of statistics into the statistics.
func (c *call) setMeasures() (err error) {
	m := &c.measures
	var names []string
	for _, name := range c.stats {
		if attribute, ok := strings.CutPrefix(name, homophilyPrefix); ok && attribute != "" {
			m.Homophily = append(m.Homophily, attribute)
		} else {
			names = append(names, name)
		}
	}
	m.Homophily = slices.Compact(slices.Sorted(slices.Values(m.Homophily)))
	perNode, err := compare.PerNode(c.nodes...)
	if err != nil {
		return suggestStatistic(err, "per-node statistic")
	}
	if m.Extra = append(m.Extra, perNode...); c.pairs {
		m.Extra = append(m.Extra, compare.Pairs(c.pairOptions))
	}
	if err := c.refuseIf(!c.pairs, "without --pairs", "side", "max-listed", "max-pairs", "backbone"); err != nil || c.stats == nil {
		return err
	}
	named, err := compare.Named(names...)
	m.Statistics = append([]compare.Statistic{}, named...)
	followsPaths := slices.ContainsFunc(slices.Concat(named, perNode), func(s compare.Statistic) bool { return s.Needs().Sources })
	return cmp.Or(suggestStatistic(err, "statistic", homophilyPrefix+"ATTRIBUTE"),
		c.refuseIf(!followsPaths, "on these statistics: it is for distances, closeness and betweenness", "sources"))
}

func suggestStatistic(err error, kind string, more ...string) error {
	unknown, ok := errors.AsType[*compare.UnknownError](err)
	switch {
	case !ok:
		return err
	case slices.Contains(compare.AllPerNodeNames(), unknown.Name):
		return usagef("%s has a value for each node: give --nodes %[1]s", unknown.Name)
	case slices.Contains(compare.Names(), unknown.Name):
		return usagef("%s has no value for a single node: give --stats %[1]s", unknown.Name)
	}
	return cliargs.AsUsage(cliargs.Unknown(kind, unknown.Name, slices.Concat(unknown.Known, more)))
}
