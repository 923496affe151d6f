package runfolder

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, phrase string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		t.Fatalf("got the error %v, want one with %q", err, phrase)
	}
}

// A fixture is a sampler on awkward names, and an empty folder.
type fixture struct {
	*sampler.Sampler
	folder dir
	spec   runSpec
}

func newFixture(t *testing.T, format graphio.Format, options sampler.Options) fixture {
	t.Helper()
	b := gonumgraph.NewBuilder(gonumgraph.Options{Directed: options.Directed, Weighted: true})
	names := []string{"=1+1", "a,b", `say "hi"`, "007", "7", "#tag", "Zoë", "source", "<x>"}
	for i, name := range names {
		for _, step := range []int{1, 3} {
			check(t, b.AddWeightedEdge(b.Node(name), b.Node(names[(i+step)%len(names)]), float64(i*step)/7))
		}
	}
	b.AddEdge(b.Node("7"), b.Node("leaf"))
	b.Node("alone")
	g, _, err := b.Build()
	check(t, err)
	options.Run = "a run"
	s, err := sampler.New(t.Context(), g, options)
	check(t, err)
	return fixture{s, dir(filepath.Join(t.TempDir(), "run")), runSpec{Run: options.Run, Samples: 6, Format: format, Plan: s.Plan()}}
}

func (x fixture) begin(t *testing.T, part store.Shard, existing store.Existing) (store.Writer, error) {
	folder := Folder{Path: string(x.folder), Format: x.spec.Format}
	return folder.Begin(t.Context(), store.Request{Spec: x.spec.common(), Shard: part, Existing: existing}, x.NodeSet())
}

// write stores what a shard lacks, and returns the indices that it had to draw.
func (x fixture) write(t *testing.T, part store.Shard, existing store.Existing, attachment string) (drawn []int) {
	t.Helper()
	w, err := x.begin(t, part, existing)
	check(t, err)
	for index := range part.Indices(x.spec.Samples) {
		if !w.Has(index) {
			sample, err := x.Sample(t.Context(), index)
			check(t, err)
			check(t, w.Put(t.Context(), sample))
			drawn = append(drawn, index)
		}
	}
	var data []byte
	if attachment != "" {
		data = []byte(attachment)
	}
	_, err = w.Finish(t.Context(), data)
	check(t, err)
	check(t, w.Close())
	return drawn
}

func (x fixture) edit(t *testing.T, name string, change func(string) string) {
	t.Helper()
	data, err := os.ReadFile(x.folder.path(name))
	check(t, err)
	check(t, os.WriteFile(x.folder.path(name), []byte(change(string(data))), 0o600))
}

func TestAStoredRunIsTheSameEnsemble(t *testing.T) {
	for _, format := range []graphio.Format{graphio.CSV, graphio.GraphML, graphio.GML, graphio.DOT} {
		for _, options := range []sampler.Options{
			{Method: sampler.Guided, Seed: 1<<64 - 1},
			{Method: sampler.Chain, EdgeWeights: true},
			{Method: sampler.Paper, Model: sampler.Degree, Directed: true, EdgeWeights: true},
		} {
			x := newFixture(t, format, options)
			x.write(t, whole, store.Refuse, "")
			run, err := x.folder.open(x.NodeSet())
			check(t, err)
			if !reflect.DeepEqual(run.Plan(), x.Plan()) {
				t.Errorf("the plan is %+v, want %+v", run.Plan(), x.Plan())
			}
			for want, err := range x.Samples(t.Context(), x.spec.Samples) {
				check(t, err)
				got, err := run.Sample(t.Context(), want.Index)
				check(t, err)
				gotLabel, _ := got.Graph.Label()
				wantLabel, _ := want.Graph.Label()
				if got.Draw != want.Draw || gotLabel != wantLabel || got.Graph.NodeSet() != x.NodeSet() ||
					gonumgraph.Fingerprint(got.Graph) != gonumgraph.Fingerprint(want.Graph) {
					t.Errorf("%s, %s: sample %d comes back changed", format, options.Method, want.Index)
				}
			}
		}
	}
}

func TestDamageIsRefusedAndResumeMendsIt(t *testing.T) {
	x := newFixture(t, graphio.CSV, sampler.Options{})
	x.write(t, whole, store.Refuse, "")
	x.edit(t, sampleName(1, graphio.CSV), func(text string) string { return text[:len(text)/2] })
	check(t, x.folder.remove(sampleName(4, graphio.CSV)))
	run, err := x.folder.open(nil)
	check(t, err)
	for index, phrase := range map[int]string{1: "has changed", 4: "is missing", 6: "no sample 6"} {
		_, err := run.Sample(t.Context(), index)
		wantError(t, err, phrase)
	}
	if drawn := x.write(t, whole, store.Resume, ""); !slices.Equal(drawn, []int{1, 4}) {
		t.Errorf("resuming drew %v", drawn)
	}

	x.edit(t, weightsName, func(text string) string { return strings.Replace(text, ".csv,", ".csv,1", 1) })
	_, err = x.folder.open(nil)
	wantError(t, err, "weights.csv has changed")
	x.write(t, whole, store.Resume, "")
	_, err = x.folder.open(nil)
	check(t, err)
}

func TestAJournalCutAnywhereLosesOnlyItsTail(t *testing.T) {
	x, half := newFixture(t, NoGraphs, sampler.Options{}), store.Shard{Index: 0, Count: 2}
	x.write(t, half, store.Refuse, "")
	m, err := x.folder.existing()
	check(t, err)
	want, err := x.folder.ledger(m)
	check(t, err)
	for cut := 2; cut < 90; cut += 3 {
		x.edit(t, workFile(half, journalExt), func(text string) string { return text[:len(text)-cut] })
		drawn := x.write(t, half, store.Resume, "")
		if got, err := x.folder.ledger(m); err != nil || !maps.Equal(got, want) || len(drawn) < 1 || len(drawn) > 2 {
			t.Fatalf("with %d bytes cut, resuming drew %v and has %v, %v", cut, drawn, got, err)
		}
	}
}

func TestOtherPeoplesFilesAreSafe(t *testing.T) {
	for _, name := range []string{"thesis.tex", "weights.csv", "manifest.json", "work/notes.txt", "samples/sample-000000.csv"} {
		x := newFixture(t, graphio.CSV, sampler.Options{})
		check(t, os.MkdirAll(filepath.Dir(x.folder.path(name)), 0o700))
		check(t, os.WriteFile(x.folder.path(name), []byte("{}"), 0o600))
		for _, existing := range []store.Existing{store.Refuse, store.Resume, store.Replace} {
			_, err := x.begin(t, whole, existing)
			wantError(t, err, "is not")
		}
		if names, _ := list(string(x.folder)); len(names) != 1 {
			t.Errorf("beside %s there are now %v", name, names)
		}
	}

	x := newFixture(t, graphio.CSV, sampler.Options{})
	x.write(t, whole, store.Refuse, "results")
	for _, name := range []string{"notes.txt", "samples/notes.txt"} {
		check(t, os.WriteFile(x.folder.path(name), nil, 0o600))
	}
	x.write(t, whole, store.Replace, "")
	for name, want := range map[string]bool{"notes.txt": true, "samples/notes.txt": true, resultsName: false} {
		if _, err := os.Stat(x.folder.path(name)); (err == nil) != want {
			t.Errorf("after replacing the run, %s: %v", name, err)
		}
	}
}

func TestOneWriterForEachPart(t *testing.T) {
	x := newFixture(t, graphio.CSV, sampler.Options{})
	first, second := store.Shard{Index: 0, Count: 2}, store.Shard{Index: 1, Count: 2}
	x.write(t, first, store.Refuse, "")
	w, err := x.begin(t, first, store.Resume)
	check(t, err)
	defer w.Close()
	for part, existing := range map[store.Shard]store.Existing{first: store.Resume, whole: store.Replace} {
		_, err := x.begin(t, part, existing)
		wantError(t, err, "another jdmnull")
	}
	x.write(t, second, store.Refuse, "")
	wantError(t, merge(t.Context(), x.folder, []dir{x.folder}), "another jdmnull")
	_, err = x.folder.inspect(second, store.Refuse)
	wantError(t, err, "store.Resume")
}

func TestMergeNeedsEveryShardsMeasurements(t *testing.T) {
	x := newFixture(t, graphio.CSV, sampler.Options{})
	for index, measurements := range []string{"a", "", "c"} {
		x.write(t, store.Shard{Index: index, Count: 3}, store.Refuse, measurements)
	}
	_, err := x.folder.open(nil)
	wantError(t, err, "unfinished")
	wantError(t, merge(t.Context(), x.folder, []dir{x.folder}), "shard 1/3")
	x.write(t, store.Shard{Index: 1, Count: 3}, store.Resume, "b")
	check(t, merge(t.Context(), x.folder, []dir{x.folder}))
	run, err := x.folder.open(nil)
	check(t, err)
	if parts, err := run.Measurements(t.Context()); err != nil || !reflect.DeepEqual(parts, []json.RawMessage{[]byte("a"), []byte("b"), []byte("c")}) {
		t.Errorf("the measurements are %q, %v", parts, err)
	}
}

// The caller may refuse the measurements, and then stores no comparison.
func TestMergeLeavesNoWorkInANewFolder(t *testing.T) {
	joined := Folder{Path: t.TempDir()}
	for index, measurements := range []string{"a", "b"} {
		x := newFixture(t, graphio.CSV, sampler.Options{})
		x.write(t, store.Shard{Index: index, Count: 2}, store.Refuse, measurements)
		joined.Shards = append(joined.Shards, string(x.folder))
	}
	run, err := joined.Merge(t.Context(), "")
	check(t, err)
	if parts, err := run.Measurements(t.Context()); err != nil || !reflect.DeepEqual(parts, []json.RawMessage{[]byte("a"), []byte("b")}) {
		t.Errorf("the measurements are %q, %v", parts, err)
	}
	if names, _ := list(joined.Path); slices.Contains(names, workName) {
		t.Errorf("the folder holds %v", names)
	}

	first := Folder{Path: joined.Shards[0], Shards: joined.Shards}
	run, err = first.Merge(t.Context(), "")
	check(t, err)
	check(t, run.SetComparison(t.Context(), []byte("results")))
	_, err = first.Merge(t.Context(), "")
	wantError(t, err, "merge that folder alone")
}

func TestAJournalCopiedFromAnotherRunIsRefused(t *testing.T) {
	x, other := newFixture(t, graphio.CSV, sampler.Options{Seed: 1}), newFixture(t, graphio.CSV, sampler.Options{Seed: 2})
	second := store.Shard{Index: 1, Count: 2}
	x.write(t, store.Shard{Index: 0, Count: 2}, store.Refuse, "")
	other.write(t, second, store.Refuse, "")
	check(t, os.Rename(other.folder.path(workFile(second, journalExt)), x.folder.path(workFile(second, journalExt))))
	wantError(t, merge(t.Context(), x.folder, []dir{x.folder}), "seed: 1 against 2")
}

func TestANewerVersionIsRefusedByName(t *testing.T) {
	x := newFixture(t, graphio.CSV, sampler.Options{})
	x.write(t, whole, store.Refuse, "")
	x.edit(t, manifestName, func(string) string { return `{"format":"jdmnull-run","format_version":3,"samples":"of a new kind"}` })
	_, err := x.folder.open(nil)
	wantError(t, err, "format version 3")
	_, err = x.begin(t, whole, store.Replace)
	wantError(t, err, "format version 3")
}
