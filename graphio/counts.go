package graphio

import (
	"context"
	"io"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/counts"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/jdm"
	"github.com/jdmnull/jdmnull/notice"
)

// ReadJDM reads a joint degree matrix: what [WriteJDM] writes, a dense matrix as
// a table or nested lists, or a nested dictionary in JSON or Python. If it is not
// graphical, the error wraps a [*jdm.ConditionError]. A matrix that no
// [gonumgraph.Graph] is large enough for is refused, and so is a directed one.
func ReadJDM(ctx context.Context, r io.Reader, name string, options JDMOptions) (*jdm.Matrix, Info, error) {
	m, info, err := ReadAnyJDM(ctx, r, name, options)
	if m.Directed != nil {
		return nil, Info{}, inFile(name, notice.BadInput.Errorf("the matrix is directed: read it with %v", option.ReadAnyJDM))
	}
	return m.Undirected, info, err
}

// AnyJDM holds the one kind of matrix that a file had.
type AnyJDM struct {
	Undirected *jdm.Matrix
	Directed   *jdm.Directed
}

// ReadAnyJDM is [ReadJDM] that also reads what [WriteDirectedJDM] writes.
func ReadAnyJDM(ctx context.Context, r io.Reader, name string, options JDMOptions) (AnyJDM, Info, error) {
	if err := options.Validate(); err != nil {
		return AnyJDM{}, Info{}, err
	}
	return readText(ctx, r, name, options.Encoding, func(in *text.Input, account *text.Account) AnyJDM {
		return AnyJDM(counts.ReadJDM(in, options.forTable(), string(options.Convention), options.Directed, account))
	})
}

// WriteJDM writes a matrix as [JSON] or [CSV], which [ReadJDM] reads. JSON also
// holds the report on the graph that the matrix came from, which may be nil.
func WriteJDM(w io.Writer, m *jdm.Matrix, report *gonumgraph.Report, format Format) error {
	switch format {
	case JSON:
		return counts.WriteJSON(w, m, report)
	case CSV:
		return counts.WriteCSV(w, m)
	}
	return formatError(format, []Format{JSON, CSV})
}

// WriteDirectedJDM is [WriteJDM] for a directed matrix, with its bi-degrees.
func WriteDirectedJDM(w io.Writer, m *jdm.Directed, report *gonumgraph.Report, format Format) error {
	switch format {
	case JSON:
		return counts.WriteDirectedJSON(w, m, report)
	case CSV:
		return counts.WriteDirectedCSV(w, m)
	}
	return formatError(format, []Format{JSON, CSV})
}

// WriteLayers is [WriteJDM] for the matrices of a graph's layers. [ReadAnyJDM]
// refuses the whole, but reads any one element of the JSON's list "layers".
func WriteLayers(w io.Writer, layers []jdm.Layer, report *gonumgraph.Report, format Format) error {
	switch format {
	case JSON:
		return counts.WriteLayersJSON(w, layers, report)
	case CSV:
		return counts.WriteLayersCSV(w, layers)
	}
	return formatError(format, []Format{JSON, CSV})
}

// A Sequence gives each node's degree or, if it is directed, its in-degree and
// out-degree. The fields that do not apply are nil.
type Sequence struct {
	Degrees []int
	In, Out []int
}

// ReadDegrees reads a degree sequence: a column, a row, a list in brackets, or a
// table with a column "degree". A directed one has the columns "in" and "out",
// in that order if there is no header. It does not test that the sequence is
// graphical; [jdm.CheckDegrees] and [jdm.CheckBidegrees] do.
func ReadDegrees(ctx context.Context, r io.Reader, name string, options DegreeOptions) (Sequence, Info, error) {
	if err := options.Validate(); err != nil {
		return Sequence{}, Info{}, err
	}
	return readText(ctx, r, name, options.Encoding, func(in *text.Input, account *text.Account) Sequence {
		columns := counts.ReadDegrees(in, options.forTable(), options.Directed, account)
		if options.Directed {
			return Sequence{In: columns[0], Out: columns[1]}
		}
		return Sequence{Degrees: columns[0]}
	})
}
