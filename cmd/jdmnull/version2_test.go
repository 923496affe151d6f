package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var version2 = filepath.Join(repository, "cmd", "jdmnull", "testdata", "v2")

// storedPlan returns the version and the plan in a folder's manifest, as written.
func storedPlan(t *testing.T, folder string) string {
	t.Helper()
	type manifest struct {
		Version json.RawMessage `json:"format_version"`
		Plan    map[string]json.RawMessage
	}
	text, err := json.Marshal(parseJSON[manifest](t, readFile(t, filepath.Join(folder, "manifest.json"))))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestVersion2RunsOpenAndResume(t *testing.T) {
	for name, input := range map[string]string{
		"connected": "ties.csv",
		"directed":  "ties.csv",
		"edges":     "ties.csv --edge-type kind --edge-weight hours",
		"mutual":    "ties.csv --edge-weight hours",
		"sides":     "clubs.net",
		"strengths": "ties.csv --edge-weight hours",
		"together":  "ties.csv --edge-type kind",
		"types":     "ties.csv --edge-type kind",
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			if err := os.CopyFS(".", os.DirFS(version2)); err != nil {
				t.Fatal(err)
			}
			jdmnull(t, strings.Fields("compare "+input+" --stats triangles --from "+name)...).succeeds(t)

			if err := os.RemoveAll(filepath.Join(name, "samples")); err != nil {
				t.Fatal(err)
			}
			jdmnull(t, strings.Fields("sample "+input+" --resume --out "+name)...).succeeds(t)
			frozen := filepath.Join(version2, name)
			wantSameFolder(t, filepath.Join(name, "samples"), filepath.Join(frozen, "samples"))
			if got, want := readFile(t, filepath.Join(name, "weights.csv")), readFile(t, filepath.Join(frozen, "weights.csv")); got != want {
				t.Errorf("the weights are\n%swant\n%s", got, want)
			}
			// The rest of a manifest is a summary, which may gain fields or be reworded.
			if got, want := storedPlan(t, name), storedPlan(t, frozen); got != want {
				t.Errorf("the manifest has %s, want %s", got, want)
			}
		})
	}
}

func TestVersion2MatricesAreRead(t *testing.T) {
	want := readFile(t, filepath.Join(version2, "jdm.csv"))
	for _, name := range []string{"jdm.json", "jdm.csv"} {
		folder := filepath.Join(t.TempDir(), "run")
		jdmnull(t, "sample", "--jdm", filepath.Join(version2, name), "-n", "1", "--out", folder).succeeds(t)
		sample := filepath.Join(folder, "samples", "sample-000000.csv")
		if got := jdmnull(t, "extract", sample, "--directed", "--format", "csv").succeeds(t).stdout; got != want {
			t.Errorf("a sample of %s has the matrix\n%swant\n%s", name, got, want)
		}
	}
}
