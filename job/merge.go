package job

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/report"
	"github.com/jdmnull/jdmnull/store"
)

// Merge joins the shards of the named run into exactly what a single job would
// have made. It may be repeated, and so also gives the result of a stored run. A
// comparison that could not be stored is returned beside the error.
func Merge(ctx context.Context, s store.Store, name string) (Result, error) {
	run, err := s.Merge(ctx, name)
	if err != nil {
		return Result{}, err
	}
	result := Result{Spec: run.Spec(), Summary: run.Summary()}
	parts, err := run.Measurements(ctx)
	if err != nil {
		return result, err
	}
	if len(parts) == 0 {
		result.Comparison, err = storedComparison(ctx, run)
		return result, err
	}
	if result.Comparison, err = join(parts); err != nil {
		return result, notice.New("", "%w\nThe samples are kept: compare again with %v for the shards at fault, and then merge", err, option.Resume)
	}
	data, err := encode(*result.Comparison)
	if err != nil {
		return result, err
	}
	return result, run.SetComparison(ctx, data)
}

// join takes the origin from the first shard: others may have found the same
// graph under another path.
func join(parts []json.RawMessage) (*report.Comparison, error) {
	var first origin
	var notices []*notice.Notice
	records := make([]*compare.Record, len(parts))
	for i, data := range parts {
		var part shardMeasurements
		if err := json.Unmarshal(data, &part); err != nil {
			return nil, fmt.Errorf("cannot read part %d of the measurements: %w", i+1, err)
		}
		records[i], first = part.Record, cmp.Or(first, part.origin)
		if notices == nil { // a shard of an earlier release has none
			notices = part.Notices
		}
	}
	merged, err := compare.Merge(records...)
	if err != nil {
		return nil, err
	}
	return &report.Comparison{Source: first.Source, Command: first.Command, Results: []*compare.Result{merged}, Notices: notices}, nil
}

func storedComparison(ctx context.Context, run store.Run) (*report.Comparison, error) {
	data, err := run.Comparison(ctx)
	if data == nil {
		return nil, err
	}
	c, err := report.ParseJSON(data)
	if err != nil {
		return nil, notice.New("", "cannot show the run's stored results: %w; a comparison with %v measures its samples again", err, option.From)
	}
	return &c, nil
}
