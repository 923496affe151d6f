package main

import (
	"fmt"
	"sort"

	"github.com/jdmnull/jdmnull/internal/memory"
	"github.com/jdmnull/jdmnull/internal/parallel"
	"github.com/jdmnull/jdmnull/sampler"
)

// newSampler returns the sampler for one of the job's models, once it is clear
// that the run fits in memory.
func (j *job) newSampler(model sampler.Model) (s *sampler.Sampler, err error) {
	j.options.Model = model
	if err := j.fitMemory(); err != nil {
		return nil, err
	}
	busy := j.c.console.Busy("setting up")
	defer busy.Stop()
	if j.bare != nil {
		return j.bare.newSampler(j.c.ctx, j.options)
	}
	return sampler.New(j.c.ctx, j.input.graph, j.options)
}

// What the built-in statistics of one graph take, beyond the graph.
const (
	measureBytesPerNode = 200
	measureBytesPerEdge = 40
)

// fitMemory refuses a run that cannot fit. Unless --workers is given, it first
// tries fewer workers.
func (j *job) fitMemory() error {
	var nodes, edges int
	if j.bare != nil {
		nodes, edges = j.bare.size()
	} else {
		nodes, edges = j.input.graph.NumNodes(), j.input.graph.NumEdges()
	}
	available := j.c.memory
	need := func(workers int) int64 {
		options := j.options
		options.Workers = workers
		bytes := sampler.Memory(nodes, edges, options)
		if j.measures { // on each worker's sample, and on the observed graph
			bytes += int64(workers+1) * (measureBytesPerNode*int64(nodes) + measureBytesPerEdge*int64(edges))
		}
		return bytes
	}
	wanted := min(parallel.Workers(j.options.Workers), max(j.shard.Len(j.samples), 1))
	fitting := sort.Search(wanted, func(fewer int) bool { return available > 0 && need(fewer+1) > available })
	switch {
	case fitting == 0:
		return fmt.Errorf("sampling %s and %s needs about %s of memory, but %s is available: use a larger machine, or ask the scheduler for more",
			count(nodes, "node"), count(edges, "edge"), memory.Format(need(1)), memory.Format(available))
	case fitting < wanted && j.c.flags.IsSet("workers"):
		return fmt.Errorf("%d workers need about %s of memory, but %s is available: give --workers %d",
			wanted, memory.Format(need(wanted)), memory.Format(available), fitting)
	case fitting < wanted:
		j.c.console.Notef("memory allows %s, not %d", count(fitting, "worker"), wanted)
		j.options.Workers = fitting
	}
	return nil
}
