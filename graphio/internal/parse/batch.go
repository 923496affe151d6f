package parse

// batchRows is few enough for a batch to stay in the cache.
const batchRows = 256

// A batch holds the names of rows that are nothing but edges. Finding a node of a
// large graph waits for memory, and those waits overlap only if they follow closely.
type batch struct {
	text  []byte
	stops []int // where each name ends in text: a source, then a target
	nodes [2 * batchRows]int
	lines [batchRows]int
}

// canBatch reports whether the rows after the first say no more than their two names.
func (r *edgeListReader) canBatch() bool {
	return !r.sink.wantsFields() && r.ties == nil && r.Direction < 0 && r.sides[0] == "" && r.declared.sides == [2]int64{}
}

func (r *edgeListReader) addToBatch(source, target []byte, line int) {
	b := r.batch
	b.text, b.lines[len(b.stops)/2] = append(append(b.text, source...), target...), line
	if b.stops = append(b.stops, len(b.text)-len(target), len(b.text)); len(b.stops) == len(b.nodes) {
		r.flush()
	}
}

// flush records the edges of the batch.
func (r *edgeListReader) flush() {
	b := r.batch
	start := 0
	for i, stop := range b.stops {
		b.nodes[i], start = r.sink.builder.NodeBytes(b.text[start:stop]), stop
	}
	start = 0
	for i, stop := range b.stops {
		r.AddEnd(b.nodes[i], i&1, b.text[start:stop])
		start = stop
	}
	for i := 0; i < len(b.stops); i += 2 {
		r.AddEdge(b.nodes[i], b.nodes[i+1], false)
		r.sink.edge(b.nodes[i], b.nodes[i+1], r.declared.direction, "", 1, b.lines[i/2])
	}
	b.text, b.stops = b.text[:0], b.stops[:0]
}
