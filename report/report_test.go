package report_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/sampler"
)

// warned is a result as a program builds one, without Notices.
func warned(model sampler.Model) *compare.Result {
	return &compare.Result{
		Plan: sampler.Plan{Model: model}, Summary: sampler.Summary{Samples: 9, Warnings: []string{"little can move", "too few rounds (1)"}}, Notes: []string{"a note"},
		Statistics: []compare.Finding{{About: compare.About{Name: "a", Warnings: []string{"too few rounds (1)", "paths were followed from 3"}}}},
	}
}

func TestJSONHasEachNoticeOnceAndReadsBack(t *testing.T) {
	write := func(c report.Comparison) string {
		var text strings.Builder
		if err := report.JSON(&text, c); err != nil {
			t.Fatal(err)
		}
		return text.String()
	}
	ofSource := []*notice.Notice{notice.New("header", "line 1 is a header"), notice.New("few-rounds", "too few rounds (1)")}
	text := write(report.Comparison{Results: []*compare.Result{warned(sampler.JDM), warned(sampler.Degree)}, Notices: ofSource})
	type model struct{ Notices []struct{ Code string } }
	var d struct {
		model
		Others []model `json:"other_models"`
	}
	if err := json.Unmarshal([]byte(text), &d); err != nil {
		t.Fatal(err)
	}
	for want, m := range map[string]model{"header few-rounds little-can-move few-sources stored": d.model, "little-can-move few-rounds few-sources stored": d.Others[0]} {
		var codes []string
		for _, n := range m.Notices {
			codes = append(codes, n.Code)
		}
		if got := strings.Join(codes, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	back, err := report.ParseJSON([]byte(text))
	if err != nil || write(back) != text || len(back.Notices) != 2 || len(back.Results[1].Notices) != 4 {
		t.Errorf("read back %+v: %v", back, err)
	}
	if _, err := report.ParseJSON([]byte(strings.Replace(text, `"notices":[`, `"notices":[null,`, 1))); notice.Of(err).Code != notice.Damaged {
		t.Errorf("got the error %v", err)
	}
}

func TestTableWarningsAreThoseBesideItsRows(t *testing.T) {
	got := report.TableWarnings(report.Comparison{Results: []*compare.Result{warned(sampler.JDM)}}, report.TableOptions{Width: 20})
	if want := []string{"too few rounds (1)", "paths were followed from 3"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
