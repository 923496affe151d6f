package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/runfolder"
)

// isNeo4j reports whether a SOURCE or DEST stands for a server. Any URI does, so
// that a wrong scheme is explained rather than taken for a path.
func isNeo4j(location string) bool { return location == "neo4j" || strings.Contains(location, "://") }

func (c *call) file(path string, options graphio.ReadOptions) job.File {
	if path == "-" {
		return job.File{Path: "standard input", Reader: c.stdin, Options: options}
	} else if strings.HasPrefix(path, "-") {
		path = "./" + path // as a command line that repeats it must have it
	}
	return job.File{Path: path, Options: options}
}

// setSource gives the job the source that the command's one operand names.
func (c *call) setSource() (err error) {
	switch n := len(c.operands); {
	case n == 0:
		return usagef("give a SOURCE: a file, - for standard input, or a Neo4j URI")
	case n > 1:
		return usagef("give one SOURCE, not %d: quote a name that has spaces, and separate a flag's values by commas", n)
	case c.nodeTable == "-" && c.operands[0] == "-":
		return usagef("SOURCE and --attributes cannot both be standard input")
	}
	c.job.Sampler.EdgeWeights, c.job.Sampler.EdgeTypes = c.read.EdgeWeight != "", c.read.EdgeType != ""
	fileFlags := cliargs.Names(c.graphFileFlags(), c.textFlags())
	if c.nodeTable != "" {
		c.job.NodeTable = new(c.file(c.nodeTable, graphio.ReadOptions{TextOptions: graphio.TextOptions{Encoding: c.read.Encoding}}))
		fileFlags = without(fileFlags, "encoding")
	}
	s := source{c.file(c.operands[0], c.read), c}
	remote := isNeo4j(c.operands[0])
	if err := cmp.Or(
		c.refuseIf(remote, "on Neo4j: it says how to read a file", fileFlags...),
		c.refuseIf(!remote, "on a file: it is for a Neo4j SOURCE", cliargs.Names(c.neo4jSourceFlags())...),
		c.refuseIf(c.read.EdgeWeight == "" && !c.hasThreshold(), "without --edge-weight", "decimal"),
		c.refuse("without --jdm", "jdm-convention"),
		c.refuseConnection(c.operands[0], c.out, c.from), cliargs.AsUsage(c.read.Validate()),
	); err != nil {
		return err
	}
	if remote {
		s.Source, err = c.newNeo4jSource(c.operands[0])
	}
	c.job.Source = s
	return err
}

func (o *options) hasThreshold() bool { return o.read.MinWeight != nil || o.read.Density > 0 }

// A source refuses the flags that turn out to be idle, once the job's needs and
// the file's format are known.
type source struct {
	job.Source
	c *call
}

func (s source) Load(ctx context.Context, needs job.Needs) (graphio.Result, error) {
	idleTable := len(needs.Attributes) == 0 && !s.c.job.TwoMode && !runfolder.Folder{Format: s.c.outFormat}.HoldsAttributes()
	if err := s.c.refuseIf(idleTable, "without --keep, --homophily or an --out-format that holds attributes (graphml, gml or dot)", "attributes"); err != nil {
		return graphio.Result{}, err
	}
	result, err := s.Source.Load(ctx, needs)
	if s.c.job.Sampler.Mutual && errors.Is(err, graphio.ErrUndirected) {
		return result, fmt.Errorf("%w, and --mutual, which implies it", err)
	}
	s.c.hasSides = err == nil && result.Graph.NodeSet().Sides() != ""
	if err != nil || result.Format == "" {
		return result, err
	}
	read := s.c.read
	if s.c.nodeTable != "" {
		read.Encoding = "" // the node table has a use for it
	}
	for _, format := range []graphio.Format{result.Format, cmp.Or(read.Format, result.Format)} { // the second may be a sheet's shape
		if unused := read.UnusedOptions(format); unused != nil {
			return result, usagef("%s has no effect on %s, which has the format %s", unused[0].Flag, s, format)
		}
	}
	return result, nil
}

// setBare gives the job a matrix or a sequence in place of a source.
func (c *call) setBare() error {
	if len(c.operands) > 0 || c.matrix != "" && c.degrees != "" {
		return usagef("give only one of SOURCE, --jdm and --degrees")
	}
	c.job.Bare = &job.Bare{File: c.file(c.matrix+c.degrees, c.read)}
	if c.matrix != "" {
		c.job.Bare.Matrix = &graphio.JDMOptions{TextOptions: c.read.TextOptions, Convention: c.convention}
	}
	needGraph := cliargs.Names(c.groupFlags(general), c.modelFlags(), c.partFlags(), c.graphFileFlags(), c.neo4jSourceFlags())
	return cmp.Or(c.refuseIf(c.matrix == "", "with --degrees", "jdm-convention"),
		c.refuse("here: it needs a graph as SOURCE", without(needGraph, bareModelFlags()...)...),
		c.refuseConnection(c.out), cliargs.AsUsage(c.read.Validate()))
}
