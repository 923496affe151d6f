package compare

import (
	"context"
	"fmt"
	"slices"

	"github.com/jdmnull/jdmnull/internal/table"
)

// A kind is all that measuring, merging and the writers know of a kind of finding.
type kind struct {
	table.Kind[About]
	// shape is that of its statistics. Kinds that share one differ only in their tables.
	shape shape
	// fits reports whether a column that was read is one that open can take.
	fits func(*record, *column) bool
	// open returns an accumulator for a column that has no samples yet.
	open   func(*record, *column) accumulator
	tables func(*Result) []listing
	// needsRoster is true if a record must describe the nodes.
	needsRoster bool
	// memory, if not nil, estimates what does not follow from the size of the graph.
	memory func(s *setting, bound Statistic, samples int) (once, perWorker int64)
}

// A shape is the name under which a record holds the measurements of a kind.
type shape string

// kind returns one without functions if the shape is unknown.
func (s shape) kind() kind {
	if at := slices.IndexFunc(kinds, func(k kind) bool { return k.shape == s }); at >= 0 {
		return kinds[at]
	}
	return kind{}
}

type listing = table.Table[About]

// Tables returns every kind of finding, with the rows that the result has of it. It
// serves packages report and neo4jsync. Its types are internal, so other programs read the
// Result's fields.
func (r *Result) Tables() []table.Kind[About] {
	all := make([]table.Kind[About], len(kinds))
	for i, k := range kinds {
		all[i] = k.Kind
		all[i].Tables = k.tables(r)
	}
	return all
}

// An accumulator takes in the samples of one column. What it finds must not depend on
// how they were divided among workers and records.
type accumulator interface {
	// observe takes a sample's values, which are nil if the statistic is fixed. Many
	// calls run at once, and each add is then called in turn.
	observe(values []float64) (add func(logWeight float64))
	// merge adds the samples of a column that store has written.
	merge(from *column) error
	// store writes all so far into a copy of the column, which later samples leave alone.
	store(into *column)
	// judge puts the findings into the summariser's result.
	judge(context.Context, *summariser) error
}

// A gathering is a record that takes in samples, with an accumulator for each column.
type gathering struct {
	record
	accumulators []accumulator
}

// gather starts one for the comparison that a record is part of, without any samples.
func gather(like record) *gathering {
	g := &gathering{record: like}
	g.Draws, g.Columns = nil, slices.Clone(like.Columns)
	for i := range g.Columns {
		c := &g.Columns[i]
		if c.Values, c.Longer, c.Pool = nil, nil, nil; c.Screen != nil {
			c.Screen = &screen{Pairs: c.Screen.Pairs, Groups: c.Screen.Groups}
		}
		g.accumulators = append(g.accumulators, c.Shape.kind().open(&g.record, c))
	}
	return g
}

// absorb adds the samples of a matching record: a shard's, or a checkpoint's.
func (g *gathering) absorb(from *record) error {
	g.Draws = append(g.Draws, from.Draws...)
	for i, a := range g.accumulators {
		c := &g.Columns[i]
		if err := a.merge(&from.Columns[i]); err != nil {
			return fmt.Errorf("%s: %w", c.title(), err)
		}
		if from.Longer == g.Longer {
			c.Longer = append(c.Longer, from.Columns[i].Longer...)
		}
	}
	return nil
}

// snapshot returns the record so far.
func (g *gathering) snapshot() *Record {
	r := g.record
	r.Columns = slices.Clone(r.Columns)
	for i, a := range g.accumulators {
		a.store(&r.Columns[i])
	}
	return &Record{r}
}

// A series is all but the judge of an accumulator that keeps each sample's values, as
// many as the observed graph has. [summariser.values] gives them back.
type series struct{ *column }

func (s series) observe(values []float64) func(float64) {
	return func(float64) { s.Values = append(s.Values, values...) }
}

func (s series) merge(from *column) error { //nolint:unparam // as an accumulator must
	if len(s.Values) == 0 {
		s.Values = slices.Clip(from.Values) // shared until there are more
	} else {
		s.Values = append(s.Values, from.Values...)
	}
	return nil
}

func (series) store(*column) {}

// holdsSeries reports whether a column has the values that a series keeps.
func (r *record) holdsSeries(c *column) bool {
	return c.Fixed != "" && len(c.Values) == 0 || c.Fixed == "" && len(c.Values) == len(c.Observed)*len(r.Draws)
}
