package render

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/internal/words"
)

// An item is a statistic or a curve under one model, as far as words need it.
type item struct {
	compare.About
	verdict compare.Verdict
	// size is |z|, or infinite where a difference has none.
	size  float64
	curve bool
}

// itemsOf returns a result's statistics, and then its curves.
func itemsOf(r *compare.Result) []item {
	var items []item
	for _, f := range r.Statistics {
		it := item{About: f.About, verdict: f.Verdict}
		if f.Z != nil {
			it.size = math.Abs(*f.Z)
		} else if differs(f.Verdict) {
			it.size = math.Inf(1)
		}
		items = append(items, it)
	}
	for _, c := range r.Curves {
		items = append(items, item{About: c.About, verdict: c.Verdict, curve: true})
	}
	return items
}

// A kin is a set of rows that tell much the same story, and share the room: they
// take one of every so many turns.
type kin struct {
	name  string
	every int
}

func (it item) kin() kin {
	switch {
	case it.curve:
		return kin{"curves", 4}
	case strings.HasPrefix(it.Name, "type-overlap:"):
		return kin{"overlaps", 2}
	case it.Type != "":
		return kin{"types", 1}
	case strings.HasPrefix(it.Name, "triad-"):
		return kin{"triads", 2}
	}
	return kin{"others", 1}
}

// leading are the statistics that come first wherever they are as telling as others.
var leading = []string{"triangles", "reciprocity", "balance", "type-overlap", "transitivity", "mean-distance"}

// byInterest returns the places of the items, the most telling first: those that
// differ from the null, then those that may, then those that were tested. Within
// each part, the kins take turns.
func byInterest(items []item) []int {
	part := func(it item) int {
		return slices.Index([]bool{differs(it.verdict), it.verdict == compare.Inconclusive, it.verdict != "", true}, true)
	}
	lead := func(it item) int {
		if at := slices.Index(leading, it.Name); at >= 0 {
			return at
		}
		if it.Name == leading[0]+":"+it.Type {
			return 1
		}
		return len(leading)
	}
	order := slices.SortedStableFunc(parallel.Count(len(items)), func(i, j int) int {
		a, b := items[i], items[j]
		return cmp.Or(cmp.Compare(part(a), part(b)), cmp.Compare(lead(a), lead(b)), cmp.Compare(b.size, a.size))
	})
	type set struct {
		part int
		kin  kin
	}
	turn, taken := make([]int, len(items)), map[set]int{}
	for _, i := range order {
		s := set{part(items[i]), items[i].kin()}
		taken[s] += s.kin.every
		turn[i] = taken[s]
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(part(items[i]), part(items[j])), cmp.Compare(turn[i], turn[j]))
	})
	return order
}

// choose returns the places of the items that a table of so many rows shows: all
// that were asked for by name, the triangles, and the most telling of the rest.
func choose(c Comparison, rows int) []int {
	items := itemsOf(c.Main())
	for _, other := range c.Results[:len(c.Results)-1] {
		for i, it := range itemsOf(other) {
			if differs(it.verdict) && !differs(items[i].verdict) {
				items[i] = it
			}
		}
	}
	var chosen []int
	for i, it := range items {
		if !it.Default || it.Name == "triangles" {
			chosen = append(chosen, i)
		}
	}
	for _, i := range byInterest(items) {
		if len(chosen) < rows && !slices.Contains(chosen, i) {
			chosen = append(chosen, i)
		}
	}
	slices.Sort(chosen)
	return chosen
}

// outcomes are all that an item can have, the most telling first.
var outcomes = slices.Concat(
	words.Strings([]compare.Verdict{compare.Higher, compare.Lower, compare.Differs, compare.Inconclusive, compare.Consistent}),
	words.Strings([]compare.Status{compare.Fixed, compare.Constant, compare.Undefined, compare.Unreliable}))

// leftOut counts by outcome the items that have no row. It carries the warnings
// of those that differ or may, since a reading may name them.
func leftOut(g *Grid, r *compare.Result, shown []int, notes *footnotes) Cell {
	var cell Cell
	names, total := map[string][]string{}, 0
	for i, it := range itemsOf(r) {
		if slices.Contains(shown, i) {
			continue
		}
		outcome := Outcome(it.About, it.verdict)
		names[outcome], total = append(names[outcome], it.Name), total+1
		if differs(it.verdict) || it.verdict == compare.Inconclusive {
			cell.Notes = append(cell.Notes, notes.about(g, r, compare.About{Warnings: it.Warnings})...)
		}
	}
	if total == 0 {
		return cell
	}
	var parts []string
	for _, outcome := range outcomes {
		if n := len(names[outcome]); n > 2 {
			parts = append(parts, words.Number(n)+" "+outcome)
		} else if n > 0 {
			parts = append(parts, words.Join(names[outcome], "and")+" "+outcome)
		}
	}
	cell.Text = Printable(words.Number(total) + " more in --format csv and --report: " + strings.Join(parts, "; "))
	slices.Sort(cell.Notes)
	cell.Notes = slices.Compact(cell.Notes)
	return cell
}
