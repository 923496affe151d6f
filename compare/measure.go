package compare

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/jdmnull/jdmnull/compare/internal/estimate"
	"github.com/jdmnull/jdmnull/compare/internal/netstat"
	"github.com/jdmnull/jdmnull/extract"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/sampler"
)

// Measure is the first half of [Run], for some of the samples: those with the
// given indices, each below options.Samples. [Merge] is the second half.
func Measure(ctx context.Context, observed graph.Graph, ensemble sampler.Ensemble, indices iter.Seq[int], options Options) (*Record, error) {
	options, err := options.withDefaults(ensemble)
	if err != nil {
		return nil, err
	}
	wanted, err := collectIndices(indices, options.Samples)
	if err != nil {
		return nil, err
	}
	s, err := newSetting(ctx, observed, ensemble.Plan(), options)
	if err != nil {
		return nil, err
	}
	m, err := newMeasurer(s, ensemble, options)
	if err != nil {
		return nil, err
	}
	if wanted, err = m.resume(options.Resume, wanted); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrOtherComparison, err)
	}
	for r, err := range parallel.Ordered(ctx, options.Workers, slices.Values(wanted), m.read) {
		if err == nil {
			err = m.add(r)
		}
		if err != nil {
			return nil, err
		}
	}
	return m.snapshot(), nil
}

func collectIndices(indices iter.Seq[int], samples int) ([]int, error) {
	var wanted []int
	seen := map[int]bool{}
	for index := range indices {
		switch {
		case index < 0 || index >= samples:
			return nil, fmt.Errorf("there is no sample %d among %d: indices run from 0 to %d", index, samples, samples-1)
		case seen[index]:
			return nil, fmt.Errorf("sample %d is asked for twice", index)
		}
		wanted, seen[index] = append(wanted, index), true
	}
	return wanted, nil
}

// A measurer fills a record, sample by sample.
type measurer struct {
	ensemble   sampler.Ensemble
	options    Options
	setting    *setting
	statistics []Statistic // one for each column
	chain      func() lengthener
	degrees    []int32
	record     record
	pools      []*estimate.Pool // for each statistic; nil unless it is per node
}

// newMeasurer measures the observed graph.
func newMeasurer(s *setting, ensemble sampler.Ensemble, options Options) (*measurer, error) {
	statistics, note := s.withTypes(options.Statistics)
	statistics, err := s.prepare(statistics)
	if err != nil {
		return nil, err
	}
	statistics = s.withProbes(statistics)
	s.sharesCycles = slices.ContainsFunc(statistics, func(t Statistic) bool { return t.name == "four-cycles" && !t.custom })
	partition, err := extract.Classes(s.observed.Undirected(), nil)
	if err != nil {
		return nil, err
	}
	m := &measurer{
		ensemble: ensemble, options: options, setting: s, statistics: statistics, chain: s.chainOf(ensemble), degrees: s.observed.Degrees(),
		record: record{header: currentHeader, Plan: s.plan, Samples: options.Samples, JDM: partition.Matrix.Entries()},
		pools:  make([]*estimate.Pool, len(statistics)),
	}
	if m.record.LeftOut = leftOut(s.plan, statistics); note != "" {
		m.record.Notes = []string{note}
	}
	for i, statistic := range statistics {
		c, err := s.newColumn(statistic)
		if s.ctx.Err() != nil {
			return nil, context.Cause(s.ctx)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot measure %s on the observed graph: %w", c.Name, err)
		}
		if c.Shape == perNode {
			m.pools[i] = estimate.NewPool(s.classes(), c.Observed)
		}
		if c.Shape == perNode && m.record.Nodes == nil {
			m.record.Nodes = s.newRoster()
		}
		if checksMixing(statistic, &c) {
			m.record.Longer = longerSamples(s.plan, options.Samples)
		}
		m.record.Revision = max(m.record.Revision, c.revision(s.plan))
		m.record.Columns = append(m.record.Columns, c)
	}
	s.observe(s.measured(s.ctx, s.observed.Original())) // frees what its statistics shared
	return m, nil
}

func (s *setting) newColumn(statistic Statistic) (column, error) {
	c := column{
		Name: statistic.name, Description: statistic.description, Shape: statistic.shape,
		Undefined: statistic.undefined, Fixed: s.whyFixed(statistic), Screen: statistic.screen,
		Type: statistic.edgeType, Ignores: statistic.ignores(keptByPlan(s.plan)),
		Custom: statistic.custom, Default: statistic.byDefault, Probe: statistic.probe, Groups: statistic.groups,
	}
	if statistic.sources != nil {
		c.Sources = statistic.sources(s.observed)
	}
	if statistic.axis != nil {
		axis := statistic.axis(s.observed)
		c.Degrees, c.Nodes = axis.Degrees, axis.Nodes
	}
	var err error
	c.Observed, err = statistic.values(s.ctx, s.observed, c.axis())
	return c, err
}

func (s *setting) newRoster() *roster {
	nodes := s.observed.Original().NodeSet()
	r := &roster{Names: make([]string, nodes.Len()), IDs: make([]int64, nodes.Len()), Degrees: s.observed.Degrees(), Classes: s.classes()}
	for i := range r.Names {
		r.Names[i], r.IDs[i] = nodes.Name(i), nodes.ID(i)
	}
	return r
}

// A reading is what is left of a sample once it is measured.
type reading struct {
	sample sampler.Sample // without its graph, unless that is to be kept
	// For each statistic, its values or, if it is per node, its counts.
	values [][]float64
	counts []estimate.Counts
	longer [][]float64 // its value in the longer sample, if there is one
}

// read draws and measures one sample. Many calls run at once, beside add.
func (m *measurer) read(ctx context.Context, index int) (reading, error) {
	sample, err := m.ensemble.Sample(ctx, index)
	if err != nil {
		return reading{}, err
	}
	if sample.Index != index || !soundDraw(sample.Draw) {
		return reading{}, fmt.Errorf("sample %d is damaged: it has index %d and log weight %g; sample again", index, sample.Index, sample.LogWeight)
	}
	g, ok := m.admit(ctx, sample.Graph)
	if !ok {
		return reading{}, fmt.Errorf("sample %d is damaged: it lacks the observed graph's degrees, direction, edge weights or types; sample again", index)
	}
	r := reading{sample: sample, values: make([][]float64, len(m.pools)), counts: make([]estimate.Counts, len(m.pools))}
	for i, statistic := range m.statistics {
		c := &m.record.Columns[i]
		if c.Fixed != "" || ctx.Err() != nil {
			continue
		}
		switch values, err := statistic.values(ctx, g, c.axis()); {
		case err != nil:
			return reading{}, fmt.Errorf("cannot measure %s on sample %d: %w", c.Name, index, err)
		case c.Shape == perNode:
			r.counts[i] = m.pools[i].Count(values)
		default:
			r.values[i] = values
		}
	}
	if m.options.Keep == nil {
		r.sample.Graph = nil
	}
	r.longer, err = m.readLonger(ctx, index)
	return r, cmp.Or(err, ctx.Err())
}

// admit prepares to measure a sample, if it has what every model keeps.
func (m *measurer) admit(ctx context.Context, sample gonumgraph.Graph) (*netstat.Graph, bool) {
	observed := m.setting.observed.Original()
	if sample == nil || sample.IsDirected() != observed.IsDirected() || sample.IsWeighted() != observed.IsWeighted() ||
		!slices.Equal(sample.Types(), observed.Types()) || sample.NumTypedEdges() != observed.NumTypedEdges() {
		return nil, false
	}
	g := m.setting.measured(ctx, sample)
	return g, slices.Equal(g.Degrees(), m.degrees)
}

func soundDraw(d sampler.Draw) bool {
	return math.Abs(d.LogWeight) <= estimate.MaxLogWeight && math.Abs(d.Overlap) <= 1 && math.Abs(d.HubOverlap) <= 1
}

func (m *measurer) add(r reading) error {
	m.record.Draws = append(m.record.Draws, r.sample.Draw)
	for i, pool := range m.pools {
		switch c := &m.record.Columns[i]; {
		case pool != nil:
			pool.Add(r.counts[i], r.sample.LogWeight)
		case c.Screen != nil:
			c.Screen.Tally.Add(r.values[i], r.sample.LogWeight)
		default:
			c.Values, c.Longer = append(c.Values, r.values[i]...), append(c.Longer, r.longer[i]...)
		}
	}
	if m.options.Keep != nil {
		if err := m.options.Keep(r.sample); err != nil {
			return err
		}
	}
	if m.options.Checkpoint != nil {
		m.options.Checkpoint(m.snapshot)
	}
	if m.options.Progress != nil {
		m.options.Progress(len(m.record.Draws))
	}
	return nil
}
