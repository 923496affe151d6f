package neo4jsync

import (
	"context"
	"time"
)

// SetBatch lets small graphs take many transactions.
func (db *DB) SetBatch(size int) { db.batch.Store(int64(size)) }

// SetPatience lets tests outlast it, and pause less.
func (db *DB) SetPatience(silence time.Duration) {
	db.patience.silence, db.patience.pause = silence, 20*time.Millisecond
}

// Explain words an error of the server's as a writer of the run would.
func (r *Run) Explain(ctx context.Context, err error) error {
	return r.withRoom(ctx, inPlainWords(err))
}

var CheckVersion = checkVersion
