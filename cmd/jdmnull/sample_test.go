package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/sampler"
)

type sampleLine struct {
	Index     int        `json:"index"`
	LogWeight float64    `json:"log_weight"`
	Edges     [][]string `json:"edges"`
}

func parseSampleLines(t *testing.T, text string) []sampleLine {
	t.Helper()
	var samples []sampleLine
	for line := range strings.Lines(text) {
		var s sampleLine
		if err := json.Unmarshal([]byte(line), &s); err != nil {
			t.Fatalf("%v: %s", err, line)
		}
		samples = append(samples, s)
	}
	return samples
}

// degreePairs counts the edges between each two degrees, without the library.
func degreePairs(edges [][]string) map[[2]int]int {
	degree := map[string]int{}
	for _, e := range edges {
		degree[e[0]]++
		degree[e[1]]++
	}
	pairs := map[[2]int]int{}
	for _, e := range edges {
		k, l := degree[e[0]], degree[e[1]]
		pairs[[2]int{min(k, l), max(k, l)}]++
	}
	return pairs
}

func karatePairs(t *testing.T) map[[2]int]int {
	t.Helper()
	var edges [][]string
	for line := range strings.Lines(readFile(t, testdata("karate.txt"))) {
		if !strings.HasPrefix(line, "#") {
			edges = append(edges, strings.Fields(line))
		}
	}
	return degreePairs(edges)
}

func TestExtractCountsWhatItDrops(t *testing.T) {
	got := invocation{stdin: "a b\nb a\nb c\nd d\n"}.run(t, "extract", "-", "--format", "json").
		exits(t, exitOK, "1 self loop dropped", "1 repeated edge merged", "1 isolated node")
	compact := strings.Join(strings.Fields(got.stdout), "")
	for _, want := range []string{`"nodes":4,"edges":2,"isolated":1,"self_loops_dropped":1,"repeated_edges_merged":1`, `"jdm":[{"k":1,"l":2,"edges":2}]`} {
		if !strings.Contains(compact, want) {
			t.Errorf("%s lacks %s", got.stdout, want)
		}
	}
}

func TestExtractTableIsTheMatrix(t *testing.T) {
	got := map[[2]int]int{}
	for line := range strings.Lines(jdmnull(t, "extract", testdata("karate.txt")).succeeds(t).stdout) {
		var k, l, edges int
		if _, err := fmt.Sscan(line, &k, &l, &edges); err == nil {
			got[[2]int{k, l}] = edges
		}
	}
	if want := karatePairs(t); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSamplesHaveTheMatrixAndComeInOrder(t *testing.T) {
	want := karatePairs(t)
	sources := map[string][]string{"graph": {testdata("karate.txt")}}
	for _, format := range []string{"json", "csv"} {
		matrix := jdmnull(t, "extract", testdata("karate.txt"), "--format", format).succeeds(t).stdout
		sources[format] = []string{"--jdm", tempFile(t, "jdm."+format, matrix)}
	}
	for name, source := range sources {
		for _, method := range []sampler.Method{sampler.Auto, sampler.Guided, sampler.Chain, sampler.Paper} {
			args := slices.Concat([]string{"sample", "--out", "-", "-n", "20", "--seed", "5", "--method", string(method)}, source)
			many := jdmnull(t, append(args, "--workers", "7")...).succeeds(t).stdout
			if one := jdmnull(t, append(args, "--workers", "1")...).succeeds(t).stdout; one != many {
				t.Errorf("%s by %s: the samples depend on the workers", name, method)
			}
			samples := parseSampleLines(t, many)
			for i, s := range samples {
				if len(samples) != 20 || s.Index != i || !maps.Equal(degreePairs(s.Edges), want) || (s.LogWeight == 0) != (method == "chain") {
					t.Fatalf("%s by %s: line %d of %d is %v", name, method, i, len(samples), s)
				}
			}
		}
	}
}

func TestAFreshSeedIsShownAndRepeatsTheRun(t *testing.T) {
	args := expand("sample KARATE -n 2 --out -", "")
	first, second := jdmnull(t, args...).succeeds(t), jdmnull(t, args...).succeeds(t)
	seed := regexp.MustCompile(`seed +(\d+)`).FindStringSubmatch(first.stderr)[1]
	if again := jdmnull(t, append(args, "--seed", seed)...).succeeds(t); again.stdout != first.stdout || second.stdout == first.stdout {
		t.Errorf("seed %s does not tell this run from another", seed)
	}
}

func TestSummary(t *testing.T) {
	for _, test := range []struct {
		stdin, line string
		want        []string
		warns       bool
	}{
		{"", "KARATE", []string{"guided (auto: ", "seed          1\n", "ESS", "e33 (ln 76."}, false},
		{"", "KARATE --method chain", []string{"rounds", "equal weight", "mixing", "not estimated"}, false},
		{"", "KARATE --method paper", []string{"too uneven to trust", "perhaps"}, true},
		{"", "KARATE --rounds 1", []string{"chain, 1 round\n"}, true},
		{"a b\na c\na d\n", "-", []string{"only one realisation"}, true},
		{"2\n2\n1\n1\n", "--degrees -", []string{"degree", "about 2 "}, false},
	} {
		got := invocation{stdin: test.stdin}.run(t, expand("sample --out - --seed 1 -n 200 "+test.line, "")...).exits(t, exitOK, test.want...)
		if strings.Contains(got.stderr, "warning:") != test.warns || strings.ContainsAny(got.stderr, "\r\x1b") {
			t.Errorf("%s:\n%s", test.line, got.stderr)
		}
	}
}

func TestKeepTakesGroupsFromANodeTable(t *testing.T) {
	club := map[string]string{}
	for line := range strings.Lines(readFile(t, testdata("karate-clubs.csv"))) {
		node, name, _ := strings.Cut(strings.TrimSpace(line), ",")
		club[node] = name
	}
	args := append(expand("sample KARATE --keep club --out - -n 5 --seed 1 --attributes", ""), testdata("karate-clubs.csv"))
	for _, s := range parseSampleLines(t, jdmnull(t, args...).exits(t, exitOK, `keeping "club"`).stdout) {
		across := 0
		for _, e := range s.Edges {
			if club[e[0]] != club[e[1]] {
				across++
			}
		}
		if across != 11 {
			t.Errorf("sample %d has %d ties between the clubs, want 11", s.Index, across)
		}
	}
}

func TestCheck(t *testing.T) {
	for _, test := range []struct{ stdin, flags, verdict, reason string }{
		{"k,l,edges\n2,2,3\n", "--jdm -", "graphical: 3 nodes, 3 edges\n", ""},
		{"k,l,edges\n2,2,2\n", "--jdm -", "not graphical\n", "degree 2"},
		{"7\n3\n2\n2\n1\n1\n1\n1\n", "--degrees -", "graphical: 8 nodes, 9 edges\n", ""},
		{"2\n0\n0\n", "--degrees -", "not graphical\n", "standard input"},
		{"in,out\n1,1\n1,1\n1,1\n", "--degrees - --directed", "graphical: 3 nodes, 3 edges\n", ""},
		{"in,out\n2,1\n1,1\n1,1\n", "--degrees - --directed", "not graphical\n", "4"},
		{"k,l,edges\n2,two,2\n", "--jdm -", "", "standard input:2:"},
	} {
		code := exitFailure
		if test.reason == "" {
			code = exitOK
		}
		if got := (invocation{stdin: test.stdin}).run(t, strings.Fields("check "+test.flags)...).exits(t, code, test.reason); got.stdout != test.verdict {
			t.Errorf("%q: the verdict is %q, want %q", test.stdin, got.stdout, test.verdict)
		}
	}
}

func TestMemoryCheckCountsTheStatistics(t *testing.T) {
	var path strings.Builder
	for i := range 20_000 {
		fmt.Fprintln(&path, i, i+1)
	}
	in := invocation{stdin: path.String(), env: map[string]string{"JDMNULL_MEMORY": "6MB"}}
	in.run(t, "sample", "-", "--method", "chain", "-n", "1", "--out", "-").succeeds(t)
	in.run(t, "compare", "-", "--method", "chain", "-n", "1").exits(t, exitFailure, "but 6 MB is available")
}

func TestBadInputLeavesNoOutput(t *testing.T) {
	small := map[string]string{"JDMNULL_MEMORY": "1GB"}
	for _, test := range []struct {
		in         invocation
		line, want string
	}{
		{invocation{stdin: "1 2\n2 3\n3 4\n4\n4 5\n"}, "-", "standard input:4:"},
		{invocation{stdin: "a a\n"}, "-", "no edges"},
		{invocation{}, "absent.txt", "absent.txt: no such file"},
		{invocation{}, ".", "is a folder"},
		{invocation{}, "KARATE --keep club", "club"},
		{invocation{stdin: "k,l,edges\n2,2,2\n"}, "--jdm -", "degree 2"},
		{invocation{stdin: "2\n0\n0\n"}, "--degrees -", "standard input"},
		{invocation{stdin: "k,l,edges\n1,1,500000000\n", env: small}, "--jdm -", "but 1 GB is available"},
		{invocation{stdin: "k,l,edges\n1,1,4000000000000000000\n"}, "--jdm -", "standard input"},
		{invocation{stdin: "k,l,edges\n2,2,1000000\n", env: small}, "--jdm - --workers 100", "give --workers"},
	} {
		out := filepath.Join(t.TempDir(), "out")
		test.in.run(t, expand("sample --out OUT "+test.line, out)...).exits(t, exitFailure, test.want)
		if _, err := os.Stat(out); err == nil {
			t.Errorf("%s: the folder was made", test.line)
		}
	}
}
