package compat

import (
	"cmp"
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/internal/warning"
)

func TestReleasedFolders(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		for _, s := range scenarios {
			for _, verb := range []string{"sample", "compare"} {
				if verb == "compare" && s.bare() || !release.has(s.since) {
					continue
				}
				t.Run(verb+"/"+s.name, func(t *testing.T) {
					t.Parallel()
					checkStored(t, release, verb, s, func(t *testing.T) place { return newFolder(t, s.format) })
				})
			}
		}
	})
}

func TestShardsInFoldersOfTheirOwnMerge(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		for _, verb := range []string{"sample", "compare --stats triangles,rich-club --nodes pagerank"} {
			call := verb + " karate.txt --method guided " + size
			whole := newFolder(t, "csv")
			release.run(t, call, whole.out())
			for _, last := range []program{release, current} {
				one, other, joined := newFolder(t, "csv"), newFolder(t, "csv"), newFolder(t, "csv")
				release.run(t, call, "--shard 0/2", one.out())
				last.run(t, call, "--shard 1/2", other.out())
				current.run(t, "merge", one.path, other.path, "--out", joined.path)
				joined.equals(t, whole)
			}
		}
	})
}

func TestAReleasedFolderThatLostASampleIsMended(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		const call = "sample karate.txt --method chain " + size
		whole, damaged := newFolder(t, "csv"), newFolder(t, "csv")
		release.run(t, call, whole.out())
		must(t, os.CopyFS(damaged.path, os.DirFS(whole.path)))
		must(t, os.Remove(filepath.Join(damaged.path, "samples", "sample-000002.csv")))
		current.run(t, call, "--resume", damaged.out())
		damaged.equals(t, whole)
	})
}

type folder struct{ path, format string }

func newFolder(t *testing.T, format string) folder {
	parent, err := os.MkdirTemp(scratch, "run")
	must(t, err)
	return folder{filepath.Join(parent, "run"), format}
}

func (f folder) out() string     { return "--out " + f.path + " --out-format " + f.format }
func (f folder) from() string    { return "--from " + f.path }
func (f folder) operand() string { return f.path }

// interrupt leaves what kill -9 does: the journal of a whole run, with some
// samples and a line cut short. Those of a shard have the same form.
func (f folder) interrupt(t *testing.T, release program, call string) {
	t.Helper()
	release.run(t, call, "--shard 0/2", f.out())
	work := filepath.Join(f.path, "work")
	journal, err := os.ReadFile(filepath.Join(work, "shard-0-of-2.journal"))
	must(t, err)
	must(t, cmp.Or(os.RemoveAll(work), os.Mkdir(work, 0o700)))
	must(t, os.WriteFile(filepath.Join(work, "run.journal"), append(journal, `{"index":1,"log_w`...), 0o600))
}

func (f folder) equals(t *testing.T, other place) {
	t.Helper()
	got, want := f.files(t), other.(folder).files(t)
	names := slices.Sorted(maps.Keys(want))
	if now := slices.Sorted(maps.Keys(got)); !slices.Equal(now, names) {
		t.Fatalf("the folder has %v, and the release's has %v", now, names)
	}
	for _, name := range names {
		if name == "compare.json" {
			keepsValues(t, got[name], want[name])
		} else if got[name] != want[name] {
			t.Fatalf("%s differs from the release's:\n%.1500s\nwas\n%.1500s", name, got[name], want[name])
		}
	}
}

func (f folder) files(t *testing.T) map[string]string {
	t.Helper()
	files, root := map[string]string{}, os.DirFS(f.path)
	must(t, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(root, name)
		files[name] = string(data)
		return err
	}))
	return files
}

// A release's defaults may not be today's, so the command must spell out what the run took.
func TestAResumedRunSaysHowToRepeatIt(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		type comparison struct {
			Command    string
			Statistics []struct{ Mean float64 }
		}
		parse := func(text string) (c comparison) {
			must(t, json.Unmarshal([]byte(text), &c))
			return c
		}
		for _, input := range []string{"two-mode.net --model degree", "lesmis.csv", "lesmis.csv --model degree --method chain"} {
			run, call := newFolder(t, "csv"), "compare --stats triangles,four-cycles --format json "+input
			want := parse(release.run(t, call, size, run.out()))
			repeat := parse(current.run(t, call, "--resume", run.out())).Command
			if got := parse(current.run(t, strings.TrimPrefix(repeat, "jdmnull"), "--format json")); !slices.Equal(got.Statistics, want.Statistics) {
				t.Errorf("%s gives the means %v, want %v", repeat, got.Statistics, want.Statistics)
			}
		}
	})
}

func TestTheFirstReleasesWrongValuesAreShownWithAWarning(t *testing.T) {
	t.Parallel()
	const call = "compare arcs.csv --model degree --directed --edge-weight amount --stats weighted-clustering " + size
	for _, parts := range [][]string{{""}, {"--shard 0/2", "--shard 1/2"}} {
		run := newFolder(t, "csv")
		for _, p := range []program{first, current} {
			for _, part := range parts {
				p.run(t, call, part, "--resume", run.out())
			}
			for range 2 { // the second shows what the first has stored
				shown := current.run(t, "merge --format json", run.path)
				for _, text := range []string{warning.OppositeArcs, warning.FirstRelease} {
					if strings.Contains(shown, text) != (p == first) {
						t.Errorf("%v in the parts %q: %q is not where it belongs in %s", p, parts, text, shown)
					}
				}
			}
		}
	}
}
