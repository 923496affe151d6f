package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/internal/warning"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/sampler"
)

// Merge sums up records that hold each sample of one comparison once between
// them. The result is that of [Run] to the last bit, however the samples were
// divided and in whatever order the records are given. It refuses records that
// differ in graph, model, seed or options, and names any missing samples. Of the
// [Defaults], it keeps those that all records have.
func Merge(records ...*Record) (*Result, error) { return merge(context.Background(), records) }

func merge(ctx context.Context, records []*Record) (*Result, error) {
	w, err := join(records)
	if err != nil {
		return nil, err
	}
	return w.summarise(ctx)
}

// A whole is the records of a comparison, joined.
type whole struct {
	records []*record // with the same columns
	first   *record   // which speaks for all on the observed graph
	notes   []string
	places  []place // of each sample, in order of index
}

// A place is a draw, and where its values are.
type place struct {
	sampler.Draw
	in  *record
	row int
}

func join(records []*Record) (*whole, error) {
	if len(records) == 0 {
		return nil, errors.New("there are no measurements to merge")
	}
	for i, r := range records {
		if r == nil || r.record.Samples == 0 {
			return nil, fmt.Errorf("record %d is empty: records come from Measure", i+1)
		}
	}
	w := new(whole)
	w.align(records)
	for i, r := range w.records {
		if err := w.records[0].match(r); err != nil {
			return nil, fmt.Errorf("measurements 1 and %d are not of one comparison: %w", i+1, err)
		}
		for row, d := range r.Draws {
			w.places = append(w.places, place{d, r, row})
		}
	}
	slices.SortFunc(w.places, func(a, b place) int { return cmp.Compare(a.Index, b.Index) })
	if err := checkComplete(w.places, records[0].Samples()); err != nil {
		return nil, err
	}
	w.first = w.places[0].in
	return w, nil
}

// align copies the records, without the default statistics and the probes that
// some of them lack: the defaults grow from one release to the next.
func (w *whole) align(records []*Record) {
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
		w.records = append(w.records, &aligned)
	}
	if slices.Sort(dropped); dropped != nil {
		w.notes = []string{"some shards did not measure " + words.Join(dropped, "or") + ": the result has the statistics that all shards have"}
	}
	if !slices.ContainsFunc(records, func(r *Record) bool { return !r.record.ofFirstRelease() }) {
		w.notes = append(w.notes, warning.FirstRelease)
	}
}

// ignores returns c.Ignores, or if the record predates that, the built-in statistic's.
func (c *column) ignores(plan sampler.Plan) []string {
	from := catalogue
	if c.Shape == perNode {
		from = nodeCatalogue
	}
	if c.Ignores == nil && c.builtIn() {
		if known, err := pick(from(), []string{c.Name}, Names); err == nil {
			return known[0].ignores(keptByPlan(plan))
		}
	}
	return c.Ignores
}

// checkComplete verifies that the sorted places have each index once.
func checkComplete(places []place, samples int) error {
	for i := 1; i < len(places); i++ {
		if places[i].Index == places[i-1].Index {
			return fmt.Errorf("sample %d was measured twice: give each part once", places[i].Index)
		}
	}
	absent := samples - len(places)
	if absent == 0 {
		return nil
	}
	var examples []string
	for index := 0; len(examples) < min(absent, 5); index++ {
		if len(places) > 0 && places[0].Index == index {
			places = places[1:]
		} else {
			examples = append(examples, strconv.Itoa(index))
		}
	}
	if absent > len(examples) {
		examples = append(examples, "…")
	}
	return fmt.Errorf("the measurements lack %d of the %d samples (index %s): measure those, and merge all parts", absent, samples, strings.Join(examples, ", "))
}

// match returns an error that names the first difference between the comparisons
// that two records are part of.
func (r *record) match(other *record) error {
	if err := r.Plan.Match(other.Plan); err != nil {
		return err
	}
	switch {
	case r.Samples != other.Samples:
		return fmt.Errorf("they differ in the number of samples: %d against %d", r.Samples, other.Samples)
	case r.Revision != other.Revision:
		return fmt.Errorf("they differ in the revision of the statistics: %d against %d", r.Revision, other.Revision)
	case !slices.EqualFunc(r.Columns, other.Columns, func(a, b column) bool { return a.Name == b.Name && a.Shape == b.Shape && a.Probe == b.Probe }):
		return fmt.Errorf("they differ in statistics: %s against %s", r.listColumns(), other.listColumns())
	}
	for i, a := range r.Columns {
		b := other.Columns[i]
		switch {
		case a.Sources != b.Sources:
			return fmt.Errorf("they differ in the sources for %s: %d against %d, where 0 is all", a.Name, a.Sources, b.Sources)
		case a.Description != b.Description && a.Custom && b.Custom:
			return fmt.Errorf("they differ in the definition of %s: %s against %s", a.Name, words.Quote(a.Description), words.Quote(b.Description))
		case a.Groups != b.Groups && a.Groups != "" && b.Groups != "":
			return fmt.Errorf("they differ in the groups of %s", a.Name)
		case a.Shape == screened && (!reflect.DeepEqual(a.Screen.Pairs, b.Screen.Pairs) || !reflect.DeepEqual(a.Screen.Groups, b.Screen.Groups)):
			return fmt.Errorf("they differ in the options or the attribute of %s", a.Name)
		case a.Fixed != b.Fixed || !slices.EqualFunc(a.Observed, b.Observed, sameNumber):
			return fmt.Errorf("they differ in the observed value of %s, which must depend on the graph alone: use one release and one kind of processor for all parts", a.Name)
		}
	}
	return nil
}

func sameNumber(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

func (r *record) listColumns() string {
	names := make([]string, len(r.Columns))
	for i, c := range r.Columns {
		if names[i] = c.Name; c.Shape == perNode {
			names[i] += " by node"
		}
	}
	return strings.Join(names, ", ")
}

// values returns one number of one statistic, for each sample in order.
func (w *whole) values(statistic, number int) []float64 {
	values := make([]float64, len(w.places))
	for i, p := range w.places {
		c := &p.in.Columns[statistic]
		values[i] = c.Values[p.row*c.width()+number]
	}
	return values
}

// pool returns the sums of a per-node statistic over all samples.
func (w *whole) pool(statistic int) (*estimate.Pool, error) {
	c := &w.first.Columns[statistic]
	pool := estimate.NewPool(w.first.Nodes.Classes, c.Observed)
	for _, r := range w.records {
		if err := pool.Merge(r.Columns[statistic].Pool); err != nil {
			return nil, damaged(fmt.Errorf("%s by node: %w", c.Name, err))
		}
	}
	return pool, nil
}
