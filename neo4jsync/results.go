package neo4jsync

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"

	"github.com/jdmnull/jdmnull/notice"
)

var errNotJSON = notice.BadOption.Errorf("what is to be stored with the run is not valid JSON")

// checkpointProperties hold the measurements of an unfinished comparison.
const checkpointProperties = "s.checkpoint, s.checkpointShards"

// SetComparison stores the JSON of a compare.Result as the run's property
// "comparison", and what it found as nodes, in place of any earlier ones and of
// the shards' measurements. The property "findings" counts those nodes once they
// are all there.
func (r *Run) SetComparison(ctx context.Context, result json.RawMessage) error {
	if !json.Valid(result) {
		return errNotJSON
	}
	keys, err := r.integerKeys(ctx)
	if err != nil {
		return err
	}
	found := findingsOf(r.info.Name, result, keys)
	if err := r.db.read(ctx, func(t tx) error {
		return checkUnlinked(t, r.info.Name, matchFindings+"RETURN n", "findings of the run")
	}); err != nil {
		return err
	}
	c := claim{"MATCH (s:JDMRun {run: $run}) ", values{"run": r.info.Name, "token": rand.Text()}}
	err = r.change(ctx, c.match+takeClaim+"SET s.comparison = $json REMOVE s.findings WITH count(*) AS done "+
		matchSamples+"AND coalesce(s.shards, s.checkpointShards) IS NOT NULL REMOVE s.measurements, s.shards, "+checkpointProperties, values{"token": c.params["token"], "json": string(result)})
	if err != nil {
		return err
	}
	err = r.db.inBatches(ctx, c, progress{dirty: true}, func(t tx, at progress, size int) (progress, error) {
		if at.dirty {
			removed, more, err := dropFindings(t, r.info.Name, size)
			if at.dirty, size = more, size-int(removed.Nodes); err != nil || more {
				return at, err
			}
		}
		batch := found[at.nodes:min(at.nodes+size, len(found))]
		if err := createFindings(t, batch); err != nil {
			return at, err
		}
		if at.nodes += len(batch); at.nodes < len(found) {
			return at, nil
		}
		_, err := t.exec(c.match+"SET s.findings = $count "+endClaim, values{"run": r.info.Name, "count": len(found)})
		return progress{done: true}, err
	})
	if errors.Is(err, errTakenOver) { // by a later comparison, or by a drop
		return r.db.read(ctx, func(t tx) error {
			_, err := r.checkUnchanged(t, matchRun)
			return err
		})
	}
	return r.withRoom(ctx, err)
}

// integerKeys returns the keys that are integers, by node name.
func (r *Run) integerKeys(ctx context.Context) (map[string]int64, error) {
	if len(r.draws) == 0 {
		return nil, nil
	}
	keys, err := readColumn[any](ctx, r.db, "MATCH (n:JDMNode {run: $run, sample: $index}) WHERE n.key IS :: INTEGER NOT NULL RETURN n.key",
		values{"run": r.info.Name, "index": r.draws[0].Index})
	return integersOf(keys), err
}

// Comparison returns what [Run.SetComparison] stored, or nil.
func (r *Run) Comparison(ctx context.Context) (json.RawMessage, error) {
	return r.firstAttached(ctx, matchRun+"WHERE r.comparison IS NOT NULL RETURN r.comparison", values{})
}

// SetMeasurements stores the JSON of one shard's compare.Record until it is
// merged. Those of a division into another number of shards are removed.
func (r *Run) SetMeasurements(ctx context.Context, shard, shards int, record json.RawMessage) error {
	// They are kept on the shard's first sample.
	if _, ok := r.draw(shard); !ok || shard >= shards {
		return notice.Unfinished.Errorf("the run %q has no samples of shard %d of %d to go with its measurements", r.info.Name, shard, shards)
	}
	if !json.Valid(record) {
		return errNotJSON
	}
	return r.change(ctx, matchSample+"SET s.measurements = $json, s.shards = $shards REMOVE "+checkpointProperties+" WITH count(*) AS done "+
		matchSamples+"AND s.shards <> $shards REMOVE s.measurements, s.shards", values{"index": shard, "shards": shards, "json": string(record)})
}

// Measurements returns what [Run.SetMeasurements] stored, in order of shard.
func (r *Run) Measurements(ctx context.Context) ([]json.RawMessage, error) {
	return r.attached(ctx, matchSamples+"AND s.shards IS NOT NULL RETURN s.measurements ORDER BY s.index", values{})
}

// change runs a query under the run's lock, unless the run has gone.
func (r *Run) change(ctx context.Context, query string, params values) error {
	params["run"] = r.info.Name
	return r.db.write(ctx, func(t tx) error {
		if _, err := r.checkUnchanged(t, lockRun); err != nil {
			return err
		}
		_, err := t.exec(query, params)
		return err
	})
}

func (r *Run) firstAttached(ctx context.Context, query string, params values) (json.RawMessage, error) {
	all, err := r.attached(ctx, query, params)
	if len(all) == 0 {
		return nil, err
	}
	return all[0], nil
}

func (r *Run) attached(ctx context.Context, query string, params values) ([]json.RawMessage, error) {
	params["run"] = r.info.Name
	stored, err := readColumn[string](ctx, r.db, query, params)
	if err != nil {
		return nil, err
	}
	var all []json.RawMessage
	for _, text := range stored {
		all = append(all, json.RawMessage(text))
	}
	return all, nil
}
