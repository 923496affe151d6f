package main

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/neo4jsync"
)

// neo4jSourceFlags returns the flags that select a graph in Neo4j.
func neo4jSourceFlags() []cli.Flag {
	const category = "Selecting a graph in Neo4j"
	return []cli.Flag{
		&cli.StringSliceFlag{Category: category, Name: "label", KeepSpace: true, Usage: "take the nodes that have this `LABEL`; repeat it for more (default all nodes)"},
		&cli.StringSliceFlag{Category: category, Name: "type", KeepSpace: true, Usage: "take the relationships of this `TYPE` among them; repeat it for more (default all)"},
		&cli.StringFlag{Category: category, Name: "key", Usage: "name the nodes by this unique `PROPERTY` (default element ids, which are not stable)"},
		&cli.StringFlag{Category: category, Name: "query", Usage: "select by read-only `CYPHER` that returns source and target, in place of --label and --type"},
	}
}

type neo4jSource struct {
	*server
	selection neo4jsync.Selection
}

func newNeo4jSource(c *call, location string) (source, error) {
	selection := neo4jsync.Selection{
		Labels: c.flags.StringSlice("label"), Types: c.flags.StringSlice("type"), Key: c.flags.String("key"), Query: c.flags.String("query"),
	}
	if err := selection.Validate(); err != nil {
		return nil, asUsage(err)
	}
	s, err := newServer(c, location, false)
	if err != nil {
		return nil, err
	}
	return &neo4jSource{s, selection}, nil
}

func (s *neo4jSource) load(ctx context.Context, options loadOptions) (loaded, error) {
	db, err := s.connect(ctx)
	if err != nil {
		return loaded{}, err
	}
	defer s.Close()
	selection := s.selection
	selection.Directed, selection.EdgeWeight, selection.Attributes = options.directed, options.edgeWeight, options.attributes
	network, err := db.Read(ctx, selection)
	if err != nil {
		return loaded{}, err
	}
	for _, name := range options.attributes {
		// A node table may still give it. Otherwise the notes say what there is.
		if _, ok := network.Graph.NodeSet().Attribute(name); !ok && !s.c.flags.IsSet("attributes") {
			about := slices.DeleteFunc(network.Notes, func(note string) bool { return !strings.Contains(note, strconv.Quote(name)) })
			return loaded{}, errors.New(strings.Join(about, "; "))
		}
	}
	s.c.origin = network
	return loaded{graph: network.Graph, report: network.Report, description: s.describe(options), notes: network.Notes}, nil
}

func (s *neo4jSource) describe(options loadOptions) string {
	or := func(names []string, what string) string {
		if len(names) == 0 {
			return "any " + what
		}
		return what + " " + strings.Join(names, " or ")
	}
	text := or(s.selection.Labels, "label") + ", " + or(s.selection.Types, "type")
	if s.selection.Query != "" {
		text = "a query"
	}
	if s.selection.Key != "" {
		text += ", named by " + s.selection.Key
	}
	if !options.directed {
		text += ", direction ignored"
	}
	return text
}
