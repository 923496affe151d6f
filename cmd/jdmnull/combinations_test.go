package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/sampler"
)

// writeOffice writes a connected, directed, typed and weighted network with its
// node table, and a two-mode network that declares no sides.
func writeOffice(t *testing.T) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	edges, nodes, visits := "source,target,kind,amount\n", "name,floor\n", "source,target\n"
	for u := range 24 {
		nodes += fmt.Sprintf("p%d,%d\n", u, u%2)
		edges += fmt.Sprintf("p%d,p%d,mail,%d\n", u, (u+1)%24, 1+u%3)
		visits += fmt.Sprintf("p%d,hall\np%[1]d,room%d\n", u, random.IntN(5))
		for v := range 24 {
			if u != v && random.IntN(7) == 0 {
				edges += fmt.Sprintf("p%d,p%d,%s,%d\n", u, v, []string{"mail", "chat"}[random.IntN(2)], 1+random.IntN(3))
			}
		}
	}
	for name, text := range map[string]string{"office.csv": edges, "floors.csv": nodes, "visits.csv": visits, "islands.csv": edges + "x,y,mail,1\n"} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

type combination struct{ reading, model, refusal string }

// combinations has a run with each option of the model. One that is yes or no gets its
// own if none is listed.
func combinations(t *testing.T) []combination {
	const typed, weighted, floors = " --edge-type kind", " --edge-weight amount", " --attributes floors.csv"
	all := []combination{
		{"office.csv", "--directed", ""},
		{"office.csv" + floors + weighted, "--mutual --keep floor", ""},
		{"office.csv", "--mutual --model degree", ""},
		{"office.csv" + typed, "", ""},
		{"office.csv" + typed + weighted + floors, "--model degree --directed --keep floor", ""},
		{"office.csv" + typed, "--mutual", ""},
		{"office.csv" + typed + weighted, "--together --directed", ""},
		{"office.csv" + typed, "--model edges", ""},
		{"office.csv" + weighted, "--model edges --strengths --band 0.5 --rounds 20", ""},
		{"office.csv" + weighted + floors, "--strengths --keep floor --model degree --rounds 20", ""},
		{"office.csv" + typed, "--connected --directed", ""},
		{"islands.csv --giant", "--connected", ""},
		{"office.csv" + weighted + " --min-weight 2", "--model degree", ""},
		{"visits.csv --two-mode", "--model degree", ""},
		{testdata("davis.gml"), "", ""},
		{testdata("davis.gml"), "--one-mode", ""},

		{"office.csv", "--model edges", "--edge-type NAME or --edge-weight NAME"},
		{"office.csv" + typed, "--model edges --mutual", "--directed in place of --mutual"},
		{"office.csv", "--together", "--edge-type NAME"},
		{"office.csv", "--strengths", "--edge-weight NAME"},
		{"office.csv", "--band 0.2", "--strengths"},
		{"office.csv", "--mutual --method guided", "chain"},
		{"office.csv" + typed, "--method paper", "cannot draw this model"},
		{"office.csv --two-mode", "", "no two sides"},
		{"visits.csv --two-mode", "--one-mode", "not both"},
		{"islands.csv", "--connected", "--giant"},
		{testdata("davis.gml"), "--mutual", "--mutual, which implies it"},
	}
	var o sampler.Options
	for _, m := range sampler.ModelOptions(&o, new(sampler.Plan)) {
		flag := "--" + flagName(m)
		switch {
		case slices.ContainsFunc(all, func(c combination) bool {
			return c.refusal == "" && slices.Contains(strings.Fields(c.reading+" "+c.model), flag)
		}):
		case m.Bool() == nil || m.Source:
			t.Errorf("no combination has %s", flag)
		default:
			o = sampler.Options{}
			*m.Bool() = true
			needs := o.GraphOptions()
			all = append(all, combination{"office.csv" + map[bool]string{true: typed}[needs.Typed] + map[bool]string{true: weighted}[needs.Weighted], flag, ""})
		}
	}
	return all
}

// A run is the same in one go, resumed, merged from shards and measured again.
func TestEveryModelWorksWithEveryWayToRun(t *testing.T) {
	t.Chdir(t.TempDir())
	writeOffice(t)
	for i, c := range combinations(t) {
		if testing.Short() && c.refusal == "" && i%3 != 0 {
			continue
		}
		t.Run(filepath.Base(c.reading)+" "+c.model, func(t *testing.T) {
			const measure = " --stats triangles,components --format json"
			format := []string{"csv", "graphml", "gml", "dot"}[i%4]
			whole, parts := fmt.Sprint("whole", i), fmt.Sprint("parts", i)
			draw := fmt.Sprintf("%s %s --seed 3 -n 4 --out-format %s --out ", c.reading, c.model, format)
			want := compareLine(t, draw+whole+measure)
			if c.refusal != "" {
				if _, err := os.Stat(whole); want.code == exitOK || err == nil || !strings.Contains(want.stderr, c.refusal) {
					t.Fatalf("exit code %d, and %v: %s", want.code, err, want.stderr)
				}
				return
			}
			want.succeeds(t)
			compareLine(t, draw+parts+" --stats triangles,components --shard 1/2").succeeds(t)
			compareLine(t, draw+parts+" --stats triangles,components --shard 0/2").succeeds(t)
			wantSameNumbers(t, jdmnull(t, "merge", parts, "--format", "json"), want)
			wantSameFolder(t, parts, whole)

			if err := os.Remove(filepath.Join(parts, "samples", "sample-000002."+format)); err != nil {
				t.Fatal(err)
			}
			jdmnull(t, strings.Fields("sample "+c.reading+" --resume --out "+parts)...).succeeds(t)
			wantSameFolder(t, parts, whole)
			wantSameNumbers(t, compareLine(t, c.reading+" --from "+whole+measure), want)
			repeat := parseJSON[struct{ Command string }](t, want.stdout).Command
			// The line names the method, so its plan has no reason for choosing it.
			want.stdout = regexp.MustCompile(`("method":"\w+"),"reason":"[^"]*"`).ReplaceAllString(want.stdout, "$1")
			wantSameNumbers(t, jdmnull(t, strings.Fields(repeat + " --format json")[1:]...), want)
		})
	}
}

func TestASequenceTakesOnlyTheFlagsThatNeedNoGraph(t *testing.T) {
	for _, m := range sampler.ModelOptions(new(sampler.Options), new(sampler.Plan)) {
		line := []string{"sample", "--degrees", "-", "-n", "1", "--out", "-", "--" + flagName(m)}
		if strings.Contains(m.Usage, "`") {
			line = append(line, map[bool]string{true: "degree", false: "1"}[m.Option == option.Model])
		}
		got := invocation{stdin: "1 1"}.run(t, line...)
		if strings.Contains(got.stderr, "needs a graph") == slices.Contains(bareModelFlags(), flagName(m)) {
			t.Errorf("%v, which is bare (%v), gives %s", m.Option, m.Bare, got.stderr)
		}
	}
}

func TestWhatTheSamplesDoNotKeepIsSaid(t *testing.T) {
	t.Chdir(t.TempDir())
	writeOffice(t)
	for line, want := range map[string]string{
		"visits.csv":                                  "--two-mode",
		"visits.csv --two-mode":                       "",
		"visits.csv --one-mode":                       "",
		"office.csv":                                  "",
		"office.csv --edge-weight amount":             "--strengths",
		"office.csv --edge-weight amount --strengths": "",
	} {
		got := jdmnull(t, strings.Fields("sample "+line+" -n 1 --seed 1 --rounds 5 --out -")...).succeeds(t).stderr
		if says := strings.Count(got, "not kept") + strings.Count(got, "bipartite"); says != min(len(want), 1) || !strings.Contains(got, want) {
			t.Errorf("%s: want one note that names %q:\n%s", line, want, got)
		}
	}
}

func TestSidesAreMissedOnlyWhereEdgesMove(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("path.csv", []byte("source,target,w\na,b,1\nb,c,2\nc,d,3\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for models, want := range map[string]bool{"edges": false, "edges,jdm": true} {
		got := jdmnull(t, "compare", "path.csv", "--edge-weight", "w", "-n", "2", "--model", models).succeeds(t).stderr
		if strings.Contains(got, "bipartite") != want {
			t.Errorf("%s:\n%s", models, got)
		}
	}
}

func TestADirectedMatrixGoesFromExtractToSamples(t *testing.T) {
	t.Chdir(t.TempDir())
	writeOffice(t)
	for _, format := range []string{"json", "csv"} {
		matrix := tempFile(t, "m."+format, jdmnull(t, "extract", "office.csv", "--directed", "--format", format).succeeds(t).stdout)
		wantPhrases(t, jdmnull(t, "check", "--jdm", matrix).succeeds(t).stdout, "graphical: 24 nodes")
		jdmnull(t, "sample", "--jdm", matrix, "-n", "1", "--out", format).succeeds(t)
		got := jdmnull(t, "extract", filepath.Join(format, "samples", "sample-000000.csv"), "--directed", "--format", "csv").succeeds(t)
		if want := jdmnull(t, "extract", "office.csv", "--directed", "--format", "csv"); got.stdout != want.stdout {
			t.Errorf("the sample has the matrix\n%s\nwant\n%s", got.stdout, want.stdout)
		}
	}
}

func TestAChainThatCannotMoveGivesNoVerdict(t *testing.T) {
	star := tempFile(t, "star.csv", "source,target,weight\nh,a,2\nh,b,4\nh,c,8\nh,d,16\n")
	got := compareLine(t, "--edge-weight weight --strengths --stats weighted-efficiency -n 60 --seed 1", star).succeeds(t)
	wantPhrases(t, got.stdout, "Nothing could be tested", "every sample is the network itself")
	if strings.Contains(got.stdout, "consistent") {
		t.Errorf("there is a verdict:\n%s", got.stdout)
	}
}

func TestASequenceGivesConnectedSamples(t *testing.T) {
	got := invocation{stdin: "2 2 2 2 2 2"}.run(t, strings.Fields("sample --degrees - --connected -n 30 --seed 1 --out -")...).succeeds(t)
	for _, sample := range parseSampleLines(t, got.stdout) {
		reached := map[string]bool{"0": true}
		for range sample.Edges {
			for _, e := range sample.Edges {
				if reached[e[0]] || reached[e[1]] {
					reached[e[0]], reached[e[1]] = true, true
				}
			}
		}
		if len(reached) != 6 {
			t.Errorf("%v is in pieces", sample.Edges)
		}
	}
}
