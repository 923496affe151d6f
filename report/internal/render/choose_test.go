package render

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

// crowded has more default statistics than a screen has lines.
func crowded() *compare.Result {
	r := result(sampler.Degree, withStatus("triangles", compare.Fixed, "no triangle"))
	for i := range 16 {
		r.Statistics = append(r.Statistics,
			tested(fmt.Sprint("triad-", i), 1000+float64(i), 30, compare.Higher), tested(fmt.Sprint("dull-", i), 31, 30, compare.Consistent))
	}
	r.Statistics = append(r.Statistics, tested("modularity", 15, 30, compare.Lower))
	for i := range r.Statistics {
		r.Statistics[i].Default, r.Statistics[i].Warnings = true, []string{"use --mutual"}
	}
	r.Statistics[1].Warnings = []string{"only on a row that is left out"}
	point := func(degree int, observed float64) compare.Point {
		return compare.Point{Degree: degree, Observed: &observed, BandLow: new(0.1), BandHigh: new(0.3), Ratio: new(observed / 0.2)}
	}
	r.Curves = []compare.Curve{{
		About: compare.About{Name: "rich-club", Status: compare.Tested, Default: true}, P: new(0.01), PJoint: new(0.02), Verdict: compare.Higher,
		Points: []compare.Point{point(1, 0.2), point(2, 0.4), point(3, 0.5)},
	}}
	return r
}

func TestTheDefaultTableFitsAScreen(t *testing.T) {
	r := crowded()
	table := written(t, plainTable, comparisonOf(r))
	if lines := strings.Count(table, "\n"); lines > screenLines || !strings.HasPrefix(table, "The network is higher in triad-15") {
		t.Errorf("%d lines:\n%s", lines, table)
	}
	for text, want := range map[string]int{
		"\ntriangles ": 1, "\nmodularity ": 1, "\ntriad-15 ": 1, "\ntriad-0 ": 0, "\ndull-": 0, "16 consistent": 1,
		"use --mutual": 1, "only on a row": 1, "above at 2 of 3 degrees; 2.50× the null at 3": 1,
	} {
		if strings.Count(table, text) != want {
			t.Errorf("want %q %d times in:\n%s", text, want, table)
		}
	}
	all := Summarise(comparisonOf(r), 0)
	if csv := written(t, CSV, comparisonOf(r)); len(all.Statistics.Rows) != 34 || strings.Count(csv, "\n") != 1+34+3+1 || !strings.Contains(csv, "rich-club,whole-curve,") {
		t.Errorf("the page has %d rows, and the CSV:\n%s", len(all.Statistics.Rows), csv)
	}

	for i := range r.Statistics {
		r.Statistics[i].Default = false
	}
	if table = written(t, plainTable, comparisonOf(r)); strings.Count(table, "\ndull-") != 16 {
		t.Errorf("statistics that were asked for are left out:\n%s", table)
	}
}

func TestTheTableFitsATerminalsWidth(t *testing.T) {
	r := crowded()
	long := strings.Repeat("a long warning, ", 9) + "so use --rounds 320"
	for i := range r.Statistics {
		r.Statistics[i].Warnings = []string{long}
	}
	r.Statistics[2].Verdict, r.Statistics[2].Warnings = compare.Inconclusive, []string{"use -n 3000"}
	for width := 76; width <= 120; width++ {
		table := written(t, Screen{Width: width}.Table, comparisonOf(r))
		lines := strings.Split(strings.TrimSpace(table), "\n")
		wide := slices.ContainsFunc(lines, func(line string) bool { return utf8.RuneCountInString(line) > width })
		if wide || len(lines) > screenLines || !strings.Contains(table, "--rounds 320") || !strings.Contains(table, "-n 3000") ||
			!strings.Contains(strings.Join(strings.Fields(table), " "), long) || width == 120 && !strings.Contains(table, "95% range") {
			t.Fatalf("in %d columns:\n%s", width, table)
		}
	}
	r.AboutPairs = &compare.Screening{About: compare.About{Status: compare.Tested}, Tests: 300}
	if table := written(t, Screen{Width: 76}.Table, comparisonOf(r)); regexp.MustCompile(`.{77}`).MatchString(table) {
		t.Errorf("a section is not folded:\n%s", table)
	}
	if table := written(t, plainTable, comparisonOf(r)); !strings.Contains(table, long) {
		t.Errorf("a warning is broken where there is no terminal:\n%s", table)
	}
}

func TestAnOlderResultShowsHolmsP(t *testing.T) {
	f := tested("a", 45, 30, compare.Higher)
	f.PJoint = nil
	if table := written(t, plainTable, comparisonOf(result(sampler.JDM, f))); !strings.Contains(table, "Holm p") || !strings.Contains(table, "0.0040  higher") {
		t.Errorf("got:\n%s", table)
	}
}

func TestOnlyDegreeAndJDMAreSplitIntoParts(t *testing.T) {
	of := func(model sampler.Model, change func(*sampler.Plan)) *compare.Result {
		r := result(model, tested("a", 45, 30, compare.Higher))
		change(&r.Plan)
		return r
	}
	same, mutual := func(*sampler.Plan) {}, func(p *sampler.Plan) { p.Directed, p.Mutual = true, true }
	sides, groups := func(p *sampler.Plan) { p.Keep, p.Sides = "side", "side" }, func(p *sampler.Plan) { p.Keep = "club" }
	for i, c := range []struct {
		results []*compare.Result
		split   bool
	}{
		{[]*compare.Result{of(sampler.JDM, mutual), of(sampler.Degree, mutual)}, true},
		{[]*compare.Result{of(sampler.JDM, sides), of(sampler.Degree, sides)}, true},
		{[]*compare.Result{of(sampler.JDM, groups), of(sampler.Degree, groups)}, false},
		{[]*compare.Result{of(sampler.JDM, same), of(sampler.Degree, mutual)}, false},
		{[]*compare.Result{of(sampler.Edges, same), of(sampler.Degree, same)}, false},
		{[]*compare.Result{of(sampler.Edges, same), of(sampler.JDM, same), of(sampler.Degree, same)}, false},
	} {
		shown, err := New("g", "", c.results)
		if err != nil {
			t.Fatal(err)
		}
		table := written(t, plainTable, shown)
		if strings.Contains(table, "correlations add  ") != c.split || shown.Main() != c.results[0] || strings.Count(table, "+5.0") != len(c.results) {
			t.Errorf("case %d:\n%s", i, table)
		}
	}
}
