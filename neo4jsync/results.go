package neo4jsync

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
)

// SetComparison stores the JSON of a compare.Result as the run's property
// "comparison", in place of any earlier one and of the shards' measurements.
func (r *Run) SetComparison(ctx context.Context, result json.RawMessage) error {
	return r.attach(ctx, result, values{}, matchRun+"SET r.comparison = $json WITH r "+
		matchSamples+"AND s.shards IS NOT NULL REMOVE s.measurements, s.shards")
}

// Comparison returns what [Run.SetComparison] stored, or nil.
func (r *Run) Comparison(ctx context.Context) (json.RawMessage, error) {
	all, err := r.attached(ctx, matchRun+"WHERE r.comparison IS NOT NULL RETURN r.comparison")
	if len(all) == 0 {
		return nil, err
	}
	return all[0], nil
}

// SetMeasurements stores the JSON of one shard's compare.Record until it is
// merged. Those of a division into another number of shards are removed.
func (r *Run) SetMeasurements(ctx context.Context, shard, shards int, record json.RawMessage) error {
	// They are kept on the shard's first sample.
	if _, ok := r.draw(shard); !ok || shard >= shards {
		return fmt.Errorf("the run %q has no samples of shard %d of %d to go with its measurements", r.info.Name, shard, shards)
	}
	return r.attach(ctx, record, values{"index": shard, "shards": shards},
		matchSample+"SET s.measurements = $json, s.shards = $shards WITH count(*) AS done "+
			matchSamples+"AND s.shards <> $shards REMOVE s.measurements, s.shards")
}

// Measurements returns what [Run.SetMeasurements] stored, in order of shard.
func (r *Run) Measurements(ctx context.Context) ([]json.RawMessage, error) {
	return r.attached(ctx, matchSamples+"AND s.shards IS NOT NULL RETURN s.measurements ORDER BY s.index")
}

func (r *Run) attach(ctx context.Context, data json.RawMessage, params values, query string) error {
	if !json.Valid(data) {
		return errors.New("what is to be stored with the run is not valid JSON")
	}
	params["run"], params["json"] = r.info.Name, string(data)
	return r.db.write(ctx, func(t tx) error {
		if _, err := r.checkUnchanged(t, lockRun); err != nil {
			return err
		}
		_, err := t.exec(query, params)
		return err
	})
}

func (r *Run) attached(ctx context.Context, query string) ([]json.RawMessage, error) {
	var stored []string
	err := r.db.read(ctx, func(t tx) (err error) {
		stored, err = column[string](t, query, values{"run": r.info.Name})
		return err
	})
	if err != nil {
		return nil, err
	}
	var all []json.RawMessage
	for _, text := range stored {
		all = append(all, json.RawMessage(text))
	}
	return all, nil
}
