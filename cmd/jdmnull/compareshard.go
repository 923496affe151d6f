package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/render"
)

// shardMeasurements is what a shard of compare stores with its samples.
type shardMeasurements struct {
	render.Origin
	Record *compare.Record `json:"measurements"`
}

func (k *comparer) measureShard(out *output) error {
	options, stop := k.measuring(out.Plan())
	record, err := compare.Measure(k.c.ctx, k.input.graph, out, k.shard.Indices(k.samples), options)
	stop()
	if err != nil {
		return err
	}
	data, err := json.Marshal(shardMeasurements{k.origin(), record})
	if err != nil {
		return err
	}
	return k.finishRun(out, data)
}

// storeResults hands to attach the form in which a run keeps its results.
func storeResults(comparison render.Comparison, attach func([]byte) error) error {
	var data bytes.Buffer
	if err := render.JSON(&data, comparison); err != nil {
		return err
	}
	return attach(data.Bytes())
}

// mergeCompare is the last step of merge, for a run that holds compare's
// measurements or results. It joins, attaches and shows them.
func mergeCompare(c *call, run storedRun) error {
	display, err := newDisplay(c)
	if err != nil {
		return err
	}
	parts, err := run.measurements(c.ctx)
	if err != nil {
		return err
	}
	if len(parts) == 0 {
		return showAgain(display, run)
	}
	comparison, err := joinMeasurements(parts)
	if err != nil {
		return fmt.Errorf("%w\nThe samples are kept: run compare again with --resume for the shards at fault, and then merge", err)
	}
	err = storeResults(comparison, func(data []byte) error { return run.attach(c.ctx, data) })
	return cmp.Or(err, display.show(comparison))
}

// joinMeasurements takes the origin from the first shard: others may have found
// the same graph under another path.
func joinMeasurements(parts [][]byte) (render.Comparison, error) {
	var comparison render.Comparison
	records := make([]*compare.Record, len(parts))
	for i, data := range parts {
		var part shardMeasurements
		if err := json.Unmarshal(data, &part); err != nil {
			return comparison, fmt.Errorf("cannot read part %d of the measurements: %w", i+1, err)
		}
		records[i], comparison.Origin = part.Record, cmp.Or(comparison.Origin, part.Origin)
	}
	result, err := compare.Merge(records...)
	comparison.Results = []*compare.Result{result}
	return comparison, err
}

func showAgain(d display, run storedRun) error {
	data, err := run.results(d.c.ctx)
	if err != nil {
		return err
	}
	comparison, err := render.ParseJSON(data)
	if err != nil {
		return fmt.Errorf("cannot show the run's stored results: %w; jdmnull compare --from measures its samples again", err)
	}
	return d.show(comparison)
}
