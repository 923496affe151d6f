// Package netstat computes network statistics on the compact graph, and shares
// the work that several of them need.
//
// Direction and edge weights are ignored unless a method says otherwise. A
// value that is undefined is NaN.
package netstat

import (
	"context"
	"encoding/binary"
	"math/rand/v2"
	"sync"

	"github.com/jdmnull/jdmnull/gonumgraph"
)

// A Graph is a graph that is being measured, by one goroutine. The slices that
// its methods return must not be changed.
//
// Once its context has ended, methods return soon, with values that mean
// nothing: check the context before using them.
type Graph struct {
	ctx     context.Context
	g       gonumgraph.Graph
	seed    uint64
	sources int
	work    int // since the context was last checked

	undirected func() gonumgraph.Undirected
	degrees    func() []int32
	ranked     func() *ranked
	triangles  func() []int64
	cycles     func() cycles
	components func() components
	distances  func() distances
	alongArcs  func() distances
	triads     func() [len(TriadNames)]float64
	memo       memo

	countsTypes bool
	layers      map[int]*Graph
}

// New prepares to measure g, which has at least one node. The seed decides all
// random choices. Paths are followed from the given number of sources or, if
// that is 0, from as many as the size of the graph allows.
func New(ctx context.Context, g gonumgraph.Graph, seed uint64, sources int) *Graph {
	m := &Graph{ctx: ctx, g: g, seed: seed, sources: sources}
	m.undirected = sync.OnceValue(g.Undirected)
	m.degrees = sync.OnceValue(m.countDegrees)
	m.ranked = sync.OnceValue(m.rank)
	m.triangles = sync.OnceValue(m.countTriangles)
	m.cycles = sync.OnceValue(m.countCycles)
	m.components = sync.OnceValue(m.findComponents)
	m.triads = sync.OnceValue(m.countTriads)
	m.distances = sync.OnceValue(func() distances { return m.search(&m.ranked().lists, &m.ranked().lists) })
	if m.alongArcs = m.distances; g.IsDirected() {
		m.alongArcs = sync.OnceValue(func() distances { return m.search(m.arcs()) })
	}
	return m
}

// Original returns the graph as it was given.
func (m *Graph) Original() gonumgraph.Graph { return m.g }

// Undirected returns the graph with direction ignored.
func (m *Graph) Undirected() gonumgraph.Undirected { return m.undirected() }

func (m *Graph) neighbours() gonumgraph.Adjacency { return m.undirected().Out() }

// arcs returns the arcs that leave, and that enter, each rank.
func (m *Graph) arcs() (out, in *lists) {
	r := m.ranked()
	if !m.g.IsDirected() {
		return &r.lists, &r.lists
	}
	return r.renumber(m.g.Out()), r.renumber(m.g.In())
}

// Degrees returns each node's degree, or the sum of its in- and out-degree:
// every model keeps that, but not the number of distinct neighbours. See
// [Graph.CountTypes] too.
func (m *Graph) Degrees() []int32 { return m.degrees() }

func (m *Graph) countDegrees() []int32 {
	out, in, directed := m.g.Out(), m.g.In(), m.g.IsDirected()
	degrees := make([]int32, m.g.NumNodes())
	if m.countsTypes {
		for p := range m.ties() {
			degrees[p.U]++
			degrees[p.V]++
		}
		return degrees
	}
	for i := range degrees {
		degrees[i] = int32(out.Degree(i))
		if directed {
			degrees[i] += int32(in.Degree(i))
		}
	}
	return degrees
}

// Source returns a random source that depends on the seed and the purpose alone.
// It is the same for the observed graph and every sample, so that a randomised
// statistic is one fixed function of the graph, and their ranks stay fair.
func (m *Graph) Source(purpose string) rand.Source {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], m.seed)
	copy(key[8:], purpose)
	return rand.NewChaCha8(key)
}

// checkEvery steps take about a millisecond.
const checkEvery = 1 << 18

// stopped reports whether the context has ended, given about how many steps were
// taken since the last call. It is cheap enough to call for every node.
func (m *Graph) stopped(steps int) bool {
	m.work += steps + 1
	return m.work >= checkEvery && m.ended()
}

//go:noinline
func (m *Graph) ended() bool {
	if m.ctx.Err() != nil {
		return true
	}
	m.work = 0
	return false
}
