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
	"github.com/jdmnull/jdmnull/internal/reading"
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
	result, info, err := readPacked(ctx, r, name, options.MemoryLimit, func(f *packed.File, account *text.Account) (result Result) {
		sink := parse.NewSink(ctx, options.forParser(), account)
		if f.Kind != packed.Text {
			result.Format = parseCells(f, sink, options)
		} else {
			in := openText(ctx, f, options.Encoding)
			result.Format = parseText(in, sink, cmp.Or(f.Member, name), options)
			in.Report(&f.Account)
		}
		for _, unused := range options.UnusedOptions(result.Format) {
			account.Note("unused-option", "%v does not apply to the format %s", unused, result.Format)
		}
		result.Graph, result.Report = sink.Finish()
		return result
	})
	result.Info = info
	return result, err
}

// parseCells reads a workbook or an array, which hold tables of any shape.
func parseCells(f *packed.File, sink *parse.Sink, options ReadOptions) Format {
	r, given := readerOf(Workbook), readerOf(options.Format)
	if f.Kind == packed.NumPy {
		r = readerOf(NumPy)
	}
	if !given.isTable() && given.format != r.format {
		text.Failf(0, "the file has the format %s, not %s: leave out %v", r.format, given.format, option.Format)
	}
	r.checkSheet(options)
	r.cells(f, sink)
	return r.format
}

func parseText(in *text.Input, sink *parse.Sink, name string, options ReadOptions) Format {
	format := options.Format
	if format == "" {
		format = detect(in, name, options)
	}
	r := readerOf(format)
	if r.cells != nil {
		text.Failf(0, "the file does not have the format %s: leave out %v", format, option.Format)
	}
	if r.checkSheet(options); r.isTable() {
		return Format(parse.Delimited(in, sink))
	}
	r.text(in, sink)
	return format
}

func (r reader) checkSheet(options ReadOptions) {
	if options.Sheet != "" && r.uses&useSheet == 0 {
		text.Failf(0, "the file is not a workbook, and has no sheets: leave out %v", option.Sheet)
	}
}

// ReadAttributes reads a node table, and returns g with its columns as node
// attributes. The column of names is the one that matches the nodes. Rows that
// match no node are counted in a note; if none matches, that is an error.
func ReadAttributes(ctx context.Context, r io.Reader, name string, g gonumgraph.Graph, options TextOptions) (gonumgraph.Graph, Info, error) {
	if err := options.Validate(); err != nil {
		return nil, Info{}, err
	}
	return readPacked(ctx, r, name, 0, func(f *packed.File, account *text.Account) gonumgraph.Graph {
		if f.Kind == packed.Workbook {
			return gonumgraph.WithAttributes(g, parse.WorkbookNodeTable(ctx, f, g.NodeSet(), options.forTable(), account)...)
		}
		in := openText(ctx, f, options.Encoding)
		defer in.Report(&f.Account)
		return gonumgraph.WithAttributes(g, parse.NodeTable(in, g.NodeSet(), options.forTable(), account)...)
	})
}

// Oddity says in one line why a graph, from any source, looks unlike a network:
// its edges are on their own, or nearly every pair is joined. Either suggests
// that the source was not read as meant. For any other graph it returns "".
func Oddity(g gonumgraph.Graph) string {
	if oddity := reading.Oddity(g); oddity != nil {
		return oddity.Error()
	}
	return ""
}

// Limits on a file, beside those of package gonumgraph on a graph. Later releases may raise them.
const (
	MaxLineBytes = text.MaxLine     // in a line, a cell, a tag or a token
	MaxDepth     = text.MaxDepth    // of nesting
	MaxDOTBytes  = parse.MaxDOTSize // DOT alone is held in memory whole
	// MaxImplied is how many nodes a file may declare beyond ten for each that it mentions.
	MaxImplied = parse.MaxImplied
	// MaxHeldBytes bounds an unpacked workbook, a NumPy array, and a zip archive that comes as a stream.
	MaxHeldBytes = packed.MaxHeld
)
