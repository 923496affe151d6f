// Package report writes the results of a comparison as a table, CSV or JSON.
// Package page, below this one, writes them as HTML with plots.
//
// All output depends on the [Comparison] alone, so that merged shards give the
// bytes of a single run.
package report

import (
	"io"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/render"
	"github.com/jdmnull/jdmnull/notice"
)

// A Comparison is all that there is to show.
type Comparison struct {
	// Source names the observed graph, and Command is a shell line that repeats
	// the comparison. Either may be empty.
	Source, Command string
	// Results are those of one model, or of two for the same graph and statistics.
	Results []*compare.Result
	// Notices are those about the source, and how it was read.
	Notices []*notice.Notice
}

// TableOptions say how to write a table.
type TableOptions struct {
	// Colour highlights, for a terminal, the verdicts that differ from the null.
	Colour bool
	// Width is a terminal's number of columns, to which the table is narrowed and its
	// text folded. If it is 0, notes and warnings are not folded.
	Width int
}

// Table writes the comparison as aligned text, rounded for a reader.
func Table(w io.Writer, c Comparison, options TableOptions) error {
	return c.write(w, render.Screen(options).Table)
}

// CSV writes a row for each number that was compared, with every digit.
func CSV(w io.Writer, c Comparison) error { return c.write(w, render.CSV) }

// JSON writes the whole comparison on one line, as a run stores it.
func JSON(w io.Writer, c Comparison) error { return c.write(w, render.JSON) }

func (c Comparison) write(w io.Writer, format func(io.Writer, render.Comparison) error) error {
	shown, err := render.New(c.Source, c.Command, c.Results)
	if err != nil {
		return err
	}
	return format(w, shown)
}
