package report

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/csvtext"
	"github.com/jdmnull/jdmnull/internal/words"
)

// Backbone writes the pairs of nodes that stand out as an edge list in CSV, the
// strongest first. The columns are source, target, weight, which is the number of
// shared neighbours, and fdr. It writes nothing unless the result lists them all.
func Backbone(w io.Writer, r *compare.Result) error {
	if r == nil || r.AboutPairs == nil {
		return errors.New("there is no backbone, as no pairs were measured: add compare.Pairs to the statistics")
	}
	about := r.AboutPairs
	switch {
	case about.Status != compare.Tested:
		return fmt.Errorf("there is no backbone, as the pairs' counts are %s: %s", about.Status, about.Reason)
	case about.Discoveries > len(r.Pairs):
		return fmt.Errorf("the backbone has %s, but the result lists only %d: compare again with PairOptions.MaxListed=%d",
			words.Count(about.Discoveries, "edge"), len(r.Pairs), about.Discoveries)
	}
	out := csv.NewWriter(w)
	// The writer keeps its first error for the end.
	_ = out.Write([]string{"source", "target", "weight", "fdr"})
	for _, p := range r.Pairs {
		if p.Verdict == compare.Higher && p.FDR != nil {
			_ = out.Write([]string{csvtext.Escape(p.A), csvtext.Escape(p.B), strconv.Itoa(p.Observed), strconv.FormatFloat(*p.FDR, 'g', -1, 64)})
		}
	}
	out.Flush()
	return out.Error()
}
