package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

// folderContent returns what is in a folder, by path; a directory's content is "/".
func folderContent(t *testing.T, folder string) map[string]string {
	t.Helper()
	content := map[string]string{}
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if content[path] = "/"; err == nil && !entry.IsDir() {
			content[path] = readFile(t, filepath.Join(folder, path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func wantSameFolder(t *testing.T, got, want string) {
	t.Helper()
	a, b := folderContent(t, got), folderContent(t, want)
	if len(a) != len(b) {
		t.Fatalf("%s has %v, want %v", got, slices.Sorted(maps.Keys(a)), slices.Sorted(maps.Keys(b)))
	}
	for path := range b {
		if a[path] != b[path] {
			t.Fatalf("%s differs:\n%.2000s\nwant:\n%.2000s", path, a[path], b[path])
		}
	}
}

func TestFourShardsMergedEqualOneRun(t *testing.T) {
	for _, line := range []string{
		"sample KARATE --seed 3 -n 22 --method guided",
		"sample KARATE --seed 3 -n 22 --method chain --out-format graphml",
		"sample KARATE --seed 3 -n 22 --out-format none",
		"compare KARATE --seed 3 -n 42 --method guided --nodes betweenness",
		"compare KARATE --seed 3 -n 42 --method chain",
	} {
		t.Run(line, func(t *testing.T) {
			t.Chdir(t.TempDir())
			results := func(name string) string {
				if strings.HasPrefix(line, "sample") {
					return ""
				}
				return " --format json --report " + name + ".html"
			}
			single := jdmnull(t, expand(line+" --out single"+results("single"), "")...).succeeds(t)

			// Into one folder the shards run at once, as the tasks of a Slurm array.
			var tasks sync.WaitGroup
			for i := range 4 {
				task := invocation{env: map[string]string{"SLURM_ARRAY_TASK_ID": fmt.Sprint(i + 1), "SLURM_ARRAY_TASK_MIN": "1", "SLURM_ARRAY_TASK_COUNT": "4"}}
				tasks.Go(func() {
					if got := task.run(t, expand(line+" --shard auto --out together", "")...); got.code != exitOK {
						t.Error(got.stderr)
					}
				})
				jdmnull(t, expand(fmt.Sprintf("%s --shard %d/4 --out part%[2]d --workers 1", line, i), "")...).succeeds(t)
			}
			tasks.Wait()

			for _, merge := range []struct{ args, folder string }{
				{"together", "together"},
				{"together", "together"}, // a second time
				{"part3 part1 part0 part2 --out apart", "apart"},
				{"part2 part1 part0 part3", "part2"},
			} {
				merged := jdmnull(t, strings.Fields("merge "+merge.args+results("merged"))...).succeeds(t)
				wantSameFolder(t, merge.folder, "single")
				if merged.stdout != single.stdout || results("") != "" && readFile(t, "merged.html") != readFile(t, "single.html") {
					t.Errorf("merge %s: the results or the report differ from a single run's", merge.args)
				}
			}
		})
	}
}

func TestMergeNamesMissingShards(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, part := range []string{"0/4", "2/4"} {
		jdmnull(t, expand("sample KARATE --seed 1 -n 10 --out run --shard "+part, "")...).succeeds(t)
	}
	jdmnull(t, "merge", "run", "--out", "whole").exits(t, exitFailure, "5 of the run's 10 samples", "shards 1/4, 3/4")
	if _, err := os.Stat("whole"); err == nil {
		t.Error("a failed merge left a folder")
	}
	jdmnull(t, "merge", "run", "absent").exits(t, exitFailure, "no run in absent")
}

func TestShardsOfAnotherRunAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	jdmnull(t, expand("sample KARATE --seed 1 -n 4 --shard 0/2 --out first", "")...).succeeds(t)
	before := folderContent(t, "first")
	for difference, line := range map[string]string{
		"seed":                      "KARATE --seed 2 -n 4",
		"graph":                     "- --seed 1 -n 4",
		"model":                     "KARATE --seed 1 -n 4 --model degree",
		"method":                    "KARATE --seed 1 -n 4 --method chain",
		"tries":                     "KARATE --seed 1 -n 4 --tries 50",
		"the number of samples":     "KARATE --seed 1 -n 6",
		"name":                      "KARATE --seed 1 -n 4 --run other",
		"the format of the samples": "KARATE --seed 1 -n 4 --out-format dot",
	} {
		in, args := invocation{stdin: "1 2\n3 4\n"}, expand("sample --shard 1/2 "+line, "")
		in.run(t, append(args, "--out", "first")...).exits(t, exitFailure, "differ in "+difference)
		in.run(t, append(args, "--out", difference)...).succeeds(t)
		jdmnull(t, "merge", "first", difference).exits(t, exitFailure, "differ in "+difference)
	}
	if !maps.Equal(before, folderContent(t, "first")) {
		t.Error("the first shard's folder was changed")
	}
}

func TestResumeRefusesOtherAttributes(t *testing.T) {
	args := expand("sample KARATE --seed 1 -n 2 --out OUT --out-format gml --resume", filepath.Join(t.TempDir(), "run"))
	jdmnull(t, append(args, "--attributes", testdata("karate-clubs.csv"))...).succeeds(t)
	jdmnull(t, args...).exits(t, exitFailure, "differ in the node attributes")
}

func TestAnExistingRunNeedsResumeOrReplace(t *testing.T) {
	t.Chdir(t.TempDir())
	jdmnull(t, expand("sample KARATE --seed 1 -n 9 --out run --out-format gml", "")...).succeeds(t)
	jdmnull(t, expand("sample KARATE --seed 1 -n 9 --out run --out-format gml", "")...).exits(t, exitFailure, "--replace")
	jdmnull(t, expand("sample KARATE --out run --resume", "")...).exits(t, exitOK, "drawing 0 samples", "9 stored samples")
	jdmnull(t, expand("sample KARATE --seed 2 --out run --resume", "")...).exits(t, exitFailure, "seed: 1 against 2")
	jdmnull(t, expand("sample absent.txt --out run --replace", "")...).exits(t, exitFailure, "no such file")
	jdmnull(t, "merge", "run").succeeds(t) // it is still whole

	jdmnull(t, expand("sample KARATE --seed 2 -n 3 --out run --replace", "")...).succeeds(t)
	jdmnull(t, expand("sample KARATE --seed 2 -n 3 --out fresh", "")...).succeeds(t)
	wantSameFolder(t, "run", "fresh")
}
