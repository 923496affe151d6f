package neo4jsync

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/notifications"

	"github.com/jdmnull/jdmnull/notice"
)

const (
	// With these, the transactions under way fit a server with a 1 GB heap.
	// Larger batches lose more to its garbage collector than they gain.
	defaultBatch = 20_000
	maxWrites    = 8
	// writeTimeout frees the locks of a writer that vanished without closing
	// its connection.
	writeTimeout = 5 * time.Minute
)

// A DB is one database on a Neo4j server. It is safe for concurrent use.
//
// A transaction that meets a lost connection is tried again, a server that is
// away is waited for, for a minute each time, and a batch that the server has
// no memory for is halved.
type DB struct {
	// Notify, if set before first use, is told in a sentence of each wait, each
	// halved batch and each doubt about a [Measure]. It may be called from
	// several goroutines at once.
	Notify func(message string)
	// OnNotice is told of the same, as values.
	OnNotice func(*notice.Notice)

	driver     neo4j.DriverWithContext
	ownsDriver bool
	database   string
	name       string // for messages
	bookmarks  neo4j.BookmarkManager
	batch      atomic.Int64  // most nodes and relationships in a transaction
	writes     chan struct{} // a slot for each transaction that writes
	patience   patience
	waiting    atomic.Bool
}

// New returns the named database of the caller's own driver; the empty name is
// the user's home database. The driver stays the caller's to close.
func New(driver neo4j.DriverWithContext, database string) *DB {
	db := &DB{
		driver: driver, database: database, name: "Neo4j", bookmarks: driver.ExecuteQueryBookmarkManager(),
		writes: make(chan struct{}, maxWrites), patience: usualPatience,
	}
	db.batch.Store(defaultBatch)
	return db
}

// Close closes the driver if [Connect] made it, and does nothing otherwise.
func (db *DB) Close(ctx context.Context) error {
	if !db.ownsDriver {
		return nil
	}
	return db.driver.Close(ctx)
}

func (db *DB) notify(code notice.Code, format string, args ...any) {
	n := notice.New(code, format, args...)
	if db.Notify != nil {
		db.Notify(n.Error())
	}
	if db.OnNotice != nil {
		db.OnNotice(n)
	}
}

// values are a query's parameters, or a node's properties, as the driver has them.
type values = map[string]any

// field returns the named value, or zero if it is absent or of another type.
func field[T any](v values, name string) T {
	value, _ := v[name].(T)
	return value
}

// A tx is an open transaction.
type tx struct {
	ctx context.Context
	neo4j.ExplicitTransaction
	answers *int // how many the server has given, each row counted
}

// stream runs a query, and hands over its columns, if wanted, and then its rows.
func (t tx) stream(query string, params values, columns func([]string) error, row func(*neo4j.Record) error) (neo4j.ResultSummary, error) {
	result, err := t.Run(t.ctx, query, params)
	if err != nil {
		return nil, err
	}
	*t.answers++
	if columns != nil {
		names, err := result.Keys()
		if err == nil {
			err = columns(names)
		}
		if err != nil {
			return nil, err
		}
	}
	for row != nil && result.Next(t.ctx) {
		*t.answers++
		if err := row(result.Record()); err != nil {
			return nil, err
		}
	}
	if err := result.Err(); err != nil {
		return nil, err
	}
	return result.Consume(t.ctx)
}

// each streams the rows of a query.
func (t tx) each(query string, params values, row func(*neo4j.Record) error) error {
	_, err := t.stream(query, params, nil, row)
	return err
}

// exec runs a query for its effects.
func (t tx) exec(query string, params values) (neo4j.ResultSummary, error) {
	return t.stream(query, params, nil, nil)
}

// column returns the first value of each row.
func column[T any](t tx, query string, params values) ([]T, error) {
	var all []T
	err := t.each(query, params, func(row *neo4j.Record) error {
		value, ok := row.Values[0].(T)
		if !ok {
			return notice.Neo4j.Errorf("the database gave %v as %s, where a %s belongs", row.Values[0], row.Keys[0], fmt.Sprintf("%T", value))
		}
		all = append(all, value)
		return nil
	})
	return all, err
}

// first returns the first value of the first row, or zero if there is none.
func first[T any](t tx, query string, params values) (value T, err error) {
	all, err := column[T](t, query, params)
	if err == nil && len(all) > 0 {
		value = all[0]
	}
	return value, err
}

// transact runs work once, and returns how many answers the server gave. A
// transaction that only reads is never committed.
func (db *DB) transact(ctx context.Context, mode neo4j.AccessMode, work func(tx) error) (answers int, err error) {
	session := db.driver.NewSession(ctx, neo4j.SessionConfig{
		AccessMode: mode, DatabaseName: db.database, BookmarkManager: db.bookmarks, FetchSize: 10_000,
		NotificationsMinSeverity: notifications.WarningLevel, // whatever the caller's driver is set to
	})
	defer session.Close(ctx) // rolls back
	t, err := session.BeginTransaction(ctx, func(c *neo4j.TransactionConfig) {
		c.Metadata = values{"app": "jdmnull"}
		if mode == neo4j.AccessModeWrite {
			c.Timeout = writeTimeout
		}
	})
	if err != nil {
		return 0, err
	}
	answers = 1
	if err = work(tx{ctx, t, &answers}); err == nil && mode == neo4j.AccessModeWrite {
		err = t.Commit(ctx)
	}
	return answers, err
}

// read runs work, which must start afresh each time, until it gets through.
func (db *DB) read(ctx context.Context, work func(tx) error) error {
	return db.retry(ctx, func() (int, error) { return db.transact(ctx, neo4j.AccessModeRead, work) })
}

// readColumn is column in a transaction of its own.
func readColumn[T any](ctx context.Context, db *DB, query string, params values) (all []T, err error) {
	err = db.read(ctx, func(t tx) (err error) {
		all, err = column[T](t, query, params)
		return err
	})
	return all, err
}

// readFirst is first in a transaction of its own.
func readFirst[T any](ctx context.Context, db *DB, query string, params values) (value T, err error) {
	err = db.read(ctx, func(t tx) (err error) {
		value, err = first[T](t, query, params)
		return err
	})
	return value, err
}

// write is read for changes. A commit whose answer was lost may have been made,
// so work must be safe to do twice.
func (db *DB) write(ctx context.Context, work func(tx) error) error {
	return db.writeBatch(ctx, func(t tx, _ int) error { return work(t) })
}

// writeBatch is write for work that handles at most size rows. It halves the
// size until the server has room.
func (db *DB) writeBatch(ctx context.Context, work func(t tx, size int) error) error {
	select {
	case db.writes <- struct{}{}:
		defer func() { <-db.writes }()
	case <-ctx.Done():
		return ctx.Err()
	}
	for {
		size := db.batch.Load()
		err := db.retry(ctx, func() (int, error) {
			return db.transact(ctx, neo4j.AccessModeWrite, func(t tx) error { return work(t, int(size)) })
		})
		if !isOutOfMemory(err) || size == 1 {
			return err
		}
		if db.batch.CompareAndSwap(size, size/2) {
			db.notify("smaller-batches", "Neo4j has no memory for a batch of %d: going on with %d", size, size/2)
		}
	}
}
