package main

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/runfolder"
	"github.com/jdmnull/jdmnull/sampler"
)

// enterVersion1 moves the test into a copy of the files of format version 1.
// The tests only open and read them, so they hold whatever the samplers now draw.
func enterVersion1(t *testing.T) {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(filepath.Join("testdata", "v1"))); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
}

func TestVersion1RunIsMeasuredAndShown(t *testing.T) {
	enterVersion1(t)
	for _, line := range []string{"compare florentine.txt --from guided --stats triangles", "merge guided"} {
		var got struct {
			ESS        float64
			Statistics []struct{ Observed, Mean float64 }
		}
		out := jdmnull(t, strings.Fields(line+" --format json")...).succeeds(t).stdout
		if err := json.Unmarshal([]byte(out), &got); err != nil {
			t.Fatal(err)
		}
		// By networkx the samples have 0, 3 and 3 triangles. The first has this share of the weight.
		const first = 0.41648647101620995
		if s := got.Statistics[0]; s.Observed != 3 || math.Abs(s.Mean-3*(1-first)) > 1e-12 || math.Abs(got.ESS-2.90898366) > 1e-8 {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestVersion1SamplesAreReadInEveryFormat(t *testing.T) {
	enterVersion1(t)
	type arc struct {
		from, to string
		weight   float64
	}
	want := []arc{
		{"7", "007", 1.5}, {"007", "7", 4}, {"=SUM(A1)", "7", 3},
		{"Lee, Ann", "Zoë", 2.5}, {"Zoë", "=SUM(A1)", 0.25}, {"Zoë", "Lee, Ann", 1},
	}
	for _, format := range []string{"csv", "graphml", "gml", "dot"} {
		run, err := runfolder.Folder{Path: "chain-" + format}.Open(t.Context(), "", nil)
		if err != nil {
			t.Fatal(err)
		}
		sample, err := run.Sample(t.Context(), 0)
		if err != nil {
			t.Fatal(err)
		}
		var got []arc
		nodes := sample.Graph.NodeSet()
		for pair, weight := range sample.Graph.Pairs() {
			got = append(got, arc{nodes.Name(int(pair.U)), nodes.Name(int(pair.V)), weight})
		}
		if !slices.Equal(got, want) || nodes.Len() != 6 || sample.Draw != (sampler.Draw{Overlap: 1. / 3, HubOverlap: 2. / 3}) {
			t.Errorf("%s: %d nodes, %v, %+v", format, nodes.Len(), got, sample.Draw)
		}
		if spec := run.Spec(); spec.Run != "a run" || spec.Plan.Seed != math.MaxUint64 || spec.Plan.Method != sampler.Chain {
			t.Errorf("%s: %+v", format, spec)
		}
		// The graph's fingerprint has not changed either.
		jdmnull(t, "compare", "arcs.csv", "--edge-weight", "amount", "--from", "chain-"+format, "--stats", "reciprocity").succeeds(t)
	}
}

func TestVersion1MatricesAreRead(t *testing.T) {
	enterVersion1(t)
	want := map[[2]int]int{{1, 2}: 1, {1, 3}: 1, {1, 4}: 1, {1, 6}: 1, {2, 3}: 1, {2, 6}: 2, {3, 3}: 3, {3, 4}: 7, {3, 6}: 3}
	for _, name := range []string{"jdm.json", "jdm.csv"} {
		samples := parseSampleLines(t, jdmnull(t, "sample", "--jdm", name, "-n", "1", "--out", "-").succeeds(t).stdout)
		if got := degreePairs(samples[0].Edges); !maps.Equal(got, want) {
			t.Errorf("%s gives %v", name, got)
		}
	}
}

func TestANewerVersionIsRefusedByName(t *testing.T) {
	version := regexp.MustCompile(`("format_version": ?)1`)
	for line, name := range map[string]string{
		"check --jdm jdm.json":                        "jdm.json",
		"compare florentine.txt --from guided":        "guided/manifest.json",
		"sample florentine.txt --out guided --resume": "guided/manifest.json",
		"merge guided":                                "guided/compare.json",
	} {
		t.Run(line, func(t *testing.T) {
			enterVersion1(t)
			if err := os.WriteFile(name, []byte(version.ReplaceAllString(readFile(t, name), "${1}27")), 0o600); err != nil {
				t.Fatal(err)
			}
			jdmnull(t, strings.Fields(line)...).exits(t, exitFailure, "version", "27")
		})
	}
}
