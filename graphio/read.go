package graphio

import (
	"context"
	"io"
	"os"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// A Result is a graph that was read.
type Result struct {
	Info
	// Graph has a label if the file is a sample that a [Writer] wrote.
	Graph  gonumgraph.Graph
	Report gonumgraph.Report
	Format Format
}

// ReadFile reads the graph in a file.
func ReadFile(ctx context.Context, path string, options ReadOptions) (Result, error) {
	f, err := os.Open(path)
	if err != nil {
		return Result{}, err
	}
	defer f.Close()
	return Read(ctx, f, path, options)
}

// Read reads a graph. The name appears in errors, and helps to find the format.
// A file without edges is an error.
func Read(ctx context.Context, r io.Reader, name string, options ReadOptions) (Result, error) {
	if err := options.Validate(); err != nil {
		return Result{}, err
	}
	result, info, err := readText(ctx, r, name, options.Encoding, func(in *text.Input, account *text.Account) (result Result, err error) {
		sink := parse.NewSink(ctx, options.forParser(), account)
		if result.Format, err = parseGraph(in, sink, name, options); err == nil {
			result.Graph, result.Report, err = sink.Finish()
		}
		return result, err
	})
	result.Info = info
	return result, err
}

var (
	parsers = map[Format]func(*text.Input, *parse.Sink) error{
		MatrixMarket: parse.MatrixMarket, Pajek: parse.Pajek, GML: parse.GML, GraphML: parse.GraphML, GEXF: parse.GEXF, DOT: parse.DOT,
	}
	shapes       = map[Format]parse.Shape{EdgeList: parse.EdgeList, AdjacencyMatrix: parse.Matrix, TwoModeMatrix: parse.TwoModeMatrix}
	shapeFormats = map[parse.Shape]Format{parse.EdgeList: EdgeList, parse.Matrix: AdjacencyMatrix, parse.TwoModeMatrix: TwoModeMatrix}
)

func parseGraph(in *text.Input, sink *parse.Sink, name string, options ReadOptions) (Format, error) {
	format := options.Format
	if format == "" {
		var err error
		if format, err = detect(in, name); err != nil {
			return "", err
		}
	}
	parser, ok := parsers[format]
	if !ok {
		shape, err := parse.Delimited(in, sink, shapes[format])
		return shapeFormats[shape], err
	}
	if options.SourceColumn != "" || options.TargetColumn != "" || options.Delimiter != "" || options.Header != "" {
		sink.Note("the options for columns, delimiter and header do not apply to the format %s", format)
	}
	return format, parser(in, sink)
}

// ReadAttributes reads a node table, and returns g with its columns as node
// attributes. The column of names is the one that matches the nodes. Rows that
// match no node are counted in a note; if none matches, that is an error.
func ReadAttributes(ctx context.Context, r io.Reader, name string, g gonumgraph.Graph, options TextOptions) (gonumgraph.Graph, Info, error) {
	if err := options.Validate(); err != nil {
		return nil, Info{}, err
	}
	return readText(ctx, r, name, options.Encoding, func(in *text.Input, account *text.Account) (gonumgraph.Graph, error) {
		attributes, err := parse.NodeTable(in, g.NodeSet(), options.forTable(), account)
		return gonumgraph.WithAttributes(g, attributes...), err
	})
}
