package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/job"
)

// neo4jSourceFlags returns the flags that select a graph in Neo4j.
func (o *options) neo4jSourceFlags() []cli.Flag {
	const g cliargs.Group = "Selecting a graph in Neo4j"
	s := &o.neo4j.selection
	return []cli.Flag{
		g.Texts(&s.Labels, "label", "take the nodes that have this `LABEL`; repeat it for more (default all nodes)"),
		g.Texts(&s.Types, "type", "take the relationships of this `TYPE` among them; repeat it for more (default all)"),
		g.Text(&s.Key, "key", "name the nodes by this unique `PROPERTY` (default element ids, which are not stable)"),
		g.Text(&s.Query, "query", "select by read-only `CYPHER` that returns source and target, in place of --label and --type"),
	}
}

type neo4jSource struct{ *server }

func (c *call) newNeo4jSource(location string) (job.Source, error) {
	s, err := c.newServer(location, false)
	return neo4jSource{s}, cmp.Or(asUsage(c.neo4j.selection.Validate()), err)
}

func (s neo4jSource) Load(ctx context.Context, needs job.Needs) (graphio.Result, error) {
	selection := s.c.neo4j.selection
	selection.Directed, selection.EdgeWeight, selection.Attributes = needs.Directed, s.c.read.EdgeWeight, needs.Attributes
	if needs.Weighted && selection.EdgeWeight == "" {
		return graphio.Result{}, usagef("the samples have edge weights: give --edge-weight NAME")
	}
	db, err := s.connect(ctx)
	if err != nil {
		return graphio.Result{}, err
	}
	network, err := db.Read(ctx, selection)
	if err != nil {
		return graphio.Result{}, err
	}
	for _, name := range needs.Attributes {
		// A node table may still give it. Otherwise the notes say what there is.
		if _, ok := network.Graph.NodeSet().Attribute(name); !ok && s.c.nodeTable == "" {
			about := slices.DeleteFunc(network.Notes, func(note string) bool { return !strings.Contains(note, strconv.Quote(name)) })
			return graphio.Result{}, errors.New(strings.Join(about, "; "))
		}
	}
	s.c.neo4j.origin = *network
	return graphio.Result{Graph: network.Graph, Report: network.Report, Info: graphio.Info{Description: selection.String(), Notes: network.Notes}}, nil
}
