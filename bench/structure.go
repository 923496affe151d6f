package main

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/sampler"
)

// measuring times the statistics on one thread, and on the observed graph, as the
// peers have it. It includes adding each sample's values to the record.
func (r *row) measuring(model sampler.Options, samples int, statistics []compare.Statistic) (timed result, res *compare.Result) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	s := r.newSampler(model)
	if r.err != nil {
		return timed, nil
	}
	var began time.Time
	res, r.err = compare.Run(r.ctx, r.graph, replay{s}, compare.Options{
		Statistics: statistics, Samples: samples + 1, Workers: 1, Sources: r.graph.NumNodes(),
		Progress: func(done int) {
			if done == 1 {
				began = time.Now()
			}
			timed.Seconds = []float64{time.Since(began).Seconds() / float64(samples)}
		},
	})
	return timed, res
}

func (r *row) statistics(choose func(...string) ([]compare.Statistic, error), names ...string) (statistics []compare.Statistic) {
	if r.err == nil {
		statistics, r.err = choose(names...)
	}
	return statistics
}

// agree fails the row unless the peer found the same, within a share of each value.
func (r *row) agree(ours []float64, theirs result, share float64) {
	if !slices.EqualFunc(ours, theirs.Values, func(a, b float64) bool { return math.Abs(a-b) <= share*b }) {
		r.err = fmt.Errorf("jdmnull gives %v, and %s %v", ours, theirs.Version, theirs.Values)
	}
}

func observedValues(res *compare.Result) (values []float64) {
	for _, f := range res.Statistics {
		values = append(values, *f.Observed)
	}
	return values
}

func motifCells(r *row) []string {
	ours, res := r.measuring(chain, 100, r.statistics(compare.Named, "motifs"))
	theirs := r.peer(r.python, "structure.igraph_motifs", 0)
	if r.err != nil {
		return nil
	}
	r.agree(observedValues(res), theirs, 0)
	return []string{ours.time(), theirs.time(), ours.timesFasterThan(theirs)}
}

func pairCells(r *row) []string {
	ours, res := r.measuring(chain, 20, []compare.Statistic{compare.Pairs(compare.PairOptions{})})
	theirs := r.peer(r.python, "structure.scipy_square", 0)
	if r.err != nil {
		return nil
	}
	r.agree([]float64{float64(res.AboutPairs.Tests)}, theirs, 0)
	return []string{ours.time(), theirs.time(), ours.timesFasterThan(theirs), fmt.Sprint(res.AboutPairs.Tests)}
}

// weightedCells gives the edges the weights that structure.py gives them.
func weightedCells(r *row) []string {
	var edges []gonumgraph.Pair
	var weights []float64
	for p := range r.graph.Pairs() {
		edges, weights = append(edges, p), append(weights, float64(1+(p.U*p.V+p.U+p.V)%8))
	}
	r.graph, r.err = gonumgraph.NewUndirected(r.graph.NodeSet(), edges, weights)
	ours, res := r.measuring(sampler.Options{Method: sampler.Chain, EdgeWeights: true}, 5, slices.Concat(
		r.statistics(compare.Named, "weighted-mean-distance", "weighted-efficiency"),
		r.statistics(compare.PerNode, "weighted-betweenness", "weighted-pagerank", "weighted-clustering")))
	theirs := r.peer(r.python, "structure.networkx_weighted", 0)
	if r.err != nil {
		return nil
	}
	values := observedValues(res)
	for _, table := range res.Nodes {
		most := 0.0
		for _, n := range table.Nodes {
			most = max(most, *n.Observed)
		}
		values = append(values, most)
	}
	r.agree(values, theirs, 1e-8)
	return []string{ours.time(), theirs.time(), ours.timesFasterThan(theirs)}
}
