package graphio

import (
	"context"
	"io"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/counts"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/jdm"
)

// ReadJDM reads a joint degree matrix: what [WriteJDM] writes, a dense matrix as
// a table or nested lists, or a nested dictionary in JSON or Python. If it is not
// graphical, the error wraps a [*jdm.ConditionError]. A matrix that no
// [gonumgraph.Graph] is large enough for is refused.
func ReadJDM(ctx context.Context, r io.Reader, name string, options JDMOptions) (*jdm.Matrix, Info, error) {
	if err := options.Validate(); err != nil {
		return nil, Info{}, err
	}
	return readText(ctx, r, name, options.Encoding, func(in *text.Input, account *text.Account) (*jdm.Matrix, error) {
		return counts.ReadJDM(in, options.forTable(), string(options.Convention), account)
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
	return choiceError("the format", format, []Format{JSON, CSV})
}
