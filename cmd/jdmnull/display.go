package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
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
		g.Text(&o.backbone, "backbone", "also write the pairs that stand out to `FILE`, as an edge list"),
	}
}

// checkReport tries the places of the files to be written, so that no long run
// ends on a slip in them.
func (c *call) checkReport() error {
	// The name also keeps a forgotten value from putting the page over a graph.
	if extension := strings.ToLower(filepath.Ext(c.report)); c.report != "" && extension != ".html" && extension != ".htm" {
		return usagef("--report takes a file name that ends in .html, not %q", c.report)
	}
	if old, err := os.ReadFile(c.backbone); err == nil && len(old) > 0 && !bytes.HasPrefix(old, []byte("source,target,weight,fdr")) {
		return usagef("--backbone: %s holds something else: give a new file", c.backbone)
	}
	return cmp.Or(c.checkPlace("report", c.report), c.checkPlace("backbone", c.backbone))
}

func (c *call) checkPlace(what, path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return usagef("--%s: %s is a folder: give a file name", what, path)
	}
	if path == "" || c.out != "" && filepath.Dir(path) == filepath.Clean(c.out) {
		return nil // the run will make that folder
	}
	probe, err := os.CreateTemp(filepath.Dir(path), ".jdmnull-")
	if err != nil {
		return fmt.Errorf("cannot write the %s %s: %w", what, path, errors.Unwrap(err))
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

func (c *call) writeBackbone(result *compare.Result) error {
	var edges bytes.Buffer
	err := report.Backbone(&edges, result)
	if err == nil {
		err = os.WriteFile(c.backbone, edges.Bytes(), 0o666)
	}
	if err == nil {
		c.console.Printf("the backbone of %s is in %s", words.Count(result.AboutPairs.Discoveries, "edge"), c.backbone)
	}
	return err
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
	if c.backbone != "" {
		err = cmp.Or(err, c.writeBackbone(comparison.Results[len(comparison.Results)-1]))
	}
	switch c.format {
	case "csv":
		return cmp.Or(err, c.showData(*comparison, report.CSV))
	case "json":
		return cmp.Or(err, c.showData(*comparison, report.JSON))
	}
	return cmp.Or(err, c.showTable(*comparison))
}

// showTable adds the warnings about an ensemble that the table lacks, or all of
// them if it may not be read.
func (c *call) showTable(comparison report.Comparison) error {
	options := report.TableOptions{Colour: c.colour, Width: c.width}
	err, shown := report.Table(c.stdout, comparison, options), report.TableWarnings(comparison, options)
	for _, result := range comparison.Results {
		for _, warning := range result.Summary.Warnings {
			if c.unseen || !slices.Contains(shown, warning) {
				c.console.Warnf("%s model: %s", result.Plan.Model, warning)
			}
		}
	}
	return err
}

// showData gives a program the results, and its user the summary, warnings and notes.
func (c *call) showData(comparison report.Comparison, write func(io.Writer, report.Comparison) error) error {
	err := write(c.stdout, comparison)
	for _, result := range comparison.Results {
		c.tellSummary(result.Plan, result.Summary)
		for _, text := range notice.Texts(result.Notices, notice.Flags) {
			if slices.Contains(result.Notes, text) {
				c.console.Notef("%s", text)
			} else if !slices.Contains(result.Summary.Warnings, text) {
				c.console.Warnf("%s", text)
			}
		}
	}
	return err
}

// tellSummary says how samples were drawn and how far they can be trusted.
func (c *call) tellSummary(plan sampler.Plan, s sampler.Summary) {
	for name, text := range report.Facts(plan, s) {
		c.console.Printf("  %-13s %s", name, text)
	}
	for _, warning := range s.Warnings {
		c.console.Warnf("%s", warning)
	}
}
