package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"syscall"
	"time"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/sampler"
)

var typeCounts = []int{1, 4, 64, 1024}

// cpuSample is sample in processor time, which a busy machine does not stretch.
func (r *row) cpuSample(s *sampler.Sampler) result {
	used := func() float64 {
		var usage syscall.Rusage
		_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
	}
	runtime.GC()
	return result{Seconds: r.repeat(func(i int) (float64, error) {
		before := used()
		_, err := s.Sample(r.ctx, i)
		return used() - before, err
	}).Values}
}

// directedCells reads the file again, with its direction.
func directedCells(r *row) []string {
	if r.file == "" {
		return []string{"no direction"}
	}
	read, err := graphio.ReadFile(r.ctx, r.file, graphio.ReadOptions{Directed: true})
	if r.err = err; err != nil {
		return nil
	}
	r.graph, r.path = read.Graph, r.path+".arcs"
	r.err = writeEdges(r.path, edgesOf(r.graph))
	timed := func(model sampler.Model, mutual bool) result {
		return r.cpuSample(r.newSampler(sampler.Options{Model: model, Method: sampler.Chain, Directed: true, Mutual: mutual}))
	}
	jdm, jdmMutual, degree, degreeMutual := timed(sampler.JDM, false), timed(sampler.JDM, true), timed(sampler.Degree, false), timed(sampler.Degree, true)
	theirs := r.peer(r.graphToolPython, "layers.graph_tool_directed", 0)
	return []string{
		fmt.Sprint(r.graph.NumEdges()), jdm.time(), theirs.time(), jdm.timesFasterThan(theirs), jdmMutual.time(), jdm.timesFasterThan(jdmMutual),
		degree.time(), degreeMutual.time(), degree.timesFasterThan(degreeMutual),
	}
}

// typeCells gives the edges random types, and shows a sample's time and the memory
// that the sampler holds after it.
func typeCells(r *row) []string {
	models := []sampler.Options{{Model: sampler.JDM}, {Model: sampler.Degree}, {Model: sampler.Degree, Together: true}}
	cells, untyped := []string{"jdm<br>degree<br>degree, together"}, r.graph
	for _, n := range typeCounts {
		rng, edges, types := rand.New(rand.NewPCG(1, 1)), slices.Collect(untyped.TypedEdges()), make([]string, n)
		for i := range edges {
			edges[i].Type = int32(rng.IntN(n))
		}
		for i := range types {
			types[i] = fmt.Sprintf("%04d", i)
		}
		if r.err == nil {
			r.graph, r.err = gonumgraph.New(untyped.NodeSet(), types, edges, gonumgraph.Options{Typed: true})
		}
		cell := ""
		for _, options := range models {
			options.Method, options.EdgeTypes = sampler.Chain, true
			runtime.GC() // a pool is emptied by the second collection
			before := liveBytes()
			s := r.newSampler(options)
			timed := r.cpuSample(s)
			cell += fmt.Sprintf("<br>%s, %.0f MB", timed.time(), (liveBytes()-before)/1e6)
			runtime.KeepAlive(s)
		}
		cells = append(cells, cell[len("<br>"):])
	}
	return cells
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
