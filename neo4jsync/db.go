package neo4jsync

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"strings"
	"sync/atomic"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

const (
	// With these, the transactions under way fit a server with a 1 GB heap.
	// Larger batches lose more to its garbage collector than they gain.
	defaultBatch = 20_000
	maxWrites    = 8
	// patience is how long work goes on being tried while the server is away.
	patience = time.Minute
	// writeTimeout frees the locks of a writer that vanished without closing
	// its connection.
	writeTimeout = 5 * time.Minute
)

// A DB is one database on a Neo4j server. It is safe for concurrent use.
//
// Work that meets a lost connection or a restarting server is tried again for
// a minute, and a batch that the server has no memory for is halved.
type DB struct {
	// Notify, if set before first use, is told in a sentence of each wait and
	// each halved batch. It may be called from several goroutines at once.
	Notify func(message string)

	driver     neo4j.DriverWithContext
	ownsDriver bool
	database   string
	name       string // for messages
	bookmarks  neo4j.BookmarkManager
	batch      atomic.Int64  // most nodes and relationships in a transaction
	writes     chan struct{} // a slot for each transaction that writes
	waiting    atomic.Bool
}

// New returns the named database of the caller's own driver; the empty name is
// the user's home database. The driver stays the caller's to close.
func New(driver neo4j.DriverWithContext, database string) *DB {
	db := &DB{driver: driver, database: database, name: "Neo4j", bookmarks: driver.ExecuteQueryBookmarkManager(), writes: make(chan struct{}, maxWrites)}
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

func (db *DB) notify(format string, args ...any) {
	if db.Notify != nil {
		db.Notify(fmt.Sprintf(format, args...))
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
}

// each streams the rows of a query.
func (t tx) each(query string, params values, row func(*neo4j.Record) error) error {
	result, err := t.Run(t.ctx, query, params)
	if err != nil {
		return err
	}
	for result.Next(t.ctx) {
		if err := row(result.Record()); err != nil {
			return err
		}
	}
	return result.Err()
}

// exec runs a query for its effects.
func (t tx) exec(query string, params values) (neo4j.ResultSummary, error) {
	result, err := t.Run(t.ctx, query, params)
	if err != nil {
		return nil, err
	}
	return result.Consume(t.ctx)
}

// column returns the first value of each row.
func column[T any](t tx, query string, params values) ([]T, error) {
	var all []T
	err := t.each(query, params, func(row *neo4j.Record) error {
		value, ok := row.Values[0].(T)
		if !ok {
			return fmt.Errorf("the database gave %v as %s, where a %T belongs", row.Values[0], row.Keys[0], value)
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

// transact runs work once. A transaction that only reads is never committed.
func (db *DB) transact(ctx context.Context, mode neo4j.AccessMode, work func(tx) error) error {
	session := db.driver.NewSession(ctx, neo4j.SessionConfig{
		AccessMode: mode, DatabaseName: db.database, BookmarkManager: db.bookmarks, FetchSize: 10_000,
	})
	defer session.Close(ctx) // rolls back
	t, err := session.BeginTransaction(ctx, func(c *neo4j.TransactionConfig) {
		c.Metadata = values{"app": "jdmnull"}
		if mode == neo4j.AccessModeWrite {
			c.Timeout = writeTimeout
		}
	})
	if err != nil {
		return err
	}
	if err := work(tx{ctx, t}); err != nil || mode == neo4j.AccessModeRead {
		return err
	}
	return t.Commit(ctx)
}

// read runs work, which must start afresh each time, until it gets through.
func (db *DB) read(ctx context.Context, work func(tx) error) error {
	return db.retry(ctx, func() error { return db.transact(ctx, neo4j.AccessModeRead, work) })
}

// write is read for changes. A commit whose answer was lost may have been made,
// so work must be safe to do twice.
func (db *DB) write(ctx context.Context, work func(tx) error) error {
	return db.writeBatch(ctx, func(t tx, _ int) error { return work(t) })
}

// writeBatch is write for work that handles at most size rows.
func (db *DB) writeBatch(ctx context.Context, work func(t tx, size int) error) error {
	return db.retry(ctx, func() error { return db.fitBatch(ctx, work) })
}

// fitBatch commits work once, halving its size until the server has room.
func (db *DB) fitBatch(ctx context.Context, work func(t tx, size int) error) error {
	select {
	case db.writes <- struct{}{}:
		defer func() { <-db.writes }()
	case <-ctx.Done():
		return ctx.Err()
	}
	for {
		size := db.batch.Load()
		err := db.transact(ctx, neo4j.AccessModeWrite, func(t tx) error { return work(t, int(size)) })
		if !isOutOfMemory(err) || size == 1 {
			return err
		}
		if db.batch.CompareAndSwap(size, size/2) {
			db.notify("Neo4j has no memory for a batch of %d: going on with %d", size, size/2)
		}
	}
}

// retry stands in for the driver's own, which would repeat a batch that is too
// large, and gives up on a commit whose answer was lost.
func (db *DB) retry(ctx context.Context, work func() error) error {
	var deadline time.Time
	for delay := 20 * time.Millisecond; ; delay = min(2*delay, time.Second) {
		err := work()
		switch {
		case err == nil:
			db.waiting.Store(false)
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case !isPassing(err):
			return inPlainWords(err)
		case deadline.IsZero():
			deadline = time.Now().Add(patience)
		case time.Now().After(deadline):
			return fmt.Errorf("gave up on Neo4j after trying for %.0f seconds: %w", patience.Seconds(), inPlainWords(err))
		}
		if delay == time.Second && !db.waiting.Swap(true) {
			db.notify("Neo4j does not answer: trying again for up to %.0f seconds", patience.Seconds())
		}
		if err := sleep(ctx, delay/2+rand.N(delay/2)); err != nil {
			return err
		}
	}
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}

// code returns the server's status code for an error, if it has one.
func code(err error) string {
	if e, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		return e.Code
	}
	return ""
}

func isOutOfMemory(err error) bool {
	return strings.HasSuffix(code(err), "OutOfMemoryError") || strings.HasSuffix(code(err), "TransactionMemoryLimit")
}

// isPassing reports whether the same work may get through later.
func isPassing(err error) bool {
	switch code(err) {
	case "Neo.ClientError.Statement.EntityNotFound", // deleted while we waited for its lock
		"Neo.ClientError.Schema.EquivalentSchemaRuleAlreadyExists", // made by another writer just now
		"Neo.ClientError.Transaction.LockClientStopped":            // the database is shutting down
		return true
	}
	if e, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		return e.IsRetriable() && !isOutOfMemory(err)
	}
	_, lost := errors.AsType[*neo4j.ConnectivityError](err)
	_, broken := errors.AsType[net.Error](err)
	return lost || broken || errors.Is(err, io.EOF) || neo4j.IsRetryable(err)
}

// A plainError has a message of ours, and the driver's error behind it.
type plainError struct {
	message string
	cause   error
}

func (e *plainError) Error() string { return e.message }
func (e *plainError) Unwrap() error { return e.cause }

func inPlainWords(err error) error {
	e, ok := errors.AsType[*neo4j.Neo4jError](err)
	switch {
	case !ok:
		return err
	case e.Code == "Neo.ClientError.Statement.AccessMode":
		return &plainError{"the query would change the database, and is run read-only: take out its writes", err}
	}
	return &plainError{fmt.Sprintf("Neo4j says: %s (%s)", strings.TrimSpace(e.Msg), e.Code), err}
}
