package shape

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
)

// open reads an example. One that goes on repeats its second half, in which each
// number grows as it did from the first half.
func open(t *testing.T, example string) *table.Table {
	t.Helper()
	rows := strings.Split(example, " / ")
	last := len(rows) - 1
	if n, err := strconv.Atoi(strings.TrimPrefix(rows[last], "… ")); err == nil {
		period := last / 2
		for rows = rows[:last]; len(rows) < n; {
			before, cells := strings.Split(rows[len(rows)-2*period], ","), strings.Split(rows[len(rows)-period], ",")
			for i := range cells {
				if numbers := table.Naturals([]string{before[i], cells[i]}); numbers != nil {
					cells[i] = strconv.FormatInt(2*numbers[1]-numbers[0], 10)
				}
			}
			rows = append(rows, strings.Join(cells, ","))
		}
	}
	return table.Open(text.FromBytes([]byte(strings.Join(rows, "\n")+"\n")), table.Options{Delimiter: ','})
}

// checkExamples wants each rule among those that deciders names for its example.
func checkExamples[E, A any](t *testing.T, rules []rule[E, A], deciders func(*table.Table) []string) {
	seen := map[string]bool{}
	for _, r := range rules {
		if seen[r.name] {
			t.Errorf("two rules are named %q", r.name)
		}
		seen[r.name] = true
		if got := deciders(open(t, r.example)); !slices.Contains(got, r.name) {
			t.Errorf("%q is the example of %q, but is decided by %q", r.example, r.name, got)
		}
	}
}

// The walk stops at a yes or a maybe, and skips a shape after a no, so a rule that
// it finds to apply was preceded by none that decides the same question.
func TestShapeExamples(t *testing.T) {
	checkExamples(t, rules, func(sample *table.Table) (applied []string) {
		e, depth := newEvidence(sample), 0
		e.rules = slices.Clone(rules)
		for i, r := range rules {
			e.rules[i].applies = func(e *evidence) bool {
				depth++
				applies := r.applies(e)
				if depth--; applies && depth == 0 { // not in a walk that a rule has made
					applied = append(applied, r.name)
				}
				return applies
			}
		}
		e.walk(always)
		return applied
	})
}

func TestFindGivesTheRulesAnswer(t *testing.T) {
	for _, r := range rules {
		var found Shape
		err := text.Catch(func() { found = Find(open(t, r.example), Given{Shape: Any}, &text.Account{}) })
		switch f := r.answer; {
		case f.says == yes && found != f.shape, f.says == no && found == f.shape,
			f.says == maybe && (err == nil || !strings.Contains(err.Error(), "Format="+string(f.shape))):
			t.Errorf("%s: got %s, %v", r.name, found, err)
		}
	}
}

func TestHeaderExamples(t *testing.T) {
	checkExamples(t, headerRules, func(sample *table.Table) []string {
		return []string{decide(headerRules, newFirstRow(sample.Sample, 0, 1)).name}
	})
}

func inquire(sample *table.Table) *inquiry {
	return newInquiry(newLayout(sample, Given{}, &text.Account{}))
}

func TestEndExamples(t *testing.T) {
	checkExamples(t, endRules, func(sample *table.Table) []string { return []string{decide(endRules, inquire(sample)).name} })
}

// An example sets its last column, with one of the others, against the first two.
func TestRivalExamples(t *testing.T) {
	checkExamples(t, rivalRules, func(sample *table.Table) (names []string) {
		q := inquire(sample)
		for _, pair := range []ends{{0, 2}, {1, 2}} {
			names = append(names, decide(rivalRules, q.contest(q.head, pair, ends{0, 1})).name)
		}
		return names
	})
}
