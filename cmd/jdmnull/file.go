package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/graphio"
)

const fileCategory = "Reading a file (found from its content unless given)"

// graphFileFlags returns the flags for reading a graph, but no other file.
func graphFileFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Category: fileCategory, Name: "in-format", Usage: "the file's `FORMAT`: " + strings.Join(words(graphio.ReadFormats()), ", ")},
		&cli.StringFlag{Category: fileCategory, Name: "source-column", Usage: "the `COLUMN` where edges start, by name or by number from 1"},
		&cli.StringFlag{Category: fileCategory, Name: "target-column", Usage: "the `COLUMN` where edges end"},
		&cli.StringFlag{Category: fileCategory, Name: "decimal", Usage: "the decimal `MARK` of edge weights: point or comma"},
	}
}

// textFlags returns the flags for reading any file.
func textFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Category: fileCategory, Name: "delimiter", Usage: "the `CHARACTER` between columns, or comma, semicolon, tab, pipe or space"},
		&cli.StringFlag{Category: fileCategory, Name: "header", Usage: "whether the first row names the columns: `yes|no`"},
		&cli.StringFlag{Category: fileCategory, Name: "comments", Usage: "whether lines that start with # or % are comments: `yes|no`"},
		&cli.StringFlag{Category: fileCategory, Name: "encoding", Usage: "the `NAME` of the text encoding, such as utf-8 or windows-1250"},
	}
}

func textOptions(c *call) graphio.TextOptions {
	return graphio.TextOptions{
		Encoding:  c.flags.String("encoding"),
		Delimiter: c.flags.String("delimiter"),
		Header:    graphio.Choice(c.flags.String("header")),
		Comments:  graphio.Choice(c.flags.String("comments")),
	}
}

// A file is a path, or - for standard input.
type file struct {
	path  string
	stdin io.Reader
}

func (f file) String() string {
	if f.path == "-" {
		return "standard input"
	}
	return f.path
}

func (f file) open() (io.ReadCloser, error) {
	if f.path == "-" {
		return io.NopCloser(f.stdin), nil
	}
	if info, err := os.Stat(f.path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder: give a file", f.path)
	}
	r, err := os.Open(f.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: no such file", f.path)
	}
	return r, err
}

type fileSource struct {
	file
	c       *call
	options graphio.ReadOptions
}

func newFileSource(c *call, path string) (source, error) {
	s := fileSource{file{path, c.stdin}, c, graphio.ReadOptions{
		TextOptions:  textOptions(c),
		Format:       graphio.Format(c.flags.String("in-format")),
		SourceColumn: c.flags.String("source-column"),
		TargetColumn: c.flags.String("target-column"),
		Decimal:      c.flags.String("decimal"),
		EdgeWeight:   c.flags.String("edge-weight"),
	}}
	if s.options.EdgeWeight == "" {
		if err := c.refuse("without --edge-weight", "decimal"); err != nil {
			return nil, err
		}
	}
	return s, asUsage(s.options.Validate())
}

func (s fileSource) load(ctx context.Context, options loadOptions) (loaded, error) {
	r, err := s.open()
	if err != nil {
		return loaded{}, err
	}
	defer r.Close()
	s.options.Directed, s.options.EdgeWeight, s.options.MemoryLimit = options.directed, options.edgeWeight, options.memory
	result, err := graphio.Read(ctx, r, s.String(), s.options)
	if err == nil {
		err = s.refuseIdleFlags(result.Format)
	}
	return loaded{result.Graph, result.Report, result.Description, result.Notes}, err
}

// refuseIdleFlags refuses the flags that turn out not to suit the file's format.
func (s fileSource) refuseIdleFlags(format graphio.Format) error {
	idle := []string{"source-column", "target-column"}
	switch format {
	case graphio.EdgeList, graphio.CSV:
		return nil
	case graphio.AdjacencyMatrix, graphio.TwoModeMatrix:
	default:
		idle = append(idle, "delimiter", "header", "comments", "decimal")
	}
	return s.c.refuse(fmt.Sprintf("on %s, which has the format %s", s, format), idle...)
}
