// Package report writes the results of a comparison as a table, CSV or JSON.
// Package page, below this one, writes them as HTML with plots.
//
// All output depends on the [Comparison] alone, so that merged shards give the
// bytes of a single run.
package report

import (
	"io"
	"iter"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/report/internal/render"
	"github.com/jdmnull/jdmnull/sampler"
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

// TableWarnings returns the warnings that [Table] shows, which are those beside the rows
// that it has room for. A caller may want to give the rest in another way.
func TableWarnings(c Comparison, options TableOptions) []string {
	shown, err := render.New(c.Source, c.Command, c.Results)
	if err != nil {
		return nil
	}
	return render.Screen(options).Warnings(shown)
}

// CSV writes a row for each number that was compared, with every digit.
func CSV(w io.Writer, c Comparison) error { return c.write(w, render.CSV) }

// JSON writes the whole comparison on one line, as a run stores it.
func JSON(w io.Writer, c Comparison) error { return c.write(w, render.JSON) }

// ParseJSON reads back what [JSON] wrote.
func ParseJSON(data []byte) (Comparison, error) {
	c, err := render.ParseJSON(data)
	return Comparison{Source: c.Source, Command: c.Command, Results: c.Results, Notices: c.Notices}, err
}

// Facts yields the lines of a run's summary, each a name and a phrase. They say how
// the samples were drawn and how far they can be trusted.
func Facts(plan sampler.Plan, s sampler.Summary) iter.Seq2[string, string] {
	return func(yield func(name, text string) bool) {
		for _, fact := range render.Facts(plan, s) {
			if !yield(fact.Name, fact.Text) {
				return
			}
		}
	}
}

func (c Comparison) write(w io.Writer, format func(io.Writer, render.Comparison) error) error {
	shown, err := render.New(c.Source, c.Command, c.Results)
	if err != nil {
		return err
	}
	shown.Notices = c.Notices
	return format(w, shown)
}
