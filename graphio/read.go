package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/packed"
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
	result, info, err := readPacked(ctx, r, name, options.MemoryLimit, func(f *packed.File, account *text.Account) (result Result, err error) {
		sink := parse.NewSink(ctx, options.forParser(), account)
		if f.Kind != packed.Text {
			result.Format, err = parseCells(f, sink, options)
		} else {
			err = withText(ctx, f, options.Encoding, func(in *text.Input) (err error) {
				result.Format, err = parseText(in, sink, cmp.Or(f.Member, name), options)
				return err
			})
		}
		if err == nil {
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
		APOC: parse.APOC, NodeLink: parse.NodeLink, METIS: parse.METIS, DIMACS: parse.DIMACS, SIF: parse.SIF, TGF: parse.TGF, DL: parse.DL,
		AdjacencyList: parse.AdjacencyList, MultilineAdjacencyList: parse.MultilineAdjacencyList,
	}
	// delimited lists the formats, beside the shapes of tables, that have a delimiter.
	delimited = []Format{APOC, SIF, AdjacencyList, MultilineAdjacencyList}
	shapes    = map[Format]parse.Shape{
		EdgeList: parse.EdgeList, AdjacencyMatrix: parse.Matrix, TwoModeMatrix: parse.TwoModeMatrix,
		TwoModeList: parse.TwoModeList, EdgeRows: parse.EdgeRows, Nominations: parse.Nominations,
	}
	shapeFormats = map[parse.Shape]Format{
		parse.EdgeList: EdgeList, parse.Matrix: AdjacencyMatrix, parse.TwoModeMatrix: TwoModeMatrix,
		parse.TwoModeList: TwoModeList, parse.EdgeRows: EdgeRows, parse.Nominations: Nominations,
	}
)

// parseCells reads a workbook or an array, which hold tables of any shape.
func parseCells(f *packed.File, sink *parse.Sink, options ReadOptions) (Format, error) {
	format, parser := Workbook, parse.Workbook
	if f.Kind == packed.NumPy {
		format, parser = NumPy, parse.NumPy
	}
	shape, isShape := shapes[options.Format]
	if !isShape && !slices.Contains([]Format{"", CSV, format}, options.Format) {
		return "", fmt.Errorf("the file has the format %s, not %s: leave out ReadOptions.Format", format, options.Format)
	}
	if options.Delimiter != "" || options.Encoding != "" {
		sink.Note("the options for delimiter and encoding do not apply to the format %s", format)
	}
	if err := checkSheet(format, options); err != nil {
		return "", err
	}
	return format, parser(f, sink, shape)
}

func checkSheet(format Format, options ReadOptions) error {
	if options.Sheet != "" && format != Workbook && format != DL {
		return errors.New("the file is not a workbook, and has no sheets: leave out ReadOptions.Sheet")
	}
	return nil
}

func parseText(in *text.Input, sink *parse.Sink, name string, options ReadOptions) (Format, error) {
	format := options.Format
	if format == "" {
		var err error
		if format, err = detect(in, name, options); err != nil {
			return "", err
		}
	}
	if format == Workbook || format == NumPy {
		return "", fmt.Errorf("the file does not have the format %s: leave out ReadOptions.Format", format)
	}
	if err := checkSheet(format, options); err != nil {
		return "", err
	}
	parser, ok := parsers[format]
	if !ok {
		shape, err := parse.Delimited(in, sink, shapes[format])
		return shapeFormats[shape], err
	}
	if options.SourceColumn != "" || options.TargetColumn != "" || options.Header != "" || options.Delimiter != "" && !slices.Contains(delimited, format) {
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
	return readPacked(ctx, r, name, 0, func(f *packed.File, account *text.Account) (_ gonumgraph.Graph, err error) {
		var attributes []gonumgraph.Attribute
		if f.Kind == packed.Workbook {
			attributes, err = parse.WorkbookNodeTable(ctx, f, g.NodeSet(), options.forTable(), account)
		} else {
			err = withText(ctx, f, options.Encoding, func(in *text.Input) (err error) {
				attributes, err = parse.NodeTable(in, g.NodeSet(), options.forTable(), account)
				return err
			})
		}
		return gonumgraph.WithAttributes(g, attributes...), err
	})
}
