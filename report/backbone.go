package report

import (
	"context"
	"encoding/csv"
	"io"
	"strconv"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
)

// Backbone writes the pairs of nodes that stand out as an edge list in CSV, the
// strongest first. The columns are source, target, weight, which is the number of
// shared neighbours, and fdr. It writes all that [compare.Result.Backbone] gives,
// or nothing.
func Backbone(w io.Writer, r *compare.Result) error {
	pairs, err := r.Backbone(context.Background())
	if err != nil {
		return err
	}
	out := csv.NewWriter(w)
	// The writer keeps its first error for the end.
	_ = out.Write([]string{"source", "target", "weight", "fdr"})
	for p := range pairs {
		if p.FDR != nil {
			_ = out.Write([]string{words.EscapeCell(p.A), words.EscapeCell(p.B), strconv.Itoa(p.Observed), strconv.FormatFloat(*p.FDR, 'g', -1, 64)})
		}
	}
	out.Flush()
	return out.Error()
}
