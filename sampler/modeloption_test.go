package sampler

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/notice"
)

// An option without a row, or with another's field, would let runs of different models pass for one.
func TestEveryOptionOfAPlanHasItsRow(t *testing.T) {
	for field := range reflect.TypeFor[Options]().Fields() {
		var o Options
		var p Plan
		given, stored := reflect.ValueOf(&o).Elem().FieldByName(field.Name), reflect.ValueOf(&p).Elem().FieldByName(field.Name)
		switch {
		case field.Type.Kind() == reflect.Bool:
			given.SetBool(true)
		case field.Type.Kind() == reflect.Float64:
			given.SetFloat(0.5)
		case field.Name == "Model":
			o.Model = Degree
		case slices.Contains([]string{"Method", "Seed", "Run", "Workers", "Groups", "Tries", "Rounds", "Resume"}, field.Name):
			continue
		default:
			t.Fatalf("give %s a value here", field.Name)
		}
		stored.Set(given)
		rows := slices.DeleteFunc(table(new(Options), &p), func(m ModelOption) bool { _, ok := m.Stored(); return !ok })
		if len(rows) != 1 || rows[0].Option.Field != "Options."+field.Name {
			t.Fatalf("%s has %d rows, or another's", field.Name, len(rows))
		}
		m, resumed := rows[0], Options{}.resumed(p)
		if m.Usage == "" || m.revision > latestRevision || m.constraint != nil && m.revision < layeredRevision || m.Bool() != nil && m.phrase == "" {
			t.Errorf("%s lacks its help, its revision or its phrase", field.Name)
		}
		if !reflect.ValueOf(resumed).FieldByName(field.Name).Equal(given) {
			t.Errorf("%s is not resumed", field.Name)
		}
		if field.Name == "OneMode" { // which shows in Plan.Groups
			continue
		}
		if err := p.Match(Plan{}); err == nil || !strings.Contains(err.Error(), "differ in "+m.subject+":") || notice.Of(err).Code != notice.OtherRun {
			t.Errorf("%s is matched as %v", field.Name, err)
		}
		if !reflect.ValueOf(o.plan()).FieldByName(field.Name).Equal(given) {
			t.Errorf("%s is not in the plan", field.Name)
		}
	}
}

func TestWordsOfAPlan(t *testing.T) {
	p := Options{Model: Degree, Mutual: true, Together: true, Strengths: true, Band: 0.25, Connected: true}.implied().plan()
	p.Keep, p.OneMode = "team", true
	const description = `degree, directed, keeping mutual ties, with a pair's types together, keeping "team", as one mode, keeping strengths within 25%, connected`
	const keeps = "connectedness, and strengths and degrees towards each team in each combination of types and directions"
	if p.Describe() != description || p.Keeps() != keeps {
		t.Errorf("got\n%s\n%s", p.Describe(), p.Keeps())
	}
}
