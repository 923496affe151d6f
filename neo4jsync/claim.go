package neo4jsync

import (
	"context"
	"errors"
)

var errTakenOver = errors.New("another writer has taken the work over")

// A claim is the right to do work of several transactions, which is noted on a
// node s as its properties writer and batches. It belongs to the writer that
// took it last, and each transaction checks that under the node's lock. So a
// writer that was cut off, or overtaken by another, can add nothing later.
type claim struct {
	match  string // gives s
	params values // those of match, and token
}

// Parts of queries that take and give up a claim.
const (
	takeClaim = "SET s.writer = $token, s.batches = 0 "
	endClaim  = "REMOVE s.writer, s.batches "
)

// progress says how much of a claim's work is in the database.
type progress struct {
	dirty        bool // earlier work may have left something
	nodes, edges int
	done         bool
}

// inBatches commits steps until one is done, each exactly once: the count of
// batches shows whether a commit whose answer was lost was made. The last step
// ends the claim, so if its answer is lost the error is errTakenOver.
func (db *DB) inBatches(ctx context.Context, c claim, at progress, step func(t tx, at progress, size int) (progress, error)) error {
	for batches := int64(0); !at.done; batches++ {
		var next progress
		err := db.writeBatch(ctx, func(t tx, size int) error {
			made, err := column[int64](t, c.match+lock("s")+"WHERE s.writer = $token SET s.batches = s.batches + 1 RETURN s.batches - 1", c.params)
			switch {
			case err != nil:
				return err
			case len(made) == 0:
				return errTakenOver
			case made[0] > batches:
				at, batches = next, made[0]
			}
			next, err = step(t, at, size)
			return err
		})
		if err != nil {
			return err
		}
		at = next
	}
	return nil
}
