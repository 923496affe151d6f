package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/sampler"
)

func connectedCells(r *row) []string {
	if gonumgraph.Giant(r.graph).NumNodes() < r.graph.NumNodes() {
		return []string{"not connected"}
	}
	s := r.newSampler(sampler.Options{Model: sampler.Degree, Connected: true})
	ours, theirs := r.cpuSample(s), r.peer(r.python, "limits.igraph_connected", 0)
	null := r.triangles(s, r.fitting(ours, 10))
	if r.err != nil {
		return nil
	}
	return []string{strconv.Itoa(s.Plan().Rounds), ours.time(), theirs.time(), ours.timesFasterThan(theirs), nullMean(null), theirs.mean(1, 1)}
}

// strengthCells reads the file again, with the weights that it calls "weight".
func strengthCells(r *row) []string {
	read, err := graphio.ReadFile(r.ctx, r.file, graphio.ReadOptions{EdgeWeight: "weight"})
	if err != nil {
		return []string{"no weights"}
	}
	var text []byte
	for p, w := range read.Graph.Pairs() {
		text = fmt.Appendln(text, p.U, p.V, w)
	}
	r.graph, r.path = read.Graph, r.path+".weighted"
	r.err = os.WriteFile(r.path, text, 0o600)
	s := r.newSampler(sampler.Options{Model: sampler.Degree, Strengths: true})
	ours, theirs := r.cpuSample(s), r.peer(r.python, "limits.annealing", 0)
	if r.err != nil {
		return nil
	}
	sample, err := s.Sample(r.ctx, 0)
	if r.err = err; err != nil {
		return nil
	}
	var changes []float64
	for v := range r.graph.NumNodes() {
		if observed := floats.Sum(r.graph.Out().Weights(v)); observed > 0 {
			changes = append(changes, math.Abs(floats.Sum(sample.Graph.Out().Weights(v))/observed-1))
		}
	}
	describe := func(changes []float64) string {
		return fmt.Sprintf("%.1f%%, %.1f%%", 100*floats.Sum(changes)/float64(len(changes)), 100*slices.Max(changes))
	}
	return []string{strconv.Itoa(s.Plan().Rounds), ours.time(), theirs.time(), ours.timesFasterThan(theirs), describe(changes), describe(theirs.Values)}
}
