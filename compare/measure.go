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
	"github.com/jdmnull/jdmnull/notice"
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
			return nil, notice.BadOption.Errorf("there is no sample %d among %d: indices run from 0 to %d", index, samples, samples-1)
		case seen[index]:
			return nil, notice.BadOption.Errorf("sample %d is asked for twice", index)
		}
		wanted, seen[index] = append(wanted, index), true
	}
	return wanted, nil
}

// A measurer fills a record, sample by sample.
type measurer struct {
	*gathering
	ensemble   sampler.Ensemble
	options    Options
	setting    *setting
	statistics []Statistic // one for each column
	chain      func() lengthener
	degrees    []int32
}

// newMeasurer measures the observed graph.
func newMeasurer(s *setting, ensemble sampler.Ensemble, options Options) (*measurer, error) {
	statistics, notes := s.withTypes(options.Statistics)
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
	r := record{header: currentHeader, Plan: s.plan, Samples: options.Samples, JDM: partition.Matrix.Entries(), LeftOut: leftOut(s.plan, statistics)}
	r.Notes, r.notices = notice.Texts(notes, notice.Flags), notes
	if live, ok := ensemble.(interface{ Notices() []*notice.Notice }); ok {
		r.notices = append(r.notices, live.Notices()...)
	}
	for _, statistic := range statistics {
		c, err := s.newColumn(statistic)
		if s.ctx.Err() != nil {
			return nil, context.Cause(s.ctx)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot measure %s on the observed graph: %w", c.Name, err)
		}
		if c.Shape.kind().needsRoster && r.Nodes == nil {
			r.Nodes = s.newRoster()
		}
		if checksMixing(statistic, &c) {
			r.Longer = longerSamples(s.plan, options.Samples)
		}
		r.Revision, r.Columns = max(r.Revision, c.revision(s.plan)), append(r.Columns, c)
	}
	m := &measurer{gathering: gather(r), ensemble: ensemble, options: options, setting: s, statistics: statistics, chain: s.chainOf(ensemble), degrees: s.observed.Degrees()}
	s.observe(s.measured(s.ctx, s.observed.Original())) // frees what its statistics shared
	return m, nil
}

func (s *setting) newColumn(statistic Statistic) (column, error) {
	c := column{
		Name: statistic.name, Description: statistic.description, Shape: statistic.shape,
		Undefined: statistic.undefined, Fixed: s.whyFixed(statistic), Screen: statistic.screen, Subject: statistic.subject,
		Type: statistic.edgeType, Ignores: statistic.ignores(s.plan.GraphOptions()),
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

// ErrOtherComparison says that [Options.Resume] cannot be gone on from.
var ErrOtherComparison = notice.OtherRun.Errorf("the earlier measurements do not fit this comparison")

// resume takes over the samples of an earlier record, and returns those of the
// wanted indices that it lacks.
func (m *measurer) resume(earlier *Record, wanted []int) ([]int, error) {
	if earlier == nil {
		return wanted, nil
	}
	old := &earlier.record
	if err := old.match(&m.record); err != nil {
		return nil, err
	}
	if old.Longer != m.Longer {
		return nil, notice.OtherRun.Errorf("they differ in the check of mixing")
	}
	done := map[int]bool{}
	for _, d := range old.Draws {
		done[d.Index] = true
	}
	left := slices.DeleteFunc(slices.Clone(wanted), func(index int) bool { return done[index] })
	if len(left)+len(old.Draws) != len(wanted) {
		return nil, notice.OtherRun.Errorf("they have samples that are not asked for")
	}
	for i, from := range old.Columns {
		if checksMixing(m.statistics[i], &from) && len(from.Longer) != old.longerBefore(len(old.Draws)) && m.chain() != nil {
			return nil, notice.OtherRun.Errorf("they differ in the check of mixing for %s", from.Name)
		}
	}
	return left, m.absorb(old)
}

// A reading is what is left of a sample once it is measured.
type reading struct {
	sample sampler.Sample // without its graph, unless that is to be kept
	// For each statistic: what adds it, and its value in the longer sample if there is one.
	adds   []func(logWeight float64)
	longer [][]float64
}

// read draws and measures one sample. Many calls run at once, beside add.
func (m *measurer) read(ctx context.Context, index int) (reading, error) {
	sample, err := m.ensemble.Sample(ctx, index)
	if err != nil {
		return reading{}, err
	}
	if sample.Index != index || !soundDraw(sample.Draw) {
		return reading{}, notice.Damaged.Errorf("sample %d is damaged: it has index %d and log weight %g; sample again", index, sample.Index, sample.LogWeight)
	}
	g, ok := m.admit(ctx, sample.Graph)
	if !ok {
		return reading{}, notice.Damaged.Errorf("sample %d is damaged: it lacks the observed graph's degrees, direction, edge weights or types; sample again", index)
	}
	r := reading{sample: sample}
	for i, statistic := range m.statistics {
		var values []float64
		if c := &m.Columns[i]; c.Fixed == "" && ctx.Err() == nil {
			if values, err = statistic.values(ctx, g, c.axis()); err != nil {
				return reading{}, fmt.Errorf("cannot measure %s on sample %d: %w", c.Name, index, err)
			}
		}
		r.adds = append(r.adds, m.accumulators[i].observe(values))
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
	m.Draws = append(m.Draws, r.sample.Draw)
	for i, add := range r.adds {
		add(r.sample.LogWeight)
		m.Columns[i].Longer = append(m.Columns[i].Longer, r.longer[i]...)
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
		m.options.Progress(len(m.Draws))
	}
	return nil
}
