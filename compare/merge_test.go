package compare_test

import (
	"encoding/json"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

// shards measures every count-th sample from each start, and passes the records
// through JSON.
func shards(t *testing.T, s *sampler.Sampler, options compare.Options, count int) []*compare.Record {
	records := make([]*compare.Record, count)
	for shard := range records {
		var indices []int
		for i := shard; i < options.Samples; i += count {
			indices = append(indices, i)
		}
		options.Workers = 1 + shard%3
		record := must(compare.Measure(t.Context(), s.Observed(), s, slices.Values(indices), options))
		if err := json.Unmarshal([]byte(show(record)), &records[shard]); err != nil {
			t.Fatal(err)
		}
	}
	return records
}

func TestMergedShardsEqualOneRun(t *testing.T) {
	statistics := slices.Concat(compare.Defaults(sampler.Plan{}), must(compare.PerNode(compare.PerNodeNames()...)))
	statistics = append(statistics, compare.Func("at times undefined", func(g graph.Undirected) float64 {
		return map[bool]float64{false: 1, true: math.NaN()}[g.HasEdgeBetween(3, 7)]
	}))
	for _, model := range []sampler.Options{guided, chain, {Method: sampler.Paper}, {Model: sampler.Degree, Tries: 1}} {
		s := must(sampler.New(t.Context(), load("lesmis.csv"), model))
		options := compare.Options{Samples: 21, Sources: 30, Statistics: statistics}
		want := show(must(compare.Run(t.Context(), s.Observed(), s, options)))
		for _, count := range []int{4, 23} {
			records := shards(t, s, options, count)
			for range 2 {
				if got := show(must(compare.Merge(records...))); got != want {
					t.Errorf("%s, %d shards: the result differs from that of one run", s.Plan().Method, count)
				}
				slices.Reverse(records)
			}
		}
	}
}

func TestMergeRefusals(t *testing.T) {
	usual := compare.Options{Samples: 30, Statistics: named("diameter")}
	second := func(file string, model sampler.Options, options compare.Options) *compare.Record {
		return shards(t, must(sampler.New(t.Context(), load(file), model)), options, 3)[1]
	}
	parts := shards(t, must(sampler.New(t.Context(), load("karate.txt"), chain)), usual, 3)
	impostor := []compare.Statistic{compare.Func("diameter", func(graph.Undirected) float64 { return 0 })}
	for text, records := range map[string][]*compare.Record{
		"no measurements":   nil,
		"record 2 is empty": {parts[0], {}},
		"lack 10 of the 30 samples (index 1, 4, 7, 10, 13, …)": {parts[0], parts[2]},
		"sample 1 was measured twice":                          append(parts, parts[1]),
		"differ in graph":                                      {parts[0], second("florentine.txt", chain, usual)},
		"differ in seed":                                       {parts[0], second("karate.txt", sampler.Options{Method: sampler.Chain}, usual)},
		"samples: 30 against 9":                                {parts[0], second("karate.txt", chain, compare.Options{Samples: 9, Statistics: usual.Statistics})},
		"diameter against triangles":                           {parts[0], second("karate.txt", chain, compare.Options{Samples: 30, Statistics: named("triangles")})},
		"sources for diameter":                                 {parts[0], second("karate.txt", chain, compare.Options{Samples: 30, Statistics: usual.Statistics, Sources: 5})},
		"observed value of diameter":                           {parts[0], second("karate.txt", chain, compare.Options{Samples: 30, Statistics: impostor})},
	} {
		_, err := compare.Merge(records...)
		wantError(t, err, text)
	}
	s := must(sampler.New(t.Context(), load("karate.txt"), chain))
	for text, indices := range map[string][]int{"no sample 30 among 30": {30}, "asked for twice": {4, 4}} {
		_, err := compare.Measure(t.Context(), s.Observed(), s, slices.Values(indices), usual)
		wantError(t, err, text)
	}
}

const goldenRecord = "testdata/record-v1.json"

func mergeText(text string) (*compare.Result, error) {
	var record compare.Record
	if err := json.Unmarshal([]byte(text), &record); err != nil {
		return nil, err
	}
	return compare.Merge(&record)
}

// Every release must read this record, of 20 guided samples of the Florentine
// families, and come to the same numbers.
func TestRecordOfVersion1(t *testing.T) {
	result := must(mergeText(string(must(os.ReadFile(goldenRecord)))))
	f, point, node := result.Statistics[0], result.Curves[0].Points[1], result.Nodes[0].Nodes[0]
	got := show([]float32{float32(result.Summary.ESS), float32(*f.Mean), float32(*f.P), float32(*point.Mean), float32(*node.Z), float32(*node.P)}) + node.Name
	if want := `[18.949377,1.6451265,0.55315363,0.16803639,1.5941877,0.1271575]Albizzi`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDamagedRecords(t *testing.T) {
	sound := string(must(os.ReadFile(goldenRecord)))
	for _, c := range []struct{ pattern, with, text string }{
		{`"version":1`, `"version":2`, "format version 2"},
		{`jdmnull-measurements`, `other`, "not a record"},
		{`"samples":20`, `"samples":19`, "out of range"},
		{`"values":".{32}`, `"values":"`, "wrong number of values"},
		{`"values":".{4}`, `"values":"`, "not whole"},
		{`"classes":\[\d+`, `"classes":[-1`, "list of nodes"},
		{`"shape":"curve"`, `"shape":"scalar"`, "wrong number of values"},
		{`"pool":".{40}`, `"pool":"`, "do not fit"},
	} {
		_, err := mergeText(regexp.MustCompile(c.pattern).ReplaceAllString(sound, c.with))
		wantError(t, err, c.text)
	}
}

func FuzzRecord(f *testing.F) {
	sound := string(must(os.ReadFile(goldenRecord)))
	f.Add(sound)
	f.Add(strings.ReplaceAll(sound, `"guided"`, `"chain"`))
	f.Fuzz(func(t *testing.T, text string) {
		if result, err := mergeText(text); err == nil {
			if _, err := json.Marshal(result); err != nil {
				t.Error(err)
			}
		}
	})
}

// Shards from before opposite arcs added up may agree on the observed value, and
// differ only in the samples.
func TestOnlyDirectedWeightedClusteringRefusesRevision1(t *testing.T) {
	for _, c := range []struct {
		statistic         string
		directed, refused bool
	}{
		{"weighted-clustering", true, true},
		{"weighted-clustering:+", true, true},
		{"weighted-clustering", false, false},
		{"clustering", true, false},
	} {
		model := sampler.Options{Model: sampler.Degree, Method: sampler.Chain, Directed: c.directed, EdgeWeights: true, EdgeTypes: true}
		s := must(sampler.New(t.Context(), society(12, 30), model))
		records := shards(t, s, compare.Options{Samples: 2, Statistics: named(c.statistic)}, 2)
		older := strings.Replace(show(records[0]), `"version":1,"revision":2`, `"version":1,"revision":1`, 1)
		if err := json.Unmarshal([]byte(older), records[0]); err != nil {
			t.Fatal(err)
		}
		if _, err := compare.Merge(records...); c.refused {
			wantError(t, err, "revision of the statistics: 1 against 2")
		} else if err != nil {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
