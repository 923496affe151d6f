package sampler

import "github.com/jdmnull/jdmnull/internal/parallel"

// Memory estimates the most bytes in use while sampling a graph of this size,
// the graph itself included. It supposes that a node has at most about eight types.
func Memory(nodes, edges int, options Options) int64 {
	n, m, workers := int64(nodes), int64(edges), int64(parallel.Workers(options.Workers))
	options, _ = options.withDefaults() // faulty options are New's to report
	p := options.plan()
	graph := 8*m + 8*n
	if p.EdgeTypes {
		graph += 24 * m
	}
	// The chain and the constructions see the vertices of the plain graph.
	switch {
	case p.Model.definition().edgesStay:
		n = m
	case p.EdgeTypes:
		n = min(8*n, 2*m)
	case p.coupled():
		n = min(3*n, 2*m)
	}
	shared, worker := 32*m+32*n, 16*m+24*n
	if p.Method == Guided || p.Method == Paper {
		worker = 48*m + 32*n
	}
	if p.layered() { // the layering as it is made, and a sample as typed edges
		shared, worker = shared+32*m+64*n, worker+32*m
	}
	if p.EdgeTypes {
		worker += 24 * m
	}
	if p.exclusive() {
		shared, worker = shared+24*m, worker+40*m
	}
	if p.constraints() != nil { // a walk
		shared, worker = shared+120*m, worker+64*m+32*n
	}
	for _, c := range p.constraints() {
		shared, worker = shared+c.Shared.PerEdge*m+c.Shared.PerNode*n, worker+c.Worker.PerEdge*m+c.Worker.PerNode*n
	}
	if p.EdgeWeights {
		graph, shared, worker = graph+16*m, shared+8*m, worker+16*m
	}
	// Each worker has a sample in hand and may have one waiting.
	return graph + shared + workers*(worker+2*graph)
}
