package graphio

import (
	"context"
	"io"

	"github.com/jdmnull/jdmnull/graphio/internal/counts"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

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
