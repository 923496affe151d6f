package main

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/internal/render"
	"github.com/jdmnull/jdmnull/report"
	html "github.com/jdmnull/jdmnull/report/page"
)

// resultFlags returns the flags that say how to show results; merge has them too.
func resultFlags() []cli.Flag {
	const category = "Showing the results"
	return []cli.Flag{
		&cli.StringFlag{Category: category, Name: "format", Usage: "the `FORMAT` on standard output: table, csv or json (default table)"},
		&cli.StringFlag{Category: category, Name: "report", Usage: "also write a page with plots to `FILE.html`"},
	}
}

type resultFormat string

const (
	asTable resultFormat = "table"
	asCSV   resultFormat = "csv"
	asJSON  resultFormat = "json"
)

// A display shows results as the flags ask.
type display struct {
	c      *call
	format resultFormat
	report string // a path, or empty
}

// newDisplay checks the flags, so that no long run ends on a slip in them.
func newDisplay(c *call) (d display, err error) {
	d = display{c: c, report: c.flags.String("report")}
	if d.format, err = choice(c, "format", asTable, asCSV, asJSON); err != nil || d.report == "" {
		return d, err
	}
	// The name also keeps a forgotten value from putting the page over a graph.
	if extension := strings.ToLower(filepath.Ext(d.report)); extension != ".html" && extension != ".htm" {
		return d, usagef("--report takes a file name that ends in .html, not %q", d.report)
	}
	if info, err := os.Stat(d.report); err == nil && info.IsDir() {
		return d, usagef("--report: %s is a folder: give a file name", d.report)
	}
	if out := c.flags.String("out"); out != "" && filepath.Dir(d.report) == filepath.Clean(out) {
		return d, nil // the run will make that folder
	}
	draft, err := d.newDraft()
	if err != nil {
		return d, err
	}
	return d, errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// show writes the report first, since a closed pipe ends the command. Results go
// to standard output even if the report fails.
func (d display) show(comparison render.Comparison) error {
	return firstError(d.writeReport(comparison), d.print(comparison))
}

func (d display) print(comparison render.Comparison) (err error) {
	switch d.format {
	case asTable:
		err = render.Table(d.c.stdout, comparison, d.c.colour)
	case asCSV:
		err = render.CSV(d.c.stdout, comparison)
	case asJSON:
		err = render.JSON(d.c.stdout, comparison)
	}
	for _, result := range comparison.Results {
		// The table has the summary, and the warnings that go beside numbers.
		if summary := result.Summary; d.format != asTable {
			summary.Warnings = render.Warnings(result)
			tellSummary(d.c, result.Plan, summary)
			continue
		}
		for _, warning := range result.Summary.Warnings {
			d.c.console.Warnf("%s model: %s", result.Plan.Model, warning)
		}
	}
	return err
}

// newDraft creates the file that becomes the report once it is whole.
func (d display) newDraft() (*os.File, error) {
	// Unlike CreateTemp, this leaves the permissions to the user's umask.
	draft, err := os.OpenFile(filepath.Join(filepath.Dir(d.report), ".jdmnull-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if pathErr, ok := errors.AsType[*os.PathError](err); ok {
		return nil, fmt.Errorf("cannot write the report %s: %w", d.report, pathErr.Err)
	}
	return draft, err
}

func (d display) writeReport(comparison render.Comparison) error {
	if d.report == "" {
		return nil
	}
	var page bytes.Buffer
	if err := html.Write(&page, report.Comparison{Source: comparison.Source, Command: comparison.Command, Results: comparison.Results}); err != nil {
		return err
	}
	draft, err := d.newDraft()
	if err != nil {
		return err
	}
	_, err = page.WriteTo(draft)
	if err = firstError(err, draft.Close()); err == nil {
		err = os.Rename(draft.Name(), d.report)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("cannot write the report %s: %w", d.report, err), os.Remove(draft.Name()))
	}
	d.c.console.Printf("the report is in %s", d.report)
	return nil
}
