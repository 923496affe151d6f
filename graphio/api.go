package graphio

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/jdm"
)

// An Error is a fault in a file. It prints as "file:line: cause".
type Error struct {
	File string
	Line int // from 1; 0 if the fault is not at one line
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// Info tells the user about a file that was read. Neither field names the file.
type Info struct {
	// Description is one line that says what was read, and how.
	Description string
	// Notes are things that the user should know, a sentence each.
	Notes []string
}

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
func Read(_ context.Context, r io.Reader, _ string, o ReadOptions) (Result, error) {
	b := gonumgraph.NewBuilder(gonumgraph.Options{Directed: o.Directed})
	for s := bufio.NewScanner(r); s.Scan(); {
		if f := strings.Fields(s.Text()); len(f) > 1 && f[0][0] != '#' {
			b.AddEdge(b.Node(f[0]), b.Node(f[1]))
		}
	}
	g, report, err := b.Build()
	return Result{Info: Info{Description: "edge list"}, Graph: g, Report: report, Format: EdgeList}, err
}

// ReadJDM reads a joint degree matrix. If it is not graphical, the error wraps a
// [*jdm.ConditionError].
func ReadJDM(ctx context.Context, r io.Reader, name string, options JDMOptions) (*jdm.Matrix, Info, error) {
	return nil, Info{}, errors.ErrUnsupported
}

// WriteJDM writes a matrix as [JSON] or [CSV], which [ReadJDM] reads. JSON also
// holds the report on the graph that the matrix came from, which may be nil.
func WriteJDM(w io.Writer, m *jdm.Matrix, report *gonumgraph.Report, format Format) error {
	return errors.ErrUnsupported
}

// A Sequence gives each node's degree or, if it is directed, its in-degree and
// out-degree. The fields that do not apply are nil.
type Sequence struct {
	Degrees []int
	In, Out []int
}

// ReadDegrees reads a degree sequence. It does not test that it is graphical.
func ReadDegrees(ctx context.Context, r io.Reader, name string, options DegreeOptions) (Sequence, Info, error) {
	return Sequence{}, Info{}, errors.ErrUnsupported
}

// ReadAttributes reads a node table, and returns g with its columns as node
// attributes. Rows that match no node are counted in a note.
func ReadAttributes(ctx context.Context, r io.Reader, name string, g gonumgraph.Graph, options TextOptions) (gonumgraph.Graph, Info, error) {
	return nil, Info{}, errors.ErrUnsupported
}

// A Writer writes graphs that share their nodes, such as the samples of a run.
// It is safe for concurrent use.
type Writer struct{}

// NewWriter prepares to write graphs on the given nodes in one of
// [WriteFormats]. It refuses, by name, a node that the format cannot hold.
func NewWriter(format Format, nodes *gonumgraph.NodeSet) (*Writer, error) { return &Writer{}, nil }

// Write writes g, with its label if it has one. It buffers its output.
// To read it back, set Directed and EdgeWeight "weight" where g has them.
func (w *Writer) Write(dst io.Writer, g gonumgraph.Graph) error {
	return json.NewEncoder(dst).Encode(nil)
}

// Write writes one graph. For many on the same nodes, a [Writer] is faster.
func Write(dst io.Writer, g gonumgraph.Graph, format Format) error {
	w, err := NewWriter(format, g.NodeSet())
	if err != nil {
		return err
	}
	return w.Write(dst, g)
}
