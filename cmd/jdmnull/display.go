package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/internal/render"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/report/page"
	"github.com/jdmnull/jdmnull/sampler"
)

// resultFlags returns the flags that say how to show a comparison.
func (o *options) resultFlags() []cli.Flag {
	const g cliargs.Group = "Showing the results"
	return []cli.Flag{
		cliargs.Choice(g, &o.format, "format", "the `FORMAT` on standard output: table, csv or json (default table)", "table", "csv", "json"),
		g.Text(&o.report, "report", "also write a page with plots to `FILE.html`"),
	}
}

// checkReport tries the report's place, so that no long run ends on a slip in it.
func (c *call) checkReport() error {
	// The name also keeps a forgotten value from putting the page over a graph.
	if extension := strings.ToLower(filepath.Ext(c.report)); c.report != "" && extension != ".html" && extension != ".htm" {
		return usagef("--report takes a file name that ends in .html, not %q", c.report)
	}
	if info, err := os.Stat(c.report); err == nil && info.IsDir() {
		return usagef("--report: %s is a folder: give a file name", c.report)
	}
	if c.report == "" || c.out != "" && filepath.Dir(c.report) == filepath.Clean(c.out) {
		return nil // the run will make that folder
	}
	probe, err := os.CreateTemp(filepath.Dir(c.report), ".jdmnull-")
	if err != nil {
		return fmt.Errorf("cannot write the report %s: %w", c.report, errors.Unwrap(err))
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

// show writes the report first, since a closed pipe ends the command. Results go
// to standard output even if the report fails.
func (c *call) show(comparison *report.Comparison) (err error) {
	if comparison == nil {
		return nil
	}
	if c.report != "" {
		if err = page.WriteFile(c.report, *comparison); err == nil {
			c.console.Printf("the report is in %s", c.report)
		}
	}
	write := map[string]func() error{
		"table": func() error { return report.Table(c.stdout, *comparison, report.TableOptions{Colour: c.colour}) },
		"csv":   func() error { return report.CSV(c.stdout, *comparison) },
		"json":  func() error { return report.JSON(c.stdout, *comparison) },
	}
	format := cmp.Or(c.format, "table")
	err = cmp.Or(err, write[format]())
	for _, result := range comparison.Results {
		// The table has the summary, and the warnings that go beside numbers.
		if summary := result.Summary; format != "table" {
			summary.Warnings = render.Warnings(result)
			c.tellSummary(result.Plan, summary)
			continue
		}
		for _, warning := range result.Summary.Warnings {
			c.console.Warnf("%s model: %s", result.Plan.Model, warning)
		}
	}
	return err
}

// tellSummary says how samples were drawn and how far they can be trusted.
func (c *call) tellSummary(plan sampler.Plan, s sampler.Summary) {
	for _, fact := range render.Facts(plan, s) {
		c.console.Printf("  %-13s %s", fact.Name, fact.Text)
	}
	for _, warning := range s.Warnings {
		c.console.Warnf("%s", warning)
	}
}
