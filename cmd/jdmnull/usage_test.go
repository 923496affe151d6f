package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
)

// expand splits a line, and puts paths for KARATE, DAVIS and OUT, and nothing for two quotes.
func expand(line, out string) []string {
	args := strings.Fields(line)
	for i, arg := range args {
		args[i] = strings.NewReplacer("KARATE", testdata("karate.txt"), "DAVIS", testdata("davis.gml"), "OUT", out, "''", "").Replace(arg)
	}
	return args
}

func TestWrongCallsExitWith2AndWriteNothing(t *testing.T) {
	for line, want := range map[string]string{
		"":                                  "give a command",
		"smaple KARATE":                     "did you mean sample?",
		"--seed 1 sample KARATE":            "--seed goes after the command",
		"--version sample":                  "out of place",
		"completion":                        "needs a command: bash, zsh, fish",
		"extract":                           "give a SOURCE",
		"extract KARATE KARATE":             "give one SOURCE, not 2",
		"extract KARATE --seed 1":           "extract has no flag --seed",
		"extract KARATE --format jsn":       "did you mean json?",
		"extract KARATE --attributes x.csv": "--attributes has no effect without --keep",
		"extract - --attributes - --keep x": "cannot both be standard input",
		"extract KARATE --header maybe":     "maybe",
		"extract KARATE --in-format xls":    "xls",
		"extract KARATE --decimal comma":    "--decimal has no effect without --edge-weight",
		"extract DAVIS --header yes":        "--header has no effect",
		"check":                             "give --jdm FILE or --degrees FILE",
		"check KARATE":                      "give --jdm FILE or --degrees FILE",
		"check --jdm a --degrees b":         "only one of",
		"merge":                             "give the folders",
		"merge a --run b":                   "--run has no effect on a folder",
		"merge a b --out -":                 "not on standard input or output",

		"sample KARATE":                                     "give --out",
		"sample KARATE --out":                               "--out needs a value",
		"sample KARATE --out -n 5":                          "--out needs a value",
		"sample KARATE --out --resume":                      "--out needs a value",
		"sample KARATE --out OUT --seed ''":                 "--seed is given an empty value",
		"sample KARATE --out OUT --sead 1":                  "did you mean --seed?",
		"sample KARATE --out OUT -n 1 --samples 2":          "given twice",
		"sample KARATE --out OUT -n many":                   `-n takes a whole number, not "many"`,
		"sample KARATE --out OUT -n 0":                      "give 1 or more",
		"sample KARATE --out OUT --seed -1":                 "from 0 to 18446744073709551615",
		"sample KARATE --out OUT --workers 0":               "give 1 or more",
		"sample KARATE --out OUT --workers 999999999":       "give at most",
		"sample KARATE --out OUT --method chian":            "did you mean chain?",
		"sample KARATE --out OUT --model degrees":           "did you mean degree?",
		"sample KARATE --out OUT --model degree,jdm":        "one model",
		"sample KARATE --out OUT --method chain --tries 2":  "has no tries",
		"sample KARATE --out OUT --method paper --rounds 2": "has no rounds",
		"sample KARATE --out OUT --tries 2 --rounds 2":      "only one of them",
		"sample KARATE --out OUT --resume --replace":        "not both",
		"sample KARATE --out OUT --jdm-convention paper":    "no effect without --jdm",
		"sample KARATE --out OUT --attributes x.csv":        "--attributes has no effect",
		"sample KARATE --out OUT --jdm x":                   "only one of",
		"sample KARATE --out - --out-format gml":            "--out-format has no effect",
		"sample KARATE --out - --resume":                    "--resume has no effect",
		"sample --jdm x --out OUT --keep club":              "needs a graph",
		"sample --jdm x --out OUT --edge-weight w":          "needs a graph",
		"sample --degrees x --out OUT --model jdm":          "has no joint degree matrix",

		"sample KARATE --out OUT --shard 0/4":                    "--shard needs --seed",
		"sample KARATE --out OUT --shard 4/4 --seed 1":           "0/4 to 3/4",
		"sample KARATE --out OUT --shard 0/4,1/4 --seed 1":       "is not a shard",
		"sample KARATE --out OUT --shard auto --seed 1":          "neither a Slurm job array",
		"sample KARATE --out OUT --shard 0/4 --seed 1 -n 3":      "too many",
		"sample KARATE --out OUT --shard 0/4 --seed 1 --replace": "delete the others' work",
	} {
		t.Run(line, func(t *testing.T) {
			out := filepath.Join(t.TempDir(), "out")
			got := jdmnull(t, expand(line, out)...).exits(t, exitUsage, want, "--help")
			if _, err := os.Stat(out); err == nil || got.stdout != "" {
				t.Errorf("a wrong call left output: %q, %v", got.stdout, err)
			}
		})
	}
}

func TestNeo4jFlagsAreRefusedWithoutNeo4j(t *testing.T) {
	var o options
	for _, name := range cliargs.Names(o.neo4jSourceFlags(), o.neo4jDestinationFlags(), o.neo4jConnectionFlags()) {
		for _, out := range []string{"-", filepath.Join(t.TempDir(), "out")} {
			jdmnull(t, "sample", testdata("karate.txt"), "--out", out, "--"+name+"=1").exits(t, exitUsage, "--"+name+" has no effect")
		}
	}
}

func TestFlagsWorkBeforeAndAfterSource(t *testing.T) {
	want := jdmnull(t, expand("sample --seed 10 -n 2 --method chain --out - KARATE", "")...).succeeds(t).stdout
	for _, line := range []string{
		"sample KARATE --seed 10 -n 2 --method chain --out -",
		"sample --seed=10 -o - KARATE --samples=2 -method chain",
		"sample --seed 010 -n 2 --method chain --out - -- KARATE",
	} {
		if got := jdmnull(t, expand(line, "")...).succeeds(t).stdout; got != want || strings.Count(got, "\n") != 2 {
			t.Errorf("%s gives other samples", line)
		}
	}
}

func TestAMisplacedURIKeepsItsPassword(t *testing.T) {
	const uri = "neo4j://me:s3cr@t@127.0.0.1:1"
	for _, args := range [][]string{{uri}, {"sample", "--seed", uri}, {"check", "--jdm", uri}, {"extract", "-", "--format", uri}} {
		if got := jdmnull(t, args...); got.code == exitOK || strings.Contains(got.stderr, "s3cr") {
			t.Errorf("%v: exit code %d, %s", args, got.code, got.stderr)
		}
	}
}

func TestVersion(t *testing.T) {
	if got := jdmnull(t, "--version").succeeds(t).stdout; !strings.HasPrefix(got, "jdmnull "+release+" (") {
		t.Error(got)
	}
}

func TestCompletionInBash(t *testing.T) {
	for typed, want := range map[string]string{
		"sa":                        "sample",
		"sample x --met":            "--method",
		"sample --method g":         "guided",
		"compare --model degree,j":  "degree,jdm",
		"completion z":              "zsh",
		"sample --resume some-file": "",
	} {
		script := `set +x; eval "$(jdmnull completion bash)"; COMP_WORDS=(jdmnull ` + typed + `)
			COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _jdmnull; echo "[${COMPREPLY[*]}]"`
		if out, err := runScript(t, t.TempDir(), script); err != nil || !strings.HasSuffix(string(out), "["+want+"]\n") {
			t.Errorf("%s: got %s (%v), want %s", typed, out, err, want)
		}
	}
}

func TestTheHelpIsShortAndNamesEveryFlag(t *testing.T) {
	short := jdmnull(t, "compare", "--help").succeeds(t).stdout
	long := jdmnull(t, "compare", "--help-all").succeeds(t).stdout
	if lines := strings.Count(short, "\n"); lines > 50 {
		t.Errorf("the help has %d lines", lines)
	}
	for _, name := range cliargs.Names(compareCommand(new(call)).Flags) {
		if !regexp.MustCompile(`--`+name+`\s`).MatchString(short) || !regexp.MustCompile(`(?m)^  (-., )?--`+name+` `).MatchString(long) {
			t.Errorf("a help lacks --%s", name)
		}
	}
}
