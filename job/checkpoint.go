package job

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/internal/option"
)

// Checkpoints are at least leastPause apart, and further where they would take
// more than one part in checkpointShare of the time, or write more than
// checkpointRate bytes a second. The clock decides only how much a kill loses.
const (
	leastPause      = time.Second
	checkpointShare = 50
	checkpointRate  = 200_000
	// lastChance is the time that an interrupted job has for its checkpoint.
	lastChance = 5 * time.Second
)

// A checkpointer stores the measurements so far, now and then.
type checkpointer struct {
	store   func(context.Context, json.RawMessage) error
	due     time.Time
	unsaved func() *compare.Record
	err     error // after which it tries no more
}

func (c *checkpointer) offer(ctx context.Context, record func() *compare.Record) {
	if c.unsaved = record; !time.Now().Before(c.due) {
		c.save(ctx)
	}
}

func (c *checkpointer) save(ctx context.Context) {
	if c.unsaved == nil || c.err != nil {
		return
	}
	began := time.Now()
	data, err := json.Marshal(shardMeasurements{Record: c.unsaved()})
	if err == nil {
		err = c.store(ctx, data)
	}
	if err != nil && ctx.Err() != nil {
		return
	}
	c.unsaved, c.err = nil, err
	c.due = time.Now().Add(max(leastPause, checkpointShare*time.Since(began), time.Duration(len(data))*(time.Second/checkpointRate)))
}

// saveLast works even if the context has ended. It reports whether it was in time.
func (c *checkpointer) saveLast(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), lastChance)
	defer cancel()
	c.save(ctx)
	return c.unsaved == nil || c.err != nil
}

// recall returns the measurements that an earlier attempt stored, or nil.
func (k *comparer) recall(ctx context.Context, out *output) (*compare.Record, error) {
	data, err := out.writer.Measured(ctx)
	if err != nil {
		return nil, err
	}
	if data == nil {
		if _, left := k.lacking(out); left == 0 && k.Shard.Whole() {
			k.note("measured-again", "the run has all its samples but no measurements, so each is measured now; %v shows any results that it holds, at once", option.Merge)
		}
		return nil, nil
	}
	var stored shardMeasurements
	if err := json.Unmarshal(data, &stored); err != nil {
		k.note("measured-again", "all samples are measured again, as the stored measurements cannot be read: %v", err)
		return nil, nil
	}
	return stored.Record, nil
}

// withCheckpoints calls measure with options that go on from the stored
// measurements, and store more. It leaves all the job's samples in the store.
func (k *comparer) withCheckpoints(ctx context.Context, out *output, measure func(compare.Options) error) error {
	earlier, err := k.recall(ctx, out)
	if err != nil {
		return err
	}
	c := checkpointer{store: out.writer.Checkpoint, due: time.Now().Add(leastPause)}
	attempt := func(earlier *compare.Record) error {
		defer k.stop()
		options := k.startMeasuring(out, earlier)
		options.Checkpoint = func(record func() *compare.Record) {
			if c.err == nil {
				if c.offer(ctx, record); c.err != nil {
					k.note("no-checkpoint", "the measurements cannot be stored as they come, so a resumed run would take them again: %v", c.err)
				}
			}
		}
		return measure(options)
	}
	k.tellStart(out.Sampler, k.Shard.Len(k.Samples)-measuredIn(earlier), "measured")
	if err = attempt(earlier); errors.Is(err, compare.ErrOtherComparison) {
		k.note("measured-again", "all samples are measured again, as %v", err)
		err = attempt(nil)
	}
	if err == nil {
		err = k.draw(ctx, out) // those that were measured, and whose files have been lost since
	}
	if err != nil && !c.saveLast(ctx) {
		k.note("no-checkpoint", "the latest measurements could not be stored within %.0f seconds, so a resumed run may take them again", lastChance.Seconds())
	}
	return err
}

func measuredIn(r *compare.Record) int {
	if r == nil {
		return 0
	}
	return len(r.Draws())
}
