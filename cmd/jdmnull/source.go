package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/cliargs"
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
	c.job.Sampler.EdgeWeights = c.read.EdgeWeight != ""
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
		c.refuseIf(c.read.EdgeWeight == "", "without --edge-weight", "decimal"),
		c.refuse("without --jdm", "jdm-convention"),
		c.refuseConnection(c.operands[0], c.out, c.from), asUsage(c.read.Validate()),
	); err != nil {
		return err
	}
	if remote {
		s.Source, err = c.newNeo4jSource(c.operands[0])
	}
	c.job.Source = s
	return err
}

// A source refuses the flags that turn out to be idle, once the job's needs and
// the file's format are known.
type source struct {
	job.Source
	c *call
}

func (s source) Load(ctx context.Context, needs job.Needs) (graphio.Result, error) {
	idleTable := len(needs.Attributes) == 0 && !runfolder.Folder{Format: s.c.outFormat}.HoldsAttributes()
	if err := s.c.refuseIf(idleTable, "without --keep, --homophily or an --out-format that holds attributes (graphml, gml or dot)", "attributes"); err != nil {
		return graphio.Result{}, err
	}
	result, err := s.Source.Load(ctx, needs)
	if err != nil || result.Format == "" {
		return result, err
	}
	columns := slices.Contains([]graphio.Format{graphio.EdgeList, graphio.CSV}, result.Format)
	table := columns || result.Format == graphio.AdjacencyMatrix || result.Format == graphio.TwoModeMatrix
	reason := fmt.Sprintf("on %s, which has the format %s", s, result.Format)
	return result, cmp.Or(s.c.refuseIf(!columns, reason, "source-column", "target-column"), s.c.refuseIf(!table, reason, "delimiter", "header", "comments", "decimal"))
}

// setBare gives the job a matrix or a sequence in place of a source.
func (c *call) setBare() error {
	if len(c.operands) > 0 || c.matrix != "" && c.degrees != "" {
		return usagef("give only one of SOURCE, --jdm and --degrees")
	}
	c.job.Bare = &job.Bare{File: c.file(c.matrix+c.degrees, c.read)}
	with, idle := "with --degrees", "jdm-convention"
	if c.matrix != "" {
		with, idle = "with --jdm", "directed"
		c.job.Bare.Matrix = &graphio.JDMOptions{TextOptions: c.read.TextOptions, Convention: c.convention}
	}
	needGraph := append(cliargs.Names(c.groupFlags(general), c.graphFileFlags(), c.neo4jSourceFlags()), "edge-weight")
	return cmp.Or(c.refuse(with, idle), c.refuse(with+": it needs a graph as SOURCE", needGraph...), c.refuseConnection(c.out), asUsage(c.read.Validate()))
}
