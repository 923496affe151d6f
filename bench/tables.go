package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/sampler"
)

// A table has a row for each graph of a suitable size.
type table struct {
	minEdges, maxEdges int
	columns            []string
	cells              func(*row) []string
}

var tables = map[string]table{
	"chain":     {80_000, 2e6, []string{"chain", "graph-tool", "faster", "overlap %", "graph-tool's", "plateau"}, chainCells},
	"construct": {0, 110_000, []string{"networkx", "guided", "faster", "paper", "faster"}, constructCells},
	"degree":    {5000, 2e6, []string{"rounds", "chain", "igraph", "faster", "NetworKit", "faster", "triangles", "igraph's", "NetworKit's"}, degreeCells},
	"read":      {80_000, 0, []string{"jdmnull", "igraph", "faster"}, readCells},
	"triangles": {80_000, 2e6, []string{"jdmnull", "igraph", "faster"}, triangleCells},
	"workers":   {80_000, 2e6, []string{"one worker", "two", "faster"}, workerCells},
	"scale":     {500_000, 0, []string{"rounds", "a sample", "an edge and round"}, scaleCells},
	"guided":    {0, 110_000, []string{"samples", "ESS", "a sample", "in single tries", "triangles", "ln realisations"}, guidedCells},
	"means":     {0, 0, []string{"samples", "triangles"}, meanCells},
	"directed":  {80_000, 2e6, []string{"arcs", "jdm", "graph-tool", "faster", "jdm, mutual", "cost", "degree", "degree, mutual", "cost"}, directedCells},
	"types":     {80_000, 2e6, []string{"model", "1 type", "4", "64", "1,024"}, typeCells},
	"motifs":    {5000, 30_000, []string{"jdmnull", "igraph", "faster"}, motifCells},
	"pairs":     {5000, 300_000, []string{"jdmnull", "scipy", "faster", "pairs"}, pairCells},
	"weighted":  {0, 6000, []string{"jdmnull", "networkx", "faster"}, weightedCells},
	"connected": {5000, 300_000, []string{"rounds", "chain", "igraph", "faster", "triangles", "igraph's"}, connectedCells},
	"strengths": {0, 5000, []string{"rounds", "chain", "netneurotools", "faster", "error of a strength: mean, largest", "netneurotools'"}, strengthCells},
	"release":   {0, 2e6, []string{"samples", "time", "the release's", "its time", "faster", "in CPU time", "triangles", "the release's"}, releaseCells},
}

var chain = sampler.Options{Method: sampler.Chain}

func chainCells(r *row) []string {
	s := r.newSampler(chain)
	ours, theirs := r.sample(s), r.peer(r.graphToolPython, "peers.graph_tool_rewire", 0)
	if r.err != nil {
		return nil
	}
	return []string{ours.time(), theirs.time(), ours.timesFasterThan(theirs), ours.mean(100, 2), theirs.mean(100, 2), fmt.Sprintf("%.2f", 100*s.Plan().Mixing.Plateau)}
}

func constructCells(r *row) []string {
	guided := r.sample(r.newSampler(sampler.Options{Tries: 1}))
	theirs := r.peer(r.python, "peers.networkx_construct", 0)
	paper := r.sample(r.newSampler(sampler.Options{Method: sampler.Paper}))
	return []string{theirs.time(), guided.time(), guided.timesFasterThan(theirs), paper.time(), paper.timesFasterThan(theirs)}
}

func degreeCells(r *row) []string {
	s := r.newSampler(sampler.Options{Model: sampler.Degree, Method: sampler.Chain})
	ours := r.sample(s)
	null := r.triangles(s, r.fitting(ours, 10))
	if r.err != nil {
		return nil
	}
	rounds := s.Plan().Rounds
	igraph, networkit := r.peer(r.python, "peers.igraph_rewire", 0), r.peer(r.python, "peers.networkit_curveball", rounds)
	return []string{
		strconv.Itoa(rounds), ours.time(), igraph.time(), ours.timesFasterThan(igraph), networkit.time(), ours.timesFasterThan(networkit),
		nullMean(null), igraph.mean(1, 0), networkit.mean(1, 0),
	}
}

func readCells(r *row) []string {
	ours := r.repeat(func(int) (float64, error) {
		_, err := graphio.ReadFile(r.ctx, r.path, graphio.ReadOptions{})
		return 0, err
	})
	theirs := r.peer(r.python, "peers.igraph_read", 0)
	return []string{ours.time(), theirs.time(), ours.timesFasterThan(theirs)}
}

// replay gives the observed graph for every sample, so that only measuring takes time.
type replay struct {
	*sampler.Sampler
}

func (e replay) Sample(_ context.Context, index int) (sampler.Sample, error) {
	return sampler.Sample{Draw: sampler.Draw{Index: index}, Graph: e.Observed()}, nil
}

func triangleCells(r *row) []string {
	// Under the chain, the check of mixing would draw samples of its own.
	ours, _ := r.measuring(sampler.Options{Tries: 1}, 40, r.statistics(compare.Named, "triangles"))
	theirs := r.peer(r.python, "peers.igraph_triangles", 0)
	return []string{ours.time(), theirs.time(), ours.timesFasterThan(theirs)}
}

// workerCells times one and two workers in turn, and fails if their samples differ.
func workerCells(r *row) []string {
	samplers := []*sampler.Sampler{
		r.newSampler(sampler.Options{Method: sampler.Chain, Workers: 1}),
		r.newSampler(sampler.Options{Method: sampler.Chain, Workers: 2}),
	}
	n := r.fitting(r.sample(samplers[0]), 8) &^ 1
	var results [2]result
	var graphs [2][]gonumgraph.Graph
	for turn := 0; turn < 10 && r.err == nil; turn++ {
		i, began := turn%2, time.Now()
		graphs[i] = nil
		for sample, err := range samplers[i].Samples(r.ctx, n) {
			graphs[i], r.err = append(graphs[i], sample.Graph), err
		}
		results[i].Seconds = append(results[i].Seconds, time.Since(began).Seconds()/float64(n))
	}
	if r.err == nil && !slices.EqualFunc(graphs[0], graphs[1], func(a, b gonumgraph.Graph) bool { return gonumgraph.Fingerprint(a) == gonumgraph.Fingerprint(b) }) {
		r.err = errors.New("one worker and two gave different samples")
	}
	return []string{results[0].time(), results[1].time(), results[1].timesFasterThan(results[0])}
}

func scaleCells(r *row) []string {
	s := r.newSampler(chain)
	ours := r.sample(s)
	if r.err != nil {
		return nil
	}
	plan := s.Plan()
	return []string{strconv.Itoa(plan.Rounds), ours.time(), fmt.Sprintf("%.1f ns", 1e9*ours.median()/float64(plan.Edges*plan.Rounds))}
}

func guidedCells(r *row) []string {
	s := r.newSampler(sampler.Options{Method: sampler.Guided})
	single, ours := r.sample(r.newSampler(sampler.Options{Tries: 1})), r.sample(s)
	n := r.fitting(ours, 100)
	null := r.triangles(s, n)
	if r.err != nil {
		return nil
	}
	count := fmt.Sprintf("%.2f", *null.Summary.LogCount)
	if se := null.Summary.LogCountSE; se != nil {
		count += fmt.Sprintf(" ± %.3f", *se)
	}
	return []string{strconv.Itoa(n), fmt.Sprintf("%.0f%%", 100*null.Summary.ESS/float64(n)), ours.time(), single.timesFasterThan(ours), nullMean(null), count}
}

func meanCells(r *row) []string {
	s := r.newSampler(chain)
	n := r.fitting(r.sample(s), 100)
	null := r.triangles(s, n)
	if r.err != nil {
		return nil
	}
	return []string{strconv.Itoa(n), nullMean(null)}
}
