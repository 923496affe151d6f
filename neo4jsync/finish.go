package neo4jsync

import "context"

// Finish returns the run as it now stands. If every sample is there, whoever
// wrote it, it first gives each its weight and marks the run complete.
func (w *Writer) Finish(ctx context.Context) (*Run, error) { return w.run.finish(ctx) }

// Finish is [Writer.Finish] for a run whose writers have gone.
func (db *DB) Finish(ctx context.Context, name string) (*Run, error) {
	run, err := db.Open(ctx, name)
	if err != nil || run.info.Complete || run.info.Written < run.info.Samples {
		return run, err
	}
	return run.finish(ctx)
}

// Every writer commits its samples before it looks, so the last one sees all.
func (r *Run) finish(ctx context.Context) (*Run, error) {
	now := &Run{db: r.db}
	weighed := 0
	for {
		next := 0
		err := r.db.writeBatch(ctx, func(t tx, size int) error {
			info, err := r.checkUnchanged(t, lockRun)
			if err != nil {
				return err
			}
			if weighed == 0 || info.Samples != now.info.Samples {
				if weighed, err = 0, now.load(t, matchRun, info.Name); err != nil {
					return err
				}
			}
			if now.info.Complete || now.info.Written < now.info.Samples {
				return nil
			}
			next = min(weighed+size, len(now.draws))
			return now.weigh(t, weighed, next)
		})
		if err != nil {
			return nil, err
		}
		if next == 0 {
			return now, nil
		}
		if weighed = next; weighed == len(now.draws) {
			now.info.Complete, now.info.Shards, now.info.ESS = true, 0, new(now.Summary().ESS)
			return now, nil
		}
	}
}

// weigh stores the weights of the samples from lo up to hi, and with the last
// of them the run's summary.
func (r *Run) weigh(t tx, lo, hi int) error {
	all := tally(r.draws)
	weights := make([]float64, hi-lo)
	for i := range weights {
		weights[i] = all.Weight(r.draws[lo+i])
	}
	params := values{"run": r.info.Name, "lo": lo, "hi": hi, "weights": weights}
	_, err := t.exec("MATCH (s:JDMSample) WHERE s.run = $run AND $lo <= s.index < $hi SET s.weight = $weights[s.index - $lo]", params)
	if err != nil || hi < len(r.draws) {
		return err
	}
	_, err = t.exec(matchRun+"SET r += $summary REMOVE r.shards", values{"run": r.info.Name, "summary": summaryProperties(all.Summary(r.info.Plan))})
	return err
}
