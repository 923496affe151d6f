package neo4jsync

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// stallTime is how long another writer may go without a commit before its
// sample is taken back.
const stallTime = 5 * time.Second

// Write stores one sample, unless it is complete already. If two writers meet on
// a sample, the later one takes it over.
func (w *Writer) Write(ctx context.Context, s sampler.Sample) error {
	if err := checkSample(s, w.run.info.Plan, w.run.info.Samples); err != nil {
		return err
	}
	return w.run.withRoom(ctx, w.writeCopy(ctx, s))
}

// writeCopy stores a sample, or the observed graph as the one of observedIndex.
func (w *Writer) writeCopy(ctx context.Context, s sampler.Sample) error {
	for {
		if err := w.attempt(ctx, s); !errors.Is(err, errTakenOver) {
			return err
		}
		if err := w.awaitOther(ctx, s.Index); err != nil {
			return err
		}
	}
}

func checkSample(s sampler.Sample, plan sampler.Plan, samples int) error {
	switch g := s.Graph; {
	case s.Index < 0 || s.Index >= samples:
		return notice.BadOption.Errorf("the run has samples 0 to %d, and no sample %d", samples-1, s.Index)
	case g == nil || g.NumNodes() != plan.Nodes || g.NumTypedEdges() != plan.Edges || g.IsTyped() != plan.EdgeTypes || g.IsDirected() != plan.Directed || g.IsWeighted() != plan.EdgeWeights:
		return notice.OtherRun.Errorf("sample %d was not drawn under the run's plan", s.Index)
	}
	return nil
}

// awaitOther returns once a sample has stopped changing.
func (w *Writer) awaitOther(ctx context.Context, index int) error {
	var last string
	for changed := time.Now(); time.Since(changed) < stallTime; {
		sample, err := readFirst[values](ctx, w.run.db, matchCopy(index)+returnSample, values{"run": w.run.info.Name, "index": index})
		if err != nil || sample["writer"] == nil {
			return err
		}
		if state := fmt.Sprint(sample["writer"], sample["batches"]); state != last {
			last, changed = state, time.Now()
		}
		if err := sleep(ctx, 100*time.Millisecond); err != nil {
			return err
		}
	}
	return nil
}

// A transfer is one attempt to write one sample.
type transfer struct {
	*Writer
	sample sampler.Sample
	token  string
	edges  []gonumgraph.TypedEdge
	types  []string // nil unless the edges have types
	ids    []string // the element id of each node that is written
	local  []int32  // scratch: each node's place in a batch, plus 1
}

func (w *Writer) attempt(ctx context.Context, s sampler.Sample) error {
	x := &transfer{Writer: w, sample: s, token: rand.Text()}
	var at progress
	err := w.run.db.write(ctx, func(t tx) (err error) {
		at, err = x.claim(t)
		return err
	})
	if err != nil || at.done {
		return err
	}
	x.ids, x.local = make([]string, s.Graph.NumNodes()), make([]int32, s.Graph.NumNodes())
	x.edges, x.types = writingOrder(s.Graph), s.Graph.Types()
	return w.run.db.inBatches(ctx, claim{matchCopy(s.Index), x.params(values{})}, at, x.step)
}

// params returns more, along with what names the sample.
func (x *transfer) params(more values) values {
	more["run"], more["index"], more["token"] = x.run.info.Name, x.sample.Index, x.token
	return more
}

// claim holds the run's lock, so that no sample appears once a drop has begun.
func (x *transfer) claim(t tx) (progress, error) {
	now, err := x.run.checkUnchanged(t, lockRun)
	if err != nil {
		return progress{}, err
	}
	if x.sample.Index >= now.Samples {
		return progress{}, notice.OtherRun.Errorf("the run %q was replaced by a shorter one meanwhile", now.Name)
	}
	summary, err := t.exec("MERGE "+copyNode(x.sample.Index)+"ON CREATE SET s.complete = false", x.params(values{}))
	if err != nil {
		return progress{}, err
	}
	claimed, err := first[bool](t, matchCopy(x.sample.Index)+lock("s")+"WHERE NOT s.complete "+takeClaim+"RETURN true", x.params(values{}))
	return progress{dirty: summary.Counters().NodesCreated() == 0, done: !claimed}, err
}

// step writes up to size nodes and relationships in one transaction.
func (x *transfer) step(t tx, at progress, size int) (progress, error) {
	if at.dirty {
		removed, err := deleteCopies(t, x.run.info.Name, x.sample.Index, x.sample.Index, size)
		at.dirty = removed != Size{}
		return at, err
	}
	if n := min(size, len(x.ids)-at.nodes); n > 0 {
		if err := x.createNodes(t, at.nodes, at.nodes+n); err != nil {
			return at, err
		}
		at.nodes, size = at.nodes+n, size-n
	}
	if n := min(size, len(x.edges)-at.edges); n > 0 {
		if err := x.createEdges(t, at.edges, at.edges+n); err != nil {
			return at, err
		}
		at.edges += n
	}
	if at.done = at.nodes == len(x.ids) && at.edges == len(x.edges); !at.done {
		return at, nil
	}
	_, err := t.exec(matchCopy(x.sample.Index)+"SET s += $draw, s.complete = true "+endClaim, x.params(values{"draw": drawProperties(x.sample.Draw)}))
	return at, err
}

// createNodes passes the label as a parameter, so that one plan serves all samples.
func (x *transfer) createNodes(t tx, lo, hi int) error {
	query := "UNWIND range(0, size($keys) - 1) AS i CREATE (n:JDMNode:$($label) {run: $run, sample: $index, key: $keys[i]}) "
	params := x.params(values{"label": copyLabel(x.run.info.Name, x.sample.Index), "keys": x.copies.keys[lo:hi]})
	if len(x.copies.names) > 0 {
		query, params["properties"] = query+"SET n += $properties[i] ", x.copies.properties(lo, hi)
	}
	ids, err := first[[]any](t, query+"WITH i, n ORDER BY i RETURN collect(elementId(n))", params)
	if err != nil {
		return err
	}
	return x.checkCount("nodes", copy(x.ids[lo:hi], texts(ids)), hi-lo)
}

// createEdges finds each node once, not once for each of its relationships, and
// by element id, not through an index. An id is promised only within one
// transaction, so the node that it gives is checked.
func (x *transfer) createEdges(t tx, lo, hi int) error {
	query := `UNWIND range(0, size($ids) - 1) AS i
		MATCH (n) WHERE elementId(n) = $ids[i]
		WITH i, n WHERE n:JDMNode AND n.run = $run AND n.sample = $index AND n.key = $keys[i]
		WITH i, n ORDER BY i
		WITH collect(n) AS nodes WHERE size(nodes) = size($ids)
		UNWIND range(0, size($from) - 1) AS i
		WITH i, nodes[$from[i]] AS a, nodes[$to[i]] AS b
		CREATE (a)-[:JDM_LINK {logWeight: $logWeight%s}]->(b)`
	params := x.params(x.edgeBatch(x.edges[lo:hi]))
	params["logWeight"] = x.sample.LogWeight
	more := ""
	if x.sample.Graph.IsWeighted() {
		more += ", weight: $weights[i]"
	}
	if x.types != nil {
		more += ", type: $types[i]"
	}
	summary, err := t.exec(fmt.Sprintf(query, more), params)
	if err != nil {
		return err
	}
	return x.checkCount("relationships", summary.Counters().RelationshipsCreated(), hi-lo)
}

// edgeBatch lists the nodes that the edges touch, and the edges by place in that list.
func (x *transfer) edgeBatch(edges []gonumgraph.TypedEdge) values {
	var (
		ids  []string
		keys []any
	)
	place := func(node int32) int64 {
		if x.local[node] == 0 {
			ids, keys = append(ids, x.ids[node]), append(keys, x.copies.keys[node])
			x.local[node] = int32(len(ids))
		}
		return int64(x.local[node] - 1)
	}
	var (
		from, to = make([]int64, len(edges)), make([]int64, len(edges))
		weights  []float64
		types    []string
	)
	for i, e := range edges {
		from[i], to[i] = place(e.U), place(e.V)
		if x.sample.Graph.IsWeighted() {
			weights = append(weights, e.Weight)
		}
		if x.types != nil {
			types = append(types, x.types[e.Type])
		}
	}
	for _, e := range edges {
		x.local[e.U], x.local[e.V] = 0, 0
	}
	return values{"ids": ids, "keys": keys, "from": from, "to": to, "weights": weights, "types": types}
}

func (x *transfer) checkCount(what string, created, sent int) error {
	if created != sent {
		return notice.RunExists.Errorf("a batch of %d %s for sample %d created %d, so something else is changing the run %q: stop that, and resume the run",
			sent, what, x.sample.Index, created, x.run.info.Name)
	}
	return nil
}
