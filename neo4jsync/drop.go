package neo4jsync

import (
	"context"
	"errors"
	"math"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// Drop removes a run in batches of bounded size, with its findings and the
// properties that it wrote on the user's nodes, and returns what it removed.
// A drop that was interrupted can be repeated. Writers of the run fail.
//
// If someone has linked the run's nodes to others, Drop refuses to begin, since
// those relationships would go too.
func (db *DB) Drop(ctx context.Context, name string) (Size, error) {
	trials, err := readColumn[string](ctx, db, "MATCH (r:JDMRun) WHERE r.trialOf = $run RETURN r.run", values{"run": name})
	var total Size
	for _, run := range append(trials, name) {
		if err != nil {
			break
		}
		var removed Size
		if removed, err = db.drop(ctx, run); len(trials) > 0 && errors.Is(err, ErrNoRun) {
			err = nil
		}
		total = total.plus(removed, 1)
	}
	return total, db.withRunNames(ctx, err)
}

func (db *DB) drop(ctx context.Context, name string) (Size, error) {
	d := dropper{db: db, run: name}
	// The check visits the whole run, which may take longer than a write is given.
	err := db.read(ctx, func(t tx) error { return checkDrop(t, name) })
	if err == nil {
		err = db.write(ctx, d.begin)
	}
	if err != nil {
		return Size{}, err
	}
	err = d.repeat(ctx, revokeSamples)
	if err == nil {
		err = db.takeBack(ctx, name, nil, d.repeat)
	}
	for _, s := range []stage{dropFindings, dropCopies, dropSamples, dropRun} {
		if err == nil {
			err = d.repeat(ctx, s)
		}
	}
	return d.total.plus(d.start, -1), err
}

// A stage removes one batch of something, and reports whether there may be more.
type stage func(t tx, run string, size int) (removed Size, more bool, err error)

// repeat runs a stage until it has no more to do, unless the run has gone.
func (r *Run) repeat(ctx context.Context, s stage) (err error) {
	for more := true; more && err == nil; {
		err = r.db.writeBatch(ctx, func(t tx, size int) error {
			_, err := r.checkUnchanged(t, lockRun)
			if err == nil {
				_, more, err = s(t, r.info.Name, size)
			}
			return err
		})
	}
	return err
}

// A dropper keeps count on the run itself, in the transaction of each batch, so
// that the count is right whether or not a commit whose answer was lost was made.
type dropper struct {
	db           *DB
	run          string
	start, total Size
}

const returnDropped = "RETURN coalesce(r.dropped, [0, 0, 0, 0])"

func droppedOf(counts []any) Size {
	var n [4]int64
	for i := range min(len(counts), len(n)) {
		n[i], _ = counts[i].(int64)
	}
	return Size{int(n[0]), n[1], n[2], n[3]}
}

func (d *dropper) begin(t tx) error {
	if err := checkKnown(t, lockRun, d.run); err != nil {
		return err
	}
	counts, err := first[[]any](t, matchRun+"SET r.dropping = true, r.complete = false REMOVE r.writer "+returnDropped, values{"run": d.run})
	d.start = droppedOf(counts)
	d.total = d.start
	return err
}

// repeat runs a stage until it has no more to do.
func (d *dropper) repeat(ctx context.Context, s stage) error {
	for more := true; more; {
		total := d.total // as the last try left it
		err := d.db.writeBatch(ctx, func(t tx, size int) error {
			counts, err := first[[]any](t, lockRun+"WHERE r.dropping "+returnDropped, values{"run": d.run})
			if err != nil {
				return err
			}
			if more = false; counts == nil {
				return nil // the run has gone, and a new one may have its name
			}
			var removed Size
			if removed, more, err = s(t, d.run, size); err != nil {
				return err
			}
			total = droppedOf(counts).plus(removed, 1)
			_, err = t.exec(matchRun+"SET r.dropped = $counts",
				values{"run": d.run, "counts": []int64{int64(total.Samples), total.Nodes, total.Relationships, total.Properties}})
			return err
		})
		if err != nil {
			return err
		}
		d.total = total
	}
	return nil
}

// checkKnown returns nil if a run is there, in a layout that this release knows.
func checkKnown(t tx, match, name string) error {
	run, err := runNode(t, match, name)
	if err != nil {
		return err
	}
	info, _ := infoOf(run) // a damaged run can be dropped
	return info.checkVersion()
}

// checkDrop returns nil if a run can be dropped without loss to anything else.
func checkDrop(t tx, name string) error {
	if err := checkKnown(t, matchRun, name); err != nil {
		return err
	}
	return checkUnlinked(t, name, `MATCH (n:JDMNode) WHERE n.run = $run AND n.sample >= -1 RETURN n
		UNION ALL MATCH (n:JDMSample) WHERE n.run = $run AND n.index >= 0 RETURN n
		UNION ALL MATCH (n:JDMRun|JDMObserved|JDMWritten {run: $run}) RETURN n
		UNION ALL `+matchFindings+"RETURN n", "run")
}

// checkUnlinked returns nil if no node of the user's is linked to those that a
// query returns.
func checkUnlinked(t tx, name, nodes, what string) error {
	types, err := column[string](t, "CALL () { "+nodes+" } MATCH (n)-[link:!JDM_LINK]-(other) WHERE NOT "+ofRun("other")+" RETURN DISTINCT type(link)", values{"run": name})
	if err != nil {
		return err
	}
	if len(types) > 0 {
		return notice.Neo4j.Errorf("relationships of type %s join the %s %q to other nodes, and would be lost: delete them first", words.List(types), what, name)
	}
	return nil
}

// matchCopies gives the samples of a run and its observed copy.
const matchCopies = "CALL () { " + matchSamples + "RETURN s UNION ALL MATCH (s:JDMObserved {run: $run}) RETURN s } WITH s "

// revokeSamples makes every sample incomplete and nobody's, before any loses a
// node. It waits for the batch that a writer has under way.
func revokeSamples(t tx, run string, size int) (Size, bool, error) {
	revoked, err := first[int64](t, matchCopies+`WHERE (s.complete OR s.writer IS NOT NULL) WITH s LIMIT $size
		SET s.complete = false REMOVE s.writer, s.weight RETURN count(s)`, values{"run": run, "size": size})
	return Size{}, revoked > 0, err
}

func dropCopies(t tx, run string, size int) (Size, bool, error) {
	removed, err := deleteCopies(t, run, observedIndex, math.MaxInt32, size)
	return removed, removed != Size{}, err
}

func dropSamples(t tx, run string, size int) (Size, bool, error) {
	params := values{"run": run, "size": size}
	samples, err := remove(t, matchSamples+"WITH s LIMIT $size DETACH DELETE s", params)
	if samples.Samples = int(samples.Nodes); err != nil || samples.Nodes > 0 {
		return samples, true, err
	}
	observed, err := remove(t, "MATCH (s:JDMObserved {run: $run}) DETACH DELETE s", params)
	return observed, false, err
}

func dropRun(t tx, run string, _ int) (Size, bool, error) {
	removed, err := remove(t, matchRun+"DETACH DELETE r", values{"run": run})
	return removed, false, err
}

// deleteCopies removes a batch from the samples lo to hi: relationships of the
// first few nodes, and those nodes once they have no more. Looking at the first
// few alone keeps the whole drop linear.
func deleteCopies(t tx, run string, lo, hi, size int) (Size, error) {
	const firstFew = "MATCH (n:JDMNode) WHERE n.run = $run AND $lo <= n.sample <= $hi WITH n LIMIT $nodes "
	params := values{"run": run, "lo": lo, "hi": hi, "size": size, "nodes": size/10 + 1}
	links, err := remove(t, firstFew+"MATCH (n)-[link]-(other) WHERE "+ofRun("other")+" WITH DISTINCT link LIMIT $size DELETE link", params)
	if err != nil || links.Relationships == int64(size) {
		return links, err
	}
	nodes, err := remove(t, firstFew+"DELETE n", params)
	return Size{Nodes: nodes.Nodes, Relationships: links.Relationships}, err
}

func remove(t tx, query string, params values) (Size, error) {
	summary, err := t.exec(query, params)
	if err != nil {
		return Size{}, err
	}
	return Size{Nodes: int64(summary.Counters().NodesDeleted()), Relationships: int64(summary.Counters().RelationshipsDeleted())}, nil
}
