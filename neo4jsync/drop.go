package neo4jsync

import (
	"context"
	"fmt"
	"math"

	"github.com/jdmnull/jdmnull/internal/words"
)

// Drop removes a run in batches of bounded size, and returns what it removed.
// A drop that was interrupted can be repeated. Writers of the run fail.
//
// If someone has linked the run's nodes to others, Drop refuses to begin, since
// those relationships would go too.
func (db *DB) Drop(ctx context.Context, name string) (Size, error) {
	// The check visits the whole run, which may take longer than a write is given.
	err := db.read(ctx, func(t tx) error { return checkDrop(t, name) })
	if err == nil {
		err = db.write(ctx, func(t tx) error { return beginDrop(t, name) })
	}
	if err != nil {
		return Size{}, db.withRunNames(ctx, err)
	}
	var total Size
	for _, stage := range []func(t tx, run string, size int) (Size, bool, error){revokeSamples, dropCopies, dropSamples, dropRun} {
		for more := true; more; {
			var removed Size
			err := db.writeBatch(ctx, func(t tx, size int) error {
				// Another drop may have ended, and a new run taken the name.
				dropping, err := first[bool](t, lockRun+"WHERE r.dropping RETURN true", values{"run": name})
				if removed, more = (Size{}), false; err == nil && dropping {
					removed, more, err = stage(t, name, size)
				}
				return err
			})
			if err != nil {
				return total, err
			}
			total = total.plus(removed)
		}
	}
	return total, nil
}

func beginDrop(t tx, name string) error {
	if err := checkKnown(t, lockRun, name); err != nil {
		return err
	}
	_, err := t.exec(matchRun+"SET r.dropping = true, r.complete = false", values{"run": name})
	return err
}

// checkKnown returns nil if a run is there, in a layout that this release knows.
func checkKnown(t tx, match, name string) error {
	run, err := first[values](t, match+returnRun, values{"run": name})
	if err != nil {
		return err
	}
	if run == nil {
		return fmt.Errorf("%w %q", ErrNoRun, name)
	}
	info, _ := infoOf(run) // a damaged run can be dropped
	return info.checkVersion()
}

// checkDrop returns nil if a run can be dropped without loss to anything else.
func checkDrop(t tx, name string) error {
	if err := checkKnown(t, matchRun, name); err != nil {
		return err
	}
	types, err := column[string](t, `CALL () {
			MATCH (n:JDMNode) WHERE n.run = $run AND n.sample >= 0 RETURN n
			UNION ALL MATCH (n:JDMSample) WHERE n.run = $run AND n.index >= 0 RETURN n
			UNION ALL MATCH (n:JDMRun {run: $run}) RETURN n
		}
		MATCH (n)-[link:!JDM_LINK]-(other) WHERE NOT `+ofRun("other")+` RETURN DISTINCT type(link)`, values{"run": name})
	if err != nil {
		return err
	}
	if len(types) > 0 {
		return fmt.Errorf("relationships of type %s join the run %q to other nodes, and would be lost with it: delete them first", words.List(types), name)
	}
	return nil
}

// revokeSamples makes every sample incomplete and nobody's, before any loses a
// node. It waits for the batch that a writer has under way.
func revokeSamples(t tx, run string, size int) (Size, bool, error) {
	revoked, err := first[int64](t, matchSamples+`AND (s.complete OR s.writer IS NOT NULL) WITH s LIMIT $size
		SET s.complete = false REMOVE s.writer, s.weight RETURN count(s)`, values{"run": run, "size": size})
	return Size{}, revoked > 0, err
}

func dropCopies(t tx, run string, size int) (Size, bool, error) {
	removed, err := deleteCopies(t, run, 0, math.MaxInt32, size)
	return removed, removed != Size{}, err
}

func dropSamples(t tx, run string, size int) (Size, bool, error) {
	removed, err := remove(t, matchSamples+"WITH s LIMIT $size DETACH DELETE s", values{"run": run, "size": size})
	removed.Samples = int(removed.Nodes)
	return removed, removed.Nodes > 0, err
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
