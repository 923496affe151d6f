package compare_test

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/report/page"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestAKindNeedsOnlyAnAccumulatorAndRows(t *testing.T) {
	hubs := compare.Hubs(t)
	s := must(sampler.New(t.Context(), load("karate.txt"), guided))
	options := compare.Options{Samples: 30, Statistics: []compare.Statistic{hubs(0, 33)}}
	written := func(write func(io.Writer, report.Comparison) error, r *compare.Result) string {
		var text strings.Builder
		if err := write(&text, report.Comparison{Results: []*compare.Result{r}}); err != nil {
			t.Fatal(err)
		}
		return text.String()
	}
	whole := must(compare.Run(t.Context(), s.Observed(), s, options))
	table := written(func(w io.Writer, c report.Comparison) error { return report.Table(w, c, report.TableOptions{}) }, whole)
	csv := written(report.CSV, whole)
	for pattern, text := range map[string]string{
		`^Some hubs stand out`: table, `\nhub +observed +null mean +verdict\n.*\n1 +0\.1500 +0\.\d+ +higher\n34 `: table, `\[1\] warning: its spread`: table,
		`,hub\nhubs,hub,jdm,,,0\.15,0\.\d+,.*,higher,tested,.*,1\n`: csv, `<td class="text">34</td>`: written(page.Write, whole),
	} {
		if !regexp.MustCompile(pattern).MatchString(text) {
			t.Errorf("want %s in:\n%.2000s", pattern, text)
		}
	}
	checkNotices(t, whole)

	parts := shards(t, s, options, 3)
	slices.Reverse(parts)
	options.Resume = parts[1]
	for _, r := range []*compare.Result{must(compare.Merge(parts...)), must(compare.Run(t.Context(), s.Observed(), s, options))} {
		if got := written(report.CSV, r); got != csv {
			t.Errorf("merged or resumed:\n%s\nin one go:\n%s", got, csv)
		}
	}
	options.Statistics = []compare.Statistic{hubs(0, 32)}
	_, err := compare.Run(t.Context(), s.Observed(), s, options)
	if wantError(t, err, "differ in the options"); !errors.Is(err, compare.ErrOtherComparison) {
		t.Errorf("got %v", err)
	}
}
