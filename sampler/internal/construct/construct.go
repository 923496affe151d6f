// Package construct builds independent, weighted samples step by step, for the
// paper's method and the guided one. Under a JDM a step fixes one class and
// wires its blocks to itself and the earlier classes. Where the spectra are
// given, as under the degree model, a step wires one block.
package construct

import (
	"context"
	"math"
	"sync"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler/internal/draw"
	"github.com/jdmnull/jdmnull/sampler/internal/spectra"
	"github.com/jdmnull/jdmnull/sampler/internal/wire"
)

// A Problem is what to build: a Layout, or else Blocks.
type Problem struct {
	Layout *spectra.Layout
	Blocks []wire.Block
	Nodes  int
}

// Steps returns the number of steps in a construction.
func (p Problem) Steps() int {
	if p.Layout != nil {
		return p.Layout.NumClasses()
	}
	return len(p.Blocks)
}

// A Builder draws realisations of a problem. It is safe for concurrent use.
type Builder struct {
	Problem
	workers sync.Pool
}

// worker holds the buffers of one construction at a time.
type worker struct {
	Problem
	state       draw.State
	drawer      spectra.Drawer
	wirer       wire.Wirer
	table, best *spectra.Table
	bestEdges   []gonumgraph.Pair
}

// New returns a builder for the guided method, or else for the paper's.
func New(p Problem, guided bool) *Builder {
	factorials := draw.NewLogFactorials(p.Nodes)
	b := &Builder{Problem: p}
	b.workers.New = func() any {
		w := &worker{Problem: p, state: draw.State{Factorials: factorials}}
		w.drawer = spectra.Drawer{State: &w.state, Guided: guided}
		w.wirer = wire.Wirer{State: &w.state, Guided: guided}
		if p.Layout != nil {
			w.table, w.best = p.Layout.NewTable(), p.Layout.NewTable()
		}
		return w
	}
	return b
}

func (b *Builder) begin(ctx context.Context, stream draw.Stream, budget int64) *worker {
	w := b.workers.Get().(*worker)
	w.state.Begin(ctx, stream, budget)
	w.wirer.Edges = w.wirer.Edges[:0]
	return w
}

// A Use receives a realisation and its log weight. The edges are its to change,
// but not to keep.
type Use func(edges []gonumgraph.Pair, logWeight float64) error

// Build draws one realisation, with tries[i] candidates at step i, or one at
// each step if tries is nil.
func (b *Builder) Build(ctx context.Context, stream draw.Stream, tries []int, use Use) error {
	w := b.begin(ctx, stream, 0)
	defer b.workers.Put(w)
	logWeight, err := w.build(tries, nil)
	if err != nil {
		return err
	}
	return use(w.wirer.Edges, logWeight)
}

// Spectra draws a degree-spectra matrix of a layout (Bassler, Del Genio, Erdős,
// Miklós and Toroczkai 2015), and returns its log weight.
func (b *Builder) Spectra(ctx context.Context, stream draw.Stream) (*spectra.Table, float64, error) {
	w := b.begin(ctx, stream, 0)
	defer b.workers.Put(w)
	table := w.Layout.NewTable()
	for c := 0; c < w.Steps() && w.state.Err() == nil; c++ {
		w.drawer.Draw(table, c)
	}
	return table, w.state.Weight.Log(), w.state.Err()
}

// Wire draws one realisation of a degree-spectra matrix. The weight is that of
// its blocks alone.
func (b *Builder) Wire(ctx context.Context, stream draw.Stream, table *spectra.Table, use Use) error {
	w := b.begin(ctx, stream, 0)
	defer b.workers.Put(w)
	for c := range w.Steps() {
		if table.Wire(&w.wirer, c); w.state.Err() != nil {
			return w.state.Err()
		}
	}
	return use(w.wirer.Edges, w.state.Weight.Log())
}

// An observer sees each candidate's log score and the work that it took.
type observer func(step int, score float64, work int64)

func (w *worker) build(tries []int, observe observer) (logWeight float64, err error) {
	for step := range w.Steps() {
		if tries == nil || tries[step] == 1 {
			logWeight += w.try(step)
		} else {
			logWeight += w.bestOf(step, tries[step], observe)
		}
		if err := w.state.Err(); err != nil {
			return 0, err
		}
	}
	return logWeight, nil
}

// try draws one candidate for a step and returns its log weight.
func (w *worker) try(step int) float64 {
	w.state.Weight = draw.One
	if w.Layout == nil {
		w.wirer.Wire(w.Blocks[step])
	} else if w.drawer.Draw(w.table, step); w.state.Err() == nil {
		w.table.Wire(&w.wirer, step)
	}
	return w.state.Weight.Log()
}

// bestOf draws n candidates and keeps one, in proportion to its score: its
// weight times its outlook. The step's weight is the mean score over the kept
// outlook, which leaves it absolute whatever the outlook is.
func (w *worker) bestOf(step, n int, observe observer) float64 {
	from := len(w.wirer.Edges)
	logSum, keptOutlook := math.Inf(-1), 0.0
	for range n {
		w.wirer.Edges = w.wirer.Edges[:from]
		before := w.state.Work
		score, outlook := w.try(step), 0.0
		if !w.state.Spend(100) {
			return 0
		}
		if w.Layout != nil {
			outlook = w.table.Outlook(step, w.state.Factorials)
		}
		if score += outlook; observe != nil {
			observe(step, score, w.state.Work-before)
		}
		logSum = max(logSum, score) + math.Log1p(math.Exp(-math.Abs(logSum-score)))
		if w.state.Unit() < math.Exp(score-logSum) {
			keptOutlook = outlook
			w.bestEdges = append(w.bestEdges[:0], w.wirer.Edges[from:]...)
			if w.Layout != nil {
				w.best.CopyClass(w.table, step)
			}
		}
	}
	copy(w.wirer.Edges[from:], w.bestEdges)
	if w.Layout != nil {
		w.table.CopyClass(w.best, step)
	}
	return logSum - math.Log(float64(n)) - keptOutlook
}
