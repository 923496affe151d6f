package render

import (
	"bytes"
	"encoding/csv"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

func tested(name string, observed, mean float64, verdict compare.Verdict) compare.Finding {
	return compare.Finding{
		About: compare.About{Name: name, Status: compare.Tested}, Observed: &observed, Verdict: verdict,
		Null: compare.Null{Mean: &mean, SD: new(3.0), SE: new(0.3), Low: new(mean - 6), High: new(mean + 6)},
		Z:    new((observed - mean) / 3), P: new(0.002), PAdjusted: new(0.004), PJoint: new(0.003),
	}
}

func withStatus(name string, status compare.Status, reason string) compare.Finding {
	return compare.Finding{About: compare.About{Name: name, Status: status, Reason: reason}}
}

func result(model sampler.Model, findings ...compare.Finding) *compare.Result {
	return &compare.Result{
		Plan:    sampler.Plan{Model: model, Method: sampler.Chain, Rounds: 9, Seed: 1<<64 - 1, Nodes: 900},
		Summary: sampler.Summary{Samples: 1000, ESS: 1000}, Statistics: findings, Notices: []*notice.Notice{},
	}
}

func comparisonOf(results ...*compare.Result) Comparison {
	return Comparison{Origin: Origin{"g.txt", "jdmnull compare g.txt"}, Results: results}
}

func written(t *testing.T, write func(io.Writer, Comparison) error, c Comparison) string {
	t.Helper()
	var text bytes.Buffer
	if err := write(&text, c); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func plainTable(w io.Writer, c Comparison) error { return Screen{}.Table(w, c) }

func TestTableShowsEachStatus(t *testing.T) {
	far, rough := tested("triangles", 45, 30, compare.Higher), tested("distance", 12.5, 14, compare.Consistent)
	far.AtFloor, rough.Sources, rough.Warnings = true, 256, []string{"use -n 200"}
	rough.Ignores = []string{"direction"}
	fixed, unreliable := withStatus("fixed-one", compare.Fixed, "the matrix"), withStatus("wild", compare.Unreliable, "collapsed")
	fixed.Observed, fixed.Mean, unreliable.Observed, unreliable.Mean = new(-0.47561), new(-0.47561), new(7.0), new(3.14159)
	got := written(t, plainTable, comparisonOf(result(sampler.JDM, far, rough, fixed, withStatus("none", compare.Undefined, "no edges"), unreliable)))
	const want = `The network is higher in triangles than its degrees and degree correlations explain; no clear
difference in 1 other statistic; but see the warnings.
g.txt against 1,000 random graphs with the same degrees and degree correlations

statistic     observed  null mean   se   sd  95% range     z  joint p  verdict
------------  --------  ---------  ---  ---  ---------  ----  -------  ----------------
triangles           45       30.0  0.3  3.0   24 to 36  +5.0   0.0030  higher [1]
distance [2]     ~12.5      ~14.0  0.3  3.0    8 to 20  -0.5   0.0030  consistent [3,4]
fixed-one      -0.4756    -0.4756                                      fixed [5]
none                                                                   undefined [6]
wild                 7       3.1?                                      unreliable
[1] beyond every sample: go by z for the size   [2] ignores direction
[3] ~ estimated from 256 source nodes; --sources 900 makes it exact   [5] fixed: the matrix
[6] undefined: no edges
[4] warning: use -n 200

model      jdm; method chain, 9 rounds; seed 18446744073709551615
samples    1000 of equal weight; ESS 1000
to repeat  jdmnull compare g.txt
`
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestColourChangesNothingElse(t *testing.T) {
	c := comparisonOf(result(sampler.JDM, tested("a", 45, 30, compare.Higher), tested("b", 31, 30, compare.Consistent)))
	coloured := written(t, Screen{Colour: true}.Table, c)
	if strings.Count(coloured, "\x1b[1m") != 1 || strings.NewReplacer("\x1b[1m", "", "\x1b[0m", "").Replace(coloured) != written(t, plainTable, c) {
		t.Errorf("got %q", coloured)
	}
}

func TestReading(t *testing.T) {
	with := func(verdicts ...compare.Verdict) *compare.Result {
		r := result(sampler.Degree)
		for i, verdict := range verdicts {
			r.Statistics = append(r.Statistics, tested(string(rune('a'+i)), 1, 1, verdict))
		}
		return r
	}
	collapsed := with(compare.Higher)
	collapsed.Summary.Collapsed, collapsed.Summary.ESS = true, 1.23
	grouped, nodesOnly := with(compare.Consistent), with("")
	grouped.AboutGroups, grouped.AboutPairs = &compare.Screening{Discoveries: 46}, &compare.Screening{}
	nodesOnly.Nodes = []compare.NodeTable{{Discoveries: 2}}
	for want, r := range map[string]*compare.Result{
		"The network does not differ clearly in a from what its degrees explain; some groups stand out, as listed below.": grouped,
		"Some nodes stand out, as listed below.":                                                              nodesOnly,
		"The network is higher in b and c, and lower in a, than its degrees explain.":                         with(compare.Lower, compare.Higher, compare.Higher),
		"The network is lower in a than its degrees explain; the samples are too few to settle b.":            with(compare.Lower, compare.Inconclusive),
		"The network is higher in a, b, c and 7 more than its degrees explain.":                               with(slices.Repeat([]compare.Verdict{compare.Higher}, 10)...),
		"The network differs both ways in a from what its degrees explain.":                                   with(compare.Differs),
		"The samples are too few to say whether the network's degrees explain its a.":                         with(compare.Inconclusive),
		"In none of 2 statistics does the network differ clearly from what its degrees explain.":              with(compare.Consistent, compare.Consistent, ""),
		"There is nothing to test: each statistic is undefined, or fixed by the network's degrees.":           with(""),
		"The degree model allows no conclusion: its weights have collapsed, and 1,000 samples are worth 1.2.": collapsed,
	} {
		if got := reading(r, false); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestARoughZLeavesTheReadingAlone(t *testing.T) {
	const rough = "with an effective sample size of 56, the sd, the range and z are rough; use -n 200 or more"
	for _, c := range []struct {
		warning  string
		ess      float64
		doubtful bool
	}{{rough, 56, false}, {rough, 12, true}, {"use --mutual", 1000, true}} {
		r := result(sampler.JDM)
		for range several {
			f := tested("a", 45, 30, compare.Higher)
			f.Warnings = []string{c.warning}
			r.Statistics = append(r.Statistics, f)
		}
		r.Summary.ESS = c.ess
		if got := reading(r, false); strings.HasSuffix(got, "see the warnings.") != c.doubtful || (len(Doubts(r)) == 1) != c.doubtful {
			t.Errorf("%v: %s, with the doubts %q", c, got, Doubts(r))
		}
	}
}

func TestTwoModelsSplitTheObservedValue(t *testing.T) {
	wild := withStatus("wild", compare.Unreliable, "")
	wild.Observed, wild.Mean = new(9.0), new(5.0)
	c := comparisonOf(
		result(sampler.Degree, tested("a", 200, 50, compare.Higher), tested("b", 40, -10, compare.Higher), tested("zero", 0, 1, compare.Consistent), tested("wild", 9, 4, "")),
		result(sampler.JDM, tested("a", 200, 130, compare.Higher), tested("b", 40, 39, compare.Consistent), tested("zero", 0, 20, compare.Lower), wild))
	table := strings.Join(strings.Fields(written(t, plainTable, c)), " ")
	for _, want := range []string{
		" a 200 50.0 25% +80.0 0.4 +40% +70.0 +35% b 40 -10.0 +49.0 0.4 +1.0 zero 0 1.0 +19.0 0.4 -20.0 wild 9 4.0 model ",
		"Of the observed a, the degrees alone give 25%, and the degree correlations +40%; keeping the correlations leaves no clear difference in b, and changes the verdict on zero.",
	} {
		if !strings.Contains(table, want) {
			t.Errorf("the table lacks %q:\n%s", want, table)
		}
	}
	if rows := strings.Split(written(t, CSV, c), "\n"); !strings.HasPrefix(rows[1], "a,statistic,degree,") || !strings.Contains(rows[2], ",70,0.25,0.4,0.35,0.003,") {
		t.Errorf("got %q", rows[:3])
	}
}

func TestEachModelHasItsOwnNumberOfSamples(t *testing.T) {
	degree, jdm := result(sampler.Degree), result(sampler.JDM)
	for samples, want := range map[int]string{1000: "as many", 200: "200"} {
		jdm.Summary.Samples = samples
		want = "1,000 random graphs with the same degrees, and " + want + " that keep the degree correlations too"
		if got := ensembles(comparisonOf(degree, jdm), false); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestNoShareIsMinusZero(t *testing.T) {
	f := tested("a", -2, -2, compare.Consistent)
	if text := written(t, CSV, comparisonOf(result(sampler.Degree, f), result(sampler.JDM, f))); !strings.Contains(text, ",1,0,0,") {
		t.Errorf("got %s", text)
	}
}

func TestNamesStayText(t *testing.T) {
	names := []string{"=1+1", "\x1b[2Jwiped", "two\nlines", "a\u202eb", "東京", `say "hi", twice`}
	r := result(sampler.JDM)
	r.Nodes = []compare.NodeTable{{About: compare.About{Name: "pagerank", Status: compare.Tested}}}
	for _, name := range names {
		r.Nodes[0].Nodes = append(r.Nodes[0].Nodes, compare.NodeFinding{Name: name, Degree: 3, Z: new(-1.5)})
	}
	table := written(t, plainTable, comparisonOf(r))
	for _, want := range []string{"\n\\u001b[2Jwiped        3 ", "\ntwo\\u000alines        3 ", "\na\\u202eb              3 ", "\n東京                  3 "} {
		if !strings.Contains(table, want) {
			t.Errorf("the table lacks %q:\n%s", want, table)
		}
	}
	rows, err := csv.NewReader(strings.NewReader(written(t, CSV, comparisonOf(r)))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	names[0] = "'=1+1"
	for i, row := range rows[1:] {
		if node, z := row[slices.Index(rows[0], "node")], row[slices.Index(rows[0], "z")]; node != names[i] || z != "-1.5" {
			t.Errorf("row %d has node %q and z %q", i, node, z)
		}
	}
}

func TestStoredResultsReadBackOrAreRefused(t *testing.T) {
	c := comparisonOf(result(sampler.JDM, tested("a", 0.1+0.2, 1.0/3, compare.Higher)))
	c.Main().Statistics[0].Histogram = &compare.Histogram{Edges: []float64{0, 1}, Shares: []float64{1}}
	text := written(t, JSON, c)
	if got, err := ParseJSON([]byte(text)); err != nil || !reflect.DeepEqual(got, c) {
		t.Errorf("read back %+v, %v", got, err)
	}
	for damaged, want := range map[string]string{
		text[:len(text)/2]: "not in the form",
		"{}":               "not in the form",
		strings.Replace(text, `"format_version":1`, `"format_version":2`, 1): "format version 2",
		strings.Replace(text, `"edges":[0,1]`, `"edges":[]`, 1):              "damaged",
		strings.Replace(text, `"sd":3`, `"sd":"3"`, 1):                       "damaged",
	} {
		if _, err := ParseJSON([]byte(damaged)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}
