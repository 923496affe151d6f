package graphio

import (
	"cmp"
	"context"
	"io"
	"os"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/packed"
	"github.com/jdmnull/jdmnull/graphio/internal/parse"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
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
			for _, unused := range options.UnusedOptions(result.Format) {
				account.Note("unused-option", "%v does not apply to the format %s", unused, result.Format)
			}
			result.Graph, result.Report, err = sink.Finish()
		}
		return result, err
	})
	result.Info = info
	return result, err
}

// parseCells reads a workbook or an array, which hold tables of any shape.
func parseCells(f *packed.File, sink *parse.Sink, options ReadOptions) (Format, error) {
	r, given := readerOf(Workbook), readerOf(options.Format)
	if f.Kind == packed.NumPy {
		r = readerOf(NumPy)
	}
	if !given.isTable() && given.format != r.format {
		return "", notice.BadInput.Errorf("the file has the format %s, not %s: leave out %v", r.format, given.format, option.Format)
	}
	if err := r.checkSheet(options); err != nil {
		return "", err
	}
	return r.format, r.cells(f, sink)
}

func parseText(in *text.Input, sink *parse.Sink, name string, options ReadOptions) (format Format, err error) {
	if format = options.Format; format == "" {
		if format, err = detect(in, name, options); err != nil {
			return "", err
		}
	}
	r := readerOf(format)
	if r.cells != nil {
		return "", notice.BadInput.Errorf("the file does not have the format %s: leave out %v", format, option.Format)
	}
	if err := r.checkSheet(options); err != nil {
		return "", err
	}
	if r.isTable() {
		found, err := parse.Delimited(in, sink)
		return Format(found), err
	}
	return format, r.text(in, sink)
}

func (r reader) checkSheet(options ReadOptions) error {
	if options.Sheet != "" && r.uses&useSheet == 0 {
		return notice.BadInput.Errorf("the file is not a workbook, and has no sheets: leave out %v", option.Sheet)
	}
	return nil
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
