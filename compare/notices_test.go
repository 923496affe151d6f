package compare_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// checkNotices verifies that a result has each of its sentences once as a notice, and
// with the code that the bare sentence is recalled by.
func checkNotices(t *testing.T, r *compare.Result) {
	t.Helper()
	sentences := slices.Clone(r.Summary.Warnings)
	for _, kind := range r.Tables() {
		for _, table := range kind.Tables {
			sentences = append(sentences, table.About.Warnings...)
		}
	}
	if want := warning.Find(nil, append(sentences, r.Notes...)...); show(r.Notices) != show(want) || strings.Contains(show(want), `"stored"`) {
		t.Errorf("got the notices %s, and recalled %s", show(r.Notices), show(want))
	}
}

func TestNoticesOfferTheirRemedy(t *testing.T) {
	result := run(t, load("karate.txt"), sampler.Options{Rounds: 1}, 30, named("triangles")...)
	var got []string
	for _, n := range result.Notices {
		got = append(got, string(n.Code)+" "+n.Remedy[0].Field)
	}
	if want := []string{"few-rounds Options.Rounds", "few-samples Options.Samples"}; !slices.Equal(got[:2], want) {
		t.Errorf("got %q, want %q first", got, want)
	}
	if none := run(t, load("karate.txt"), chain, 100, named("assortativity")...); !strings.Contains(show(none), `"notices":[]`) {
		t.Errorf("got %s", show(none.Notices))
	}
}

func TestNoticesOfUnevenWeightsAndFewSources(t *testing.T) {
	s := must(sampler.New(t.Context(), load("karate.txt"), guided))
	uneven := altered{s, func(sample *sampler.Sample) { sample.LogWeight = 3 * float64(max(1-sample.Index/6, 0)) }}
	result := must(compare.Run(t.Context(), s.Observed(), uneven, compare.Options{Samples: 100, Sources: 3, Statistics: must(compare.PerNode("closeness"))}))
	checkNotices(t, result)
	if text := show(result.Notices); !strings.Contains(text, `"low-ess"`) || !strings.Contains(text, `"few-sources"`) {
		t.Errorf("got %s", text)
	}
}

func TestNoticesOfStoredRecords(t *testing.T) {
	stored := strings.Replace(string(must(os.ReadFile(goldenRecord))), `"draws":`, `"left_out":["diameter"],"draws":`, 1)
	result := must(mergeText(stored))
	checkNotices(t, result)
	if last := result.Notices[len(result.Notices)-2:]; last[0].Code != "slow-left-out" || last[1].Code != "first-release" {
		t.Errorf("got %s", show(last))
	}
}

func TestErrorsHaveCodes(t *testing.T) {
	_, unknown := compare.Named("nothing")
	_, damaged := mergeText(`{"format":"jdmnull-measurements","version":1}`)
	_, newer := mergeText(`{"format":"jdmnull-measurements","version":9}`)
	unsuited := named("reciprocity")[0].Check(sampler.Options{})
	for code, err := range map[notice.Code]error{notice.BadOption: unknown, notice.Damaged: damaged, notice.Newer: newer, notice.Unsuited: unsuited} {
		if got := notice.Of(err).Code; got != code {
			t.Errorf("%v has the code %s, want %s", err, got, code)
		}
	}
	if got := notice.Of(unsuited).Text(notice.Flags); !strings.HasSuffix(got, "use --directed") {
		t.Errorf("got %s", got)
	}
}
