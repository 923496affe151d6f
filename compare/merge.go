package compare

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// Merge sums up records that hold each sample of one comparison once between
// them. The result is that of [Run] to the last bit, however the samples were
// divided and in whatever order the records are given. It refuses records that
// differ in graph, model, seed or options, and names any missing samples. Of the
// [Defaults], it keeps those that all records have.
func Merge(records ...*Record) (*Result, error) { return merge(context.Background(), records) }

func merge(ctx context.Context, records []*Record) (*Result, error) {
	if len(records) == 0 {
		return nil, notice.Unfinished.Errorf("there are no measurements to merge")
	}
	for i, r := range records {
		if r == nil || r.record.Samples == 0 {
			return nil, notice.BadOption.Errorf("record %d is empty: records come from Measure", i+1)
		}
	}
	parts, notes := align(records)
	var indices []int
	var first *record // that of sample 0, which speaks for all on the observed graph
	for i, r := range parts {
		if err := parts[0].match(r); err != nil {
			return nil, fmt.Errorf("measurements 1 and %d are not of one comparison: %w", i+1, err)
		}
		for _, d := range r.Draws {
			if indices = append(indices, d.Index); d.Index == 0 {
				first = r
			}
		}
	}
	if err := checkComplete(slices.Sorted(slices.Values(indices)), parts[0].Samples); err != nil {
		return nil, err
	}
	s := summariser{gathering: gather(*first), rowOf: make([]int, len(indices))}
	for row, index := range indices {
		s.rowOf[index] = row
	}
	for _, r := range parts {
		if err := s.absorb(r); err != nil {
			return nil, damaged(err)
		}
	}
	return s.summarise(ctx, notes)
}

// align copies the records, without the default statistics and the probes that
// some of them lack: the defaults grow from one release to the next.
func align(records []*Record) (parts []*record, notes []*notice.Notice) {
	type key struct {
		name  string
		shape shape
		probe bool
	}
	held, byDefault := map[key]int{}, map[key]bool{}
	var leftOut []string // a release that marked no column as a default measured these too
	for _, r := range records {
		leftOut = append(leftOut, r.record.LeftOut...)
		for _, c := range r.record.Columns {
			k := key{c.Name, c.Shape, c.Probe}
			held[k], byDefault[k] = held[k]+1, byDefault[k] || c.Default
		}
	}
	var dropped []string
	for _, r := range records {
		aligned := r.record
		aligned.Columns = nil
		for _, c := range r.record.Columns {
			switch k := (key{c.Name, c.Shape, c.Probe}); {
			case held[k] >= len(records) || !c.Default && !c.Probe && !slices.Contains(leftOut, c.Name):
				c.Default, c.Ignores = byDefault[k], c.ignores(aligned.Plan)
				aligned.Columns = append(aligned.Columns, c)
			case !c.Probe && !slices.Contains(dropped, c.Name):
				dropped = append(dropped, c.Name)
			}
		}
		parts = append(parts, &aligned)
	}
	if slices.Sort(dropped); dropped != nil {
		notes = append(notes, notice.New("shards-differ", "some shards did not measure %s: the result has the statistics that all shards have", words.Join(dropped, "or")))
	}
	if !slices.ContainsFunc(records, func(r *Record) bool { return !r.record.ofFirstRelease() }) {
		notes = append(notes, notice.New("first-release", warning.FirstRelease))
	}
	return parts, notes
}

// ignores returns c.Ignores, or if the record predates that, the built-in statistic's.
func (c *column) ignores(plan sampler.Plan) []string {
	from := catalogue
	if c.Shape == perNode {
		from = nodeCatalogue
	}
	if c.Ignores == nil && c.builtIn() {
		if known, err := pick(from(), []string{c.Name}, Names); err == nil {
			return known[0].ignores(plan.GraphOptions())
		}
	}
	return c.Ignores
}

// checkComplete verifies that the sorted indices have each sample once.
func checkComplete(indices []int, samples int) error {
	for i := 1; i < len(indices); i++ {
		if indices[i] == indices[i-1] {
			return notice.BadOption.Errorf("sample %d was measured twice: give each part once", indices[i])
		}
	}
	absent := samples - len(indices)
	if absent == 0 {
		return nil
	}
	var examples []string
	for index := 0; len(examples) < min(absent, 5); index++ {
		if len(indices) > 0 && indices[0] == index {
			indices = indices[1:]
		} else {
			examples = append(examples, strconv.Itoa(index))
		}
	}
	if absent > len(examples) {
		examples = append(examples, "…")
	}
	return notice.Unfinished.Errorf("the measurements lack %d of the %d samples (index %s): measure those, and merge all parts", absent, samples, strings.Join(examples, ", "))
}

// match returns an error that names the first difference between the comparisons
// that two records are part of.
func (r *record) match(other *record) error {
	if err := r.Plan.Match(other.Plan); err != nil {
		return err
	}
	switch {
	case r.Samples != other.Samples:
		return notice.OtherRun.Errorf("they differ in the number of samples: %d against %d", r.Samples, other.Samples)
	case r.Revision != other.Revision:
		return notice.OtherRun.Errorf("they differ in the revision of the statistics: %d against %d", r.Revision, other.Revision)
	case !slices.EqualFunc(r.Columns, other.Columns, func(a, b column) bool { return a.Name == b.Name && a.Shape == b.Shape && a.Probe == b.Probe }):
		return notice.OtherRun.Errorf("they differ in statistics: %s against %s", r.listColumns(), other.listColumns())
	}
	for i, a := range r.Columns {
		b := other.Columns[i]
		switch {
		case a.Sources != b.Sources:
			return notice.OtherRun.Errorf("they differ in the sources for %s: %d against %d, where 0 is all", a.Name, a.Sources, b.Sources)
		case a.Description != b.Description && a.Custom && b.Custom:
			return notice.OtherRun.Errorf("they differ in the definition of %s: %s against %s", a.Name, words.Quote(a.Description), words.Quote(b.Description))
		case a.Groups != b.Groups && a.Groups != "" && b.Groups != "":
			return notice.OtherRun.Errorf("they differ in the groups of %s", a.Name)
		case !bytes.Equal(a.Subject, b.Subject) || a.Screen != nil && !a.Screen.same(b.Screen):
			return notice.OtherRun.Errorf("they differ in the options or the attribute of %s", a.Name)
		case a.Fixed != b.Fixed || slices.Compare(a.Observed, b.Observed) != 0: // by which NaN equals NaN
			return notice.OtherRun.Errorf("they differ in the observed value of %s, which must depend on the graph alone: use one release and one kind of processor for all parts", a.Name)
		}
	}
	return nil
}

func (r *record) listColumns() string {
	names := make([]string, len(r.Columns))
	for i, c := range r.Columns {
		names[i] = c.title()
	}
	return strings.Join(names, ", ")
}
