package main

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// compareJSON is what scripts read of compare --format json.
type compareJSON struct {
	Model, Method, Seed, Command string
	Samples                      int
	ESS                          float64
	LogCount                     *float64 `json:"log_count"`
	Warnings                     []string
	Statistics                   []struct {
		Name, Status, Verdict        string
		Observed, Mean, SD, SE, Z, P *float64
	}
	OtherModels []compareJSON `json:"other_models"`
	Explained   []struct {
		Degrees      float64 `json:"by_degrees"`
		Correlations float64 `json:"by_correlations"`
		Unexplained  float64
	}
}

func (o outcome) comparison(t *testing.T) (results compareJSON) {
	t.Helper()
	if err := json.Unmarshal([]byte(o.succeeds(t).stdout), &results); err != nil {
		t.Fatal(err)
	}
	return results
}

func (c compareJSON) names() (names []string) {
	for _, s := range c.Statistics {
		names = append(names, s.Name)
	}
	return names
}

// inTestFolder moves to a new folder that has a copy of the test networks.
func inTestFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", os.DirFS(testdata(""))); err != nil {
		t.Fatal(err)
	}
}

func compareLine(t *testing.T, line string, more ...string) outcome {
	t.Helper()
	return jdmnull(t, append(expand("compare "+line, ""), more...)...)
}

func wantPhrases(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing from:\n%.3000s", phrase, text)
		}
	}
}

func TestCompareNeedsNoFlags(t *testing.T) {
	wantPhrases(t, compareLine(t, "KARATE").succeeds(t).stdout,
		"against 1,000 random graphs", "\ntriangles  ", "The network is higher in triangles", "3 fixed", "ESS", "--seed")
}

func TestCompareJSONHasThePromisedFields(t *testing.T) {
	got := compareLine(t, "KARATE --seed 1 --stats triangles,assortativity --format json").comparison(t)
	triangles, assortativity := got.Statistics[0], got.Statistics[1]
	if got.Method != "guided" || got.Seed != "1" || got.Samples != 1000 || got.ESS < 500 || math.Abs(*got.LogCount-76.73) > 0.05 || got.Warnings == nil || len(got.Warnings) > 0 {
		t.Errorf("got %+v", got)
	}
	if *triangles.Observed != 45 || math.Abs(*triangles.Mean-29.42) > 4**triangles.SE || math.Abs(*triangles.Z-5.45) > 0.5 || *triangles.P <= 0 || *triangles.P > 0.005 {
		t.Errorf("triangles: observed %v, mean %v ± %v, z %v, p %v", *triangles.Observed, *triangles.Mean, *triangles.SE, *triangles.Z, *triangles.P)
	}
	if assortativity.Status != "fixed" || assortativity.Z != nil || assortativity.P != nil {
		t.Errorf("assortativity: %+v", assortativity)
	}
	wantPhrases(t, compareLine(t, "KARATE -n 5 --method chain --format json").succeeds(t).stdout, `"log_count":null`, `"z":null`)
}

func TestCompareCSVHasTheNumbersOfTheJSON(t *testing.T) {
	const line = "KARATE --seed 2 -n 50 --nodes pagerank --format "
	want := compareLine(t, line+"json").comparison(t)
	rows, err := csv.NewReader(strings.NewReader(compareLine(t, line+"csv").exits(t, exitOK, "ESS", "warning: ", "use -n").stdout)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	cell := func(row []string, column string) string { return row[slices.Index(rows[0], column)] }
	for i, s := range want.Statistics {
		for column, x := range map[string]*float64{"observed": s.Observed, "mean": s.Mean, "sd": s.SD, "se": s.SE, "z": s.Z, "p": s.P} {
			text := cell(rows[i+1], column)
			if got, _ := strconv.ParseFloat(text, 64); (x == nil) != (text == "") || x != nil && got != *x {
				t.Errorf("%s of %s is %q", column, s.Name, text)
			}
		}
	}
	if nodes := slices.DeleteFunc(slices.Clone(rows), func(row []string) bool { return cell(row, "kind") != "node" }); len(nodes) != 34 {
		t.Errorf("%d rows are of nodes", len(nodes))
	}
}

func TestCollapsedWeightsGiveNoZ(t *testing.T) {
	inTestFolder(t)
	const line = "lesmis.csv --method paper --seed 1 -n 100 --stats triangles"
	wantPhrases(t, compareLine(t, line+" --report r.html").succeeds(t).stdout, "too uneven", "unreliable", "allows no conclusion", "--method auto")
	wantPhrases(t, readFile(t, "r.html"), `class="alert"`, "No histogram: triangles (unreliable)")
	if got := compareLine(t, line+" --format json").comparison(t); got.Statistics[0].Z != nil || len(got.Warnings) == 0 {
		t.Errorf("got %+v", got)
	}
}

func TestTwoModelsAreThoseOfTwoRuns(t *testing.T) {
	const line = "KARATE --seed 4 -n 100 --stats triangles --format json --model "
	both := compareLine(t, line+"jdm,degree").comparison(t)
	degree, jdm := *compareLine(t, line+"degree").comparison(t).Statistics[0].Mean, *compareLine(t, line+"jdm").comparison(t).Statistics[0].Mean
	if both.Model != "jdm" || *both.Statistics[0].Mean != jdm || *both.OtherModels[0].Statistics[0].Mean != degree {
		t.Errorf("got %+v", both)
	}
	if e := both.Explained[0]; e.Degrees != degree || e.Correlations != jdm-degree || e.Unexplained != 45-jdm {
		t.Errorf("got %+v from means %v and %v", e, degree, jdm)
	}
}

func TestModelsWithGroupsAreNotSubtracted(t *testing.T) {
	inTestFolder(t)
	const line = "karate.txt --attributes karate-clubs.csv --keep club --model degree,jdm --seed 1 -n 100 --stats triangles"
	wantPhrases(t, compareLine(t, line+" --report r.html").succeeds(t).stdout, "degrees towards each club", "need not keep all")
	compareLine(t, line+" --format csv").succeeds(t)
	if got := compareLine(t, line+" --format json").comparison(t); len(got.OtherModels) != 1 || len(got.Explained) != 0 {
		t.Errorf("got %+v, want two models and no parts", got)
	}
}

func TestModelsBringTheirStatistics(t *testing.T) {
	inTestFolder(t)
	for line, want := range map[string]string{
		"lesmis.csv --model degree --directed":                          "reciprocity",
		"lesmis.csv --model degree --directed --stats triad-census":     "triad-030T",
		"lesmis.csv --edge-weight weight":                               "weighted-clustering",
		"karate.txt --attributes karate-clubs.csv --homophily club":     "homophily:club",
		"davis.gml --keep side --stats homophily:side --homophily side": "homophily:side",
	} {
		if names := compareLine(t, line+" -n 5 --format json").comparison(t).names(); !slices.Contains(names, want) {
			t.Errorf("%s measures %v", line, names)
		}
	}
}

func TestWrongComparisonsWriteNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"KARATE --stats trianles":                            "did you mean triangles?",
		"KARATE --stats homophily":                           "did you mean homophily:ATTRIBUTE?",
		"KARATE --stats triangles,":                          `no statistic ""`,
		"KARATE --stats pagerank":                            "give --nodes pagerank",
		"KARATE --nodes betweeness":                          "did you mean betweenness?",
		"KARATE --nodes modularity":                          "give --stats modularity",
		"KARATE --stats reciprocity --out run":               "use --directed",
		"KARATE --stats weighted-clustering":                 "--edge-weight NAME",
		"KARATE --sources 0":                                 "give 1 or more",
		"KARATE --sources 9 --stats triangles":               "--sources has no effect",
		"KARATE --format jsn":                                "did you mean json?",
		"KARATE --report KARATE":                             "ends in .html",
		"KARATE --out -":                                     "standard output is for the results",
		"KARATE --resume":                                    "no effect without --out",
		"KARATE --attributes KARATE":                         "without --keep, --homophily or",
		"KARATE --seed 1 --shard 0/2 --out run --format csv": "give it to jdmnull merge",
		"KARATE --seed 1 --shard 0/2000 --out run":           "too many",
		"KARATE --from run --seed 1":                         "drawn already",
		"KARATE --from run --out other":                      "only reads",
		"KARATE --from run --run name":                       "for a run in Neo4j",
		"KARATE --from -":                                    "not standard input",
		".":                                                  "a stored run as --from .",
	} {
		compareLine(t, line).exits(t, exitUsage, want)
	}
	compareLine(t, "KARATE --homophily club --out run").exits(t, exitFailure, "club")
	if got := compareLine(t, "KARATE --report absent/r.html").exits(t, exitFailure, "cannot write the report absent/r.html"); strings.Contains(got.stderr, "drawing") {
		t.Error("samples were drawn for a report that cannot be written")
	}
	compareLine(t, "absent.txt --report r.html").exits(t, exitFailure, "no such file")
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestTheShownCommandRepeatsTheComparison(t *testing.T) {
	inTestFolder(t)
	for _, name := range []string{"it's a $HOME; graph.txt", "two\nlines\x1b'é\\.txt", "-dash.txt"} {
		if err := os.WriteFile(name, []byte(readFile(t, "karate.txt")), 0o600); err != nil {
			t.Skip("this file system cannot have the name: ", err)
		}
		first := compareLine(t, "--workers 1 --format json --header no --homophily club --rounds 30 -n 20 --attributes karate-clubs.csv --keep club --model degree --replace --out run --", name)
		command := first.comparison(t).Command
		if strings.ContainsAny(command, "\n\x1b") || strings.Contains(command, "--workers") || strings.Contains(command, "--out") {
			t.Errorf("the command is %q", command)
		}
		if out, err := runScript(t, ".", command+" --format json > again.json"); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		if again := readFile(t, "again.json"); again != first.stdout {
			t.Errorf("%s gives other results", command)
		}
	}
}

func TestAwkwardNamesStayText(t *testing.T) {
	t.Chdir(t.TempDir())
	edges := strings.NewReplacer("Valjean", "<script>", "Myriel", "=1+1").Replace(readFile(t, testdata("lesmis.csv")))
	got := invocation{stdin: edges}.run(t, strings.Fields("compare - --seed 1 -n 300 --stats triangles --nodes betweenness --format csv --report r.html")...)
	wantPhrases(t, got.succeeds(t).stdout, ",'=1+1,", ",<script>,")
	page := readFile(t, "r.html")
	if wantPhrases(t, page, "&lt;script&gt;</td>", "&lt;script&gt;</text>"); strings.Contains(page, "<script") {
		t.Error("the page has a script")
	}
}

func TestTheReportMayGoInTheRunsFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	got := compareLine(t, "KARATE -n 9 --format json --out run --report run/r.html").succeeds(t)
	if readFile(t, filepath.Join("run", "compare.json")) != got.stdout {
		t.Error("the stored results are not those shown")
	}
	wantPhrases(t, readFile(t, filepath.Join("run", "r.html")), "</html>")
}

func TestAWarningIsShownOnce(t *testing.T) {
	got := compareLine(t, "KARATE --seed 1 -n 100 --rounds 1 --stats triangles,modularity").succeeds(t)
	if n := strings.Count(got.stdout+got.stderr, "too few rounds"); n != 1 {
		t.Errorf("the warning is shown %d times:\n%s%s", n, got.stdout, got.stderr)
	}
}
