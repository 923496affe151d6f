package sampler

import (
	"context"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/spectra"
)

// Spectra is a degree-spectra matrix: for each node, the number of its edges to
// each class. It is the first half of a sample of the [Paper] method, from which
// any number of graphs can be drawn. It is safe for concurrent use.
type Spectra struct {
	from      construction
	index     int
	table     *spectra.Table
	logWeight float64
}

// A SpectrumEntry is a non-zero entry of a degree-spectra matrix.
type SpectrumEntry struct {
	// Class indexes the Classes of the joint degree matrix.
	Class int
	Edges int
}

// Spectra draws the degree-spectra matrix behind the sample with the given
// index. The sampler must have the [JDM] model and the [Paper] method.
func (s *Sampler) Spectra(ctx context.Context, index int) (*Spectra, error) {
	c, constructs := s.engine.(construction)
	if !constructs || !s.plan.KeepsMatrix() || s.plan.Method != Paper {
		return nil, notice.BadOption.Errorf("degree spectra are drawn on their own only under the jdm model with the paper method")
	}
	if err := checkCall(ctx, index); err != nil {
		return nil, err
	}
	table, logWeight, err := c.builder.Spectra(ctx, draw.Stream{Seed: s.plan.Seed, Purpose: draw.ForSpectra, Index: index})
	if err != nil {
		return nil, err
	}
	return &Spectra{from: c, index: index, table: table, logWeight: logWeight}, nil
}

// LogWeight returns the logarithm of 1 over the probability of drawing this
// matrix. Averages weighted by it alone are uniform over matrices, not graphs.
func (m *Spectra) LogWeight() float64 { return m.logWeight }

// ByNode returns the spectrum of each node, by index, in order of class.
func (m *Spectra) ByNode() [][]SpectrumEntry {
	nodes := make([][]SpectrumEntry, m.from.plan.Nodes)
	m.table.Each(func(node, class, edges int) { nodes[node] = append(nodes[node], SpectrumEntry{class, edges}) })
	return nodes
}

// Sample draws the k-th graph with these spectra, from 0. Graph 0 is the
// sampler's own sample. Each bears the matrix's index, and a weight that is the
// matrix's times that of its blocks; draw equally many from every matrix.
func (m *Spectra) Sample(ctx context.Context, k int) (Sample, error) {
	if err := checkCall(ctx, k); err != nil {
		return Sample{}, err
	}
	s := m.from
	stream := draw.Stream{Seed: s.plan.Seed, Purpose: draw.ForSample, Index: m.index, Repeat: k}
	var sample Sample
	err := s.builder.Wire(ctx, stream, m.table, func(edges []gonumgraph.Pair, logWeight float64) error {
		return s.finish(&sample, Draw{Index: m.index, LogWeight: m.logWeight + logWeight}, edges, stream)
	})
	return sample, err
}
